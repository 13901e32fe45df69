"""Chooses a segment and a side of it for each line's label.

Needs ordered tracks. Gives spots that tell which line a label belongs to, and makes room on the
tracks for those that stand between two of them.
"""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ldrawing.layouts.levels.problem import Cell, Problem, X, Y, side_towards, sign_of
from ldrawing.layouts.levels.tracks import Track, Tracks
from ldrawing.model.graph import NO_GROUP
from ldrawing.model.lines import NO_SIZE, Size

LABEL_GAP = 4
"""From a label to its own line. Any other line is at least twice as far."""

_SHARED = 1000
"""Costs are in pixels that the drawing may grow. A label on a shared segment is a last resort."""
_UNUSUAL_SIDE, _LATER_SEGMENT = 4, 14


class Spot(NamedTuple):
    segment: int
    way: int
    """-1 for left of it or above it, and 1 for the other side."""
    gap: float
    """Between which two columns or rows of the grid it lies."""
    corner: int | None
    """The end of a shared segment at which it must stay: 0 or 1."""


def choose_spots(problem: Problem, paths: list[list[Cell]], tracks: Tracks) -> dict[int, Spot]:
    lanes = Counter(_lane(path) for path in paths if len(path) == 4)
    spots = {}
    for number, (line, path) in enumerate(zip(problem.lines, paths, strict=True)):
        if line.label != NO_SIZE:
            choices = _choices(
                problem, number, path, tracks, len(path) == 4 and lanes[_lane(path)] > 1
            )
            _, spot = min(choices, key=lambda choice: choice[0])
            spots[number] = spot
            for track in _tracks_on(tracks.of_line[number], spot.segment, path):
                reserve(track, spot.way, line.label)
    return spots


def reserve(track: Track, way: int, label: Size) -> None:
    track.room[way > 0] = max(track.room[way > 0], LABEL_GAP + label[1 - track.side % 2])


def usual_way(problem: Problem, axis: int) -> int:
    """On the page, right of a vertical segment and above a horizontal one."""
    direction = problem.direction
    return (-1 if direction.is_sideways == (axis == Y) else 1) * (
        -1 if direction.is_reversed and axis == X else 1
    )


def _lane(path: list[Cell]) -> tuple[int, float]:
    axis = side_towards(path[0], path[1]) % 2
    return axis, path[1][axis]


def _tracks_on(ends: list[Track], segment: int, path: list[Cell]) -> list[Track]:
    return ends[:1] * (segment == 0) + ends[1:] * (segment == len(path) - 2)


def _choices(
    problem: Problem, number: int, path: list[Cell], tracks: Tracks, shares_lane: bool
) -> Iterator[tuple[float, Spot]]:
    line, last = problem.lines[number], len(path) - 2
    # What lies within the frame at which a line stops is cut off.
    segments = [0] if line.head.group != NO_GROUP else range(last + 1)
    for segment in [last] if line.tail.group != NO_GROUP == line.head.group else segments:
        start, end = path[segment : segment + 2]
        side, own = side_towards(start, end), _tracks_on(tracks.of_line[number], segment, path)
        axis, span = side % 2, abs(end[side % 2] - start[side % 2])
        is_shared = any(len(track.lines) > 1 for track in own) if own else shares_lane
        corner = int(segment == 0) if is_shared else None
        if line.head.group != NO_GROUP and line.tail.group == NO_GROUP:
            steps = 0.0
        elif corner or line.tail.group != NO_GROUP == line.head.group:
            steps = span - 1
        else:
            steps = 0 if own or is_shared else (span - 1) // 2
        gap = start[axis] + sign_of(side) * (steps + 0.5)
        cost: float = _SHARED * is_shared * (1 + (axis == Y)) + _LATER_SEGMENT * (
            segment > 0 and bool(own)
        )
        cost += line.label[axis] * (1 if axis == X else 0.4 if span == 1 else 0.1)
        usual = usual_way(problem, axis)
        if axis == Y and last:
            usual = 1 if start[X] > path[0 if segment else -1][X] else -1
        for way in (usual, -usual):
            is_inner = any(tracks.neighbor(track, way) for track in own)
            extra = 2 * (line.label[1 - axis] + 10) * is_inner + _UNUSUAL_SIDE * (way != usual)
            yield cost + extra, Spot(segment, way, gap, corner)
