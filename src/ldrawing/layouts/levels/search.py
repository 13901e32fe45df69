"""Mends a first grid by annealing.

Needs grids whose groups are apart. Gives one that costs no more than the best of them, and whose
groups are apart too. Lines may still run through boxes.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ldrawing.layouts.levels.hierarchy import Hierarchy
from ldrawing.layouts.levels.prices import new_search
from ldrawing.layouts.levels.problem import Grid, Kind, Problem, X, Y
from ldrawing.model.lines import Size
from ldrawing.plumbing.workers import WorkerPool

MAX_LINES = 1500
"""A move is priced against every line, so a larger graph would get too few moves to gain."""
_HEATS = 260, 140
"""The mean rise in cost that the first moves may make. Runs alternate: the hotter finds new
shapes, and the cooler keeps the symmetry of its start."""
_MOVES_OF_A_RUN = 700
"""For each vertex. Beyond that, further runs gain more than longer ones."""
_MAX_RUNS = 8


def search(
    hierarchy: Hierarchy,
    starts: Sequence[Grid],
    page: Size,
    work: float,
    seed: int,
    pool: WorkerPool,
    movers: Sequence[int] | None = None,
) -> Grid:
    """`work` is in moves times the size of the problem. With `movers`, all others stay."""
    problem = hierarchy.problem
    if not 0 < len(problem.lines) <= MAX_LINES:
        return starts[0]
    moves = work / (len(problem) + len(problem.lines) + 20)
    wanted = _MOVES_OF_A_RUN * len(problem)
    runs = max(min(int(moves / wanted) // 2 * 2, _MAX_RUNS), 2, len(starts))
    moves = min(moves / runs, 4 * wanted) if movers is None else moves / runs
    free = [vertex for vertex in range(len(problem)) if vertex not in hierarchy.hubs]
    chosen = np.array(free if movers is None else movers, np.int32)

    def run(number: int) -> tuple[int, Grid]:
        places, ways = _tables(problem, starts[number % len(starts)])
        heat = _HEATS[(number + number // len(starts)) % 2]
        own_seed = (seed << 8 | number) % 2**64
        cost = new_search(hierarchy, page).anneal(
            places, ways, chosen, int(moves), heat, own_seed, movers is not None, pool.stop
        )
        pool.advance(work / runs)
        (columns, rows), (kinds, lanes) = places.T.tolist(), ways.T.tolist()
        return cost, Grid(columns, rows, list(map(Kind, kinds)), lanes)

    return min(pool.run([partial(run, number) for number in range(runs)]), key=lambda of: of[0])[1]


def _tables(problem: Problem, grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    n, kinds = len(problem), np.array(grid.kinds, np.int32)
    places, lanes = np.zeros((n, 2), np.int32), np.zeros(len(kinds), np.int32)
    for axis in (X, Y):
        has_lane = kinds == Kind.BY_COLUMN + axis
        values = np.append(grid.along(axis), np.array(grid.lanes)[has_lane])
        numbers = np.unique(values, return_inverse=True)[1]
        places[:, axis], lanes[has_lane] = numbers[:n], numbers[n:]
    return places, np.column_stack([kinds, lanes])
