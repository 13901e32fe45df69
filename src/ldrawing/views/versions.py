"""The two versions that the graph of a diff holds.

A path that takes a removed arc and then an added one is in neither version, so whatever follows
paths looks at one version at a time.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import CHANGE, Attributes, Graph
from ldrawing.views.parts import Mask, subgraph

ADDED, REMOVED = "added", "removed"
OLD_LABEL = "ldrawing:old_label"
"""The attribute of a vertex that the old version called otherwise."""
ALTERED = "ldrawing:altered"
"""The attribute of the edges between two vertices, if their wording, marks or number changed."""
WAS_AT_STARTUP = "ldrawing:was_at_startup"
"""The attribute of an import that runs at start-up in only one version: whether that is the old."""
_MARKS = (CHANGE, OLD_LABEL, ALTERED, WAS_AT_STARTUP)


def having(change: str, items: Sequence[Attributes]) -> Mask:
    return np.fromiter((item.get(CHANGE) == change for item in items), np.bool_, len(items))


def marked(attributes: Attributes, change: str | None) -> Attributes:
    return attributes if change is None else {**attributes, CHANGE: change}


def is_marked(attributes: Attributes) -> bool:
    return bool(attributes) and any(mark in attributes for mark in _MARKS)


def has_changes(graph: Graph) -> bool:
    """Whether it is the graph of a diff that found something."""
    return any(map(is_marked, (*graph.vertex_attributes, *graph.edge_attributes)))


def _without(attributes: Attributes, keys: Sequence[str]) -> Attributes:
    return {key: value for key, value in attributes.items() if key not in keys}


def pair_keys(graph: Graph) -> NDArray[np.int64]:
    """A number for each edge, which it shares with the edges parallel to it."""
    return graph.sources.astype(np.int64) * len(graph) + graph.targets


def edges_by_version(graph: Graph) -> list[Mask]:
    """The edges of the old version and of the new; a plain graph has one version."""
    added, removed = having(ADDED, graph.edge_attributes), having(REMOVED, graph.edge_attributes)
    return [~added, ~removed] if added.any() or removed.any() else [~added]


def new_version(graph: Graph) -> Graph:
    """A diff's new version as a plain graph; any other graph as it is."""
    if not has_changes(graph):
        return graph
    graph = subgraph(
        graph, ~having(REMOVED, graph.vertex_attributes), ~having(REMOVED, graph.edge_attributes)
    )
    return replace(
        graph,
        vertex_attributes=[_without(item, _MARKS) for item in graph.vertex_attributes],
        edge_attributes=[_without(item, _MARKS) for item in graph.edge_attributes],
    )


def settle_changes(graph: Graph) -> Graph:
    """Two vertices joined in both versions keep the new version's edges, unmarked."""
    versions = edges_by_version(graph)
    if len(versions) == 1:
        return graph
    old, new = versions
    keys = pair_keys(graph)
    lasting = np.isin(keys, keys[old]) & np.isin(keys, keys[new])
    edge_attributes = [
        _without(attributes, [CHANGE]) if lasts else attributes
        for attributes, lasts in zip(graph.edge_attributes, lasting.tolist(), strict=True)
    ]
    graph = replace(graph, edge_attributes=edge_attributes)
    return subgraph(graph, np.ones(len(graph), dtype=np.bool_), new | ~lasting)


def changes_only(graph: Graph) -> Graph:
    """The vertices and edges that changed, and the ends of those edges."""
    edges = np.array(list(map(is_marked, graph.edge_attributes)), dtype=np.bool_)
    vertices = np.array(list(map(is_marked, graph.vertex_attributes)), dtype=np.bool_)
    vertices[graph.sources[edges]] = vertices[graph.targets[edges]] = True
    return subgraph(graph, vertices, edges)
