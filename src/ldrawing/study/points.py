"""L-drawings whose vertices are points of a unit grid, and may share its lines."""

from typing import NamedTuple

import numpy as np

from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.legalize import squeezed
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.layouts.compact.schedule import Schedule
from ldrawing.layouts.compact.search import search
from ldrawing.model.drawing import Drawing, line_extents
from ldrawing.model.graph import Arcs, Indices
from ldrawing.model.page import parse_page
from ldrawing.plumbing.workers import WorkerPool

_INK_ONLY = Schedule(near=0, aligned=0, offbeat=0, leftward=0, crossing=0)


class Points(NamedTuple):
    """Coordinates from 1, by vertex. Every line of the grid holds a vertex."""

    x: Indices
    y: Indices

    @property
    def area(self) -> int:
        """In grid points, of which a plain drawing has n times n."""
        return int(self.x.max()) * int(self.y.max())

    def ink(self, arcs: Arcs) -> int:
        rows = line_extents(self.x, arcs.targets, arcs.sources)
        return rows.length + line_extents(self.y, arcs.sources, arcs.targets).length


def merged(plain: Drawing) -> Points:
    """The plain drawing, with neighbouring grid lines joined wherever that is unambiguous."""
    ties = plain.x, plain.y
    return _points(squeezed(_problem(plain), Placement(plain.x, plain.x, plain.y), kept=ties))


def searched(plain: Drawing, seed: int, effort: str) -> Points:
    """What the search for compact drawings finds, starting from the order of the plain rows."""
    problem, square = _problem(plain), Goal(parse_page("1:1"), 0, 0)
    at = search(problem, square, plain.y, effort, seed, WorkerPool(1, None), schedule=_INK_ONLY)
    return _points(at)


def _problem(plain: Drawing) -> Problem:
    n, arcs = len(plain.graph), plain.graph.arcs
    by_vertex, by_arc = np.zeros(n, np.int32), np.zeros(len(arcs), np.int32)
    return Problem(
        width=by_vertex + 1,
        up=by_vertex,
        down=by_vertex,
        first_port=by_vertex,
        last_port=by_vertex,
        group=by_vertex - 1,
        is_title=np.zeros(n, np.bool_),
        sources=arcs.sources,
        targets=arcs.targets,
        label_width=by_arc,
        label_height=by_arc,
        downward=np.zeros(len(arcs), np.bool_),
        flow=False,
        parents=np.zeros(0, np.int32),
        clearance=0,
    )


def _points(at: Placement) -> Points:
    """Lines of the grid that hold no vertex are dropped."""
    x, y = (np.unique(axis, return_inverse=True)[1].astype(np.int32) + 1 for axis in at[1:])
    return Points(x, y)
