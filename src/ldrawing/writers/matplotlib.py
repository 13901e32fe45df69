"""Paints a scene on a Matplotlib Axes, whose data coordinates become the picture's pixels."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ldrawing.model.page import PIXELS_PER_INCH
from ldrawing.plumbing.errors import LDrawingError
from ldrawing.scene.model import (
    FONT_FAMILIES,
    NONE,
    PLATE_OPACITY,
    Layer,
    Role,
    Scene,
    Shape,
    Texts,
)
from ldrawing.scene.text.fallback import choose_fonts
from ldrawing.writers.exchange import baselines
from ldrawing.writers.figure import Figure

try:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.font_manager import fontManager
    from matplotlib.patches import BoxStyle, PathPatch
    from matplotlib.path import Path
    from matplotlib.text import Text
except ImportError as error:
    raise LDrawingError("plotting needs Matplotlib: pip install 'ldrawing[plot]'") from error

_LARGEST_FIGURE = 20
"""In inches."""


def plot(figure: Figure, ax: Axes | None = None) -> Axes:
    """Without an Axes, makes a figure of the picture's size."""
    scene = figure.scene
    if ax is None:
        from matplotlib import pyplot

        size = np.array([scene.width, scene.height]) / PIXELS_PER_INCH
        size *= min(1, _LARGEST_FIGURE / size.max())
        ax = pyplot.figure(figsize=tuple(size)).add_axes((0, 0, 1, 1))
    ax.set(xlim=(0, scene.width), ylim=(scene.height, 0), aspect="equal")
    ax.set_axis_off()
    painter = _Painter(scene, ax)
    for layer in scene.layers.values():
        painter.paint(layer)
    ax.add_artist(painter)
    return ax


def _font_families(scene: Scene) -> list[str]:
    """The main font and its fallbacks, which are made known to Matplotlib."""
    fonts, known = choose_fonts(scene), {entry.fname for entry in fontManager.ttflist}
    for file in fonts.files:
        if file not in known:
            fontManager.addfont(file)
    return [FONT_FAMILIES[0], *dict.fromkeys(fonts.families.values())]


class _Painter(Artist):
    """Matplotlib sizes text and lines in points. Drawn first, this rescales them to the view."""

    def __init__(self, scene: Scene, ax: Axes) -> None:
        super().__init__()
        self.set(zorder=-1, in_layout=False)
        self._scene, self._ax, self._scale = scene, ax, 0.0
        self._families = _font_families(scene)
        self._strokes: list[tuple[PathPatch, float]] = []
        self._texts: list[tuple[Text, float]] = []
        page = _rectangle(0, 0, scene.width, scene.height)
        self._add(PathPatch(page, facecolor=scene.colors[Role.PAPER], linewidth=0))

    def draw(self, renderer: Any) -> None:
        (left, _), (right, _) = self._ax.transData.transform([(0, 0), (1, 0)])
        scale = abs(right - left) / renderer.points_to_pixels(1)
        if scale != self._scale:
            self._scale = scale
            for patch, width in self._strokes:
                patch.set_linewidth(width * scale)
            for text, size in self._texts:
                text.set(fontsize=max(size * scale, 1), visible=size * scale >= 1)

    def paint(self, layer: Layer) -> None:
        for box in layer.boxes:
            rounded = BoxStyle.Round(pad=0, rounding_size=box.radius)
            self._add_path(
                rounded(box.left, box.top, box.right - box.left, box.bottom - box.top, 1), box.paint
            )
        if (lines := layer.lines) is not None:
            ends = np.column_stack([lines.x1, lines.y1, lines.x2, lines.y2])
            for paint in np.unique(lines.paint).tolist():
                self._add_path(
                    _joined(ends[lines.paint == paint], [Path.MOVETO, Path.LINETO]), paint
                )
        for marks in layer.marks.values():
            places = np.column_stack([marks.x, marks.y])
            for paint, shape in np.unique(np.column_stack([marks.paint, marks.shape]), axis=0):
                points, codes = zip(*_outline(self._scene.shapes[shape]), strict=True)
                chosen = places[(marks.paint == paint) & (marks.shape == shape)]
                self._add_path(_joined(chosen[:, None] + np.array(points), codes), paint)
        for texts in layer.texts.values():
            self._add_texts(texts)

    def _add(self, artist: Artist) -> None:
        """All share one z-order, so they are drawn in the order they were added."""
        artist.set(zorder=1, in_layout=False)
        self._ax.add_artist(artist)

    def _add_path(self, path: Path, paint: int) -> None:
        fill, stroke, width, dashes = self._scene.paints[paint]
        face, edge = (
            "none" if color == NONE else self._scene.colors[color] for color in (fill, stroke)
        )
        style = (0, [dash / width for dash in dashes]) if dashes else "solid"
        patch = PathPatch(
            path, fc=face, ec=edge, ls=style, capstyle="butt", joinstyle="round", snap=False
        )
        self._strokes.append((patch, width))
        self._add(patch)

    def _add_texts(self, texts: Texts) -> None:
        colors = self._scene.colors
        for plate in np.unique(texts.plate[texts.plate != NONE]).tolist():
            plates = (_rectangle(*bounds) for bounds in texts.bounds[texts.plate == plate])
            path = Path.make_compound_path(*plates)
            self._add(PathPatch(path, facecolor=colors[plate], alpha=PLATE_OPACITY, linewidth=0))
        for at in range(len(texts.strings)):
            for x, y, line in baselines(texts, at):
                text = Text(
                    x,
                    y,
                    line,
                    color=colors[texts.color[at]],
                    horizontalalignment=("left", "center", "right")[int(2 * texts.align[at])],
                    rotation=0 if texts.upright else 90,
                    rotation_mode="anchor",
                    fontfamily=self._families[:1] if line.isascii() else self._families,
                    fontweight="bold" if texts.bold else "normal",
                    fontstyle="italic" if texts.italic else "normal",
                    usetex=False,
                    parse_math=False,
                )
                self._texts.append((text, texts.size))
                self._add(text)


def _outline(shape: Shape) -> Iterator[tuple[Sequence[float], Any]]:
    yield shape.start, Path.MOVETO
    for step in shape.steps:
        code = Path.LINETO if len(step) == 2 else Path.CURVE4
        yield from ((step[at : at + 2], code) for at in range(0, len(step), 2))
    if shape.closed:
        yield shape.start, Path.CLOSEPOLY


def _joined(outlines: np.ndarray, codes: Sequence[Any]) -> Path:
    """One path of many outlines that share their codes."""
    return Path(outlines.reshape(-1, 2), np.tile(codes, len(outlines)))


def _rectangle(left: float, top: float, right: float, bottom: float) -> Path:
    return Path(
        [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], closed=True
    )
