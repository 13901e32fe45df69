"""The four directions. Layouts work from top to bottom, and their result is turned here."""

from typing import NamedTuple, TypeVar

from ldrawing.model.lines import End, Line

_Number = TypeVar("_Number", int, float)

Rectangle = tuple[int, int, int, int]
"""Left, top, right and bottom."""


class Direction(NamedTuple):
    is_sideways: bool
    """Levels are the page's columns."""
    is_reversed: bool
    """They run up or left."""

    def size(self, size: tuple[_Number, _Number]) -> tuple[_Number, _Number]:
        """From the page to the layout, or back."""
        return (size[1], size[0]) if self.is_sideways else size

    def line(self, line: Line) -> Line:
        """From the page to the layout."""
        return Line(line.edges, self._end(line.tail), self._end(line.head), self.size(line.label))

    def point(self, x: int, y: int) -> tuple[int, int]:
        """From the layout to the page."""
        return self.size((x, -y if self.is_reversed else y))

    def rectangle(self, sides: Rectangle) -> Rectangle:
        """From the layout to the page."""
        (x1, y1), (x2, y2) = self.point(*sides[:2]), self.point(*sides[2:])
        return min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)

    def laid(self, x: _Number, y: _Number) -> tuple[_Number, _Number]:
        """A point, from the page to the layout."""
        x, y = self.size((x, y))
        return x, -y if self.is_reversed else y

    @property
    def top(self) -> int:
        """The side of the layout that is the page's top, counted from the left clockwise."""
        return 0 if self.is_sideways else 3 if self.is_reversed else 1

    @property
    def left(self) -> int:
        """And the one that is the page's left."""
        return 0 if not self.is_sideways else 3 if self.is_reversed else 1

    def _end(self, end: End) -> End:
        order = (1, 0, 3, 2) if self.is_sideways else (0, 1, 2, 3)
        left, top, right, bottom = (end.sides[side] for side in order)
        sides = (left, bottom, right, top) if self.is_reversed else (left, top, right, bottom)
        if cell := end.cell:
            x1, y1, x2, y2 = (cell[side] for side in order)
            cell = (x1, 1 - y2, x2, 1 - y1) if self.is_reversed else (x1, y1, x2, y2)
        return end._replace(
            label=self.size(end.label),
            other_label=self.size(end.other_label),
            cell=cell,
            sides=sides,
        )


DIRECTIONS = {
    "TB": Direction(False, False),
    "BT": Direction(False, True),
    "LR": Direction(True, False),
    "RL": Direction(True, True),
}
