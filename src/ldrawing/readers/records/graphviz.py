"""Graphviz's JSON output, which numbers its subgraphs and vertices in one list."""

from collections.abc import Mapping
from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.dot.build import build_graph
from ldrawing.readers.dot.parser import DotGraph, Scope, Values
from ldrawing.readers.reading import Reading


def read(data: Mapping[Any, Any], reading: Reading) -> Graph:
    try:
        dot = _statements(data)
    except (LookupError, TypeError, AttributeError):
        raise InputError("this is not JSON as Graphviz writes it") from None
    return build_graph(dot, reading, as_drawn=False)


def _values(record: Mapping[str, Any]) -> Values:
    return {key: value for key, value in record.items() if isinstance(value, str) and key != "name"}


def _statements(data: Mapping[Any, Any]) -> DotGraph:
    root = Scope(str(data["name"]), attributes=_values(data))
    dot = DotGraph(root, bool(data["directed"]), strict=False)
    objects, count = data.get("objects", []), data["_subgraph_cnt"]
    by_name: dict[str, int] = {}
    numbers = {}
    for at, record in enumerate(objects[count:], count):
        numbers[at] = by_name.setdefault(name := str(record["name"]), len(by_name))
        if numbers[at] == len(dot.names):
            dot.names.append(name)
            dot.vertex_values.append(_values(record))
    for record in data.get("edges", []):
        ends = (numbers[record["tail"]],), (numbers[record["head"]],)
        dot.edges.append((*ends, {}, _values(record)))
    around: dict[int, Scope] = {}
    for at, record in enumerate(objects[:count]):  # Outer subgraphs come first.
        scope = Scope(str(record["name"]), around.get(at, root), _values(record))
        dot.subgraphs.append(scope)
        for member in record.get("nodes", []):
            dot.mentions.append(numbers[member])
            dot.mention_scopes.append(scope)
        around |= dict.fromkeys(record.get("subgraphs", []), scope)
    return dot
