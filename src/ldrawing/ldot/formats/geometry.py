"""Outlines in the terms of dot's formats: ellipses, polygons and splines, in points from the
bottom left corner."""

from math import hypot
from typing import NamedTuple

from ldrawing.ldot.elements import Bounds
from ldrawing.model.page import Sheet
from ldrawing.scene.model import Scene, Shape
from ldrawing.writers.painting import origin

Place = tuple[float, float]
_TOLERANCE = 0.6
"""Pixels by which an oval may stray from the ellipse that stands for it."""


class Axes(NamedTuple):
    """Where the scene's origin lies, and the length of a pixel."""

    x: float
    y: float
    unit: float

    @classmethod
    def of(cls, scene: Scene, sheet: Sheet) -> "Axes":
        return cls(*origin(scene, sheet), sheet.zoom)

    def place(self, x: float, y: float) -> Place:
        return self.x + x * self.unit, self.y - y * self.unit

    def places(self, points: list[Place]) -> list[Place]:
        return [self.place(*point) for point in points]

    def ellipse(self, shape: Shape) -> tuple[float, float, float, float] | None:
        """The centre and the radii, if the shape is one. A long oval is fuller than an ellipse."""
        if not shape.closed or [len(step) for step in shape.steps] != [6] * 4:
            return None
        xs, ys = zip(*(points := shape.points()), strict=True)
        x, y = middle((min(xs), min(ys), max(xs), max(ys)))
        across, down = max(xs) - x, max(ys) - y
        if not (across and down):
            return None
        reach = (hypot((px - x) / across, (py - y) / down) for px, py in points)
        if max(abs(of - 1) for of in reach) * min(across, down) > _TOLERANCE:
            return None
        return *self.place(x, y), across * self.unit, down * self.unit


def is_straight(shape: Shape) -> bool:
    return all(len(step) == 2 for step in shape.steps)


def spline(shape: Shape) -> list[Place]:
    """The start, and three control points for each step."""
    points = [shape.start]
    for step in (*shape.steps, *[shape.start] * shape.closed):
        if len(step) == 6:
            points += zip(step[::2], step[1::2], strict=True)
        elif step != points[-1] or len(points) == 1:
            # Graphviz aims an arrow along the last two points, so they must differ.
            points += [between(points[-1], (step[0], step[1]), third / 3) for third in (1, 2, 3)]
    return points


def between(start: Place, end: Place, share: float = 0.5) -> Place:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def middle(bounds: Bounds) -> Place:
    return between(bounds[:2], bounds[2:])


def number(value: float, digits: int = 2) -> str:
    return f"{round(value, digits) + 0.0:.12g}"
