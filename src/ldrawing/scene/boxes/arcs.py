"""Paints routes and loops: lines, junctions, end marks, samples and labels."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ldrawing.model.appearance import POINTERS
from ldrawing.model.routes import Route, corner_radii, way
from ldrawing.scene.arcs import Arms, Legs, draw_lines, shared_pens
from ldrawing.scene.boxes import ends, tags
from ldrawing.scene.boxes.arms import Arm, columns_of, find_arms, points_of, shared_marks
from ldrawing.scene.boxes.batches import MarkBatch, TextBatch
from ldrawing.scene.boxes.ends import MARKS
from ldrawing.scene.boxes.tags import Kind, Tag
from ldrawing.scene.boxes.vertices import Body
from ldrawing.scene.model import NONE, Integers, Lines, Marks, Role, Shape, Stroke, Texts
from ldrawing.scene.style import shapes
from ldrawing.scene.style.shapes import BEND, BOX_LOOP_HEIGHT, BOX_LOOP_WIDTH
from ldrawing.scene.style.styling import (
    BOLD,
    DASHED,
    DOTTED,
    LINE_STYLES,
    PLAIN,
    Pens,
    Styling,
    curve_paint,
    junction_weight,
    line_paint,
    strong,
)
from ldrawing.scene.style.table import StyleTable

LOOP_INSET = BOX_LOOP_WIDTH + 3
"""From where a loop begins to the right side of its box."""
_MAX_EXTRA_WIDTH = 3.3


class Pen(NamedTuple):
    color: int
    style: int
    extra: float = 0
    """How much wider than the usual it is."""


class Corner(NamedTuple):
    x: int
    y: int
    across: int
    down: int
    """The signs of the directions in which its two lines leave it."""


class RoutePainter:
    """`found` has each route's tag."""

    girth: float = 1
    """Of end marks."""

    def __init__(
        self,
        vertex_count: int,
        routes: Sequence[Route],
        found: Sequence[Tag],
        styling: Styling,
        styles: StyleTable,
    ) -> None:
        self._routes, self._tags, self._styling, self._styles = routes, found, styling, styles
        self._weight = junction_weight(vertex_count)
        # A width that every edge has says nothing.
        self._usual_width = max(min((tag.pen_width for tag in found), default=1), 1)
        extras = {width: round(10 * self._extra(width)) for width in {of.pen_width for of in found}}
        extra = np.array([extras[tag.pen_width] for tag in found], dtype=np.int64)
        # Only what a highlight has faded gives way.
        self._pens = styling.arcs._replace(extra=extra, yielding=Role.LINE)
        self._paints: dict[tuple[Pen, bool], int] = {}
        names = "junctions", "arc-samples", "arrowheads", "arc-marks", "loops", "samples", "ports"
        self._marks = {name: MarkBatch(styles) for name in names}
        self._texts = {name: TextBatch(tags.FACE) for name in ("arc-labels", "loop-labels")}
        self._corners = [_corners_of(route) for route in routes]
        self._radii = _radii(routes, self._corners)

    def paint(self) -> tuple[Lines, list[Stroke]]:
        arms = find_arms(self._routes)
        heads, tails = shared_marks(arms, self._tags)
        lines, inner = self._lines(arms, heads, tails)
        for arm, pen in zip(arms, _listed(inner), strict=True):
            if arm.at_vertex:
                route, is_head = arm.legs[0].route, any(leg.near for leg in arm.legs)
                mark = (heads if arm.legs[0].near else tails)[route] or "none"
                self._add_end(arm, mark, pen, is_head=is_head)
        pens, unpainted = _listed(self._pens), self._corner_pens()
        for route, pen in enumerate(pens):
            shown = bool(heads[route]), bool(tails[route])
            self._add_route(route, pen, unpainted, *shown)
        paints = [self._paint(pen, is_curve=True) for pen in pens]
        return lines, list(map(Stroke, paints, heads, tails, self._tags))

    def batches(self) -> tuple[dict[str, Marks], dict[str, Texts]]:
        return (
            {name: batch.build() for name, batch in self._marks.items()},
            {name: batch.build() for name, batch in self._texts.items()},
        )

    def _extra(self, pen_width: float) -> float:
        return round(min(max(pen_width / self._usual_width - 1, -0.3), _MAX_EXTRA_WIDTH), 1)

    def _paint(self, pen: Pen, *, is_curve: bool = False) -> int:
        """A junction stays wider than its lines, and dashes grow with the pen."""
        if (pen, is_curve) not in self._paints:
            styles = self._styles
            weight = self._weight
            number = (
                curve_paint(*pen[:2], styles, weight) if is_curve else line_paint(*pen[:2], styles)
            )
            if pen.extra:
                fill, stroke, width, dashes = styles.paints[number]
                dashes = tuple(
                    round(dash * (1 + pen.extra / 3 * (not is_curve)), 1) for dash in dashes
                )
                number = styles.paint(fill, stroke, round(width + pen.extra, 1), dashes)
            self._paints[pen, is_curve] = number
        return self._paints[pen, is_curve]

    def _ink(self, color: int) -> int:
        return strong(color, self._styles)

    def _line_paints(self, pens: Pens) -> Integers:
        return np.array([self._paint(pen) for pen in _listed(pens)], dtype=np.int64)

    def _lines(self, arms: list[Arm], heads: list[str], tails: list[str]) -> tuple[Lines, Pens]:
        taken: list[int] = []  # By point, how much of the line its mark or its turn takes.
        for corners, tail, head in zip(self._corners, tails, heads, strict=True):
            taken.append(MARKS[tail or "none"].covered)
            taken += map(self._radii.__getitem__, corners)
            taken.append(MARKS[head or "none"].covered)
        covered, (points, firsts) = np.array(taken, dtype=np.int64), points_of(self._routes)
        routes, near, far, reaches = columns_of((leg for arm in arms for leg in arm.legs), 4)
        near, far = near + firsts[routes], far + firsts[routes]
        *starts, counts = columns_of(
            ((arm.vertex, *arm.start, *arm.way, len(arm.legs)) for arm in arms), 6
        )
        arm_of = np.repeat(np.arange(len(arms)), counts)
        skips = covered[near[counts.cumsum() - counts]]
        lengths = np.abs(points[far] - points[near]).sum(axis=1)
        reaches = np.minimum(np.maximum(reaches, skips[arm_of]), lengths - covered[far])
        return draw_lines(
            Arms._make([*starts, skips]),
            Legs(arm_of, reaches, self._pens.taken(routes)),
            self._line_paints,
            graded=True,
        )

    def _corner_pens(self) -> dict[Corner, Pen]:
        """What the routes that turn at each agree on."""
        routes_at = defaultdict(list)
        for route, corners in enumerate(self._corners):
            for corner in corners:
                routes_at[corner].append(route)
        counts = np.array([len(routes) for routes in routes_at.values()], dtype=np.int64)
        routes = np.array([route for of in routes_at.values() for route in of], dtype=np.int64)
        pens, stops = self._pens.taken(routes), counts.cumsum()
        shared = shared_pens(pens, np.repeat(stops - counts, counts), pens.color != pens.yielding)
        return dict(zip(routes_at, _listed(shared.taken(stops - 1)), strict=True))

    def _add_end(self, arm: Arm, mark: str, pen: Pen, *, is_head: bool) -> None:
        (x, y), (dx, dy) = arm.start, arm.way
        batch = "arrowheads" if is_head else "ports"
        self._add_mark(batch, x, y, mark, complex(dx, dy), pen, arm.vertex)
        if not is_head and mark == "none":
            # Without this, a column that leaves both ways would seem to pass behind its box.
            color = Role.LINE if pen.color == Role.LINE else Role.VERTEX
            self._marks[batch].add(x, y, _port(dx, dy), self._styles.paint(color), arm.vertex)

    def _add_mark(
        self, batch: str, x: float, y: float, mark: str, way: complex, pen: Pen, owner: int
    ) -> None:
        color, girth = self._ink(pen.color), self.girth + max(pen.extra, 0) / 6
        for shape, paint in ends.stamps(mark, way, color, self._styles, girth):
            self._marks[batch].add(x, y, shape, paint, owner)

    def _add_route(
        self,
        number: int,
        pen: Pen,
        unpainted: dict[Corner, Pen],
        shows_head: bool,
        shows_tail: bool,
    ) -> None:
        """Its corners that are still `unpainted`, and what tells it apart."""
        route, tag, corners = self._routes[number], self._tags[number], self._corners[number]
        has_bends = tag.has_bends
        with_samples = tag.needs_samples(shares_head=shows_head, shares_tail=shows_tail)
        with_samples |= has_bends and len(corners) != 1
        for corner in corners:
            if shared := unpainted.pop(corner, None):
                self._add_junction(number, corner, shared, has_bends and not with_samples)
        if shows_head and tag is tags.PLAIN_TAG:
            return
        before, last = route.points[-2:]
        (dx, dy), indent = way(before, last), tags.INDENT
        x, y = before if corners else ((before[0] + last[0]) // 2, (before[1] + last[1]) // 2)
        if not shows_head and tag.head in POINTERS:
            reach = BEND * bool(corners) + MARKS[tag.head].length
            tip = x + dx * reach, y + dy * reach
            self._add_mark("arc-marks", *tip, tag.head, complex(-dx, -dy), pen, number)
            indent = reach if dx else indent
        width, height = tag.size(with_samples=with_samples)
        if not width:
            return
        # It stands inside the last corner, or beside the middle of a straight line.
        side, below = corners[-1][2:] if corners else (1, -abs(dx))
        across = dx or (-side if corners else 1)
        start: float = x + side * indent + (side * width if across != side else 0)
        top = y - 1 - height if below < 0 else y + 1 if below else y - height // 2
        if dx and not corners:
            start = x - across * width / 2
        if route.label:
            start, top = route.label[0] + width * (across < 0), route.label[1]
        self._add_tag("arc", number, tag, (start, top), across, pen, with_samples)

    def _add_junction(self, route: int, corner: Corner, pen: Pen, has_bends: bool) -> None:
        (x, y, across, down), entries, pens = corner, self._tags[route].entries, [pen]
        if has_bends:
            # The arc keeps the first bend for itself if its colour says something.
            pens *= pen.color not in (self._styling.arcs.plain, Role.LINE)
            pens += [self._pen_of(entry.kind, pen) for entry in entries]
        step = tags.BEND_STEP * (len(entries) - 1) / max(len(pens) - 1, 1)
        for at, own in enumerate(pens):
            scale = self._radii[corner] / BEND + at * step / BEND
            curve = _junction(across * scale, down * scale)
            batch = self._marks["arc-samples" if at else "junctions"]
            batch.add(x, y, curve, self._paint(own, is_curve=True), route)

    def _add_tag(
        self,
        of: str,
        owner: int,
        tag: Tag,
        corner: tuple[float, float],
        across: int,
        pen: Pen,
        with_samples: bool,
    ) -> None:
        """From the corner, each entry runs the way of its arc: first the sample, then the text."""
        (x, y), styles = corner, self._styles
        for entry in tag.entries:
            height = max(entry.height, tags.FACE.leading * with_samples)
            own = self._pen_of(entry.kind, pen) if len(tag.entries) > 1 else pen
            if with_samples:
                batch = "arc-samples" if of == "arc" else "samples"
                ends_at = x + across * 2, x + across * tag.sample_width
                self._add_sample(batch, owner, entry.kind, ends_at, y + height // 2, own)
            if text := entry.texts[across < 0]:
                color = strong(own.color, styles)
                if pen.color == Role.LINE:
                    color = Role.MUTED
                elif entry.color:
                    color = styles.legible(styles.ink(entry.color), 4.5)
                left = x + across * tag.sample_width * with_samples - entry.width * (across < 0)
                box = left, y, entry.width, entry.height
                self._texts[f"{of}-labels"].add(text, box, across < 0, color, owner)
            y += height

    def _pen_of(self, kind: Kind, arcs_pen: Pen) -> Pen:
        color = PLAIN if kind.color is None else self._styles.ink(kind.color)
        return Pen(Role.LINE if arcs_pen.color == Role.LINE else color, LINE_STYLES[kind.style])

    def _add_sample(
        self, batch: str, owner: int, kind: Kind, xs: tuple[float, float], y: float, pen: Pen
    ) -> None:
        (start, end), styles = xs, self._styles
        across = 1 if end > start else -1
        reach = across * MARKS[kind.tail].covered, end - start - across * MARKS[kind.head].covered
        dashes = {DASHED: (4, 2), DOTTED: (1.4, 1.8)}.get(pen.style, ())
        paint = styles.paint(
            NONE, strong(pen.color, styles), 2.4 if pen.style == BOLD else 1.4, dashes
        )
        self._marks[batch].add(start, y, shapes.line(reach[0], 0, reach[1], 0), paint, owner)
        marks = "arc-marks" if batch == "arc-samples" else "ports"
        self._add_mark(marks, start, y, kind.tail, across, pen._replace(extra=0), owner)
        self._add_mark(marks, end, y, kind.head, -across, pen._replace(extra=0), owner)

    def add_loop(self, vertex: int, tag: Tag, body: Body, column: int, top: int) -> None:
        """It stands on the outline, right of the column. Its label stands above the box's `top`."""
        styles, loops = self._styles, self._styling.loops
        pen = Pen(int(loops.color[vertex]), int(loops.style[vertex]))
        x = column + 4 if body.is_centered else round(body.x + body.width / 2) - LOOP_INSET
        start, end = (body.top_and_bottom(x + offset)[0] - top for offset in (2, 14))
        apex = max(min(start, end) - 13, -BOX_LOOP_HEIGHT - 1)
        curve = Shape((2, start), ((2, apex + 7), (2, apex, 14, apex, 14, apex + 7), (14, end - 6)))
        head = shapes.shifted(shapes.BOX_LOOP_HEAD, 0, end)
        self._marks["loops"].add(x, top, curve, curve_paint(*pen[:2], styles, weight=0.7), vertex)
        self._marks["loops"].add(x, top, head, styles.paint(strong(pen.color, styles)), vertex)
        corner = x + BOX_LOOP_WIDTH, top - 1 - tag.size(with_samples=not tag.is_plain)[1]
        self._add_tag("loop", vertex, tag, corner, 1, pen, not tag.is_plain)


@cache
def _junction(across: float, down: float) -> Shape:
    return shapes.scaled(shapes.JUNCTION, across, down)


def _listed(pens: Pens) -> list[Pen]:
    assert pens.extra is not None
    parts = pens.color.tolist(), pens.style.tolist(), (pens.extra / 10).tolist()
    return list(map(cache(Pen), *parts))  # Few differ, and finding one is faster than making it.


def _corners_of(route: Route) -> list[Corner]:
    corners = []
    for before, at, after in zip(route.points, route.points[1:], route.points[2:], strict=False):
        (ax, ay), (bx, by) = way(at, before), way(at, after)
        corners.append(Corner(*at, ax + bx, ay + by))
    return corners


def _radii(routes: Sequence[Route], corners: list[list[Corner]]) -> dict[Corner, int]:
    """Routes that share a corner take it on the smallest of their radii."""
    radii: dict[Corner, int] = {}
    for route, own in zip(routes, corners, strict=True):
        for corner, radius in zip(own, corner_radii(route.points, BEND), strict=True):
            radii[corner] = min(radii.get(corner, radius), radius)
    return radii


@cache
def _port(dx: int, dy: int) -> Shape:
    if dy:
        return shapes.scaled(shapes.PORT, 1, dy)
    return ends.turned(shapes.PORT, -1j * dx, 1)
