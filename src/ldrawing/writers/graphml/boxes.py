"""yEd's graphics for a compact drawing."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from html import escape

from ldrawing.model.appearance import edge_appearance
from ldrawing.model.graph import Attributes
from ldrawing.model.routes import Point, along_edges, way
from ldrawing.scene.boxes.outlines import Form
from ldrawing.scene.layers import by_owner, labels_in
from ldrawing.scene.model import END_LABELS, NONE, Paint, Role, Scene, Texts
from ldrawing.scene.style.table import is_color
from ldrawing.writers.exchange import (
    as_text,
    depth,
    pattern_of,
    route_paints,
)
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
    assert scene.contents
    for at, content in enumerate(scene.contents.vertices):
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
    bounds, loops = scene.vertices.bounds.tolist(), scene.graph.marks["loops"]
    routed = {edge: (line, route) for edge, line, route in along_edges(scene.routes, graph)}
    loop_marks, labels, paints = by_owner(loops), _EdgeLabels(scene), route_paints(scene)
    ends = zip(graph.edge_attributes, graph.sources.tolist(), graph.targets.tolist(), strict=True)
    for number, (edge, source, target) in enumerate(ends):
        if number in routed:
            line, route = routed[number]
            points, paint, key = route.points, paints[line], ("arc-labels", line)
            is_back = source != scene.routes[line].source
        elif source == target and loop_marks[source]:
            at = loop_marks[source][0]
            x, y = int(loops.x[at]) + 2, int(loops.y[at])
            points = (x, y), (x, y - 14), (x + 12, y - 14), (x + 12, y)
            paint, key, is_back = loops.paint[at], ("loop-labels", source), False
        else:
            yield '<y:PolyLineEdge><y:LineStyle hasColor="false"/></y:PolyLineEdge>'
            continue
        ports = _port("s", points[:2], bounds[source]), _port("t", points[:-3:-1], bounds[target])
        bends = "".join(f'<y:Point x="{x}" y="{y}"/>' for x, y in points[1:-1])
        parts = f"<y:Path {' '.join(ports)}>{bends}</y:Path>{_pen(scene, edge, paint)}"
        parts += "".join(labels.of(edge, key, points[0], is_back=is_back))
        yield f'<y:PolyLineEdge>{parts}<y:BendStyle smoothed="true"/></y:PolyLineEdge>'


def _port(end: str, start: Sequence[Point], bounds: list[float]) -> str:
    """A line may leave its box anywhere, and yEd measures that from the box's centre."""
    (x, y), (dx, dy), back = start[0], way(*start), depth(start, bounds)
    left, top, right, bottom = bounds
    across, down = x - dx * back - (left + right) / 2, y - dy * back - (top + bottom) / 2
    return f'{end}x="{across:.10g}" {end}y="{down:.10g}"'


def _pen(scene: Scene, edge: Attributes, number: int) -> str:
    paint, own = scene.paints[number], edge_appearance(edge)
    color = scene.colors[paint.stroke]
    if is_color(edge.get("color")) and paint.stroke == Role.JUNCTION:
        color = edge["color"]  # Its parallel edges have other colours.
    pattern = edge["style"] if edge.get("style") in ("dashed", "dotted") else _pattern(paint)
    tail, head = (_ARROWS.get(mark, mark) for mark in (own.tail, own.head))
    return (
        f'<y:LineStyle color="{color}" type="{pattern}" width="{own.width:g}"/>'
        f'<y:Arrows source="{tail}" target="{head}"/>'
    )


class _EdgeLabels:
    """Parallel edges have a line each, where the picture has one text for all."""

    def __init__(self, scene: Scene) -> None:
        names = "arc-labels", "loop-labels", *END_LABELS
        self._scene, self._labels = scene, {name: labels_in(scene.graph, name) for name in names}
        self._shown = defaultdict[tuple[str, int], list[str]](list)

    def of(
        self, edge: Attributes, key: tuple[str, int], start: Point, *, is_back: bool
    ) -> Iterator[str]:
        name, owner = key
        if edge.get("label") is not None and (captions := self._labels[name].get(owner)):
            text, shown = as_text(edge["label"]), self._shown[key]
            if not (is_back and text in shown):
                lines = sum(earlier.count("\n") + 1 for earlier in shown)
                yield self._placed(*captions[0], text, start, lines)
                shown.append(text)
        for end in END_LABELS if name == "arc-labels" else ():
            for texts, at in self._labels[end].pop(owner, ()):
                yield self._placed(texts, at, texts.strings[at], start, 0)

    def _placed(self, texts: Texts, at: int, text: str, start: Point, lines: int) -> str:
        """yEd measures from where the edge leaves its box."""
        left, top = texts.bounds[at, :2].tolist()
        x, y = left - start[0], top + lines * texts.leading - start[1]
        place = f'modelName="free" modelPosition="anywhere" x="{x:.10g}" y="{y:.10g}"'
        return _label("Edge", self._scene, texts, at, place, text)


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
