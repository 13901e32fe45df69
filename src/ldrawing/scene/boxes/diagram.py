"""The compact drawing proper: boxes, arcs, labels and the frames of groups."""

from typing import NamedTuple

from ldrawing.model.drawing import Drawing
from ldrawing.model.look import Look
from ldrawing.model.routes import Route
from ldrawing.plumbing.errors import warn
from ldrawing.scene.boxes.arcs import RoutePainter
from ldrawing.scene.boxes.frames import clear_of_frames, draw_frames
from ldrawing.scene.boxes.level_arcs import LevelPainter
from ldrawing.scene.boxes.measure import LevelMeasures, Measures, measures_of
from ldrawing.scene.boxes.meeting import to_outlines, vertices_of
from ldrawing.scene.boxes.tags import Tag, loop_tags, route_tags
from ldrawing.scene.boxes.vertices import VertexPainter, bodies_of
from ldrawing.scene.model import Layer, LegendEntry, Role, Stroke, Vertices
from ldrawing.scene.style import shapes
from ldrawing.scene.style.styling import Styling
from ldrawing.scene.style.table import StyleTable


class Diagram(NamedTuple):
    groups: Layer
    graph: Layer
    vertices: Vertices
    legend: list[LegendEntry]
    routes: list[Route]
    strokes: list[Stroke]
    loop_tags: dict[int, Tag]
    measures: Measures | LevelMeasures


def draw_boxes(drawing: Drawing, look: Look, styling: Styling, styles: StyleTable) -> Diagram:
    graph, boxes, measures = drawing.graph, drawing.boxes, measures_of(drawing, look)
    assert boxes
    if look.grid:
        warn("a compact drawing has no grid, as its vertices share rows and columns")
    bodies = bodies_of(boxes, measures.contents)
    vertices = vertices_of(boxes, bodies)
    routes = to_outlines(boxes, bodies)
    painter = VertexPainter(graph, measures.contents, styling, styles, by_class=bool(look.color_by))
    box_marks, names = painter.paint(bodies)
    if isinstance(measures, LevelMeasures):
        arcs: RoutePainter = LevelPainter(routes, measures.wires, styling, styles)
        loops = {}
    else:
        tags, loops = route_tags(graph, routes, measures.tags), loop_tags(routes, measures.tags)
        arcs = RoutePainter(len(graph), routes, tags, styling, styles)
    lines, strokes = arcs.paint()
    for vertex, tag in loops.items():
        arcs.add_loop(
            vertex, tag, bodies[vertex], int(boxes.column[vertex]), int(boxes.top[vertex])
        )
    marks, labels = arcs.batches()
    frames, titles = draw_frames(graph, boxes, measures.titles, styles)
    for name in (name for name in labels if name.startswith("arc-")):
        labels[name] = clear_of_frames(labels[name], frames, styles)

    on_top = {"ports": marks.pop("ports")}
    layer = Layer((), lines, marks | box_marks | on_top, names | labels | {"group-labels": titles})
    legend = [_for_boxes(entry, styles) for entry in styling.legend]
    return Diagram(Layer(frames), layer, vertices, legend, routes, strokes, loops, measures)


def _for_boxes(entry: LegendEntry, styles: StyleTable) -> LegendEntry:
    """Boxes carry the legend's dots as badges, but a highlight is their outline."""
    if styles.paints[entry.paint].fill != Role.OUTGOING:
        return entry
    paint = styles.paint(styles.blend(Role.PAPER, Role.OUTGOING, 0.16), Role.OUTGOING, 2)
    return entry._replace(shape=styles.shape(shapes.SWATCH), paint=paint)
