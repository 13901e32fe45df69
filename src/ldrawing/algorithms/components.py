"""Weak and strong components, as arrays that give each vertex its component's number."""

import numpy as np

from ldrawing.algorithms._walks import depth_first
from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import Indices


def weak_components(vertex_count: int, sources: Indices, targets: Indices) -> Indices:
    """Numbered from 0 in the order of their first vertices."""
    both_ways = Adjacency.of(
        vertex_count, np.concatenate([sources, targets]), np.concatenate([targets, sources])
    )
    return depth_first(both_ways, np.arange(vertex_count, dtype=np.int32))[1]


def strong_components(vertex_count: int, sources: Indices, targets: Indices) -> Indices:
    """Numbered from 0 so that an arc between two of them runs to the higher number (Kosaraju)."""
    order = depth_first_order(Adjacency.of(vertex_count, sources, targets))
    return depth_first(Adjacency.of(vertex_count, targets, sources), order)[1]


def depth_first_order(successors: Adjacency) -> Indices:
    """The reverse postorder: topological if there is no cycle."""
    vertices = np.arange(len(successors.starts) - 1, dtype=np.int32)
    return depth_first(successors, vertices)[0][::-1].copy()


def cyclic_components(components: Indices) -> list[Indices]:
    """The vertices of each component that has more than one, the largest component first."""
    sizes = np.bincount(components)
    vertices = np.flatnonzero(sizes[components] > 1).astype(np.int32)
    vertices = vertices[np.argsort(components[vertices], kind="stable")]
    runs = np.split(vertices, np.cumsum(sizes[sizes > 1]))[:-1]
    return sorted(runs, key=lambda run: (-len(run), run[0]))
