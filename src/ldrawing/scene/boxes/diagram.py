"""The compact drawing proper: boxes, arcs, labels and the frames of groups."""

import numpy as np

from ldrawing.boxes import Boxes
from ldrawing.drawing import Drawing
from ldrawing.graph import NO_GROUP, Graph
from ldrawing.look import Look
from ldrawing.scene.boxes.measure import LABEL_INDENT, LOOP_INSET, Measures, measure
from ldrawing.scene.model import (
    NONE,
    Box,
    Integers,
    Layer,
    LegendEntry,
    Marks,
    Role,
    Side,
    Texts,
    Vertices,
)
from ldrawing.scene.routes import draw_arcs, place_vertices
from ldrawing.scene.style import shapes
from ldrawing.scene.style.styling import Styling, curve_paint, strong
from ldrawing.scene.style.table import StyleTable, is_color
from ldrawing.scene.text.typeset import clean

_RADIUS, _FRAME_RADIUS = 4, 7
_USUAL = (Role.VERTEX, Role.JUNCTION, Role.MUTED)
"""The colours that a dot has when nothing gives it one."""


def draw_boxes(
    drawing: Drawing, look: Look, styling: Styling, styles: StyleTable
) -> tuple[Layer, Layer, Vertices, list[LegendEntry]]:
    """The layer of the groups, the layer of the graph, where the vertices are, and the legend."""
    graph, boxes, measures = drawing.graph, drawing.boxes, measure(drawing.graph, look)
    assert boxes
    left, top, width, height, column, row = (part.astype(np.int64) for part in boxes[:6])
    sides = np.column_stack([left, top, left + width, top + height])
    vertices = place_vertices(graph.arcs, sides.astype(np.float64), column, row, sides)
    lines, junctions, arrowheads = draw_arcs(
        graph.arcs, vertices, styling.arcs, shapes.BEND, styles
    )

    every, names = np.arange(len(graph)), measures.names
    outlines = [
        styles.shape(shapes.shifted(shapes.rounded_box(w, h, _RADIUS), -(w // 2), -(h // 2)))
        for w, h in zip(width.tolist(), height.tolist(), strict=True)
    ]
    paints = styles.each(styling.vertex_paints, lambda paint: _box_paint(paint, styles))
    tips = list(map(clean, graph.labels))
    loops, loop_labels = _loops(measures, sides, styling, styles)
    frames, titles = _frames(graph, boxes, measures, styles)
    marks = {
        "junctions": junctions,
        "arrowheads": arrowheads,
        "loops": loops,
        "vertices": Marks(
            left + width // 2, row, np.array(outlines, dtype=np.int64), paints, every, tips
        ),
        "ports": _ports(vertices, styles),
    }
    corner = left + (width - names.widths) / 2, row - names.heights / 2
    texts = {
        "names": names.put(*corner, styling.name_colors, 0.5, NONE, every),
        "arc-labels": _arc_labels(graph, vertices, measures, styling, styles),
        "loop-labels": loop_labels,
        "group-labels": titles,
    }
    swatch = styles.shape(shapes.SWATCH)
    legend = [
        entry._replace(shape=swatch, paint=_box_paint(entry.paint, styles))
        if styles.shapes[entry.shape].closed
        else entry
        for entry in styling.legend
    ]
    return Layer(frames), Layer((), lines, marks, texts), vertices, legend


def _box_paint(dot_paint: int, styles: StyleTable) -> int:
    color = styles.paints[dot_paint].fill
    if color in _USUAL:
        fill = styles.blend(Role.PAPER, Role.JUNCTION, 0.07)
        return styles.paint(fill, styles.blend(Role.LINE, Role.JUNCTION, 0.35))
    if color == Role.PAPER:
        return dot_paint
    return styles.paint(styles.blend(Role.PAPER, color, 0.25), styles.legible(color))


def _ports(vertices: Vertices, styles: StyleTable) -> Marks:
    """Without these, a column that leaves both ways would seem to pass behind its box."""
    upright = [Side.TOP, Side.BOTTOM]
    starts = vertices.starts[:, upright]
    owners, side = np.nonzero(starts != vertices.ends[:, upright])
    shape, paint = styles.shape(shapes.PORT), styles.paint(Role.VERTEX, Role.VERTEX)
    forms, paints = np.full(len(owners), shape), np.full(len(owners), paint)
    return Marks(vertices.column[owners], starts[owners, side], forms, paints, owners)


def _arc_labels(
    graph: Graph, vertices: Vertices, measures: Measures, styling: Styling, styles: StyleTable
) -> Texts:
    """Each stands inside its arc's bend."""
    arcs, blocks = measures.labelled, measures.arc_labels
    tails, heads = graph.arcs.sources[arcs], graph.arcs.targets[arcs]
    x, y = vertices.column[tails], vertices.row[heads]
    rightward, down = x < vertices.column[heads], vertices.row[tails] < y
    left = np.where(rightward, x + LABEL_INDENT, x - LABEL_INDENT - blocks.widths)
    top = np.where(down, y - 1 - blocks.heights, y + 1)
    colors = styles.each(styling.arcs.color[arcs], lambda color: strong(color, styles))
    return blocks.put(left, top, colors, ~rightward, NONE, arcs)


def _loops(
    measures: Measures, sides: Integers, styling: Styling, styles: StyleTable
) -> tuple[Marks, Texts]:
    looped, blocks = measures.looped, measures.loop_labels
    x, y = sides[looped, Side.RIGHT] - LOOP_INSET, sides[looped, Side.TOP]
    pens = zip(
        styling.loops.color[looped].tolist(), styling.loops.style[looped].tolist(), strict=True
    )
    colors = styles.each(styling.loops.color[looped], lambda color: strong(color, styles))
    curves = [curve_paint(color, style, styles, weight=0.7) for color, style in pens]
    paints = np.array([*curves, *map(styles.paint, colors.tolist())], dtype=np.int64)
    forms = [styles.shape(shapes.BOX_LOOP_CURVE), styles.shape(shapes.BOX_LOOP_HEAD)]
    marks = Marks(
        np.tile(x, 2), np.tile(y, 2), np.repeat(forms, len(looped)), paints, np.tile(looped, 2)
    )
    return marks, blocks.put(
        x + shapes.BOX_LOOP_WIDTH, y - 1 - blocks.heights, colors, 0, NONE, looped
    )


def _frames(
    graph: Graph, boxes: Boxes, measures: Measures, styles: StyleTable
) -> tuple[list[Box], Texts]:
    frames, tints, colors = [], {NO_GROUP: int(Role.PAPER)}, []
    for number, group in enumerate(graph.groups):
        given = group.attributes.get("color")
        accent = styles.legible(styles.color(given)) if is_color(given) else Role.MUTED
        tints[number] = styles.blend(tints[group.parent], accent, 0.06)
        colors.append(styles.legible(accent, 5.5))
        left, top, width, height = boxes.frames[number].tolist()
        if width:
            paint = styles.paint(tints[number], styles.blend(tints[number], accent, 0.3))
            frames.append(Box(left, top, left + width, top + height, _FRAME_RADIUS, paint, number))
    shown = np.flatnonzero((boxes.frames[:, 2] > 0) & (measures.titles.widths > 0))
    titles = measures.titles._replace(
        strings=[measures.titles.strings[group] for group in shown.tolist()],
        widths=measures.titles.widths[shown],
        heights=measures.titles.heights[shown],
    )
    left, top = boxes.titles[shown].T
    return frames, titles.put(
        left - 2, top, np.array(colors, dtype=np.int64)[shown], 0, NONE, shown
    )
