"""What DOT's attributes say about labels, colors, line styles and weights."""

import re
from typing import Any

from ldrawing.graph import NO_ATTRIBUTES, Attributes
from ldrawing.readers.attributes import (
    html_text,
    number_in,
    tidy_lines,
    without_entities,
    without_markup,
)
from ldrawing.readers.colors import graphviz_color
from ldrawing.readers.dot.parser import DotGraph, Scope, Values
from ldrawing.readers.dot.tokens import Html

_ESCAPE = re.compile(r"\\([\s\S])")
_RECORD_PART = re.compile(r"(\\[\s\S])|<[^<>|{}]*+>|([|{}])")
_WHITE = "#ffffff"


def of_graph(values: Values, name: str) -> dict[str, Any]:
    attributes = _kept(values)
    if label := _text(attributes.pop("label", ""), {"G": name}):
        attributes["label"] = label
    return attributes


def is_cluster(scope: Scope) -> bool:
    flag = scope.attributes.get("cluster", "").lower()
    return scope.name.lower().startswith("cluster") or flag in ("true", "yes", "1")


def of_cluster(scope: Scope) -> Attributes:
    attributes = of_graph(scope.attributes, scope.name)
    if "label" not in scope.attributes:
        attributes["label"] = re.sub(r"(?i)^cluster[_ -]*", "", scope.name)
    _set_color(attributes, scope.attributes.get("bgcolor"))
    return attributes


def of_vertex(values: Values, name: str, graph_name: str) -> Attributes:
    if not values and "\\" not in name and "&" not in name:
        return NO_ATTRIBUTES
    attributes, label = _kept(values), values.get("label", "\\N")
    if not isinstance(label, Html) and "\\N" in label:
        label = _ESCAPE.sub(lambda match: name if match[1] == "N" else match[0], label)
    if "label" in values and values.get("shape", "").lower() in ("record", "mrecord"):
        text = _record_text(label, graph_name)
    else:
        text = _text(label, {"G": graph_name, "N": name})
    text = text or _text(values.get("xlabel", ""), {"G": graph_name, "N": name})
    if text != name or values.get("label", "\\N") != "\\N":
        attributes["label"] = text
    else:
        attributes.pop("label", None)
    _set_color(attributes, None)
    return attributes


def of_edge(values: Values, tail: str, head: str, graph: DotGraph) -> Attributes:
    if not values:
        return NO_ATTRIBUTES
    attributes = _kept(values)
    if label := attributes.pop("label", None) or values.get("xlabel"):
        names = {}
        if "\\" in label:
            edge = f"{tail}{'->' if graph.directed else '--'}{head}"
            names = {"G": graph.root.name, "T": tail, "H": head, "E": edge}
        if text := _text(label, names):
            attributes["label"] = text
    if color := values.get("color"):
        attributes["color"] = graphviz_color(color, values.get("colorscheme", "")) or color
    if style := values.get("style"):
        attributes["style"] = next((s for s in ("dashed", "dotted", "bold") if s in style), style)
    if (weight := values.get("weight")) and (number := number_in(weight)) is not None:
        attributes["weight"] = number
    return attributes


def names_its_ends(values: Values) -> bool:
    """Whether the edge's label may differ between edges with the same attributes."""
    return "\\" in (values.get("label") or values.get("xlabel", ""))


def _kept(values: Values) -> dict[str, Any]:
    """To DOT, an empty value is no value."""
    return (
        {key: value for key, value in values.items() if value}
        if "" in values.values()
        else {**values}
    )


def _set_color(attributes: dict[str, Any], background: str | None) -> None:
    """A shape's color is its fill, or else its outline. White fills only hide what lies behind."""
    scheme = attributes.get("colorscheme", "")
    if "filled" in (style := attributes.get("style", "")) or "radial" in style:
        background = attributes.get("fillcolor", background)
    fill = background and graphviz_color(background, scheme)
    outline = attributes.get("color") or attributes.get("pencolor")
    if fill and fill != _WHITE:
        attributes["color"] = fill
        if outline:
            attributes.setdefault("pencolor", outline)
    elif outline:
        attributes["color"] = graphviz_color(outline, scheme) or outline


def _text(label: str, names: dict[str, str]) -> str:
    """`names` holds what the escapes \\N, \\G and so on stand for."""
    if isinstance(label, Html):
        return html_text(label.replace("\\N", names.get("N", "\\N")))
    if "\\" in label:
        meanings = dict.fromkeys("nlr", "\n") | names
        label = _ESCAPE.sub(lambda match: meanings.get(match[1], match[1]), label)
        label = "\n".join(line.rstrip() for line in label.split("\n")).strip("\n")
    return "" if label.isspace() else without_entities(label)


def _record_text(label: str, graph_name: str) -> str:
    """A line for each field, without port names."""
    if isinstance(label, Html):
        return tidy_lines(without_entities(re.sub(r"[|{}]", "\n", without_markup(label))))
    fields = _RECORD_PART.sub(lambda match: match[1] or ("\n" if match[2] else ""), label)
    return tidy_lines(_text(fields, {"G": graph_name}))
