"""Puts the page together: the diagram, its guides and the notes around it."""

from dataclasses import replace

import numpy as np

from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import COLOR_BY
from ldrawing.model.look import Look
from ldrawing.model.page import Sheet, parse_page
from ldrawing.model.pixels import MARGIN
from ldrawing.plumbing.phrases import counted
from ldrawing.scene.dots.diagram import draw_diagram
from ldrawing.scene.dots.guides import MIN_GUIDED_VERTICES, draw_guides, with_signposts
from ldrawing.scene.layers import bounds, moved, moved_vertices
from ldrawing.scene.model import Layer, Scene
from ldrawing.scene.notes import Notes
from ldrawing.scene.style import shapes
from ldrawing.scene.style.styling import choose_styling, tint_junctions
from ldrawing.scene.style.table import StyleTable
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import clean

_MARGIN = 20
_MIN_NOTE_WIDTH = 640
_PLAIN_NOTE_PAGE = 1300
"""Notes grow with a page that is larger than this, so that they can be read at a glance."""
_LARGEST_NOTE_SCALE = 8


def build_scene(drawing: Drawing, look: Look, paper: str | None = None) -> Scene:
    """`paper` is a colour for the background, in the place of the theme's."""
    graph, styles = drawing.graph, StyleTable(paper)
    styling = choose_styling(drawing, look, styles)
    prefix = wording.hidden_prefix(graph.labels, look)
    bend = 0 if drawing.method == "ood" else shapes.BEND

    if drawing.boxes:
        from ldrawing.scene.boxes.diagram import draw_boxes

        boxed = draw_boxes(drawing, look, styling, styles)
        groups, diagram, vertices, legend = boxed[:4]
        # A round vertex may not fill its box, and the saved drawing puts that on the page.
        x, y, across, down = drawing.boxes[:4]
        guides = Layer()
        extent = replace(vertices, bounds=np.column_stack([x, y, x + across, y + down]))
    else:
        groups, diagram, vertices = draw_diagram(drawing, look, prefix, styling, bend, styles)
        guides, extent, legend = Layer(), vertices, styling.legend
        if len(graph) and (len(graph) >= MIN_GUIDED_VERTICES if look.grid is None else look.grid):
            names, inner = wording.without_prefix(graph.labels, prefix), bounds(groups, diagram)
            guides = draw_guides(names, vertices.column, vertices.row, inner, styles)
            headers = diagram.texts["group-labels"]
            guides = with_signposts(guides, graph.groups, groups.boxes, headers, inner)
    tint_junctions(diagram.marks["junctions"], styling, styles)
    left, top, right, bottom = bounds(groups, diagram, guides, vertices=extent)
    width, height = right - left, bottom - top

    scale = min(max(min(width, 2 * height) * 2 // _PLAIN_NOTE_PAGE / 2, 1), _LARGEST_NOTE_SCALE)
    scale = max(scale - 0.5, 1) if drawing.boxes else scale
    notes = Notes(max(width, _MIN_NOTE_WIDTH // (2 if drawing.boxes else 1)), scale, styles)
    title = clean(wording.title_of(graph, look)).strip()
    notes.add_title(title)
    dropped = prefix if look.color_by == "group" else ""
    legend = [of._replace(text=clean(of.text.removeprefix(dropped))) for of in legend]
    notes.add_legend(None if look.color_by == COLOR_BY else look.color_by, legend)
    diagram_top = notes.reserve(height) if len(graph) else 0
    if not len(graph):
        notes.add_footnote("The graph is empty.")
    if look.key:
        loops = len(diagram.marks["loops"].x) > 0
        notes.add_key(
            dotted=not bend,
            loops=loops,
            boxes=bool(drawing.boxes),
            levels=drawing.style == "levels",
        )
    if prefix:
        notes.add_footnote(f"Names are shown without the prefix “{prefix}”")

    margin = round((MARGIN if drawing.boxes else _MARGIN) * scale)
    noted = bounds(notes.layer)
    shift = margin - left, margin + diagram_top - top
    size = (
        max(width, noted.right) + 2 * margin,
        max(diagram_top + height, noted.bottom) + 2 * margin,
    )
    scene = Scene(
        width=size[0],
        height=size[1],
        title=title,
        description=_description(drawing),
        theme=look.theme,
        palettes=styles.palettes,
        paints=styles.paints,
        shapes=styles.shapes,
        groups=moved(groups, *shift),
        guides=moved(guides, *shift),
        graph=moved(diagram, *shift),
        notes=moved(notes.layer, margin, margin),
        vertices=moved_vertices(vertices, *shift),
        legend=legend,
        bend_radius=bend,
        sheet=parse_page(drawing.boxes.page).sheet(*size) if drawing.boxes else Sheet(*size),
    )
    if not drawing.boxes:
        return scene
    from ldrawing.scene.links import find_links

    scene = replace(
        scene,
        routes=[route.moved(*shift) for route in boxed.routes],
        strokes=boxed.strokes,
        contents=boxed.measures.contents,
        loop_tags=boxed.loop_tags,
    )
    return replace(scene, links=find_links(scene, graph))


def _description(drawing: Drawing) -> str:
    vertices = counted(len(drawing.graph), "vertex", "vertices")
    arcs = counted(len(drawing.graph.arcs), "arc")
    return f"An L-drawing of a directed graph with {vertices} and {arcs}."
