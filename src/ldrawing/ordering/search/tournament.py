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
from ldrawing.model.graph import Indices
from ldrawing.ordering.bound import span_lower_bound
from ldrawing.ordering.level import Level, finest_level
from ldrawing.ordering.problem import Problem
from ldrawing.ordering.search.cycle import Cycle, sweeps_at, tapered
from ldrawing.plumbing.workers import WorkerPool


@dataclass(frozen=True)
class Effort:
    cycles: int
    """In all, for a problem of up to `_FULL_BULK`; beyond, they fall with the square root."""
    small_cycles: int
    """Likewise up to `_SMALL_BULK`, if that gives more: small problems cost next to nothing."""
    fewest_cycles: int
    sweeps: int


EFFORTS = {
    "fast": Effort(cycles=3, small_cycles=3, fewest_cycles=1, sweeps=4),
    "normal": Effort(cycles=16, small_cycles=36, fewest_cycles=2, sweeps=5),
    "high": Effort(cycles=192, small_cycles=288, fewest_cycles=8, sweeps=16),
}
_FULL_BULK = 20_000
_SMALL_BULK = 150
_CYCLES_PER_CANDIDATE = 12
_FIRST_HEAT = 4
_HEAT_PER_ROOT_OF_SPAN = 0.7
_MAX_HEAT_PER_SWEEP = 5
"""Cooling faster than this leaves disorder behind."""
_HEAT_FACTORS = (1 / 2, 1, 2)
_VERTICES_PER_REACH = 24
_WIDEST_REACH = (16, 512)
"""The limits of the reach with which a round begins."""


@dataclass(frozen=True)
class Candidate:
    order: Indices
    level: Level
    """The problem, numbered in that order."""
    span: int
    random: Random
    heat: float | None = None
    """None until its first cycle, which merges vertices wherever they stand."""

    def started(self, sweeps: int, pool: WorkerPool) -> "Candidate":
        """Short nets, as a tree has, want a cold search, and long ones a hot one."""
        order, span = Cycle(self.level.size, _FIRST_HEAT, sweeps).run(self.level, self.random, pool)
        mean_span = min(span, self.span) / max(int(self.level.weights.sum()), 1)
        return replace(self._with(order, span), heat=_HEAT_PER_ROOT_OF_SPAN * sqrt(mean_span))

    def refined(self, done: float, sweeps: int, pool: WorkerPool) -> "Candidate":
        """As `done` goes from 0 to 1, cycles go from moving large blocks to polishing."""
        assert self.heat is not None
        least, most = _WIDEST_REACH
        widest = min(max(self.level.size // _VERTICES_PER_REACH, least), most)
        reach = max(widest >> round(done * (widest.bit_length() - 2)), 2)
        hottest = _MAX_HEAT_PER_SWEEP * sweeps_at(self.level, sweeps)
        tried = min(self.heat * self.random.choice(_HEAT_FACTORS), hottest)
        cooling = 1 + 1.6 * done  # From twice the heat down to 0.3 of it.
        cycle = Cycle(reach, 2 * tried / (cooling * cooling), sweeps)
        order, span = cycle.run(self.level, self.random, pool)
        heat = sqrt(self.heat * tried) if span < self.span else self.heat
        return replace(self._with(order, span), heat=heat)

    def _with(self, order: Indices, span: int) -> "Candidate":
        """A cycle's result, unless that is worse."""
        if span > self.span:
            return self
        level = self.level.contract(places_in(order))
        return replace(self, order=self.order.take(order), level=level, span=span)


class _Search:
    def __init__(self, problem: Problem, effort: Effort, seed: int) -> None:
        level, order = finest_level(problem), np.arange(problem.size, dtype=np.int32)
        self.sweeps = effort.sweeps
        self.bound = span_lower_bound(problem.nets)
        cycles = max(
            tapered(effort.small_cycles, level.bulk, _SMALL_BULK),
            tapered(effort.cycles, level.bulk, _FULL_BULK),
            effort.fewest_cycles,
        )
        count = 1 << max((cycles // _CYCLES_PER_CANDIDATE).bit_length() - 1, 0)
        self.cycles_per_round = cycles // count.bit_length()
        self.work = cycles * effort.sweeps * level.bulk
        span = problem.nets.total_span(order)
        self.candidates = [
            Candidate(order, level, span, Random(seed << 16 | number)) for number in range(count)
        ]
        self.best = self.candidates[0]

    def improve(self, candidate: Candidate, pool: WorkerPool) -> Candidate:
        cycles = max(self.cycles_per_round // len(self.candidates), 1)
        if candidate.heat is None and not self._is_finished(candidate, pool):
            candidate, cycles = candidate.started(self.sweeps, pool), cycles - 1
        for number in range(cycles):
            if self._is_finished(candidate, pool):
                break
            done = number / (cycles - 1) if cycles > 1 else 0.5
            candidate = candidate.refined(done, self.sweeps, pool)
        return candidate

    def _is_finished(self, candidate: Candidate, pool: WorkerPool) -> bool:
        return pool.stopped or candidate.span == self.bound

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
