"""Draws the arcs: rows and columns, junctions, arrowheads and loops, in any geometry."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ldrawing.model.graph import Arcs
from ldrawing.scene.model import Floats, Integers, Lines, Marks, Shape, Side, Vertices
from ldrawing.scene.style import shapes
from ldrawing.scene.style.styling import (
    SOLID,
    Pens,
    agreed,
    curve_paint,
    junction_weight,
    line_paint,
    strong,
)
from ldrawing.scene.style.table import StyleTable


class _Arms(NamedTuple):
    """The halves of rows, or of columns, that carry arcs."""

    vertex: Integers
    direction: Integers
    start: Integers
    shared_end: Integers
    """Up to the junction here, arcs that differ in pen run together."""
    end: Integers
    shared: Pens
    """What all the arm's arcs agree on."""
    outer: Pens


def place_vertices(
    arcs: Arcs, bounds: Floats, column: Integers, row: Integers, starts: Integers
) -> Vertices:
    """Extends each arm from its start to its farthest junction."""
    ends = starts.copy()
    x, y = column[arcs.sources], row[arcs.targets]
    np.minimum.at(ends[:, Side.LEFT], arcs.targets, x)
    np.maximum.at(ends[:, Side.RIGHT], arcs.targets, x)
    np.minimum.at(ends[:, Side.TOP], arcs.sources, y)
    np.maximum.at(ends[:, Side.BOTTOM], arcs.sources, y)
    return Vertices(bounds, column, row, starts, ends)


def draw_arcs(
    arcs: Arcs, vertices: Vertices, pens: Pens, bend: int, styles: StyleTable
) -> tuple[Lines, Marks, Marks]:
    """Lines, junctions and arrowheads. No stretch of line is drawn twice; `bend` 0 gives dots."""
    x, y = vertices.column, vertices.row
    sources, targets = arcs.sources.astype(np.int64), arcs.targets.astype(np.int64)
    corner_x, corner_y = x[sources], y[targets]
    across, down = corner_x - x[targets], corner_y - y[sources]
    rows = _arms(vertices, (Side.LEFT, Side.RIGHT), targets, corner_x, across > 0, pens)
    columns = _arms(vertices, (Side.TOP, Side.BOTTOM), sources, corner_y, down > 0, pens)

    row_of, x1, x2, row_paints = _stretches(rows, shapes.ARROW_LENGTH, bend, styles)
    column_of, y1, y2, column_paints = _stretches(columns, 0, bend, styles)
    lines = Lines(
        np.concatenate([x1, x[column_of]]),
        np.concatenate([y[row_of], y1]),
        np.concatenate([x2, x[column_of]]),
        np.concatenate([y[row_of], y2]),
        np.concatenate([row_paints, column_paints]),
        np.concatenate([row_of, column_of]),
    )

    if bend:
        forms = _mirrored(shapes.JUNCTION, -across, -down, styles)
        paints = _paints(pens, partial(curve_paint, weight=junction_weight(len(x))), styles)
    else:
        forms = np.full(len(arcs), styles.shape(shapes.BEND_DOT))
        paints = _paints(pens, _fill_paint, styles)
    junctions = Marks(corner_x, corner_y, forms, paints, np.arange(len(arcs)))

    heads = _mirrored(shapes.ARROWHEAD, rows.direction, np.ones_like(rows.direction), styles)
    head_paints = _paints(rows.shared, _fill_paint, styles)
    head_x = rows.start - rows.direction * shapes.ARROW_TIP
    return lines, junctions, Marks(head_x, y[rows.vertex], heads, head_paints, rows.vertex)


def draw_loops(
    vertices: Integers,
    corners: tuple[Integers, Integers],
    x: Integers,
    y: Integers,
    pens: Pens,
    styles: StyleTable,
) -> Marks:
    """Two marks for each loop: its curve and its arrowhead."""
    own = Pens(pens.color[vertices], pens.style[vertices])
    forms = [_mirrored(part, *corners, styles) for part in (shapes.LOOP_CURVE, shapes.LOOP_HEAD)]
    paints = [_paints(own, rule, styles) for rule in (_loop_paint, _fill_paint)]
    owners = np.tile(vertices, 2)
    return Marks(x[owners], y[owners], np.concatenate(forms), np.concatenate(paints), owners)


def _arms(
    vertices: Vertices,
    sides: tuple[Side, Side],
    owners: Integers,
    corners: Integers,
    on_far_side: np.ndarray,
    pens: Pens,
) -> _Arms:
    starts, ends = (of[:, sides].ravel() for of in (vertices.starts, vertices.ends))
    arm, count = 2 * owners + on_far_side, len(starts)
    farthest = np.zeros(count, dtype=np.int64)
    at_end = np.flatnonzero(corners == ends[arm])
    farthest[arm[at_end]] = at_end
    leader = farthest[arm]
    major = pens.color != pens.yielding
    counts = major | (np.bincount(arm[major], minlength=count) == 0)[arm]
    differs = counts & ((pens.color != pens.color[leader]) | (pens.style != pens.style[leader]))
    shared_length = np.zeros(count, dtype=np.int64)
    np.maximum.at(shared_length, arm[differs], np.abs(corners - starts[arm])[differs])

    used = np.flatnonzero(starts != ends)
    shared = Pens(
        agreed(pens.color[counts], arm[counts], count, pens.plain)[used],
        agreed(pens.style[counts], arm[counts], count, SOLID)[used],
    )
    outer = Pens(pens.color[farthest[used]], pens.style[farthest[used]])
    direction = used % 2 * 2 - 1
    shared_end = starts[used] + direction * shared_length[used]
    return _Arms(used // 2, direction, starts[used], shared_end, ends[used], shared, outer)


def _stretches(
    arms: _Arms, head_length: int, bend: int, styles: StyleTable
) -> tuple[Integers, Integers, Integers, Integers]:
    """The owner, the two ends and the paint of each stretch: one an arm, or two if pens differ."""
    inner, outer = (_paints(pens, line_paint, styles) for pens in (arms.shared, arms.outer))
    split = np.flatnonzero(inner != outer)
    start = arms.start + arms.direction * head_length
    middle, end = (of - arms.direction * bend for of in (arms.shared_end, arms.end))
    return (
        np.concatenate([arms.vertex[split], arms.vertex]),
        np.concatenate([start[split], np.where(inner != outer, middle, start)]),
        np.concatenate([middle[split], end]),
        np.concatenate([inner[split], outer]),
    )


def _mirrored(shape: Shape, across: Integers, down: Integers, styles: StyleTable) -> Integers:
    """The shape in the quadrant that each pair of signs points to."""
    forms = [styles.shape(shapes.scaled(shape, sx, sy)) for sx in (-1, 1) for sy in (-1, 1)]
    return np.array(forms)[2 * (across > 0) + (down > 0)]


def _paints(
    pens: Pens, rule: Callable[[int, int, StyleTable], int], styles: StyleTable
) -> Integers:
    keys = pens.color * 4 + pens.style
    paints = np.bincount(keys)
    for key in np.flatnonzero(paints).tolist():
        paints[key] = rule(*divmod(key, 4), styles)
    return paints.take(keys)


def _fill_paint(color: int, style: int, styles: StyleTable) -> int:
    return styles.paint(strong(color, styles))


def _loop_paint(color: int, style: int, styles: StyleTable) -> int:
    return curve_paint(color, style, styles, weight=0.7)
