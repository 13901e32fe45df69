"""The corners of the shapes that have straight sides, and the lines within them.

A shape lies around (0, 0), and reaches `a` to either side and `b` up and down.
"""

from math import cos, pi, sin

Points = list[tuple[float, float]]

SLANT, CUT, FOLD, ROOF, TAB, DEPTH = 7, 6, 7, 8, 4, 4
"""The sizes of details, which a roomy shape multiplies by its `unit`."""


def corners(shape: str, a: float, b: float, unit: float) -> Points:
    slant, cut, fold, roof, tab, depth = (
        size * unit for size in (SLANT, CUT, FOLD, ROOF, TAB, DEPTH)
    )
    if shape in ("pentagon", "septagon", "star"):
        return _regular(shape, a, b)
    if shape in ("rarrow", "larrow"):
        way, neck = (1 if shape == "rarrow" else -1), a - 2 * roof
        upper = [(-a, tab - b), (neck, tab - b), (neck, -b)]
        return [(way * x, y) for x, y in (*upper, (a, 0), *((x, -y) for x, y in upper[::-1]))]
    lopsided = {
        "parallelogram": [(slant - a, -b), (a, -b), (a - slant, b), (-a, b)],
        "note": [(-a, -b), (a - fold, -b), (a, fold - b), (a, b), (-a, b)],
        "folder": [
            *((-a, -b), (11 * unit - a, -b), (14 * unit - a, tab - b)),
            *((a, tab - b), (a, b), (-a, b)),
        ],
        "tab": [(-a, -b), (16 - a, -b), (16 - a, tab - b), (a, tab - b), (a, b), (-a, b)],
        "box3d": [
            (-a, depth - b),
            (depth - a, -b),
            (a, -b),
            (a, b - depth),
            (a - depth, b),
            (-a, b),
        ],
        "cds": [(-a, -b), (a - roof, -b), (a, 0), (a - roof, b), (-a, b)],
        "odd": [(-a, -b), (a, -b), (a, b), (-a, b), (roof - a, 0)],
        "component": [
            *((4 - a, -b), (a, -b), (a, b), (4 - a, b)),
            *(point for y in (7, -7) for point in _plug(-a, y, 4)),
        ],
    }
    if shape in lopsided:
        return lopsided[shape]
    right = {
        "diamond": [(0, -b), (a, 0), (0, b)],
        "hexagon": [(a - slant - 1, -b), (a, 0), (a - slant - 1, b)],
        "octagon": [(a - cut, -b), (a, cut - b), (a, b - cut), (a - cut, b)],
        "house": [(0, -b), (a, roof - b), (a, b)],
        "trapezoid": [(a - slant, -b), (a, b)],
        "triangle": [(0, -b), (a, b)],
        "square": [(a, -b), (a, b)],
    }[shape.removeprefix("M")]
    return [*right, *((-x, y) for x, y in reversed(right) if x)]


def _plug(end: float, y: float, length: float) -> Points:
    """Three sides of a component's plug, whose middle is `length` from its end."""
    return [(end + length, y + 3), (end, y + 3), (end, y - 3), (end + length, y - 3)]


def _regular(shape: str, a: float, b: float) -> Points:
    """With a corner at the top, and stretched to fill the box."""
    count = {"pentagon": 5, "septagon": 7, "star": 10}[shape]
    radii = [0.5 if shape == "star" and at % 2 else 1 for at in range(count)]
    xs = [radius * sin(2 * pi * at / count) for at, radius in enumerate(radii)]
    ys = [1 - radius * cos(2 * pi * at / count) for at, radius in enumerate(radii)]
    return [
        (round(a * x / max(xs), 2), round(2 * b * y / max(ys) - b, 2))
        for x, y in zip(xs, ys, strict=True)
    ]


def details(shape: str, a: float, b: float, unit: float) -> list[Points]:
    """Open lines, such as the fold of a note."""
    fold, depth, signs = FOLD * unit, DEPTH * unit, (-1, 1)
    if shape == "note":
        return [[(a - fold, -b), (a - fold, fold - b), (a, fold - b)]]
    if shape == "box3d":
        corner = a - depth, depth - b
        return [[(-a, depth - b), corner, (a, -b)], [corner, (a - depth, b)]]
    if shape == "component":
        return [_plug(8 - a, y, -4) for y in (7, -7)]
    if shape == "tab":
        return [[(-a, TAB * unit - b), (16 - a, TAB * unit - b)]]
    if shape == "Msquare":
        return [[(x * a, y * (b - 9)), (x * (a - 9), y * b)] for x in signs for y in signs]
    if shape == "Mdiamond":
        near, far = 0.18, 0.82
        upright = [[(x * a * far, -b * near), (x * a * far, b * near)] for x in signs]
        return upright + [[(-a * near, y * b * far), (a * near, y * b * far)] for y in signs]
    if shape == "Mcircle":
        return [[(-0.6 * a, 0.8 * y * b), (0.6 * a, 0.8 * y * b)] for y in signs]
    return [[(-a, b), (a, b)]] if shape == "underline" else []
