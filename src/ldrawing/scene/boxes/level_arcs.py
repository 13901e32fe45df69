"""Paints the routes of a drawing with levels. Its lines are few and meet only where they branch or
merge, so they are dark all along, and need neither heavy turns nor marks where they start."""

from collections.abc import Sequence
from itertools import pairwise

from ldrawing.model.lines import meets
from ldrawing.model.routes import Route
from ldrawing.scene.boxes.arcs import Corner, Pen, RoutePainter
from ldrawing.scene.boxes.arms import Arm
from ldrawing.scene.boxes.batches import TextBatch
from ldrawing.scene.boxes.wiring import LABEL_FACE, Text, Wire
from ldrawing.scene.model import END_LABELS, NONE, Role
from ldrawing.scene.style.styling import PLAIN, Styling, line_paint, strong
from ldrawing.scene.style.table import StyleTable

_PENS = (1.3, ()), (1.3, (5, 3)), (1.7, (1.9, 2.4)), (2.4, ())
"""The width and the dashes of each line style."""
_BESIDE = 7
"""A label is this near its own line, and farther from any other."""
_BATCHES = "arc-labels", *END_LABELS


class LevelPainter(RoutePainter):
    girth = 1.15

    def __init__(
        self, routes: Sequence[Route], wires: Sequence[Wire], styling: Styling, styles: StyleTable
    ) -> None:
        of_edges = {wire.line.edges: wire for wire in wires}
        self._wires = [of_edges[route.edges] for route in routes]
        super().__init__(0, routes, [wire.tag for wire in self._wires], styling, styles)
        self._texts |= {name: TextBatch(LABEL_FACE) for name in _BATCHES}
        self._written: set[tuple[int, int]] = set()

    def _paint(self, pen: Pen, *, is_curve: bool = False) -> int:
        if pen.color == Role.LINE:
            return line_paint(pen.color, pen.style, self._styles)
        width, usual = _PENS[pen.style]
        dashes = tuple(round(dash * (1 + pen.extra / 3), 1) for dash in usual)
        return self._styles.paint(NONE, self._ink(pen.color), round(width + pen.extra, 1), dashes)

    def _ink(self, color: int) -> int:
        return color if color < len(Role) else self._styles.legible(color, 3)

    def _add_end(self, arm: Arm, mark: str, pen: Pen, *, is_head: bool) -> None:
        batch = "arrowheads" if is_head else "ports"
        self._add_mark(batch, *arm.start, mark, complex(*arm.way), pen, arm.vertex)

    def _add_route(
        self,
        number: int,
        pen: Pen,
        unpainted: dict[Corner, Pen],
        shows_head: bool,
        shows_tail: bool,
    ) -> None:
        route, wire = self._routes[number], self._wires[number]
        for corner in self._corners[number]:
            if shared := unpainted.pop(corner, None):
                self._add_junction(number, corner, shared, has_bends=False)
        texts = [wire.label]
        for end, own, points in zip(
            wire.line.ends, wire.ends, (route.points, route.points[::-1]), strict=True
        ):
            texts.append(own[not meets(end, *points[:2])])
        for batch, text, at in zip(_BATCHES, texts, route[4:], strict=True):
            # Lines that share an end share its label.
            if text.string and at and at not in self._written:
                self._written.add(at)
                self._add_text(batch, text, at, self._text_color(wire, pen), number)

    def _text_color(self, wire: Wire, pen: Pen) -> int:
        styles, given = self._styles, wire.tag.entries[0].color
        if pen.color == Role.LINE:
            return Role.MUTED
        if given:
            return styles.legible(styles.ink(given), 4.5)
        return Role.TEXT if pen.color == PLAIN else strong(pen.color, styles)

    def _add_text(
        self, batch: str, text: Text, at: tuple[int, int], color: int, owner: int
    ) -> None:
        if text.face != LABEL_FACE:
            batch += f"-{text.face.size:g}"
        own = self._texts.setdefault(batch, TextBatch(text.face))
        own.add(
            text.string, (*at, *text.size), _leaning(self._routes[owner], at, text), color, owner
        )


def _leaning(route: Route, at: tuple[int, int], text: Text) -> float:
    """The lines of a label stand flush with the vertical segment that it is beside."""
    (left, top), (width, height) = at, text.size
    for (x, start), (other, end) in pairwise(route.points):
        if x == other and min(start, end) <= top + height / 2 <= max(start, end):
            for align, side in enumerate((left, left + width)):
                if abs(side - x) <= _BESIDE:
                    return align
    return 0.5
