"""Collects vertices, edges and groups one by one into a `Graph`."""

from array import array
from collections.abc import Hashable
from typing import Any

import numpy as np

from ldrawing.model.graph import NO_ATTRIBUTES, NO_GROUP, Attributes, Graph, Group


class GraphBuilder:
    """Vertices are numbered in order of first mention."""

    def __init__(self) -> None:
        self.index: dict[Hashable, int] = {}
        self.vertex_attributes: list[Attributes] = []
        self.edge_attributes: list[Attributes] = []
        self.sources = array("i")
        self.targets = array("i")
        self.membership = array("i")
        self.groups: list[Group] = []
        self.attributes: dict[str, Any] = {}

    def vertex(self, id: Hashable, attributes: Attributes = NO_ATTRIBUTES) -> int:
        """The vertex's number. A new vertex is added; a known one has its attributes updated."""
        number = self.index.setdefault(id, len(self.index))
        if number == len(self.membership):
            self.vertex_attributes.append(attributes)
            self.membership.append(NO_GROUP)
        elif attributes:
            self.vertex_attributes[number] = {**self.vertex_attributes[number], **attributes}
        return number

    def edge(
        self,
        source: Hashable,
        target: Hashable,
        attributes: Attributes = NO_ATTRIBUTES,
        *,
        directed: bool = True,
    ) -> None:
        """Add an edge by the ids of its ends. An undirected one is listed in both directions."""
        self.link(self.vertex(source), self.vertex(target), attributes, directed=directed)

    def link(
        self, tail: int, head: int, attributes: Attributes = NO_ATTRIBUTES, *, directed: bool = True
    ) -> None:
        """Add an edge by the numbers of its ends."""
        self.sources.append(tail)
        self.targets.append(head)
        self.edge_attributes.append(attributes)
        if not directed and tail != head:
            self.sources.append(head)
            self.targets.append(tail)
            self.edge_attributes.append(attributes)

    def group(self, group: Group) -> int:
        self.groups.append(group)
        return len(self.groups) - 1

    def build(self) -> Graph:
        return Graph(
            list(self.index),
            np.array(self.sources, dtype=np.int32),
            np.array(self.targets, dtype=np.int32),
            list(self.vertex_attributes),
            list(self.edge_attributes),
            np.array(self.membership, dtype=np.int32),
            tuple(self.groups),
            dict(self.attributes),
        )
