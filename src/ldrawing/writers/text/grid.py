"""Moves a compact drawing from pixels to character cells, one axis after the other.

Parts that face each other along an axis keep their order on it. So the lines meet and cross just
as in the picture, whatever room the characters need.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ldrawing.model.graph import Indices
from ldrawing.model.pixels import PITCH, Boxes
from ldrawing.model.routes import Point, Route
from ldrawing.writers.text.axis import Axis, Item, Place
from ldrawing.writers.text.compartments import Sides

_CELL_WIDTH, _CELL_HEIGHT = 7, 14
"""The pixels that a cell stands for, where there is room to choose."""
_LIST_GAP = 2 * PITCH
"""Sides that are in line stay so, if their boxes are this near."""
_NEAR, _LINE, _FAR, _NEAR_BORDER, _FAR_BORDER, _TITLE, _RULE, _LABEL = range(8)
"""The kinds of items: a box's two sides, a line, a frame's two sides, and so on."""
_SIDES = {_NEAR, _NEAR_BORDER, _RULE}, {_FAR, _FAR_BORDER, _RULE}
"""A rule is the far side of one field, and the near side of the next."""


class Field(NamedTuple):
    """A compartment that must stay where lines meet it."""

    pixels: Sides
    width: int
    height: int
    """Without any rule."""
    has_rule: bool


class Room(NamedTuple):
    """What a vertex needs, in cells and with its outline."""

    width: int
    up: int
    down: int
    """The lines above the one at which a line enters its middle, and those below."""
    fields: Sequence[Field] = ()
    keeps_middle: bool = False
    """Whether a vertical line that meets its middle stays there."""


class Spot(NamedTuple):
    """Where a label stands: beside a point of a route's segment, or inside a corner."""

    route: int
    segment: int
    """At a corner, the vertical one."""
    point: Point
    side: Point
    """The signs of the way from the point to the label. Only at a corner is neither 0."""
    width: int
    height: int


class Grid(NamedTuple):
    """The cells that things lie in."""

    width: int
    height: int
    boxes: dict[int, Sides]
    """By vertex, the left, top, right and bottom of its outline."""
    fields: dict[int, list[Sides]]
    routes: list[Route]
    labels: list[Point]
    """For each spot, its top left corner."""
    frames: dict[int, tuple[int, ...]]
    """By group: the left, top, right and bottom of its border, and where its title begins."""


def fit(
    boxes: Boxes, rooms: Mapping[int, Room], titles: Mapping[int, int], spots: Sequence[Spot]
) -> Grid:
    """`rooms` has the vertices that are shown, and `titles` the width of each framed group's."""
    return _Fitting(boxes, rooms, titles, spots).grid()


class _Fitting:
    def __init__(
        self,
        boxes: Boxes,
        rooms: Mapping[int, Room],
        titles: Mapping[int, int],
        spots: Sequence[Spot],
    ) -> None:
        self._boxes, self._rooms, self._titles, self._spots = boxes, rooms, titles, spots
        self._pixels: list[Sides] = [
            (x, y, x + w, y + h) for x, y, w, h in np.column_stack(boxes[:4]).tolist()
        ]
        frames = boxes.frames.tolist()
        self._frames: dict[int, Sides] = {
            group: (x, y, x + w, y + h) for group in titles for x, y, w, h in [frames[group]]
        }
        self._tracks = self._vertical_lines()
        self._sides = self._sides_of_boxes()
        self._line_at = cache(lambda pixel: Place(Item(pixel, _LINE)))
        self._places = [self._places_of(at, route) for at, route in enumerate(boxes.routes)]
        self._x, self._y = Axis(), Axis()

    def grid(self) -> Grid:
        x, y = self._x, self._y
        titles, lefts = self._across()
        tops = self._down(lefts)
        return Grid(
            x.length,
            y.length,
            {at: (x[a], y[b], x[c], y[d]) for at, (a, b, c, d) in self._sides.items()},
            {
                vertex: [
                    (x[left] + 1, y[top] + (top in ruled), x[right], y[bottom])
                    for left, top, right, bottom in self._rules(vertex)
                ]
                for vertex, room in self._rooms.items()
                if room.fields
                for ruled in [self._ruled(vertex)]
            },
            [
                Route(*route[:3], tuple((x[across], y[down]) for across, down in places))
                for route, places in zip(self._boxes.routes, self._places, strict=True)
            ],
            [(x[left], y[top]) for left, top in zip(lefts, tops, strict=True)],
            {
                group: (x[a], y[b], x[c], y[d], x[titles[group]])
                for group in self._frames
                for a, b, c, d in [self._borders(group)]
            },
        )

    def _touches(self, vertex: int, point: Point) -> bool:
        left, top, right, bottom = self._pixels[vertex]
        return vertex in self._rooms and left <= point[0] <= right and top <= point[1] <= bottom

    def _middle(self, vertex: int) -> int:
        return (self._pixels[vertex][1] + self._pixels[vertex][3]) // 2

    def _vertical_lines(self) -> dict[tuple[int, int], tuple[Item, list[int]]]:
        """By route and segment: the whole line that it is part of, and that line's two ends.

        Lines reach to the middle of their boxes, so that a straight chain stays straight.
        """
        segments = []
        for number, route in enumerate(self._boxes.routes):
            ys = [y for _, y in route.points]
            for end, vertex in ((0, route.source), (-1, route.target)):
                if self._touches(vertex, route.points[end]) and not self._rooms[vertex].fields:
                    ys[end] = self._middle(vertex)
            segments += [
                (start[0], *sorted(ys[at : at + 2]), route.source, number, at)
                for at, (start, end) in enumerate(pairwise(route.points))
                if start[0] == end[0]
            ]
        found, lines = {}, list[tuple[Item, list[int]]]()
        for x, top, bottom, _, number, at in sorted(segments):
            if not (lines and lines[-1][0].pixel == x and top <= lines[-1][1][1]):
                lines.append((Item(x, _LINE, len(lines)), [top, bottom]))
            lines[-1][1][1] = max(lines[-1][1][1], bottom)
            found[number, at] = lines[-1]
        return found

    def _sides_of_boxes(self) -> dict[int, tuple[Place, Place, Place, Place]]:
        """A box hangs on its middle row, unless a line meets it on another: then it can stretch."""
        boxes = self._boxes
        stretching = {vertex for vertex, room in self._rooms.items() if room.fields}
        for route in boxes.routes:
            for vertex, (end, before) in _ends(route):
                if self._middle(vertex) != end[1] == before[1] and self._touches(vertex, end):
                    stretching.add(vertex)
        lefts, rights = (
            _lists(side, boxes.top, boxes.top + boxes.height).tolist()
            for side in (boxes.left, boxes.left + boxes.width)
        )
        sides = {}
        for vertex, room in self._rooms.items():
            left, top, right, bottom = self._pixels[vertex]
            row = Item(self._middle(vertex), _LINE)
            upper, lower = Place(row, -room.up), Place(row, room.down)
            if vertex in stretching:
                upper, lower = Place(Item(top, _NEAR, vertex)), Place(Item(bottom, _FAR, vertex))
            west, east = Item(left, _NEAR, lefts[vertex]), Item(right, _FAR, rights[vertex])
            sides[vertex] = Place(west), upper, Place(east), lower
        return sides

    def _borders(self, group: int) -> tuple[Place, ...]:
        """Borders at one height stay so."""
        kinds = _NEAR_BORDER, _NEAR_BORDER, _FAR_BORDER, _FAR_BORDER
        return tuple(map(Place, map(Item, self._frames[group], kinds, (group, 0, group, 0))))

    def _rules(self, vertex: int) -> list[tuple[Place, ...]]:
        """The four sides of each of its fields. The first field is the whole box."""
        fields = self._rooms[vertex].fields
        return [
            tuple(
                self._sides[vertex][side]
                if pixel == fields[0].pixels[side]
                else Place(Item(pixel, _RULE, vertex))
                for side, pixel in enumerate(field.pixels)
            )
            for field in fields
        ]

    def _ruled(self, vertex: int) -> set[Place]:
        """The tops of fields that take a line of cells."""
        fields = zip(self._rooms[vertex].fields, self._rules(vertex), strict=True)
        return {self._sides[vertex][1], *(sides[1] for field, sides in fields if field.has_rule)}

    def _places_of(self, number: int, route: Route) -> list[list[Place]]:
        """For each point, on both axes."""
        places = [[self._line_at(x), self._line_at(y)] for x, y in route.points]
        for at in range(len(places) - 1):
            if line := self._tracks.get((number, at)):
                places[at][0] = places[at + 1][0] = Place(line[0])
        for at, inner, vertex in ((0, 1, route.source), (-1, -2, route.target)):
            end, before = route.points[at], route.points[inner]
            axis = int(end[0] == before[0])
            places[at][axis] = self._side_met(vertex, end, axis + 2 * (before > end))
        return places

    def _side_met(self, vertex: int, end: Point, side: int) -> Place:
        """That of the vertex, or else that of the frame on which the route ends."""
        if self._touches(vertex, end) or not self._frames:
            return self._sides[vertex][side]

        def gap(group: int) -> int:
            left, top, right, bottom = frame = self._frames[group]
            beyond = max(left - end[0], end[0] - right, top - end[1], end[1] - bottom, 0)
            return abs(frame[side] - end[side % 2]) + beyond

        return self._borders(min(self._frames, key=gap))[side]

    def _across(self) -> tuple[dict[int, Item], list[Place]]:
        """Every vertical line has a free cell on its right, where an arrowhead can stand."""
        axis, titles = self._x, {}
        for vertex, (left, _, right, _) in self._sides.items():
            room = self._rooms[vertex]
            for side in (left, right):
                axis.add(side.item, self._pixels[vertex][1::2], 0, 2)
            axis.keep_apart(left, right, room.width - 1)
            for field, sides in zip(room.fields, self._rules(vertex), strict=True):
                axis.keep_apart(sides[0], sides[2], field.width + 1)
                axis.add(sides[0].item, field.pixels[1::2], 0, 2)
        for item, ends in dict(self._tracks.values()).items():
            axis.add(item, ends, 0, 2)
        for group, (_, top, _, bottom) in self._frames.items():
            west, _, east, _ = (border.item for border in self._borders(group))
            axis.add(west, (top, bottom), 0, 2)
            axis.add(east, (top, bottom), 0, 2)
            titles[group] = west
            if width := self._titles[group]:
                titles[group] = Item(int(self._boxes.titles[group, 0]), _TITLE, group)
                axis.add(titles[group], (top, top + PITCH), 0, width + 1)
        for route, places in zip(self._boxes.routes, self._places, strict=True):
            self._hold_ends(route, [across for across, _ in places])
        lefts = [self._label_across(at, spot) for at, spot in enumerate(self._spots)]
        axis.solve(_CELL_WIDTH, 1, *_SIDES, {_TITLE})
        return titles, lefts

    def _hold_ends(self, route: Route, xs: list[Place]) -> None:
        """A horizontal line shows a stretch of itself beside each of its marks."""
        for (vertex, (end, before)), at, inner in zip(_ends(route), (0, -1), (1, -2), strict=True):
            if end[1] == before[1]:
                self._x.keep_apart(xs[at], xs[inner], 3 if len(xs) > 2 else 5)
            elif self._touches(vertex, end) and self._rooms[vertex].keeps_middle:
                width, (left, _, right, _) = self._rooms[vertex].width, self._sides[vertex]
                if abs(left.item.pixel + right.item.pixel - 2 * end[0]) <= 2:
                    self._x.keep_apart(left, xs[at], (width - 1) // 2)
                    self._x.keep_apart(xs[at], right, width // 2)

    def _label_across(self, number: int, spot: Spot) -> Place:
        """A label stands nearer to its own line than to any other."""
        (x, y), (side, below) = spot.point, spot.side
        if not side:
            self._x.add(item := Item(x, _LABEL, number), (y, y), 0, spot.width + 2)
            return Place(item)
        line, ys = self._tracks[spot[:2]][0], (y, y + below * spot.height * (_CELL_HEIGHT - 2))
        self._x.add(line, ys, *((0, spot.width + 4) if side > 0 else (-spot.width - 2, 0)))
        return Place(line, 2 if side > 0 else -1 - spot.width)

    def _down(self, lefts: list[Place]) -> list[Place]:
        """Vertices and lines that share a row go on sharing it."""
        axis, x = self._y, self._x
        for vertex, (left, top, right, bottom) in self._sides.items():
            room, xs = self._rooms[vertex], (x[left] - 1, x[right])
            if top.item == bottom.item:
                axis.add(top.item, xs, top.offset, bottom.offset + 1)
                continue
            axis.add(top.item, xs, 0, 1)
            axis.add(bottom.item, xs, 0, 1)
            axis.keep_apart(top, bottom, room.up + room.down)
            ruled = self._ruled(vertex)
            for field, sides in zip(room.fields, self._rules(vertex), strict=True):
                axis.keep_apart(sides[1], sides[3], field.height + (sides[1] in ruled))
                axis.add(sides[1].item, (x[sides[0]], x[sides[2]]), 0, int(sides[1] in ruled))
        for places in self._places:
            for (start, row), (end, other) in pairwise(places):
                if row == other:
                    axis.add(row.item, (x[start], x[end]), 0, 1)
                elif len(places) == 2:
                    axis.keep_apart(row, other, 2)
        for west, north, east, south in map(self._borders, self._frames):
            for border in (north, south):
                axis.add(border.item, (x[west], x[east]), 0, 1)
        tops = [self._label_down(at, x[left]) for at, left in enumerate(lefts)]
        axis.solve(_CELL_HEIGHT, 1.5, *_SIDES, set())
        return tops

    def _label_down(self, number: int, left: int) -> Place:
        spot = self._spots[number]
        (_, y), (side, below), height = spot.point, spot.side, spot.height
        xs = left - 1 - (side > 0), left + spot.width + (side < 0)
        if not below:
            self._y.add(item := Item(y, _LABEL, number), xs, 0, height)
            return Place(item)
        rise = height + (height > 0 and not side)  # Nothing else tells it from the next line's.
        self._y.add(row := Item(y, _LINE), xs, -rise * (below < 0), rise * (below > 0) + 1)
        return Place(row, -height if below < 0 else 1)


def _ends(route: Route) -> list[tuple[int, tuple[Point, ...]]]:
    """Each vertex, with the two points that are nearest to it."""
    return [(route.source, route.points[:2]), (route.target, route.points[:-3:-1])]


def _lists(side: Indices, top: Indices, bottom: Indices) -> Indices:
    """Gives one number to the boxes that stand one on another with this side in line."""
    order = np.lexsort((top, side))
    apart = (np.diff(side[order]) != 0) | (top[order][1:] - bottom[order][:-1] > _LIST_GAP)
    numbers = np.empty_like(side)
    numbers[order] = np.append(0, apart.cumsum())
    return numbers
