"""The two versions that the graph of a diff holds.

A path that takes a removed arc and then an added one is in neither version, so whatever follows
paths looks at one version at a time.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ldrawing.graph import CHANGE, Attributes, Graph
from ldrawing.views.parts import Mask, subgraph

ADDED, REMOVED = "added", "removed"
OLD_LABEL = "ldrawing:old_label"
"""The attribute of a vertex that the old version called otherwise."""


def having(change: str, items: Sequence[Attributes]) -> Mask:
    return np.fromiter((item.get(CHANGE) == change for item in items), np.bool_, len(items))


def marked(attributes: Attributes, change: str | None) -> Attributes:
    if change is not None:
        return {**attributes, CHANGE: change}
    if _is_marked(attributes):
        return {key: value for key, value in attributes.items() if key not in (CHANGE, OLD_LABEL)}
    return attributes


def _is_marked(attributes: Attributes) -> bool:
    return CHANGE in attributes or OLD_LABEL in attributes


def edges_by_version(graph: Graph) -> list[Mask]:
    """The edges of the old version and of the new; a plain graph has one version."""
    added, removed = having(ADDED, graph.edge_attributes), having(REMOVED, graph.edge_attributes)
    return [~added, ~removed] if added.any() or removed.any() else [~added]


def new_version(graph: Graph) -> Graph:
    """A diff's new version as a plain graph; any other graph as it is."""
    if not any(map(_is_marked, (*graph.vertex_attributes, *graph.edge_attributes))):
        return graph
    graph = subgraph(
        graph, ~having(REMOVED, graph.vertex_attributes), ~having(REMOVED, graph.edge_attributes)
    )
    return replace(
        graph,
        vertex_attributes=[marked(item, None) for item in graph.vertex_attributes],
        edge_attributes=[marked(item, None) for item in graph.edge_attributes],
    )


def settle_changes(graph: Graph) -> Graph:
    """Two vertices joined in both versions keep the new version's edges, unmarked."""
    versions = edges_by_version(graph)
    if len(versions) == 1:
        return graph
    old, new = versions
    keys = graph.sources.astype(np.int64) * len(graph) + graph.targets
    lasting = np.isin(keys, keys[old]) & np.isin(keys, keys[new])
    edge_attributes = [
        marked(attributes, None) if lasts else attributes
        for attributes, lasts in zip(graph.edge_attributes, lasting.tolist(), strict=True)
    ]
    graph = replace(graph, edge_attributes=edge_attributes)
    return subgraph(graph, np.ones(len(graph), dtype=np.bool_), new | ~lasting)
