"""Initial placement for long lines: staircases side by side, whose steps take turns.

Needs an order of the vertices in which most arcs run forward. Guarantees a legal placement, in
time that is nearly linear. Its boxes mostly take one track of height each and its columns two of
width, where a plain drawing takes a track and a half of each.
"""

from heapq import heappop, heappush

import numpy as np

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import places_in, ranks_by
from ldrawing.layouts.compact.construct import laid_end_to_end, narrowed
from ldrawing.layouts.compact.legalize import legalized, squeezed
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.model.graph import Indices

_MAX_STEPS_CLIMBED = 2
"""A column that runs up past more boxes of its staircase would push the rest aside by about as
much as its box needs to stand apart."""


def interleaved(problem: Problem, ranks: Indices) -> Placement:
    """Consecutive vertices go to different staircases, so no free track is needed between them."""
    ranks = _with_neighbors_apart(problem, ranks_by(ranks))
    # Each staircase costs the width of a box, and each more lets a column climb further for free.
    stairs = max(round(len(problem) ** 0.5 / 2), 2)
    top = ranks.copy()
    np.minimum.at(top, problem.sources, ranks[problem.targets])
    climbs = ranks - top > _MAX_STEPS_CLIMBED * stairs
    x = ranks_by(climbs * problem.width, ranks % stairs, ranks)
    # Those that climb stand in pairs of like width, which share the gap between their columns.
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


def _with_neighbors_apart(problem: Problem, ranks: Indices) -> Indices:
    """List scheduling: an arc spans two tracks, so another vertex of the group takes the one
    between its ends, if one can without turning an arc."""
    n, ends = len(problem), np.sort([ranks[problem.sources], ranks[problem.targets]], axis=0)
    later = Adjacency.of(n, *ends)
    starts, neighbors = later.starts.tolist(), later.neighbors.tolist()
    waiting = np.bincount(ends[1], minlength=n).tolist()
    runs = _runs(problem, ranks).tolist()
    ready = [rank for rank in range(n) if not waiting[rank]]
    order: list[int] = []
    freed: list[int] = []
    while ready or freed:
        can_fill = ready and not (freed and runs[min(freed)] < runs[ready[0]])
        taken = [heappop(ready)] if can_fill else []
        while freed:
            heappush(ready, freed.pop())
        for rank in taken:
            order.append(rank)
            for neighbor in neighbors[starts[rank] : starts[rank + 1]]:
                waiting[neighbor] -= 1
                if not waiting[neighbor]:
                    freed.append(neighbor)
    return places_in(np.array(order, dtype=np.int32))[ranks]
