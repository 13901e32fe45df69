"""One multilevel cycle: merge vertices level by level, then anneal each level on the way back."""

from dataclasses import dataclass
from math import isqrt
from random import Random

import numpy as np

from ldrawing.algorithms.arrays import places_in
from ldrawing.model.graph import Indices
from ldrawing.ordering.level import Level
from ldrawing.ordering.search._anneal import Annealer
from ldrawing.ordering.search._cluster import cluster
from ldrawing.plumbing.workers import WorkerPool

_COARSEST = 6
_STALLED = 0.02
"""Coarsening ends when a step merges less than this share, which only constraints can cause."""
_FULL_SIZE = 20_000
"""Larger levels get fewer sweeps: each costs more for every vertex, and gains less."""
_MIN_SWEEPS = 3
"""With fewer, a level has no time to cool."""


def tapered(work: int, size: int, full_size: int) -> int:
    """All the work up to `full_size`; beyond, it falls with the square root of the size."""
    return work * isqrt(full_size) // isqrt(max(size, full_size))


def sweeps_at(level: Level, sweeps: int) -> int:
    return max(tapered(sweeps, level.size, _FULL_SIZE), _MIN_SWEEPS)


@dataclass(frozen=True)
class Cycle:
    reach: int
    """How far apart in the current order two vertices may stand and still merge."""
    heat: float
    """At 1, a vertex readily pays what one step to the side would cost an average one."""
    sweeps: int

    def run(self, level: Level, random: Random, pool: WorkerPool) -> tuple[Indices, int]:
        """A new order of the level's vertices, and its total span."""
        levels, clusterings = self._coarsen(level, random, pool)
        work_per_vertex = self.work(level) / sum(each.size for each in levels)
        order = np.arange(levels[-1].size, dtype=np.int32)
        while True:
            current = levels.pop()
            if not (pool.stopped and levels):
                annealer = Annealer(current, order, random.getrandbits(64))
                width, weight = level.size / current.size, int(current.weights.sum()) / current.size
                sweeps = sweeps_at(current, self.sweeps)
                annealer.anneal(self.heat * width * weight, sweeps, pool.stop)
                order = annealer.order()
                pool.advance(work_per_vertex * current.size)
            if not levels:
                return order, annealer.total_span()
            places = places_in(order).take(clusterings.pop())
            order = np.argsort(places, kind="stable").astype(np.int32)

    def work(self, level: Level) -> int:
        return self.sweeps * level.bulk

    def _coarsen(
        self, level: Level, random: Random, pool: WorkerPool
    ) -> tuple[list[Level], list[Indices]]:
        levels, clusterings = [level], []
        while level.size > _COARSEST and not pool.stopped:
            clusters = cluster(level, self.reach, random.getrandbits(64))
            if clusters.max() + 1 > level.size * (1 - _STALLED):
                break
            level = level.contract(clusters)
            levels.append(level)
            clusterings.append(clusters)
        return levels, clusterings
