"""The CSS that `style`, `classDef`, `class` and `:::` give a vertex, and `linkStyle` an edge."""

import re
from collections.abc import Hashable
from typing import Any

from ldrawing.model.appearance import (
    USUAL_FONT_SIZE,
    BoxAppearance,
    edge_appearance,
    with_appearance,
)
from ldrawing.model.graph import Attributes
from ldrawing.readers.attributes import line_width, number_in
from ldrawing.readers.colors import web_color, web_paint
from ldrawing.readers.mermaid.scanner import Scanner

Css = dict[str, str]

_STATEMENT = (
    r"(style|classDef|class)[ \t]++(?![-=&:])([^\s,;]++(?:,[ \t]*+[^\s,;]++)*+)[ \t]++([^\n;]*+)"
    r"((?:;[ \t]*+[\w-]++:(?!:)[^\n;]*+)*+)"
)
_PROPERTY = re.compile(
    r"(?<![\w-])(fill|stroke|color|stroke-width|stroke-dasharray|font-(?:size|style|weight))\s*+:\s*+"
    r"((?:[^,;(!]|\([^()]*+\))++)"
)
_EMS = {"px": 1 / 16, "pt": 1 / 12, "%": 0.01, "rem": 1, "em": 1}


def parse_css(text: str) -> Css:
    return {name: value.strip() for name, value in _PROPERTY.findall(text)}


def styled_edge(attributes: Attributes, css: Css) -> Attributes:
    if not css:
        return attributes
    changed = dict(attributes)
    if color := web_color(css.get("stroke", "")):
        changed["color"] = color
    if _is_dashed(css):
        changed["style"] = "dashed"
    appearance = edge_appearance(attributes)._replace(
        width=_width(css), text_color=web_paint(css.get("color", ""))
    )
    return with_appearance(changed, appearance)


def _is_dashed(css: Css) -> bool:
    return css.get("stroke-dasharray") not in (None, "0", "none")


def _width(css: Css) -> float:
    return line_width(css.get("stroke-width", "").removesuffix("px").strip())


def _font_size(text: str) -> float | None:
    """Mermaid's usual size is 16 pixels."""
    unit = next((unit for unit in _EMS if text.endswith(unit)), "px")
    size = number_in(text.removesuffix(unit).strip())
    return USUAL_FONT_SIZE * size * _EMS[unit] if size and 0 < size < 1000 else None


class Styles:
    def __init__(self) -> None:
        self.own: dict[Hashable, Css] = {}
        self.of_class: dict[str, Css] = {}
        self.classes: dict[Hashable, list[str]] = {}
        self.statement = re.compile(_STATEMENT)

    def ignore_case(self) -> None:
        self.statement = re.compile(_STATEMENT, re.IGNORECASE)

    def take(self, scanner: Scanner) -> bool:
        if (match := scanner.take(self.statement)) is None:
            return False
        keyword, css = match[1].lower(), parse_css(match[3] + match[4])
        for name in map(str.strip, match[2].split(",")):
            if keyword == "class":
                self.assign(name, match[3])
            elif keyword == "style":
                self.own[name] = self.own.get(name, {}) | css
            else:
                self.of_class[name] = self.of_class.get(name, {}) | css
        return True

    def assign(self, id: Hashable, names: str) -> None:
        self.classes.setdefault(id, []).extend(names.replace(",", " ").split())

    def applied(self, id: Hashable, box: BoxAppearance) -> tuple[dict[str, Any], BoxAppearance]:
        """The attributes that the vertex gains, and its appearance with its styles."""
        names = self.classes.get(id, [])
        attributes = {"class": " ".join(names)} if names else {}
        css: Css = {}
        color = None
        for rule in (*map(self.of_class.get, ["default", *names]), self.own.get(id)):
            if rule:
                css |= rule
                color = _main_color(rule) or color
        if not css:
            return attributes, box
        is_bare = css.get("stroke") in ("none", "transparent") or _width(css) == 0
        return attributes | ({"color": color} if color else {}), box._replace(
            peripheries=0 if is_bare else box.peripheries,
            fill=web_paint(css.get("fill", "")),
            outline=web_paint(css.get("stroke", "")),
            text_color=web_paint(css.get("color", "")),
            dashes="dashed" if _is_dashed(css) else None,
            width=_width(css),
            font_size=_font_size(css.get("font-size", "")),
            bold=css.get("font-weight") in ("bold", "bolder", "600", "700", "800", "900"),
            italic=css.get("font-style") in ("italic", "oblique"),
        )


def _main_color(css: Css) -> str | None:
    """The fill, or else the outline. White fills only hide what lies behind."""
    fill = web_color(css.get("fill", ""))
    return fill if fill not in (None, "#ffffff") else web_color(css.get("stroke", ""))
