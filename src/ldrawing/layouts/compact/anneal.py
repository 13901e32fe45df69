"""Improvement by simulated annealing, in stages between which prices and page are adjusted.

Needs any placement of at most `MAX_CELLS`. Guarantees only that its result depends on nothing but
the problem and the seed, unless time runs out: overlaps may remain.
"""

import time
from typing import NamedTuple

import numpy as np

from ldrawing.layouts.compact._anneal import MAX_WINDOW_REACH, Annealer
from ldrawing.layouts.compact.goal import Goal, ink
from ldrawing.layouts.compact.legalize import legalized
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.layouts.compact.schedule import Schedule
from ldrawing.layouts.compact.walls import Walls
from ldrawing.model.graph import Indices
from ldrawing.plumbing.workers import WorkerPool

MAX_CELLS = 4_000_000
"""Of a page that is annealed. At 24 bytes each, a run stays under 100 MB."""
_ROOM = 6
"""Tracks around a small drawing into which it may grow in one stage: a short box, or three rows."""
_SMALL_HEIGHT = 40
"""Tracks: a screen at twice the text's size. The schedule's reaches are meant for such a page."""
_USABLE = 0.85
"""Of the time that is left; the rest is for legalizing."""
_FIRST_RELIEF, _RELIEF = 0.4, 0.2
"""From this share of the stages on, the page grows by this share of what its overlaps need. Earlier
overlaps are due to the heat, and legalizing takes far more room than annealing will."""


class Budget(NamedTuple):
    work: int
    """In the kernel's units, of about one cell visited."""
    seconds: float = float("inf")
    progress: float = 0
    """What all of it counts for in the pool's task."""

    def stages(self, cells: int) -> int:
        """Each begins by drawing the page, at 3 a cell, which is to take a tenth of its work.

        The walls need ten stages to find the page's shape, and beyond that the work is shared
        between more stages and longer ones.
        """
        return max(round(min((self.work / 90_000) ** 0.5, self.work / cells / 30, 100)), 10)


def anneal(
    problem: Problem,
    goal: Goal,
    at: Placement,
    schedule: Schedule,
    budget: Budget,
    seed: int,
    pool: WorkerPool,
    movers: Indices | None = None,
) -> Placement:
    """What comes out may still have overlaps. With `movers`, all other vertices stay put."""
    annealer, walls = Annealer(problem, seed % 2**64), Walls(problem, goal)
    moves_all = movers is None
    movers = np.arange(len(problem), dtype=np.int32) if movers is None else movers
    width, height = problem.size(at)
    stride = _stride(problem, at)
    near = np.array(schedule.reaches)
    reaches = np.concatenate([near, (near * stride).clip(max=MAX_WINDOW_REACH)]).astype(np.int32)
    room, start, stages = (
        round(_ROOM * stride / 2) * 2,
        time.monotonic(),
        budget.stages(width * height),
    )
    work, next_relief = budget.work // stages, 0
    for stage in range(stages):
        share = (stage + 1) / stages
        if moves_all and share > _FIRST_RELIEF and stage >= next_relief:
            crowded, at = problem.size(at), _relieved(problem, at)
            # New room takes some stages to be used, and a page that needs none can wait longer.
            next_relief = stage + (3 if problem.size(at) != crowded else 6)
        left, top, right, bottom = problem.bounds(at)
        at = at.moved(room - left, room - top // 2 * 2)  # An even shift keeps rows on the beat.
        size = right - left + 2 * room, bottom - top + 2 * room + 1
        eased = schedule.eased(goal.slack(right - left, bottom - top))
        # Walls harden as the drawing settles, until only the outermost boxes feel them.
        softness = (1 - 0.6 * share) * max(stride * (1 - share), 1)
        sides = walls.around(at, size, eased.pressure, softness)
        prices = eased.prices(problem, share, walls.too_wide, walls.force_down)
        heat, before = schedule.temperature(problem, share), time.monotonic()
        at = Placement(*annealer.run(at, prices, sides, heat, reaches, movers, work, pool.stop))
        pool.advance(budget.progress / stages)
        now = time.monotonic()
        if pool.stopped:
            break
        # Cool faster rather than be stopped while hot.
        time_left, time_needed = (
            start + _USABLE * budget.seconds - now,
            (now - before) * (stages - stage),
        )
        if time_needed > time_left:
            work = int(work * max(time_left / time_needed, 0.1))
    return at


def work_of_a_sweep(problem: Problem, at: Placement) -> float:
    """Roughly, to move every vertex once: its window's cells, and redrawing its lines."""
    return 1200 * len(problem) * (1 + _stride(problem, at) ** 2) + 12 * ink(problem, at)


def _stride(problem: Problem, at: Placement) -> float:
    """Moves look farther, and walls are softer, where the page is large and the lines are long."""
    width, height = problem.size(at)
    length = min(max(height, width / 2), 2 * ink(problem, at) / len(problem))
    return float(max(length / _SMALL_HEIGHT, 1) ** 0.6)


def compressed(problem: Problem, goal: Goal, at: Placement) -> Placement:
    """Scaled, overlaps and all, to the size that annealing can be expected to reach."""
    at = scaled = problem.at_origin(at)
    width, height = problem.size(at)
    # Boxes and lines never fill a page, hence the factors. Ink shrinks with it, hence the loop.
    for _ in range(4):
        area = 1.3 * problem.cells + 1.7 * ink(problem, scaled)
        down = min((area / goal.aspect(width, height)) ** 0.5, height)
        scaled = _scaled(at, min(area / down / width, 2), down / height)
    return scaled


def _relieved(problem: Problem, at: Placement) -> Placement:
    """With tracks put in evenly. Single moves cannot make room inside a crowded page."""
    size, legal = np.array(problem.size(at)), problem.size(legalized(problem, at))
    return _scaled(problem.at_origin(at), *(legal / size) ** _RELIEF)


def _scaled(at: Placement, across: float, down: float) -> Placement:
    left, row = (np.rint(part).astype(np.int32) for part in (at.left * across, at.row * down))
    return at.with_slots(left, row)
