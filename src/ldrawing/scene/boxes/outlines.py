"""The shapes of vertices: how large each must be around a text, and where lines meet it."""

from functools import lru_cache
from itertools import pairwise
from math import ceil, hypot, sqrt
from typing import NamedTuple

import numpy as np

from ldrawing.model.pixels import BOX_HEIGHT, PITCH
from ldrawing.scene.boxes import polygons
from ldrawing.scene.boxes.polygons import DEPTH, ROOF, TAB
from ldrawing.scene.model import Shape
from ldrawing.scene.style import shapes

RING_GAP = 2.5
"""Between the outlines of a shape that has several."""
RADII = {"usual": 4, "box": 0, "plain": 2, "rounded": 8}
"""The shapes that a table can fill to their edges, with the radius of their corners."""
CIRCLES = ("circle", "Mcircle")
CENTERED = (
    *(*CIRCLES, "diamond", "point", "bar"),
    *("Mdiamond", "Msquare", "triangle", "pentagon", "septagon", "star"),
)
"""Their column leaves from the middle, and they are never widened."""

_LID = 4
EXTRAS = {
    "stadium": (6, 0),
    "hexagon": (10, 0),
    "octagon": (4, 0),
    "house": (0, ROOF),
    "trapezoid": (10, 0),
    "parallelogram": (10, 0),
    "cylinder": (0, 3 * _LID),
    "note": (6, 0),
    "folder": (0, TAB),
    "tab": (0, TAB),
    "box3d": (2 * DEPTH, DEPTH),
    "component": (6, 0),
    "cds": (6, 0),
    "odd": (8, 0),
    **dict.fromkeys(("rarrow", "larrow"), (2 * ROOF, 2 * TAB)),
}
"""What a shape adds to the width and the height of a plain box."""
_DROPS = {
    "house": ROOF / 2,
    "cylinder": _LID - 1,
    **dict.fromkeys(("folder", "tab"), TAB / 2),
    "box3d": DEPTH / 2,
}
SHARES = {
    "triangle": (0.5, 0.42, 0.25),
    "pentagon": (0.7, 0.5, 0.06),
    "septagon": (0.76, 0.5, 0.03),
    "star": (0.46, 0.3, 0.06),
    "egg": (0.78, 0.4, 0.05),
}
"""The shares of a shape's width and height that its text takes, and how far down that lies."""
_DIAMETERS = (14, BOX_HEIGHT, 28, 38, 48, 62, 76)
"""Few sizes, so that the states of an automaton come out alike."""
_SPARE = 8
"""Of a plain box's height, what no letter reaches."""
_HANDLE = 0.5523


class Form(NamedTuple):
    shape: str = "usual"
    rings: int = 1
    flipped: bool = False
    roomy: bool = False
    """Whether it is for a diagram with room to spare, which also knows more shapes."""

    @property
    def unit(self) -> float:
        """How much larger than usual its details are."""
        return 1.5 if self.roomy else 1

    @property
    def rim(self) -> float:
        """From its outermost outline to its innermost."""
        return RING_GAP * self.unit * max(self.rings - 1, 0)

    def drop(self, height: float) -> float:
        """How far below the middle the text is centred."""
        share = SHARES[self.shape][2] if self.shape in SHARES else 0
        drop = _DROPS.get(self.shape, 0) * self.unit + round(share * height)
        return -drop if self.flipped else drop


def size_around(form: Form, width: float, height: float) -> tuple[int, int]:
    """Of the shape that holds what a plain box of this size would. A width of 0 is no text."""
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
        more_width, more_height = EXTRAS.get(form.shape, (0, 0))
        width, height = width + more_width, height + more_height
    return ceil(width + 2 * form.rim), ceil(height + 2 * form.rim)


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
    if shape in ("ellipse", *CIRCLES, "point", "egg"):
        # A long, tight ellipse is drawn fuller than a true one, which would pinch its text.
        k = round(_HANDLE + 0.03 * min(max(a / b - 2, 0), 6) * (not form.roomy), 2)
        y, top = (0.2, 0.4) if shape == "egg" else (0, k)
        low, high = y + k * (1 - y), y - k * (1 + y)
        quarters = (1, low, k, 1, 0, 1), (-k, 1, -1, low, -1, y), (-1, high, -top, -1, 0, -1)
        return shapes.scaled(Shape((1, y), (*quarters, (top, -1, 1, high, 1, y)), True), a, b)
    if shape in RADII or shape in ("stadium", "bar", "underline"):
        radius = min(RADII.get(shape, 24 if shape == "stadium" else 1), a, b)
        return rectangle(-a, -b, a, b, (radius,) * 4)
    if shape == "cylinder":
        lid = _LID * form.unit
        steps = *_lid(a, lid - b, -lid), (a, b - lid), *_lid(-a, b - lid, lid)
        return Shape((-a, lid - b), steps, closed=True)
    corners = polygons.corners(shape, a, b, form.unit)
    return shapes.polygon(*((x, -y if form.flipped else y) for x, y in corners))


def _lid(to: float, y: float, bulge: float) -> tuple[tuple[float, ...], ...]:
    """Half an ellipse from (-to, y) to (to, y)."""
    far, handle = y + bulge, y + bulge * _HANDLE
    return (-to, handle, -to * _HANDLE, far, 0, far), (to * _HANDLE, far, to, handle, to, y)


def inner_lines(form: Form, width: float, height: float) -> list[Shape]:
    """Further outlines, and details such as the rim of a cylinder."""
    a, b, gap, lid = width / 2, height / 2, RING_GAP * form.unit, _LID * form.unit
    # Corners within corners must be tighter to look parallel.
    inner = form._replace(shape="usual") if form.roomy and form.shape == "rounded" else form
    stretch = min(a / b, 3) if form.shape in ("diamond", "triangle") else 1
    lines = [
        outline(inner, width - 2 * gap * ring * stretch, height - 2 * gap * ring)
        for ring in range(1, form.rings)
    ]
    if form.shape == "cylinder":
        lines.append(Shape((-a, lid - b), _lid(a, lid - b, lid)))
    details = polygons.details(form.shape, a, b, form.unit)
    return lines + [Shape(start, tuple(rest)) for start, *rest in details]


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
    points = np.array([*shape.points(), shape.start])
    along, across = points[:, axis], points[:, 1 - axis]
    at = min(max(at, along.min()), along.max())
    found = [
        v1 + (v2 - v1) * (at - u1) / (u2 - u1)
        for (u1, v1), (u2, v2) in pairwise(zip(along.tolist(), across.tolist(), strict=True))
        if u1 != u2 and min(u1, u2) <= at <= max(u1, u2)
    ]
    return min(found), max(found)
