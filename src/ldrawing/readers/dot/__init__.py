"""Graphviz's DOT language: tokens, then statements, then what their attributes mean."""

from collections.abc import Iterator

from ldrawing.graph import Attributes, Graph
from ldrawing.readers.collector import Collector, GroupId
from ldrawing.readers.dot import meaning
from ldrawing.readers.dot.parser import DotGraph, Ported, Scope, Values, parse
from ldrawing.readers.reading import Reading, shown


def read(text: str, reading: Reading) -> Graph:
    graphs = parse(text, reading)
    dot = graphs[reading.choose("graph", [graph.root.name for graph in graphs])]
    collector = Collector(reading)
    collector.attributes = meaning.of_graph(dot.root.attributes, dot.root.name)
    reading.copy_attributes(sum(map(len, dot.vertex_values)))
    for name, values in zip(dot.names, dot.vertex_values, strict=True):
        collector.vertex(name, meaning.of_vertex(values, name, dot.root.name))
    _add_edges(dot, collector)
    _add_clusters(dot, collector)
    return collector.build()


def _add_edges(dot: DotGraph, collector: Collector) -> None:
    names, directed, link = dot.names, dot.directed, collector.link
    edges = _merged(dot) if dot.strict or dot.has_keys else _expanded(dot)
    last: tuple[Values | None, Values | None] = None, None
    attributes: Attributes = {}
    names_its_ends = is_backward = False
    for tail, head, defaults, own in edges:
        # Neighbouring edges mostly have the very same values, and can share the result.
        if defaults is not last[0] or own is not last[1] or names_its_ends:
            last, values = (defaults, own), defaults | own
            collector.reading.copy_attributes(len(values))
            attributes = meaning.of_edge(values, names[tail], names[head], dot)
            names_its_ends = meaning.names_its_ends(values)
            is_backward = directed and values.get("dir") == "back"
        if is_backward:
            example = f"{shown(names[tail])} -> {shown(names[head])}"
            collector.reading.note("dir=back was not applied; --reverse turns all edges", example)
        link(tail, head, attributes, directed=directed)


def _expanded(dot: DotGraph) -> Iterator[tuple[int, int, Values, Values]]:
    for tails, heads, defaults, own in dot.edges:
        if isinstance(tails, Ported):
            own = {"tailport": tails.port} | own
        if isinstance(heads, Ported):
            own = {"headport": heads.port} | own
        for tail in tails:
            for head in heads:
                yield tail, head, defaults, own


def _merged(dot: DotGraph) -> Iterator[tuple[int, int, Values, Values]]:
    """In a strict graph, or under the same key, naming an edge again only adds attributes."""
    edges: dict[object, tuple[int, int, Values, Values]] = {}
    for serial, (tail, head, defaults, own) in enumerate(_expanded(dot)):
        ends = (tail, head) if dot.directed or tail < head else (head, tail)
        identity = ends if dot.strict else (ends, own.get("key", serial))
        if first := edges.get(identity):
            edges[identity] = (*first[:3], first[3] | own)
        else:
            edges[identity] = tail, head, defaults, own
    return iter(edges.values())


def _add_clusters(dot: DotGraph, collector: Collector) -> None:
    """A vertex belongs to the first cluster that names it, or to one nested in that."""
    paths: dict[Scope | None, tuple[GroupId, ...]] = {dot.root: ()}
    for serial, scope in enumerate(dot.subgraphs):
        paths[scope] = path = paths[scope.parent]
        if meaning.is_cluster(scope):
            id = GroupId(scope.name, serial)
            number = collector.container(id, meaning.of_cluster(scope))
            if path:
                collector.nest(number, path[-1])
            paths[scope] = (*path, id)
    homes: dict[int, tuple[GroupId, ...]] = {}
    for number, scope in zip(dot.mentions, dot.mention_scopes, strict=True):
        path, home = paths[scope], homes.get(number, ())
        if len(path) > len(home) and (not home or path[len(home) - 1] is home[-1]):
            homes[number] = path
    for number, path in homes.items():
        collector.nest(number, path[-1])
