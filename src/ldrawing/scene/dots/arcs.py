"""The arcs of a plain drawing: rows and columns, junctions, arrowheads and loops."""

from collections.abc import Callable
from dataclasses import fields
from functools import partial

import numpy as np

from ldrawing.model.graph import Arcs
from ldrawing.scene.arcs import Arms, Legs, draw_lines
from ldrawing.scene.model import Floats, Integers, Lines, Marks, Shape, Side, Vertices
from ldrawing.scene.style import shapes
from ldrawing.scene.style.styling import Pens, curve_paint, junction_weight, line_paint, strong
from ldrawing.scene.style.table import StyleTable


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
    """Lines, junctions and arrowheads. `bend` 0 gives dots for junctions."""
    x, y = vertices.column, vertices.row
    sources, targets = arcs.sources.astype(np.int64), arcs.targets.astype(np.int64)
    corner_x, corner_y = x[sources], y[targets]
    across, down = corner_x - x[targets], corner_y - y[sources]
    paint = partial(draw_lines, paints_of=lambda of: _paints(of, line_paint, styles), graded=False)
    rows, legs = _arms(vertices, Side.LEFT, targets, corner_x, across > 0, pens, bend)
    row_lines, head_pens = paint(rows, legs)
    column_lines, _ = paint(*_arms(vertices, Side.TOP, sources, corner_y, down > 0, pens, bend))
    parts = ([getattr(of, at.name) for of in (row_lines, column_lines)] for at in fields(Lines))
    lines = Lines(*map(np.concatenate, parts))

    if bend:
        forms = _mirrored(shapes.JUNCTION, -across, -down, styles)
        paints = _paints(pens, partial(curve_paint, weight=junction_weight(len(x))), styles)
    else:
        forms = np.full(len(arcs), styles.shape(shapes.BEND_DOT))
        paints = _paints(pens, _fill_paint, styles)
    junctions = Marks(corner_x, corner_y, forms, paints, np.arange(len(arcs)))

    heads = _mirrored(shapes.ARROWHEAD, rows.dx, np.ones_like(rows.dx), styles)
    head_x, head_paints = (
        rows.x - rows.dx * shapes.ARROW_TIP,
        _paints(head_pens, _fill_paint, styles),
    )
    return lines, junctions, Marks(head_x, rows.y, heads, head_paints, rows.owner)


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
    near_side: Side,
    owners: Integers,
    corners: Integers,
    on_far_side: np.ndarray,
    pens: Pens,
    bend: int,
) -> tuple[Arms, Legs]:
    """The halves of rows, or of columns, that carry arcs."""
    starts, ends = (of[:, near_side::2].ravel() for of in (vertices.starts, vertices.ends))
    half, is_used = 2 * owners + on_far_side, starts != ends
    legs = Legs((is_used.cumsum() - 1)[half], np.abs(corners - starts[half]) - bend, pens)
    used = np.flatnonzero(is_used)
    owner, start, step, zero = used // 2, starts[used], used % 2 * 2 - 1, np.zeros_like(used)
    if near_side == Side.LEFT:
        return Arms(owner, start, vertices.row[owner], step, zero, zero + shapes.ARROW_LENGTH), legs
    return Arms(owner, vertices.column[owner], start, zero, step, zero), legs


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
