"""Mermaid's flowcharts."""

import re
from array import array
from itertools import islice, product
from typing import NamedTuple

from ldrawing.model.appearance import (
    PLAIN_BOX,
    EdgeAppearance,
    edge_appearance,
    two_ways,
    with_appearance,
)
from ldrawing.model.graph import NO_ATTRIBUTES, Attributes
from ldrawing.readers.collector import Collector
from ldrawing.readers.mermaid.diagram import Diagram
from ldrawing.readers.mermaid.emphasis import stressed_content
from ldrawing.readers.mermaid.scanner import Scanner, label_text
from ldrawing.readers.mermaid.shapes import shape_fields
from ldrawing.readers.mermaid.styles import Css, parse_css, styled_edge

_NAME = r'(?:[^\s\[\](){}<>|@;~^":=%-]|-(?![->.])|=(?!=)|:(?!::)|%(?!%))++'
_ID = re.compile(rf"\s*+({_NAME})")
_CLASS = re.compile(r":::((?:\w|-(?![->.]))++)")
_AND = re.compile(r"[ \t]*+&(?=\s)")
_TEXT = r'(?:"[^"]*+"|[^"%s])'
# What opens a shape, what closes it, what its text cannot hold outside quotes, and its name.
_SHAPES = (
    (r"\(\(\(", r"\)\)\)", "()", "dbl-circ"),
    (r"\(\(", r"\)\)", "()", "circle"),
    (r"\(\[", r"\]\)", r"\[\]", "stadium"),
    (r"\(-", r"-\)", "()", "ellipse"),
    (r"\[\[", r"\]\]", r"\[\]", "subroutine"),
    (r"\[\(", r"\)\]", r"\[\]", "cylinder"),
    (r"\[/", r"/\]", r"\[\]", "lean-r"),
    (r"\[/", r"\\\]", r"\[\]", "trap-b"),
    (r"\[\\", r"\\\]", r"\[\]", "lean-l"),
    (r"\[\\", r"/\]", r"\[\]", "trap-t"),
    (r"\{\{", r"\}\}", "{}", "hexagon"),
    (r"\[", r"\]", r"\[\]", "rect"),
    (r"\(", r"\)", "()", "rounded"),
    (r"\{", r"\}", "{}", "diamond"),
    (">", r"\]", r"\[\]", "odd"),
)
_ANY_SHAPE = "|".join(
    f"{start}((?:(?!{end}){_TEXT % stop})*+){end}" for start, end, stop, _ in _SHAPES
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
_MARKS = {"x": "cross", "o": "dot"}
_MAX_LENGTH = 10
"""Of a link, as in Mermaid."""
_MAX_HIDDEN = 10_000
"""Invisible links between subgraphs multiply, and they are only hints."""


class _Link(NamedTuple):
    attributes: Attributes
    directed: bool
    visible: bool


class Flowchart(Diagram):
    def __init__(self, scanner: Scanner, collector: Collector) -> None:
        super().__init__(scanner, collector)
        self.link_ids: set[str] = set()
        self.products: list[tuple[list[int], list[int], _Link]] = []
        """Tails, heads and their link. They are multiplied out once all styles are known."""
        self.link_count = self.edge_count = 0
        self.link_styles: dict[int, Css] = {}
        self.default_css: Css = {}

    def statement(self) -> None:
        if match := self.scanner.take(_LINK_STYLE):
            self._style_links(match[1], parse_css(match[2]))
        elif not (self.take_subgraph() or self.styles.take(self.scanner)):
            self._chain()

    def finish(self) -> None:
        number = 0
        for tails, heads, link in self.products:
            for tail in tails:
                if link.visible:
                    self._add_links(tail, heads, link, number)
                number += len(heads)
        self._add_hidden_links()
        shapes = {box.shape for box in self.boxes.values()}
        if shapes - {None, "box"}:  # The default shape says something only beside others.
            for id in self.collector.index:
                self.dress(id, shape=self.boxes.get(id, PLAIN_BOX).shape or "box")
        else:
            for id, box in self.boxes.items():
                if box.peripheries == 1 and not box.shape_name:
                    self.dress(id, shape=None)

    def _add_hidden_links(self) -> None:
        ids = list(map(str, self.collector.index))
        links = (
            (ids[tail], ids[head], edge_appearance(link.attributes).min_length)
            for tails, heads, link in self.products
            if not link.visible
            for tail, head in product(self._within(tails), self._within(heads))
            if tail != head
        )
        self.hidden_edges += islice(links, _MAX_HIDDEN)

    def _within(self, numbers: list[int]) -> list[int]:
        """The vertices, with its contents in the place of each subgraph."""
        found, seen = list(numbers), set(numbers)
        for number in found:
            found += (inner := [at for at in self.members.get(number, ()) if at not in seen])
            seen.update(inner)
        return [number for number in found if number not in self.members]

    def _add_links(self, tail: int, heads: list[int], link: _Link, first: int) -> None:
        """Links without a style of their own share their attributes, for they may be millions."""
        collector, styles = self.collector, self.link_styles
        shared = styled_edge(link.attributes, self.default_css)
        if link.directed and styles.keys().isdisjoint(range(first, first + len(heads))):
            collector.sources.extend(array("i", [tail]) * len(heads))
            collector.targets.extend(array("i", heads))
            collector.edge_attributes += [shared] * len(heads)
            return
        shared_ways = two_ways(shared)
        for number, head in enumerate(heads, first):
            if number in styles:
                own = styled_edge(link.attributes, self.default_css | styles[number])
                collector.link_way(tail, head, own, "forward" if link.directed else "both")
            else:
                collector.link(tail, head, shared if link.directed else shared_ways[0])
                if not link.directed and tail != head:
                    collector.link(head, tail, shared_ways[1])

    def _chain(self) -> None:
        tails = self._vertices()
        while link := self._link():
            heads = self._vertices()
            self.link_count += len(tails) * len(heads)
            self.edge_count += len(tails) * len(heads) * (1 if link.directed else 2)
            if self.edge_count > self.collector.reading.options.max_edges:
                self.collector.reading.check_edges(self.edge_count, self.scanner.line())
            self.products.append((tails, heads, link))
            tails = heads
        self.scanner.end_statement("a link such as '-->', or the end of the line")

    def _vertices(self) -> list[int]:
        numbers = self._vertex()
        while self.scanner.take(_AND):
            numbers += self._vertex()
        self.mention(numbers)
        return numbers

    def _vertex(self) -> list[int]:
        """Its number, or nothing if the statement only dresses a link that has this id."""
        scanner, attributes = self.scanner, {}
        id = scanner.need(_ID, "a vertex")[1]
        if shape := scanner.take(_SHAPE):
            attributes["label"] = label_text(written := shape[shape.lastindex or 0])
            if (name := _SHAPES[(shape.lastindex or 0) - 1][3]) != "rect" or id in self.boxes:
                self.dress(id, **shape_fields(name))
            if (content := stressed_content(written)) or id in self.boxes:
                self.dress(id, content=content)
        data = scanner.take(_DATA)
        if named := scanner.take(_CLASS):
            self.styles.assign(id, named[1])
        if data := data or scanner.take(_DATA):
            if id in self.link_ids:
                return []
            for key, *spellings in _DATA_ENTRY.findall(data[1]):
                attributes[key] = label_text("".join(spellings))
            if re.search(r"\bimg\s*+:", data[1]):
                self.dress(id, has_image=True)
            if "shape" in attributes:
                self.dress(id, **shape_fields(attributes["shape"]))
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
        mark = _MARKS.get(line[-1], "normal")
        marks = EdgeAppearance(
            head=mark,
            tail=mark if line[-1] in ">xo" and not directed else "none",
            min_length=min(line.count(".") or len(line) - 2, _MAX_LENGTH),
        )
        stated = {key: value for key, value in attributes.items() if value}
        return _Link(with_appearance(stated, marks), directed, "~" not in line)

    def _style_links(self, which: str, css: Css) -> None:
        if which == "default":
            self.default_css = css
            return
        for number in (int(word.strip()[:12]) for word in which.split(",")):
            if number < self.link_count:
                self.link_styles[number] = self.link_styles.get(number, {}) | css
