"""The compact drawing proper: boxes, arcs, labels and the frames of groups."""

from ldrawing.model.drawing import Drawing
from ldrawing.model.look import Look
from ldrawing.plumbing.errors import warn
from ldrawing.scene.boxes.arcs import ArcPainter
from ldrawing.scene.boxes.frames import clear_of_frames, draw_frames
from ldrawing.scene.boxes.measure import measure
from ldrawing.scene.boxes.vertices import VertexPainter, bodies_of, meeting_points
from ldrawing.scene.model import Layer, LegendEntry, Role, Vertices
from ldrawing.scene.style import shapes
from ldrawing.scene.style.styling import Styling
from ldrawing.scene.style.table import StyleTable


def draw_boxes(
    drawing: Drawing, look: Look, styling: Styling, styles: StyleTable
) -> tuple[Layer, Layer, Vertices, list[LegendEntry]]:
    """The layer of the groups, the layer of the graph, where the vertices are, and the legend."""
    graph, boxes, measures = drawing.graph, drawing.boxes, measure(drawing.graph, look)
    assert boxes
    if look.grid:
        warn("a compact drawing has no grid, as its vertices share rows and columns")
    bodies = bodies_of(boxes, measures.contents)
    vertices = meeting_points(graph, boxes, bodies)
    painter = VertexPainter(graph, measures.contents, styling, styles, by_class=bool(look.color_by))
    box_marks, names = painter.paint(bodies)
    arcs = ArcPainter(graph, vertices, measures.tags, styling, styles)
    lines, marks, labels = arcs.paint(bodies, boxes.top.tolist())
    frames, titles = draw_frames(graph, boxes, measures.titles, styles)
    labels["arc-labels"] = clear_of_frames(labels["arc-labels"], frames, styles)

    on_top = {"ports": marks.pop("ports")}
    layer = Layer((), lines, marks | box_marks | on_top, names | labels | {"group-labels": titles})
    return Layer(frames), layer, vertices, [_for_boxes(entry, styles) for entry in styling.legend]


def _for_boxes(entry: LegendEntry, styles: StyleTable) -> LegendEntry:
    """Boxes carry the legend's dots as badges, but a highlight is their outline."""
    if styles.paints[entry.paint].fill != Role.OUTGOING:
        return entry
    paint = styles.paint(styles.blend(Role.PAPER, Role.OUTGOING, 0.16), Role.OUTGOING, 2)
    return entry._replace(shape=styles.shape(shapes.SWATCH), paint=paint)
