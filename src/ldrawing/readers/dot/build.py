"""Makes a graph of DOT's statements: edges are expanded and merged, and clusters become groups."""

from collections.abc import Iterable, Iterator

from ldrawing.model.appearance import turned, two_ways, with_fields
from ldrawing.model.graph import NO_ATTRIBUTES, Graph
from ldrawing.readers.collector import Collector, GroupId
from ldrawing.readers.dot.looks import is_invisible, is_loose, least_length
from ldrawing.readers.dot.meaning import Meaning, is_cluster, names_its_ends
from ldrawing.readers.dot.parser import DotGraph, Ported, Scope, Values
from ldrawing.readers.dot.ranks import HiddenEdge, contracted, vertex_hints
from ldrawing.readers.reading import Reading, shown

_DRAWN_BACK = "edges with dir=back still run from tail to head; --reverse turns all edges"
Statement = tuple[int, int, Values, Values]
"""An edge's tail and head, the defaults in force, and its own attributes."""


def build_graph(dot: DotGraph, reading: Reading, *, as_drawn: bool) -> Graph:
    """As drawn, a visible edge is one edge from its tail to its head, also in an undirected
    graph, and has the end marks that dot would draw."""
    meaning, collector = Meaning(dot, as_drawn=as_drawn), Collector(reading)
    collector.attributes = meaning.of_graph()
    reading.copy_attributes(sum(map(len, dot.vertex_values)))
    for name, values in zip(dot.names, dot.vertex_values, strict=True):
        collector.vertex(name, meaning.of_vertex(values, name))
    hidden = add_edges(edge_statements(dot), dot.names, meaning, collector)
    add_hints(dot, hidden, _drop_invisible_vertices(dot, collector), collector)
    _add_clusters(dot, meaning, collector)
    return collector.build()


def _drop_invisible_vertices(dot: DotGraph, collector: Collector) -> set[int]:
    """One that a visible edge touches is needed as that edge's end."""
    hidden = {at for at, values in enumerate(dot.vertex_values) if values and is_invisible(values)}
    dropped = hidden and hidden.difference(collector.sources, collector.targets)
    for number in sorted(dropped):
        collector.container(dot.names[number])  # An empty container is left out of the graph.
        collector.reading.note("left out invisible vertices", shown(dot.names[number]))
    return dropped


def add_hints(
    dot: DotGraph, hidden: list[HiddenEdge], dropped: set[int], collector: Collector
) -> None:
    hints, vertices = vertex_hints(dot), collector.vertex_attributes
    for number, fields in hints.items():
        vertices[number] = with_fields(vertices[number], **fields)
    if edges := contracted(hidden, dropped, hints):
        named = [[dot.names[tail], dot.names[head], length] for tail, head, length in edges]
        collector.attributes = with_fields(collector.attributes, hidden_edges=named)


def add_edges(
    edges: Iterable[Statement], names: list[str], meaning: Meaning, collector: Collector
) -> list[HiddenEdge]:
    """Returns the invisible ones that constrain the layout."""
    link, reading = collector.link, collector.reading
    hidden: list[HiddenEdge] = []
    last: tuple[Values | None, Values | None] = None, None
    there = back = NO_ATTRIBUTES
    way, drawn_back, is_particular = "forward", False, False
    for tail, head, defaults, own in edges:
        # Neighbouring edges mostly have the very same values, and can share the result.
        if defaults is not last[0] or own is not last[1] or is_particular:
            last, values = (defaults, own), defaults | own
            reading.copy_attributes(len(values))
            there, way, drawn_back = meaning.of_edge(values, names[tail], names[head])
            is_particular = names_its_ends(values)
            if way == "both":
                there, back = two_ways(there)
            elif way == "back":
                back = with_fields(turned(there), written_back=True)
        if way in ("forward", "undirected") and not drawn_back:
            link(tail, head, there, directed=way == "forward")
            continue
        if way == "invisible" and not is_loose(values):
            hidden.append((tail, head, least_length(values)))
        if way == "invisible" or drawn_back:
            note = _DRAWN_BACK if drawn_back else "left out invisible edges"
            reading.note(note, f"{shown(names[tail])} -> {shown(names[head])}")
        if way in ("forward", "both"):
            link(tail, head, there)
        if way == "back" or (way == "both" and tail != head):
            link(head, tail, back)
    return hidden


def edge_statements(dot: DotGraph) -> Iterator[Statement]:
    return _merged(dot) if dot.strict or dot.has_keys else _expanded(dot)


def _expanded(dot: DotGraph) -> Iterator[Statement]:
    for tails, heads, defaults, own in dot.edges:
        if isinstance(tails, Ported):
            own = {"tailport": tails.port} | own
        if isinstance(heads, Ported):
            own = {"headport": heads.port} | own
        for tail in tails:
            for head in heads:
                yield tail, head, defaults, own


def _merged(dot: DotGraph) -> Iterator[Statement]:
    """In a strict graph, or under the same key, naming an edge again only adds attributes."""
    edges: dict[object, Statement] = {}
    for serial, (tail, head, defaults, own) in enumerate(_expanded(dot)):
        ends = (tail, head) if dot.directed or tail < head else (head, tail)
        identity = ends if dot.strict else (ends, own.get("key", serial))
        if first := edges.get(identity):
            edges[identity] = (*first[:3], first[3] | own)
        else:
            edges[identity] = tail, head, defaults, own
    return iter(edges.values())


def _add_clusters(dot: DotGraph, meaning: Meaning, collector: Collector) -> None:
    """A vertex belongs to the first cluster that names it, or to one nested in that."""
    paths: dict[Scope | None, tuple[GroupId, ...]] = {dot.root: ()}
    for serial, scope in enumerate(dot.subgraphs):
        paths[scope] = path = paths[scope.parent]
        if is_cluster(scope):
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
