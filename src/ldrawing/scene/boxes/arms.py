"""Finds the lines that routes share, and the end marks that can stand on them."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ldrawing.model.routes import Point, Route, distance, way
from ldrawing.scene.boxes.tags import Tag


class Leg(NamedTuple):
    """The part of a route that lies on an arm."""

    route: int
    near: int
    far: int
    """Which of the route's points the arm starts at, and which it heads for."""
    reach: int
    """How far along the arm it runs. The rest of its segment is on an arm of the other end."""


class Arm(NamedTuple):
    """A straight line on which routes run together from a common end, or one runs alone."""

    vertex: int
    start: Point
    way: Point
    at_vertex: bool
    """If not, it starts at a corner."""
    legs: list[Leg]


def find_arms(routes: Sequence[Route]) -> list[Arm]:
    """Each stretch of line is on exactly one of them. They are sorted by vertex and by side.

    Every end of a route has a leg, if only one without length.
    """
    arms: dict[tuple[Point, ...], Arm] = {}
    segments = []
    for number, route in enumerate(routes):
        points, last = route.points, len(route.points) - 1
        for at, (start, end) in enumerate(pairwise(points)):
            length, (dx, dy) = distance(start, end), way(start, end)
            leaving = arms.setdefault(
                (*points[: at + 1], (dx, dy)), Arm(route.source, start, (dx, dy), at == 0, [])
            )
            entering = arms.setdefault(
                (*points[:at:-1], (-dx, -dy)),
                Arm(route.target, end, (-dx, -dy), at + 1 == last, []),
            )
            segments.append((leaving, len(leaving.legs), entering, len(entering.legs), length))
            leaving.legs.append(Leg(number, at, at + 1, length))
            entering.legs.append(Leg(number, at + 1, at, length))
    shares = [_share(*segment) for segment in segments]
    for (leaving, out, entering, into, length), share in zip(segments, shares, strict=True):
        leaving.legs[out] = Leg(*leaving.legs[out][:3], share)
        entering.legs[into] = Leg(*entering.legs[into][:3], length - share)
    used = (arm for arm in arms.values() if arm.at_vertex or any(leg.reach for leg in arm.legs))
    return sorted(used, key=lambda arm: (arm.vertex, sum(arm.way), abs(arm.way[1])))


def _share(leaving: Arm, out: int, entering: Arm, _: int, length: int) -> int:
    """How much of a segment belongs to the arm that comes from the source."""
    if len(leaving.legs) == 1:
        return 0 if len(entering.legs) > 1 or entering.at_vertex else length
    if len(entering.legs) == 1:
        return length
    return min(length, max(leg.reach for at, leg in enumerate(leaving.legs) if at != out))


def shared_marks(arms: Sequence[Arm], tags: Sequence[Tag]) -> tuple[list[str], list[str]]:
    """By route, the marks at its head and at its tail.

    A mark stands at the vertex if all routes that end there have it. Where they differ, it is "".
    """
    heads, tails = [""] * len(tags), [""] * len(tags)
    for arm in arms:
        if arm.at_vertex:
            marks = {tags[leg.route].head if leg.near else tags[leg.route].tail for leg in arm.legs}
            for leg in arm.legs if len(marks) == 1 else ():
                (heads if leg.near else tails)[leg.route] = min(marks)
    return heads, tails
