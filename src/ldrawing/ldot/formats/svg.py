"""SVG with the structure of dot's: a group with a title for each cluster, node and edge."""

from collections.abc import Iterable, Iterator
from math import floor, log10

from ldrawing.ldot.diagram import Diagram, Edge
from ldrawing.ldot.elements import EdgeElement, Element, Elements, Outline, Text
from ldrawing.ldot.formats.geometry import Axes, Place, is_straight, number, spline
from ldrawing.model.appearance import box_appearance, edge_appearance, graph_appearance
from ldrawing.model.page import Sheet
from ldrawing.readers.dot.labels import Names, with_names
from ldrawing.readers.dot.parser import Values
from ldrawing.scene.links import safe_address
from ldrawing.scene.model import NONE, PLATE_OPACITY, Scene
from ldrawing.scene.text.typeset import clean
from ldrawing.writers.svg import FONT, XLINK, paper, quoted

_CURVED_SHAPES = ("mrecord", "cylinder")


def render(scene: Scene, diagram: Diagram, sheet: Sheet) -> bytes:
    """The sheet is in points. To make a picture zoomable, Doxygen replaces the lines from <svg> to
    the first <title>, so all else must be in points too, with the origin at the bottom left."""
    (width, height, _), writer = sheet, _Writer(scene, diagram, sheet)
    lines = [
        '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
        f'<svg width="{width}pt" height="{height}pt"',
        f' viewBox="0 0 {width} {height}" xmlns="http://www.w3.org/2000/svg" {XLINK}>',
        *writer.graph(),
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


class _Writer:
    def __init__(self, scene: Scene, diagram: Diagram, sheet: Sheet) -> None:
        self._scene, self._diagram, self._sheet = scene, diagram, sheet
        self._elements, self._axes = Elements(scene, diagram.graph), Axes.of(scene, sheet)
        self._digits = max(2, 1 - floor(log10(sheet.zoom)))
        self._names = {"G": diagram.name}
        self._id = _own_id(diagram.values, self._names)

    def graph(self) -> Iterator[str]:
        (width, height, _), scene, diagram = self._sheet, self._scene, self._diagram
        id, whole = self._id or "graph0", graph_appearance(diagram.graph.attributes)
        transform = f"scale(1 1) rotate(0) translate(0 {height})"
        yield f'{_opening(id, "graph", diagram.values)} transform="{transform}">'
        yield _title(diagram.name or scene.title)
        yield f"<desc>{scene.description}</desc>"
        corners = self._points([(0, 0), (0, height), (width, height), (width, 0), (0, 0)])
        background = f'<polygon fill="{paper(scene)}" stroke="none" points="{corners}"/>'
        texts = self._texts(self._elements.page.texts)
        label = diagram.graph.attributes.get("label")
        yield from _linked(
            [background, *texts], id, whole.url, whole.tooltip, label, diagram.values
        )
        yield from self._clusters()
        yield from map(self._outline, self._elements.page.outlines)
        yield from self._nodes()
        yield from self._edges()
        yield "</g>"

    def _clusters(self) -> Iterator[str]:
        for serial, cluster in enumerate(self._diagram.subgraphs, 1):
            if cluster.drawn in self._elements.clusters:
                group = self._diagram.graph.groups[cluster.drawn]
                looks, names = box_appearance(group.attributes), {"G": cluster.name}
                id = self._id_of(f"clust{serial}", cluster.values, names)
                body = self._box(self._elements.clusters[cluster.drawn], cluster.values)
                body = _linked(body, id, looks.url, looks.tooltip, group.label, cluster.values)
                yield from _group(id, "cluster", cluster.name, cluster.values, body)

    def _nodes(self) -> Iterator[str]:
        graph = self._diagram.graph
        for serial, (name, values, vertex) in enumerate(self._diagram.nodes, 1):
            if vertex is not None:
                looks = box_appearance(graph.vertex_attributes[vertex])
                id = self._id_of(f"node{serial}", values, {"N": name})
                body = self._box(self._elements.nodes[vertex], values)
                label = looks.name or graph.labels[vertex]
                body = _linked(body, id, looks.url, looks.tooltip, label, values)
                yield from _group(id, "node", name, values, body)

    def _edges(self) -> Iterator[str]:
        diagram = self._diagram
        for serial, edge in enumerate(diagram.edges, 1):
            if edge.drawn in self._elements.edges:
                attributes = diagram.graph.edge_attributes[edge.drawn]
                looks, names = edge_appearance(attributes), _names_of(edge, diagram)
                id = self._id_of(f"edge{serial}", edge.values, names)
                body = self._edge(self._elements.edges[edge.drawn])
                label = attributes.get("label")
                body = _linked(body, id, looks.url, looks.tooltip, label, edge.values)
                yield from _group(id, "edge", names["E"], edge.values, body)

    def _id_of(self, usual: str, values: Values, names: Names) -> str:
        """Doxygen and pages with several pictures rely on the graph's id being put in front."""
        own = _own_id(values, self._names | dict(names))
        return own or (f"{self._id}_{usual}" if self._id else usual)

    def _box(self, element: Element, values: Values) -> Iterator[str]:
        """Style sheets look for a polygon where dot draws one, though our corners are round."""
        shape, style = values.get("shape", "").lower(), values.get("style", "")
        is_curved = "rounded" in style or shape in _CURVED_SHAPES
        for at, outline in enumerate(element.outlines):
            yield self._outline(outline, tag="path" if at or is_curved else "polygon")
        yield from self._texts(element.texts)

    def _edge(self, element: EdgeElement) -> Iterator[str]:
        """Its first path is the whole route."""
        yield self._path(element.route)
        lines = (outline for outline in element.outlines if not outline.shape.closed)
        yield from map(self._path, lines)
        others = (outline for outline in element.outlines if outline.shape.closed)
        for outline in (*element.marks[0], *element.marks[1], *others):
            yield self._outline(outline, tag="polygon")
        yield from self._texts(element.texts)

    def _outline(self, outline: Outline, tag: str = "path") -> str:
        """The tag is for a closed shape with curves that is no ellipse."""
        shape, paint = outline.shape, self._paint(outline)
        if ellipse := self._axes.ellipse(shape):
            x, y, across, down = ellipse
            sizes = map(self._number, (x, -y, across, down))
            return '<ellipse {} cx="{}" cy="{}" rx="{}" ry="{}"/>'.format(paint, *sizes)
        if not (is_straight(shape) or (shape.closed and tag == "polygon")):
            return self._path(outline)
        points = self._axes.places(shape.points() + [shape.start] * shape.closed)
        tag = "polygon" if shape.closed else "polyline"
        return f'<{tag} {paint} points="{self._points(points)}"/>'

    def _path(self, outline: Outline) -> str:
        start, *rest = self._axes.places(spline(outline.shape))
        data = f"M{self._points([start])}C{self._points(rest)}" + "Z" * outline.shape.closed
        return f'<path {self._paint(outline)} d="{data}"/>'

    def _paint(self, outline: Outline) -> str:
        """What does not show keeps its pen, for a style sheet that gives it a colour."""
        fill, stroke, width, dashes = outline.paint
        inks = (
            self._scene.colors[ink] if outline.shows and ink != NONE else "none"
            for ink in (fill, stroke)
        )
        paint = 'fill="{}" stroke="{}"'.format(*inks)
        if stroke != NONE:
            paint += f' stroke-width="{self._length(width)}" stroke-linejoin="round"'
        if dashes:
            paint += f' stroke-dasharray="{",".join(map(self._length, dashes))}"'
        return paint if outline.shows else f'{paint} pointer-events="visibleStroke"'

    def _texts(self, texts: list[Text]) -> Iterator[str]:
        colors = self._scene.colors
        for lines, face, align, color, (left, top, right, bottom), plate, _ in texts:
            if plate != NONE:
                box = 'x="{}" y="{}"'.format(*self._xy(left, top))
                box += (
                    f' width="{self._length(right - left)}" height="{self._length(bottom - top)}"'
                )
                yield f'<rect fill="{colors[plate]}" fill-opacity="{PLATE_OPACITY}" {box}/>'
            anchor = ("start", "middle", "end")[round(2 * align)]
            font = (
                f'{FONT} font-size="{self._length(face.size)}"' + ' font-weight="bold"' * face.bold
            )
            font += ' font-style="italic"' * face.italic
            for string, x, y, width in lines:
                place = 'x="{}" y="{}"'.format(*self._xy(x, y))
                # This holds a line to its width in whatever font a reader has.
                fit = f' textLength="{self._length(width)}" lengthAdjust="spacingAndGlyphs"'
                yield (
                    f'<text text-anchor="{anchor}" {place} {font} fill="{colors[color]}"'
                    f'{fit * bool(width)} xml:space="preserve">{quoted(string)[1:-1]}</text>'
                )

    def _xy(self, x: float, y: float) -> tuple[str, str]:
        x, y = self._axes.place(x, y)
        return self._number(x), self._number(-y)

    def _points(self, places: list[Place]) -> str:
        return " ".join(f"{self._number(x)},{self._number(-y)}" for x, y in places)

    def _length(self, pixels: float) -> str:
        return self._number(pixels * self._axes.unit)

    def _number(self, value: float) -> str:
        return number(value, self._digits)


def _names_of(edge: Edge, diagram: Diagram) -> Names:
    """Of a port with a compass point, dot names only the point."""
    tail, head = diagram.nodes[edge.tail].name, diagram.nodes[edge.head].name
    ports = (edge.values.get(key, "").rpartition(":")[2] for key in ("tailport", "headport"))
    ends = (
        f"{name}:{port}" if port else name for name, port in zip((tail, head), ports, strict=True)
    )
    return {"T": tail, "H": head, "E": diagram.operator.join(ends)}


def _own_id(values: Values, names: Names) -> str:
    return clean(with_names(values.get("id", ""), names))


def _opening(id: str, kind: str, values: Values) -> str:
    classes = clean(f"{kind} {values.get('class', '')}").strip()
    return f"<g id={quoted(id)} class={quoted(classes)}"


def _title(text: str) -> str:
    """Scripts that read the file as text expect dot's spelling of a hyphen."""
    return f"<title>{quoted(clean(text))[1:-1].replace('-', '&#45;')}</title>"


def _group(id: str, kind: str, title: str, values: Values, body: Iterable[str]) -> list[str]:
    return [_opening(id, kind, values) + ">", _title(title), *body, "</g>"]


def _linked(
    body: Iterable[str],
    id: str,
    url: str | None,
    tooltip: str | None,
    label: str | None,
    values: Values,
) -> Iterator[str]:
    address, tip = safe_address(url), (tooltip or "").strip()
    if not (address or tip):
        yield from body
        return
    window = address and values.get("target")
    parts = {"xlink:href": address, "xlink:title": tip or label, "target": window}
    stated = "".join(f" {key}={quoted(clean(text))}" for key, text in parts.items() if text)
    yield from (f"<g id={quoted(f'a_{id}')}><a{stated}>", *body, "</a>", "</g>")
