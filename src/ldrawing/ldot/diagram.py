"""A graph as its file states it, and which of its parts became which parts of the drawn graph.

The drawn graph lacks what is invisible, and its attributes are no longer the file's own words.
"""

from dataclasses import replace
from typing import NamedTuple

from ldrawing.model.graph import Graph
from ldrawing.readers.dot.build import build_graph, edge_statements
from ldrawing.readers.dot.parser import DotGraph, Scope, Values
from ldrawing.readers.reading import Reading

ANONYMOUS = "%3"
"""dot's name for a graph that has none. Sphinx gives a map of this name one of its own."""
_SERIAL = "\0serial"
"""An attribute by which an edge or a cluster is known again after the graph has been built."""


class Node(NamedTuple):
    name: str
    values: Values
    drawn: int | None
    """Its number in the drawn graph."""


class Edge(NamedTuple):
    tail: int
    head: int
    values: Values
    drawn: int | None


class Subgraph(NamedTuple):
    name: str
    values: Values
    drawn: int | None
    """Its group, if it is a cluster that shows."""
    parent: int | None
    nodes: list[int]
    """With those of the subgraphs in it."""


class Diagram(NamedTuple):
    """The lists are in the order of the file."""

    name: str
    values: Values
    directed: bool
    strict: bool
    nodes: list[Node]
    edges: list[Edge]
    subgraphs: list[Subgraph]
    graph: Graph

    @property
    def operator(self) -> str:
        return "->" if self.directed else "--"


def diagram_of(dot: DotGraph, reading: Reading) -> Diagram:
    statements = list(edge_statements(dot))
    stated = [scope.inherited | scope.attributes for scope in dot.subgraphs]
    for serial, scope in enumerate(dot.subgraphs):
        scope.attributes[_SERIAL] = str(serial)
    dot = replace(dot, edges=[])
    for serial, (tail, head, defaults, own) in enumerate(statements):
        dot.edges.append(((tail,), (head,), defaults, own | {_SERIAL: str(serial)}))
    graph = build_graph(dot, reading, as_drawn=True)

    vertices = {name: number for number, name in enumerate(graph.ids)}
    edges = {int(of[_SERIAL]): number for number, of in enumerate(graph.edge_attributes)}
    groups = {int(of.attributes[_SERIAL]): number for number, of in enumerate(graph.groups)}
    serials: dict[Scope | None, int] = {scope: at for at, scope in enumerate(dot.subgraphs)}
    members = _members(dot)
    unmarked = [{key: of[key] for key in of if key != _SERIAL} for of in graph.edge_attributes]
    return Diagram(
        dot.root.name,
        dot.root.attributes,
        dot.directed,
        dot.strict,
        list(map(Node, dot.names, dot.vertex_values, map(vertices.get, dot.names))),
        [
            Edge(tail, head, defaults | own, edges.get(serial))
            for serial, (tail, head, defaults, own) in enumerate(statements)
        ],
        [
            Subgraph(of.name, stated[at], groups.get(at), serials.get(of.parent), members[of])
            for at, of in enumerate(dot.subgraphs)
        ],
        replace(graph, edge_attributes=unmarked),
    )


def _members(dot: DotGraph) -> dict[Scope, list[int]]:
    members = {scope: set[int]() for scope in dot.subgraphs}
    for node, scope in zip(dot.mentions, dot.mention_scopes, strict=True):
        members[scope].add(node)
    for scope in reversed(dot.subgraphs):
        if scope.parent in members:
            members[scope.parent] |= members[scope]
    return {scope: sorted(nodes) for scope, nodes in members.items()}
