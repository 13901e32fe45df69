"""A font's glyphs, as outlines or as colour images. Lengths are in ems, and y grows downward."""

import os
from io import BytesIO
from typing import NamedTuple

import numpy as np
import uharfbuzz as hb  # type: ignore[import-untyped]
from numpy.typing import NDArray

from ldrawing.scene.model import Shape


class GlyphImage(NamedTuple):
    """Its top left corner is in pixels from the glyph's origin."""

    left: int
    top: int
    pixels: NDArray[np.uint8]
    """Rows of red, green, blue and alpha, not premultiplied."""


class Font:
    """Of a collection, the first font; of a variable font, the default instance."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.face = face = hb.Face(hb.Blob.from_file_path(os.fspath(path)))
        self.harfbuzz = hb.Font(face)
        self.em: int = face.upem
        self.has_color: bool = face.has_color_png or face.has_color_layers or face.has_color_paint

    def has(self, character: str) -> bool:
        return bool(self.harfbuzz.get_nominal_glyph(ord(character)))

    def advance(self, glyph: int) -> float:
        return float(self.harfbuzz.get_glyph_h_advance(glyph) / self.em)

    def outline(self, glyph: int) -> list[Shape]:
        """Contours, to be filled together by the nonzero rule."""
        pen = _Pen(self.em)
        self.harfbuzz.draw_glyph_with_pen(glyph, pen)
        return pen.contours

    def image(self, glyph: int, size: float) -> GlyphImage | None:
        """At `size` pixels an em. Nothing, unless the glyph has colours of its own."""
        extents = self.harfbuzz.get_glyph_extents(glyph) if self.has_color else None
        if not extents or not extents.width or not extents.height:
            return None
        scale = size / self.em
        if png := self.harfbuzz.get_glyph_color_png(glyph).data:
            return _resized(png, *(length * scale for length in extents))
        painter = hb.RasterPaint()
        painter.transform = (scale, 0, 0, scale, 0, 0)
        painter.set_glyph_extents(extents)
        if not painter.paint_glyph_or_fail(self.harfbuzz, glyph) or not (image := painter.render()):
            return None
        left, bottom, width, height, stride = image.extents
        # HarfBuzz gives premultiplied BGRA, from the bottom row up.
        rows = np.frombuffer(image.buffer, np.uint8).reshape(height, stride // 4, 4)
        pixels = rows[::-1, :width, [2, 1, 0, 3]]
        pixels[..., :3] = np.minimum(pixels[..., :3] * 255.0 / np.maximum(pixels[..., 3:], 1), 255)
        return GlyphImage(left, -bottom - height, pixels)


def _resized(png: bytes, left: float, top: float, width: float, height: float) -> GlyphImage | None:
    """The extents are HarfBuzz's, in which y grows upward."""
    from PIL import Image

    size = max(round(width), 1), max(round(-height), 1)
    try:
        image = Image.open(BytesIO(png), formats=["PNG"]).convert("RGBA")
    except OSError:
        return None
    return GlyphImage(
        round(left), round(-top), np.asarray(image.resize(size, Image.Resampling.LANCZOS))
    )


Point = tuple[float, float]


class _Pen:
    """The pen protocol of fontTools, which HarfBuzz calls."""

    def __init__(self, em: int) -> None:
        self.contours: list[Shape] = []
        self._em = em

    def moveTo(self, point: Point) -> None:
        self._start = self._here = point
        self._steps: list[tuple[float, ...]] = []

    def curveTo(self, *points: Point) -> None:
        self._steps.append(tuple(of / self._em for x, y in points for of in (x, -y)))
        self._here = points[-1]

    lineTo = curveTo

    def qCurveTo(self, handle: Point, end: Point) -> None:
        handles = (((x + 2 * handle[0]) / 3, (y + 2 * handle[1]) / 3) for x, y in (self._here, end))
        self.curveTo(*handles, end)

    def closePath(self) -> None:
        x, y = self._start
        self.contours.append(Shape((x / self._em, -y / self._em), tuple(self._steps), closed=True))
