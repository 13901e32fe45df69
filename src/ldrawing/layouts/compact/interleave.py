"""Initial placement for long lines: staircases side by side, whose steps take turns.

Needs an order of the vertices in which most arcs run forward. Guarantees a legal placement, in
nearly linear time. A box then takes about one track of height, and its column two of width. A
column that also runs far up, a *climber*, takes half the width of its box.
"""

from heapq import heappop, heappush

import numpy as np

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import places_in, ranks_by
from ldrawing.algorithms.components import strong_components
from ldrawing.layouts.compact.construct import laid_end_to_end, narrowed
from ldrawing.layouts.compact.legalize import legalized, squeezed
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.model.graph import Indices

_MAX_STEPS_CLIMBED = 2
"""Each box of its staircase that a column runs up past pushes it two tracks aside. Past more than
this, standing apart is narrower for boxes of the usual width."""
_SHARE_OF_A_ROUND = 0.02
"""Of the vertices on cycles. Taking a share at a time keeps the rounds logarithmic in number."""


def interleaved(problem: Problem, ranks: Indices) -> list[Placement]:
    """One placement that keeps each arc's direction and, if it may, one with fewer climbers."""
    ranks = ranks_by(ranks)
    tails, heads = ranks[problem.sources], ranks[problem.targets]
    choices = [(np.minimum(tails, heads), np.maximum(tails, heads))]
    if (tails > heads).any() and not problem.flow and not len(problem.parents):
        kept = ~_feedback_vertices(len(problem), tails, heads)[tails]
        choices.append((tails[kept], heads[kept]))
    runs = _runs(problem, ranks)
    return [_staircases(problem, _scheduled(runs, *arcs)[ranks]) for arcs in choices]


def _staircases(problem: Problem, ranks: Indices) -> Placement:
    """Consecutive vertices go to different staircases, so no free track is needed between them."""
    # Each staircase costs the width of a box, and lets every column climb further for free.
    stairs = max(round(len(problem) ** 0.5 / 2), 2)
    top = ranks.copy()
    np.minimum.at(top, problem.sources, ranks[problem.targets])
    climbs = ranks - top > _MAX_STEPS_CLIMBED * stairs
    x = ranks_by(climbs * problem.width, ranks % stairs, ranks)
    # Climbers stand last, in pairs of like width, which share the gap between their columns.
    is_second = climbs & ((x - np.count_nonzero(~climbs)) % 2 == 1)
    left = laid_end_to_end(x, problem.width)
    column = left + np.where(is_second, problem.last_port, problem.first_port)
    row = laid_end_to_end(ranks, problem.up + problem.down + 1 + _borders(problem, ranks))
    at = legalized(problem, Placement(left, column, row + problem.up))
    return squeezed(problem, squeezed(problem, narrowed(problem, at)))


def _borders(problem: Problem, ranks: Indices) -> Indices:
    """Tracks below the last vertex of each run of a group, enough for the deepest frames."""
    depths = [0] * (len(problem.parents) + 1)  # The extra last entry serves NO_GROUP.
    for group, parent in enumerate(problem.parents.tolist()):
        depths[group] = depths[parent] + 1
    is_last = np.diff(_runs(problem, ranks), append=0) != 0
    return np.asarray(is_last[ranks] * 3 * max(depths), dtype=np.int32)


def _runs(problem: Problem, ranks: Indices) -> Indices:
    """By rank, a number that rises wherever the group changes."""
    return np.cumsum(np.diff(problem.group[np.argsort(ranks)], prepend=0) != 0, dtype=np.int32)


def _feedback_vertices(n: int, tails: Indices, heads: Indices) -> np.ndarray:
    """Every cycle passes one of these. Greedy, by the paths of two arcs through each vertex."""
    chosen = np.zeros(n, dtype=np.bool_)
    while True:
        component = strong_components(n, tails, heads)
        on_cycle = component[tails] == component[heads]
        if not on_cycle.any():
            return chosen
        paths = np.bincount(tails[on_cycle], minlength=n) * np.bincount(
            heads[on_cycle], minlength=n
        )
        count = 1 + int(_SHARE_OF_A_ROUND * np.count_nonzero(paths))
        chosen[np.argsort(-paths, kind="stable")[:count]] = True
        left = on_cycle & ~chosen[tails]
        tails, heads = tails[left], heads[left]


def _scheduled(runs: Indices, tails: Indices, heads: Indices) -> Indices:
    """New ranks, near the old, in which these arcs run forward. This is list scheduling: an arc
    spans two tracks, so another vertex of the same run takes the one between its ends."""
    n, run = len(runs), runs.tolist()
    later = Adjacency.of(n, tails, heads)
    starts, neighbors = later.starts.tolist(), later.neighbors.tolist()
    waiting = np.bincount(heads, minlength=n).tolist()
    ready = [rank for rank in range(n) if not waiting[rank]]
    order: list[int] = []
    freed: list[int] = []
    while ready or freed:
        can_fill = ready and not (freed and run[min(freed)] < run[ready[0]])
        taken = [heappop(ready)] if can_fill else []
        while freed:
            heappush(ready, freed.pop())
        for rank in taken:
            order.append(rank)
            for neighbor in neighbors[starts[rank] : starts[rank + 1]]:
                waiting[neighbor] -= 1
                if not waiting[neighbor]:
                    freed.append(neighbor)
    return places_in(np.array(order, dtype=np.int32))
