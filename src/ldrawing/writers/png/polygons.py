"""Turns outlines and their strokes into polygons, to be filled by the nonzero rule.

A point is a complex number, in pixels of the image.
"""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from itertools import cycle, pairwise
from math import acos, ceil, sqrt

from ldrawing.scene.model import Paint, Shape

Polygon = list[complex]

_TOLERANCE = 0.03
"""How far a polygon may stray from its curve."""
_MAX_FINENESS = 16
_SAME_POINT = 1e-6


def flattened(shape: Shape, transform: complex, fineness: float = 1) -> Polygon:
    """Every point is multiplied by `transform`. A closed shape ends where it starts."""
    points = [complex(*shape.start) * transform]
    for step in shape.steps:
        end = complex(step[-2], step[-1]) * transform
        if len(step) > 2:
            a = points[-1]
            b, c = complex(step[0], step[1]) * transform, complex(step[2], step[3]) * transform
            bend = max(abs(a - 2 * b + c), abs(b - 2 * c + end))
            count = ceil(sqrt(0.75 * bend * fineness / _TOLERANCE))
            linear, square, cube = 3 * (b - a), 3 * (a - 2 * b + c), end - a + 3 * (b - c)
            for at in range(1, count):
                t = at / count
                points.append(a + t * (linear + t * (square + t * cube)))
        points.append(end)
    return [*points, points[0]] if shape.closed else points


def stroked(shape: Shape, paint: Paint, scale: float) -> list[Polygon]:
    """With butt caps and round joins."""
    radius = paint.width * scale / 2
    # A cap is square to the last step, so a wide pen shows that step's slant.
    path = _without_repeats(flattened(shape, scale, min(max(radius, 1), _MAX_FINENESS)))
    if len(path) < 2 or radius <= 0:
        return []
    pieces = [path]
    if any(paint.dashes):
        pieces = list(_dashed(path, [length * scale for length in paint.dashes]))
        if shape.closed and len(pieces) > 1 and pieces[-1][-1] == path[0]:
            pieces[0] = pieces.pop() + pieces[0]
        pieces = [piece for piece in map(_without_repeats, pieces) if len(piece) > 1]
    elif shape.closed:
        return [_side([*way, way[1]], radius)[1:-1] for way in (path, path[::-1])]
    return [_side(piece, radius) + _side(piece[::-1], radius) for piece in pieces]


def _without_repeats(path: Polygon) -> Polygon:
    return path[:1] + [end for start, end in pairwise(path) if abs(end - start) > _SAME_POINT]


def _dashed(path: Polygon, dashes: Sequence[float]) -> Iterator[Polygon]:
    lengths = cycle(dashes)
    piece, left, inked = [path[0]], next(lengths), True
    for start, end in pairwise(path):
        length, done = abs(end - start), 0.0
        while length - done > left:
            done += left
            cut = start + (end - start) * done / length
            if inked:
                yield [*piece, cut]
            piece, left, inked = [cut], next(lengths), not inked
        left -= length - done
        piece.append(end)
    if inked:
        yield piece


def _side(path: Polygon, radius: float) -> Polygon:
    """One edge of the stroke."""
    normals = [(end - start) * -1j * radius / abs(end - start) for start, end in pairwise(path)]
    widest_turn = 2 * acos(max(1 - _TOLERANCE / max(radius, _TOLERANCE), 0))
    points = [path[0] + normals[0]]
    for corner, (before, after) in zip(path[1:-1], pairwise(normals), strict=True):
        turn = phase(after / before)
        points.append(corner + before)
        if -3.14 < turn < 0:
            # On the inside, going by way of the corner leaves no hole however short the steps.
            points.append(corner)
        else:
            count = ceil(abs(turn) / widest_turn)
            points += [corner + before * rect(1, abs(turn) * at / count) for at in range(1, count)]
        points.append(corner + after)
    return [*points, path[-1] + normals[-1]]
