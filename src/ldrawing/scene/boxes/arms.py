"""Finds the lines that routes share, and the end marks that can stand on them."""

from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.routes import Point, Route
from ldrawing.scene.boxes.tags import Tag
from ldrawing.scene.model import Integers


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


def columns_of(rows: Iterable[tuple[int, ...]], count: int) -> Integers:
    """Several times as fast as `np.array`."""
    return np.fromiter(chain.from_iterable(rows), np.int64).reshape(-1, count).T


def points_of(routes: Sequence[Route]) -> tuple[Integers, Integers]:
    """All of them, and where those of each route begin. The last entry is their number."""
    points = columns_of(chain.from_iterable(route.points for route in routes), 2).T
    return points, np.cumsum([0, *(len(route.points) for route in routes)])


def find_arms(routes: Sequence[Route]) -> list[Arm]:
    """Each stretch of line is on exactly one of them. They are sorted by vertex and by side.

    Every end of a route has a leg, if only one without length.
    """
    if not routes:
        return []
    points, origins = points_of(routes)
    counts = np.diff(origins) - 1
    # Each segment is listed twice: as the source sees it, and then as the target does.
    route = np.repeat(np.arange(len(routes)), 2 * counts)
    segment, back = np.divmod(np.arange(len(route)), 2)
    at = segment + route - origins[route]
    starts = points[segment + route + back]
    steps = points[segment + route + 1 - back] - starts
    ways, depth = np.sign(steps), np.where(back, counts[route] - 1 - at, at)
    firsts = _firsts_on_arms(starts, ways, depth, back)
    reach = _reaches(firsts, np.abs(steps).sum(axis=1), depth == 0)

    used = np.flatnonzero((depth == 0) | (np.bincount(firsts, reach, len(firsts))[firsts] > 0))
    vertex = columns_of((of[:2] for of in routes), 2)[back, route]
    keys = firsts, np.abs(ways[:, 1]), ways.sum(axis=1), vertex[firsts]
    used = used[np.lexsort([key[used] for key in keys])]
    legs = list(
        map(Leg, *(part[used].tolist() for part in (route, at + back, at + 1 - back, reach)))
    )
    breaks = np.flatnonzero(firsts[used] == used)
    columns = vertex, *starts.T, *ways.T, depth == 0
    return [
        Arm(owner, (x, y), (dx, dy), at_vertex, legs[first:end])
        for (first, end), owner, x, y, dx, dy, at_vertex in zip(
            pairwise([*breaks.tolist(), len(legs)]),
            *(part[used[breaks]].tolist() for part in columns),
            strict=True,
        )
    ]


def _firsts_on_arms(starts: Integers, ways: Integers, depth: Integers, back: Integers) -> Integers:
    """By segment, the first that starts where it does, in the same way and from the same arm.

    `depth` counts the corners between a segment and the end from which it is seen.
    """
    firsts = np.zeros(len(depth), np.int64)
    for corners in range(depth.max() + 1):
        these = np.flatnonzero(depth == corners)
        before = firsts[these - 2 + 4 * back[these]] if corners else firsts[these]
        keys = np.vstack([starts[these].T, ways[these].T, before])
        order = np.lexsort(keys)
        is_new = np.append(True, np.diff(keys[:, order]).any(axis=0))
        firsts[these[order]] = these[order[is_new]][is_new.cumsum() - 1]
    return firsts


def _reaches(firsts: Integers, lengths: Integers, at_vertex: NDArray[np.bool_]) -> Integers:
    """Divides each segment between its two arms. The source's keeps what it shares with others."""
    is_shared = np.bincount(firsts)[firsts] > 1
    order = np.lexsort((-lengths, firsts))
    second_longest = lengths[np.roll(order, -1)[firsts[order].searchsorted(firsts)]]
    length, leaves_shared, enters_shared = lengths[::2], is_shared[::2], is_shared[1::2]
    share = np.where(
        leaves_shared,
        np.where(enters_shared, np.minimum(length, second_longest[::2]), length),
        np.where(enters_shared | at_vertex[1::2], 0, length),
    )
    return np.column_stack([share, length - share]).ravel()


def shared_marks(arms: Sequence[Arm], tags: Sequence[Tag]) -> tuple[list[str], list[str]]:
    """By route, the marks at its head and at its tail.

    A mark stands at the vertex if all routes that end there have it. Where they differ, it is "".
    """
    heads, tails = [""] * len(tags), [""] * len(tags)
    for arm in arms:
        if arm.at_vertex:
            marks = {tags[leg.route].head if leg.near else tags[leg.route].tail for leg in arm.legs}
            if len(marks) == 1:
                (mark,) = marks
                for route, near, _, _ in arm.legs:
                    (heads if near else tails)[route] = mark
    return heads, tails
