"""The lines that a drawing with levels must find room for. Lengths are in pixels."""

from typing import NamedTuple

from ldrawing.model.graph import NO_GROUP
from ldrawing.model.routes import Point, way

Size = tuple[int, int]
NO_SIZE = 0, 0
NOT_SHARED = -1
STAND_IN_WIDTH = 10
"""The least of a title that one stand-in takes, with the gap that boxes keep."""
ALL_SIDES = True, True, True, True


class End(NamedTuple):
    vertex: int
    look: int = 0
    """Ends of one look may share their line, unless it is `NOT_SHARED`."""
    mark: int = 0
    """The length of its arrowhead or other mark."""
    label: Size = NO_SIZE
    cell: tuple[float, float, float, float] | None = None
    """The left, top, right and bottom of the field that it names, as shares of the box."""
    sides: tuple[bool, bool, bool, bool] = ALL_SIDES
    """In the same order, the sides of the box at which it is meant to arrive."""
    other_label: Size = NO_SIZE
    """Its label on any other side, where that must name the field."""
    group: int = NO_GROUP
    """The group at whose frame it stops, on its way to the vertex."""


def meets(end: End, tip: Point, before: Point) -> bool:
    """Whether a route that ends so arrives at a side where it is meant to."""
    dx, dy = way(tip, before)
    return end.sides[1 + dx if dx else 2 + dy]


class Line(NamedTuple):
    """Parallel edges of one kind, or the two edges that one line of the file became."""

    edges: tuple[int, ...]
    tail: End
    head: End
    label: Size = NO_SIZE

    @property
    def is_loop(self) -> bool:
        return self.tail.vertex == self.head.vertex

    @property
    def ends(self) -> tuple[End, End]:
        return self.tail, self.head


class Parts(NamedTuple):
    """All that takes room."""

    boxes: list[Size]
    pointed: list[bool]
    """By vertex, whether lines meet it well only at the middle of a side."""
    may_grow: list[bool]
    """By vertex, whether it may grow to match its neighbours."""
    stand_ins: list[int]
    """The vertices that are not drawn, as their lines stop at their groups. Those of a group
    share the place of its title."""
    lines: list[Line]
    """Each edge is on one. They are in the order of their first edges, which run forward."""
    titles: list[Size]
    """By group."""
    notes_height: int
    """About how much of the page the title, legend and key will take."""
