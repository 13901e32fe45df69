"""Cells that list several names, such as "design, build", or say that there is none."""

import re
from collections.abc import Hashable, Iterable
from dataclasses import replace

import numpy as np

from ldrawing.model.graph import Graph
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.names import names_one
from ldrawing.readers.table.plan import EdgePlan
from ldrawing.readers.table.values import NOTHING

_SEPARATORS = "\n;|,，、"
_JOINED = re.compile(r",? (?:and|&) |, | ?\+ ?| / ")
_MAY_LIST = re.compile(rf"[{_SEPARATORS} +\[{{(]|\d[FS][FS]|^\d+(?:\.0)?$")
_BRACKETED = re.compile(r"""\[(.*)\]|\{(.*)\}|c?\((['"].*)\)""", re.DOTALL)
# Project plans add the kind of link and its lag to a task's number: 3FS+2 days.
_LAGGED = re.compile(r"(\S+?)(?:(?<=\d)| )(?:FS|SS|FF|SF)(?: ?[-+]\d.*)?")
_AS_LISTS = "cells were read as lists of names; --from edgelist reads each as one name"

Lists = dict[int, list[str]]
"""The names that each vertex, as first read, really stands for."""


def names_in(cell: str, separator: str) -> list[str]:
    """A separator within parentheses, as in "numpy (>=1,<3)", parts nothing."""
    if bracketed := _BRACKETED.fullmatch(cell):
        cell, separator = bracketed[bracketed.lastindex or 0], ","
    parts = re.findall(rf"(?:\([^()]*+\)|[^{re.escape(separator)}])++", cell)
    names = (part.strip().strip("'\"" if bracketed else "") for part in parts)
    return [lag[1] if (lag := _LAGGED.fullmatch(name)) else name for name in names if name]


def whole(name: str) -> str:
    """pandas writes the id 7 as 7.0 in a column that has gaps."""
    return name[:-2] if name.endswith(".0") and name[:-2].isdecimal() else name


def split_lists(graph: Graph, plan: EdgePlan, reading: Reading) -> Graph:
    """The graph with an edge for each listed name. It takes the whole table to tell a list from
    a name such as "Doe, Jane", so this comes after reading."""
    if (reading.options.format or "").lower() == "edgelist":
        return graph
    lists = _evident(graph, reading) if plan.links is None else _linked(graph, plan, reading)
    return _expanded(graph, lists, reading) if lists else graph


def _texts(graph: Graph, numbers: Iterable[int]) -> dict[int, str]:
    return {at: id for at in numbers if isinstance(id := graph.ids[at], str)}


def _linked(graph: Graph, plan: EdgePlan, reading: Reading) -> Lists:
    """In a column such as "depends on", whatever is not the name of a row may be a list."""
    sides = graph.sources, graph.targets
    linking, own = sides[::-1] if plan.links == plan.target else sides
    takes_one = plan.names is not None and names_one(plan.names[plan.links or 0])
    only_links = np.zeros(len(graph), bool)
    only_links[linking] = True
    only_links[own] = False
    cells = _texts(graph, np.flatnonzero(only_links).tolist())
    cells = {at: cell for at, cell in cells.items() if not graph.vertex_attributes[at]}
    if not (
        odd := [
            at for at, cell in cells.items() if cell.lower() in NOTHING or _MAY_LIST.search(cell)
        ]
    ):
        return {}
    rows = {str(id) for at, id in enumerate(graph.ids) if at not in cells}
    spelled = {whole(name): name for name in rows}
    in_names = "".join(rows)
    known = rows | set(cells.values())
    lists: Lists = {}
    for at in odd:
        cell = cells[at]
        mark = next((mark for mark in _SEPARATORS if mark in cell), " " if " " in cell else "\n")
        names = [] if cell.lower() in NOTHING else names_in(cell, mark)
        if (takes_one or mark == " " or mark in in_names) and not known.issuperset(names):
            names = names_in(cell, "\0")
        # Names hold these words and signs too, so every part must also stand alone.
        parts = [] if takes_one else _JOINED.split(cell)
        if len(parts) > 1 and parts != names and known.issuperset(parts):
            reading.note(_AS_LISTS, shown(cell))
            names = parts
        if not names and cell.isalpha():
            reading.note(
                f"{shown(cell)} was taken to mean no vertex; --from edgelist reads it as a name"
            )
        elif len(names) > 1 and known.isdisjoint(names):
            reading.note(_AS_LISTS, shown(cell))
        names = [name if name in rows else spelled.get(whole(name), name) for name in names]
        if names != [cell]:
            lists[at] = names
    return lists


def _evident(graph: Graph, reading: Reading) -> Lists:
    """Under other headings, a list is known by being made of names that also stand alone."""
    joined = "".join([id for id in graph.ids if isinstance(id, str)])
    marks = [mark for mark in _SEPARATORS if mark in joined] or [","] * ("['" in joined)
    if not marks:
        return {}
    texts = _texts(graph, range(len(graph)))
    known = set(map(str, graph.ids))
    for mark in marks:
        lists = {
            at: names_in(text, mark)
            for at, text in texts.items()
            if mark in text or text.startswith(("['", '["'))
        }
        lists = {
            at: names for at, names in lists.items() if len(set(names)) > 1 or texts[at][0] == "["
        }
        listed = {name for names in lists.values() for name in names}
        whole = [at for at, names in lists.items() if names and known.issuperset(names)]
        is_spaced = any(f"{mark} " in texts[at] or texts[at][0] == "[" for at in whole)
        is_literal = bool(lists) and all(texts[at].startswith(("['", '["')) for at in lists)
        if is_literal or ((is_spaced or len(whole) > 1) and 2 * len(listed & known) >= len(listed)):
            for at in lists:
                reading.note(_AS_LISTS, shown(texts[at]))
            return lists | {at: [] for at, text in texts.items() if text == "[]"}
        for at in (at for at, names in lists.items() if not known.isdisjoint(names)):
            message = (
                "cells were read as one name each; call the column 'targets' if they are lists"
            )
            reading.note(message, shown(texts[at]))
    return {}


def _expanded(graph: Graph, lists: Lists, reading: Reading) -> Graph:
    from ldrawing.readers.collector import Collector

    collector = Collector(reading)
    spelled: dict[str, Hashable] = {str(id): id for id in graph.ids}
    stands_for = [
        [collector.vertex(spelled.get(name, name)) for name in lists[at]]
        if at in lists
        else [collector.vertex(id, graph.vertex_attributes[at])]
        for at, id in enumerate(graph.ids)
    ]
    sizes = np.array(list(map(len, stands_for)), dtype=np.int64)
    reading.check_edges(int((sizes[graph.sources] * sizes[graph.targets]).sum()))
    edges = zip(graph.sources.tolist(), graph.targets.tolist(), graph.edge_attributes, strict=True)
    for source, target, attributes in edges:
        for tail in stands_for[source]:
            for head in stands_for[target]:
                collector.link(tail, head, attributes)
    return replace(collector.build(), attributes=graph.attributes)
