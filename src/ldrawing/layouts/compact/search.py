"""Lays out a problem whole: constructs a legal placement, and anneals it in several runs."""

from functools import partial

from ldrawing.graph import Indices
from ldrawing.layouts.compact.anneal import Schedule, anneal
from ldrawing.layouts.compact.construct import construct
from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.legalize import legalized
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.workers import WorkerPool

_WORK = {"fast": 600_000, "normal": 6_000_000, "high": 60_000_000}
_MAX_CELLS = 1_000_000


def search(
    problem: Problem,
    goal: Goal,
    orders: tuple[Indices, Indices],
    effort: str,
    seed: int,
    pool: WorkerPool,
    share: float = 1,
) -> Placement:
    start = construct(problem, goal, *orders)
    width, height = problem.size(start)
    if width * height > _MAX_CELLS or pool.stopped:
        return start
    work = int(_WORK[effort] * min(len(problem), 300) * share)
    schedule = Schedule(stages=min(max(work // 2_000_000, 10), 100))

    def run(number: int) -> Placement:
        return legalized(
            problem,
            anneal(problem, goal, start, schedule, work, (seed << 8 | number) % 2**64, pool),
        )

    found = pool.run([partial(run, number) for number in range(2)])
    return min([start, *found], key=lambda at: goal.cost(problem, at))
