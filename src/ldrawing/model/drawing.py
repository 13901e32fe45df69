"""An L-drawing: a column and a row for each vertex of a graph, and what that costs."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ldrawing.model.graph import Graph, Group, Indices
from ldrawing.model.pixels import Boxes
from ldrawing.model.routes import count_crossings
from ldrawing.plumbing.errors import InconsistencyError

STYLES = ("free", "diagonal", "flow", "levels")
FORMAT_VERSION = 2
"""The newest of the saved drawing. Only one with levels needs it; the others have version 1."""


class Ink(NamedTuple):
    """The length of a drawing's lines in grid units. Where arcs share a line, it counts once.

    Attributes
    ----------
    x, y, total
        The horizontal length, the vertical length, and their sum.

    Examples
    --------
    >>> ldrawing.layout([("a", "b"), ("b", "c")]).ink
    Ink(x=2, y=2, total=4)
    """

    x: int
    y: int
    total: int


class Extents(NamedTuple):
    """How far each vertex's line reaches along one axis.

    Attributes
    ----------
    first, last
        Arrays of the least and the greatest coordinate, by vertex number.

    Examples
    --------
    >>> columns = ldrawing.layout([("a", "b")], style="flow").columns
    >>> columns.first.tolist(), columns.last.tolist(), columns.length
    ([1, 2], [2, 2], 1)
    """

    first: Indices
    last: Indices

    @property
    def length(self) -> int:
        """The sum of the lines' lengths."""
        return int((self.last - self.first).sum(dtype=np.int64))


def line_extents(coordinates: Indices, owners: Indices, others: Indices) -> Extents:
    """Each vertex's line runs from itself to the farthest `others` of the arcs it owns."""
    first, last = coordinates.copy(), coordinates.copy()
    np.minimum.at(first, owners, coordinates[others])
    np.maximum.at(last, owners, coordinates[others])
    return Extents(first, last)


@dataclass(frozen=True, eq=False, repr=False)
class Drawing:
    """A graph with a column and a row for each vertex, as `ldrawing.layout` returns it.

    An arc leaves its source along the source's column and enters its target along the target's row.
    Make one yourself to measure or draw orders of your own.

    Parameters
    ----------
    graph
        What is drawn.
    x, y
        The column and the row of each vertex, by vertex number. Each is a permutation of 1..n,
        and y grows downward.
    optimal
        Whether the ink is proven least, given the style, the groups and any order that was kept.
    style
        "free"; "diagonal", in which x equals y; "flow", in which the arcs that run upward are
        the ones to cut to break all cycles; or "levels", which only a compact drawing can have.
    method
        The name of the layout method that made it, if any.
    grouped
        Whether the vertices of each group are next to each other on both axes, and so are boxed.
        A compact drawing boxes its groups without that.
    boxes
        None, unless the drawing is compact; x and y are then the ranks of its columns and rows.
        What it holds is private: the saved drawing gives the pixels.

    Raises
    ------
    ValueError
        If x or y is no permutation, they contradict `style` or `grouped`, or an id is repeated.

    Examples
    --------
    >>> graph = ldrawing.read([("a", "b"), ("a", "c")])
    >>> drawing = ldrawing.Drawing(graph, [1, 2, 3], [2, 1, 3])
    >>> drawing.positions
    {'a': (1, 2), 'b': (2, 1), 'c': (3, 3)}
    >>> drawing.ink.total, drawing.crossings, drawing.area
    (5, 0, 9)
    >>> drawing.rows.length, drawing.columns.length
    (3, 2)
    """

    graph: Graph
    x: Indices
    y: Indices
    optimal: bool = False
    style: str = "free"
    method: str | None = None
    grouped: bool = False
    boxes: Boxes | None = None

    def __post_init__(self) -> None:
        grid = np.arange(1, len(self.graph) + 1)
        for axis in "xy":
            coordinates = np.asarray(getattr(self, axis))
            if not np.array_equal(np.sort(coordinates), grid):
                raise InconsistencyError(f"{axis} is not a permutation of 1..{len(grid)}")
            object.__setattr__(self, axis, np.ascontiguousarray(coordinates, dtype=np.int32))
        for flag in ("optimal", "grouped"):
            object.__setattr__(self, flag, bool(getattr(self, flag)))
        self._check_claims()

    def _check_claims(self) -> None:
        if len(set(self.graph.ids)) < len(self.graph):
            raise InconsistencyError("each vertex needs an id of its own")
        if self.style not in STYLES:
            known = ", ".join(STYLES)
            raise InconsistencyError(f"style must be one of {known}, not {self.style!r:.50}")
        if not isinstance(self.method, str | None):
            raise InconsistencyError(f"method must be text or None, not {self.method!r:.50}")
        if self.style == "diagonal" and not np.array_equal(self.x, self.y):
            raise InconsistencyError('the style is "diagonal", but x and y differ')
        if self.style == "levels" and not self.boxes:
            raise InconsistencyError('the style is "levels", but the drawing is not compact')
        if self.boxes and (len(self.boxes.left), len(self.boxes.frames)) != (
            len(self.graph),
            len(self.graph.groups),
        ):
            raise InconsistencyError("a compact drawing needs a box for each vertex and group")
        for axis in "xy" if self.grouped else "":
            if group := _scattered_group(self.graph, getattr(self, axis)):
                fault = f"{group.id!r:.50} is split along {axis}"
                raise InconsistencyError(f'"grouped" is true, but {fault}')

    def __repr__(self) -> str:
        kind = "compact" if self.boxes else f"ink {self.ink.total}"
        return f"<Drawing: {len(self.graph)} vertices, {kind}>"

    @cached_property
    def rows(self) -> Extents:
        """The x range of each vertex's row, which carries its incoming arcs."""
        return line_extents(self.x, self.graph.arcs.targets, self.graph.arcs.sources)

    @cached_property
    def columns(self) -> Extents:
        """The y range of each vertex's column, which carries its outgoing arcs."""
        return line_extents(self.y, self.graph.arcs.sources, self.graph.arcs.targets)

    @cached_property
    def ink(self) -> Ink:
        """The length of the lines in grid units: horizontal, vertical and in total."""
        horizontal, vertical = self.rows.length, self.columns.length
        return Ink(horizontal, vertical, horizontal + vertical)

    @cached_property
    def crossings(self) -> int:
        """The number of points where two lines cross with no junction or vertex."""
        if self.boxes:
            return count_crossings(self.boxes.routes)
        from ldrawing.algorithms._crossings import count_intersections

        intersections = count_intersections(self.x, self.y, *self.rows, *self.columns)
        return intersections - len(self.graph) - len(self.graph.arcs)

    @property
    def area(self) -> int:
        """The number of grid cells, which for n vertices is always n times n."""
        return len(self.graph) ** 2

    @property
    def positions(self) -> dict[Hashable, tuple[int, int]]:
        """(x, y) by vertex id, as NetworkX's drawing functions take them."""
        points = zip(self.x.tolist(), self.y.tolist(), strict=True)
        return dict(zip(self.graph.ids, points, strict=True))


def _scattered_group(graph: Graph, coordinates: Indices) -> Group | None:
    """An innermost group whose vertices are not contiguous."""
    # The extra last entry, which NO_GROUP indexes, takes what lies outside every group.
    size = len(graph.groups) + 1
    counts, firsts, lasts = (np.full(size, start, np.int32) for start in (0, len(graph), 0))
    np.add.at(counts, graph.membership, np.int32(1))
    np.minimum.at(firsts, graph.membership, coordinates)
    np.maximum.at(lasts, graph.membership, coordinates)
    for at, group in reversed(list(enumerate(graph.groups))):
        if counts[at] and lasts[at] - firsts[at] >= counts[at]:
            return group
        counts[group.parent] += counts[at]
        firsts[group.parent] = min(firsts[group.parent], firsts[at])
        lasts[group.parent] = max(lasts[group.parent], lasts[at])
    return None
