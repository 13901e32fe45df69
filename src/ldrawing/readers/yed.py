"""What yEd's graphics say about labels, shapes, colors and arrows, in GraphML and in GML."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ldrawing.model.appearance import (
    ARROWS,
    PLAIN_BOX,
    PLAIN_EDGE,
    POINTERS,
    BoxAppearance,
    Cell,
    EdgeAppearance,
    Line,
    points_both_ways,
    turned,
    with_appearance,
)
from ldrawing.model.graph import Attributes
from ldrawing.readers.attributes import html_text, line_style, line_width
from ldrawing.readers.collector import Collector
from ldrawing.readers.colors import web_color, web_paint
from ldrawing.readers.compartments import class_content
from ldrawing.readers.markup import Element

_LABELS = ("NodeLabel", "EdgeLabel", "Label", "Label.Text")
_SHAPES = {
    **dict.fromkeys(("rectangle", "process", "big_entity", "small_entity"), "box"),
    **dict.fromkeys(
        ("roundrectangle", "round_rectangle", "bevelnode", "shinyplatenode"), "rounded"
    ),
    **dict.fromkeys(("ellipse", "oval", "start1", "attribute"), "ellipse"),
    **dict.fromkeys(("circle", "start2", "onpagereference"), "circle"),
    **dict.fromkeys(("diamond", "decision", "relationship"), "diamond"),
    **dict.fromkeys(("hexagon", "preparation"), "hexagon"),
    **dict.fromkeys(("parallelogram", "data"), "parallelogram"),
    **dict.fromkeys(("document", "umlnotenode"), "note"),
    "octagon": "octagon",
    "trapezoid": "trapezoid",
    "database": "cylinder",
    "terminator": "stadium",
}
_NEAREST = {
    **dict.fromkeys(("triangle", "triangle2", "trapezoid2", "manualoperation"), "trapezoid"),
    **dict.fromkeys(("parallelogram2", "manualinput"), "parallelogram"),
    **dict.fromkeys(("directdata", "storeddata"), "cylinder"),
    **dict.fromkeys(("star5", "star6", "star8"), "diamond"),
    **dict.fromkeys(("fatarrow", "fatarrow2"), "hexagon"),
    **dict.fromkeys(("annotation", "card"), "note"),
    "cloud": "ellipse",
    "delay": "stadium",
    "offpagereference": "house",
}
_MARKS = {
    "none": "none",
    "plain": "open",
    "white_delta": "hollow triangle",
    "diamond": "diamond",
    "white_diamond": "hollow diamond",
    "circle": "dot",
    "transparent_circle": "hollow dot",
    "crows_foot_optional": "hollow dot",
    **dict.fromkeys(("dash", "skewed_dash", "t_shape", "crows_foot_one"), "tee"),
    **dict.fromkeys(("concave", "convex"), "inverted"),
    "crows_foot_one_mandatory": "one",
    "crows_foot_one_optional": "zero or one",
    "crows_foot_many": "many",
    "crows_foot_many_mandatory": "one or many",
    "crows_foot_many_optional": "zero or many",
}
_GML_ARROWS = {"last": ("none", "standard"), "first": ("standard", "none")}
_GML_ARROWS |= {"both": ("standard", "standard"), "none": ("none", "none")}


class Graphics(NamedTuple):
    """`values` has the label, the color and the style. `arrows` are at the source and target."""

    values: dict[str, Any]
    box: BoxAppearance = PLAIN_BOX
    line: EdgeAppearance = PLAIN_EDGE
    arrows: tuple[str, str] | None = None


NO_GRAPHICS = Graphics({})


def label_text(text: str) -> str:
    return html_text(text) if text.lstrip().lower().startswith("<html") else text.strip()


def dressed(attributes: Attributes, graphics: Graphics) -> Attributes:
    """A vertex's attributes with its appearance."""
    return attributes if graphics.box == PLAIN_BOX else with_appearance(attributes, graphics.box)


def add_edge(
    collector: Collector,
    ends: tuple[str, str],
    attributes: Attributes,
    graphics: Graphics,
    place: str,
    *,
    directed: bool,
) -> None:
    """An arrow at both ends makes two edges, and an arrow gives an undirected edge its way."""
    source, target = ends
    if graphics.arrows is None and graphics.line == PLAIN_EDGE:
        collector.edge(source, target, attributes, directed=directed)
        return
    tail, head = (_MARKS.get(arrow, "normal") for arrow in graphics.arrows or ("none", "standard"))
    line = graphics.line._replace(head=head, tail=tail, back=head == "none" and tail in ARROWS)
    if not directed and head == "none" == tail:
        line = line._replace(head="normal")
    attributes = with_appearance(attributes, line) if line != PLAIN_EDGE else attributes
    is_pointed = graphics.arrows is not None and (head in POINTERS or tail in POINTERS)
    if points_both_ways(line) or not (directed or is_pointed):
        collector.link_way(collector.vertex(source), collector.vertex(target), attributes, "both")
    elif not directed and head not in POINTERS:
        collector.edge(target, source, turned(attributes))
    else:
        if head == "none" != tail:
            note = "edges with an arrowhead only at the source still run to the target"
            collector.reading.note(note, place)
        collector.edge(source, target, attributes)


def graphml_graphics(data: Element) -> Graphics:
    shown = _shown_part(data)
    values: dict[str, Any] = {}
    labels: list[tuple[str, Element]] = []
    parts: dict[str, Element] = {}
    for element in (shown, *shown.descendants()):
        parts.setdefault(element.tag, element)
        if element.tag in _LABELS and element.get("visible") != "false":
            if text := label_text(element.get("Text") or element.text):
                labels.append((text, element))
        elif element.tag in ("Fill", "LineStyle") and element.get("transparent") != "true":
            if color := web_color(element.get("color")):
                values.setdefault("color", color)
            if style := line_style(element.get("type")):
                values["style"] = style
    if labels:
        values["label"] = "\n".join(text for text, _ in labels)

    def get(tag: str, name: str) -> str:
        return parts[tag].get(name) if tag in parts else ""

    shape = get("Shape", "type") or get("GenericNode", "configuration").rpartition(".")[2]
    shape = shape or ("umlnotenode" if "UMLNoteNode" in parts else "")
    shape = shape or ("rectangle" if "UMLClassNode" in parts else "")
    text_color = _unless_black(labels[0][1].get("textColor")) if labels else None
    box = _shaped(shape, get("Geometry", "width"), get("Geometry", "height"))._replace(
        peripheries=int(get("BorderStyle", "hasColor") != "false"),
        fill=None if get("Fill", "transparent") == "true" else web_paint(get("Fill", "color")),
        outline=_unless_black(get("BorderStyle", "color")),
        text_color=text_color,
        dashes=line_style(get("BorderStyle", "type")),
        width=line_width(get("BorderStyle", "width")),
        content=_content(labels, parts),
    )
    line = EdgeAppearance(width=line_width(get("LineStyle", "width")), text_color=text_color)
    arrows = get("Arrows", "source") or "none", get("Arrows", "target") or "none"
    return Graphics(values, box, line, arrows if "Arrows" in parts else None)


def gml_graphics(graphics: Any, label: Mapping[str, Any]) -> Graphics:
    """Of a `graphics` list and the first `LabelGraphics`."""
    if not isinstance(graphics, dict):
        return NO_GRAPHICS

    def get(name: str) -> str:
        return str(graphics.get(name, ""))

    values = {"color": web_color(get("fill")), "style": line_style(get("style"))}
    text_color = _unless_black(str(label.get("color", "")))
    shape = get("customconfiguration").rpartition(".")[2] or get("type")
    box = _shaped(shape, get("w"), get("h"))._replace(
        peripheries=int(get("hasOutline") != "0"),
        fill=None if get("hasFill") == "0" else web_paint(get("fill")),
        outline=_unless_black(get("outline")),
        text_color=text_color,
        dashes=line_style(get("outlineStyle")),
        width=line_width(get("outlineWidth") or get("outline_width")),
    )
    arrows = _GML_ARROWS.get(get("arrow"))
    if get("sourceArrow") or get("targetArrow"):
        arrows = get("sourceArrow") or "none", get("targetArrow") or "none"
    line = EdgeAppearance(width=line_width(get("width")), text_color=text_color)
    return Graphics({key: value for key, value in values.items() if value}, box, line, arrows)


def _shaped(name: str, width: str, height: str) -> BoxAppearance:
    name = name.lower()
    if name == "ellipse" and width and width == height:
        name = "circle"
    if not name or name in _SHAPES:
        return BoxAppearance(_SHAPES.get(name))
    return BoxAppearance(_NEAREST.get(name, "box"), name)


def _content(labels: list[tuple[str, Element]], parts: dict[str, Element]) -> Cell | None:
    """A class has its members in elements of their own, and an entity in a second label."""
    if not labels:
        return None
    name, first = labels[0]
    if "UML" in parts:
        sections = [parts[tag].text for tag in ("AttributeLabel", "MethodLabel") if tag in parts]
        stereotypes = filter(None, [parts["UML"].get("stereotype")])
        return class_content(name, list(stereotypes), *(_lines(text) for text in sections))
    if len(labels) == 2 and "attributes" in labels[1][1].get("configuration"):
        return class_content(name, (), _lines(labels[1][0]))
    is_bold = "bold" in first.get("fontStyle")
    if not is_bold and (first.get("alignment") not in ("left", "right") or "\n" not in name):
        return None
    lines = (
        Line(line, label.get("alignment") or "center", "bold" in label.get("fontStyle"))
        for text, label in labels
        for line in text.split("\n")
    )
    return Cell(tuple(lines))


def _lines(text: str) -> list[str]:
    return [line.strip() for line in label_text(text).split("\n") if line.strip()]


def _unless_black(text: str) -> str | None:
    """yEd writes its default on every element."""
    return None if (color := web_paint(text)) == "#000000" else color


def _shown_part(data: Element) -> Element:
    """A group has one look for when it is open and one for when it is closed."""
    for element in data.descendants():
        if element.tag == "Realizers" and element.children:
            return element.children[element.get("active") == "1" and len(element.children) > 1]
    return data
