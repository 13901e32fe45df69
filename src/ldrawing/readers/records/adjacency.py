"""Each vertex with its successors: madge, pydeps, pipdeptree, dependency-cruiser, D3's trees."""

from collections.abc import Hashable, Iterator, Mapping
from numbers import Real
from typing import Any

from ldrawing.errors import InputError
from ldrawing.graph import NO_ATTRIBUTES, Attributes, Graph
from ldrawing.readers.attributes import edge_attributes, vertex_attributes
from ldrawing.readers.collector import Collector
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.records.fields import ID_KEYS, flattened, id_of, is_list, values_of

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


def _neighbour_keys(fields: Mapping[Any, Any]) -> list[str]:
    return [key for key in (*_FORWARD, *_BACKWARD) if is_list(fields.get(key))]


def list_neighbours(records: list[Any]) -> bool:
    return any(_neighbour_keys(record) for record in records)


def is_tree(data: Mapping[Any, Any]) -> bool:
    """One vertex with its descendants inside it."""
    return isinstance(data.get("id", data.get("name")), str | int) and bool(_neighbour_keys(data))


def _in_order(neighbours: Any) -> Any:
    """A set's order differs from run to run."""
    return sorted(neighbours, key=repr) if isinstance(neighbours, set | frozenset) else neighbours


def read_map(data: Mapping[Any, Any], reading: Reading) -> Graph:
    records = [value for value in data.values() if isinstance(value, Mapping)]
    if len(records) == len(data) and (list_neighbours(records) or _repeat_their_keys(data)):
        return read_listed([{**record, "id": id} for id, record in data.items()], reading)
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
                key = _id_key(target, ("target", "to", *_ID_KEYS), owner)
                yield id_of(target[key], owner), edge_attributes(values_of(target, key))
            elif isinstance(target, list) and len(target) == 2 and isinstance(target[1], Real):
                yield id_of(target[0], owner), edge_attributes(values_of({"weight": target[1]}))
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
