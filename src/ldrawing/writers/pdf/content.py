"""The operators that paint a scene, in the scene's own coordinates."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

import numpy as np

from ldrawing.model.page import Sheet
from ldrawing.scene.model import (
    NONE,
    PLATE_OPACITY,
    SLANT,
    Layer,
    Lines,
    Marks,
    Paint,
    Role,
    Scene,
    Texts,
)
from ldrawing.scene.text.shaping import Run, Shaper
from ldrawing.writers.painting import batches, box_outline, origin
from ldrawing.writers.pdf.fonts import Fonts
from ldrawing.writers.pdf.objects import Objects, numbers
from ldrawing.writers.pdf.paths import path
from ldrawing.writers.pdf.text import show_lines


class Painter(ABC):
    """Paints all but the glyphs, with operators that PostScript can be taught too."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._colors = [
            numbers(*(channel / 255 for channel in bytes.fromhex(color[1:])), digits=4)
            for color in scene.colors
        ]
        shaper = Shaper(scene)
        every = [texts for layer in scene.layers.values() for texts in layer.texts.values()]
        self._lines = {id(texts): list(shaper.lines(texts)) for texts in every}

    def page(self, sheet: Sheet) -> Iterator[str]:
        """The sheet is measured in points."""
        width, height, scale = sheet
        if not self._scene.transparent:
            yield f"{self._colors[Role.PAPER]} rg 0 0 {numbers(width, height)} re f"
        yield f"{numbers(scale, 0, 0, -scale, *origin(self._scene, sheet), digits=9)} cm 1 j"
        for layer in self._scene.layers.values():
            yield from self._layer(layer)

    @abstractmethod
    def _show(self, runs: list[Run], matrix: str) -> str:
        """The matrix leads to a space of ems that starts where the line does, y growing upward."""

    def _layer(self, layer: Layer) -> Iterator[str]:
        for box in layer.boxes:
            paint = self._scene.paints[box.paint]
            yield f"{self._state(paint)} {path(box_outline(box))} {_operator(paint)}"
        if layer.lines is not None:
            yield from self._straight_lines(layer.lines)
        for marks in layer.marks.values():
            yield from self._marks(marks)
        for texts in layer.texts.values():
            yield from self._plates(texts)
            yield from self._texts(texts)

    def _state(self, paint: Paint) -> str:
        state = "" if paint.fill == NONE else f"{self._colors[paint.fill]} rg "
        if _has_stroke(paint):
            dashes = numbers(*paint.dashes) if any(paint.dashes) else ""
            state += f"{self._colors[paint.stroke]} RG {numbers(paint.width)} w [{dashes}] 0 d"
        return state

    def _straight_lines(self, lines: Lines) -> Iterator[str]:
        for number, chosen in batches(lines.paint):
            if _has_stroke(paint := self._scene.paints[number]):
                yield self._state(paint)
                ends = (part[chosen].tolist() for part in (lines.x1, lines.y1, lines.x2, lines.y2))
                yield from map("{} {} m {} {} l S".format, *ends)

    def _marks(self, marks: Marks) -> Iterator[str]:
        """The origin moves from mark to mark, so the same path repeats and compresses well."""
        shapes = self._scene.shapes
        for key, chosen in batches(marks.paint * len(shapes) + marks.shape):
            paint, shape = self._scene.paints[key // len(shapes)], shapes[key % len(shapes)]
            moves = (np.diff(part[chosen], prepend=0).tolist() for part in (marks.x, marks.y))
            yield f"q {self._state(paint)}"
            yield from map(f"1 0 0 1 {{}} {{}} cm {path(shape)} {_operator(paint)}".format, *moves)
            yield "Q"

    def _plates(self, texts: Texts) -> Iterator[str]:
        for color, chosen in batches(texts.plate):
            if color != NONE:
                yield f"q /Plate gs {self._colors[color]} rg"
                for left, top, right, bottom in texts.bounds[chosen].tolist():
                    yield f"{numbers(left, top, right - left, bottom - top)} re f"
                yield "Q"

    def _texts(self, texts: Texts) -> Iterator[str]:
        size, colors, current = texts.size, texts.color.tolist(), NONE
        lean = size * SLANT * texts.italic
        axes = numbers(*((size, 0, lean, -size) if texts.upright else (0, -size, -size, -lean)))
        for line in self._lines[id(texts)]:
            if colors[line.text] != current:
                current = colors[line.text]
                yield f"{self._colors[current]} rg"
            yield self._show(line.runs, f"{axes} {line.x:.2f} {line.y:.2f}")


class PdfPainter(Painter):
    def __init__(self, scene: Scene, objects: Objects) -> None:
        super().__init__(scene)
        # A font is subset before any text is shown, as that renumbers its glyphs.
        fonts = Fonts(objects)
        distinct = {id(line.runs): line.runs for lines in self._lines.values() for line in lines}
        self._shown = dict(zip(distinct, show_lines(list(distinct.values()), fonts), strict=True))
        named = "".join(f"/{name} {font}" for name, font in fonts.resources.items())
        self.resources = f"<</Font<<{named}>>/ExtGState<</Plate<</ca {PLATE_OPACITY}>>>>>>"

    def _show(self, runs: list[Run], matrix: str) -> str:
        return f"BT {matrix} Tm{self._shown[id(runs)]} ET"


def _has_stroke(paint: Paint) -> bool:
    """In PDF a width of 0 would be the thinnest line that can be shown."""
    return paint.stroke != NONE and paint.width > 0


def _operator(paint: Paint) -> str:
    return "nSfB"[2 * (paint.fill != NONE) + _has_stroke(paint)]
