"""The page that a compact drawing is to fill."""

import re
from typing import NamedTuple

from ldrawing.plumbing.errors import OptionError

PIXELS_PER_INCH = 96
POINTS_PER_PIXEL = 72 / PIXELS_PER_INCH
DEFAULT_PAGE = "16:9"
SCREEN = 1920, 1080
TEXT_SIZE = 13
"""Of names, in pixels."""
PAPER_MARGIN = PIXELS_PER_INCH / 2.54 * 1.5
"""Pixels left blank on each side of a sheet of paper."""

_PER_INCH = {"px": PIXELS_PER_INCH, "pt": 72, "in": 1, "cm": 2.54, "mm": 25.4}
_PIXELS = {unit: PIXELS_PER_INCH / count for unit, count in _PER_INCH.items()}
_PAPER_MILLIMETRES = {
    "a0": (841, 1189),
    "a1": (594, 841),
    "a2": (420, 594),
    "a3": (297, 420),
    "a4": (210, 297),
    "a5": (148, 210),
    "letter": (215.9, 279.4),
    "legal": (215.9, 355.6),
    "tabloid": (279.4, 431.8),
}
_NUMBER = r"([0-9]{1,6}(?:\.[0-9]{1,6})?)"
_NARROWEST, _WIDEST = 1 / 1.4, 16 / 9
"""The shapes, as width over height, that a drawing of a given width may take."""
_LARGEST_PRINTED_TEXT = 14 * _PIXELS["pt"]
"""A small graph would otherwise be blown up to fill a sheet of paper."""


class Sheet(NamedTuple):
    """The surface that a picture stands in the middle of. Lengths are in pixels."""

    width: float
    height: float
    zoom: float = 1
    """The factor by which the picture is scaled."""

    def scaled(self, factor: float) -> "Sheet":
        return Sheet(self.width * factor, self.height * factor, self.zoom * factor)

    def corner(self, width: float, height: float) -> tuple[float, float]:
        """Where the top left corner of a picture of this size lies."""
        return (self.width - width * self.zoom) / 2, (self.height - height * self.zoom) / 2


class Page(NamedTuple):
    name: str
    """As the user wrote it."""
    width: float
    height: float | None
    """The room for the picture, in pixels. A ratio gets as much as a screen has."""
    kind: str
    """One of "ratio", "paper" and "width"."""

    def aspect(self, area: float) -> float:
        """The width over the height that suits a picture of this many square pixels."""
        if self.height is not None:
            return self.width / self.height
        return min(max(self.width * self.width / area, _NARROWEST), _WIDEST)

    def zoom(self, width: float, height: float) -> float:
        """The factor by which a picture of this size is scaled to fit."""
        if self.height is None:
            return min(self.width / width, 1)
        fitting = min(self.width / width, self.height / height)
        return min(fitting, _LARGEST_PRINTED_TEXT / TEXT_SIZE) if self.kind == "paper" else fitting

    def sheet(self, width: float, height: float) -> Sheet:
        """What a picture of this size is printed on. A ratio gives no physical size."""
        zoom = 1 if self.kind == "ratio" else self.zoom(width, height)
        if self.kind == "paper" and self.height is not None:
            return Sheet(self.width + 2 * PAPER_MARGIN, self.height + 2 * PAPER_MARGIN, zoom)
        return Sheet(width, height).scaled(zoom)

    def describe_text(self, width: float, height: float) -> str:
        pixels = TEXT_SIZE * self.zoom(width, height)
        on_screen = self.kind == "ratio" or self.name.lower().endswith("px")
        size = f"{pixels:.3g} px" if on_screen else f"{pixels / _PIXELS['pt']:.3g} pt"
        if self.kind == "ratio":
            return f"text {size} at {self.width:.0f}x{self.height:.0f}"
        return f"text {size} {'on' if self.kind == 'paper' else 'at'} {self.name}"


def parse_page(name: str) -> Page:
    text = name.strip().lower()
    paper = text.removesuffix("-landscape")
    if paper in _PAPER_MILLIMETRES:
        sides = [side * _PIXELS["mm"] - 2 * PAPER_MARGIN for side in _PAPER_MILLIMETRES[paper]]
        width, height = sides if paper == text else reversed(sides)
        return Page(name, width, height, "paper")
    if ratio := re.fullmatch(f"{_NUMBER}:{_NUMBER}", text):
        across, down = map(float, ratio.groups())
        if not 0 < max(across, down) <= 20 * min(across, down):
            raise OptionError(f"page must be a ratio between 1:20 and 20:1, not {name!r}")
        scale = min(SCREEN[0] / max(across, down), SCREEN[1] / min(across, down))
        return Page(name, across * scale, down * scale, "ratio")
    length = re.fullmatch(f"{_NUMBER} ?({'|'.join(_PIXELS)})", text)
    if length and float(length[1]):
        return Page(name, float(length[1]) * _PIXELS[length[2]], None, "width")
    raise OptionError(
        "page must be a ratio (16:9), a paper size (A0 to A5, letter, legal or tabloid; "
        f"A4-landscape turns it) or a width in px, cm, mm, in or pt (16cm), not {name!r}"
    )
