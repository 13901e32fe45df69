"""What stands above and below the drawing: title, legend, key and footnote."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ldrawing.scene.model import NONE, Layer, LegendEntry, Marks, Paint, Role, Shape, Texts
from ldrawing.scene.style import shapes
from ldrawing.scene.style.table import StyleTable
from ldrawing.scene.text.typeset import Face, typeset, typeset_on_one_line

_SECTION_GAP = 14
_ENTRY_GAP = 20
_WIDEST_ENTRY = 440
_WIDEST_KEY_TEXT = 240


class _Stamp(NamedTuple):
    """Part of an icon, placed from the middle of the icon's left side."""

    x: float
    y: float
    shape: Shape
    paint: Paint


class Notes:
    """Stacks notes from the top down. `scale` keeps them in proportion to a large drawing."""

    def __init__(self, width: int, scale: float, styles: StyleTable) -> None:
        self._width, self._scale, self._styles = width, scale, styles
        self._marks: list[tuple[int, int, int, int]] = []
        self._texts: dict[str, Texts] = {}
        self._top = 0

    @property
    def layer(self) -> Layer:
        x, y, shape, paint = np.array(self._marks, dtype=np.int64).reshape(-1, 4).T
        icons = Marks(x, y, shape, paint, np.full(len(x), NONE))
        return Layer(marks={"icons": icons}, texts=self._texts)

    def reserve(self, height: float) -> int:
        """Takes a section of this height, and gives its top."""
        top = self._top
        self._top += round(height + _SECTION_GAP * self._scale)
        return top

    def add_title(self, title: str) -> None:
        self._add_paragraph("title", title, self._face(18, bold=True), Role.TEXT)

    def add_footnote(self, text: str) -> None:
        self._add_paragraph("footnote", text, self._face(11), Role.MUTED)

    def add_legend(self, heading: str | None, entries: Sequence[LegendEntry]) -> None:
        if not entries:
            return
        face, indent = self._face(12), 0.0
        if heading:
            limit = _WIDEST_ENTRY * self._scale
            block = typeset_on_one_line([heading], self._face(12, bold=True), limit)
            self._texts["legend-heading"] = block.put(0, self._top, Role.TEXT)
            indent = block.widths[0] + 10 * self._scale
        outlines, paints = self._styles.shapes, self._styles.paints
        icons = []
        for _, shape, paint in entries:
            width = 13 if outlines[shape].closed else 23
            icons.append((width, [_Stamp(width / 2, 0, outlines[shape], paints[paint])]))
        texts = [entry.text for entry in entries]
        blocks = typeset_on_one_line(texts, face, _WIDEST_ENTRY * self._scale)
        left, top = self._flow(icons, blocks.widths, face.leading, indent)
        self._texts["legend"] = blocks.put(left, top, Role.TEXT)

    def add_key(self, *, dotted: bool, loops: bool, boxes: bool, levels: bool) -> None:
        icons, texts = zip(*(_levels_key() if levels else _key(dotted, loops, boxes)), strict=True)
        blocks = typeset(texts, self._face(11), _WIDEST_KEY_TEXT * self._scale)
        height = max(blocks.heights.max(), 38 * self._scale)
        left, top = self._flow(icons, blocks.widths, height, 0)
        self._texts["key"] = blocks.put(left, top + (height - blocks.heights) // 2, Role.MUTED)

    def _face(self, size: float, bold: bool = False) -> Face:
        return Face(round(size * self._scale), bold)

    def _add_paragraph(self, name: str, text: str, face: Face, color: int) -> None:
        block = typeset([text], face, self._width)
        if block.widths[0]:
            self._texts[name] = block.put(0, self.reserve(block.heights[0]), color)

    def _flow(
        self,
        icons: Sequence[tuple[int, Sequence[_Stamp]]],
        text_widths: np.ndarray,
        height: float,
        indent: float,
    ) -> np.ndarray:
        """Sets icons in lines, with room for a text after each, and gives those texts' corners."""
        scale, x, y, corners = self._scale, indent, float(self._top), []
        for (icon_width, stamps), text_width in zip(icons, text_widths.tolist(), strict=True):
            if x > indent and x + icon_width * scale + text_width > self._width:
                x, y = indent, y + height + round(6 * scale)
            for stamp in stamps:
                self._stamp(stamp, x, y + height / 2)
            x += round((icon_width + 1) * scale)
            corners.append((x, y))
            x += text_width + round(_ENTRY_GAP * scale)
        self.reserve(y + height - self._top)
        return np.array(corners).T

    def _stamp(self, stamp: _Stamp, x: float, y: float) -> None:
        scale, (fill, stroke, width, dashes) = self._scale, stamp.paint
        shape = self._styles.shape(shapes.scaled(stamp.shape, scale, scale))
        paint = self._styles.paint(fill, stroke, width * scale, tuple(d * scale for d in dashes))
        self._marks.append((round(x + stamp.x * scale), round(y + stamp.y * scale), shape, paint))


def _levels_key() -> list[tuple[tuple[int, list[_Stamp]], str]]:
    line, solid = Paint(stroke=Role.JUNCTION, width=1.3), Paint(Role.JUNCTION)
    head, bend = shapes.scaled(shapes.ARROWHEAD, -1, 1), shapes.BEND
    branch = [
        _Stamp(3, 0, shapes.line(0, -18, 0, 12 - bend), line),
        *(_Stamp(3, y, shapes.scaled(shapes.JUNCTION, 1, -1), line) for y in (-4, 12)),
        *(_Stamp(3, y, shapes.line(bend, 0, 20, 0), line) for y in (-4, 12)),
        *(_Stamp(23 + shapes.ARROW_BASE, y, head, solid) for y in (-4, 12)),
    ]
    crossing = [_Stamp(15, 0, shapes.line(-x, -y, x, y), line) for x, y in ((14, 0), (0, 14))]
    return [
        ((36, branch), "Lines branch and merge\nlike railway tracks."),
        ((34, crossing), "A plain crossing\nmeans nothing."),
    ]


def _key(dotted: bool, loops: bool, boxes: bool) -> list[tuple[tuple[int, list[_Stamp]], str]]:
    line, solid = Paint(stroke=Role.LINE, width=1.2), Paint(Role.JUNCTION)
    dot = shapes.CIRCLE, Paint(Role.VERTEX, Role.VERTEX)
    curve = Paint(stroke=Role.JUNCTION, width=2.2)
    turn = (shapes.BEND_DOT, solid) if dotted else (shapes.scaled(shapes.JUNCTION, 1, -1), curve)
    short = 0 if dotted else shapes.BEND
    arc = [
        _Stamp(7, 12, shapes.line(0, -24 + shapes.DOT, 0, -short), line),
        _Stamp(7, 12, shapes.line(short, 0, 38 - shapes.ARROW_BASE, 0), line),
        _Stamp(7, 12, *turn),
        _Stamp(45, 12, shapes.scaled(shapes.ARROWHEAD, -1, 1), solid),
        _Stamp(7, -12, *dot),
        _Stamp(45, 12, *dot),
    ]
    crossing = [_Stamp(15, 0, shapes.line(-x, -y, x, y), line) for x, y in ((14, 0), (0, 14))]
    loop = [
        _Stamp(6, 6, shapes.scaled(shapes.LOOP_CURVE, 1, -1), curve._replace(width=1.4)),
        _Stamp(6, 6, shapes.scaled(shapes.LOOP_HEAD, 1, -1), solid),
        _Stamp(6, 6, *dot),
    ]
    if boxes:
        box = shapes.rounded_box(20, 12, 3), Paint(Role.GRID, Role.LINE)
        arc[-2:] = [_Stamp(1, -19, *box), _Stamp(39, 6, *box), _Stamp(7, -7, shapes.PORT, dot[1])]
        loop = [
            _Stamp(2, 1, *box),
            _Stamp(3, 1, shapes.BOX_LOOP_CURVE, curve._replace(width=1.4)),
            _Stamp(3, 1, shapes.BOX_LOOP_HEAD, solid),
        ]
    entries = [
        (
            (66 if boxes else 56, arc),
            "An arc leaves along its source’s column\nand enters along its target’s row.",
        ),
        (
            (34, [*crossing, _Stamp(15, 0, *turn)]),
            f"Each {'dot' if dotted else 'turn'}\nis one arc.",
        ),
        ((34, crossing), "A plain crossing\nmeans nothing."),
        ((28, loop), "An edge from a\nvertex to itself."),
    ]
    return entries if loops else entries[:-1]
