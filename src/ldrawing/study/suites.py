"""The paper's two suites of random, weakly connected, directed graphs."""

from typing import NamedTuple

import numpy as np

from ldrawing.algorithms.components import weak_components
from ldrawing.model.graph import Graph, numbered_graph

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


def sparse_graph(vertices: int, arcs: int, number: int, seed: int) -> Graph:
    """A uniform random tree with random directions, and further arcs that are uniform too.

    With so few arcs, G(n, m) is almost never connected.
    """
    generator = np.random.default_rng([seed, vertices, arcs, number, 0])
    # The first visits of a random walk make a uniform spanning tree (Aldous and Broder).
    here, reached, chosen = 0, {0}, set[tuple[int, int]]()
    while len(reached) < vertices:
        there = int(generator.integers(vertices))
        if there not in reached:
            reached.add(there)
            chosen.add((here, there) if generator.integers(2) else (there, here))
        here = there
    while len(chosen) < arcs:
        source, target = generator.choice(vertices, 2, replace=False).tolist()
        chosen.add((source, target))
    return numbered_graph(vertices, *np.array(sorted(chosen), dtype=np.int32).T.copy())
