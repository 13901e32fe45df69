"""Gives DOT's attributes their effect on the graphs of Python's libraries.

The attributes stay the user's data, and an item that has none of DOT's own is left as it is.
"""

import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ldrawing.model.appearance import APPEARANCE
from ldrawing.model.graph import Attributes, Graph
from ldrawing.readers.collector import Collector
from ldrawing.readers.dot import looks
from ldrawing.readers.dot.build import add_edges, add_hints
from ldrawing.readers.dot.meaning import EDGE_LOOKS, LINKS, Meaning, is_record
from ldrawing.readers.dot.parser import DotGraph, Scope, Values
from ldrawing.readers.dot.tokens import Html

_VERTEX_LOOKS = LINKS.union(looks.BOX_KEYS, ("xlabel", "ordering")) - {"color", "sides"}
_EDGE_LOOKS = EDGE_LOOKS | {"fontsize", "xlabel"}
_HTML = re.compile(r"(?is)<(.*<(?:/(?:table|font|[biu])|br\b[^<>]*+)>.*)>")


def build_dressed(
    collector: Collector, edges: Iterable[tuple[Hashable, Hashable, Attributes]], *, directed: bool
) -> Graph:
    """The collector has the graph's attributes and its vertices. As in NetworkX, those attributes
    may hold the graph's own under "graph", and defaults under "node" and "edge"."""
    whole = collector.attributes
    own, node, edge = (_values(whole.get(kind)) for kind in ("graph", "node", "edge"))
    dot = DotGraph(Scope("", attributes=_values(whole) | own), directed, strict=False)
    dot.names = list(map(str, collector.index))
    dot.vertex_values = [_vertex_values(data, node) for data in collector.vertex_attributes]
    meaning = Meaning(dot, as_drawn=False)
    found = meaning.of_graph()
    collector.attributes = {
        key: found[key] for key in ("label", APPEARANCE) if key in found
    } | whole
    if any(dot.vertex_values):
        collector.vertex_attributes = [
            _dressed(meaning, *parts)
            for parts in zip(collector.vertex_attributes, dot.vertex_values, dot.names, strict=True)
        ]
    hidden = []
    for source, target, data in edges:
        tail, head = collector.index[source], collector.index[target]
        if not edge and _EDGE_LOOKS.isdisjoint(data) and data.get("style") != "invis":
            collector.link(tail, head, data, directed=directed)
            continue
        start, values = len(collector.sources), _values(data)
        values.pop("weight", None)  # To Graphviz it is a hint, which no picture shows.
        hidden += add_edges([(tail, head, edge, values)], dot.names, meaning, collector)
        added = collector.edge_attributes[start:]
        collector.edge_attributes[start:] = [{**found, **data} for found in added]
    add_hints(dot, hidden, set(), collector)
    return collector.build()


def _values(data: Any) -> Values:
    """As text, without the quotes that pydot leaves on them."""
    items = data.items() if isinstance(data, Mapping) else ()
    texts = ((key, str(value)) for key, value in items if isinstance(value, str | int | float))
    return {key: text[1:-1] if text[:1] == '"' == text[1:][-1:] else text for key, text in texts}


def _vertex_values(data: Attributes, defaults: Values) -> Values:
    """A label is DOT's only if it is a record or HTML, and a shape only if DOT has it."""
    label = data.get("label")
    html = isinstance(label, str) and label[:1] == "<" and _HTML.fullmatch(label)
    if not (defaults or html) and _VERTEX_LOOKS.isdisjoint(data):
        return {}
    values = defaults | _values(data)
    if not looks.is_shape(values.get("shape", "")):
        values.pop("shape", None)
    if "fillcolor" in values:
        values["style"] = values.get("style", "") + ",filled"
    if html:
        values["label"] = Html(html[1])
    elif not is_record(values):
        values.pop("label", None)
    return values if html or not _VERTEX_LOOKS.isdisjoint(values) else {}


def _dressed(meaning: Meaning, data: Attributes, values: Values, name: str) -> Attributes:
    found = dict(meaning.of_vertex(values, name))
    label = found.pop("label", name)
    found.pop("style", None)
    return {**found, **data} | ({"label": label} if "label" in values else {})
