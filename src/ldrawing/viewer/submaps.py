"""Divides a grouped graph into submaps: for each group, a graph of what lies directly
inside it, with each inner group as one vertex.

Vertices and groups are numbered together, as *nodes*. A group with only one thing inside has no
submap, and that thing takes its place.
"""

from collections import Counter, defaultdict
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ldrawing.model.appearance import (
    APPEARANCE,
    BoxAppearance,
    EdgeAppearance,
    edge_appearance,
    with_appearance,
)
from ldrawing.model.graph import CHANGE, NO_GROUP, Attributes, Graph, weight_of
from ldrawing.plumbing.phrases import counted
from ldrawing.scene.text import wording
from ldrawing.views.imports import is_import_graph
from ldrawing.views.parts import Mask, group_sizes
from ldrawing.views.upward import TO_CUT
from ldrawing.views.versions import ADDED, REMOVED, has_changes, is_marked, marked

_GROUP_COLOR = "#4f86c6"
CHANGED_COLOR, _UNCHANGED_COLOR = "#e68a00", "#93a2b8"
"""On the map of a diff, for a group or an arc that is in both versions."""
_LOOKS = ("color", APPEARANCE, CHANGE)


class Submap(NamedTuple):
    group: int
    """As a node; -1 for a top submap that no group holds."""
    name: str
    nodes: list[int]
    """By vertex of `graph`."""
    graph: Graph


def split_into_submaps(graph: Graph, to_cut: Mask, prefix: str | None) -> list[Submap]:
    """Each submap comes before those inside it; there are none unless there is one to go down to.

    The arcs `to_cut` weigh nothing, so that the drawing of a submap turns those upward first.
    Names stay whole if `prefix` is None.
    """
    tree = _Tree(graph)
    if len(tree.children) < 2:
        return []
    builder = _SubmapBuilder(graph, tree, to_cut, prefix)
    return [builder.submap(group) for group in tree.children]


class _Tree:
    """The groups that have a submap. Here a group is a node too, and -1 stays -1."""

    def __init__(self, graph: Graph) -> None:
        n, own = len(graph), [*graph.membership.tolist(), *(of.parent for of in graph.groups)]
        parents = [-1 if group == NO_GROUP else n + group for group in own]
        self.sizes: list[int] = [1] * n + group_sizes(graph).tolist()
        counts = Counter(parent for parent, size in zip(parents, self.sizes, strict=True) if size)
        self.paths: dict[int, tuple[int, ...]] = {-1: (-1,) if counts[-1] > 1 else ()}
        """By node, the submaps down to it, and then itself if it is a vertex or a submap."""
        self.children: dict[int, list[int]] = {submap: [] for submap in self.paths[-1]}
        for node in [*range(n, len(parents)), *range(n)]:
            self.paths[node] = above = self.paths[parents[node]]
            if node < n or counts[node] > 1:
                self.paths[node] = (*above, node)
                if above:
                    self.children[above[-1]].append(node)
                if node >= n:
                    self.children[node] = []


class _SubmapBuilder:
    def __init__(self, graph: Graph, tree: _Tree, to_cut: Mask, prefix: str | None) -> None:
        self._graph, self._tree, self._to_cut = graph, tree, to_cut.tolist()
        self._is_diff = has_changes(graph)
        self._names = _names(graph, tree, prefix)
        self._edges: dict[int, dict[tuple[int, int], list[int]]] = defaultdict(dict)
        """By submap and then by pair of nodes."""
        self._changes: dict[int, Counter[str | None]] = defaultdict(Counter)
        """By group, how many of its vertices have each change."""
        self._changed_inside: dict[int, set[tuple[int, ...]]] = defaultdict(set)
        for vertex, attributes in enumerate(graph.vertex_attributes):
            for group in tree.paths[vertex] if is_marked(attributes) else ():
                self._changes[group][wording.change_of(attributes)] += 1
                self._changed_inside[group].add((vertex,))
        for edge, ends in enumerate(
            zip(graph.sources.tolist(), graph.targets.tolist(), strict=True)
        ):
            self._place(edge, *ends)

    def _place(self, edge: int, source: int, target: int) -> None:
        """An edge belongs to the deepest submap that holds both its ends."""
        one, other = self._tree.paths[source], self._tree.paths[target]
        depth = 1
        while depth < len(one) - 1 and one[depth] == other[depth]:
            depth += 1
        self._edges[one[depth - 1]].setdefault((one[depth], other[depth]), []).append(edge)
        for group in one[:depth] if is_marked(self._graph.edge_attributes[edge]) else ():
            self._changed_inside[group].add((source, target))

    def submap(self, group: int) -> Submap:
        nodes, n = self._tree.children[group], len(self._graph)
        numbers = {node: number for number, node in enumerate(nodes)}
        ends, edges = [], []
        for pair, bundle in self._edges[group].items():
            shown = [self._bundle(bundle)] if max(pair) >= n else list(map(self._edge, bundle))
            ends += [[numbers[node] for node in pair]] * len(shown)
            edges += shown
        sources, targets = np.array(ends, dtype=np.int32).reshape(-1, 2).T
        vertices = list(map(self._vertex, nodes))
        ungrouped = np.full(len(nodes), NO_GROUP)
        graph = Graph(range(len(nodes)), sources, targets, vertices, edges, ungrouped)
        return Submap(group, self._names[group] if group >= 0 else "", nodes, graph)

    def _vertex(self, node: int) -> Attributes:
        if node < len(self._graph):
            given = self._graph.vertex_attributes[node]
            return {"label": self._names[node]} | {of: given[of] for of in _LOOKS if of in given}
        size = self._tree.sizes[node]
        change = next((of for of in (ADDED, REMOVED) if self._changes[node][of] == size), None)
        changes = 0 if change else len(self._changed_inside[node])
        note = f", {counted(changes, 'change')}" if changes else ""
        color = CHANGED_COLOR if changes else _UNCHANGED_COLOR if self._is_diff else _GROUP_COLOR
        own = {"label": f"{self._names[node]} ({size:,}{note})", "color": color}
        return marked(with_appearance(own, BoxAppearance(shape="folder")), change)

    def _is_cut(self, edge: int) -> bool:
        arc = self._graph.arcs.of_edge[edge]
        return bool(arc >= 0 and self._to_cut[arc])

    def _edge(self, edge: int) -> Attributes:
        attributes = {**self._graph.edge_attributes[edge], TO_CUT: self._is_cut(edge)}
        if not self._is_cut(edge) or weight_of(attributes) is not None:
            return attributes
        hidden = edge_appearance(attributes)._replace(hide_weight=True)
        return with_appearance({**attributes, "weight": 0}, hidden)

    def _bundle(self, edges: list[int]) -> Attributes:
        """One edge, labelled with the number of arcs that it stands for if that is not one."""
        of_edge, attributes = self._graph.arcs.of_edge, self._graph.edge_attributes
        by_arc = {of_edge[edge]: edge for edge in edges}.values()
        changes = Counter(wording.change_of(attributes[edge]) for edge in by_arc)
        change = next(iter(changes)) if len(changes) == 1 else None
        label = f"{len(by_arc):,}" if len(by_arc) > 1 else ""
        if len(changes) > 1:
            signs = wording.CHANGE_SIGNS.items()
            counts = " ".join(f"{sign}{changes[of]:,}" for of, sign in signs if changes[of])
            label = f"{len(by_arc) - changes[REMOVED]:,} ({counts})"
        cut = sum(map(self._is_cut, by_arc))
        own: dict[str, Any] = {"label": label, "weight": len(by_arc) - cut, TO_CUT: cut > 0}
        if not change and any(is_marked(attributes[edge]) for edge in edges):
            own |= {"color": CHANGED_COLOR, "style": "bold"}
        return marked(with_appearance(own, EdgeAppearance(hide_weight=True)), change)


def _names(graph: Graph, tree: _Tree, prefix: str | None) -> list[str]:
    """By node, its label less what the submap around it says already."""
    n, groups = len(graph), [replace(of, label=of.label or of.id) for of in graph.groups]
    if prefix is None:
        return [*graph.labels, *(group.label for group in groups)]

    def submap_of(node: int) -> int:
        above = [submap for submap in tree.paths[node] if submap not in (node, -1)]
        return above[-1] - n if above else NO_GROUP

    groups = [replace(group, parent=submap_of(n + at)) for at, group in enumerate(groups)]
    submaps = [submap_of(vertex) for vertex in range(n)]
    seen = replace(graph, groups=groups, membership=np.array(submaps))
    names = wording.names_within_groups(seen, wording.without_prefix(graph.labels, prefix))
    for vertex, submap in enumerate(submaps if is_import_graph(graph) else ()):
        if submap != NO_GROUP and graph.ids[vertex] == groups[submap].id:
            names[vertex] = "__init__"
    return [*names, *wording.group_labels(groups, prefix)]
