"""One component to lay out from top to bottom, and a place for it on a grid."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from ldrawing.layouts.directions import Direction
from ldrawing.model.graph import NO_GROUP
from ldrawing.model.lines import Line, Size

X, Y = 0, 1
"""Axes. A side of a box is its axis, plus 2 if it is the right or the bottom one."""

Cell = tuple[float, float]


class Vertex(NamedTuple):
    size: Size
    is_pointed: bool = False
    """Lines meet it well only at the middle of a side, as they do a diamond or a dot."""
    may_grow: bool = False
    """To match its neighbours."""
    group: int = NO_GROUP
    level: int = -1
    """If not negative, it stands level with the others that have this number."""
    rank: str | None = None
    """Either "min" or "max", for the first or the last level."""
    is_ordered: bool = False
    is_outpost: bool = False
    """It is no vertex of the graph; see outposts.py."""


class Tie(NamedTuple):
    """A line or an invisible edge, as far as it bears on levels."""

    upper: int
    lower: int
    length: int = 1
    weight: int = 1
    line: int = -1


class Frame(NamedTuple):
    parent: int
    title: Size


@dataclass(frozen=True)
class Problem:
    """Vertices, lines and groups are in the file's order, and a group follows its parent."""

    vertices: Sequence[Vertex]
    lines: Sequence[Line]
    loops: Sequence[Line]
    ties: Sequence[Tie]
    frames: Sequence[Frame]
    direction: Direction

    def __len__(self) -> int:
        return len(self.vertices)

    def groups_around(self, vertex: int) -> Iterator[int]:
        """From the innermost."""
        group = self.vertices[vertex].group
        while group != NO_GROUP:
            yield group
            group = self.frames[group].parent

    @cached_property
    def line_groups(self) -> list[int]:
        """For each line, the innermost group that holds both its ends."""
        return [
            next((group for group in self.groups_around(line.tail.vertex) if group in other), -1)
            for line in self.lines
            for other in [set(self.groups_around(line.head.vertex))]
        ]


class Kind(IntEnum):
    """How a line runs. The first two are straight if its ends share a column or a row."""

    L = 0
    """Along the tail's column, then along the head's row."""
    MIRRORED = 1
    """Along the tail's row, then along the head's column."""
    BY_COLUMN = 2
    """Along both rows, and between them along a column of its own: its *lane*."""
    BY_ROW = 3
    """Along both columns, and its lane is a row."""


@dataclass
class Grid:
    """Only the order of these numbers matters. No group overlaps what it does not hold."""

    columns: list[float]
    rows: list[float]
    kinds: list[Kind]
    lanes: list[float]

    def path(self, number: int, line: Line) -> list[Cell]:
        """The ends and the corners of a line."""
        x1, y1 = self.columns[line.tail.vertex], self.rows[line.tail.vertex]
        x2, y2 = self.columns[line.head.vertex], self.rows[line.head.vertex]
        kind, lane = self.kinds[number], self.lanes[number]
        if kind == Kind.BY_COLUMN:
            return [(x1, y1), (lane, y1), (lane, y2), (x2, y2)]
        if kind == Kind.BY_ROW:
            return [(x1, y1), (x1, lane), (x2, lane), (x2, y2)]
        if x1 == x2 or y1 == y2:
            return [(x1, y1), (x2, y2)]
        return [(x1, y1), (x1, y2) if kind == Kind.L else (x2, y1), (x2, y2)]

    def along(self, axis: int) -> list[float]:
        return self.rows if axis == Y else self.columns


def side_towards(start: Cell, end: Cell) -> int:
    axis = X if start[X] != end[X] else Y
    return axis + 2 * (end[axis] > start[axis])


def mean(values: Iterable[float]) -> float:
    """The module `statistics` takes longer to import than a small layout does."""
    listed = list(values)
    return sum(listed) / len(listed)


def sign_of(side: int) -> int:
    return 1 if side >= 2 else -1
