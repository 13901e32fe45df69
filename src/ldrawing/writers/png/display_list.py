"""Reduces a scene to rectangles and stamps, from which any strip of the image can be painted.

A stamp is an outline's coverage of the pixels. It is worked out once for each place within a pixel
at which the outline occurs, and so serves thousands of marks or letters.
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.scene.model import (
    NONE,
    PLATE_OPACITY,
    SLANT,
    Floats,
    Integers,
    Layer,
    Lines,
    Paint,
    Role,
    Scene,
    Shape,
    Texts,
)
from ldrawing.scene.text.font import Font, GlyphImage
from ldrawing.scene.text.shaping import Shaper
from ldrawing.writers.painting import SHIFT, batches, box_outline
from ldrawing.writers.png._raster import ITEM, RUN, rasterize
from ldrawing.writers.png.polygons import Polygon, flattened, stroked

Records = NDArray[np.void]

_MARK_PLACES, _GLYPH_PLACES = 16, 4
"""Within a pixel, along each axis. Marks need more, since they must meet the lines."""


class DisplayList(NamedTuple):
    """What `_raster.paint` takes. The items are in the order of painting."""

    items: Records
    runs: Records
    paper: int
    """0 if it is transparent."""


def display_list(scene: Scene, scale: float, corner: tuple[int, int]) -> DisplayList:
    """`corner` is the pixel at which the scene begins."""
    builder = _Builder(scene, scale, corner)
    for layer in scene.layers.values():
        builder.add_layer(layer)
    paper = 0 if scene.transparent else int(builder.colors[Role.PAPER])
    return DisplayList(_joined(builder.items, ITEM), _joined(builder.runs, RUN), paper)


class _Builder:
    def __init__(self, scene: Scene, scale: float, corner: tuple[int, int]) -> None:
        self._scene, self._scale, self._shaper = scene, scale, Shaper(scene)
        self._corner = np.array(corner * 2, dtype=np.float64)
        opaque = "".join(f"{color[1:]}ff" for color in scene.colors)
        self.colors = np.frombuffer(bytes.fromhex(opaque), np.uint32)
        self.items: list[Records] = []
        self.runs: list[Records] = []
        self._run_count = 0
        self._outlines: dict[tuple[Font, int], list[Shape]] = {}

    def add_layer(self, layer: Layer) -> None:
        scene, origin = self._scene, np.zeros((1, 2))
        for box in layer.boxes:
            self._add_shape(box_outline(box), scene.paints[box.paint], origin)
        if layer.lines is not None:
            for paint, chosen in batches(layer.lines.paint):
                self._add_lines(layer.lines, chosen, scene.paints[paint])
        for marks in layer.marks.values():
            points = np.column_stack([marks.x, marks.y]).astype(np.float64)
            for key, chosen in batches(marks.paint * len(scene.shapes) + marks.shape):
                paint, shape = divmod(key, len(scene.shapes))
                self._add_shape(scene.shapes[shape], scene.paints[paint], points[chosen])
        for texts in layer.texts.values():
            plated = texts.plate != NONE
            bounds = self._in_pixels(texts.bounds[plated])
            self.items.append(_rectangles(bounds, self.colors[texts.plate[plated]], PLATE_OPACITY))
            self._add_glyphs(texts)

    def _in_pixels(self, coordinates: Floats) -> Floats:
        """Each row is a point or a rectangle."""
        return (coordinates + SHIFT) * self._scale + self._corner[: coordinates.shape[1]]

    def _add_lines(self, lines: Lines, chosen: Integers, paint: Paint) -> None:
        if paint.stroke == NONE:
            return
        ends = np.column_stack([of[chosen] for of in (lines.x1, lines.y1, lines.x2, lines.y2)])
        start, end = np.hsplit(self._in_pixels(ends.astype(np.float64)), 2)
        vertical = start[:, 1] != end[:, 1]
        pen = np.column_stack([vertical, ~vertical]) * (paint.width * self._scale / 2)
        bounds = np.hstack([np.minimum(start, end) - pen, np.maximum(start, end) + pen])
        solid = _rectangles(bounds, self.colors[paint.stroke], 1)
        if sum(paint.dashes) <= 0:
            self.items.append(solid)
            return
        # A pattern of odd length swaps its dashes and gaps each time round.
        lengths = [of * self._scale for of in paint.dashes] * (1 + len(paint.dashes) % 2)
        reach = [0, *accumulate(lengths)]
        origin, forward = np.where(vertical, start[:, 1], start[:, 0]), (start <= end).all(axis=1)
        for near, far in zip(reach[:-1:2], reach[1::2], strict=True):
            dashed = solid.copy()
            dashed["dash_start"] = np.where(forward, origin + near, origin - far)
            dashed["dash_length"], dashed["dash_period"] = far - near, reach[-1]
            dashed["vertical"] = vertical
            self.items.append(dashed)

    def _add_shape(self, shape: Shape, paint: Paint, points: Floats) -> None:
        scale, points = self._scale, self._in_pixels(points)
        if paint.fill != NONE:
            self._stamp([flattened(shape, scale)], points, self.colors[paint.fill], _MARK_PLACES)
        if paint.stroke != NONE:
            stroke = stroked(shape, paint, scale)
            self._stamp(stroke, points, self.colors[paint.stroke], _MARK_PLACES)

    def _add_glyphs(self, texts: Texts) -> None:
        placed = [(line, run) for line in self._shaper.lines(texts) for run in line.runs]
        size, turn = texts.size * self._scale, 1 if texts.upright else -1j
        lean = SLANT * texts.italic
        for font in dict.fromkeys(run.font for _, run in placed):
            lines, runs = zip(*(pair for pair in placed if pair[1].font is font), strict=True)
            glyphs = np.array([glyph for run in runs for glyph in run.glyphs], dtype=np.int64)
            x = np.array([x for run in runs for x in run.x])
            y = np.array([y for run in runs for y in run.y])
            counts = [len(run.glyphs) for run in runs]
            starts = np.repeat([complex(line.x, line.y) for line in lines], counts)
            points = self._in_pixels(_pairs(starts + (x + 1j * y) * turn * texts.size))
            colors = np.repeat(self.colors[texts.color[[line.text for line in lines]]], counts)
            for glyph, chosen in batches(glyphs):
                if image := font.image(glyph, size):
                    self._stamp_image(image, points[chosen], texts.upright)
                    continue
                if (font, glyph) not in self._outlines:
                    self._outlines[font, glyph] = font.outline(glyph)
                polygons = [flattened(of, size) for of in self._outlines[font, glyph]]
                polygons = [[(at - lean * at.imag) * turn for at in of] for of in polygons]
                self._stamp(polygons, points[chosen], colors[chosen], _GLYPH_PLACES)

    def _stamp(
        self, polygons: list[Polygon], points: Floats, colors: NDArray[np.uint32], places: int
    ) -> None:
        if not polygons:
            return
        starts = [point for polygon in polygons for point in polygon]
        ends = [point for polygon in polygons for point in (*polygon[1:], polygon[0])]
        edges = _pairs(np.column_stack([starts, ends])).reshape(-1, 4)
        pixels, within = np.divmod(np.rint(points * places).astype(np.int64), places)
        keys = within[:, 0] * places + within[:, 1]
        used = np.flatnonzero(np.bincount(keys))
        runs, stops = rasterize(edges, np.column_stack(np.divmod(used, places)) / places)
        limits, which = np.concatenate([[0], stops]), np.searchsorted(used, keys)
        self._add_stamps(runs, limits[which], limits[which + 1], pixels, colors)

    def _stamp_image(self, image: GlyphImage, points: Floats, upright: bool) -> None:
        rows, columns = image.pixels[..., 3].nonzero()
        x, y = columns + image.left, rows + image.top
        shown, runs = image.pixels[rows, columns], np.zeros(len(rows), RUN)
        runs["x"], runs["y"] = (x, y) if upright else (y, -1 - x)
        runs["length"], runs["alpha"] = 1, shown[:, 3]
        shown[:, 3] = 255
        runs["color"] = shown.view(np.uint32)[:, 0]
        runs = runs[np.argsort(runs["y"], kind="stable")]
        self._add_stamps(runs, 0, len(runs), np.rint(points).astype(np.int64), 0)

    def _add_stamps(
        self,
        runs: Records,
        first: Integers | int,
        end: Integers | int,
        pixels: Integers,
        colors: NDArray[np.uint32] | int,
    ) -> None:
        if not len(runs):
            return
        items = np.zeros(len(pixels), ITEM)
        items["is_stamp"], items["color"] = True, colors
        items["first_run"], items["end_run"] = first + self._run_count, end + self._run_count
        items["x"], items["y"] = pixels.T
        items["top"] = pixels[:, 1] + runs["y"].min()
        items["bottom"] = pixels[:, 1] + runs["y"].max() + 1
        self.items.append(items)
        self.runs.append(runs)
        self._run_count += len(runs)


def _rectangles(bounds: Floats, colors: NDArray[np.uint32], opacity: float) -> Records:
    items = np.zeros(len(bounds), ITEM)
    items["left"], items["top"], items["right"], items["bottom"] = bounds.T
    items["color"], items["alpha"] = colors, round(255 * opacity)
    return items


def _pairs(points: NDArray[np.complex128]) -> Floats:
    return points.view(np.float64).reshape(-1, 2)


def _joined(parts: Sequence[Records], kind: np.dtype[np.void]) -> Records:
    """NumPy's own concatenation copies records field by field, which is many times slower."""
    return np.frombuffer(b"".join(part.data for part in parts), kind)
