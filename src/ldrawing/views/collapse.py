"""Merges the vertices of a group into one."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ldrawing.model.graph import Attributes, Graph, Indices
from ldrawing.plumbing.errors import warn
from ldrawing.views.cycles import ON_CYCLE, edges_on_cycles
from ldrawing.views.grouping import by_prefix
from ldrawing.views.imports import is_import_graph
from ldrawing.views.parts import Mask, group_levels, keep_groups, renumbering, subgraph, unused_id
from ldrawing.views.startup import CYCLE_KIND, edge_kinds
from ldrawing.views.versions import ADDED, REMOVED, having, marked, settle_changes


def collapse(graph: Graph, level: int) -> tuple[Graph, Indices]:
    """Each group of this level becomes a vertex. Also returns where each vertex went."""
    return merge_groups(graph, groups_to_collapse(graph, level))


def groups_to_collapse(graph: Graph, level: int) -> Mask:
    """Those of this level, or of the deepest that there is."""
    levels = group_levels(graph)
    level = min(level, int(levels.max(initial=0)))
    if level == 0 and graph.groups:
        warn("one group holds every vertex, so nothing is collapsed")
    merging: Mask = (levels == level) & (level > 0)
    return merging


def is_collapsed(graph: Graph, source: Graph) -> bool:
    """Whether vertices of `graph` stand for groups of `source`, as a collapse leaves them."""
    if not any("size" in vertex for vertex in graph.vertex_attributes):
        return False
    source = source if source.groups else by_prefix(source)
    groups = {group.id for group in source.groups} - {group.id for group in graph.groups}
    ids = (id for group in groups for id in (group, f"{group} (group)"))
    return any(_is_merged(graph, id) and not _is_merged(source, id) for id in ids)


def _is_merged(graph: Graph, id: str) -> bool:
    number = graph.index.get(id)
    return number is not None and {"label", "size"} <= graph.vertex_attributes[number].keys()


def merge_groups(graph: Graph, merging: Mask, shared: str | None = None) -> tuple[Graph, Indices]:
    """Each marked group becomes a vertex, with all inside it. Also returns where each vertex went.

    Edges between the merged vertices stay as parallel edges; those within one are dropped.
    A merged vertex has the attribute `shared` if all its members agree on it.
    """
    if not merging.any():
        return graph, np.arange(len(graph), dtype=np.int32)
    if is_import_graph(graph):
        graph = _with_cycles_marked(graph)
    swallowed = np.zeros(len(graph.groups) + 1, dtype=np.bool_)
    for number, group in enumerate(graph.groups):
        swallowed[number] = group.parent >= 0 and (merging[group.parent] or swallowed[group.parent])
    graph, merging = keep_groups(graph, ~swallowed[:-1]), merging[~swallowed[:-1]]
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
    agreed = {} if shared is None else _agreed_attributes(graph, shared)
    taken = {ids[vertex] for vertex in np.flatnonzero(~merged).tolist()}
    for at, vertex in enumerate(inside[first].tolist()):
        group = graph.groups[groups[at]]
        change = next((change for change, whole in whole_changes.items() if whole[at]), None)
        ids[vertex] = unused_id(group.id, "group", taken)
        taken.add(ids[vertex])
        own = {"label": group.label or group.id, "size": int(sizes[at])}
        attributes[vertex] = marked(
            {**agreed.get(groups[at], {}), **group.attributes, **own}, change
        )

    sources, targets = stand_in[graph.sources], stand_in[graph.targets]
    graph = replace(graph, ids=ids, vertex_attributes=attributes, sources=sources, targets=targets)
    graph = subgraph(keep_groups(graph, ~merging), stays, (sources != targets) | ~merged[sources])
    return settle_changes(graph), renumbering(stays)[stand_in]


def _agreed_attributes(graph: Graph, name: str) -> dict[int, Attributes]:
    """By group, the attribute `name` where its own vertices all have the same value."""
    values = defaultdict(list)
    for group, vertex in zip(graph.membership.tolist(), graph.vertex_attributes, strict=True):
        values[group].append(vertex.get(name))
    return {
        group: {name: found[0]}
        for group, found in values.items()
        if found[0] is not None and len(set(map(str, found))) == 1
    }


def _with_cycles_marked(graph: Graph) -> Graph:
    found = zip(
        graph.edge_attributes, edges_on_cycles(graph).tolist(), edge_kinds(graph), strict=True
    )
    edges = [{**edge, ON_CYCLE: cyclic, CYCLE_KIND: kind} for edge, cyclic, kind in found]
    return replace(graph, edge_attributes=edges)
