"""Simulated annealing on a page whose walls press inward.

The amount of work depends on the problem alone, and on the clock only under a time limit.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.graph import Indices
from ldrawing.layouts.compact._anneal import Annealer
from ldrawing.layouts.compact.goal import Goal, ink
from ldrawing.layouts.compact.problem import Mask, Placement, Problem
from ldrawing.workers import WorkerPool

UNIT = 16
"""The price of one cell of line."""
_ROOM = 6
"""Tracks around the drawing into which it may grow in one stage."""


class Prices(NamedTuple):
    ink: int
    crossing: int
    overlap: int
    upward: int
    aligned: int
    offbeat: int
    leftward: int
    frame: int


@dataclass(frozen=True)
class Schedule:
    stages: int = 100
    hot: float = 20
    cold: float = 1
    soft: float = 6
    hard: float = 40
    crossing: float = 6
    upward: float = 6
    aligned: float = 1.5
    offbeat: float = 0.5
    leftward: float = 0.5
    frame: float = 2
    pressure: float = 1.5
    finish: float = 0.1
    softness: float = 1
    reaches: tuple[tuple[int, int], ...] = ((6, 4), (16, 2), (3, 10))


def anneal(
    problem: Problem,
    goal: Goal,
    at: Placement,
    schedule: Schedule,
    work: int,
    seed: int,
    pool: WorkerPool,
    movers: Indices | None = None,
) -> Placement:
    s = schedule
    annealer = Annealer(problem, seed)
    movers = np.arange(len(problem), dtype=np.int32) if movers is None else movers
    reaches = np.array(s.reaches, dtype=np.int32)
    lean = 0.0
    for stage in range(s.stages):
        share = (stage + 1) / s.stages
        late = max(share - 1 + s.finish, 0) / s.finish
        temperature = s.hot * (s.cold / s.hot) ** share * (1 - late)
        overlap = s.soft * (s.hard / s.soft) ** share * 10**late
        prices = (1, s.crossing, overlap, s.upward, s.aligned, s.offbeat, s.leftward, s.frame)
        left, top, right, bottom = problem.bounds(at)
        # An even shift keeps boxes on the beat.
        at = at.moved(_ROOM - left, _ROOM - top // 2 * 2)
        width, height = right - left, bottom - top
        ratio = goal.excess_width(width, height)
        lean = min(max(lean + 2 * np.log(ratio), -3), 3)
        across = 1 / (1 + np.exp(-lean - 4 * np.log(ratio)))
        energy = s.pressure * UNIT * (ink(problem, at) + 4 * len(problem))
        fx, fy = (
            energy * across / (width + goal.taken_across),
            energy * (1 - across) / (height + goal.taken_down),
        )
        feet = problem.footprints(at)
        xs, ys = np.arange(width + 2 * _ROOM + 1), np.arange(height + 2 * _ROOM + 2)
        softness = s.softness * (1 - 0.6 * share)
        walls = [
            _wall(-xs, -feet.left, fx, softness),
            _wall(-ys, -feet.top, fy, softness),
            _wall(xs, feet.right, fx, softness),
            _wall(ys, feet.bottom, fy, softness),
        ]
        at = Placement(
            *annealer.run(
                at,
                Prices(*(round(UNIT * price) for price in prices)),
                walls,
                round(UNIT * temperature),
                reaches,
                movers,
                work // s.stages,
                pool.stop,
            )
        )
    return at


def settle(
    problem: Problem, goal: Goal, at: Placement, placed: Mask, seed: int, pool: WorkerPool
) -> Placement:
    """Finds places for the vertices that have none, and leaves the others where they are."""
    movers = np.flatnonzero(~placed).astype(np.int32)
    at = _near_neighbors(problem, at, placed)
    schedule = Schedule(stages=12, hot=8, soft=15, pressure=0.3, reaches=((40, 30),))
    work = 400_000 * min(len(movers), 500)
    return pool.run([lambda: anneal(problem, goal, at, schedule, work, seed, pool, movers)])[0]


def _near_neighbors(problem: Problem, at: Placement, placed: Mask) -> Placement:
    first, second = problem.spacing[:2]
    tails, heads = np.concatenate([first, second]), np.concatenate([second, first])
    left, row, placed = at.left.copy(), at.row.copy(), placed.copy()
    left[~placed], row[~placed] = np.median(left[placed]), np.median(row[placed])
    for _ in range(10):
        arcs = placed[tails] & ~placed[heads]
        left[heads[arcs]], row[heads[arcs]] = left[tails[arcs]], row[tails[arcs]]
        placed[heads[arcs]] = True
    return Placement(left, at.column - at.left + left, row)


def _wall(tracks: NDArray[np.int64], sides: Indices, force: float, softness: float) -> Indices:
    """What one more vertex on each track would add to a soft maximum of the sides, times force."""
    outermost = sides.max()
    wall = outermost + softness * np.log(np.exp((sides - outermost) / softness).sum())
    return np.asarray(force * softness * np.logaddexp(0, (tracks - wall) / softness), np.int32)
