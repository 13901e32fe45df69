"""Graphs held in maps and lists, whether parsed from JSON or handed over from Python."""

from collections.abc import Mapping
from typing import Any, TypeGuard

from ldrawing.errors import InputError
from ldrawing.graph import Graph
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.records import adjacency, node_link
from ldrawing.readers.records.fields import is_list

_WRAPPERS = ("graph", "elements", "data", "network", "resolve")


def read_records(data: Any, reading: Reading) -> Graph:
    if is_list(data):
        return _read_list(list(data), reading)
    if not isinstance(data, Mapping):
        raise InputError(f"expected an object or a list that holds a graph, found {shown(data)}")
    if "_subgraph_cnt" in data:
        from ldrawing.readers.records import graphviz

        return graphviz.read(data, reading)
    if _are_objects(graphs := data.get("graphs")):
        names = [str(graph.get("id") or graph.get("label") or "") for graph in graphs]
        return node_link.read(graphs[reading.choose("graph", names)], reading)
    if node_link.fits(data):
        return node_link.read(data, reading)
    for key in _WRAPPERS:
        if isinstance(inner := data.get(key), Mapping) and node_link.fits(inner):
            return node_link.read({**data, **inner}, reading)
    for key in ("elements", "modules"):
        if _are_objects(inner := data.get(key)):
            return _read_list(inner, reading)
    if adjacency.is_tree(data):
        return adjacency.read_listed([data], reading)
    return adjacency.read_map(data, reading)


def _are_objects(items: Any) -> TypeGuard[list[Any]]:
    return isinstance(items, list) and bool(items) and all(isinstance(i, Mapping) for i in items)


def _read_list(items: list[Any], reading: Reading) -> Graph:
    if not _are_objects(items):
        return node_link.read_pairs(items, reading)
    nodes, edges = node_link.sorted_elements(items, reading)
    if not edges and adjacency.list_neighbours(nodes):
        return adjacency.read_listed(nodes, reading)
    if not edges and not all("data" in node for node in nodes):
        parents = [node.get("parent", node.get("parentId")) for node in nodes]
        if any(parent is not None for parent in parents):
            lists = ({"parents": [] if parent in (None, "") else [parent]} for parent in parents)
            return adjacency.read_listed(
                [{**a, **b} for a, b in zip(nodes, lists, strict=True)], reading
            )
        listed = ", ".join(map(shown, list(items[0])[:8])) or "none"
        raise InputError(
            f"found the keys {listed}; name the edges' ends with --source-column and "
            "--target-column"
        )
    return node_link.read({"nodes": nodes or None, "edges": edges}, reading)
