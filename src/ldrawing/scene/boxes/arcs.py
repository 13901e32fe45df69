"""Paints arcs and loops: lines, junctions, end marks, samples and labels."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ldrawing.model.appearance import POINTERS
from ldrawing.model.graph import Graph
from ldrawing.scene.boxes import ends, tags
from ldrawing.scene.boxes.batches import MarkBatch, TextBatch
from ldrawing.scene.boxes.ends import MARKS
from ldrawing.scene.boxes.tags import Kind, Tag, Tags
from ldrawing.scene.boxes.vertices import Body
from ldrawing.scene.model import NONE, Lines, Marks, Role, Shape, Side, Texts, Vertices
from ldrawing.scene.style import shapes
from ldrawing.scene.style.shapes import BEND, BOX_LOOP_HEIGHT, BOX_LOOP_WIDTH
from ldrawing.scene.style.styling import (
    BOLD,
    DASHED,
    DOTTED,
    LINE_STYLES,
    PLAIN,
    SOLID,
    Styling,
    curve_paint,
    junction_weight,
    line_paint,
    strong,
)
from ldrawing.scene.style.table import StyleTable

LOOP_INSET = BOX_LOOP_WIDTH + 3
"""From where a loop begins to the right side of its box."""
_WAYS = {Side.LEFT: -1, Side.TOP: -1j, Side.RIGHT: 1, Side.BOTTOM: 1j}
_MAX_EXTRA_WIDTH = 3.3


class _Pen(NamedTuple):
    color: int
    style: int
    extra: float = 0
    """How much wider than the usual it is."""


class ArcPainter:
    def __init__(
        self, graph: Graph, vertices: Vertices, found: Tags, styling: Styling, styles: StyleTable
    ) -> None:
        self._graph, self._vertices, self._tags = graph, vertices, found
        self._styling, self._styles = styling, styles
        # A width that every edge has says nothing.
        self._usual_width = max(min((tag.pen_width for tag in found.arcs), default=1), 1)
        pens = zip(
            styling.arcs.color.tolist(), styling.arcs.style.tolist(), found.arcs, strict=True
        )
        self._pens = [_Pen(color, style, self._extra(tag)) for color, style, tag in pens]
        self._lines: list[tuple[int, ...]] = []
        self._paints: dict[tuple[_Pen, bool], int] = {}
        names = "junctions", "arc-samples", "arrowheads", "arc-marks", "loops", "samples", "ports"
        self._marks = {name: MarkBatch(styles) for name in names}
        self._texts = {name: TextBatch(tags.FACE) for name in ("arc-labels", "loop-labels")}

    def paint(
        self, bodies: list[Body], tops: list[int]
    ) -> tuple[Lines, dict[str, Marks], dict[str, Texts]]:
        """`tops` are those of the boxes, above which the labels of loops stand."""
        arcs, vertices = self._graph.arcs, self._vertices
        xs, ys = vertices.column[arcs.sources].tolist(), vertices.row[arcs.targets].tolist()
        rightward = (vertices.column[arcs.sources] < vertices.column[arcs.targets]).tolist()
        down = (vertices.row[arcs.sources] < vertices.row[arcs.targets]).tolist()
        arms = defaultdict(list)
        pairs = zip(arcs.sources.tolist(), arcs.targets.tolist(), strict=True)
        for arc, (source, target) in enumerate(pairs):
            arms[target, Side.LEFT if rightward[arc] else Side.RIGHT].append((xs[arc], arc))
            arms[source, Side.BOTTOM if down[arc] else Side.TOP].append((ys[arc], arc))
        own_heads: set[int] = set()
        own_tails: set[int] = set()
        for (vertex, side), junctions in sorted(arms.items()):
            if not self._add_arm(vertex, side, junctions):
                unshown = own_heads if side in (Side.LEFT, Side.RIGHT) else own_tails
                unshown.update(arc for _, arc in junctions)
        for arc, corner in enumerate(zip(xs, ys, strict=True)):
            signs = 1 if rightward[arc] else -1, -1 if down[arc] else 1
            self._add_junction(arc, corner, signs, arc in own_heads, arc in own_tails)
        for vertex, tag in self._tags.loops.items():
            self._add_loop(vertex, tag, bodies[vertex], tops[vertex])
        return (
            Lines(*np.array(self._lines, dtype=np.int64).reshape(-1, 6).T.copy()),
            {name: batch.build() for name, batch in self._marks.items()},
            {name: batch.build() for name, batch in self._texts.items()},
        )

    def _extra(self, tag: Tag) -> float:
        return round(min(max(tag.pen_width / self._usual_width - 1, -0.3), _MAX_EXTRA_WIDTH), 1)

    def _paint(self, pen: _Pen, *, is_curve: bool = False) -> int:
        """A junction stays wider than its lines, and dashes grow with the pen."""
        if (pen, is_curve) not in self._paints:
            styles = self._styles
            weight = junction_weight(len(self._graph))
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

    def _shared_pens(self, arcs: list[int]) -> Iterator[_Pen]:
        """For the stretch after each junction, from the farthest: what all arcs on it agree on."""
        shared = None
        for pen in map(self._pens.__getitem__, arcs):
            if shared is None or shared.color == Role.LINE:  # What a highlight has faded gives way.
                shared = pen
            elif pen.color != Role.LINE:
                shared = _Pen(
                    pen.color if pen.color == shared.color else self._styling.arcs.plain,
                    pen.style if pen.style == shared.style else SOLID,
                    max(pen.extra, shared.extra),
                )
            yield shared

    def _add_arm(self, vertex: int, side: Side, junctions: list[tuple[int, int]]) -> bool:
        """Half a row or column. Says whether its arcs agree on the mark at the vertex."""
        vertices, way, styles = self._vertices, _WAYS[side], self._styles
        is_row, sign = not way.imag, int(way.real + way.imag)
        start = int(vertices.starts[vertex, side])
        track = int((vertices.row if is_row else vertices.column)[vertex])
        corners, arcs = zip(*sorted(junctions, reverse=sign > 0), strict=True)
        marks = {self._tags.arcs[arc].head if is_row else self._tags.arcs[arc].tail for arc in arcs}
        mark = next(iter(marks)) if len(marks) == 1 else "none"
        pens = list(self._shared_pens(list(arcs)))
        stops = [corner - sign * BEND for corner in corners] + [start + sign * MARKS[mark].covered]
        outer = stops[0]
        for at, pen in enumerate(pens):
            if at + 1 == len(pens) or self._paint(pens[at + 1]) != self._paint(pen):
                inner = stops[at + 1]
                if (outer - inner) * sign > 0:
                    line = (inner, track, outer, track) if is_row else (track, inner, track, outer)
                    self._lines.append((*line, self._paint(pen), vertex))
                outer = inner
        x, y = (start, track) if is_row else (track, start)
        self._add_mark("arrowheads" if is_row else "ports", x, y, mark, way, pens[-1], vertex)
        if not is_row and mark == "none":
            # Without this, a column that leaves both ways would seem to pass behind its box.
            color = Role.LINE if pens[-1].color == Role.LINE else Role.VERTEX
            port = shapes.scaled(shapes.PORT, 1, sign)
            self._marks["ports"].add(x, y, port, styles.paint(color), vertex)
        return len(marks) == 1

    def _add_mark(
        self, batch: str, x: float, y: float, mark: str, way: complex, pen: _Pen, owner: int
    ) -> None:
        color, girth = strong(pen.color, self._styles), 1 + max(pen.extra, 0) / 6
        for shape, paint in ends.stamps(mark, way, color, self._styles, girth):
            self._marks[batch].add(x, y, shape, paint, owner)

    def _add_junction(
        self,
        arc: int,
        corner: tuple[int, int],
        signs: tuple[int, int],
        own_head: bool,
        own_tail: bool,
    ) -> None:
        """The signs point from the corner to the target and to the source."""
        (x, y), (across, up), pen, tag = corner, signs, self._pens[arc], self._tags.arcs[arc]
        with_samples = tag.needs_samples(shares_head=not own_head, shares_tail=not own_tail)
        pens = [pen]
        if tag.has_bends and not with_samples:
            # The arc keeps the first bend for itself if its colour says something.
            pens *= pen.color not in (self._styling.arcs.plain, Role.LINE)
            pens += [self._pen_of(entry.kind, pen) for entry in tag.entries]
        step = tags.BEND_STEP * (len(tag.entries) - 1) / max(len(pens) - 1, 1)
        for at, own in enumerate(pens):
            scale = 1 + at * step / BEND
            curve = shapes.scaled(shapes.JUNCTION, across * scale, up * scale)
            batch = self._marks["arc-samples" if at else "junctions"]
            batch.add(x, y, curve, self._paint(own, is_curve=True), arc)
        indent = tags.INDENT
        if own_head and tag.head in POINTERS:
            length = MARKS[tag.head].length
            self._add_mark(
                "arc-marks", x + across * (BEND + length), y, tag.head, -across, pen, arc
            )
            indent = BEND + length
        width, height = tag.size(with_samples=with_samples)
        if width:
            top = y - 1 - height if up < 0 else y + 1
            self._add_tag("arc", arc, tag, (x + across * indent, top), across, pen, with_samples)

    def _add_tag(
        self,
        of: str,
        owner: int,
        tag: Tag,
        corner: tuple[float, float],
        across: int,
        pen: _Pen,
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

    def _pen_of(self, kind: Kind, arcs_pen: _Pen) -> _Pen:
        color = PLAIN if kind.color is None else self._styles.ink(kind.color)
        return _Pen(Role.LINE if arcs_pen.color == Role.LINE else color, LINE_STYLES[kind.style])

    def _add_sample(
        self, batch: str, owner: int, kind: Kind, xs: tuple[float, float], y: float, pen: _Pen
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

    def _add_loop(self, vertex: int, tag: Tag, body: Body, top: int) -> None:
        """It stands on the outline, right of the column."""
        styles, loops = self._styles, self._styling.loops
        pen = _Pen(int(loops.color[vertex]), int(loops.style[vertex]))
        column = int(self._vertices.column[vertex])
        x = column + 4 if body.is_centered else round(body.x + body.width / 2) - LOOP_INSET
        start, end = (body.top_and_bottom(x + offset)[0] - top for offset in (2, 14))
        apex = max(min(start, end) - 13, -BOX_LOOP_HEIGHT - 1)
        curve = Shape((2, start), ((2, apex + 7), (2, apex, 14, apex, 14, apex + 7), (14, end - 6)))
        head = shapes.shifted(shapes.BOX_LOOP_HEAD, 0, end)
        self._marks["loops"].add(x, top, curve, curve_paint(*pen[:2], styles, weight=0.7), vertex)
        self._marks["loops"].add(x, top, head, styles.paint(strong(pen.color, styles)), vertex)
        corner = x + BOX_LOOP_WIDTH, top - 1 - tag.size(with_samples=not tag.is_plain)[1]
        self._add_tag("loop", vertex, tag, corner, 1, pen, not tag.is_plain)
