"""The frames of groups, their titles, and the lines that stop at them."""

from collections.abc import Container, Iterator, Sequence
from itertools import pairwise, product

from ldrawing.layouts.directions import Rectangle
from ldrawing.layouts.levels.axis import Anchor
from ldrawing.layouts.levels.problem import Grid, Kind, Problem, X, Y, sign_of
from ldrawing.layouts.levels.sheet import PULL, Corner, Sheet, Thing
from ldrawing.model.graph import NO_GROUP, Indices
from ldrawing.model.lines import Line
from ldrawing.model.routes import Point

_MARGIN = 7, 7
_TITLE_TOP, _TITLE_LEFT = 5, 9
"""From a frame's borders to its title."""
_TITLE_CLEARANCE = 6
"""From a title to a line that passes it."""


def add_frames(sheet: Sheet, problem: Problem, grid: Grid, reserved: Container[int]) -> list[Thing]:
    """In the `reserved` groups, lines make way for the title."""
    depths, frames = {NO_GROUP: 0}, []
    for group, cells in enumerate(_held(problem, grid)):
        depths[group] = depths[problem.frames[group].parent] + 1
        # Borders lie next to what they hold, before the middle of the gap, where labels stand.
        out = 0.1 + 0.3 / depths[group]
        lows, highs = [], []
        for axis, own in zip(sheet.axes, cells, strict=True):
            lows.append(low := axis.add(min(own) - out))
            highs.append(high := axis.add(max(own) + out))
            axis.pull(low, high, PULL / 2)
            # Under a long title, the members stand in the middle.
            for end in (min(own), max(own)):
                axis.center(low, high, Anchor(int(end)), PULL / 16, give=40)
        _add_borders(sheet, problem, group, [*lows, *highs], is_reserved=group in reserved)
        frames.append(Thing((lows[X], lows[Y]), (highs[X], highs[Y]), _MARGIN))
    return frames


def _held(problem: Problem, grid: Grid) -> list[tuple[list[float], list[float]]]:
    """By group, the columns and the rows of its vertices, and of the lanes between them."""
    held: list[tuple[list[float], list[float]]] = [([], []) for _ in problem.frames]
    for vertex in range(len(problem) if held else 0):
        for group in problem.groups_around(vertex):
            for axis in (X, Y):
                held[group][axis].append(grid.along(axis)[vertex])
    for number, group in enumerate(problem.line_groups if held else ()):
        while group != NO_GROUP and grid.kinds[number] >= Kind.BY_COLUMN:
            held[group][grid.kinds[number] - Kind.BY_COLUMN].append(grid.lanes[number])
            group = problem.frames[group].parent
    return held


def _add_borders(
    sheet: Sheet, problem: Problem, group: int, sides: list[Anchor], *, is_reserved: bool
) -> None:
    """The border that is on top on the page is as thick as the title."""
    title, top, left = problem.frames[group].title, problem.direction.top, problem.direction.left
    thickness, length = title[top % 2] and title[top % 2] + 1, title[left % 2] + 2 * _TITLE_LEFT
    sheet.axes[left % 2].keep_apart(sides[left], sides[(left + 2) % 4], length)
    for side in range(4):
        border = list(sides)
        border[(side + 2) % 4] = sides[side].plus(-sign_of(side) * thickness * (side == top))
        sheet.add((border[0], border[1]), (border[2], border[3]), _MARGIN)
        if side == top and is_reserved:
            border[(left + 2) % 4] = sides[left].plus(-sign_of(left) * length)
            border[(top + 2) % 4] = sides[top].plus(-sign_of(top) * (thickness + _TITLE_TOP))
            sheet.add((border[0], border[1]), (border[2], border[3]), (2, 2))


def keep_off_frames(
    sheet: Sheet, frames: Sequence[Thing], line: Line, corners: list[Corner], stem: int
) -> None:
    """A line that stops at a frame needs room for its end mark and this much more before that."""
    for end, other, route in ((line.head, line.tail, corners), (*line.ends, corners[::-1])):
        if end.group == NO_GROUP:
            continue
        frame = frames[end.group]
        spans = [(corner, corner) for corner in route[:-1]]
        spans += [] if other.group == NO_GROUP else [frames[other.group][:2]]
        for (low, high), (axis, own) in product(spans, enumerate(sheet.axes)):
            for first, second in ((high[axis], frame.low[axis]), (frame.high[axis], low[axis])):
                if own.keys[first.variable] < own.keys[second.variable]:
                    own.keep_apart(first, second, end.mark + stem)


def cut_at_frames(line: Line, points: list[Point], frames: Sequence[Rectangle]) -> list[Point]:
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
        nearest = min(max(start[X], left), right), min(max(start[Y], top), bottom)
        if all(min(a, b) <= at <= max(a, b) for a, at, b in zip(start, nearest, end, strict=True)):
            yield nearest
            return
        yield end


def title_place(
    problem: Problem, group: int, frame: Rectangle, segments: Indices
) -> Rectangle | None:
    """Along the frame's top on the page, as far left as no line is in the way.

    Each of the `segments` is a rectangle without width or without height.
    """
    size, top, left = problem.frames[group].title, problem.direction.top, problem.direction.left
    along, across, way = left % 2, top % 2, -sign_of(left)
    near = frame[top] - sign_of(top) * _TITLE_TOP
    low, high = sorted((near, near - sign_of(top) * size[across]))
    passes = (segments[:, across] < high + 4) & (segments[:, across + 2] > low - 4)
    passes &= (segments[:, along] > frame[along]) & (segments[:, along] < frame[along + 2])
    crossings = (way * segments[passes, along]).tolist() if size[along] else []
    first = way * frame[left] + _TITLE_LEFT
    for crossing in sorted(crossings):
        if first - _TITLE_CLEARANCE < crossing < first + size[along] + _TITLE_CLEARANCE:
            first = crossing + _TITLE_CLEARANCE
    if first + size[along] + _TITLE_TOP > way * frame[(left + 2) % 4]:
        return None
    start, end = sorted((way * first, way * (first + size[along])))
    return (start, low, end, high) if along == X else (low, start, high, end)
