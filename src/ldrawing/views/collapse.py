"""Merges the vertices of a group into one."""

from dataclasses import replace

import numpy as np

from ldrawing.errors import warn
from ldrawing.graph import Graph, Indices
from ldrawing.views.parts import group_levels, keep_groups, renumbering, subgraph, unused_id
from ldrawing.views.versions import ADDED, REMOVED, having, marked, settle_changes


def collapse(graph: Graph, level: int) -> tuple[Graph, Indices]:
    """Each group of this level becomes a vertex. Also returns where each vertex went.

    Edges between the merged vertices stay as parallel edges; those within one are dropped.
    """
    graph = keep_groups(graph, group_levels(graph) <= level)
    merging = group_levels(graph) == level
    if level == 0 and graph.groups:
        warn("one group holds every vertex, so nothing is collapsed")
        return graph, np.arange(len(graph), dtype=np.int32)
    merged = np.append(merging, False)[graph.membership]
    inside = np.flatnonzero(merged)
    groups, first, which, sizes = np.unique(
        graph.membership[inside], return_index=True, return_inverse=True, return_counts=True
    )
    stand_in = np.arange(len(graph), dtype=np.int32)
    stand_in[inside] = inside[first][which]
    stays = stand_in == np.arange(len(graph))
    whole_changes = {
        change: np.bincount(which, having(change, graph.vertex_attributes)[inside]) == sizes
        for change in (ADDED, REMOVED)
    }

    ids, attributes = list(graph.ids), list(graph.vertex_attributes)
    taken = {ids[vertex] for vertex in np.flatnonzero(~merged).tolist()}
    for at, vertex in enumerate(inside[first].tolist()):
        group = graph.groups[groups[at]]
        change = next((change for change, whole in whole_changes.items() if whole[at]), None)
        ids[vertex] = unused_id(group.id, "group", taken)
        taken.add(ids[vertex])
        own = {"label": group.label or group.id, "size": int(sizes[at])}
        attributes[vertex] = marked({**group.attributes, **own}, change)

    sources, targets = stand_in[graph.sources], stand_in[graph.targets]
    graph = replace(graph, ids=ids, vertex_attributes=attributes, sources=sources, targets=targets)
    graph = subgraph(keep_groups(graph, ~merging), stays, (sources != targets) | ~merged[sources])
    return settle_changes(graph), renumbering(stays)[stand_in]
