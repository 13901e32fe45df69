"""The sizes and outlines of everything that is stamped on the grid."""

from ldrawing.scene.model import Shape

BEND = 8
"""The radius of a junction."""
DOT = 5
"""The radius of a vertex."""
ARROW_TIP = DOT + 1
ARROW_LENGTH = 8
ARROW_BASE = ARROW_TIP + ARROW_LENGTH
ARROW_HALF_WIDTH = 3.5
LOOP = 20
"""The side of the square, cornered at its vertex, that a loop fills."""

_ROUND = 0.55
"""Where a cubic curve has its handles to pass for a quarter circle."""


def scaled(shape: Shape, across: float, down: float) -> Shape:
    """A negative factor mirrors."""

    def scale(numbers: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(number * (down if at % 2 else across) for at, number in enumerate(numbers))

    x, y = scale(shape.start)
    return Shape((x, y), tuple(map(scale, shape.steps)), shape.closed)


def shifted(shape: Shape, dx: float, dy: float) -> Shape:
    def shift(numbers: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(number + (dy if at % 2 else dx) for at, number in enumerate(numbers))

    x, y = shift(shape.start)
    return Shape((x, y), tuple(map(shift, shape.steps)), shape.closed)


def polygon(*corners: tuple[float, float]) -> Shape:
    return Shape(corners[0], corners[1:], closed=True)


def line(x1: float, y1: float, x2: float, y2: float) -> Shape:
    return Shape((x1, y1), ((x2, y2),))


def circle(radius: float) -> Shape:
    k = _ROUND
    quarters = (1, k, k, 1, 0, 1), (-k, 1, -1, k, -1, 0), (-1, -k, -k, -1, 0, -1)
    return scaled(Shape((1, 0), (*quarters, (k, -1, 1, -k, 1, 0)), closed=True), radius, radius)


def rounded_box(width: float, height: float, radius: float) -> Shape:
    """Its top left corner is (0, 0)."""
    w, h, r, k = width, height, radius, radius * (1 - _ROUND)
    steps = (
        *((w - r, 0), (w - k, 0, w, k, w, r), (w, h - r), (w, h - k, w - k, h, w - r, h)),
        *((r, h), (k, h, 0, h - k, 0, h - r), (0, r), (0, k, k, 0, r, 0)),
    )
    return Shape((r, 0), steps, closed=True)


def _cross(arm: float, half_width: float, turn: complex) -> Shape:
    tip = (complex(arm, -half_width), complex(arm, half_width), complex(half_width, half_width))
    corners = [corner * 1j**quarter * turn for quarter in range(4) for corner in tip]
    return polygon(*((round(corner.real, 1), round(corner.imag, 1)) for corner in corners))


CIRCLE = circle(DOT - 0.5)
SQUARE = polygon((-4, -4), (4, -4), (4, 4), (-4, 4))
DIAMOND = polygon((0, -5), (5, 0), (0, 5), (-5, 0))
TRIANGLE = polygon((0, -5), (5, 4), (-5, 4))
PLUS = _cross(5, 1.4, 1)
SALTIRE = _cross(5.6, 1.2, 1j**0.5)
BEND_DOT = circle(2.75)

# These three lie right of and below (0, 0); `scaled` mirrors them into the other quadrants.
JUNCTION = Shape((0, BEND), ((0, 3.5, 3.5, 0, BEND, 0),))
ARROWHEAD = polygon((ARROW_TIP, 0), (ARROW_BASE, -ARROW_HALF_WIDTH), (ARROW_BASE, ARROW_HALF_WIDTH))
LOOP_CURVE = Shape((1.5, 4.5), ((2, 13, 6, 20, 12.5, 19), (19, 18, 20, 11.5, 11, 7.2)))
LOOP_HEAD = polygon((4.8, 3.5), (12.4, 4.8), (9.6, 9.6))

PORT = Shape((-2.6, 0), ((-2.6, -3.2, 2.6, -3.2, 2.6, 0),), closed=True)
"""Where a column leaves a box's bottom. It lies inside, so that it touches no passing row."""
# A box's loop stands on its top, right of (0, 0).
BOX_LOOP_WIDTH, BOX_LOOP_HEIGHT = 18, 12
BOX_LOOP_CURVE = Shape((2, 0), ((2, -6), (2, -13, 14, -13, 14, -6)))
BOX_LOOP_HEAD = polygon((14, -0.5), (11, -6.5), (17, -6.5))
SWATCH = polygon((-5, -4), (5, -4), (5, 4), (-5, 4))
