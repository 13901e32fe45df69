"""Mends a first grid by annealing.

Needs grids whose groups are apart. Gives some that cost no more, and whose groups are apart too.
Lines may still run through boxes.
"""

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ldrawing.layouts.levels.hierarchy import Hierarchy
from ldrawing.layouts.levels.prices import searcher
from ldrawing.layouts.levels.problem import Grid, Kind, Problem, X, Y
from ldrawing.model.lines import Size
from ldrawing.plumbing.workers import WorkerPool

_MAX_WEIGHT = 30_000
"""A move is priced against every line, so a heavier problem would get too few moves to gain."""
_HEATS = 260, 140
"""The mean rise in cost that the first moves may make. Runs alternate: the hotter finds new
shapes, and the cooler keeps the symmetry of its start."""
_PAGE_FACTORS = 1, 3
"""The estimate of the size can be far too low, so every other pair of runs tries harder."""
_MOVES_OF_A_RUN = 700
"""For each vertex. Beyond that, further runs gain more than longer ones."""
_MAX_RUNS = 8
_ENOUGH = 160
"""Moves for each pair of vertices and lines, which find the best grid of a small problem."""


class Budget(NamedTuple):
    effort: float
    """A factor on the moves."""
    share: float
    """Of the whole graph's lines, and so of the time."""
    seed: int
    pool: WorkerPool


def search(
    hierarchy: Hierarchy,
    starts: Sequence[Grid],
    page: Size,
    budget: Budget,
    movers: Sequence[int] | None = None,
) -> list[tuple[int, Grid]]:
    """Each run's grid with its cost but for the page, the most promising first. With `movers`,
    all other vertices stay."""
    problem, (effort, share, seed, pool) = hierarchy.problem, budget
    if not is_searched(problem):
        return [(0, starts[0])]
    size = len(problem) + len(problem.lines)
    moves, work = effort * _ENOUGH * size * size, effort * share * _allowance(size / share)
    runs = int(min(moves, work / _weight(problem)) / (_MOVES_OF_A_RUN * len(problem))) // 2 * 2
    runs = max(min(runs, _MAX_RUNS), 2, len(starts))
    limits = int(moves / runs), int(work / runs)
    new_search = searcher(hierarchy, page)
    free = [vertex for vertex in range(len(problem)) if vertex not in hierarchy.hubs]
    chosen = np.array(free if movers is None else movers, np.int32)

    def run(number: int) -> tuple[float, int, Grid]:
        places, ways = _tables(problem, starts[number % len(starts)])
        turn = number + number // len(starts)
        heat, factor = _HEATS[turn % 2], _PAGE_FACTORS[turn // 2 % 2]
        own_seed = (seed << 8 | number) % 2**64
        cost, of_page = new_search(factor).anneal(
            places, ways, chosen, *limits, heat, own_seed, movers is not None, pool.stop
        )
        pool.advance(share / runs)
        (columns, rows), (kinds, lanes) = places.T.tolist(), ways.T.tolist()
        return cost + of_page / factor, cost, Grid(columns, rows, list(map(Kind, kinds)), lanes)

    found = sorted(pool.run([partial(run, number) for number in range(runs)]), key=lambda of: of[0])
    return [next(alike)[1:] for _, alike in groupby(found, lambda of: of[:2])]


def is_searched(problem: Problem) -> bool:
    return bool(problem.lines) and _weight(problem) <= _MAX_WEIGHT


def _weight(problem: Problem) -> float:
    """About the work of one move."""
    return (len(problem) + len(problem.lines) + 10) * (15 + len(problem.frames))


def _allowance(size: float) -> float:
    """The work at normal effort, of which a core does about 400 million a second. Up to 30
    vertices, the search then takes less time than the command needs to start."""
    return float(min(7e7 * (size / 75) ** (0.6 if size < 75 else 1.2), 4e8))


def _tables(problem: Problem, grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    n, kinds = len(problem), np.array(grid.kinds, np.int32)
    places, lanes = np.zeros((n, 2), np.int32), np.zeros(len(kinds), np.int32)
    for axis in (X, Y):
        has_lane = kinds == Kind.BY_COLUMN + axis
        values = np.append(grid.along(axis), np.array(grid.lanes)[has_lane])
        numbers = np.unique(values, return_inverse=True)[1]
        places[:, axis], lanes[has_lane] = numbers[:n], numbers[n:]
    return places, np.column_stack([kinds, lanes])
