"""Gives each track its place on the side of its box, with the loops and end labels around it.

Needs ordered tracks. Gives boxes that are large enough for them, in which a track that names a
field meets that field, and both ends of a straight line lie on one line.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from math import ceil

from ldrawing.layouts.directions import Rectangle
from ldrawing.layouts.levels.labels import LABEL_GAP, reserve, usual_way
from ldrawing.layouts.levels.legalize import place_of
from ldrawing.layouts.levels.problem import Cell, Problem, X, Y, mean, sign_of
from ldrawing.layouts.levels.tracks import Track, Tracks
from ldrawing.model.graph import NO_GROUP
from ldrawing.model.lines import NO_SIZE, Size
from ldrawing.model.routes import Point

_MIN_PITCH, _MAX_PITCH = 12, 22
"""Between tracks: two arrowheads just clear each other, and a pair still reads as one."""
_OPPOSED_PITCH = 15
"""Between a line that enters and one that leaves, so that the arrowhead is clearly the one's."""
_CORNER = 7
"""From the outermost track to the corner of its box."""
_LOOP_SPAN, LOOP_DEPTH = 14, 20
_MAX_GROWTH = 1.25, 2.6
"""Of a box's height and of its width. More would leave its text lost in it."""


@dataclass
class Site:
    """A vertex with what is fixed to it. All but `shift` is measured from its centre."""

    size: list[int]
    shift: list[int] = field(default_factory=lambda: [0, 0])
    """From its column and row to its centre."""
    attached: list[Rectangle] = field(default_factory=list)


class Ports:
    def __init__(
        self, problem: Problem, paths: list[list[Cell]], tracks: Tracks, rows: list[float]
    ) -> None:
        self._problem, self._tracks = problem, tracks
        self.sites = [Site([_even(side) for side in of.size]) for of in problem.vertices]
        self.end_labels: dict[Track, Rectangle] = {}
        self.loops: list[tuple[list[Point], Rectangle | None]] = []
        """For each of the problem's, its points and its label."""
        loops = [self._add_loop(number) for number in range(len(problem.loops))]
        ways = dict(self._end_label_ways())
        self._equalize(rows)
        self._place_tracks()
        self._align(paths)
        for number, pair in enumerate(loops):
            self._draw_loop(number, *pair)
        for track, way in ways.items():
            beside = track.offset + way * (LABEL_GAP + track.end.mark // 4)
            self.end_labels[track] = self._attach(track, _end_label(track), beside, way, 3)

    def _add_loop(self, number: int) -> tuple[Track, Track]:
        """At its fields, if a side with both is free, and else at an end of the emptiest side:
        right of a box or, where arcs run sideways, above it."""
        loop, sides = self._problem.loops[number], self._tracks.sides
        vertex = loop.tail.vertex
        liked = (0, 2, 1, 3) if self._problem.direction.is_sideways else (2, 0, 1, 3)
        for side in liked if loop.tail.cell and loop.head.cell else ():
            if not sides[vertex, side] and loop.tail.sides[side] and loop.head.sides[side]:
                tail, head = (Track(end, side, 0) for end in loop.ends)
                sides[vertex, side] += sorted(
                    (tail, head), key=lambda of: place_of(of.end, 1 - side % 2)
                )
                return tail, head
        side = min(liked, key=lambda side: len(sides[vertex, side]))
        own = sides[vertex, side]
        way = -1 if own and (own[-1].turn > 0 or not own[-1].lines) else 1 if own else 0
        first, second = (Track(end, side, 2 * way, meets_cell=False) for end in loop.ends)
        own[(at := 0 if way < 0 else len(own)) : at] = first, second
        outer = first if way < 0 else second
        for track in (first, second) if not way else (outer,):
            reserve(track, 1 if track is second else -1, loop.label)
        return first, second

    def _end_label_ways(self) -> Iterator[tuple[Track, int]]:
        for (_, side), tracks in self._tracks.sides.items():
            for track in tracks:
                if track.lines and (label := _end_label(track)) != NO_SIZE:
                    usual = track.turn * -1 or usual_way(self._problem, side % 2)
                    way = min(usual, -usual, key=lambda way: self._is_inner(track, way))
                    reserve(track, way, label)
                    yield track, way

    def _is_inner(self, track: Track, way: int) -> bool:
        return self._tracks.neighbor(track, way) is not None

    def _equalize(self, rows: list[float]) -> None:
        """Boxes of one row that are nearly as deep as each other become so, at no cost in room."""
        most, depths = _MAX_GROWTH[self._problem.direction.is_sideways], dict[float, int]()
        plain = [at for at, vertex in enumerate(self._problem.vertices) if vertex.may_grow]
        for vertex in sorted(plain, key=lambda at: -self.sites[at].size[Y]):
            size, depth = self.sites[vertex].size, depths.get(rows[vertex], 0)
            size[Y] = depths[rows[vertex]] = depth if 0 < depth <= most * size[Y] else size[Y]

    def _place_tracks(self) -> None:
        """Parallel straight lines need the same distances at both their ends."""
        for tail, head in self._tracks.of_line:
            if tail.is_straight and head.is_straight and tail.lines[:1] == head.lines[:1]:
                tail.room = head.room = [
                    max(pair) for pair in zip(tail.room, head.room, strict=True)
                ]
        for (vertex, side), tracks in self._tracks.sides.items():
            if len(tracks) > 1:
                self._spread(tracks, 1 - side % 2)
                self._grow(vertex, tracks, 1 - side % 2)
        for vertex, site in enumerate(self.sites):
            for axis in (X, Y):
                sides = [self._tracks.sides[vertex, side] for side in (1 - axis, 3 - axis)]
                ported = [
                    of for of in sides if any(track.end.cell for track in of if track.meets_cell)
                ]
                while not all(self._meet_cells(of, site.size[axis], axis) for of in ported):
                    site.size[axis] = _even(site.size[axis] * 1.1 + 1)

    def _spread(self, tracks: list[Track], axis: int) -> None:
        """Around the straight ones, if there are any, and else around the middle of the side."""
        gaps = [self._gap(*pair, len(tracks), axis) for pair in pairwise(tracks)]
        offsets = [0, *accumulate(gaps)]
        middle = [at for at, of in zip(offsets, tracks, strict=True) if of.is_straight] or offsets
        for track, offset in zip(tracks, offsets, strict=True):
            track.offset = offset - (middle[0] + middle[-1]) // 2

    def _grow(self, vertex: int, tracks: list[Track], axis: int) -> None:
        """For the tracks that reach the box. A circle stays one."""
        size, is_pointed = self.sites[vertex].size, self._problem.vertices[vertex].is_pointed
        reach = max((abs(of.offset) for of in tracks if of.end.group == NO_GROUP), default=0)
        needed = _even(2 * reach + (4 if is_pointed else 2 * _CORNER)) * (reach > 0)
        for grown in (X, Y) if is_pointed and size[X] == size[Y] else (axis,):
            size[grown] = max(size[grown], needed)

    def _gap(self, first: Track, second: Track, count: int, axis: int) -> int:
        if not (first.lines or second.lines or first.room[1] or second.room[0]):
            return _LOOP_SPAN
        vertices, is_opposed = [first.end.vertex], first.end.mark != second.end.mark
        if first.is_straight and second.is_straight:
            vertices = [end.vertex for end in self._problem.lines[first.lines[0]].ends]
            count, is_opposed = 3, True
        side = min(self._problem.vertices[vertex].size[axis] for vertex in vertices)
        labels = first.room[1] + second.room[0]
        least = _OPPOSED_PITCH if is_opposed else _MIN_PITCH
        pitch = min(max(side // (count + 1), least), _MAX_PITCH)
        return _even(max(pitch, labels and labels + 2 * LABEL_GAP))

    def _meet_cells(self, tracks: list[Track], side: int, axis: int) -> bool:
        """Puts the tracks near the middles of their cells. False if the side is too short."""
        gaps = [
            max(_MIN_PITCH - 2, first.room[1] + second.room[0] + 2 * LABEL_GAP)
            for first, second in pairwise(tracks)
        ]
        steps = [0, *accumulate(gaps)]
        places = [place_of(of.end, axis) if of.meets_cell else of.turn > 0 for of in tracks]
        inner = side / 2 - _CORNER
        wanted = [min(max((place - 0.5) * side, -inner), inner) for place in places]
        fitted = _rising([at - step for at, step in zip(wanted, steps, strict=True)])
        is_met = True
        for track, at, step in zip(tracks, fitted, steps, strict=True):
            track.offset = round(min(max(at, -inner), inner - steps[-1])) + step
            cell = track.end.cell if track.meets_cell and track.end.cell else (0, 0, 1, 1)
            is_met &= cell[axis] * side + 2 <= track.offset + side / 2 <= cell[axis + 2] * side - 2
        return is_met

    def _align(self, paths: list[list[Cell]]) -> None:
        for _, number in sorted((min(path), at) for at, path in enumerate(paths) if len(path) == 2):
            first, second = sorted(self._tracks.of_line[number], key=lambda track: -track.side)
            axis = 1 - first.side % 2
            shift = self.sites[first.end.vertex].shift[axis] + first.offset - second.offset
            self.sites[second.end.vertex].shift[axis] = shift

    def _draw_loop(self, number: int, first: Track, second: Track) -> None:
        loop, axis, sign = self._problem.loops[number], first.side % 2, sign_of(first.side)
        site = self.sites[loop.tail.vertex]
        depth = max(LOOP_DEPTH, 10 + max(end.mark for end in loop.ends))
        near, far = (sign * (site.size[axis] // 2 + reach) for reach in (0, depth))
        corners = (
            (near, first.offset),
            (far, first.offset),
            (far, second.offset),
            (near, second.offset),
        )
        points = [(along, across) if axis == X else (across, along) for along, across in corners]
        low, high = sorted((first.offset, second.offset))
        site.attached.append(_rectangle(axis, (near, far), (low - 3, high + 3)))
        label = None
        if loop.label != NO_SIZE:
            way = first.turn // 2
            middle = (first.offset + second.offset - loop.label[1 - axis]) // 2
            beside = (middle, first.offset, second.offset)[way]
            label = self._attach(first, loop.label, beside, way or 1, depth + LABEL_GAP)
        self.loops.append((points, label))

    def _attach(self, track: Track, size: Size, beside: int, way: int, reach: int) -> Rectangle:
        """A label that begins `beside` and `reach` out from the side, or farther if it must."""
        site, axis, sign = self.sites[track.end.vertex], track.side % 2, sign_of(track.side)
        near, across = site.size[axis] // 2 + reach, (beside, beside + way * size[1 - axis])
        while True:
            label = _rectangle(axis, (sign * near, sign * (near + size[axis])), across)
            if not any(_overlap(label, other) for other in site.attached):
                site.attached.append(label)
                return label
            near += LABEL_GAP


def _end_label(track: Track) -> Size:
    return track.end.label if track.end.sides[track.side] else track.end.other_label


def _rectangle(axis: int, along: tuple[int, int], across: tuple[int, int]) -> Rectangle:
    xs, ys = (along, across) if axis == X else (across, along)
    return min(xs), min(ys), max(xs), max(ys)


def _overlap(one: Rectangle, other: Rectangle) -> bool:
    return all(one[axis] < other[axis + 2] and other[axis] < one[axis + 2] for axis in (X, Y))


def _even(length: float) -> int:
    return 2 * ceil(length / 2)


def _rising(values: list[float]) -> list[float]:
    """The nearest values that never fall, by pooling adjacent violators."""
    pools: list[list[float]] = []
    for value in values:
        pools.append([value])
        while len(pools) > 1 and mean(pools[-2]) > mean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    return [middle for pool in pools for middle in [mean(pool)] for _ in pool]
