"""Graphviz's JSON output, which numbers its subgraphs and vertices in one list."""

from collections.abc import Mapping
from typing import Any

from ldrawing.errors import InputError
from ldrawing.graph import Graph
from ldrawing.readers.collector import Collector, GroupId
from ldrawing.readers.dot import meaning
from ldrawing.readers.dot.parser import DotGraph, Scope, Values
from ldrawing.readers.reading import Reading


def read(data: Mapping[Any, Any], reading: Reading) -> Graph:
    try:
        return _read(data, reading)
    except (LookupError, TypeError, AttributeError):
        raise InputError("this is not JSON as Graphviz writes it") from None


def _values(record: Mapping[str, Any]) -> Values:
    return {key: value for key, value in record.items() if isinstance(value, str) and key != "name"}


def _read(data: Mapping[Any, Any], reading: Reading) -> Graph:
    dot = DotGraph(Scope(str(data["name"])), bool(data["directed"]), strict=False)
    objects, count = data.get("objects", []), data["_subgraph_cnt"]
    names = [str(record["name"]) for record in objects]
    collector = Collector(reading)
    collector.attributes = meaning.of_graph(_values(data), dot.root.name)
    for name, record in zip(names[count:], objects[count:], strict=True):
        collector.vertex(name, meaning.of_vertex(_values(record), name, dot.root.name))
    for record in data.get("edges", []):
        tail, head = names[record["tail"]], names[record["head"]]
        attributes = meaning.of_edge(_values(record), tail, head, dot)
        collector.edge(tail, head, attributes, directed=dot.directed)
    around: dict[int, GroupId | None] = {}
    for at, record in enumerate(objects[:count]):  # Outer subgraphs come first.
        scope, cluster = Scope(names[at], attributes=_values(record)), around.get(at)
        if meaning.is_cluster(scope):
            outer, cluster = cluster, GroupId(scope.name, at)
            number = collector.container(cluster, meaning.of_cluster(scope))
            if outer is not None:
                collector.nest(number, outer)
            for member in record.get("nodes", []):
                collector.nest(collector.index[names[member]], cluster)
        around |= dict.fromkeys(record.get("subgraphs", []), cluster)
    return collector.build()
