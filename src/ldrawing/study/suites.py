"""The paper's two suites of random, weakly connected, directed graphs."""

from typing import NamedTuple

import numpy as np

from ldrawing.algorithms.components import weak_components
from ldrawing.graph import Graph, numbered_graph

SMALL_SIZES = (5, 10, 15)
LARGE_SIZES = (100, 200, 300, 400, 500)
DENSITIES = (10, 20, 30, 70)


class Cell(NamedTuple):
    vertices: int
    density: int
    """In percent of the n(n - 1) possible arcs."""

    @property
    def arcs(self) -> int:
        return self.vertices * (self.vertices - 1) * self.density // 100

    @property
    def most_ink(self) -> int:
        """The whole grid, which a complete graph fills (the paper's Lemma 2)."""
        return 2 * self.vertices * (self.vertices - 1)

    @property
    def can_be_connected(self) -> bool:
        return self.arcs >= self.vertices - 1


def random_graph(cell: Cell, number: int, seed: int) -> Graph:
    """Uniform among the connected graphs of the cell: G(n, m), drawn anew until connected."""
    if not cell.can_be_connected:
        raise ValueError(f"{cell.arcs} arcs cannot connect {cell.vertices} vertices")
    n, generator = cell.vertices, np.random.default_rng([seed, *cell, number])
    possible = np.argwhere(~np.eye(n, dtype=bool)).astype(np.int32)
    while True:
        sources, targets = generator.choice(possible, cell.arcs, replace=False).T.copy()
        if not weak_components(n, sources, targets).any():
            return numbered_graph(n, sources, targets)
