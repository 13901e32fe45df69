"""The strong components that hold cycles, and a shortest cycle through a given edge."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ldrawing.algorithms._walks import distances
from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import Indices
from ldrawing.algorithms.components import cyclic_components, strong_components


class Component(NamedTuple):
    vertices: Indices
    edges: Indices
    """Those among its vertices, but no loops."""


class Cycles:
    """Edges are numbered by their places in `sources` and `targets`."""

    def __init__(self, vertex_count: int, sources: Indices, targets: Indices) -> None:
        self.sources, self.targets = sources, targets
        self.numbers = numbers = strong_components(vertex_count, sources, targets)
        """Of each vertex's strong component."""
        self.has_vertex = np.bincount(numbers)[numbers] > 1
        self.has_edge = (numbers[sources] == numbers[targets]) & (sources != targets)

    def components(self) -> Iterator[Component]:
        """The largest first."""
        edges = np.flatnonzero(self.has_edge).astype(np.int32)
        owners = self.numbers[self.sources[edges]]
        filed = Adjacency.of(len(self.numbers), owners, self.targets[edges])
        for vertices in cyclic_components(self.numbers):
            start, end = filed.starts[self.numbers[vertices[0]] :][:2]
            yield Component(vertices, edges[filed.arcs[start:end]])

    def shortest(self, component: Component, through: int) -> list[int]:
        """The edges of a cycle, from `through` on.

        It works in the component's own numbering, so that many small components take little time.
        """
        vertices, edges = component
        tails, heads, (source, target) = (
            np.searchsorted(vertices, ends).astype(np.int32)
            for ends in (
                self.sources[edges],
                self.targets[edges],
                np.array([self.sources[through], self.targets[through]]),
            )
        )
        way_back = distances(
            Adjacency.of(len(vertices), heads, tails), np.array([source], np.int32)
        )
        closer = np.flatnonzero(way_back[heads] < way_back[tails])
        leaving = dict(zip(tails[closer].tolist(), closer.tolist(), strict=True))
        cycle = [through]
        while target != source:
            cycle.append(int(edges[leaving[target]]))
            target = heads[leaving[target]]
        return cycle
