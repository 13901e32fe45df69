"""Lists of vertices and of edges: D3, NetworkX, Cytoscape, JSON Graph Format, graphology."""

from collections.abc import Hashable, Iterator, Mapping
from functools import lru_cache
from numbers import Real
from typing import Any

from ldrawing.model.graph import NO_ATTRIBUTES, Attributes, Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import edge_attributes, graph_attributes, vertex_attributes
from ldrawing.readers.collector import Collector
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.records import adjacency
from ldrawing.readers.records.fields import ID_KEYS, flattened, id_of, is_list, values_of
from ldrawing.readers.table.ends import chosen_ends, column_named
from ldrawing.readers.table.names import end_columns, link_direction
from ldrawing.readers.table.values import is_moment

NODE_KEYS = ("nodes", "vertices", "Nodes", "nodeDataArray")
EDGE_KEYS = (
    "edges",
    "links",
    "arcs",
    "Edges",
    "Links",
    "relationships",
    "connections",
    "linkDataArray",
)
_SHORT_ENDS = (("v", "w"), ("u", "v"), ("sources", "targets"))

Fields = dict[Any, Any]
Edge = tuple[Hashable, Hashable, Attributes, bool | None]
"""The ends, the attributes, and whether it is directed if it says."""


def fits(data: Mapping[Any, Any]) -> bool:
    """Not for an adjacency map that merely has vertices called "nodes" or "edges"."""
    nodes, edges = _first(data, NODE_KEYS), _first(data, EDGE_KEYS)
    if isinstance(edges, Mapping):
        return (
            nodes is not None
            and bool(edges)
            and all(
                isinstance(edge, Mapping) and _ends_keys(tuple(edge)) for edge in edges.values()
            )
        )
    if is_list(edges) and edges:
        return any(isinstance(edge, Mapping | list | tuple) for edge in edges)
    if isinstance(nodes, Mapping):
        return all(isinstance(node, Mapping) for node in nodes.values())
    if not is_list(nodes):
        return is_list(edges) and len(data) == 1
    has_others = any(
        is_list(value) for key, value in data.items() if key not in NODE_KEYS + EDGE_KEYS
    )
    return any(isinstance(node, Mapping) for node in nodes) or (is_list(edges) and not has_others)


def _first(data: Mapping[Any, Any], keys: tuple[str, ...]) -> Any:
    found = [data[key] for key in keys if data.get(key) is not None]
    return next((value for value in found if is_list(value) and value), found[0] if found else None)


def nodes_of(data: Mapping[Any, Any]) -> Any:
    return _first(data, NODE_KEYS)


def edges_of(data: Mapping[Any, Any]) -> Any:
    return _first(data, EDGE_KEYS)


def ends_of(item: Any) -> list[Any]:
    """What a pair or a record has for its ends, or nothing."""
    if not isinstance(item, Mapping):
        return list(item[:2]) if isinstance(item, list | tuple) else []
    fields = flattened(item)
    return [fields[key] for key in _ends_keys(tuple(fields)) or ()]


def is_edge(item: Any, reading: Reading) -> bool:
    """A task has a "start" and an "end" too, but also a name or a list of dependencies."""
    if not isinstance(item, Mapping):
        return False
    fields = flattened(item)
    if any(reading.columns) and (wanted := [n for n in reading.columns if n and not n.isdecimal()]):
        return all(column_named(name, list(map(str, fields))) is not None for name in wanted)
    if (keys := _ends_keys(tuple(fields))) is None:
        return False
    if keys[0] == "source" or keys == ("sources", "targets"):
        return True
    is_dated = any(isinstance(end := fields[key], str) and is_moment(end) for key in keys)
    if is_dated and (
        next(iter(fields)) not in keys or not fields.keys().isdisjoint(("id", "name"))
    ):
        return False
    if "start" in str(keys[0]).lower() and any(link_direction(str(key)) for key in fields):
        return False
    return not adjacency.list_neighbours([{k: v for k, v in fields.items() if k not in keys}])


def read_pairs(items: list[Any], reading: Reading) -> Graph:
    collector = Collector(reading)
    for source, target, attributes, _ in _edges(items, reading):
        collector.edge(source, target, attributes)
    return collector.build()


def read(data: Mapping[Any, Any], reading: Reading) -> Graph:
    if _first(data, ("hyperedges",)):
        raise InputError("the graph has hyperedges, which an L-drawing cannot show")
    listed = _first(data, NODE_KEYS)
    nodes = _nodes(listed)
    items = _first(data, EDGE_KEYS)
    is_bare = not items and "adjacency" not in data and not any(reading.columns)
    if is_bare and (records := adjacency.linked_records(nodes, reading, by_parent=False)):
        return adjacency.read_listed(records, reading)
    has_tuples = any(isinstance(node.get("id"), list) for node in nodes)
    edges = list(_edges(_edge_items(data, items, nodes, reading), reading, has_tuples))
    ids, key, vertex_of = _identify(nodes, edges, reading)
    collector = Collector(reading)
    collector.attributes = _graph_attributes(data)
    for id, node in zip(ids, nodes, strict=True):
        collector.declare(id, vertex_attributes(values_of(node, key)))
    _nest(collector, ids, nodes)
    options = data.get("options")
    stated = {**options, **data} if isinstance(options, Mapping) else data
    by_default = (
        stated.get("directed") not in (False, "false") and stated.get("type") != "undirected"
    )
    for source, target, attributes, directed in edges:
        ends = vertex_of.get(source, source), vertex_of.get(target, target)
        collector.edge(*ends, attributes, directed=by_default if directed is None else directed)
    return collector.build() if listed is None else collector.build_declared()


def _nodes(listed: Any) -> list[Fields]:
    if isinstance(listed, Mapping):
        return [{**_fields(node, "label"), "id": id} for id, node in listed.items()]
    if listed is not None and not is_list(listed):
        raise InputError(f"the vertices must be a list or an object, not {shown(listed)}")
    return [_fields(node, "id") for node in listed or ()]


def _fields(node: Any, key: str) -> Fields:
    return flattened(node) if isinstance(node, Mapping) else {key: node}


def _edge_items(data: Mapping[Any, Any], items: Any, nodes: list[Fields], reading: Reading) -> Any:
    if isinstance(items, Mapping):
        return items.values()
    if items is not None and not is_list(items):
        raise InputError(f"the edges must be a list, not {shown(items)}")
    if items is None and is_list(rows := data.get("adjacency")):  # NetworkX's adjacency_data.
        if len(rows) != len(nodes) or not all(map(is_list, rows)):
            raise InputError('"adjacency" must have a list for each vertex')
        return [
            {
                **values_of(edge, "id"),
                "source": node.get("id"),
                "target": edge.get("id"),
                "directed": True,
            }
            for node, row in zip(nodes, rows, strict=True)
            for edge in (_fields(entry, "id") for entry in row)
        ]
    if items is None and nodes and any(reading.columns):
        return nodes
    if items is None and nodes:
        reading.note('found no "edges" or "links" beside the vertices')
    return items or ()


@lru_cache(maxsize=256)
def _ends_keys(keys: tuple[Any, ...]) -> tuple[Any, Any] | None:
    if ends := end_columns([str(key) for key in keys]):
        return keys[ends[0]], keys[ends[1]]
    return next((pair for pair in _SHORT_ENDS if set(pair) <= set(keys)), None)


def _edges(items: Any, reading: Reading, has_tuples: bool = False) -> Iterator[Edge]:
    for number, item in enumerate(items):
        owner = f"edge {number + 1}"
        if isinstance(item, Mapping):
            yield from _record_edges(flattened(item), owner, reading, has_tuples)
        elif isinstance(item, list | tuple) and 2 <= len(item) <= 4:
            yield id_of(item[0], owner), id_of(item[1], owner), _beside(item[2:], owner), None
        else:
            raise InputError(f"{owner} must be a pair of vertices, not {shown(item)}")


def _beside(rest: Any, owner: str) -> Attributes:
    """What follows the ends: a weight, a label or attributes, perhaps after a multigraph's key."""
    if not rest:
        return NO_ATTRIBUTES
    if isinstance(rest[-1], Mapping):
        return edge_attributes(values_of(rest[-1]))
    if len(rest) > 1:
        raise InputError(f"{owner} has four items; a matrix must be a NumPy array or a table")
    return edge_attributes(values_of({"weight" if isinstance(rest[0], Real) else "label": rest[0]}))


def _record_edges(fields: Fields, owner: str, reading: Reading, has_tuples: bool) -> Iterator[Edge]:
    names = tuple(fields)
    keys = _ends_keys(names)
    if len(names) > 1 and any(reading.columns):
        source, target = chosen_ends([str(name) for name in names], reading)
        keys = names[source], names[target]
    if keys is None:
        raise InputError(f'{owner} needs a "source" and a "target", and has {shown(list(names))}')
    directed = fields.pop("directed", None)
    if fields.pop("undirected", None) is True:
        directed = False
    attributes = edge_attributes(values_of(fields, *keys))
    sides = [fields.get(key) for key in keys]
    # A list at each end stands for a tuple, as NetworkX writes the vertices of a grid.
    are_lists = [isinstance(side, list | set) for side in sides]
    if keys != ("sources", "targets") or not all(map(is_list, sides)):
        is_fan = sum(are_lists) == 1 and not has_tuples
        sides = [s if is_fan and many else [s] for s, many in zip(sides, are_lists, strict=True)]
    tails, heads = ([_end(end, owner) for end in side or ()] for side in sides)
    reading.check_edges(len(tails) * len(heads))
    for tail in tails:
        for head in heads:
            yield tail, head, attributes, directed if isinstance(directed, bool) else None


def _end(end: Any, owner: str) -> Hashable:
    """After a simulation, D3 has replaced each end by the vertex itself."""
    if isinstance(end, Mapping):
        end = next((end[key] for key in (*ID_KEYS, "index", "node") if key in end), end)
    return id_of(end, owner)


def _identify(
    nodes: list[Fields], edges: list[Edge], reading: Reading
) -> tuple[list[Hashable], str | None, dict[Hashable, Hashable]]:
    """The vertices' ids, the key that holds them, and the id for each end that is not one."""
    ends = {end for edge in edges for end in edge[:2]}
    keys = [key for key in ID_KEYS if all(node.get(key) is not None for node in nodes)]
    keys = [key for key in keys if not any(isinstance(node[key], Mapping) for node in nodes)]
    columns = {
        key: [id_of(node[key], f"vertex {at}") for at, node in enumerate(nodes, 1)] for key in keys
    }
    are_numbers = bool(nodes and ends) and all(type(end) is int for end in ends)
    positions: dict[Hashable, int] = {at: at for at in range(len(nodes))}
    are_indices = are_numbers and ends <= positions.keys()
    for key, ids in columns.items():
        if are_indices and key in ("name", "Name", "label"):
            break
        known = {str(id): id for id in ids} | {id: id for id in ids}
        found = {end: known.get(end, known.get(str(end))) for end in ends}
        if None not in found.values():
            return ids, key, found
    unique = next((key for key, ids in columns.items() if len(set(ids)) == len(ids)), None)
    if are_indices or not columns:
        if not ends <= positions.keys():
            stray = shown(min(ends - positions.keys(), key=str))
            raise InputError(f"an edge ends at {stray}, which is no vertex's id or position")
        if unique == "id":
            reading.note(
                "the edges' ends were read as positions in the list of vertices, not as ids"
            )
        ids = columns[unique] if unique else list(positions)
        return ids, unique, dict(zip(positions, ids, strict=True))
    key, ids = next(iter(columns.items()))
    spelled = {str(id): id for id in ids}
    found = {end: spelled[str(end)] for end in ends - set(ids) if str(end) in spelled}
    if are_numbers and not found and ends.isdisjoint(ids):
        stray = shown(min(ends - positions.keys(), key=str))
        raise InputError(f"an edge ends at {stray}, which is no vertex's id or position")
    return ids, key, found


def _nest(collector: Collector, ids: list[Hashable], nodes: list[Fields]) -> None:
    spelled = {str(id): id for id in ids}
    for id, node in zip(ids, nodes, strict=True):
        parent = node.get("parent", node.get("parentId"))
        if isinstance(parent, str | int) and spelled.get(str(parent), id) != id:
            collector.nest(collector.index[id], spelled[str(parent)])


def _graph_attributes(data: Mapping[Any, Any]) -> dict[str, Any]:
    values = {
        key: data[key] for key in ("label", "title", "name") if isinstance(data.get(key), str)
    }
    for key in ("graph", "data", "attributes", "metadata"):
        if isinstance(inner := data.get(key), Mapping) and not fits(inner):
            values |= values_of(inner)
    return graph_attributes(values)
