"""Each vertex with its successors: madge, pydeps, pipdeptree, dependency-cruiser, D3's trees."""

from collections.abc import Hashable, Iterator, Mapping
from numbers import Real
from typing import Any

from ldrawing.model.graph import NO_ATTRIBUTES, Attributes, Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import edge_attributes, vertex_attributes
from ldrawing.readers.collector import Collector
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.records.fields import (
    ID_KEYS,
    are_objects,
    flattened,
    id_of,
    is_list,
    is_name,
    values_of,
)
from ldrawing.readers.table.linked import NO_ROW, links_in
from ldrawing.readers.table.links import find_links
from ldrawing.readers.table.plan import LinkPlan
from ldrawing.readers.table.values import MAX_COLUMNS, columns_of, texts_of

_FORWARD = (
    "imports",
    "dependencies",
    "depends_on",
    "dependsOn",
    "deps",
    "requires",
    "children",
    "successors",
    "neighbors",
    "targets",
)
_BACKWARD = ("imported_by", "parentIds", "parents", "predecessors")
_ID_KEYS = ("resolved", *ID_KEYS, "source", "ref")
_POINTERS = ("target", "to", *_ID_KEYS)


_PARENT_KEYS = ("parent", "parentId", "parent_id")
_SAMPLE = 1000


def _neighbour_keys(fields: Mapping[Any, Any]) -> list[str]:
    return [key for key in (*_FORWARD, *_BACKWARD) if is_list(fields.get(key))]


def linked_records(
    records: list[Any], reading: Reading, by_parent: bool = True
) -> list[Any] | None:
    """If the records name each other: with those names under keys that `read_listed` knows."""
    if list_neighbours(records):
        return records
    parents = [next((r[key] for key in _PARENT_KEYS if key in r), None) for r in records]
    if by_parent and any(parent is not None for parent in parents):
        ids = {str(record.get(key)) for record in records for key in _ID_KEYS}
        for parent in (p for p in parents if p not in (None, "") and str(p) not in ids):
            reading.note(NO_ROW, shown(parent))
        lists = ([] if parent in (None, "") else [parent] for parent in parents)
        return [{**record, "parents": one} for record, one in zip(records, lists, strict=True)]
    if (found := _links(records)) is None:
        return None
    plan, names, rows = found
    keys = [names[at] for at in plan.links]
    listed = " and ".join(map(shown, keys))
    reading.guess(f"the edges were read from each record's {listed}", "--reverse turns them")
    links, id_key = links_in(plan, names, rows, reading), names[plan.key]
    return [
        {key: value for key, value in record.items() if str(key) not in keys}
        | {id_key if id_key in _ID_KEYS else "id": cells[plan.key]}
        | {"successors": [name for at, name in named if plan.links[at]]}
        | {"predecessors": [name for at, name in named if not plan.links[at]]}
        for record, cells, named in zip(records, rows, links, strict=True)
    ]


def _pointed_at(item: Any) -> Any:
    if isinstance(item, Mapping):
        return next((item[key] for key in _POINTERS if key in item), None)
    return item


def _cell(value: Any) -> Any:
    """What a field could name: one vertex, or a list of them or of objects that point at them."""
    if is_list(value):
        return [name for name in map(_pointed_at, _in_order(value)) if is_name(name)]
    return value if is_name(value) else None


def _links(records: list[Any]) -> tuple[LinkPlan, list[str], list[list[Any]]] | None:
    """The records as a table, if some of their fields name other records."""
    own = [key for key in _ID_KEYS if all(is_name(r.get(key)) for r in records)][:1]
    keys = list(dict.fromkeys([*own, *(key for r in records[:_SAMPLE] for key in r)]))[:MAX_COLUMNS]
    rows = [[_cell(record.get(key)) for key in keys] for record in records]
    columns = columns_of(names := [str(key) or "?" for key in keys], texts_of(rows))
    plan = find_links(columns, columns[0] if own else None)
    return (plan, names, rows) if plan and all(is_name(row[plan.key]) for row in rows) else None


def keyed_records(data: Mapping[Any, Any], reading: Reading) -> list[Any] | None:
    """A record for each vertex under its id, as in {"a": {"imports": ["b"]}}."""
    if not are_objects(records := list(data.values())):
        return None
    # In {"graph": {"imports": ["b"], "b": []}} that word is a vertex.
    is_wrapper = len(data) == 1 and refers_to_itself(records[0])
    if len(data) == 1 and is_tree(records[0]) and are_objects(records[0].get("children")):
        return None
    if (list_neighbours(records) and not is_wrapper) or _repeat_their_keys(data):
        return [{**record, "id": id} for id, record in data.items()]
    if refers_to_itself(data):
        return None
    return linked_records([{**record, "id": id} for id, record in data.items()], reading)


def refers_to_itself(data: Mapping[Any, Any]) -> bool:
    """Whether each key has a collection of successors, of which some are keys too."""
    if any(isinstance(value, str | bytes | Real) for value in data.values()):
        return False
    for source, neighbours in data.items():
        for item in neighbours if isinstance(neighbours, Mapping) or is_list(neighbours) else ():
            first = item[0] if isinstance(item, list) and item else item
            name = _pointed_at(first)
            is_key = (
                isinstance(name, str | int | tuple)
                and not isinstance(name, bool)
                and _holds(data, name)
            )
            if is_key and (name != source or len(data) > 1):
                return True
    return False


def _holds(data: Mapping[Any, Any], name: Any) -> bool:
    try:
        return name in data or str(name) in data
    except TypeError:  # A tuple may hold a list.
        return False


def is_nested_tree(data: Mapping[Any, Any]) -> bool:
    """Maps within maps, three deep or more, with nothing at the leaves."""
    level, depth = [data], 0
    seen: set[int] = set()
    while level := [
        inner for outer in level for inner in outer.values() if inner not in (None, {})
    ]:
        if not all(isinstance(inner, Mapping) and id(inner) not in seen for inner in level):
            return False
        seen.update(map(id, level))
        depth += 1
    return depth > 1


def read_nested(data: Mapping[Any, Any], reading: Reading) -> Graph:
    reading.note("the nested maps were read as a tree, with an edge to each key inside another")
    collector, queue = Collector(reading), list(data.items())
    for source, inner in queue:
        collector.vertex(id_of(source, "the map"))
        for target in inner or ():
            collector.edge(source, id_of(target, "the map"))
        queue += (inner or {}).items()
    return collector.build()


def list_neighbours(records: list[Any]) -> bool:
    return any(_neighbour_keys(record) for record in records)


def is_tree(data: Mapping[Any, Any]) -> bool:
    """One vertex with its descendants inside it."""
    return isinstance(data.get("id", data.get("name")), str | int) and bool(_neighbour_keys(data))


def _in_order(neighbours: Any) -> Any:
    """A set's order differs from run to run."""
    return sorted(neighbours, key=repr) if isinstance(neighbours, set | frozenset) else neighbours


def read_map(data: Mapping[Any, Any], reading: Reading) -> Graph:
    collector = Collector(reading)
    for id in data:
        collector.vertex(id_of(id, "the map"))
    # JSON's keys are always text, so {"1": [2]} means the vertex "2".
    all_text = all(isinstance(id, str) for id in data) and any(id.isdecimal() for id in data)
    for source, neighbours in data.items():
        for target, attributes in _successors(source, neighbours):
            collector.edge(
                source, str(target) if all_text and type(target) is int else target, attributes
            )
    return collector.build()


def only_repeats_keys(data: Mapping[Any, Any]) -> bool:
    """Records under their own names, of which none names another."""
    records = list(data.values())
    return (
        are_objects(records)
        and _repeat_their_keys(data)
        and not list_neighbours(records)
        and _links(records) is None
    )


def _repeat_their_keys(data: Mapping[Any, Any]) -> bool:
    return bool(data) and all(record.get("name") == id for id, record in data.items())


def _successors(source: Hashable, neighbours: Any) -> Iterator[tuple[Hashable, Attributes]]:
    owner = f"the entry for {shown(source)}"
    if isinstance(neighbours, Mapping):
        for target, value in neighbours.items():
            if not isinstance(value, Mapping | Real | None):
                raise _no_graph(f"{shown(target)} in {owner} has {shown(value)}")
            values = value if isinstance(value, Mapping) else {"weight": value}
            yield id_of(target, owner), edge_attributes(values_of(values))
    elif hasattr(neighbours, "__iter__") and not isinstance(neighbours, str | bytes):
        for target in _in_order(neighbours):
            if isinstance(target, Mapping):
                key = _id_key(target, _POINTERS, owner)
                yield id_of(target[key], owner), edge_attributes(values_of(target, key))
            elif isinstance(target, list) and len(target) == 2 and isinstance(target[1], Real):
                yield id_of(target[0], owner), edge_attributes(values_of({"weight": target[1]}))
            elif isinstance(target, list) and len(target) == 2 and isinstance(source, str):
                yield id_of(target[0], owner), edge_attributes(values_of({"label": target[1]}))
            else:
                yield id_of(target, owner), NO_ATTRIBUTES
    elif neighbours is not None:
        raise _no_graph(f"{owner} is {shown(neighbours)}")


def _no_graph(fault: str) -> InputError:
    return InputError(
        f'expected "nodes" and "edges", or a list of successors for each key; {fault}'
    )


def _id_key(fields: Mapping[Any, Any], keys: tuple[str, ...], owner: str) -> str:
    key = next((key for key in keys if fields.get(key) is not None), None)
    if key is None:
        raise InputError(f'{owner} has an object without an "id" or a "name"')
    return key


def read_listed(records: list[Any], reading: Reading) -> Graph:
    """Neighbours are named or, in a tree, given in full. A pair is one edge however often named."""
    collector = Collector(reading)
    pairs: dict[tuple[int, int], None] = {}
    queue: list[tuple[Any, int | None, str]] = [(record, None, "") for record in records]
    visited: set[int] = set()
    for record, origin, relation in queue:
        fields = flattened(record) if isinstance(record, Mapping) else {"id": record}
        key = _id_key(fields, _ID_KEYS, "the list")
        name, lists = id_of(fields[key], "the list"), _neighbour_keys(fields)
        if relation == "children" and key == "name" and name in collector.index:
            reading.note("merged the tree's vertices that have the same name", shown(name))
        is_new = name not in collector.index
        values = values_of(fields, key, *lists) if is_new or origin is None else {}
        number = collector.vertex(name, vertex_attributes(values))
        if origin is not None:
            pairs[(number, origin) if relation in _BACKWARD else (origin, number)] = None
        if lists and id(record) not in visited:  # A Python object may hold itself.
            visited.add(id(record))
            queue += [(item, number, key) for key in lists for item in _in_order(fields[key])]
    for pair in pairs:
        collector.link(*pair)
    return collector.build()
