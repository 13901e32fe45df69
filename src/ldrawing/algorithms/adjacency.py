"""Arcs filed by vertex, the form in which the kernels walk a graph."""

from typing import NamedTuple, Self

import numpy as np

from ldrawing.algorithms._walks import file_by_owner
from ldrawing.algorithms.arrays import Indices


class Adjacency(NamedTuple):
    """Vertex v owns the entries from `starts[v]` up to `starts[v + 1]`."""

    starts: Indices
    neighbors: Indices
    arcs: Indices
    """Each entry's place in the arrays that `of` was given."""

    @classmethod
    def of(cls, vertex_count: int, owners: Indices, others: Indices) -> Self:
        """Sources as `owners` list each vertex's successors; targets, its predecessors."""
        if len(owners) != len(others):
            raise ValueError("each arc needs two ends")
        for ends in (owners, others):
            if len(ends) and not 0 <= ends.min() <= ends.max() < vertex_count:
                raise ValueError("the end of an arc is not a vertex")
        starts, arcs = file_by_owner(vertex_count, np.ascontiguousarray(owners, np.int32))
        return cls(starts, np.asarray(others, np.int32).take(arcs), arcs)
