"""Overloaded orthogonal drawings (Kornaropoulos and Tollis), the paper's second baseline.

Both axes are topological orders of the graph without a minimal feedback arc set. So an arc runs
down and right unless it is in that set, and then it runs up and left.
"""

from collections.abc import Callable
from heapq import heappop, heappush

import numpy as np

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.feedback import feedback_arcs
from ldrawing.layouts.axes import coordinates
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Indices


def lay_out(graph: Graph, options: LayoutOptions) -> Drawing:
    n, sources, targets = len(graph), graph.arcs.sources, graph.arcs.targets
    # Leaving a cut arc out is as good as reversing it: as the set is minimal, a path does its job.
    kept = ~feedback_arcs(n, sources, targets, seed=options.seed)
    successors = Adjacency.of(n, sources[kept], targets[kept])
    luck = np.random.default_rng(options.seed).permutation(n).tolist()
    x = coordinates(_topological_order(successors, lambda vertex, turn: turn * n + luck[vertex]))
    columns = x.tolist()
    y = coordinates(_topological_order(successors, lambda vertex, _: columns[vertex]))
    return Drawing(graph, x, y, method="ood")


def _topological_order(successors: Adjacency, priority: Callable[[int, int], int]) -> Indices:
    """Always take the ready vertex of highest `priority(vertex, turn at which it became ready)`."""
    starts = successors.starts.tolist()
    waiting = np.bincount(successors.neighbors, minlength=len(starts) - 1)
    ready = sorted(
        (-priority(vertex, 0), vertex) for vertex in (waiting == 0).nonzero()[0].tolist()
    )
    order = []
    while ready:
        _, vertex = heappop(ready)
        order.append(vertex)
        following = successors.neighbors[starts[vertex] : starts[vertex + 1]].astype(np.intp)
        waiting[following] -= 1
        for successor in following[waiting[following] == 0].tolist():
            heappush(ready, (-priority(successor, len(order)), successor))
    return np.array(order, dtype=np.int32)
