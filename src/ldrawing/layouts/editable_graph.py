"""The graph of an editable drawing, in which a change costs only the degrees that it touches."""

from collections.abc import Hashable
from itertools import count
from typing import NamedTuple

import numpy as np

from ldrawing.model.graph import NO_GROUP, Attributes, Graph, Indices
from ldrawing.plumbing.errors import InputError, did_you_mean
from ldrawing.readers.reading import shown

_MAX_TO_SUGGEST_FROM = 2000
"""Looking for near matches among more would hold up a stream of edits."""


class _Vertex(NamedTuple):
    attributes: Attributes
    predecessors: set[int]
    edges_to: dict[int, list[int]]
    """The serial numbers of the edges that leave it, by target."""


class EditableGraph:
    """A vertex keeps its number while it lives, and the number is then used again."""

    def __init__(self, graph: Graph) -> None:
        self.groups = graph.groups
        self.numbers = dict(graph.index)
        self.membership = graph.membership.copy()
        self._attributes = graph.attributes
        self._vertices = {
            number: _Vertex(attributes, set(), {})
            for number, attributes in enumerate(graph.vertex_attributes)
        }
        self._spare_numbers: list[int] = []
        self._edges: dict[int, tuple[int, int, Attributes]] = {}
        self._serials = count()
        ends = graph.sources.tolist(), graph.targets.tolist()
        for source, target, attributes in zip(*ends, graph.edge_attributes, strict=True):
            self.link(source, target, attributes)

    def __contains__(self, id: Hashable) -> bool:
        try:
            return id in self.numbers
        except TypeError:
            raise InputError(f"{shown(id)} cannot be an id, as it is not hashable") from None

    @property
    def capacity(self) -> int:
        """More than any vertex's number."""
        return len(self.membership)

    @property
    def listed(self) -> Indices:
        """The vertices' numbers in the order of `frozen`, which is that of their arrival."""
        return np.fromiter(self.numbers.values(), np.int32, len(self.numbers))

    def number(self, id: Hashable) -> int:
        if id not in self:
            few = len(self.numbers) <= _MAX_TO_SUGGEST_FROM
            hint = did_you_mean(str(id)[:200], map(str, self.numbers)) if few else ""
            raise InputError(f"there is no vertex {shown(id)}{hint}")
        return self.numbers[id]

    def group_number(self, id: str | None) -> int:
        if id is None:
            return NO_GROUP
        known = [group.id for group in self.groups]
        if id not in known:
            raise InputError(f"there is no group {shown(id)}{did_you_mean(str(id), known)}")
        return known.index(id)

    def predecessors(self, vertex: int) -> list[int]:
        return list(self._vertices[vertex].predecessors)

    def successors(self, vertex: int) -> list[int]:
        return list(self._vertices[vertex].edges_to)

    def has_edge(self, source: int, target: int) -> bool:
        return target in self._vertices[source].edges_to

    def add(self, id: Hashable, attributes: Attributes, group: int) -> int:
        vertex = self._spare_numbers.pop() if self._spare_numbers else len(self.numbers)
        if vertex == self.capacity:
            self.membership = np.pad(self.membership, (0, vertex // 4 + 16))
        self.numbers[id], self.membership[vertex] = vertex, group
        self._vertices[vertex] = _Vertex(attributes, set(), {})
        return vertex

    def remove(self, id: Hashable) -> None:
        vertex = self.numbers.pop(id)
        for target in self.successors(vertex):
            self.unlink(vertex, target)
        for source in self.predecessors(vertex):
            self.unlink(source, vertex)
        del self._vertices[vertex]
        self._spare_numbers.append(vertex)

    def link(self, source: int, target: int, attributes: Attributes) -> None:
        serial = next(self._serials)
        self._edges[serial] = source, target, attributes
        self._vertices[source].edges_to.setdefault(target, []).append(serial)
        self._vertices[target].predecessors.add(source)

    def unlink(self, source: int, target: int) -> None:
        for serial in self._vertices[source].edges_to.pop(target):
            del self._edges[serial]
        self._vertices[target].predecessors.remove(source)

    def frozen(self) -> Graph:
        listed, edges = self.listed, self._edges.values()
        renumbered = np.empty(self.capacity, dtype=np.int32)
        renumbered[listed] = np.arange(len(listed))
        return Graph(
            list(self.numbers),
            renumbered[[source for source, _, _ in edges]],
            renumbered[[target for _, target, _ in edges]],
            [self._vertices[vertex].attributes for vertex in self.numbers.values()],
            [attributes for _, _, attributes in edges],
            self.membership[listed],
            self.groups,
            self._attributes,
        )
