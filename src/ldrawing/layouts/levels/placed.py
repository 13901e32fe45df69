"""One component in pixels, still from top to bottom."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ldrawing.layouts.directions import Rectangle
from ldrawing.layouts.levels.problem import Problem, X, Y, sign_of
from ldrawing.model.graph import NO_GROUP
from ldrawing.model.lines import Line
from ldrawing.model.routes import Point

_TITLE_TOP, _TITLE_LEFT = 5, 9
"""From a frame's borders to its title."""
_TITLE_CLEARANCE = 6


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


def cut_at_frames(line: Line, points: list[Point], frames: list[Rectangle]) -> list[Point]:
    """The part of a line outside the groups at which it stops."""
    for end in (line.head, line.tail):
        if end.group != NO_GROUP:
            points = list(_until(points, frames[end.group]))
        points.reverse()
    return points


def _until(points: list[Point], frame: Rectangle) -> Iterator[Point]:
    left, top, right, bottom = frame
    yield points[0]
    for start, end in pairwise(points):
        x, y = min(max(start[X], left), right), min(max(start[Y], top), bottom)
        if min(start, end) <= (x, y) <= max(start, end) and (
            x == start[X] == end[X] or y == start[Y] == end[Y]
        ):
            yield x, y
            return
        yield end


def title_place(problem: Problem, placed: Placed, group: int) -> Rectangle | None:
    """Along the frame's top on the page, as far left as no line is in the way."""
    frame, size = placed.frames[group], problem.frames[group].title
    top, left = problem.direction.top, problem.direction.left
    along, across, way = left % 2, top % 2, -sign_of(left)
    near = frame[top] - sign_of(top) * _TITLE_TOP
    low, high = sorted((near, near - sign_of(top) * size[across]))
    crossings = [
        way * start[along]
        for line in (placed.lines if size[along] else ())
        for start, end in pairwise(line.points)
        if min(start[across], end[across]) < high + 4 and max(start[across], end[across]) > low - 4
    ]
    first = way * frame[left] + _TITLE_LEFT
    for crossing in sorted(crossings):
        if first - _TITLE_CLEARANCE < crossing < first + size[along] + _TITLE_CLEARANCE:
            first = crossing + _TITLE_CLEARANCE
    if first + size[along] + _TITLE_TOP > way * frame[(left + 2) % 4]:
        return None
    start, end = sorted((way * first, way * (first + size[along])))
    return (start, low, end, high) if along == X else (low, start, high, end)
