"""yEd's graphics for a plain drawing."""

from collections.abc import Iterator

from ldrawing.model.graph import Graph
from ldrawing.scene.model import NONE, Scene
from ldrawing.writers.exchange import as_text
from ldrawing.writers.graphml.syntax import escaped


def shapes(graph: Graph, scene: Scene) -> Iterator[str]:
    paints, names = scene.graph.marks["vertices"].paint, scene.graph.texts["names"]
    columns = (part.tolist() for part in (scene.vertices.bounds, paints, names.bounds))
    for at, ((left, top, right, bottom), paint, name) in enumerate(zip(*columns, strict=True)):
        corner = "ns"[name[1] + name[3] > top + bottom] + "we"[name[0] + name[2] > left + right]
        yield (
            f'<y:ShapeNode><y:Geometry x="{left:.10g}" y="{top:.10g}" '
            f'width="{right - left:.10g}" height="{bottom - top:.10g}"/>'
            f'<y:Fill color="{scene.colors[scene.paints[paint].fill]}"/>'
            f'<y:NodeLabel modelName="corners" modelPosition="{corner}">{escaped(graph.labels[at])}'
            '</y:NodeLabel><y:Shape type="ellipse"/>'
            "</y:ShapeNode>"
        )


def routes(graph: Graph, scene: Scene) -> Iterator[str]:
    junctions = scene.graph.marks["junctions"]
    xs, ys, paints = (part.tolist() for part in (junctions.x, junctions.y, junctions.paint))
    for edge, arc in zip(graph.edge_attributes, graph.arcs.of_edge.tolist(), strict=True):
        route = ""
        if arc >= 0:
            paint = scene.paints[paints[arc]]
            color = scene.colors[paint.fill if paint.stroke == NONE else paint.stroke]
            pattern = "dashed" if paint.dashes else "line"
            route = (
                '<y:Path sx="0" sy="0" tx="0" ty="0">'
                f'<y:Point x="{xs[arc]}" y="{ys[arc]}"/></y:Path>'
                f'<y:LineStyle color="{color}" type="{pattern}" width="1"/>'
            )
        route += '<y:Arrows source="none" target="standard"/>'
        if edge.get("label") is not None:
            route += f"<y:EdgeLabel>{escaped(as_text(edge['label']))}</y:EdgeLabel>"
        yield f'<y:PolyLineEdge>{route}<y:BendStyle smoothed="true"/></y:PolyLineEdge>'
