"""What a style and groups ask of an order, and a first order that obeys."""

from dataclasses import dataclass

import numpy as np

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import places_in
from ldrawing.algorithms.components import depth_first_order, weak_components
from ldrawing.model.graph import NO_GROUP, Graph, Indices
from ldrawing.ordering.nets import Nets
from ldrawing.ordering.problem import Problem


@dataclass(frozen=True)
class Constraints:
    graph: Graph
    order: Indices
    """Components are contiguous in it, the largest first. A group joins those that it touches."""
    components: Indices
    """Each vertex's."""
    downward: Indices
    """The arcs whose source must come before their target."""

    def problem(self, nets: Nets) -> Problem:
        """Vertex v of the problem is vertex `order[v]` of the graph."""
        graph, places = self.graph, places_in(self.order)
        return Problem(
            Nets(len(graph), nets.starts, places.take(nets.members)),
            graph.membership[self.order],
            np.array([group.parent for group in graph.groups], dtype=np.int32),
            places[graph.arcs.sources[self.downward]],
            places[graph.arcs.targets[self.downward]],
        )


def constraints_of(graph: Graph, flow: bool) -> Constraints:
    tree = _Tree(graph)
    nested = np.flatnonzero(tree.parents != tree.root).astype(np.int32)
    components = weak_components(
        tree.root,
        np.concatenate([graph.arcs.sources, nested]),
        np.concatenate([graph.arcs.targets, tree.parents[nested]]),
    )
    sizes = np.bincount(components[: len(graph)], minlength=tree.root)
    downward, ranks = np.empty(0, dtype=np.int32), np.arange(tree.root, dtype=np.int32)
    if flow:
        downward, ranks = _flow(graph, tree)
    siblings = np.lexsort((ranks, components, -sizes[components], tree.parents))
    return Constraints(graph, tree.flatten(siblings), components[: len(graph)], downward)


class _Tree:
    """Its nodes are the vertices, then the groups, then a root."""

    def __init__(self, graph: Graph) -> None:
        self._n, self.root = len(graph), len(graph) + len(graph.groups)
        above = np.append(graph.membership, np.array([g.parent for g in graph.groups], np.int32))
        self.parents = np.where(above == NO_GROUP, self.root, above + self._n).astype(np.int32)

    def siblings_above(self, tails: Indices, heads: Indices) -> tuple[Indices, Indices]:
        """For each pair of vertices, the two children of one node under which they lie."""
        depths = self._sum_down(np.ones(self.root, dtype=np.int64))
        tails, heads = tails.copy(), heads.copy()
        apart = np.arange(len(tails))
        while len(apart := apart[self.parents[tails[apart]] != self.parents[heads[apart]]]):
            tail_is_deeper = depths[tails[apart]] > depths[heads[apart]]
            for ends, climbing in ((tails, apart[tail_is_deeper]), (heads, apart[~tail_is_deeper])):
                ends[climbing] = self.parents[ends[climbing]]
        return tails, heads

    def flatten(self, siblings: np.ndarray) -> Indices:
        """The vertices in order, given the nodes sorted by parent and then as they are to stand."""
        sizes = np.bincount(self.parents[: self._n], minlength=self.root + 1)
        sizes[: self._n] = 1
        for group in reversed(range(self._n, self.root)):
            sizes[self.parents[group]] += sizes[group]
        before, parents = sizes[siblings].cumsum() - sizes[siblings], self.parents[siblings]
        offsets = np.empty(self.root, dtype=np.int64)
        offsets[siblings] = before - before[np.searchsorted(parents, parents)]
        return places_in(self._sum_down(offsets)[: self._n])

    def _sum_down(self, values: np.ndarray) -> np.ndarray:
        """Each node's value plus those of the groups above it."""
        sums = np.append(values, 0)
        for group in range(self._n, self.root):
            sums[group] += sums[self.parents[group]]
        sums[: self._n] += sums[self.parents[: self._n]]
        return sums


def _flow(graph: Graph, tree: _Tree) -> tuple[Indices, Indices]:
    """The arcs that are to run downward, and ranks of the tree's nodes in which they do.

    A group moves as one, so cycles are cut among siblings, each group standing for its vertices.
    The imports to cut cost nothing there, so they are the first to turn upward.
    """
    from ldrawing.algorithms.feedback import acyclic_arcs
    from ldrawing.views.cycles import current_arcs, cut_arcs, cut_costs
    from ldrawing.views.imports import is_import_graph

    current = current_arcs(graph)
    tails, heads = tree.siblings_above(graph.arcs.sources, graph.arcs.targets)
    pairs, pair_of = np.unique(tails.astype(np.int64) << 32 | heads, return_inverse=True)
    tails, heads = (pairs >> 32).astype(np.int32), pairs.astype(np.int32)
    paid = current & ~cut_arcs(graph) if graph.groups and is_import_graph(graph) else current
    weights = np.bincount(pair_of, cut_costs(graph).clip(min=0) * paid).astype(np.float64)
    kept = acyclic_arcs(tree.root, tails, heads, weights, np.bincount(pair_of, current) > 0)
    ranks = places_in(depth_first_order(Adjacency.of(tree.root, tails[kept], heads[kept])))
    return np.flatnonzero(kept[pair_of]).astype(np.int32), ranks
