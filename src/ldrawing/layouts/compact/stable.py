"""Incremental layout: a compact drawing like a saved one.

Needs a vertex that both have. Guarantees a legal placement in which such vertices keep their order
on both axes, as far as groups and forced arcs allow, and move only to make room.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from ldrawing.layouts.compact import grid
from ldrawing.layouts.compact.anneal import MAX_CELLS, Budget, anneal
from ldrawing.layouts.compact.construct import spread_out, with_titles
from ldrawing.layouts.compact.direction import arcs_in_order, with_needless_cuts_undone
from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.legalize import Ranks, legalized, squeezed
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.layouts.compact.schedule import Schedule
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Indices
from ldrawing.model.page import DEFAULT_PAGE, parse_page
from ldrawing.model.pixels import PITCH, Sizes
from ldrawing.plumbing.errors import warn
from ldrawing.plumbing.workers import WorkerPool
from ldrawing.views.cycles import kept_arcs
from ldrawing.views.parts import Mask

_SETTLING = Schedule(hot=10, soft=15, pressure=0.5, reaches=((40, 30), (12, 8)))
"""Cool and gentle, as the page is given; far-sighted, as a free place may be anywhere on it."""
_WORK_OF_A_NEWCOMER, _MAX_NEWCOMERS = 2_000_000, 500
"""Some hundred moves for each, and for all at most what a new layout of a large graph takes."""
_MIN_IN_ORDER = 0.98
"""The share of pairs that must keep their order for an arc to be turned downward: as if one vertex
in a hundred had crossed the whole page."""
_SPARSE = 0.8
"""If a smaller share of the old vertices is left, the holes are closed. That moves everything,
which a few holes are not worth."""
_SAVED_DIRECTION = 1e3
"""The cost of cutting an arc that ran down, over any other's, which makes it the last resort."""


def lay_out(graph: Graph, sizes: Sizes, options: LayoutOptions, was: Indices) -> Drawing:
    """`was` gives each vertex's number in the drawing `options.like`, or -1. Some have one."""
    old: Drawing = options.like
    survives = was >= 0
    in_order = arcs_in_order(graph, old.y[was] * survives)
    place = partial(_placed, graph, sizes, options, was)
    if options.style != "flow":
        return place(in_order)
    if old.style != "flow":
        return place(kept_arcs(graph, np.where(in_order, _SAVED_DIRECTION, 1)))
    if _has_the_same_arcs(graph, old.graph, was):
        return place(in_order)
    downward = with_needless_cuts_undone(graph, in_order)
    drawing, turned = place(downward), np.count_nonzero(downward & ~in_order)
    if not turned or _share_in_order(old.y[was[survives]], drawing.y[survives]) >= _MIN_IN_ORDER:
        return drawing
    warn(f"keeping the saved order turns arcs upward that need not be cut ({turned:,} of them)")
    return place(in_order)


def _placed(
    graph: Graph, sizes: Sizes, options: LayoutOptions, was: Indices, downward: Mask
) -> Drawing:
    old: Drawing = options.like
    page = options.page or (old.boxes.page if old.boxes else DEFAULT_PAGE)
    problem = grid.problem_of(graph, sizes, downward, options.style == "flow")
    # New vertices come last among those that they share a track with.
    x, y = (np.where(was >= 0, axis[was], len(old.graph) + 1) for axis in (old.x, old.y))
    kept = _titles_last(problem, x, y)
    if old.boxes is None:
        at = spread_out(problem, with_titles(problem, x), with_titles(problem, y))
        placed = np.pad(was >= 0, (0, len(problem) - len(graph)), constant_values=True)
        at = squeezed(problem, at, kept=kept)
    else:
        problem, at, placed = _carried_over(graph, sizes, problem, old, was)
    if not placed.all():
        pool = WorkerPool(options.threads, options.time_limit)
        at = _with_newcomers(problem, Goal(parse_page(page)), at, placed, options.seed, pool)
    at = legalized(problem, at, kept)
    if np.count_nonzero(was >= 0) < _SPARSE * len(old.graph):
        at = squeezed(problem, at, kept=kept)
    return grid.drawing_of(graph, sizes, problem, at, page, kept)


def refitted(drawing: Drawing, sizes: Sizes) -> Drawing:
    """The compact drawing with room for parts of these sizes; as it was, if they fit."""
    graph = drawing.graph
    if drawing.boxes is None or not len(graph):
        return drawing
    problem = grid.problem_of(graph, sizes, np.zeros(len(graph.arcs), np.bool_), flow=False)
    vertices = np.arange(len(graph), dtype=np.int32)
    problem, at, _ = _carried_over(graph, sizes, problem, drawing, vertices)
    kept = _titles_last(problem, drawing.x, drawing.y)
    at = legalized(problem, at, kept)
    fitted = grid.drawing_of(graph, sizes, problem, at, drawing.boxes.page, kept)
    return replace(fitted, style=drawing.style, method=drawing.method)


def _titles_last(problem: Problem, x: Indices, y: Indices) -> Ranks:
    titles = 0, len(problem) - len(x)
    return np.pad(x, titles, "maximum"), np.pad(y, titles, "maximum")


def _with_newcomers(
    problem: Problem, goal: Goal, at: Placement, placed: Mask, seed: int, pool: WorkerPool
) -> Placement:
    """Finds places for the vertices that have none, and leaves the others where they are."""
    movers, start = np.flatnonzero(~placed).astype(np.int32), _near_neighbors(problem, at, placed)
    width, height = problem.size(start)
    if width * height > MAX_CELLS:
        return start
    budget = Budget(_WORK_OF_A_NEWCOMER * min(len(movers), _MAX_NEWCOMERS), pool.seconds_left)
    [at] = pool.run([lambda: anneal(problem, goal, start, _SETTLING, budget, seed, pool, movers)])
    return at


def _near_neighbors(problem: Problem, at: Placement, placed: Mask) -> Placement:
    first, second = problem.spacing[:2]
    tails, heads = np.concatenate([first, second]), np.concatenate([second, first])
    left, row, placed = at.left.copy(), at.row.copy(), placed.copy()
    left[~placed], row[~placed] = np.median(left[placed]), np.median(row[placed])
    for _ in range(10):  # Newcomers further from any old vertex start in the middle.
        arcs = placed[tails] & ~placed[heads]
        left[heads[arcs]], row[heads[arcs]] = left[tails[arcs]], row[tails[arcs]]
        placed[heads[arcs]] = True
    return at.with_slots(left, row)


def _has_the_same_arcs(graph: Graph, old: Graph, was: Indices) -> bool:
    tails, heads = was[graph.arcs.sources], was[graph.arcs.targets]
    old_arcs = old.arcs.sources.astype(np.int64) << 32 | old.arcs.targets
    return np.array_equal(np.sort(tails.astype(np.int64) << 32 | heads), old_arcs)


def _share_in_order(before: Indices, after: Indices) -> float:
    """Of all pairs."""
    ranks = after[np.argsort(before)]
    swapped = sum(np.count_nonzero(ranks[:at] > rank) for at, rank in enumerate(ranks.tolist()))
    return float(1 - swapped / max(len(ranks) * (len(ranks) - 1) / 2, 1))


def _carried_over(
    graph: Graph, sizes: Sizes, problem: Problem, old: Drawing, was: Indices
) -> tuple[Problem, Placement, Mask]:
    """The old places, and who has one. Boxes that were widened stay so."""
    assert old.boxes is not None
    before, title_left, title_row = grid.tracks_of(old.boxes)
    n, survives = len(graph), was >= 0
    box = grid.box_tracks(sizes, problem)
    extra = (old.boxes.width[was] // PITCH - box).clip(min=0) * (survives & sizes.may_widen)
    extra = np.pad(extra, (0, len(problem) - n)).astype(np.int32)
    problem = replace(problem, width=problem.width + extra, last_port=problem.last_port + extra)

    old_groups = {group.id: at for at, group in enumerate(old.graph.groups)}
    same = graph.groups is old.graph.groups
    groups = grid.groups_of_titles(graph, problem).tolist()
    were = np.array(
        [group if same else old_groups.get(graph.groups[group].id, -1) for group in groups],
        dtype=np.int32,
    )
    were = np.where(np.append(old.boxes.frames[:, 2], 0)[were] > 0, were, -1)
    left = np.concatenate([before.left[was], np.append(title_left, 0)[were]]).astype(np.int32)
    row = np.concatenate([before.row[was], np.append(title_row, 0)[were]]).astype(np.int32)
    port = np.pad((before.column - before.left)[was], (0, len(were)))
    column = (left + port.clip(problem.first_port, problem.last_port)).astype(np.int32)
    return problem, Placement(left, column, row), np.concatenate([survives, were >= 0])
