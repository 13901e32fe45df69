"""Runs the phases for each component, and puts the results on the page."""

from collections.abc import Sequence
from operator import attrgetter

import numpy as np

from ldrawing.layouts.directions import DIRECTIONS
from ldrawing.layouts.levels import stable
from ldrawing.layouts.levels.assembly import drawing_of
from ldrawing.layouts.levels.checking import unchanged
from ldrawing.layouts.levels.components import Component, split
from ldrawing.layouts.levels.coordinates import Spacing, place
from ldrawing.layouts.levels.fitting import Room, best_on_page, rooms_on, spacing_for, with_lists
from ldrawing.layouts.levels.hierarchy import DOWN, UP, Hierarchy
from ldrawing.layouts.levels.legalize import legalized
from ldrawing.layouts.levels.packing import pack
from ldrawing.layouts.levels.placed import Placed
from ldrawing.layouts.levels.problem import Grid, Problem
from ldrawing.layouts.levels.ranking import rank, stacked
from ldrawing.layouts.levels.search import Budget, is_searched, search
from ldrawing.layouts.levels.start import start
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Indices
from ldrawing.model.lines import Parts, Size
from ldrawing.model.page import parse_page
from ldrawing.model.routes import Point
from ldrawing.plumbing.workers import WorkerPool

DEFAULT_PAGE = "1:1"
"""Diagrams stand in columns of text, which are about as wide as a screen is high."""

_EFFORTS = {"fast": 0.15, "normal": 1, "high": 8}
_SWEEPS = 3
_MAX_ROOMY = 300
"""Vertices. More never fit a page with ample text, so the roomy spacing is not even tried."""

_Solved = tuple[Hierarchy, Grid]


def lay_out(
    graph: Graph, parts: Parts, options: LayoutOptions, rankdir: str, was: Indices | None = None
) -> Drawing:
    """With `was`, each vertex's number in the drawing `options.like` or -1, its order is kept."""
    pool, page = WorkerPool(options.threads, options.time_limit), options.page or DEFAULT_PAGE
    direction = DIRECTIONS[rankdir]
    same = None if was is None else unchanged(graph, parts, options.like, was, page, rankdir)
    if same and _is_copy(graph, options.like.graph):
        return same
    room, most = rooms_on(parse_page(page), parts.notes_height, direction)
    components = list(split(graph, parts, direction))
    if not components:
        return drawing_of(graph, parts, [], page, rankdir)
    old = None if was is None else stable.Saved(options.like, was)
    kept = [old is not None and old.suits(component) for component in components]
    if same and all(kept):
        return same
    pool.begin("Finding levels", 1)
    known: dict[Problem, _Solved] = {}
    solved = []
    for component, is_kept in zip(components, kept, strict=True):
        problem = component.problem
        share = len(problem.lines) / max(len(parts.lines), 1)
        budget = Budget(_EFFORTS[options.effort], share, options.seed, pool)
        if old and is_kept:
            solved.append(old.continued(component, room, budget))
        else:
            if problem not in known:
                known[problem] = _fresh(with_lists(problem, rank(problem), most), room, budget)
            solved.append(known[problem])
    if old:
        components, solved = old.in_order(components, solved)
    size = room.width * 10, room.height * 10
    if len(graph) <= _MAX_ROOMY:
        pieces, size = _packed(components, solved, spacing_for(None, room, direction), room)
    if room.excess(size) > 1:
        pieces, _ = _packed(components, solved, spacing_for(size, room, direction), room)
    pool.finish()
    return drawing_of(graph, parts, pieces, page, rankdir)


def _is_copy(graph: Graph, old: Graph) -> bool:
    """Even a hint that the old drawing could not keep is then no reason to move anything."""
    parts = attrgetter("ids", "attributes", "vertex_attributes", "edge_attributes")
    return parts(graph) == parts(old) and np.array_equal(graph.targets, old.targets)


def _fresh(hierarchy: Hierarchy, room: Room, budget: Budget) -> _Solved:
    problem = hierarchy.problem
    if hierarchy.tree_way is not None:
        return hierarchy, legalized(problem, start(hierarchy, hierarchy.tree_way))
    if not is_searched(problem):
        return hierarchy, legalized(problem, start(hierarchy, DOWN, _SWEEPS))
    starts = [start(hierarchy, way, sweeps) for sweeps in (0, _SWEEPS) for way in (DOWN, UP)]
    # The search rarely moves a whole group past another.
    if ranks := stacked(problem, hierarchy.ranks):
        starts[-1] = start(Hierarchy(problem, ranks, hierarchy.listed), DOWN)
    return hierarchy, best_on_page(hierarchy, search(hierarchy, starts, room, budget), room)


def _packed(
    components: Sequence[Component], solved: Sequence[_Solved], spacing: Spacing, room: Room
) -> tuple[list[tuple[Component, Placed, Point]], Size]:
    distinct = {id(own): own for own in solved}
    placed = {key: place(*own, spacing) for key, own in distinct.items()}
    bounds = {key: own.bounds() for key, own in placed.items()}
    keys = list(map(id, solved))
    sizes = [
        (right - left, bottom - top) for left, top, right, bottom in map(bounds.__getitem__, keys)
    ]
    corners, size = pack(sizes, 2 * spacing.margin[0] + 8, room.excess)
    pieces = [
        (component, placed[key], (x - bounds[key][0], y - bounds[key][1]))
        for component, key, (x, y) in zip(components, keys, corners, strict=True)
    ]
    return pieces, size
