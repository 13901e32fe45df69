"""One component in pixels, still from top to bottom."""

from typing import NamedTuple

from ldrawing.layouts.directions import Rectangle
from ldrawing.model.routes import Point


class PlacedLine(NamedTuple):
    points: list[Point]
    label: Rectangle | None
    tail_label: Rectangle | None = None
    head_label: Rectangle | None = None


class Placed(NamedTuple):
    boxes: list[Rectangle]
    lines: list[PlacedLine]
    """The problem's lines, and then its loops."""
    frames: list[Rectangle]
    titles: list[Rectangle]

    def bounds(self) -> Rectangle:
        parts = [*self.boxes, *self.frames]
        for points, *labels in self.lines:
            parts += [(x, y, x, y) for x, y in points] + [label for label in labels if label]
        lefts, tops, rights, bottoms = zip(*parts, strict=True)
        return min(lefts), min(tops), max(rights), max(bottoms)
