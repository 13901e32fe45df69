"""Initial placement for long lines: staircases side by side, whose steps take turns.

Needs an order of the vertices in which most arcs run forward. Guarantees a legal placement, in
nearly linear time. A box then takes about one track of height, its column two of width, and each
staircase half the width of a box. No column may run back past an earlier step of its staircase, so
the columns that *climb* past any one row need a staircase each.
"""

from heapq import heappop, heappush
from itertools import pairwise

import numpy as np

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import places_in, ranks_by
from ldrawing.layouts.compact.construct import laid_end_to_end, narrowed
from ldrawing.layouts.compact.legalize import legalized, squeezed
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.model.drawing import line_extents
from ldrawing.model.graph import Indices
from ldrawing.views.parts import Mask

_ROUNDS, _SHARE_OF_A_ROUND = 40, 0.2
"""Neighbours that change sides together gain nothing, so only a share may in each round."""


def interleaved(problem: Problem, ranks: Indices) -> list[Placement]:
    """One placement that keeps each arc's direction and, if it may, two with fewer staircases:
    in one nearly all descend, and in the other the lower half of them rise."""
    n, ranks = len(problem), ranks_by(ranks)
    orders, tails, heads = [ranks], ranks[problem.sources], ranks[problem.targets]
    if (tails > heads).any() and not problem.flow and not len(problem.parents):
        for is_low in (np.zeros(n, np.bool_), _halves(n, tails, heads)):
            within = is_low[tails] == is_low[heads]
            places = _with_few_climbers(n, tails[within], heads[within])
            orders.append(ranks_by(is_low, np.where(is_low, -places, places))[ranks])
    return [_staircases(problem, _scheduled(problem, order)) for order in orders]


def _staircases(problem: Problem, ranks: Indices) -> Placement:
    """Consecutive vertices go to different staircases, so no free track is needed between them."""
    # So many cost little beside the columns, and let each run back as many rows for free.
    least = max(round(len(problem) ** 0.5 / 2), 2)
    top, bottom = line_extents(ranks, problem.sources, problem.targets)
    # A column that runs much further up than down is a step of a staircase that rises.
    rises = ranks - top > bottom - ranks + 2 * least
    stair, steps = np.zeros_like(ranks), np.where(rises, -ranks, ranks)
    stair[~rises] = _partitioned(top[~rises], steps[~rises], least)
    stair[rises] = _partitioned(-bottom[rises], steps[rises], 1) + stair.max() + 1
    # Staircases of like width face each other in pairs, which share the gap between their columns.
    widths = np.zeros(stair.max() + 1, np.int32)
    np.maximum.at(widths, stair, problem.width)
    stair = ranks_by(widths)[stair]
    faces_left = stair % 2 == 1
    left = laid_end_to_end(ranks_by(stair, np.where(faces_left, -steps, steps)), problem.width)
    column = left + np.where(faces_left, problem.last_port, problem.first_port)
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


def _partitioned(starts: Indices, ends: Indices, least: int) -> Indices:
    """Deals intervals into the fewest sets, but `least`, in which no two overlap or touch."""
    sets, taken = np.empty_like(starts), list[tuple[int, int]]()
    for interval in np.argsort(starts, kind="stable").tolist():
        is_free = len(taken) >= least and taken[0][0] + 1 < starts[interval]
        sets[interval] = number = heappop(taken)[1] if is_free else len(taken)
        heappush(taken, (int(ends[interval]), number))
    return sets


def _halves(n: int, tails: Indices, heads: Indices) -> Mask:
    """Two sides with few arcs within each: vertices leave the side of most of their neighbours."""
    rng, ends, others = np.random.default_rng(0), np.append(tails, heads), np.append(heads, tails)
    side = rng.random(n) < 0.5
    for _ in range(_ROUNDS):
        crowded = np.bincount(ends, np.where(side[ends] == side[others], 1, -1), n) > 0
        side ^= crowded & (rng.random(n) < _SHARE_OF_A_ROUND)
    return side


def _with_few_climbers(n: int, tails: Indices, heads: Indices) -> Indices:
    """New ranks, such that few columns climb past any one row. Greedy: next comes the vertex that
    adds the fewest climbers to those waiting, or is one of them. Ties keep the old order."""
    before, after = _lists(n, heads, tails), _lists(n, tails, heads)
    cost = [len(sources) for sources in before]
    heap = sorted(zip(cost, range(n), strict=True))
    is_reached, places, count = [False] * n, [-1] * n, 0
    while heap:
        _, vertex = heappop(heap)
        if places[vertex] >= 0:
            continue
        places[vertex], count = count, count + 1
        for reached in (vertex, *before[vertex]):
            if not is_reached[reached]:
                is_reached[reached] = True
                for cheaper in (reached, *after[reached]):
                    if places[cheaper] < 0:
                        cost[cheaper] -= 1
                        heappush(heap, (cost[cheaper], cheaper))
    return np.array(places, dtype=np.int32)


def _lists(n: int, tails: Indices, heads: Indices) -> list[list[int]]:
    """By tail, its heads."""
    adjacency = Adjacency.of(n, tails, heads)
    neighbors = adjacency.neighbors.tolist()
    return [neighbors[start:end] for start, end in pairwise(adjacency.starts.tolist())]


def _scheduled(problem: Problem, ranks: Indices) -> Indices:
    """New ranks, near the old, in which each arc keeps its direction. This is list scheduling: an
    arc spans two tracks, so another vertex of the same run takes the one between its ends."""
    n, run = len(problem), _runs(problem, ranks).tolist()
    tails, heads = np.sort([ranks[problem.sources], ranks[problem.targets]], axis=0)
    later = _lists(n, tails, heads)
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
            for neighbor in later[rank]:
                waiting[neighbor] -= 1
                if not waiting[neighbor]:
                    freed.append(neighbor)
    return places_in(np.array(order, dtype=np.int32))[ranks]
