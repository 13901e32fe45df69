"""yEd's graphics for a compact drawing."""

from collections import defaultdict
from collections.abc import Iterator
from html import escape

from ldrawing.model.appearance import edge_appearance
from ldrawing.scene.boxes.measure import measures_of
from ldrawing.scene.boxes.outlines import Form
from ldrawing.scene.model import NONE, Paint, Role, Scene, Side, Texts
from ldrawing.scene.style.table import is_color
from ldrawing.writers.exchange import as_text, edge_captions, pattern_of
from ldrawing.writers.figure import Figure
from ldrawing.writers.graphml.syntax import escaped
from ldrawing.writers.table_label import StyledCell, StyledLine, Tables, markup

_SHAPES = {
    **dict.fromkeys(("usual", "rounded"), "roundrectangle"),
    **dict.fromkeys(("ellipse", "circle", "point", "egg", "Mcircle"), "ellipse"),
    "Mdiamond": "diamond",
    "triangle": "triangle",
    "star": "star5",
    "box3d": "rectangle3d",
    **{name: name for name in ("diamond", "hexagon", "octagon", "trapezoid", "parallelogram")},
}
_FLOWCHART_SHAPES = {
    "stadium": "terminator",
    "cylinder": "dataBase",
    "note": "document",
    "folder": "card",
    "house": "loopLimit",
}
_ARROWS = {
    "normal": "standard",
    "open": "plain",
    "hollow triangle": "white_delta",
    "inverted": "concave",
    "hollow diamond": "white_diamond",
    "tee": "t_shape",
    "cross": "skewed_dash",
    **dict.fromkeys(("dot", "box"), "circle"),
    **dict.fromkeys(("hollow dot", "hollow box"), "transparent_circle"),
    "one": "crows_foot_one_mandatory",
    "zero or one": "crows_foot_one_optional",
    "many": "crows_foot_many",
    "one or many": "crows_foot_many_mandatory",
    "zero or many": "crows_foot_many_optional",
}
"""yEd calls the other marks what we do."""
_CSS_SIDES = {"L": "left", "T": "top", "R": "right", "B": "bottom"}


def shapes(figure: Figure) -> Iterator[str]:
    scene, tables = figure.scene, Tables(figure.scene)
    names, paints = scene.graph.texts["names"], scene.graph.marks["vertices"].paint
    for at, content in enumerate(measures_of(figure.drawing, figure.look).contents.vertices):
        text = names.strings[at]
        if content.table:
            text = _table(tables.of(at, content), tables.rule_color(at))
        paint = scene.paints[paints[at]]
        if content.form.rings > 1:  # yEd has no double outline.
            paint = paint._replace(width=paint.width + 2)
        label = _label(
            "Node",
            scene,
            names,
            at,
            'modelName="internal" modelPosition="c"',
            text,
            is_html=bool(content.table),
        )
        yield _shaped(content.form, _box(scene, scene.vertices.bounds[at].tolist(), paint) + label)


def frames(figure: Figure) -> dict[int, str]:
    """By group, for those that have a frame."""
    scene, found = figure.scene, {}
    titles = scene.graph.texts["group-labels"]
    title_of = {group: at for at, group in enumerate(titles.owner.tolist())}
    for box in scene.groups.boxes:
        parts = _box(scene, list(box[:4]), scene.paints[box.paint])
        if (at := title_of.get(box.owner)) is not None:
            place = 'modelName="internal" modelPosition="tl"'
            parts += _label("Node", scene, titles, at, place, titles.strings[at])
        parts += '<y:Shape type="roundrectangle"/><y:State closed="false"/>'
        found[box.owner] = f"<y:GroupNode>{parts}</y:GroupNode>"
    return found


def routes(figure: Figure) -> Iterator[str]:
    graph, scene = figure.drawing.graph, figure.scene
    vertices, marks = scene.vertices, scene.graph.marks
    loop_of = {
        vertex: at for at, vertex in reversed(list(enumerate(marks["loops"].owner.tolist())))
    }
    captions = edge_captions(scene)
    middles = ((vertices.bounds[:, 0] + vertices.bounds[:, 2]) / 2).tolist()
    used = defaultdict[tuple[str, int], float](float)
    columns = (part.tolist() for part in (graph.sources, graph.targets, graph.arcs.of_edge))
    for edge, source, target, arc in zip(graph.edge_attributes, *columns, strict=True):
        if arc >= 0:
            x, y = int(vertices.column[source]), int(vertices.row[target])
            points, paint = [(x, y)], scene.paints[marks["junctions"].paint[arc]]
            leaving = vertices.starts[source, Side.BOTTOM if y > vertices.row[source] else Side.TOP]
        else:
            loops, at = marks["loops"], loop_of[source]
            x, leaving = int(loops.x[at]) + 2, loops.y[at]
            points = [(x, int(leaving) - 14), (x + 12, int(leaving) - 14)]
            paint = scene.paints[loops.paint[at]]
        # A line may leave its box anywhere, and yEd measures that from the box's centre.
        entering = 0 if arc >= 0 else points[-1][0] - middles[target]
        route = f'<y:Path sx="{x - middles[source]:.10g}" sy="0" tx="{entering:.10g}" ty="0">'
        route += "".join(f'<y:Point x="{x}" y="{y}"/>' for x, y in points) + "</y:Path>"
        own, color = edge_appearance(edge), scene.colors[paint.stroke]
        if is_color(edge.get("color")) and paint.stroke == Role.JUNCTION:
            color = edge["color"]  # Its parallel edges have other colours.
        pattern = (
            edge.get("style") if edge.get("style") in ("dashed", "dotted") else _pattern(paint)
        )
        route += f'<y:LineStyle color="{color}" type="{pattern}" width="{own.width:g}"/>'
        tail, head = (_ARROWS.get(mark, mark) for mark in (own.tail, own.head))
        route += f'<y:Arrows source="{tail}" target="{head}"/>'
        key = ("arc-labels", arc) if arc >= 0 else ("loop-labels", source)
        if edge.get("label") is not None and captions[key]:
            # yEd measures from where the edge leaves its box. Parallel edges have a line each.
            texts, text = scene.graph.texts[key[0]], as_text(edge["label"])
            left, top = texts.bounds[captions[key][0], :2].tolist()
            place = 'modelName="free" modelPosition="anywhere" '
            place += f'x="{left - x:.10g}" y="{top + used[key] - leaving:.10g}"'
            route += _label("Edge", scene, texts, captions[key][0], place, text)
            used[key] += texts.leading * (text.count("\n") + 1)
        yield f'<y:PolyLineEdge>{route}<y:BendStyle smoothed="true"/></y:PolyLineEdge>'


def _shaped(form: Form, parts: str) -> str:
    if name := _FLOWCHART_SHAPES.get(form.shape):
        name = "offPageReference" if form.flipped else name
        return f'<y:GenericNode configuration="com.yworks.flowchart.{name}">{parts}</y:GenericNode>'
    name = _SHAPES.get(form.shape, "rectangle") + "2" * form.flipped
    return f'<y:ShapeNode>{parts}<y:Shape type="{name}"/></y:ShapeNode>'


def _box(scene: Scene, sides: list[float], paint: Paint) -> str:
    left, top, right, bottom = sides
    pen = 'hasColor="false"' if paint.stroke == NONE else f'color="{scene.colors[paint.stroke]}"'
    fill = 'hasColor="false"' if paint.fill == NONE else f'color="{scene.colors[paint.fill]}"'
    return (
        f'<y:Geometry x="{left:.10g}" y="{top:.10g}" '
        f'width="{right - left:.10g}" height="{bottom - top:.10g}"/>'
        f"<y:Fill {fill}/>"
        f'<y:BorderStyle {pen} type="{_pattern(paint)}" width="{paint.width:g}"/>'
    )


def _pattern(paint: Paint) -> str:
    return pattern_of(paint.dashes) if paint.dashes else "line"


def _label(
    of: str, scene: Scene, texts: Texts, at: int, place: str, text: str, *, is_html: bool = False
) -> str:
    """yEd takes a text that begins with <html> for markup, so such a name is escaped twice."""
    if not is_html and text.lstrip().lower().startswith("<html"):
        text = "<html>" + escape(text).replace("\n", "<br>")
    font = (
        f'fontFamily="Arial" fontSize="{texts.size:g}" textColor="{scene.colors[texts.color[at]]}"'
    )
    font += ' fontStyle="bold"' * texts.bold
    return f"<y:{of}Label {place} {font}>{escaped(text)}</y:{of}Label>"


def _table(table: StyledCell, color: str) -> str:
    def td(cell: StyledCell, inner: str) -> str:
        style = ";".join(f"border-{_CSS_SIDES[side]}:1px solid {color}" for side in cell.rules)
        attributes = f'width="{int(cell.width)}" height="{int(cell.height)}"'
        attributes += f' colspan="{cell.colspan}" rowspan="{cell.rowspan}"'
        attributes += f' bgcolor="{cell.fill}"' * bool(cell.fill) + f' style="{style}"' * bool(
            style
        )
        return f"<td {attributes}>{inner or ''.join(map(_line, cell.lines))}</td>"

    return "<html>" + markup(table, 'cellspacing="0" cellpadding="0"', td)


def _line(line: StyledLine) -> str:
    style = f"color:{line.color};font-size:{line.size:g}pt"
    return f'<div align="{line.align}" style="{style}">{line.tagged(escape)}</div>'
