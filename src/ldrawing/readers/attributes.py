"""Turns a file's attributes into JSON values under the keys that graph.py gives a meaning."""

import re
from collections.abc import Iterable, Mapping
from itertools import takewhile
from math import isfinite
from numbers import Integral, Real
from typing import Any

import numpy as np

from ldrawing.model.appearance import Cell
from ldrawing.model.graph import NO_ATTRIBUTES, Attributes
from ldrawing.plumbing.errors import InputError

MAX_VALUE_DEPTH = 100
"""Of lists and maps within one attribute, so that any JSON library can take the value."""

VERTEX_LABELS = ("name", "shared_name", "_nx_name")
EDGE_LABELS = ("labele", "edge label", "relation", "relationship", "event", "trigger")
WEIGHTS = ("value", "count")

_MEANINGFUL = {"label", "color", "style", "weight"}
_NUMBER = re.compile(r"[-+]?(?:[0-9]++(\.[0-9]*+)?|(\.[0-9]++))([eE][-+]?[0-9]++)?")
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|\w{2,32});")
_BREAK = re.compile(r"(?i)<(?:br|hr|/?(?:tr|p|div|li|h[1-6]))\b[^<>]*+>")
_STEREOTYPE = re.compile(r"\s*+(?:<<.*>>|«.*»)\s*+")
_CONTINUATION = re.compile(r"(?:[/_.]|::)\S++")
_TAG = re.compile(r"<!--(?s:.*?)(?:-->|$)|</?[A-Za-z][^<>]*+>")


def number_in(text: str) -> int | float | None:
    """The finite number that a text spells, if it spells one."""
    if (match := _NUMBER.fullmatch(text)) is None:
        return None
    if match.lastindex is None and len(text) < 300:
        return int(text)
    return number if isfinite(number := float(text)) else None


def typed_value(text: str, kind: str) -> Any:
    """A value of a declared XML Schema type. What does not fit the type stays text."""
    word = text.strip().lower()
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False}.get(word, text)
    if kind in ("int", "integer", "long", "short", "byte", "float", "double"):
        if word.lstrip("+-") in ("", "nan", "inf", "infinity"):
            return None
        return text if (number := number_in(word)) is None else number
    return text


def json_value(value: Any, depth: int = 0) -> Any:
    """Any Python value as a JSON value: what is not finite becomes None, what is foreign text."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, np.ndarray | np.number | np.bool_):
        value = value.tolist()
    if isinstance(value, int | Integral):
        return value if isinstance(value, bool) else int(value)
    if isinstance(value, float | Real):
        return float(value) if isfinite(value) else None
    if depth > MAX_VALUE_DEPTH:
        raise InputError(f"an attribute's value nests more than {MAX_VALUE_DEPTH} deep")
    if isinstance(value, Mapping):
        return {str(key): json_value(item, depth + 1) for key, item in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        items = sorted(value, key=repr) if isinstance(value, set | frozenset) else value
        return [json_value(item, depth + 1) for item in items]
    return str(value)


def vertex_attributes(values: Attributes, labels: Iterable[str] = VERTEX_LABELS) -> Attributes:
    """`labels` are the keys that stand in for a missing label."""
    return _translated(values, labels, ()) if values else NO_ATTRIBUTES


def edge_attributes(values: Attributes) -> Attributes:
    if not values:
        return NO_ATTRIBUTES
    attributes = _translated(values, EDGE_LABELS, WEIGHTS)
    if attributes.get("label") == "":
        del attributes["label"]
    return attributes


def graph_attributes(values: Attributes) -> dict[str, Any]:
    attributes = _translated(values, ("title",), ())
    if not attributes.get("label"):
        attributes.pop("label", None)
    return attributes


def _translated(
    values: Attributes, labels: Iterable[str], weights: Iterable[str]
) -> dict[str, Any]:
    attributes: dict[str, Any] = {}
    spelled = {}
    for key, value in values.items():
        if value is not None:
            lower = key.lower().replace("colour", "color")
            key = lower if lower in _MEANINGFUL and lower not in values else key
            attributes[key] = spelled[lower] = value
    label = next((spelled[key] for key in labels if key in spelled), None)
    if isinstance(label := attributes.get("label", label), str | int | float):
        attributes["label"] = str(label)
    weight = next((spelled[key] for key in weights if key in spelled), None)
    if isinstance(weight := attributes.get("weight", weight), str):
        weight = number_in(weight.strip())
    if isinstance(weight, int | float) and not isinstance(weight, bool):
        attributes["weight"] = weight
    if isinstance(color := attributes.get("color"), str):
        from ldrawing.readers.colors import web_color

        attributes["color"] = web_color(color) or color
    return attributes


def line_style(name: str) -> str | None:
    """The nearest style to another program's name for a line's pattern."""
    name = name.lower()
    return "dashed" if "dash" in name else "dotted" if "dot" in name else None


def line_width(text: str, default: float = 1) -> float:
    return default if (width := number_in(text)) is None else max(0, min(width, 100))


def without_entities(text: str) -> str:
    """Unlike in a browser, only a closed entity counts: "a&copy=1" stays as it is."""
    if "&" not in text:
        return text
    from html import unescape
    from html.entities import html5

    def replace(match: re.Match[str]) -> str:
        entity = match[0]
        return unescape(entity) if entity[1] == "#" else html5.get(entity[1:], entity)

    return _ENTITY.sub(replace, text)


def without_markup(html: str) -> str:
    """The text of HTML, a line for each row or break. Entities are left for the caller."""
    flowing = re.sub(r"(?i)</t[dh]\s*>", " ", " ".join(html.split()))
    return _TAG.sub("", _BREAK.sub("\n", flowing))


def tidy_lines(text: str) -> str:
    """Without blank lines, and without the spaces that only lined things up."""
    return "\n".join(" ".join(line.split()) for line in text.split("\n") if line.strip())


def html_text(html: str) -> str:
    return tidy_lines(without_entities(without_markup(html)))


def name_in(label: str, content: Cell | None) -> str | None:
    """A vertex's bare name, where that is not the label's first line: a stereotype may stand
    above it, and a long name may be broken before a separator."""
    while content and content.rows:
        cells = (cell for row in content.rows for cell in row)
        content = next((cell for cell in cells if any(cell.all_lines())), None)
    lines = [line.text for line in content.lines] if content else label.split("\n")
    lines = [line.strip() for line in lines if line.strip() and not _STEREOTYPE.fullmatch(line)]
    is_broken = content and len(lines) > 1 and lines[0][0] != lines[1][0]  # Not a list of paths.
    rest = takewhile(_CONTINUATION.fullmatch, lines[1:] if is_broken else ())
    name = "".join([*lines[:1], *rest])
    first = label.strip().partition("\n")[0].strip()
    return name if name and name != first and "\n" in label else None


def with_rgb(values: dict[str, Any]) -> dict[str, Any]:
    """Gephi writes a color as three attributes."""
    channels: list[Any] = [values.get(name) for name in "rgb"]
    if "color" not in values and all(type(part) is int and 0 <= part < 256 for part in channels):
        values["color"] = "#{:02x}{:02x}{:02x}".format(*channels)
    return values
