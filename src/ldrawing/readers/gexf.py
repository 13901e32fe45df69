"""Gephi's GEXF, in any version. A dynamic graph is read as all that ever exists in it."""

from typing import Any

from ldrawing.model.appearance import APPEARANCE
from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import (
    edge_attributes,
    graph_attributes,
    line_style,
    number_in,
    typed_value,
    vertex_attributes,
)
from ldrawing.readers.collector import Collector
from ldrawing.readers.colors import from_fractions, web_color
from ldrawing.readers.markup import Element, elements
from ldrawing.readers.reading import Reading, shown

_TAGS = ("meta", "graph", "attribute", "node", "edge")
_SHAPES = {
    "disc": {"shape": "ellipse"},
    "square": {"shape": "box"},
    "diamond": {"shape": "diamond"},
    "triangle": {"shape": "trapezoid", "shape_name": "triangle"},
}
_STRUCTURE = ("id", "pid", "source", "target", "type")


def read(text: str, reading: Reading) -> Graph:
    file = _File(reading)
    graphs = 0
    for element in elements(text, "gexf", _TAGS, reading):
        if element.tag == "node":
            file.add_node(element)
        elif element.tag == "edge":
            file.add_edge(element)
        elif element.tag == "attribute":
            file.add_attribute(element)
        elif element.tag == "meta":
            stated = {child.tag: child.text.strip() for child in element.children}
            file.collector.attributes = graph_attributes({k: v for k, v in stated.items() if v})
        elif (graphs := graphs + 1) > 1:
            raise element.error("GEXF has one <graph>, and this is a second")
        elif element.get("mode") == "dynamic":
            reading.note("the graph changes over time; all its vertices and edges were read")
    if not graphs:
        raise InputError("the GEXF has no <graph>", line=1)
    return file.collector.build_declared()


class _File:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.collector = Collector(reading)
        self.declared: dict[tuple[str, str], tuple[str, str]] = {}
        """The title and type of each attribute, by its class and id."""
        self.defaults: dict[str, dict[str, Any]] = {}

    def add_attribute(self, element: Element) -> None:
        domain = element.parent.get("class", "node") if element.parent else "node"
        id, kind = element.need("id"), element.get("type").lower()
        self.declared[domain, id] = (title := element.get("title", id)), kind
        for child in element.children:
            if child.tag == "default":
                self.defaults.setdefault(domain, {})[title] = typed_value(child.text, kind)

    def add_node(self, element: Element) -> None:
        id = element.need("id")
        number = self.collector.declare(id, vertex_attributes(self._values(element)))
        parents = [inner.need("for") for inner in element.descendants() if inner.tag == "parent"]
        if (outer := element.ancestor("node")) is not None:
            parents.insert(0, outer.need("id"))
        if element.get("pid"):
            parents.insert(0, element.get("pid"))
        if len(set(parents)) > 1:
            self.reading.note("vertices with several parents were put in the first", shown(id))
        if parents:
            self.collector.nest(number, parents[0])

    def add_edge(self, element: Element) -> None:
        graph = element.ancestor("graph")
        if graph is None:
            raise element.error("<edge> must lie within a <graph>")
        if not (kind := element.get("type") or graph.get("defaultedgetype")):
            self.reading.note("the graph has no defaultedgetype, which in GEXF means undirected")
        ends = element.need("source"), element.need("target")
        directed = kind.lower() in ("directed", "dir")
        self.collector.edge(*ends, edge_attributes(self._values(element)), directed=directed)

    def _values(self, element: Element) -> dict[str, Any]:
        values = dict(self.defaults.get(element.tag, ()))
        self.reading.copy_attributes(len(values))
        for inner in element.descendants():
            if inner.tag == "attvalue":
                id = inner.get("for") or inner.need("id")
                title, kind = self.declared.get((element.tag, id), (id, ""))
                values[title] = typed_value(inner.get("value"), kind)
            else:
                values |= _looks(inner)
        return values | {k: v for k, v in element.attributes.items() if k not in _STRUCTURE}


def _looks(element: Element) -> dict[str, Any]:
    """The elements of GEXF's viz module."""
    if element.tag == "color":
        channels = [(number_in(element.get(name)) or 0) / 255 for name in "rgb"]
        return {"color": web_color(element.get("hex")) or from_fractions(*channels)}
    if element.tag == "position":
        return {axis: number_in(element.get(axis)) for axis in "xyz"}
    if element.tag == "size":
        return {"size": number_in(element.get("value"))}
    if element.tag == "thickness":
        width = number_in(element.get("value"))
        return {"thickness": width} | (
            {APPEARANCE: {"width": width}} if width not in (None, 1) else {}
        )
    if element.tag == "shape":
        if style := line_style(name := element.get("value")):
            return {"style": style}
        return {"shape": name} | ({APPEARANCE: _SHAPES[name]} if name in _SHAPES else {})
    return {}
