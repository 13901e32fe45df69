"""Placement of one part: constructs one, anneals it several times, and keeps the best.

Needs an order of the vertices in which most arcs run forward. Guarantees a legal placement, which
the `Goal` rates no worse than the constructed one.
"""

from functools import partial

from ldrawing.layouts.compact.anneal import MAX_CELLS, Budget, anneal, compressed, work_of_a_sweep
from ldrawing.layouts.compact.construct import construct
from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.interleave import interleaved
from ldrawing.layouts.compact.legalize import legalized, squeezed
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.layouts.compact.schedule import Schedule
from ldrawing.model.graph import Indices
from ldrawing.plumbing.workers import WorkerPool

_EFFORTS = {"fast": 0.12, "normal": 1, "high": 8}
"""Factors of the work. Gains shrink as it grows, so smaller steps would hardly show."""
_WORK_OF_A_RUN = 4_000_000
"""For each vertex. A small graph gains more from further runs than from longer ones."""
_FEW, _MAX_PAIRS_OF_RUNS = 30, 3
"""Up to so many vertices, the allowance pays for more than one such run, but never for many. Runs
come in pairs to use two cores, and their number is fixed so that more cores change nothing."""
_MIN_WORK = 1_500_000
"""Less is not worth the stages' fixed cost in Python, which every small part would pay."""
_MIN_SWEEPS = 30
"""Three moves of each vertex in each of the fewest stages. Fewer cannot undo the first overlaps."""
_MIN_GAIN_OF_SQUEEZING = 1.04
"""Half a pixel of 13-pixel text; nobody would see less."""
_LARGE, _PLAIN_PITCH = 100, 1.5
"""Beyond so many vertices, annealing must beat the plain drawing, with these tracks for each."""


def search(
    problem: Problem,
    goal: Goal,
    ranks: Indices,
    effort: str,
    seed: int,
    pool: WorkerPool,
    share: float = 1,
    schedule: Schedule = Schedule(),  # noqa: B008
) -> Placement:
    """`ranks` orders the vertices, best as the flow style does. The problem is this share of the
    whole graph, and gets as much of the work and of the pool's task."""
    n, legal = len(problem), construct(problem, goal, ranks)
    if n <= 2 and not len(problem.parents):
        pool.advance(share)
        return legal
    work = int(_EFFORTS[effort] * min(_allowance(n), _allowance(n / share) * share))
    start = compressed(problem, goal, legal)
    width, height = problem.size(start)
    sweep = work_of_a_sweep(problem, start)
    if work < max(_MIN_WORK, _MIN_SWEEPS * sweep) or width * height > MAX_CELLS or pool.stopped:
        pool.advance(share)
        return _without_annealing(problem, goal, ranks, legal)

    pairs = int(work / max(_EFFORTS[effort], 1) / (_WORK_OF_A_RUN * n) + 0.5) if n <= _FEW else 1
    pairs = min(max(pairs, 1), _MAX_PAIRS_OF_RUNS)
    seconds = pool.seconds_left * share / pairs
    budget = Budget(work // pairs, seconds, share / (2 * pairs))

    def run(number: int) -> Placement:
        at = anneal(problem, goal, start, schedule, budget, seed << 8 | number, pool)
        return _tightened(problem, goal, legalized(problem, at))

    found = pool.run([partial(run, number) for number in range(2 * pairs)])
    if pool.stopped:
        legal = _without_annealing(problem, goal, ranks, legal)
    slack = max(goal.slack(*problem.size(at)) for at in found)
    best = min([legal, *found], key=lambda at: goal.cost(problem, at, slack))
    plain = _PLAIN_PITCH * n
    if n > _LARGE and goal.scale(*problem.size(best)) > goal.scale(plain, plain):
        return _without_annealing(problem, goal, ranks, best)
    return best


def _without_annealing(
    problem: Problem, goal: Goal, ranks: Indices, folded: Placement
) -> Placement:
    """Folding suits short lines, and interleaving long ones."""
    if len(problem) <= _FEW:
        return folded
    return min(folded, *interleaved(problem, ranks), key=lambda at: goal.scale(*problem.size(at)))


def _tightened(problem: Problem, goal: Goal, at: Placement) -> Placement:
    """Squeezing spoils alignment, so it must gain much. It does on large pages."""
    if goal.slack(*problem.size(at)):
        return at
    tight = squeezed(problem, at)
    gain = goal.scale(*problem.size(at)) / goal.scale(*problem.size(tight))
    return tight if gain > _MIN_GAIN_OF_SQUEEZING else at


def _allowance(vertices: float) -> float:
    """The work that one core does at normal effort, in which a second is about 600 million.

    It is meant to keep the command under a second up to 100 vertices, and under three beyond.
    """
    if vertices <= 100:
        return min(200_000 * vertices**2 + 4_000_000 * vertices, 2e8 + 2.5e6 * vertices)
    return min(4.5e8 * (vertices / 100) ** 2, 1.5e9)
