"""A `GraphBuilder` for untrusted input: it holds the limits and turns nesting into groups."""

from array import array
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any

import numpy as np

from ldrawing.model.appearance import turned, two_ways, with_fields
from ldrawing.model.builder import GraphBuilder
from ldrawing.model.graph import NO_ATTRIBUTES, NO_GROUP, Attributes, Graph, Group
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading, shown


@dataclass(frozen=True)
class GroupId:
    """The id of a group in a format where groups and vertices do not share their names."""

    name: str
    serial: int = 0

    def __str__(self) -> str:
        return self.name


class Collector(GraphBuilder):
    """A vertex that holds others becomes a group, and stays a vertex only if an edge ends at it."""

    def __init__(self, reading: Reading) -> None:
        super().__init__()
        self.reading = reading
        self._declared: set[int] = set()
        self._parents: dict[int, int] = {}
        self._containers: set[int] = set()
        self._undirected = array("i")
        """The edges that undirected lines became."""

    def vertex(self, id: Hashable, attributes: Attributes = NO_ATTRIBUTES) -> int:
        number = super().vertex(id, attributes)
        if number >= self.reading.options.max_vertices:
            self.reading.check_vertices(number + 1)
        return number

    def link(
        self, tail: int, head: int, attributes: Attributes = NO_ATTRIBUTES, *, directed: bool = True
    ) -> None:
        super().link(tail, head, attributes, directed=directed)
        if not directed:
            self._undirected.extend(
                range(len(self.sources) - 1 - (tail != head), len(self.sources))
            )
        if len(self.sources) > self.reading.options.max_edges:
            self.reading.check_edges(len(self.sources))

    def link_way(self, tail: int, head: int, attributes: Attributes, way: str) -> None:
        """A line that runs "forward", "back" or "both" ways, with its marks at the right ends."""
        if way == "back":
            self.link(head, tail, with_fields(turned(attributes), written_back=True))
            return
        there, back = two_ways(attributes) if way == "both" else (attributes, None)
        self.link(tail, head, there)
        if back is not None and tail != head:
            self.link(head, tail, back)

    def declare(self, id: Hashable, attributes: Attributes) -> int:
        """Add a vertex from the file's list of vertices, which should name each one once."""
        number = self.vertex(id, attributes)
        if number in self._declared:
            self.reading.note("vertices listed twice under one id were merged", shown(id))
        self._declared.add(number)
        return number

    def build_declared(self) -> Graph:
        """For formats that list their vertices, and in which "group" means what it says."""
        for id, number in self.index.items():
            if number not in self._declared and number not in self._containers:
                self.reading.note(
                    "added vertices that edges name but the list of vertices lacks", shown(id)
                )
        graph = self.build()
        return graph if graph.groups else grouped_by_attribute(graph)

    def container(self, id: Hashable, attributes: Attributes = NO_ATTRIBUTES) -> int:
        number = self.vertex(id, attributes)
        self._containers.add(number)
        return number

    def nest(self, number: int, parent: Hashable) -> None:
        self._parents[number] = self.container(parent)

    def nest_unless_cyclic(self, number: int, parent: Hashable) -> None:
        """For formats in which merely naming a group within its own contents nests nothing."""
        outer: int | None = self.container(parent)
        for _ in range(self.reading.options.max_nesting + 1):
            if outer is None or outer == number:
                break
            outer = self._parents.get(outer)
        if outer != number:
            self.nest(number, parent)

    def build(self) -> Graph:
        self._mark_undirected()
        graph = super().build()
        if not self._containers:
            return graph
        kept = np.ones(len(graph), dtype=bool)
        kept[list(self._containers)] = False
        kept[graph.sources] = kept[graph.targets] = True
        self._check_nesting(graph)
        numbers = np.flatnonzero(kept).tolist()
        group_of = self._number_groups(self._parents.get(number) for number in numbers)
        membership = [
            group_of.get(number, group_of.get(self._parents.get(number, -1), NO_GROUP))
            for number in numbers
        ]
        attributes = [
            with_fields(of, is_group=True) if number in group_of else of
            for number, of in zip(numbers, compress(graph.vertex_attributes, kept), strict=True)
        ]
        renumbered = (np.cumsum(kept) - 1).astype(np.int32)
        return replace(
            graph,
            ids=list(compress(graph.ids, kept)),
            sources=renumbered[graph.sources],
            targets=renumbered[graph.targets],
            vertex_attributes=attributes,
            membership=np.array(membership, dtype=np.int32),
            groups=self._groups(graph, group_of),
        )

    def _mark_undirected(self) -> None:
        """If all lines are, the graph says so once, and its edges stay bare."""
        edges = self.edge_attributes
        if edges and len(self._undirected) == len(edges):
            self.attributes = with_fields(self.attributes, undirected=True)
            return
        shared = {id(edges[edge]): edges[edge] for edge in self._undirected}
        marked = {key: with_fields(edge, pair="undirected") for key, edge in shared.items()}
        for edge in self._undirected:
            edges[edge] = marked[id(edges[edge])]

    def _check_nesting(self, graph: Graph) -> None:
        depths: dict[int | None, int] = {None: 0}
        for start in sorted(self._containers):
            path: dict[int, None] = {}
            number: int | None = start
            while number is not None and number not in depths:
                if number in path:
                    raise InputError(f"group {shown(graph.ids[number])} lies inside itself")
                path[number] = None
                number = self._parents.get(number)
            depths.update(zip(reversed(path), range(depths[number] + 1, 1 << 62), strict=False))
            self.reading.check_nesting(depths[start])

    def _number_groups(self, occupied: Iterable[int | None]) -> dict[int, int]:
        """A number for each of these containers and their ancestors, parents first."""
        group_of: dict[int, int] = {}
        for number in occupied:
            path = []
            while number is not None and number not in group_of:
                path.append(number)
                number = self._parents.get(number)
            for container in reversed(path):
                group_of[container] = len(group_of)
        return group_of

    def _groups(self, graph: Graph, group_of: dict[int, int]) -> list[Group]:
        groups: dict[str, Group] = {}
        for number in group_of:
            id = str(graph.ids[number])
            while id in groups:
                id += f"#{len(groups)}"
            attributes = dict(graph.vertex_attributes[number])
            attributes.pop("label", None)
            parent = group_of.get(self._parents.get(number, -1), NO_GROUP)
            groups[id] = Group(id, graph.labels[number], parent, attributes)
        return list(groups.values())


def _group_of(attributes: Attributes) -> Any:
    return next((value for key, value in attributes.items() if key.lower() == "group"), None)


def grouped_by_attribute(graph: Graph) -> Graph:
    """With a group for each value of the vertices' "group" attribute."""
    groups, membership = list(graph.groups), graph.membership.copy()
    numbers = {group.id: number for number, group in enumerate(groups)}
    for vertex, attributes in enumerate(graph.vertex_attributes):
        if (value := _group_of(attributes)) is not None:
            membership[vertex] = number = numbers.setdefault(str(value), len(groups))
            if number == len(groups):
                groups.append(Group(str(value), str(value)))
    return replace(graph, groups=groups, membership=membership)
