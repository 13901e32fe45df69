"""Turns a grid into pixels: first the columns, by what shares a row, and then the rows, by what
overlaps from side to side.

Needs a legal grid. Gives boxes, lines, labels and frames that keep their distances, with short
lines and with parents centred over their children.
"""

from itertools import pairwise
from typing import NamedTuple

from ldrawing.layouts.directions import Rectangle
from ldrawing.layouts.levels.axis import Anchor, Axis, Piece
from ldrawing.layouts.levels.hierarchy import DOWN, UP, Hierarchy
from ldrawing.layouts.levels.labels import LABEL_GAP, choose_spots
from ldrawing.layouts.levels.placed import Placed, PlacedLine, cut_at_frames, title_place
from ldrawing.layouts.levels.ports import Ports
from ldrawing.layouts.levels.problem import Grid, Kind, X, Y, side_towards, sign_of
from ldrawing.layouts.levels.tracks import Track, Tracks
from ldrawing.model.graph import NO_GROUP
from ldrawing.model.lines import Size

_LINE_MARGIN, _LABEL_MARGIN, _FRAME_MARGIN = (7, 7), (5, 3), (7, 7)
"""On each axis. Two things keep the sum of their margins apart."""
_CLEARANCE = 4
"""Things that come within twice this from side to side are kept apart from top to bottom."""
_BEND, _STEM = 8, 8
"""A segment has room for the curve of each bend, and for this much line besides its end marks."""
_MIN_ROW_STEP = 14
_ARM_PULL = 40
"""The force of a long horizontal segment. The other forces are set against it."""
TITLE_INSET = 5

_Corner = tuple[Anchor, Anchor]


class Spacing(NamedTuple):
    margin: Size
    """Of a box."""
    straight: int
    """The least gap between two boxes that a straight line joins."""
    bent: int
    """And, from top to bottom, between two that a bent one joins."""
    centering: int
    """The force that centres a parent. Above twice an arm's, it widens the drawing to do so."""


class _Thing(NamedTuple):
    low: _Corner
    high: _Corner
    margin: Size


def place(hierarchy: Hierarchy, grid: Grid, spacing: Spacing) -> Placed:
    """A title goes where no line crosses it. If there is no such place, room is made."""
    reserved: set[int] = set()
    while True:
        placed = _Sheet(hierarchy, grid, spacing, reserved).solve()
        titles = [title_place(hierarchy.problem, placed, of) for of in range(len(placed.frames))]
        crossed = {group for group, title in enumerate(titles) if title is None}
        if not crossed:
            return placed._replace(titles=[title for title in titles if title])
        assert not crossed & reserved
        reserved |= crossed


class _Sheet:
    def __init__(
        self, hierarchy: Hierarchy, grid: Grid, spacing: Spacing, reserved: set[int]
    ) -> None:
        self._hierarchy, self._grid, self._spacing = hierarchy, grid, spacing
        self._problem = problem = hierarchy.problem
        self._paths = [grid.path(*entry) for entry in enumerate(problem.lines)]
        self._tracks = Tracks(problem, self._paths)
        spots = choose_spots(problem, self._paths, self._tracks)
        self._ports = Ports(problem, self._paths, self._tracks, grid.rows)
        cells = [*zip(grid.columns, grid.rows, strict=True), *(of[1] for of in self._paths)]
        self._axes = [Axis(int(max(cell[axis] for cell in cells)) + 1) for axis in (X, Y)]
        self._things: list[_Thing] = []
        self._boxes = [self._add_vertex(vertex) for vertex in range(len(problem))]
        self._frames = self._add_frames(reserved)
        self._corners = [self._add_line(number) for number in range(len(problem.lines))]
        self._labels = {number: self._add_label(number, *spot) for number, spot in spots.items()}
        self._center_parents()
        for upper, lower in pairwise(sorted({int(cell[Y]) for cell in cells})):
            self._axes[Y].keep_apart(Anchor(upper), Anchor(lower), _MIN_ROW_STEP)
            self._axes[Y].pull(Anchor(upper), Anchor(lower), _ARM_PULL)

    def solve(self) -> Placed:
        xs, ys = self._axes
        for axis, own in enumerate(self._axes):
            rigid = (of for of in self._things if of.low[axis].variable == of.high[axis].variable)
            own.separate(self._piece(thing, axis) for thing in rigid)
            own.solve()
        frames = list(map(self._pixels, self._frames))
        lines = []
        for number, line in enumerate(self._problem.lines):
            label = self._labels.get(number)
            ends = (self._end_label(track) for track in self._tracks.of_line[number])
            points = cut_at_frames(line, [(xs[x], ys[y]) for x, y in self._corners[number]], frames)
            lines.append(PlacedLine(points, label and self._pixels(label), *ends))
        for loop, (points, text) in zip(self._problem.loops, self._ports.loops, strict=True):
            x, y = self._center(loop.tail.vertex)
            points = [(xs[x] + across, ys[y] + down) for across, down in points]
            lines.append(
                PlacedLine(points, text and self._pixels(self._around(loop.tail.vertex, text)))
            )
        return Placed(list(map(self._pixels, self._boxes)), lines, frames, [])

    def _piece(self, thing: _Thing, axis: int) -> Piece:
        (low, high, margin), (xs, ys) = thing, self._axes
        if axis == X:
            reach = ys.keys[low[Y].variable], ys.keys[high[Y].variable] + 1e-6
        else:
            reach = xs[low[X]] - _CLEARANCE, xs[high[X]] + _CLEARANCE
        before, after = low[axis].offset - margin[axis], high[axis].offset + margin[axis]
        return Piece(low[axis].variable, before, after, *reach)

    def _pixels(self, thing: _Thing) -> Rectangle:
        xs, ys = self._axes
        return xs[thing.low[X]], ys[thing.low[Y]], xs[thing.high[X]], ys[thing.high[Y]]

    def _center(self, vertex: int) -> _Corner:
        across, down = self._ports.sites[vertex].shift
        return Anchor(int(self._grid.columns[vertex]), across), Anchor(
            int(self._grid.rows[vertex]), down
        )

    def _around(self, vertex: int, sides: Rectangle, margin: Size = _LABEL_MARGIN) -> _Thing:
        (x, y), (left, top, right, bottom) = self._center(vertex), sides
        return _Thing((x.plus(left), y.plus(top)), (x.plus(right), y.plus(bottom)), margin)

    def _end_label(self, track: Track) -> Rectangle | None:
        label = self._ports.end_labels.get(track)
        return label and self._pixels(self._around(track.end.vertex, label))

    def _add(self, one: _Corner, other: _Corner, margin: Size) -> _Thing:
        (left, right), (top, bottom) = (
            sorted((one[axis], other[axis]), key=lambda of: (own.keys[of.variable], of.offset))
            for axis, own in enumerate(self._axes)
        )
        self._things.append(_Thing((left, top), (right, bottom), margin))
        return self._things[-1]

    def _add_vertex(self, vertex: int) -> _Thing:
        site = self._ports.sites[vertex]
        a, b = (side // 2 for side in site.size)
        self._things += (self._around(vertex, sides, _LINE_MARGIN) for sides in site.attached)
        self._things.append(self._around(vertex, (-a, -b, a, b), self._spacing.margin))
        return self._things[-1]

    def _add_line(self, number: int) -> list[_Corner]:
        line, path, tracks = (
            self._problem.lines[number],
            self._paths[number],
            self._tracks.of_line[number],
        )
        corners = [[Anchor(int(x)), Anchor(int(y))] for x, y in path]
        for track, (tip, corner) in zip(tracks, ((0, 1), (-1, -2)), strict=True):
            vertex, axis = track.end.vertex, track.side % 2
            box = self._boxes[vertex]
            corners[tip][axis] = (box.high if track.side >= 2 else box.low)[axis]
            across = self._center(vertex)[1 - axis].plus(track.offset)
            corners[tip][1 - axis] = corners[corner][1 - axis] = across
        points = [(x, y) for x, y in corners]
        marks = [line.tail.mark, *[_BEND] * (len(path) - 2), line.head.mark]
        for at, (start, end) in enumerate(pairwise(points)):
            axis = side_towards(*path[at : at + 2]) % 2
            least = marks[at] + marks[at + 1] + _STEM
            if len(path) == 2:
                least = max(least, self._spacing.straight)
            self._axes[axis].keep_apart(start[axis], end[axis], least)
            self._axes[axis].pull(start[axis], end[axis], _ARM_PULL)
            self._add(start, end, _LINE_MARGIN)
        upper, lower = sorted((end.vertex for end in line.ends), key=self._grid.rows.__getitem__)
        ranks, hubs = self._hierarchy.ranks, self._hierarchy.hubs
        if ranks[upper] < ranks[lower] and self._grid.rows[upper] < self._grid.rows[lower]:
            gap = (
                min(self._spacing.bent, 0) if upper in hubs or lower in hubs else self._spacing.bent
            )
            self._axes[Y].keep_apart(self._boxes[upper].high[Y], self._boxes[lower].low[Y], gap)
        self._keep_off_frames(number, points)
        return points

    def _keep_off_frames(self, number: int, points: list[_Corner]) -> None:
        """A line that stops at a frame needs room for its end mark before that."""
        ends = self._problem.lines[number].ends
        for end, other, route in ((ends[1], ends[0], points), (ends[0], ends[1], points[::-1])):
            if end.group == NO_GROUP:
                continue
            frame, least = (
                self._frames[end.group],
                max(end.mark + _BEND + _STEM, self._spacing.straight),
            )
            starts = route[:-1]
            if other.group != NO_GROUP:
                starts += self._frames[other.group][:2]
            for axis, own in enumerate(self._axes):
                low, high = (own.keys[side[axis].variable] for side in frame[:2])
                for start in (point[axis] for point in starts):
                    if not low <= (key := own.keys[start.variable]) <= high:
                        own.keep_apart(start, (frame.low if key < low else frame.high)[axis], least)

    def _add_label(
        self, number: int, segment: int, way: int, gap: float, corner: int | None
    ) -> _Thing:
        line, path = self._problem.lines[number], self._paths[number]
        side = side_towards(*path[segment : segment + 2])
        axis, sign, size = side % 2, sign_of(side), line.label
        start, end = self._corners[number][segment : segment + 2]
        own = self._axes[axis]
        middle = own.add(gap)
        first = middle.plus(-sign * (size[axis] // 2))
        last = first.plus(sign * size[axis])
        marks = [line.tail.mark, *[3] * (len(path) - 2), line.head.mark]
        own.keep_apart(start[axis], first, marks[segment] + LABEL_GAP)
        own.keep_apart(last, end[axis], marks[segment + 1] + LABEL_GAP)
        one, other = (start, end) if corner is None else [(start, end)[corner]] * 2
        own.center(one[axis], other[axis], middle, _ARM_PULL / 8, give=1)
        near = start[1 - axis].plus(way * LABEL_GAP)
        far = near.plus(way * size[1 - axis])
        if axis == X:
            return self._add((first, near), (last, far), _LABEL_MARGIN)
        return self._add((near, first), (far, last), _LABEL_MARGIN)

    def _add_frames(self, reserved: set[int]) -> list[_Thing]:
        problem, grid = self._problem, self._grid
        held: list[tuple[list[float], list[float]]] = [([], []) for _ in problem.frames]
        depths = {NO_GROUP: 0}
        for group, frame in enumerate(problem.frames):
            depths[group] = depths[frame.parent] + 1
        for vertex in range(len(problem) if held else 0):
            for group in problem.groups_around(vertex):
                for axis in (X, Y):
                    held[group][axis].append(grid.along(axis)[vertex])
        for number, group in enumerate(problem.line_groups if held else ()):
            while group != NO_GROUP and grid.kinds[number] >= Kind.BY_COLUMN:
                held[group][grid.kinds[number] - Kind.BY_COLUMN].append(grid.lanes[number])
                group = problem.frames[group].parent
        frames = []
        for group, cells in enumerate(held):
            # Borders lie next to what they hold, before the gap in which labels stand.
            out = 0.1 + 0.3 / depths[group]
            left, top = (own.add(min(of) - out) for own, of in zip(self._axes, cells, strict=True))
            right, bottom = (
                own.add(max(of) + out) for own, of in zip(self._axes, cells, strict=True)
            )
            frames.append(_Thing((left, top), (right, bottom), _FRAME_MARGIN))
            self._add_borders(group, [left, top, right, bottom], is_reserved=group in reserved)
            for own, of, low, high in zip(
                self._axes, cells, (left, top), (right, bottom), strict=True
            ):
                own.pull(low, high, _ARM_PULL / 2)
                for end in (min(of), max(of)):
                    own.center(low, high, Anchor(int(end)), _ARM_PULL / 16, give=40)
        return frames

    def _add_borders(self, group: int, sides: list[Anchor], *, is_reserved: bool) -> None:
        """The border that is on top on the page is as thick as the title."""
        title, direction = self._problem.frames[group].title, self._problem.direction
        top, left = direction.top, direction.left
        thickness = title[top % 2] and title[top % 2] + TITLE_INSET - 4
        length = title[left % 2] + 4 * TITLE_INSET
        self._axes[left % 2].keep_apart(sides[left], sides[(left + 2) % 4], length)
        for side in range(4):
            border = list(sides)
            border[(side + 2) % 4] = sides[side].plus(-sign_of(side) * thickness * (side == top))
            self._add((border[0], border[1]), (border[2], border[3]), _FRAME_MARGIN)
            if side == top and is_reserved:
                border[(left + 2) % 4] = sides[left].plus(-sign_of(left) * length)
                border[(top + 2) % 4] = border[(top + 2) % 4].plus(-sign_of(top) * 4)
                self._add((border[0], border[1]), (border[2], border[3]), (3, 3))

    def _center_parents(self) -> None:
        hierarchy, columns = self._hierarchy, self._grid.columns
        for way in (DOWN, UP):
            for vertex, column in enumerate(columns):
                others = sorted(hierarchy.nearest(vertex, way), key=columns.__getitem__)
                left = sum(columns[other] < column for other in others)
                right = sum(columns[other] > column for other in others)
                if left and right:
                    first, last, middle = (
                        self._center(of)[X] for of in (others[0], others[-1], vertex)
                    )
                    is_even = left == right and (vertex, way) not in hierarchy.lists
                    force = self._spacing.centering if is_even else _ARM_PULL / 2
                    self._axes[X].center(first, last, middle, force)
        for upper, lower, _, _, line in self._problem.ties:
            if line < 0 and hierarchy.ranks[upper] != hierarchy.ranks[lower]:
                self._axes[X].pull(self._center(upper)[X], self._center(lower)[X], _ARM_PULL, 0)
        for members in hierarchy.tables:
            for one, other in pairwise(sorted(members, key=columns.__getitem__)):
                if columns[other] - columns[one] == 1:
                    self._axes[X].pull(
                        self._center(one)[X], self._center(other)[X], _ARM_PULL / 4, 0
                    )
