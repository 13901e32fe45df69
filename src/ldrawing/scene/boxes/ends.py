"""The marks at the ends of edges. Each has its tip at (0, 0), and its line leaves to the right."""

from functools import cache
from typing import Literal, NamedTuple

from ldrawing.scene.model import NONE, Role, Shape
from ldrawing.scene.style import shapes
from ldrawing.scene.style.shapes import line, polygon, shifted
from ldrawing.scene.style.table import StyleTable

_Filling = Literal["solid", "hollow", "open"]


class EndMark(NamedTuple):
    length: int
    covered: int
    """How much of the line it takes the place of."""
    parts: tuple[tuple[Shape, _Filling], ...] = ()


def _tee(x: float) -> tuple[Shape, _Filling]:
    return line(x, -4.5, x, 4.5), "open"


def _ring(x: float) -> tuple[Shape, _Filling]:
    return shifted(shapes.circle(3), x, 0), "hollow"


_DIAMOND = polygon((0.7, 0), (6.5, -3.8), (12.3, 0), (6.5, 3.8))
_DOT = shifted(shapes.circle(3.3), 4.2, 0)
_BOX = polygon((1, -3.2), (7.4, -3.2), (7.4, 3.2), (1, 3.2))
_FOOT: tuple[Shape, _Filling] = Shape((0, -4.5), ((8, 0), (0, 4.5))), "open"
MARKS = {
    "none": EndMark(0, 0),
    "normal": EndMark(8, 8, ((polygon((0, 0), (8, -3.5), (8, 3.5)), "solid"),)),
    "open": EndMark(8, 1, ((Shape((7.5, -4), ((0.8, 0), (7.5, 4))), "open"),)),
    "hollow triangle": EndMark(10, 10, ((polygon((1, 0), (10, -4.6), (10, 4.6)), "hollow"),)),
    "inverted": EndMark(8, 6, ((polygon((0.5, -4), (8, 0), (0.5, 4)), "solid"),)),
    "diamond": EndMark(13, 11, ((_DIAMOND, "solid"),)),
    "hollow diamond": EndMark(13, 12, ((_DIAMOND, "hollow"),)),
    "dot": EndMark(8, 6, ((_DOT, "solid"),)),
    "hollow dot": EndMark(8, 7, ((_DOT, "hollow"),)),
    "box": EndMark(8, 7, ((_BOX, "solid"),)),
    "hollow box": EndMark(8, 7, ((_BOX, "hollow"),)),
    "tee": EndMark(6, 0, (_tee(4),)),
    "cross": EndMark(10, 0, ((line(2, -3.5, 9, 3.5), "open"), (line(2, 3.5, 9, -3.5), "open"))),
    "one": EndMark(9, 0, (_tee(4), _tee(8))),
    "zero or one": EndMark(14, 0, (_tee(4), _ring(10.5))),
    "many": EndMark(8, 0, (_FOOT,)),
    "one or many": EndMark(11, 0, (_FOOT, _tee(10))),
    "zero or many": EndMark(15, 0, (_FOOT, _ring(11.5))),
}


def stamps(
    name: str, way: complex, color: int, styles: StyleTable, girth: float = 1
) -> list[tuple[Shape, int]]:
    """Shapes and paints. The line leaves in the direction `way`: 1 is right, and 1j is down."""
    paints = {
        "solid": (color, NONE, 1.0),
        "hollow": (Role.PAPER, color, 1.3),
        "open": (NONE, color, 1.3),
    }
    return [
        (turned(shape, way, girth), styles.paint(*paints[filling]))
        for shape, filling in MARKS[name].parts
    ]


@cache
def turned(shape: Shape, way: complex, girth: float) -> Shape:
    def turn(numbers: tuple[float, ...]) -> tuple[float, ...]:
        points = (
            complex(x, y * girth) * way for x, y in zip(numbers[::2], numbers[1::2], strict=True)
        )
        return tuple(part for point in points for part in (point.real, point.imag))

    x, y = turn(shape.start)
    return Shape((x, y), tuple(map(turn, shape.steps)), shape.closed)
