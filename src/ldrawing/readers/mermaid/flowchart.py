"""Mermaid's flowcharts."""

import re
from collections.abc import Hashable
from typing import Any, NamedTuple

from ldrawing.graph import NO_ATTRIBUTES
from ldrawing.readers.collector import Collector, GroupId
from ldrawing.readers.colors import web_color
from ldrawing.readers.mermaid.scanner import Scanner, label_text
from ldrawing.readers.mermaid.styles import Styles, property_of

_NAME = r'(?:[^\s\[\](){}<>|@;~^":=%-]|-(?![->.])|=(?!=)|:(?!::)|%(?!%))++'
_ID = re.compile(rf"\s*+({_NAME})")
_CLASS = re.compile(r":::((?:\w|-(?![->.]))++)")
_AND = re.compile(r"[ \t]*+&(?=\s)")
_TEXT = r'(?:"[^"]*+"|[^"%s])'
# What opens a shape, what closes it, and what its text cannot hold outside quotes.
_SHAPES = (
    (r"\(\(\(", r"\)\)\)", "()"),
    (r"\(\(", r"\)\)", "()"),
    (r"\(\[", r"\]\)", r"\[\]"),
    (r"\(-", r"-\)", "()"),
    (r"\[\[", r"\]\]", r"\[\]"),
    (r"\[\(", r"\)\]", r"\[\]"),
    (r"\[[/\\]", r"[/\\]\]", r"\[\]"),
    (r"\{\{", r"\}\}", "{}"),
    (r"\[", r"\]", r"\[\]"),
    (r"\(", r"\)", "()"),
    (r"\{", r"\}", "{}"),
    (">", r"\]", r"\[\]"),
)
_ANY_SHAPE = "|".join(
    f"{start}((?:(?!{end}){_TEXT % stop})*+){end}" for start, end, stop in _SHAPES
)
_SHAPE = re.compile(rf"[ \t]*+(?:{_ANY_SHAPE})")
_SHAPE_START = re.compile(r"[ \t]*+(?=[\[({>]|@\{)")
_DATA = re.compile(rf"@\{{({_TEXT % '}'}*+)\}}")
_DATA_ENTRY = re.compile(r"""\b(label|shape)\s*+:\s*+(?:"([^"]*+)"|'([^']*+)'|([^,\n]*+))""")
_LINK_START = rf"\s*+(?:(?P<id>{_NAME})@(?=[-=~<xo.]))?(?P<back>[xo<]?)"
_LINK = re.compile(_LINK_START + r"(?P<line>--++[xo>]|---++|==++[xo>]|===++|-?\.++-[xo>]?|~~~++)")
_OPEN_LINK = re.compile(_LINK_START + r"(?P<line>--|==|-\.)")
_LINK_REST = {
    "--": re.compile(r'((?:"[^"]*+"|[^-]|-(?!-))*+)(--++[xo>]|---++)'),
    "==": re.compile(r'((?:"[^"]*+"|[^=]|=(?!=))*+)(==++[xo>]|===++)'),
    "-.": re.compile(r'((?:"[^"]*+"|(?!-\.++-)[^.]|\.++(?!-))*+)(-?\.++-[xo>]?)'),
}
_LINK_LABEL = re.compile(rf"\s*+\|({_TEXT % '|'}*+)\|")
_LINK_STYLE = re.compile(r"linkStyle[ \t]++(default|\d++(?:[ \t]*+,[ \t]*+\d++)*+)([^\n;]*+)")
_SUBGRAPH = re.compile(
    r'subgraph(?![^\s;"])[ \t]*+((?:"[^"]*+"|[^"\[;\n])*+)'
    r'(?:\[((?:"[^"]*+"|[^"\]])*+)\])?(?::::\w++)?'
)
_END = re.compile(r"end(?![^\s;%])")


class _Link(NamedTuple):
    attributes: dict[str, Any]
    directed: bool
    visible: bool


class Flowchart:
    def __init__(self, scanner: Scanner, collector: Collector) -> None:
        self.scanner = scanner
        self.collector = collector
        self.styles = Styles()
        self.open: list[tuple[Hashable, list[int]]] = []
        """Each open subgraph with the vertices named in it so far."""
        self.placed: set[int] = set()
        self.link_ids: set[str] = set()
        self.links: list[dict[str, Any]] = []
        self.default_css = ""

    def parse(self) -> None:
        scanner = self.scanner
        while scanner.next_statement():
            if match := scanner.take(_SUBGRAPH):
                self._open(match[1].strip(), match[2])
            elif self.open and scanner.take(_END):
                self._close()
            elif match := scanner.take(_LINK_STYLE):
                self._style_links(match[1], match[2])
            elif _END.match(scanner.text, scanner.offset):
                raise scanner.unexpected("a statement, as no subgraph is open")
            elif not self.styles.take(scanner):
                self._chain()
        if self.open:
            raise scanner.unexpected("'end'")
        self.styles.apply(self.collector)
        for attributes in self.links if self.default_css else ():
            attributes |= _link_looks(self.default_css) | attributes

    def _open(self, name: str, title: str | None) -> None:
        id: Hashable = name.strip('"')
        if not name or (title is None and " " in name):
            id = GroupId(label_text(name), self.scanner.offset)
        number = self.collector.container(
            id, {"label": label_text(name if title is None else title)}
        )
        if self.open:
            self.open[-1][1].append(number)
        self.open.append((id, []))
        if len(self.open) > self.collector.reading.options.max_nesting:
            self.collector.reading.check_nesting(len(self.open), self.scanner.line())

    def _close(self) -> None:
        """A vertex belongs to the first subgraph to close of those that name it."""
        enclosing = {self.collector.index[id] for id, _ in self.open}
        id, members = self.open.pop()
        for number in members:
            if number not in self.placed and number not in enclosing:
                self.placed.add(number)
                self.collector.nest_unless_cyclic(number, id)

    def _chain(self) -> None:
        tails = self._vertices()
        while link := self._link():
            heads = self._vertices()
            count = len(self.links) + len(tails) * len(heads)
            if count > self.collector.reading.options.max_edges:
                self.collector.reading.check_edges(count, self.scanner.line())
            for tail in tails:
                for head in heads:
                    self.links.append(attributes := dict(link.attributes))
                    if link.visible:
                        self.collector.link(tail, head, attributes, directed=link.directed)
            tails = heads
        self.scanner.end_statement("a link such as '-->', or the end of the line")

    def _vertices(self) -> list[int]:
        numbers = self._vertex()
        while self.scanner.take(_AND):
            numbers += self._vertex()
        if self.open:
            self.open[-1][1].extend(numbers)
        return numbers

    def _vertex(self) -> list[int]:
        """Its number, or nothing if the statement only dresses a link that has this id."""
        scanner, attributes = self.scanner, {}
        id = scanner.need(_ID, "a vertex")[1]
        if shape := scanner.take(_SHAPE):
            attributes["label"] = label_text(shape[shape.lastindex or 0])
        data = scanner.take(_DATA)
        if named := scanner.take(_CLASS):
            self.styles.assign(id, named[1])
        if data := data or scanner.take(_DATA):
            if id in self.link_ids:
                return []
            for key, *spellings in _DATA_ENTRY.findall(data[1]):
                attributes[key] = label_text("".join(spellings))
        elif not shape and scanner.take(_SHAPE_START):
            raise scanner.unexpected("a closed shape, with any brackets of its text in quotes")
        return [self.collector.vertex(id, attributes or NO_ATTRIBUTES)]

    def _link(self) -> _Link | None:
        scanner = self.scanner
        if match := scanner.take(_LINK):
            line, label = match["line"], piped[1] if (piped := scanner.take(_LINK_LABEL)) else ""
        elif match := scanner.take(_OPEN_LINK):
            label, line = scanner.need(
                _LINK_REST[match["line"]], "a label and the rest of the link"
            ).groups()
        else:
            return None
        if match["id"]:
            self.link_ids.add(match["id"])
        attributes = {"label": label_text(label)}
        attributes["style"] = "dotted" if "." in line else "bold" if "=" in line else ""
        if "~" in line:
            self.collector.reading.note("left out invisible links (~~~)")
        directed = line[-1] in ">xo" and match["back"] != line[-1].replace(">", "<")
        return _Link(
            {key: value for key, value in attributes.items() if value}, directed, "~" not in line
        )

    def _style_links(self, which: str, css: str) -> None:
        if which == "default":
            self.default_css = css
            return
        for number in (int(word.strip()[:12]) for word in which.split(",")):
            if number < len(self.links):
                self.links[number] |= _link_looks(css)


def _link_looks(css: str) -> dict[str, Any]:
    looks = {"color": web_color(property_of(css, "stroke") or "")}
    if property_of(css, "stroke-dasharray") not in (None, "0", "none"):
        looks["style"] = "dashed"
    return {key: value for key, value in looks.items() if value}
