"""GML: nested lists of keys and values, as yEd, igraph, NetworkX and Cytoscape write them."""

import re
from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers import yed
from ldrawing.readers.attributes import (
    edge_attributes,
    graph_attributes,
    json_value,
    number_in,
    vertex_attributes,
    without_entities,
)
from ldrawing.readers.collector import Collector
from ldrawing.readers.reading import Reading, error_at, shown

_GAP = r"\s*+(?:#.*+\s*+)*+"
_KEY = r'[^\s\[\]"#\d+-][^\s\[\]"]*+'
_ENTRY = rf'{_GAP}(?:(\])|({_KEY}){_GAP}(?:(\[)|"(%s)"|([^\s\[\]"]++)))'
_BY_THE_BOOK = re.compile(_ENTRY % r'[^"]*+')
_WITH_ESCAPES = re.compile(_ENTRY % r'(?:[^"\\]++|\\[\s\S])*+')
_IDS = ("id", "source", "target", "gid", "label")
_NO_NUMBER = re.compile(r"(?i)[-+]?(?:nan|inf)")


class _List(dict[str, Any]):
    """A key that repeats has a Python list of its values."""

    __slots__ = ("offset",)
    offset: int

    def add(self, key: str, value: Any) -> None:
        if key not in self:
            self[key] = value
        elif type(self[key]) is list:
            self[key].append(value)
        else:
            self[key] = [self[key], value]

    def take_lists(self, key: str) -> list["_List"]:
        found = self.pop(key, [])
        return [x for x in (found if type(found) is list else [found]) if isinstance(x, _List)]


def read(text: str, reading: Reading) -> Graph:
    # GML has no escapes, so "C:\" is a string; yet some tools write \" within one.
    has_escapes = re.search(r'\\"[^\s\]]', text)
    top = _parse(text, _WITH_ESCAPES if has_escapes else _BY_THE_BOOK, reading)
    if not (graphs := top.take_lists("graph")):
        raise error_at(text, len(text), "expected 'graph [', found the end of the file")
    names = [str(graph.get("label", graph.get("name", ""))) for graph in graphs]
    return _build(graphs[reading.choose("graph", names)], text, reading)


def _parse(text: str, entry: re.Pattern[str], reading: Reading) -> _List:
    stack, offset = [_List()], 0
    while match := entry.match(text, offset):
        closing, key, opening, quoted, bare = match.groups()
        if closing:
            if len(stack) == 1:
                break
            stack.pop()
        elif opening:
            stack[-1].add(key.lower() if len(stack) < 3 else key, inner := _List())
            inner.offset = match.start(2)
            stack.append(inner)
            if len(stack) - 1 > reading.options.max_nesting:
                reading.check_nesting(len(stack), text.count("\n", 0, inner.offset) + 1)
        elif quoted is not None:
            stack[-1].add(key, without_entities(quoted.replace('\\"', '"')))
        else:
            stack[-1].add(key, bare if key in _IDS else _bare_value(bare))
        offset = match.end()
    _check_end(text, offset, len(stack) > 1)
    return stack[0]


def _bare_value(text: str) -> Any:
    number = number_in(text)
    return number if number is not None or _NO_NUMBER.fullmatch(text) else text


def _check_end(text: str, offset: int, is_open: bool) -> None:
    match = re.compile(rf"{_GAP}(?:({_KEY}){_GAP})?(\S{{0,50}})").match(text, offset)
    if match and (is_open or match[1] or match[2]):
        expected = f"a value for {shown(match[1])}" if match[1] else "a key" + " or ']'" * is_open
        found = shown(match[2]) if match[2] else "the end of the file"
        if match[1] and match[2].startswith('"'):
            found = "a quote that is never closed"
        raise error_at(text, match.start(2), f"expected {expected}, found {found}")


def _build(graph: _List, text: str, reading: Reading) -> Graph:
    def id_in(entry: _List, key: str) -> str:
        if not isinstance(id := entry.pop(key, None), str):
            raise error_at(text, entry.offset, f"this list needs exactly one {key}")
        return id

    collector = Collector(reading)
    nodes, edges = graph.take_lists("node"), graph.take_lists("edge")
    if "directed" not in graph and any("directed" not in edge for edge in edges):
        reading.note("the graph does not say 'directed 1', which in GML means undirected")
    directed = graph.pop("directed", 0)
    collector.attributes = graph_attributes(json_value(graph))
    for node in nodes:
        id, parent = id_in(node, "id"), node.pop("gid", None)
        values, graphics = _values(node)
        number = collector.declare(id, yed.dressed(vertex_attributes(values), graphics))
        if isinstance(parent, str) and parent != "-1":
            collector.nest(number, parent)
    for edge in edges:
        ends = id_in(edge, "source"), id_in(edge, "target")
        is_directed = str(edge.pop("directed", directed)).lower() in ("1", "true")
        values, graphics = _values(edge)
        place = " -> ".join(map(shown, ends)) if graphics.arrows else ""
        attributes = edge_attributes(values)
        yed.add_edge(collector, ends, attributes, graphics, place, directed=is_directed)
    return collector.build_declared()


def _values(entry: _List) -> tuple[dict[str, Any], yed.Graphics]:
    shown_label = next(iter(entry.take_lists("LabelGraphics")), _List())
    values: dict[str, Any] = json_value(entry)
    if isinstance(label := values.get("label") or shown_label.get("text"), str):
        values["label"] = yed.label_text(label) if label.startswith("<html") else label
    graphics = yed.gml_graphics(values.get("graphics"), shown_label)
    for key, value in graphics.values.items():
        values.setdefault(key, value)
    return values, graphics
