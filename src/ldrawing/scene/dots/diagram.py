"""The drawing proper: vertices, arcs, labels and group boxes, with column 1 and row 1 at (0, 0)."""

from collections.abc import Sequence

import numpy as np

from ldrawing.model.drawing import Drawing
from ldrawing.model.look import Look
from ldrawing.scene.dots.arcs import draw_arcs, draw_loops, place_vertices
from ldrawing.scene.dots.bands import Bands
from ldrawing.scene.dots.group_boxes import GroupBoxes
from ldrawing.scene.dots.placement import Grid, Spots, place_labels
from ldrawing.scene.model import NONE, Integers, Layer, Marks, Role, Texts, Vertices
from ldrawing.scene.style import shapes
from ldrawing.scene.style.styling import Styling, strong
from ldrawing.scene.style.table import StyleTable
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import Blocks, Face, clean, typeset

_NAME_FACE, _WIDEST_NAME = Face(13), 320
_ARC_FACE, _WIDEST_ARC_LABEL = Face(11), 200
_GROUP_FACE = Face(13, bold=True)
_CARD_PADDING, _CARD_TINT = 3.0, 0.2
"""A name of several lines stands on a tinted card, which holds it together."""
_DOT_BOUNDS = shapes.DOT * np.array([-1.0, -1.0, 1.0, 1.0])
_ARM_STARTS = shapes.ARROW_TIP * np.array([-1, 0, 1, 0])
"""A column starts under its dot, whatever the dot's shape."""


def draw_diagram(
    drawing: Drawing, look: Look, prefix: str, styling: Styling, bend: int, styles: StyleTable
) -> tuple[Layer, Layer, Vertices]:
    """The layer of the groups' boxes, the layer of the graph, and where its vertices are."""
    graph, grid = drawing.graph, Grid(drawing)
    vertices = np.arange(len(graph))
    names = wording.without_prefix(graph.labels, prefix)
    headers: Sequence[str] = []
    if drawing.grouped:
        headers = [group.label for group in graph.groups]
        if not look.full_names:
            names = wording.names_within_groups(graph, names)
            headers = wording.group_labels(graph.groups, prefix)
    if look.names_only:
        names = wording.bare_names(graph, names)
    name_blocks = typeset(names, _NAME_FACE, _WIDEST_NAME)
    on_card = name_blocks.has_lines
    name_blocks = name_blocks.padded(np.where(on_card, _CARD_PADDING, 0.0))
    labelled, arc_blocks = _edge_blocks(wording.arc_labels(graph) if look.edge_labels else {})
    loops = wording.loop_labels(graph)
    looped, loop_blocks = _edge_blocks(loops if look.edge_labels else dict.fromkeys(loops, ""))

    placed = place_labels(grid, name_blocks, labelled, arc_blocks, looped, loop_blocks)
    header_blocks = typeset(headers, _GROUP_FACE, _WIDEST_NAME)
    group_of_row = np.zeros(len(graph), dtype=np.int64)
    group_of_row[grid.row] = graph.membership if drawing.grouped else 0
    bands = Bands(placed.claims, np.diff(group_of_row, prepend=-2) != 0, grid.pitch)
    groups = GroupBoxes(graph, grid, header_blocks, styling.class_colors, bands, styles)
    xs, ys = placed.xs, bands.positions()
    x, y = xs[grid.column], ys[grid.row]

    def put(
        blocks: Blocks, spots: Spots, colors: Integers, owners: Integers, at: Integers
    ) -> Texts:
        left, top = spots.corners(xs, ys)
        # A few lines lean towards what they label; more read better flush left.
        align = (
            (spots.side < 0) & (blocks.heights <= 3 * blocks.face.leading) & (blocks.padding == 0)
        )
        plates = np.where(grid.crossings(spots, xs)[0] > 0, groups.backdrops(at), NONE)
        return blocks.put(left, top, colors, align, plates, owners)

    arc_colors, loop_colors = (
        styles.each(colors, lambda color: strong(color, styles))
        for colors in (styling.arcs.color[labelled], styling.loops.color[looped])
    )
    targets = graph.arcs.targets[labelled].astype(np.int64)
    texts = {
        "names": put(name_blocks, placed.names, styling.name_colors, vertices, vertices),
        "arc-labels": put(arc_blocks, placed.arc_labels, arc_colors, labelled, targets),
        "loop-labels": put(loop_blocks, placed.loop_labels, loop_colors, looped, looped),
    }
    texts["names"].plate[on_card] = styles.each(
        groups.backdrops(vertices[on_card]),
        lambda color: styles.blend(color, Role.LINE, _CARD_TINT),
    )
    lefts = np.minimum(x - shapes.ARROW_BASE, texts["names"].bounds[:, 0])
    rights = np.maximum(x + shapes.ARROW_BASE, texts["names"].bounds[:, 2])
    lefts[looped] = np.minimum(lefts[looped], texts["loop-labels"].bounds[:, 0])
    rights[looped] = np.maximum(rights[looped], texts["loop-labels"].bounds[:, 2])
    boxes, texts["group-labels"] = groups.draw(xs, ys, lefts, rights)

    centers = np.column_stack([x, y, x, y])
    dots = place_vertices(graph.arcs, centers + _DOT_BOUNDS, x, y, centers + _ARM_STARTS)
    lines, junctions, arrowheads = draw_arcs(graph.arcs, dots, styling.arcs, bend, styles)
    corners = placed.loop_labels.side, placed.loop_labels.level
    tips = list(map(clean, graph.labels))
    marks = {
        "junctions": junctions,
        "arrowheads": arrowheads,
        "loops": draw_loops(looped, corners, x, y, styling.loops, styles),
        "vertices": Marks(x, y, styling.vertex_shapes, styling.vertex_paints, vertices, tips),
    }
    return Layer(boxes), Layer((), lines, marks, texts), dots


def _edge_blocks(labels: dict[int, str]) -> tuple[Integers, Blocks]:
    owners = np.array(list(labels), dtype=np.int64)
    return owners, typeset(list(labels.values()), _ARC_FACE, _WIDEST_ARC_LABEL)
