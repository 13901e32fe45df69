"""The shapes of vertices: how large each must be around a text, and where lines meet it."""

from functools import lru_cache
from itertools import pairwise
from math import ceil, hypot, sqrt
from typing import NamedTuple

import numpy as np

from ldrawing.model.pixels import BOX_HEIGHT, PITCH
from ldrawing.scene.model import Shape
from ldrawing.scene.style import shapes

RING_GAP = 2.5
"""Between the outlines of a shape that has several."""
RADII = {"usual": 4, "box": 0, "plain": 2, "rounded": 8}
"""The shapes that a table can fill to their edges, with the radius of their corners."""
CENTERED = ("circle", "diamond", "point", "bar")
"""Their column leaves from the middle, and they are never widened."""

_SLANT, _CUT, _FOLD, _ROOF, _LID, _TAB = 7, 6, 7, 8, 4, 4
_EXTRAS = {
    "stadium": (6, 0),
    "hexagon": (10, 0),
    "octagon": (4, 0),
    "house": (0, _ROOF),
    "trapezoid": (10, 0),
    "parallelogram": (10, 0),
    "cylinder": (0, 3 * _LID),
    "note": (6, 0),
    "folder": (0, _TAB),
}
"""What a shape adds to the width and the height of a plain box."""
_DROPS = {"house": _ROOF / 2, "cylinder": _LID - 1, "folder": _TAB / 2}
_DIAMETERS = (14, BOX_HEIGHT, 28, 38, 48, 62, 76)
"""Few sizes, so that the states of an automaton come out alike."""
_SPARE = 8
"""Of a plain box's height, what no letter reaches."""
_HANDLE = 0.5523


class Form(NamedTuple):
    shape: str = "usual"
    rings: int = 1
    flipped: bool = False

    @property
    def drop(self) -> float:
        """How far below the middle the text is centred."""
        return _DROPS.get(self.shape, 0) * (-1 if self.flipped else 1)


def size_around(form: Form, width: float, height: float) -> tuple[int, int]:
    """Of the shape that holds what a plain box of this size would. A width of 0 is no text."""
    ring = 2 * RING_GAP * max(form.rings - 1, 0)
    letters = max(width - 6, 0), height - _SPARE
    if form.shape == "point":
        width = height = 10 if form.rings else 4
    elif form.shape == "bar":
        width, height = 3 * PITCH, 6
    elif form.shape == "circle":
        least = hypot(*letters) + 2 if width else 0
        height = next((size for size in _DIAMETERS if size >= least), 0)
        # A long name makes an oval, where Graphviz draws a circle that dwarfs the rest.
        height = height or min(least, _whole_tracks(max(1.5 * letters[1], 40)))
        width = max(height, _ellipse_width(*letters, height) if height < least else 0)
    elif form.shape == "ellipse":
        height = BOX_HEIGHT if height <= BOX_HEIGHT else 1.5 * letters[1] + 4
        width = _ellipse_width(*letters, height)
    elif form.shape == "diamond":
        height = _whole_tracks(1.9 * letters[1]) if width else BOX_HEIGHT
        width = (letters[0] + 4) / (1 - letters[1] / height) if width else 2 * PITCH
    else:
        more_width, more_height = _EXTRAS.get(form.shape, (0, 0))
        width, height = width + more_width, height + more_height
    return ceil(width + ring), ceil(height + ring)


def _ellipse_width(width: float, height: float, outer_height: float) -> float:
    return width / sqrt(1 - (height / outer_height) ** 2) + 4


def _whole_tracks(height: float) -> int:
    """The greatest height that takes no more tracks than this one."""
    return BOX_HEIGHT + 2 * PITCH * ceil((height - BOX_HEIGHT) / (2 * PITCH))


def corner_inset(form: Form, width: float) -> float:
    """How far from its sides a column can leave the shape."""
    if form.shape in CENTERED:
        return 1e6
    return max(8, width / 5) if form.shape == "ellipse" else 8


@lru_cache(maxsize=4096)
def outline(form: Form, width: float, height: float) -> Shape:
    """Around (0, 0)."""
    shape, a, b = form.shape, width / 2, height / 2
    if shape in ("ellipse", "circle", "point"):
        # A long ellipse is drawn fuller than a true one, which would pinch the ends of its text.
        k = round(_HANDLE + 0.03 * min(max(a / b - 2, 0), 6), 2)
        quarters = (1, k, k, 1, 0, 1), (-k, 1, -1, k, -1, 0), (-1, -k, -k, -1, 0, -1)
        return shapes.scaled(Shape((1, 0), (*quarters, (k, -1, 1, -k, 1, 0)), closed=True), a, b)
    if shape in RADII or shape in ("stadium", "bar"):
        radius = min(RADII.get(shape, 24 if shape == "stadium" else 1), a, b)
        return rectangle(-a, -b, a, b, (radius,) * 4)
    if shape == "cylinder":
        return Shape(
            (-a, _LID - b), (*_lid(a, _LID - b, -1), (a, b - _LID), *_lid(-a, b - _LID, 1)), True
        )
    corners = _corners(shape, a, b)
    return shapes.polygon(*((x, -y if form.flipped else y) for x, y in corners))


def _corners(shape: str, a: float, b: float) -> list[tuple[float, float]]:
    if shape == "parallelogram":
        return [(_SLANT - a, -b), (a, -b), (a - _SLANT, b), (-a, b)]
    if shape == "note":
        return [(-a, -b), (a - _FOLD, -b), (a, _FOLD - b), (a, b), (-a, b)]
    if shape == "folder":
        return [(-a, -b), (11 - a, -b), (14 - a, _TAB - b), (a, _TAB - b), (a, b), (-a, b)]
    right = {
        "diamond": [(0, -b), (a, 0), (0, b)],
        "hexagon": [(a - _SLANT - 1, -b), (a, 0), (a - _SLANT - 1, b)],
        "octagon": [(a - _CUT, -b), (a, _CUT - b), (a, b - _CUT), (a - _CUT, b)],
        "house": [(0, -b), (a, _ROOF - b), (a, b)],
        "trapezoid": [(a - _SLANT, -b), (a, b)],
    }[shape]
    return [*right, *((-x, y) for x, y in reversed(right) if x)]


def _lid(to: float, y: float, bulge: int) -> tuple[tuple[float, ...], ...]:
    """Half an ellipse from (-to, y) to (to, y)."""
    far, handle = y + bulge * _LID, y + bulge * _LID * _HANDLE
    return (-to, handle, -to * _HANDLE, far, 0, far), (to * _HANDLE, far, to, handle, to, y)


def inner_lines(form: Form, width: float, height: float) -> list[Shape]:
    """Further outlines, the rim of a cylinder, and the fold of a note."""
    a, b = width / 2, height / 2
    stretch = min(a / b, 3) if form.shape == "diamond" else 1
    lines = [
        outline(form, width - 2 * RING_GAP * ring * stretch, height - 2 * RING_GAP * ring)
        for ring in range(1, form.rings)
    ]
    if form.shape == "cylinder":
        lines.append(Shape((-a, _LID - b), _lid(a, _LID - b, 1)))
    elif form.shape == "note":
        lines.append(Shape((a - _FOLD, -b), ((a - _FOLD, _FOLD - b), (a, _FOLD - b))))
    return lines


def rectangle(
    left: float, top: float, right: float, bottom: float, radii: tuple[float, ...]
) -> Shape:
    """The radii are of the corners, clockwise from the top right."""
    corners = complex(right, top), complex(right, bottom), complex(left, bottom), complex(left, top)
    steps: list[tuple[float, ...]] = []
    for corner, radius, way in zip(corners, radii, (1, 1j, -1, -1j), strict=True):
        before, after = -way * radius, way * 1j * radius
        curve = before, before * (1 - _HANDLE), after * (1 - _HANDLE), after
        numbers = [
            part for point in curve for part in ((corner + point).real, (corner + point).imag)
        ]
        steps += [tuple(numbers[:2]), tuple(numbers[2:])][: 1 + (radius > 0)]
    return Shape((left + radii[3], top), tuple(steps), closed=True)


@lru_cache(maxsize=4096)
def crossings(shape: Shape, axis: int, at: float) -> tuple[float, float]:
    """The least and greatest y where the outline has this x (axis 0), or x where it has this y."""
    points = np.array(_points(shape))
    along, across = points[:, axis], points[:, 1 - axis]
    at = min(max(at, along.min()), along.max())
    found = [
        v1 + (v2 - v1) * (at - u1) / (u2 - u1)
        for (u1, v1), (u2, v2) in pairwise(zip(along.tolist(), across.tolist(), strict=True))
        if u1 != u2 and min(u1, u2) <= at <= max(u1, u2)
    ]
    return min(found), max(found)


def _points(shape: Shape) -> list[tuple[float, float]]:
    points = [complex(*shape.start)]
    for step in shape.steps:
        ends = [complex(x, y) for x, y in zip(step[::2], step[1::2], strict=True)]
        if len(ends) == 3:
            p, (q, r, s) = points[-1], ends
            ends = [
                (1 - t) ** 3 * p + 3 * t * (1 - t) * ((1 - t) * q + t * r) + t**3 * s
                for t in (part / 8 for part in range(1, 9))
            ]
        points += ends
    return [(point.real, point.imag) for point in (*points, points[0])]
