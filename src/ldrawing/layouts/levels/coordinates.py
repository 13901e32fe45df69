"""Turns a grid into pixels.

Needs a legal grid. Gives boxes, lines, labels and frames that keep their distances, with short
lines and with parents centred over their children.
"""

from collections.abc import Iterator
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

from ldrawing.layouts.directions import Rectangle
from ldrawing.layouts.levels.axis import Anchor
from ldrawing.layouts.levels.frames import add_frames, cut_at_frames, keep_off_frames, title_place
from ldrawing.layouts.levels.hierarchy import DOWN, UP, Hierarchy
from ldrawing.layouts.levels.labels import LABEL_GAP, Spot, choose_spots
from ldrawing.layouts.levels.placed import Placed, PlacedLine
from ldrawing.layouts.levels.ports import Ports
from ldrawing.layouts.levels.problem import Grid, X, Y, side_towards, sign_of
from ldrawing.layouts.levels.sheet import PULL, Corner, Sheet, Thing
from ldrawing.layouts.levels.tracks import Track, Tracks
from ldrawing.model.graph import NO_GROUP
from ldrawing.model.lines import Size

_LINE_MARGIN, _LABEL_MARGIN = (7, 7), (5, 3)
_BEND, _STEM = 8, 8
"""A segment has room for the curve of each bend, and for this much line besides its end marks."""
_EMPTY_LEVEL = 24
"""As deep as a box of one line."""
_MIN_ROW_STEP = 14
"""Rows that are nearly level would look like a mistake."""
_MAX_DROP_TRIES, _MAX_DROPPING = 3, 400
"""Each try solves the whole sheet, so a larger problem has no drops."""
_DROP_INSET = 0.08
"""The share of its width by which a drop stays within a box, besides the radius of a corner."""


class Spacing(NamedTuple):
    margin: Size
    """Of a box."""
    straight: int
    """The least gap between two boxes that a straight line joins."""
    bent: int
    """And, from top to bottom, between two that a bent one joins."""
    centering: int
    """The force that centres a parent. Above twice `PULL`, it widens the drawing to do so."""


def place(hierarchy: Hierarchy, grid: Grid, spacing: Spacing) -> Placed:
    """Two things are tried first, and given up where they do not fit. An L between a wide box and
    a narrow one is a straight *drop*, and a title stands where no line happens to pass."""
    problem, paths = (
        hierarchy.problem,
        [grid.path(*of) for of in enumerate(hierarchy.problem.lines)],
    )
    tracks = Tracks(problem, paths)
    spots = choose_spots(problem, paths, tracks)
    ports = Ports(problem, paths, tracks, grid.rows)
    plan = _Plan(hierarchy, grid, paths, tracks, spots, ports)
    drops, reserved = dict(_possible_drops(plan)), set[int]()
    for tries in count(1):
        placed = _Placer(plan, spacing, drops, reserved).solve()
        pairs = (pair for line in placed.lines if placed.frames for pair in pairwise(line.points))
        segments = np.array([(*min(pair), *max(pair)) for pair in pairs], np.int32).reshape(-1, 4)
        titles = [title_place(problem, *frame, segments) for frame in enumerate(placed.frames)]
        crossed = {group for group, title in enumerate(titles) if title is None}
        missed = {
            (wide.end.vertex, turn)
            for number, (wide, turn) in drops.items()
            if not _is_over(placed.boxes[wide.end.vertex], placed.lines[number].points[0][X])
        }
        if not (crossed or missed):
            break
        assert missed or not crossed & reserved
        reserved |= set() if missed else crossed
        drops = {
            number: drop
            for number, drop in drops.items()
            if (drop[0].end.vertex, drop[1]) not in missed
            and not (missed and tries >= _MAX_DROP_TRIES)
        }
    return placed._replace(titles=[title for title in titles if title])


class _Plan(NamedTuple):
    hierarchy: Hierarchy
    grid: Grid
    paths: list[list[tuple[float, float]]]
    tracks: Tracks
    spots: dict[int, Spot]
    ports: Ports


def _possible_drops(plan: _Plan) -> Iterator[tuple[int, tuple[Track, int]]]:
    """Each line with the track by which it would no longer leave sideways, and its turn."""
    problem, sides, sites = plan.hierarchy.problem, plan.tracks.sides, plan.ports.sites
    for number, line in enumerate(problem.lines if len(problem) <= _MAX_DROPPING else ()):
        wide, narrow = sorted(plan.tracks.of_line[number], key=lambda track: track.side % 2)
        vertex, spot = wide.end.vertex, plan.spots.get(number)
        if (
            len(plan.paths[number]) == 3
            and sites[vertex].size[X] > sites[narrow.end.vertex].size[X]
            and len(wide.lines) == len(narrow.lines) == 1
            and not (problem.vertices[vertex].is_pointed or sites[vertex].attached)
            and all(wide.end.sides)
            and line.tail.group == line.head.group == NO_GROUP
            and all(of.is_straight for of in sides[vertex, (narrow.side + 2) % 4])
            and all(of is wide or of.turn != wide.turn for of in sides[vertex, wide.side])
            and (spot is None or plan.tracks.of_line[number][spot.segment] is narrow)
        ):
            yield number, (wide, wide.turn)


def _is_over(box: Rectangle, x: int) -> bool:
    inset = 6 + _DROP_INSET * (box[2] - box[0])
    return box[0] + inset <= x <= box[2] - inset


class _Placer:
    def __init__(
        self, plan: _Plan, spacing: Spacing, drops: dict[int, tuple[Track, int]], reserved: set[int]
    ) -> None:
        self._hierarchy, self._grid, self._paths, self._tracks, spots, self._ports = plan
        self._problem, self._spacing, self._drops = plan.hierarchy.problem, spacing, drops
        grid, lines = plan.grid, range(len(plan.paths))
        cells = [*zip(grid.columns, grid.rows, strict=True), *(path[1] for path in plan.paths)]
        self._sheet = Sheet(*(int(max(cell[axis] for cell in cells)) + 1 for axis in (X, Y)))
        self._boxes = [self._add_vertex(vertex) for vertex in range(len(self._problem))]
        self._frames = add_frames(self._sheet, self._problem, grid, reserved)
        self._corners = list(map(self._add_line, lines))
        self._labels = {number: self._add_label(number, spot) for number, spot in spots.items()}
        self._center_parents()
        self._align_unjoined()
        self._keep_lengths()
        for upper, lower in pairwise(sorted({int(cell[Y]) for cell in cells})):
            self._sheet.axes[Y].keep_apart(Anchor(upper), Anchor(lower), _MIN_ROW_STEP)
            self._sheet.axes[Y].pull(Anchor(upper), Anchor(lower), PULL)

    def solve(self) -> Placed:
        sheet, ports = self._sheet, self._ports
        sheet.solve()
        frames, lines = list(map(sheet.rectangle, self._frames)), []
        for number, line in enumerate(self._problem.lines):
            label, tracks = self._labels.get(number), self._tracks.of_line[number]
            ends = (self._beside(of.end.vertex, ports.end_labels.get(of)) for of in tracks)
            points = cut_at_frames(line, list(map(sheet.point, self._corners[number])), frames)
            lines.append(PlacedLine(points, label and sheet.rectangle(label), *ends))
        for loop, (points, text) in zip(self._problem.loops, ports.loops, strict=True):
            x, y = sheet.point(self._center(loop.tail.vertex))
            points = [(x + across, y + down) for across, down in points]
            lines.append(PlacedLine(points, self._beside(loop.tail.vertex, text)))
        return Placed(list(map(sheet.rectangle, self._boxes)), lines, frames, [])

    def _center(self, vertex: int) -> Corner:
        (across, down), grid = self._ports.sites[vertex].shift, self._grid
        return Anchor(int(grid.columns[vertex]), across), Anchor(int(grid.rows[vertex]), down)

    def _beside(self, vertex: int, sides: Rectangle | None) -> Rectangle | None:
        x, y = self._sheet.point(self._center(vertex))
        return sides and (sides[0] + x, sides[1] + y, sides[2] + x, sides[3] + y)

    def _add_vertex(self, vertex: int) -> Thing:
        site, (x, y) = self._ports.sites[vertex], self._center(vertex)
        for left, top, right, bottom in site.attached:
            self._sheet.add(
                (x.plus(left), y.plus(top)), (x.plus(right), y.plus(bottom)), _LINE_MARGIN
            )
        a, b = (side // 2 for side in site.size)
        return self._sheet.add(
            (x.plus(-a), y.plus(-b)), (x.plus(a), y.plus(b)), self._spacing.margin
        )

    def _edge(self, vertex: int, side: int) -> Anchor:
        box = self._boxes[vertex]
        return (box.high if side >= 2 else box.low)[side % 2]

    def _add_line(self, number: int) -> list[Corner]:
        line, path = self._problem.lines[number], self._paths[number]
        places = [[Anchor(int(x)), Anchor(int(y))] for x, y in path]
        for track, tip, corner in zip(self._tracks.of_line[number], (0, -1), (1, -2), strict=True):
            axis = track.side % 2
            places[tip][axis] = self._edge(track.end.vertex, track.side)
            across = self._center(track.end.vertex)[1 - axis].plus(track.offset)
            places[tip][1 - axis] = places[corner][1 - axis] = across
        corners = [(x, y) for x, y in places]
        if number in self._drops:
            return self._add_drop(number, corners)
        marks = [line.tail.mark, *[_BEND] * (len(path) - 2), line.head.mark]
        for at, (start, end) in enumerate(pairwise(corners)):
            axis = side_towards(*path[at : at + 2]) % 2
            least = max(
                marks[at] + marks[at + 1] + _STEM, self._spacing.straight * (len(path) == 2)
            )
            self._sheet.axes[axis].keep_apart(start[axis], end[axis], least)
            self._sheet.axes[axis].pull(start[axis], end[axis], PULL)
            self._sheet.add(start, end, _LINE_MARGIN)
        self._keep_levels_apart(*(end.vertex for end in line.ends))
        stem = max(_BEND + _STEM, self._spacing.straight - _STEM)
        keep_off_frames(self._sheet, self._frames, line, corners, stem)
        return corners

    def _add_drop(self, number: int, corners: list[Corner]) -> list[Corner]:
        (wide, turn), (xs, ys) = self._drops[number], self._sheet.axes
        ends, is_tail = self._problem.lines[number].ends, wide is self._tracks.of_line[number][0]
        far, middle = corners[-1 if is_tail else 0], self._center(wide.end.vertex)
        near = far[X], self._edge(wide.end.vertex, Y + 2 * (turn > 0))
        # It begins just past the wide box's row, where it is clear of that box.
        self._sheet.add((far[X], ys.add(middle[Y].variable + turn / 20)), far, _LINE_MARGIN)
        xs.keep_apart(far[X], middle[X], _STEM)
        xs.pull(far[X], middle[X], PULL)
        ys.keep_apart(
            near[Y], far[Y], max(self._spacing.straight, ends[0].mark + ends[1].mark + _STEM)
        )
        ys.pull(near[Y], far[Y], PULL)
        return [near, far] if is_tail else [far, near]

    def _keep_levels_apart(self, *ends: int) -> None:
        rows, ranks = self._grid.rows, self._hierarchy.ranks
        upper, lower = sorted(ends, key=rows.__getitem__)
        if ranks[upper] < ranks[lower] and rows[upper] < rows[lower]:
            gap = (
                min(self._spacing.bent, 0)
                if self._hierarchy.is_listed(*ends)
                else self._spacing.bent
            )
            self._sheet.axes[Y].keep_apart(self._edge(upper, Y + 2), self._edge(lower, Y), gap)

    def _add_label(self, number: int, spot: Spot) -> Thing:
        line, corners = self._problem.lines[number], self._corners[number]
        side = side_towards(*self._paths[number][spot.segment : spot.segment + 2])
        axis, sign, size = side % 2, sign_of(side), line.label
        at, own = 0 if number in self._drops else spot.segment, self._sheet.axes[axis]
        start, end, middle = corners[at], corners[at + 1], own.add(spot.gap)
        first = middle.plus(-sign * (size[axis] // 2))
        last = first.plus(sign * size[axis])
        marks = [line.tail.mark, *[3] * (len(corners) - 2), line.head.mark]
        own.keep_apart(start[axis], first, marks[at] + LABEL_GAP)
        own.keep_apart(last, end[axis], marks[at + 1] + LABEL_GAP)
        one, other = (start, end) if spot.corner is None else [(start, end)[spot.corner]] * 2
        own.center(one[axis], other[axis], middle, PULL / 8, give=1)
        near = start[1 - axis].plus(spot.way * LABEL_GAP)
        far = near.plus(spot.way * size[1 - axis])
        if axis == X:
            return self._sheet.add((first, near), (last, far), _LABEL_MARGIN)
        return self._sheet.add((near, first), (far, last), _LABEL_MARGIN)

    def _center_parents(self) -> None:
        hierarchy, columns = self._hierarchy, self._grid.columns
        for way in (DOWN, UP):
            for vertex, column in enumerate(columns):
                others = sorted(hierarchy.nearest(vertex, way), key=columns.__getitem__)
                left = sum(columns[other] < column for other in others)
                right = sum(columns[other] > column for other in others)
                if left and right and (vertex, way) not in hierarchy.lists:
                    first, last, middle = (
                        self._center(of)[X] for of in (others[0], others[-1], vertex)
                    )
                    force = self._spacing.centering if left == right else PULL / 2
                    self._sheet.axes[X].center(first, last, middle, force)

    def _keep_lengths(self) -> None:
        """A tie of several levels takes their room, even if nothing stands on them."""
        for upper, lower, length, _, _ in self._problem.ties:
            if length > 1 and self._grid.rows[upper] < self._grid.rows[lower]:
                gap = length * (self._spacing.straight + _EMPTY_LEVEL) - _EMPTY_LEVEL
                self._sheet.axes[Y].keep_apart(self._edge(upper, Y + 2), self._edge(lower, Y), gap)

    def _align_unjoined(self) -> None:
        """The ends of invisible edges, and the columns of a table."""
        ranks, columns, xs = self._hierarchy.ranks, self._grid.columns, self._sheet.axes[X]
        for upper, lower, _, weight, line in self._problem.ties:
            if line < 0 and weight and ranks[upper] != ranks[lower]:
                xs.pull(self._center(upper)[X], self._center(lower)[X], PULL, give=0)
        for members in self._hierarchy.tables:
            for one, other in pairwise(sorted(members, key=columns.__getitem__)):
                if columns[other] - columns[one] == 1:
                    xs.pull(self._center(one)[X], self._center(other)[X], PULL / 4, give=0)
