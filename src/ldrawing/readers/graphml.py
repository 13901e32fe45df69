"""GraphML, with the labels, colors and groups that yEd keeps in its own elements."""

from typing import Any, NamedTuple

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers import yed
from ldrawing.readers.attributes import (
    edge_attributes,
    graph_attributes,
    typed_value,
    vertex_attributes,
    with_rgb,
)
from ldrawing.readers.collector import Collector
from ldrawing.readers.markup import Element, elements
from ldrawing.readers.reading import Reading, shown

_TAGS = ("key", "graph", "node", "edge", "hyperedge")


class _Key(NamedTuple):
    name: str
    kind: str


def read(text: str, reading: Reading) -> Graph:
    file = _File(reading)
    for element in elements(text, "graphml", _TAGS, reading):
        if element.ancestor("data") is None:
            file.add(element)
    if not file.graphs:
        raise InputError("the GraphML has no <graph>", line=1)
    collector = file.graphs[reading.choose("graph", file.names)]
    return collector.build_declared()


class _File:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.keys: dict[str, _Key] = {}
        self.defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}, "graph": {}}
        self.graphs: list[Collector] = []
        self.names: list[str] = []
        self.collector = Collector(reading)

    def add(self, element: Element) -> None:
        graph = element.ancestor("graph")
        if element.tag == "key":
            self._add_key(element)
        elif element.tag == "graph":
            if graph is None:
                self._finish_graph(element)
        elif graph is None:
            raise element.error(f"<{element.tag}> must lie within a <graph>")
        elif element.tag == "node":
            self._add_node(element)
        elif element.tag == "edge":
            self._add_edge(element, graph)
        else:
            raise element.error("the graph has a hyperedge, which an L-drawing cannot show")

    def _add_key(self, element: Element) -> None:
        id = element.need("id")
        key = self.keys[id] = _Key(element.get("attr.name", id), element.get("attr.type").lower())
        for default in element.children:
            if default.tag == "default" and default.text.strip() and not default.children:
                for domain, values in self.defaults.items():
                    if element.get("for", "all") in (domain, "all"):
                        values[key.name] = typed_value(default.text, key.kind)

    def _values(self, element: Element) -> tuple[dict[str, Any], yed.Graphics]:
        values = dict(self.defaults[element.tag])
        self.reading.copy_attributes(len(values))
        graphics = yed.NO_GRAPHICS
        for data in element.children:
            if data.tag == "locator":
                self.reading.note("did not follow a <locator>", f"line {data.line}")
            elif data.tag == "data" and data.children:
                if (found := yed.graphml_graphics(data)) != yed.NO_GRAPHICS:
                    graphics = found._replace(values=graphics.values | found.values)
            elif data.tag == "data":
                name, kind = self.keys.get(id := data.need("key"), (id, ""))
                if data.text.strip():
                    values[name] = typed_value(data.text, kind)
                else:
                    values.pop(name, None)
        # The label that yEd shows is the one its user edits.
        label = graphics.values.get("label", values.get("label"))
        return with_rgb(graphics.values | values | {"label": label}), graphics

    def _add_node(self, element: Element) -> None:
        id, (values, graphics) = element.need("id"), self._values(element)
        # igraph numbers the vertices anew, and keeps the ids they had as data.
        labels = ("name", "shared name", "title", "id")
        if "labels" in element.attributes:
            values.setdefault("labels", element.get("labels"))
        number = self.collector.declare(
            id, yed.dressed(vertex_attributes(values, labels), graphics)
        )
        if (parent := element.ancestor("node")) is not None:
            self.collector.nest(number, parent.need("id"))

    def _add_edge(self, element: Element, graph: Element) -> None:
        values, graphics = self._values(element)
        if "label" in element.attributes:
            values.setdefault("label", element.get("label"))
        stated = element.get("directed", _edge_default(graph)).strip().lower()
        if stated not in ("true", "1", "directed", "false", "0", "undirected"):
            raise element.error(f"an edge cannot have the direction {shown(stated)}")
        directed = stated in ("true", "1", "directed")
        ends = element.need("source"), element.need("target")
        attributes, place = edge_attributes(values), f"line {element.line}"
        yed.add_edge(self.collector, ends, attributes, graphics, place, directed=directed)

    def _finish_graph(self, element: Element) -> None:
        self.collector.attributes = graph_attributes(self._values(element)[0])
        self.graphs.append(self.collector)
        self.names.append(element.get("id"))
        self.collector = Collector(self.reading)


def _edge_default(graph: Element | None) -> str:
    while graph is not None and "edgedefault" not in graph.attributes:
        graph = graph.ancestor("graph")
    return "directed" if graph is None else graph.get("edgedefault")
