"""Decides which shape of graph a value has, and where inside it the graph lies.

A map of successors is the shape that almost anything fits, so it is taken only when its names
refer to each other, or when no value under its keys is itself a graph.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.records import adjacency, node_link, tabular
from ldrawing.readers.records.fields import ID_KEYS, are_objects, flattened, is_list, is_name
from ldrawing.readers.table.names import link_direction, stated_ends

_WRAPPERS = ("graph", "elements", "data", "network", "resolve")
_STRUCTURE = frozenset({*node_link.NODE_KEYS, *node_link.EDGE_KEYS, "dependencies", "adjacency"})
_MAX_WRAPPING = 4
_SAMPLE = 200

Shape = Callable[[Reading], Graph]
"""A reader that is bound to its data. Several may be found before one is run."""


def shape_of(data: Any, reading: Reading) -> Shape:
    if is_list(data):
        return _of_list(list(data), reading)
    if not isinstance(data, Mapping):
        raise InputError(f"expected an object or a list that holds a graph, found {shown(data)}")
    if are_objects(graphs := data.get("graphs")):
        names = [str(g.get("id") or g.get("label") or g.get("name") or "") for g in graphs]
        data = graphs[reading.choose("graph", names)]
    if shape := _evident(data, reading):
        return shape
    if found := dict(_inner_shapes(data, "", _MAX_WRAPPING, reading)):
        return _chosen(found, reading)
    if adjacency.is_nested_tree(data):
        return partial(adjacency.read_nested, data)
    _check_map(data, reading)
    return partial(adjacency.read_map, data)


def _chosen(found: dict[str, Shape], reading: Reading) -> Shape:
    """Deep in a file of something else, this or that value looks like a graph by chance."""
    paths = list(found)
    path = paths[reading.choose("key", paths)]
    if "." in path and reading.options.part is None:
        if len(paths) > 1:
            listed = ", ".join(map(shown, paths[:4]))
            raise InputError(f"several values could be graphs, such as {listed}; --part picks one")
        reading.note(f"the graph was read from the key {shown(path)}")
    return found[path]


def _evident(data: Mapping[Any, Any], reading: Reading) -> Shape | None:
    """The shape that the map itself shows, by its keys or by names that refer to each other."""
    if "_subgraph_cnt" in data:
        from ldrawing.readers.records import graphviz

        return partial(graphviz.read, data)
    return _as_table(data, reading) or _as_lists(data, reading) or _as_successors(data, reading)


def _as_table(data: Mapping[Any, Any], reading: Reading) -> Shape | None:
    if (edges := tabular.as_records(data, reading)) is not None:
        return partial(node_link.read, {**_vertices_beside(data, edges), "edges": edges})
    if matrix := tabular.labelled_matrix(data):
        return partial(tabular.read_matrix, matrix)
    if matrix := tabular.keyed_matrix(data):
        reading.guess(
            "the numbers under each key were read as its row of a matrix", "--reverse reads columns"
        )
        return partial(tabular.read_matrix, matrix)
    return None


def _as_lists(data: Mapping[Any, Any], reading: Reading) -> Shape | None:
    """Of vertices and of edges."""
    if successors := _map_beside_vertices(data):
        return partial(adjacency.read_map, successors)
    if node_link.fits(data) or _has_nested_edges(data):
        return partial(node_link.read, _completed(data, reading))
    for key in _WRAPPERS:
        if isinstance(inner := data.get(key), Mapping) and node_link.fits(inner):
            return partial(node_link.read, _completed({**data, **inner}, reading))
    if are_objects(elements := data.get("elements")) and "data" in elements[0]:
        return _of_list(elements, reading)
    if _edge_lists(data, reading):
        return partial(node_link.read, _completed(data, reading))
    return None


def _as_successors(data: Mapping[Any, Any], reading: Reading) -> Shape | None:
    if adjacency.is_tree(data):
        return partial(adjacency.read_listed, [data])
    if (records := adjacency.keyed_records(data, reading)) is not None:
        return partial(adjacency.read_listed, records)
    return partial(adjacency.read_map, data) if adjacency.refers_to_itself(data) else None


def _map_beside_vertices(data: Mapping[Any, Any]) -> dict[Any, Any] | None:
    nodes = node_link.nodes_of(data)
    successors = data.get("adjacency") or node_link.edges_of(data)
    if not (isinstance(nodes, list) and all(map(is_name, nodes)) and _lists_names(successors)):
        return None
    spelled = {str(node): node for node in nodes}
    return dict.fromkeys(nodes) | {spelled.get(key, key): to for key, to in successors.items()}


def _has_nested_edges(data: Mapping[Any, Any]) -> bool:
    children = data.get("children")
    return are_objects(children) and any(map(node_link.ends_of, _unnested(data)["edges"]))


def _inner_shapes(
    data: Mapping[Any, Any], path: str, depth: int, reading: Reading
) -> Iterator[tuple[str, Shape]]:
    """The graphs under a map's keys, which are then no vertices, each with its path."""
    for key, value in data.items() if len(data) < _SAMPLE else ():
        if not isinstance(key, str):
            continue
        if shape := _shape_under(key, value, reading):
            yield path + key, shape
            continue
        inner = value[0] if are_objects(value) and len(value) == 1 else value
        if depth and isinstance(inner, Mapping):
            yield from _inner_shapes(inner, f"{path}{key}.", depth - 1, reading)


def _shape_under(key: str, value: Any, reading: Reading) -> Shape | None:
    if tabular.is_square(value):
        return partial(tabular.read_matrix, (None, value))
    if are_objects(value):
        if any(node_link.is_edge(item, reading) for item in value):
            return _of_list(value, reading)
        if records := adjacency.linked_records(value, reading):
            return partial(adjacency.read_listed, records)
        value = value[0] if len(value) == 1 else None
    if not isinstance(value, Mapping) or not value:
        return None
    is_announced = key in _WRAPPERS or key in _STRUCTURE or link_direction(key) > 0
    plain = partial(adjacency.read_map, value) if is_announced and _lists_names(value) else None
    if adjacency.only_repeats_keys(value) and not is_announced:
        return None
    return _evident(value, reading) or plain


def _lists_names(data: Any) -> bool:
    if not isinstance(data, Mapping) or not data:
        return False
    return all(is_list(items) and all(map(is_name, items)) for items in data.values())


def _check_map(data: Mapping[Any, Any], reading: Reading) -> None:
    """Of a map in which no successor is also a key. A file may hold anything, so it must show
    more than an object that a program hands over as a graph."""
    for key, value in data.items():
        lists_records = are_objects(value) and not {"target", "to", "weight"} & value[0].keys()
        has_settings = isinstance(value, Mapping) and any(
            isinstance(inner, bool) or (isinstance(inner, Mapping) and not _suits_edge(inner))
            for inner in value.values()
        )
        has_amounts = is_list(value) and any(isinstance(item, float) for item in value)
        if key in _STRUCTURE or (
            reading.file_name and (lists_records or has_settings or has_amounts)
        ):
            listed = ", ".join(map(shown, list(data)[:8]))
            raise InputError(
                f"found no edges under the keys {listed}; --source-column and --target-column "
                "name the keys that hold an edge's ends"
            )
    if reading.file_name and sum(map(bool, data.values())) > 1:
        reading.guess(
            "each key was read as a vertex with its successors, though none of them is a key",
            "--reverse turns the edges",
        )


def _suits_edge(attributes: Mapping[Any, Any]) -> bool:
    return not attributes or any(key in attributes for key in ("weight", "label", "color", "cost"))


def _edge_lists(data: Mapping[Any, Any], reading: Reading) -> list[Any]:
    """The keys that hold a list of edges."""
    if len(data) > _SAMPLE:
        return []
    has_pairs = not adjacency.refers_to_itself(data)
    return [
        key
        for key, items in data.items()
        if isinstance(key, str)
        and isinstance(items, list)
        and items
        and not tabular.is_square(items)
        if all(node_link.is_edge(item, reading) for item in items[:_SAMPLE])
        or (has_pairs and all(_is_pair(item, data) for item in items[:_SAMPLE]))
    ]


def _is_pair(item: Any, data: Mapping[Any, Any]) -> bool:
    """Two names, and not a successor with its weight or label."""
    if not (isinstance(item, list) and 2 <= len(item) <= 3 and all(map(is_name, item[:2]))):
        return False
    is_filed = item[0] in data or str(item[0]) in data or all(map(str.isdecimal, map(str, data)))
    return type(item[0]) is type(item[1]) and not is_filed


def _completed(data: Mapping[Any, Any], reading: Reading) -> Mapping[Any, Any]:
    """With "nodes" and "edges", where the file has its own words for either."""
    edges = node_link.edges_of(data)
    if not edges and (keys := _edge_lists(data, reading)):
        if reading.options.part is not None:
            keys = [keys[reading.choose("key", keys)]]
        elif len(keys) > 1:
            listed = ", ".join(map(shown, keys[:8]))
            reading.note(f"the edges under {listed} were read as one graph; --part picks one list")
        edges = [edge for key in keys for edge in data[key]]
        data = {**data, "edges": edges}
    if node_link.nodes_of(data) is not None:
        return data
    if are_objects(data.get("children")):
        return {**data, **_unnested(data)}
    return {**data, **_vertices_beside(data, edges)} if isinstance(edges, list) else data


def _vertices_beside(data: Mapping[Any, Any], edges: list[Any]) -> dict[str, Any]:
    """The lists that name the edges' ends, such as "services" and "databases"."""
    ends = {str(end) for edge in edges for end in node_link.ends_of(edge)}
    nodes: list[Any] = []
    for key, items in data.items():
        if isinstance(items, Mapping) and are_objects(list(items.values())):
            items = [{**record, "id": id} for id, record in items.items()]
        if not (isinstance(items, list) and items) or any(map(node_link.ends_of, items[:1])):
            continue
        if are_objects(items):
            names = {str(flattened(item).get(id)) for item in items for id in ID_KEYS}
        else:
            names = set(map(str, items)) if all(map(is_name, items)) else set()
        if not names.isdisjoint(ends) and key not in tabular.column_keys(data):
            nodes += items
    return {"nodes": nodes} if nodes else {}


def _unnested(root: Mapping[Any, Any]) -> dict[str, Any]:
    """ELK keeps vertices, edges and ports inside their groups."""
    nodes, edges = [], list(own if is_list(own := node_link.edges_of(root)) else ())
    owners: dict[str, Any] = {}
    queue = [(child, None) for child in root["children"]]
    seen = set()
    for node, parent in queue:
        fields = {k: v for k, v in node.items() if k not in ("children", "edges", "ports")}
        if are_objects(labels := node.get("labels")):
            fields.setdefault("label", labels[0].get("text"))
        nodes.append(fields if parent is None else {**fields, "parent": parent})
        if are_objects(ports := node.get("ports")):
            owners |= {str(port.get("id")): node.get("id") for port in ports}
        edges += inner if are_objects(inner := node.get("edges")) else ()
        if are_objects(children := node.get("children")) and id(node) not in seen:
            seen.add(id(node))  # A Python object may hold itself.
            queue += [(child, node.get("id")) for child in children]
    for at, edge in enumerate(edges):
        for side in ("sources", "targets"):
            if isinstance(edge, Mapping) and is_list(edge.get(side)):
                edges[at] = edge = {**edge, side: [owners.get(str(e), e) for e in edge[side]]}
    return {"nodes": nodes, "edges": edges}


def _of_list(items: list[Any], reading: Reading) -> Shape:
    if tabular.is_square(items):
        reading.guess(
            "the square list of lists was read as a matrix", "--reverse reads column -> row"
        )
        return partial(tabular.read_matrix, (None, items))
    if not are_objects(items := tabular.under_header(items, reading) or items):
        return partial(node_link.read_pairs, items)
    # A task that depends on nothing shows that {"task": ..., "depends_on": ...} is no edge.
    ends = (end for item in items[:_SAMPLE] for end in node_link.ends_of(item))
    has_gaps = any(end is None or (isinstance(end, str) and not end) for end in ends)
    is_open = not (any(reading.columns) or stated_ends(list(map(str, items[0]))))
    if has_gaps and is_open and (records := adjacency.linked_records(items, reading)):
        return partial(adjacency.read_listed, records)
    nodes: list[Any] = []
    edges: list[Any] = []
    for item in items:
        (edges if any(reading.columns) or node_link.is_edge(item, reading) else nodes).append(item)
    if edges or (all("data" in node for node in nodes) and not adjacency.list_neighbours(nodes)):
        return partial(node_link.read, {"nodes": nodes or None, "edges": edges})
    if records := adjacency.linked_records(nodes, reading):
        return partial(adjacency.read_listed, records)
    if len(items) == 1 and (shape := _evident(items[0], reading)):
        return shape
    listed = ", ".join(map(shown, list(items[0])[:8])) or "none"
    raise InputError(
        f"found the keys {listed}; name the edges' ends with --source-column and --target-column"
    )
