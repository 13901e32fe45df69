"""Rectangles whose sides hang on the variables of two axes, and are to keep apart."""

from typing import NamedTuple

from ldrawing.layouts.directions import Rectangle
from ldrawing.layouts.levels.axis import Anchor, Axis, Piece
from ldrawing.layouts.levels.problem import X, Y
from ldrawing.model.lines import Size
from ldrawing.model.routes import Point

PULL = 40
"""The force with which a long segment pulls at its ends. The other forces are set against it."""
_CLEARANCE = 4
"""Things that come within twice this from side to side are kept apart from top to bottom."""

Corner = tuple[Anchor, Anchor]


class Thing(NamedTuple):
    low: Corner
    high: Corner
    margin: Size
    """On each axis, two things keep the sum of their margins apart."""


class Sheet:
    def __init__(self, columns: int, rows: int) -> None:
        self.axes = Axis(columns), Axis(rows)
        self._things: list[Thing] = []

    def add(self, one: Corner, other: Corner, margin: Size) -> Thing:
        """Between two opposite corners. On an axis where it can stretch, others may cross it."""
        (left, right), (top, bottom) = (
            sorted((one[axis], other[axis]), key=lambda of: (own.keys[of.variable], of.offset))
            for axis, own in enumerate(self.axes)
        )
        self._things.append(Thing((left, top), (right, bottom), margin))
        return self._things[-1]

    def solve(self) -> None:
        """The columns, by what shares a row of the grid; then the rows, by what overlaps."""
        for axis, own in enumerate(self.axes):
            rigid = (of for of in self._things if of.low[axis].variable == of.high[axis].variable)
            own.separate(self._piece(thing, axis) for thing in rigid)
            own.solve()

    def point(self, corner: Corner) -> Point:
        return self.axes[X][corner[X]], self.axes[Y][corner[Y]]

    def rectangle(self, thing: Thing) -> Rectangle:
        return (*self.point(thing.low), *self.point(thing.high))

    def _piece(self, thing: Thing, axis: int) -> Piece:
        (low, high, margin), (xs, ys) = thing, self.axes
        if axis == X:
            reach = ys.keys[low[Y].variable], ys.keys[high[Y].variable] + 1e-6
        else:
            reach = xs[low[X]] - _CLEARANCE, xs[high[X]] + _CLEARANCE
        before, after = low[axis].offset - margin[axis], high[axis].offset + margin[axis]
        return Piece(low[axis].variable, before, after, *reach)
