"""PNG, painted straight from the scene."""

from math import sqrt

from ldrawing.model.page import Sheet
from ldrawing.plumbing.errors import OptionError, warn
from ldrawing.scene.model import Scene
from ldrawing.writers.figure import Figure
from ldrawing.writers.png.display_list import display_list
from ldrawing.writers.png.encoding import encode

# A pixel takes four bytes in the program that shows it.
_SHARP_PIXELS = 24_000_000
"""Up to this size a picture is made for high-density screens."""
_DEFAULT_PIXELS = 80_000_000
_MAX_PIXELS = 400_000_000
_LONGEST_SIDE = 65_000
_MIN_SCALE = 0.125
"""Below this, neighbouring lines run together."""
_ADVICE = "write SVG, PDF or HTML, or draw less of the graph with --collapse or --focus"


def render(figure: Figure) -> bytes:
    scene, asked = figure.scene, figure.look.scale
    scale = _default_scale(scene) if asked is None else _checked_scale(scene, asked)
    return paint(scene, Sheet(scene.width, scene.height).scaled(scale))


def paint(scene: Scene, sheet: Sheet) -> bytes:
    """The sheet is measured in the image's pixels."""
    width, height = (max(int(side + 0.5), 1) for side in (sheet.width, sheet.height))
    return encode(display_list(scene, sheet.zoom, corner(scene, sheet)), width, height)


def corner(scene: Scene, sheet: Sheet) -> tuple[int, int]:
    """The pixel at which the scene begins. A whole one keeps thin lines sharp."""
    left, top = sheet.corner(scene.width, scene.height)
    return round(left), round(top)


def within_limits(sheet: Sheet) -> Sheet:
    """The sheet, scaled down if an image of its size would be too large to hold."""
    return sheet.scaled(min(_fitting(sheet, _MAX_PIXELS), 1))


def _default_scale(scene: Scene) -> float:
    if _fitting(scene, _SHARP_PIXELS) >= 2:
        return 2
    scale = _fitting(scene, _DEFAULT_PIXELS)
    if scale >= 1:
        return 1
    size = f"at {scene.width:,} by {scene.height:,} pixels the picture is too large for a PNG"
    if scale < _MIN_SCALE:
        raise OptionError(f"{size}; {_ADVICE}")
    warn(f"{size}, and is scaled down to {scale:.0%}; for legible text, {_ADVICE}")
    return scale


def _checked_scale(scene: Scene, scale: float) -> float:
    if scale > (most := _fitting(scene, _MAX_PIXELS)):
        remedy = f"use a scale of at most {int(most * 100) / 100:g}" if most >= 0.01 else _ADVICE
        raise OptionError(f"at scale {scale:g} the PNG is too large to hold; {remedy}")
    return max(scale, 1 / min(scene.width, scene.height))


def _fitting(scene: Scene | Sheet, pixels: int) -> float:
    """The largest scale at which the scene has no more pixels than this."""
    longest = max(scene.width, scene.height)
    return min(sqrt(pixels / (scene.width * scene.height)), _LONGEST_SIDE / longest)
