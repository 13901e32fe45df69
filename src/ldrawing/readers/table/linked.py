"""Reads a table that has a row for each vertex, from text, a sheet or a frame."""

from collections.abc import Sequence
from typing import Any

from ldrawing.model.graph import NO_ATTRIBUTES, Attributes, Graph
from ldrawing.readers.attributes import edge_attributes, vertex_attributes
from ldrawing.readers.collector import Collector, grouped_by_attribute
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.cells import is_undirected
from ldrawing.readers.table.links import Keys
from ldrawing.readers.table.names import key_of
from ldrawing.readers.table.plan import LinkPlan

NO_ROW = "links that name no row were each read as one more vertex"
_LABELS = ("name", "title", "task", "task name", "activity", "summary", "full name")

Rows = Sequence[Sequence[Any]]


def links_in(
    plan: LinkPlan, names: Sequence[str], rows: Rows, reading: Reading
) -> list[list[tuple[int, Any]]]:
    """For each row, the vertices that it names, each with its column."""
    keys = Keys([cells[plan.key] for cells in rows], plan.by_number)
    links: list[list[tuple[int, Any]]] = [[] for _ in rows]
    keys.admit(cells[at] for at in plan.links for cells in rows)
    count = 0
    for at in plan.links:
        column = [cells[at] for cells in rows]
        is_free = keys.lists_strangers(names[at], column)
        for named, cell in zip(links, column, strict=True):
            named += (found := [(at, name) for name in _named_by(cell, keys, is_free, reading)])
            reading.check_edges(count := count + len(found))
    is_complete = keys.are_unique and (len(names) > 2 or not all(links))
    for name in dict.fromkeys(name for named in links for _, name in named if name not in keys.ids):
        if is_complete or (not reading.is_verbatim and keys.named_by(name, True) != [name]):
            reading.note(NO_ROW, shown(name))
    return links


def _named_by(cell: Any, keys: Keys, is_free: bool, reading: Reading) -> list[Any]:
    if reading.is_verbatim and isinstance(cell, str):
        return [cell] if cell else []
    names = keys.named_by(cell)
    if is_free and names == [cell] and (names := keys.named_by(cell, True)) != [cell]:
        reading.note("cells were read as lists; --from edgelist reads each as a name", shown(cell))
    if not names and isinstance(cell, str) and cell.isalpha():
        reading.note(f"{shown(cell)} was taken to mean no vertex; --from edgelist makes it a name")
    return names


def read_linked(
    plan: LinkPlan, names: Sequence[str], rows: Rows, values: Sequence[Attributes], reading: Reading
) -> Graph:
    """`values` are each row's other cells. They describe its vertex or, if the table could as well
    list edges, those."""
    links, collector = links_in(plan, names, rows, reading), Collector(reading)
    ids = [cells[plan.key] for cells in rows]
    are_of_vertices = Keys(ids).are_unique and not all(links)
    labels = (*_LABELS, *_telling_columns(ids, values))
    has_kinds = len({key_of(names[at]).rstrip("0123456789") for at in plan.links}) > 1
    way_of: dict[tuple[int, int], bool] = {}
    for id, named, beside in zip(ids, links, values, strict=True):
        if id in ("", None):
            for _, name in named:
                collector.vertex(name)
            reading.note("rows without a name gave no edges", shown([*beside.values()]))
            continue
        own = collector.vertex(id, vertex_attributes(beside if are_of_vertices else {}, labels))
        shared = edge_attributes({"weight": beside.get("weight")} if are_of_vertices else beside)
        for at, name in named:
            ends = (own, collector.vertex(name))[:: 1 if plan.links[at] else -1]
            # Columns such as "blocks" and "blocked by" give each edge twice.
            if way_of.setdefault((ends[0], ends[1]), plan.links[at]) == plan.links[at]:
                attributes = {"kind": names[at], **shared} if has_kinds else shared or NO_ATTRIBUTES
                collector.link(ends[0], ends[1], attributes, directed=not is_undirected(shared))
    return grouped_by_attribute(collector.build())


def _telling_columns(ids: list[Any], values: Sequence[Attributes]) -> list[str]:
    """Where the keys are only numbers, a column of different texts says more."""
    keys = values[0] if values and all(str(id).isdecimal() for id in ids) else ()
    texts = {key.lower(): {str(beside.get(key, "")) for beside in values} for key in keys}
    return [key for key in texts if sum(text[:1].isalpha() for text in texts[key]) == len(ids)]
