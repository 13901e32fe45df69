"""What the writers that paint a scene have in common."""

from collections.abc import Iterator, Sequence

import numpy as np

from ldrawing.model.page import Sheet
from ldrawing.model.routes import Point, corner_radii, way
from ldrawing.scene.model import Box, Integers, Scene, Shape

SHIFT = 0.5
"""A scene is painted this far right and down, which puts lines one pixel wide on whole pixels."""

_HANDLE = 0.4477
"""In radii from the corner, where a cubic curve has its handles to pass for a quarter circle."""
_TURN_HANDLE = 0.45


def origin(scene: Scene, sheet: Sheet) -> tuple[float, float]:
    """Where the scene's (0, 0) lies, from the bottom left of the sheet."""
    left, top = sheet.corner(scene.width, scene.height)
    return left + SHIFT * sheet.zoom, sheet.height - top - SHIFT * sheet.zoom


def batches(keys: Integers, limit: int | None = None) -> Iterator[tuple[int, Integers]]:
    """The indices that share a key, in order, at most `limit` at a time."""
    # NumPy sorts small integers by radix, in linear time.
    order = np.argsort(
        keys.astype(np.min_scalar_type(-int(keys.max(initial=0)) - 1)), kind="stable"
    )
    size = limit or len(keys) + 1
    for run in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1):
        for start in range(0, len(run), size):
            yield int(keys[run[0]]), run[start : start + size]


def box_outline(box: Box) -> Shape:
    """Starts and runs as SVG's rectangle does, so that dashes fall in the same places."""
    left, top, right, bottom = box[:4]
    rx, ry = min(box.radius, (right - left) / 2), min(box.radius, (bottom - top) / 2)
    hx, hy = rx * _HANDLE, ry * _HANDLE
    steps = (
        (right - rx, top),
        (right - hx, top, right, top + hy, right, top + ry),
        (right, bottom - ry),
        (right, bottom - hy, right - hx, bottom, right - rx, bottom),
        (left + rx, bottom),
        (left + hx, bottom, left, bottom - hy, left, bottom - ry),
        (left, top + ry),
        (left, top + hy, left + hx, top, left + rx, top),
    )
    return Shape((left + rx, top), steps if box.radius else steps[::2], closed=True)


def route_outline(points: Sequence[Point], bend: int, first: float = 0, last: float = 0) -> Shape:
    """A route with its corners rounded, less these lengths at its two ends."""

    def towards(point: Point, other: Point, length: float) -> tuple[float, float]:
        dx, dy = way(point, other)
        return point[0] + dx * length, point[1] + dy * length

    steps: list[tuple[float, ...]] = []
    for at, radius in enumerate(corner_radii(points, bend), 1):
        before, corner, after = points[at - 1 : at + 2]
        handles = (towards(corner, other, radius * _TURN_HANDLE) for other in (before, after))
        steps.append(towards(corner, before, radius))
        steps.append((*next(handles), *next(handles), *towards(corner, after, radius)))
    steps.append(towards(points[-1], points[-2], last))
    return Shape(towards(points[0], points[1], first), tuple(steps))
