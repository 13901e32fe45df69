"""What yEd's graphics say about labels, colors and lines, in GraphML and in GML."""

from typing import Any

from ldrawing.readers.attributes import html_text, line_style
from ldrawing.readers.colors import web_color
from ldrawing.readers.markup import Element
from ldrawing.readers.reading import Reading

_LABELS = ("NodeLabel", "EdgeLabel", "Label", "Label.Text")


def label_text(text: str) -> str:
    return html_text(text) if text.lstrip().lower().startswith("<html") else text.strip()


def check_arrows(source: Any, target: Any, place: str, reading: Reading) -> None:
    if source not in (None, "none") and target in (None, "none"):
        reading.note("edges with an arrowhead only at the source still run to the target", place)


def graphics_of(data: Element, reading: Reading) -> dict[str, Any]:
    values: dict[str, Any] = {}
    labels = []
    for element in _shown_part(data).descendants():
        if element.tag in _LABELS and element.get("visible") != "false":
            labels.append(label_text(element.get("Text") or element.text))
        elif element.tag in ("Fill", "LineStyle") and element.get("transparent") != "true":
            if color := web_color(element.get("color")):
                values.setdefault("color", color)
            if style := line_style(element.get("type")):
                values["style"] = style
        elif element.tag == "Arrows":
            ends = element.get("source", "none"), element.get("target", "none")
            check_arrows(*ends, f"line {element.line}", reading)
    if any(labels):
        values["label"] = "\n".join(filter(None, labels))
    return values


def _shown_part(data: Element) -> Element:
    """A group has one look for when it is open and one for when it is closed."""
    for element in data.descendants():
        if element.tag == "Realizers" and element.children:
            return element.children[element.get("active") == "1" and len(element.children) > 1]
    return data
