"""The search: candidate orders improve by multilevel cycles, and each round drops the worse half.

The amount of work depends on the problem's size alone, never on the clock.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import sqrt
from random import Random

import numpy as np

from ldrawing.algorithms.arrays import places_in
from ldrawing.graph import Indices
from ldrawing.ordering.bound import span_lower_bound
from ldrawing.ordering.level import Level, finest_level
from ldrawing.ordering.problem import Problem
from ldrawing.ordering.search.cycle import Cycle, tapered
from ldrawing.workers import WorkerPool


@dataclass(frozen=True)
class Effort:
    cycles: int
    """In all, for a problem of up to `_FULL_BULK`; beyond, they fall with the square root."""
    fewest_cycles: int
    sweeps: int


EFFORTS = {
    "fast": Effort(cycles=2, fewest_cycles=1, sweeps=5),
    "normal": Effort(cycles=16, fewest_cycles=1, sweeps=12),
    "high": Effort(cycles=144, fewest_cycles=8, sweeps=24),
}
_FULL_BULK = 3000
_HEAT_FACTORS = (1 / 3, 1 / 2, 1, 2, 3)
_REACHES = (2, 3, 5, 8, 16)
_CYCLES_PER_CANDIDATE = 6


@dataclass(frozen=True)
class Candidate:
    order: Indices
    level: Level
    """The problem, numbered in that order."""
    span: int
    random: Random
    heat: float = 1.0
    fresh: bool = True

    def next_cycle(self, sweeps: int) -> Cycle:
        if self.fresh:
            return Cycle(self.level.size, self.heat, sweeps)
        reach, factor = self.random.choice(_REACHES), self.random.choice(_HEAT_FACTORS)
        return Cycle(reach, self.heat * factor, sweeps)


class _Search:
    def __init__(self, problem: Problem, effort: Effort, seed: int) -> None:
        level, order = finest_level(problem), np.arange(problem.size, dtype=np.int32)
        self.sweeps = effort.sweeps
        self.bound = span_lower_bound(problem.nets)
        cycles = max(tapered(effort.cycles, level.bulk, _FULL_BULK), effort.fewest_cycles)
        count = 1 << max((cycles // _CYCLES_PER_CANDIDATE).bit_length() - 1, 0)
        self.cycles_per_round = cycles // count.bit_length()
        self.work = cycles * effort.sweeps * level.bulk
        span = problem.nets.total_span(order)
        self.candidates = [
            Candidate(order, level, span, Random(seed << 16 | number)) for number in range(count)
        ]
        self.best = self.candidates[0]

    def improve(self, candidate: Candidate, pool: WorkerPool) -> Candidate:
        for _ in range(max(self.cycles_per_round // len(self.candidates), 1)):
            if pool.stopped or candidate.span == self.bound:
                break
            cycle = candidate.next_cycle(self.sweeps)
            order, span = cycle.run(candidate.level, candidate.random, pool)
            if span < candidate.span:
                candidate = replace(candidate, heat=sqrt(candidate.heat * cycle.heat))
            if span <= candidate.span:
                level = candidate.level.contract(places_in(order))
                candidate = replace(
                    candidate, order=candidate.order.take(order), level=level, span=span
                )
            candidate = replace(candidate, fresh=False)
        return candidate

    def end_round(self, candidates: list[Candidate]) -> None:
        candidates.sort(key=lambda candidate: candidate.span)
        self.best, self.candidates = candidates[0], candidates[: len(candidates) // 2]


def search(problems: Sequence[Problem], effort: str, seed: int, pool: WorkerPool) -> list[Indices]:
    """A good order for each problem."""
    searches = pool.run([partial(_Search, each, EFFORTS[effort], seed) for each in problems])
    pool.begin("Searching for less ink", sum(each.work for each in searches))
    while running := [each for each in searches if each.candidates]:
        jobs = [
            partial(each.improve, candidate, pool)
            for each in running
            for candidate in each.candidates
        ]
        improved = iter(pool.run(jobs))
        for each in running:
            each.end_round([next(improved) for _ in each.candidates])
    pool.finish()
    return [each.best.order for each in searches]
