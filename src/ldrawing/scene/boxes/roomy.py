"""How large the shapes of a drawing with levels are. Both sides are even."""

from collections.abc import Sequence
from itertools import accumulate
from math import ceil, hypot, sqrt

from ldrawing.scene.boxes.outlines import CIRCLES, EXTRAS, RADII, SHARES, Form
from ldrawing.scene.boxes.tables import Size

_DIAMETERS = (28, 36, 44, 54, 64, 76, 90, 106)
"""Few sizes, so that circles come out alike. A longer name makes an oval, where Graphviz draws a
circle that dwarfs the rest."""
_UNREACHED = 3
"""Of the height of a text, what no letter takes."""


def size_around(form: Form, lines: Sequence[Size], margin: int) -> tuple[int, int]:
    """Of a shape that keeps about `margin` from these centred lines."""
    shape, tall = form.shape, sum(height for _, height in lines)
    width, height = max(width for width, _ in lines), tall - _UNREACHED
    # A round shape need only clear the corners of each line, and the outer ones are often short.
    bottoms = accumulate(height for _, height in lines)
    corners = [
        (wide, max(tall - 2 * (bottom - high), 2 * bottom - tall) - _UNREACHED)
        for (wide, high), bottom in zip(lines, bottoms, strict=True)
    ]
    if shape in CIRCLES:
        least = max(*(hypot(*corner) + 6 for corner in corners), 3 * margin)
        diameter = next((size for size in _DIAMETERS if size >= least), 0)
        height = diameter or min(least, max(1.6 * height + margin, 4 * margin))
        width = diameter or max(_ellipse_width(corners, height, margin), height)
    elif shape == "ellipse":
        # A long one is a little higher, or its ends would be too pointed.
        height = max(1.3 * height + margin, min(22 + margin + max(width - 80, 0) // 60 * 4, 46))
        width = max(_ellipse_width(corners, height, margin), 1.5 * height)
    elif shape in ("diamond", "Mdiamond"):
        height = max(1.8 * height + margin / 2, height + 0.3 * width, 28 + margin)
        spare = margin / 2 + 8 * (shape == "Mdiamond")
        width = max(*((wide + spare) / (1 - high / height) for wide, high in corners), 1.3 * height)
    elif shape == "Msquare":
        width, height = width + 24, max(height + 18, min(width + 24, 60))
    elif shape in SHARES:
        width = max(width + 8, 24) / SHARES[shape][0]
        least = min(width, 160) * (0.9 if shape == "star" else 0.3)
        height = max(height / SHARES[shape][1], 40, least)
    else:
        # Several lines look spacious with less around them.
        beside = margin * (
            0.5 if shape in ("plain", "underline") else 1 if len(lines) == 1 else 0.75
        )
        above = margin * (0.75 if len(lines) == 1 else 0.55)
        more_width, more_height = (side * form.unit for side in EXTRAS.get(shape, (0, 0)))
        width = max(width + 2 * max(beside, 5), 3.5 * beside) + more_width
        height += 2 * max(above, 5) + more_height
    return with_rings(form, width, height)


def _ellipse_width(corners: Sequence[Size], height: float, margin: int) -> float:
    return max((wide + margin + 2) / sqrt(1 - (high / height) ** 2) for wide, high in corners)


def bare_size(form: Form, given: Size | None) -> tuple[int, int]:
    """Of a roomy shape without text, for which the file may have given a size in points."""
    if form.shape == "plain" or (form.shape == "point" and not form.rings):
        return 2, 2
    usual = {"point": (10, 10), "bar": (64, 6), "diamond": (28, 28), "circle": (24, 24)}
    width, height = given or usual.get(form.shape, (36, 24))
    if form.shape in ("point", *CIRCLES):
        width = height = min(width, height)
    least = 2 if form.shape in ("point", *CIRCLES, "bar", *RADII) else 24
    return with_rings(form, min(max(width, least), 160), min(max(height, least), 160))


def with_rings(form: Form, width: float, height: float) -> tuple[int, int]:
    """Of a roomy shape whose innermost outline has this size."""
    return 2 * ceil(width / 2 + form.rim), 2 * ceil(height / 2 + form.rim)
