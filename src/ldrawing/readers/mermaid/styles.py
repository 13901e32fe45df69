"""The colors that `style`, `classDef`, `class` and `:::` give to vertices."""

import re
from collections.abc import Hashable

from ldrawing.readers.collector import Collector
from ldrawing.readers.colors import web_color
from ldrawing.readers.mermaid.scanner import Scanner

_STATEMENT = re.compile(
    r"(style|classDef|class)[ \t]++(?![-=&:])([^\s,;]++(?:,[ \t]*+[^\s,;]++)*+)[ \t]++([^\n;]*+)"
    r"(?:;[ \t]*+[\w-]++:(?!:)[^\n;]*+)*+"
)


def property_of(css: str, name: str) -> str | None:
    match = re.search(rf"(?<![\w-]){name}\s*+:\s*+((?:[^,;(!]|\([^()]*+\))++)", css)
    return match and match[1].strip()


def _color_in(css: str) -> str | None:
    """The fill, or else the outline. White fills only hide what lies behind."""
    fill = web_color(property_of(css, "fill") or "")
    return fill if fill not in (None, "#ffffff") else web_color(property_of(css, "stroke") or "")


class Styles:
    def __init__(self) -> None:
        self.own: dict[Hashable, str | None] = {}
        self.of_class: dict[str, str | None] = {}
        self.classes: dict[Hashable, list[str]] = {}

    def take(self, scanner: Scanner) -> bool:
        if (match := scanner.take(_STATEMENT)) is None:
            return False
        color = _color_in(match[3])
        for name in map(str.strip, match[2].split(",")):
            if match[1] == "class":
                self.assign(name, match[3].strip())
            elif color and match[1] == "style":
                self.own[name] = color
            elif color:
                self.of_class[name] = color
        return True

    def assign(self, id: Hashable, name: str) -> None:
        self.classes.setdefault(id, []).append(name)

    def apply(self, collector: Collector) -> None:
        for id in collector.index:
            names = self.classes.get(id, [])
            colors = [self.own.get(id), *map(self.of_class.get, [*reversed(names), "default"])]
            if names:
                collector.vertex(id, {"class": " ".join(names)})
            if color := next(filter(None, colors), None):
                collector.vertex(id, {"color": color})
