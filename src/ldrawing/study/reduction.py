"""The paper's proof that least ink is NP-hard: Profile reduces to MILD (its Section 3).

Profile asks for an order of an undirected graph in which the vertices lie, in all, at most k places
after their first neighbours. Two large complete graphs pin a copy of the graph between them, where
the only ink that an order can change is its profile.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from ldrawing.algorithms.arrays import places_in
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import NO_ATTRIBUTES, NO_GROUP, Graph, Indices
from ldrawing.plumbing.errors import InputError

MAX_VERTICES = 24
"""The instance then has nearly five million arcs."""


@dataclass(frozen=True)
class Instance:
    """`graph` has an L-drawing with at most `ink_limit` ink exactly if `original` has an order
    with a profile of at most k. It lists K1, ending in v1; the copies u1, u2, ...; and K2, starting
    with v2.
    """

    original: Graph
    graph: Graph
    clique_size: int
    """The paper's p."""
    ink_limit: int
    """The paper's k'."""

    def drawing_for(self, order: Sequence[Hashable]) -> Drawing:
        """The drawing whose ink exceeds the fixed part by just the profile of `order`."""
        grid, p = np.arange(1, len(self.graph) + 1, dtype=np.int32), self.clique_size
        x = grid.copy()
        x[p:-p] = p + 1 + _places(self.original, order)
        return Drawing(self.graph, x, grid)

    def order_from(self, drawing: Drawing) -> list[Hashable]:
        """The copies, from K1 towards K2: a mirrored drawing has the same ink."""
        graph, p = self.graph, self.clique_size
        x = drawing.x[[drawing.graph.index[id] for id in graph.ids]]
        towards_k2 = x if x[p - 1] < x[-p] else -x
        return [self.original.ids[vertex] for vertex in np.argsort(towards_k2[p:-p])]


def profile(graph: Graph, order: Sequence[Hashable]) -> int:
    """The direction of the arcs is ignored."""
    places = _places(graph, order)
    ends = places[graph.arcs.sources], places[graph.arcs.targets]
    first_neighbor = np.arange(len(graph))
    np.minimum.at(first_neighbor, np.maximum(*ends), np.minimum(*ends))
    return int((np.arange(len(graph)) - first_neighbor).sum())


def reduce_profile(graph: Graph, k: int) -> Instance:
    n = len(graph)
    if n > MAX_VERTICES:
        raise InputError(f"the reduction takes at most {MAX_VERTICES} vertices, not {n:,}")
    p = (5 * n * n + 9 * n) // 2 + 1
    v1, v2, copies = p - 1, p + n, np.arange(p, p + n)
    clique = np.argwhere(~np.eye(p, dtype=bool))
    edges = np.column_stack([graph.arcs.sources, graph.arcs.targets]) + p
    to_v1, to_v2 = (np.column_stack([copies, np.full(n, end)]) for end in (v1, v2))
    both_ways = np.unique(np.concatenate([edges, edges[:, ::-1]]), axis=0)
    arcs = np.concatenate([clique, clique + v2, to_v1, to_v2, to_v2[:, ::-1], both_ways])
    ids = [
        *(f"K1_{number}" for number in range(1, p)),
        "v1",
        *(f"u{number}" for number in range(1, n + 1)),
        "v2",
        *(f"K2_{number}" for number in range(1, p)),
    ]
    instance = Graph(
        ids,
        arcs[:, 0],
        arcs[:, 1],
        [NO_ATTRIBUTES] * len(ids),
        [NO_ATTRIBUTES] * len(arcs),
        np.full(len(ids), NO_GROUP, dtype=np.int32),
    )
    return Instance(graph, instance, p, k + 4 * p * (p - 1) + (3 * n * n + 9 * n) // 2)


def _places(graph: Graph, order: Sequence[Hashable]) -> Indices:
    if len(order) != len(graph) or set(order) != set(graph.ids):
        raise InputError("the order must list each vertex of the graph once")
    return places_in(np.array([graph.index[id] for id in order], dtype=np.int32))
