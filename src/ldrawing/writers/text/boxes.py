"""A compact drawing in box characters."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ldrawing.model.appearance import ARROWS, edge_appearance
from ldrawing.model.routes import Point, Route, distance, way
from ldrawing.scene.boxes import tables
from ldrawing.scene.boxes.arms import Arm, find_arms
from ldrawing.scene.boxes.contents import Content, text_sides
from ldrawing.scene.text import wording
from ldrawing.views.patterns import matching
from ldrawing.writers.figure import Figure
from ldrawing.writers.text import compartments, labels
from ldrawing.writers.text.canvas import JOINTS, Canvas, width_of
from ldrawing.writers.text.compartments import Block, Placed
from ldrawing.writers.text.grid import Field, Room, fit
from ldrawing.writers.text.labels import BOLD, DASHED, MARKS, SOLID, Ends, Label, pen_of
from ldrawing.writers.text.signs import JUNCTION, LOOP, UPWARD, WAYS


class _Outline(NamedTuple):
    signs: str
    """As `Canvas.rectangle` takes them."""
    outer: str = "┤┴├┬"
    inner: str = "├┬┤┴"
    """By side, where a line meets it from outside, and from inside."""


_SQUARE, _ROUND, _POINTED = map(_Outline, ("─│┌┐└┘", "─│╭╮╰╯", "─│╱╲╲╱"))
_DOUBLE = _Outline("═║╔╗╚╝", "╢╧╟╤", "╟╤╢╧")
_HEAVY = _Outline("━┃┏┓┗┛", "┨┷┠┯", "┠┯┨┷")
_FRAME = "┈┊╭╮╰╯"
_OUTLINES = {
    **dict.fromkeys(("rounded", "stadium", "ellipse", "circle", "point", "cylinder"), _ROUND),
    **dict.fromkeys(("diamond", "hexagon", "octagon"), _POINTED),
}
_TURNS = str.maketrans("┌┐└┘┼", "╭╮╰╯" + JUNCTION)
_SIDES = {(-1, 0): 0, (0, -1): 1, (1, 0): 2, (0, 1): 3}
"""By the way in which a line leaves it. `JOINTS` has a bit for each, in this order."""


class BoxText:
    """`signs` has, for each route, `JUNCTION` or the sign that takes the place of its turn."""

    def __init__(self, figure: Figure, signs: Sequence[str]) -> None:
        graph, boxes, scene = figure.drawing.graph, figure.drawing.boxes, figure.scene
        assert boxes and scene.contents
        self._graph, self._boxes, self._scene, self._contents = graph, boxes, scene, scene.contents
        self._signs, self._has_levels = signs, figure.drawing.style == "levels"
        self._turns = _own_corners(boxes.routes)
        self._labels = list(self._find_labels())
        self._blocks = {
            at: self._block(at) for at, of in enumerate(scene.contents.vertices) if not of.is_hidden
        }
        titles = scene.graph.texts["group-labels"]
        self._titles = {box.owner: "" for box in scene.groups.boxes} | {
            group: f" {' '.join(title.split())} "
            for group, title in zip(titles.owner.tolist(), titles.strings, strict=True)
        }
        patterns = figure.look.highlight
        lit = sum((matching(graph, pattern) for pattern in patterns), np.zeros(len(graph)))
        self._outlines = list(map(_outline, self._contents.vertices, (lit > 0).tolist()))
        met = self._met_at_fields()
        rooms = {vertex: self._room(vertex, vertex in met) for vertex in self._blocks}
        widths = {group: width_of(title) for group, title in self._titles.items()}
        self._grid = fit(boxes, rooms, widths, [label.spot for label in self._labels])
        self._canvas = Canvas(self._grid.width, self._grid.height)

    def lines(self) -> list[str]:
        """Columns pass over rows, and both over the borders of groups."""
        grid, canvas = self._grid, self._canvas
        for group, (left, top, right, bottom, title) in grid.frames.items():
            canvas.rectangle(left, top, right, bottom, _FRAME)
            canvas.write(title, top, self._titles[group])
        for vertex in grid.boxes:
            self._paint_box(vertex)
        arms, joints = find_arms(grid.routes), defaultdict[Point, int](int)
        for arm in sorted(arms, key=lambda arm: not arm.way[0]):
            self._paint_line(arm, joints)
        for arm in arms:
            if arm.at_vertex:
                self._paint_end(arm)
        self._paint_corners(arms, joints)
        for route, turn, sign in zip(grid.routes, self._turns, self._signs, strict=True):
            if turn and sign != JUNCTION:
                canvas.write(*route.points[turn], sign)
        for label, corner in zip(self._labels, grid.labels, strict=True):
            self._paint_label(label, *corner)
        return canvas.lines()

    def _paint_label(self, label: Label, left: int, top: int) -> None:
        spot = label.spot
        for y, text in enumerate(label.lines, top):
            self._canvas.write(left + (spot.width - width_of(text)) * (spot.side[0] < 0), y, text)
        if label.shows_way:
            start, end = self._grid.routes[spot.route].points[spot.segment : spot.segment + 2]
            place = (start[0], top) if spot.side[0] else (left, start[1])
            self._canvas.write(*place, WAYS[_SIDES[way(start, end)]])

    def _paint_corners(self, arms: list[Arm], joints: dict[Point, int]) -> None:
        """With levels, a turn from a line that goes on into one that comes past shows its curve."""
        routes = self._grid.routes
        for route in routes:
            for corner in route.points[1:-1]:
                self._canvas.write(*corner, JOINTS[joints[corner]].translate(_TURNS))
        sharing = labels.sharing_of(routes, arms) if self._has_levels else ()
        for route, shared in zip(routes, sharing, strict=False):
            reached = accumulate(distance(*segment) for segment in pairwise(route.points))
            *to_corners, length = reached
            if sum(shared) == length and shared.first in to_corners:
                at = to_corners.index(shared.first)
                before, corner, after = route.points[at : at + 3]
                ways = sum(1 << _SIDES[way(corner, other)] for other in (before, after))
                self._canvas.write(*corner, JOINTS[ways].translate(_TURNS))

    def _find_labels(self) -> Iterator[Label]:
        routes, strokes = self._boxes.routes, self._scene.strokes
        if self._has_levels:
            pairs = zip(self._signs, self._turns, strict=True)
            signs = ["" if turn or sign == JUNCTION else sign for sign, turn in pairs]
            sharing = labels.sharing_of(routes, find_arms(routes))
            yield from labels.beside_lines(self._scene, routes, sharing, signs)
            yield from labels.at_ends(self._scene, routes)
            return
        heads = [stroke.head for stroke in strokes]
        for arm in filter(self._has_arrow, find_arms(routes) if "none" in heads else ()):
            for leg in arm.legs:  # The arrow at the vertex is not that of every route.
                heads[leg.route] *= heads[leg.route] != "none"
        for number, (route, stroke) in enumerate(zip(routes, strokes, strict=True)):
            yield from labels.in_corner(number, route, stroke.tag, Ends(heads[number], stroke.tail))

    def _has_arrow(self, arm: Arm) -> bool:
        tags = (self._scene.strokes[leg.route].tag for leg in arm.legs if leg.near > leg.far)
        return any(entry.kind.head in ARROWS for tag in tags for entry in tag.entries)

    def _met_at_fields(self) -> set[int]:
        """The vertices at which a line may lead to one of the compartments."""
        graph = self._graph
        met = {at for at, content in enumerate(self._contents.vertices) if content.meets_heading}
        for edge, attributes in enumerate(graph.edge_attributes if self._has_levels else ()):
            own = edge_appearance(attributes)
            ends = (own.tail_cell, graph.sources), (own.head_cell, graph.targets)
            met |= {int(vertices[edge]) for field, vertices in ends if field is not None}
        return met

    def _room(self, vertex: int, with_fields: bool) -> Room:
        block, content = self._blocks[vertex], self._contents.vertices[vertex]
        up = _entry_line(block) + 1
        room = Room(block.width + 2, up, block.height + 1 - up, keeps_middle=self._has_levels)
        if not (with_fields and content.table and content.table.slots):
            return room
        left, top, width, height = (int(part[vertex]) for part in self._boxes[:4])
        middle = (left + width // 2, top + height // 2) * 2
        cells = tables.placed(content.table, text_sides(content, width, height, (0, 0)))
        pixels = [tuple(round(a + b) for a, b in zip(middle, of, strict=True)) for _, of in cells]
        sides = pixels[0]
        parts = compartments.placed(block, (0, 0, block.width, block.height))
        if len(parts) > len(pixels):  # Notes below the table take a sliver of it.
            cut = sides[3] - 1
            above = [(a, b, c, min(d, cut)) for a, b, c, d in pixels]
            pixels = [sides, *above, (sides[0], cut, *sides[2:])]
        fields = [
            Field((a, b, c, d), part.block.width, part.block.height, part.has_rule)
            for (a, b, c, d), part in zip(pixels, parts, strict=True)
        ]
        return room._replace(fields=fields)

    def _paint_box(self, vertex: int) -> None:
        block, outline = self._blocks[vertex], self._outlines[vertex]
        left, top, right, bottom = self._grid.boxes[vertex]
        self._canvas.rectangle(left, top, right, bottom, outline.signs)
        spare = 0 if block.parts else (bottom - top - 1 - block.height) // 2
        parts = compartments.placed(block, (left + 1, top + 1 + spare, right, bottom))
        if fields := self._grid.fields.get(vertex):
            parts = [Placed(of.block, at, *of[2:]) for of, at in zip(parts, fields, strict=True)]
        compartments.paint(self._canvas, parts, outline.inner)

    def _paint_line(self, arm: Arm, joints: defaultdict[Point, int]) -> None:
        """From its far end, with the pen of all routes on each stretch. `joints` gets its ways."""
        (x, y), (dx, dy), pens = arm.start, arm.way, set()
        ahead, back = 1 << _SIDES[dx, dy], 1 << _SIDES[-dx, -dy]
        legs = sorted(arm.legs, key=lambda leg: -leg.reach)
        for leg, inner in zip(legs, [*(leg.reach for leg in legs[1:]), 0], strict=True):
            entries = self._scene.strokes[leg.route].tag.entries
            is_upward = self._signs[leg.route] == UPWARD
            pens |= {BOLD} if is_upward else {pen_of(entry.kind) for entry in entries}
            if leg.reach == inner:
                continue
            near, far = ((x + dx * reach, y + dy * reach) for reach in (inner, leg.reach))
            joints[near] |= ahead
            joints[far] |= back
            pen = min(pens) if len(pens) == 1 else SOLID
            if dx:
                self._canvas.across(near[0], far[0], y, pen[0])
            else:
                self._canvas.down(x, near[1], far[1], pen[1])

    def _paint_end(self, arm: Arm) -> None:
        """A mark stands beside a vertical side, and in a horizontal one."""
        (x, y), side, leg = arm.start, _SIDES[arm.way], arm.legs[0]
        stroke = self._scene.strokes[leg.route]
        mark = "normal" if self._has_arrow(arm) else stroke.head if leg.near else stroke.tail
        box = self._grid.boxes.get(arm.vertex)
        outline = (
            self._outlines[arm.vertex] if box and box[side] == arm.start[side % 2] else _SQUARE
        )
        if mark in MARKS:
            self._canvas.write(x + arm.way[0], y, MARKS[mark][side - 2])
        else:
            self._canvas.write(x, y, outline.outer[side])

    def _block(self, vertex: int) -> Block:
        """The name or the table, with what a diff says of the vertex, and its loops."""
        contents, loop = self._contents, self._scene.loop_tags.get(vertex)
        content, name = contents.vertices[vertex], contents.names.strings[vertex]
        change = wording.change_of(self._graph.vertex_attributes[vertex])
        notes = [f"({change})"] if change else []
        if loop:
            texts = labels.lines_of(loop, Ends("normal", "none"), True) or [""]
            notes += [f"{LOOP} {text}".rstrip() for text in texts]
        if content.table:
            block = compartments.of_table(content.table, (run.text for run in content.runs))
        else:
            lines = (name or "•" * (content.form.shape == "point")).split("\n")
            if notes[-1:] == [LOOP]:
                lines[-1] += f" {notes.pop()}"
            block = compartments.of_lines([(line, "center") for line in lines])
        return compartments.with_lines(block, notes)


def _outline(content: Content, is_lit: bool) -> _Outline:
    outline = _OUTLINES.get(content.form.shape, _SQUARE)
    if is_lit or content.form.rings > 1:
        return _HEAVY if is_lit else _DOUBLE
    dashed = outline._replace(signs=DASHED + outline.signs[2:])
    return dashed if content.appearance.dashes else outline


def _own_corners(routes: Sequence[Route]) -> list[int]:
    """By route, the number of its last point at which it turns alone, or 0."""
    uses = Counter(corner for route in routes for corner in route.points[1:-1])
    return [
        max((at for at in range(1, len(of.points) - 1) if uses[of.points[at]] == 1), default=0)
        for of in routes
    ]


def _entry_line(block: Block) -> int:
    """The line of text nearest to the middle, at which the row enters."""
    lines = set(range(block.height)) - compartments.rule_rows(block)
    return min(sorted(lines), key=lambda line: abs(2 * line + 1 - block.height), default=0)
