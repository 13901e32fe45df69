"""A LaTeX document of one page, whose `tikzpicture` can be copied into another as it is."""

from collections.abc import Iterator
from itertools import groupby, islice

from ldrawing.model.page import POINTS_PER_PIXEL
from ldrawing.plumbing.errors import warn
from ldrawing.scene.model import NONE, PLATE_OPACITY, Layer, Marks, Paint, Role, Scene, Texts
from ldrawing.writers.exchange import baselines
from ldrawing.writers.figure import Figure
from ldrawing.writers.tex_text import escaped

_LARGEST_PAGE = 14_000
"""In points: PDF readers take 14,400, and TeX counts to 16,383."""
_LARGEST_NUMBER = 16_000
_MAX_PER_PATH = 16
"""TikZ takes quadratic time in the length of a path."""
_MAX_SHAPES = 12_000
"""Arcs, and vertices twice over: about what fills the default memory of pdflatex."""
_FONT_SIZE = 10


def render(figure: Figure) -> bytes:
    scene, graph = figure.scene, figure.drawing.graph
    if len(graph.arcs) + 2 * len(graph) > _MAX_SHAPES:
        warn("a picture this large may exceed pdflatex's memory; use lualatex, or write a PDF")
    painter = _Painter(scene)
    picture = "\n".join(painter.picture())
    width, height = (_number(side * painter.scale) for side in (scene.width, scene.height))
    lines = [
        r"\documentclass{article}",
        rf"\usepackage[paperwidth={width}bp,paperheight={height}bp,margin=0pt]{{geometry}}",
        r"\usepackage{tikz}",
        *_stand_ins(picture),
        r"\begin{document}",
        r"\hoffset=-1in \voffset=-1in \shipout\hbox{%",
        picture + "}",
        r"\end{document}",
    ]
    return "\n".join([*lines, ""]).encode()


def _stand_ins(picture: str) -> list[str]:
    """pdflatex stops at a character that it does not know, so each gets a box with its number."""
    missing = sorted(character for character in set(picture) if not character.isascii())
    if not missing:
        return []
    warn(
        f"pdflatex has no glyph for {len(missing):,} of the characters, such as {missing[-1]!r}, "
        "and shows their numbers; use lualatex with a font that has them"
    )
    return [
        r"% For these characters, use lualatex with \usepackage{fontspec}\setsansfont{NAME}.",
        r"\newcommand\codepoint[2]{\resizebox{!}{1.5ex}{\fbox{\shortstack{#1\\#2}}}}",
        r"\ifdefined\DeclareUnicodeCharacter",
        *(
            rf"\DeclareUnicodeCharacter{{{code}}}{{\codepoint{{{code[:-2]}}}{{{code[-2:]}}}}}"
            for code in (f"{ord(character):04X}" for character in missing)
        ),
        r"\fi",
    ]


class _Painter:
    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        extent = max(scene.width, scene.height)
        self.scale = min(POINTS_PER_PIXEL, _LARGEST_PAGE / extent)
        self._unit = 1 + extent // _LARGEST_NUMBER
        """The pixels to a coordinate's unit."""

    def picture(self) -> Iterator[str]:
        scene, unit = self._scene, f"{self.scale * self._unit:.5f}bp"
        yield rf"\begin{{tikzpicture}}[x={unit}, y=-{unit}, line join=round,"
        font = rf"\fontsize{{{_FONT_SIZE}}}{{12}}\sffamily"
        yield f"  every node/.style={{inner sep=0pt, outer sep=0pt, font={font}}}]"
        for number, color in enumerate(scene.colors):
            yield rf"\definecolor{{ld{number}}}{{HTML}}{{{color[1:].upper()}}}"
        for number, paint in enumerate(scene.paints):
            yield rf"\tikzset{{paint{number}/.style={{{', '.join(self._style(paint))}}}}}"
        page = self._rectangle(0, 0, scene.width, scene.height)
        yield rf"\fill[ld{Role.PAPER:d}, use as bounding box] {page};"
        for name, layer in scene.layers.items():
            if commands := list(self._layer(layer)):
                yield from (f"% {name}", *commands)
        yield r"\end{tikzpicture}"

    def _layer(self, layer: Layer) -> Iterator[str]:
        for box in layer.boxes:
            corners = f"rounded corners={self._length(box.radius)}"
            yield rf"\path[paint{box.paint}, {corners}] {self._rectangle(*box[:4])};"
        if (lines := layer.lines) is not None:
            ends = zip(lines.x1, lines.y1, lines.x2, lines.y2, strict=True)
            outlines = [
                f"{self._point(x1, y1)} -- {self._point(x2, y2)}" for x1, y1, x2, y2 in ends
            ]
            yield from _paths(lines.paint.tolist(), outlines)
        for marks in layer.marks.values():
            yield from _paths(marks.paint.tolist(), list(self._outlines(marks)))
        for texts in layer.texts.values():
            yield from self._texts(texts)

    def _style(self, paint: Paint) -> Iterator[str]:
        if paint.fill != NONE:
            yield f"fill=ld{paint.fill:d}"
        if paint.stroke != NONE:
            yield f"draw=ld{paint.stroke:d}, line width={self._length(paint.width)}"
        if paint.dashes:
            steps = (
                f"{('on', 'off')[at % 2]} {self._length(step)}"
                for at, step in enumerate(paint.dashes)
            )
            yield f"dash pattern={' '.join(steps)}"

    def _outlines(self, marks: Marks) -> Iterator[str]:
        for x, y, number in zip(marks.x.tolist(), marks.y.tolist(), marks.shape, strict=True):
            shape = self._scene.shapes[number]
            outline = self._point(x + shape.start[0], y + shape.start[1])
            for step in shape.steps:
                pairs = zip(step[::2], step[1::2], strict=True)
                *handles, end = (self._point(x + dx, y + dy) for dx, dy in pairs)
                outline += (
                    f" .. controls {' and '.join(handles)} .. {end}" if handles else f" -- {end}"
                )
            yield outline + " -- cycle" * shape.closed

    def _texts(self, texts: Texts) -> Iterator[str]:
        for plate, bounds in zip(texts.plate.tolist(), texts.bounds.tolist(), strict=True):
            if plate != NONE:
                yield rf"\fill[ld{plate}, opacity={PLATE_OPACITY}] {self._rectangle(*bounds)};"
        form = f"scale={texts.size * self.scale / _FONT_SIZE:.4f}" + ", rotate=90" * (
            not texts.upright
        )
        weight = r"\bfseries " * texts.bold + r"\itshape " * texts.italic
        for at in range(len(texts.strings)):
            anchor = ("base west", "base", "base east")[int(2 * texts.align[at])]
            style = f"ld{texts.color[at]}, anchor={anchor}, {form}"
            for x, y, line in baselines(texts, at):
                yield rf"\node[{style}] at {self._point(x, y)} {{{weight}{escaped(line)}}};"

    def _point(self, x: float, y: float) -> str:
        return f"({_number(x / self._unit)},{_number(y / self._unit)})"

    def _rectangle(self, left: float, top: float, right: float, bottom: float) -> str:
        return f"{self._point(left, top)} rectangle {self._point(right, bottom)}"

    def _length(self, pixels: float) -> str:
        return f"{_number(pixels * self.scale)}bp"


def _paths(paints: list[int], outlines: list[str]) -> Iterator[str]:
    ordered = sorted(zip(paints, outlines, strict=True), key=lambda entry: entry[0])
    for paint, entries in groupby(ordered, key=lambda entry: entry[0]):
        alike = (outline for _, outline in entries)
        while batch := "\n  ".join(islice(alike, _MAX_PER_PATH)):
            yield rf"\path[paint{paint}] {batch};"


def _number(value: float) -> str:
    return f"{value:.3f}".rstrip("0").rstrip(".")
