"""An ordering problem at one scale of the multilevel search."""

from typing import NamedTuple

import numpy as np

from ldrawing.algorithms.arrays import starts_of
from ldrawing.model.graph import Indices
from ldrawing.ordering import _contract
from ldrawing.ordering.problem import Problem

Lists = tuple[Indices, Indices]
"""`(starts, items)`: list i is `items[starts[i]:starts[i + 1]]`."""


class Level(NamedTuple):
    """Vertices have widths and nets have weights; a span runs from centre to centre.

    Vertices are numbered in their current order, which obeys the constraints, and every list is
    ascending. Only `_contract` makes these arrays, from a checked `Problem`, so the kernels can
    trust them.
    """

    widths: Indices
    weights: Indices
    members: Lists
    """By net. No net has fewer than two, and no two nets have the same."""
    nets: Lists
    """By vertex."""
    membership: Indices
    """Each vertex's innermost group among those that hold more than this vertex."""
    parents: Indices
    earlier: Lists
    later: Lists
    """By vertex, those that must stand before it and after it; it may be listed itself."""

    @property
    def size(self) -> int:
        return len(self.widths)

    @property
    def bulk(self) -> int:
        """What a sweep costs, roughly: a vertex weighs as much as eight places in nets."""
        return self.size + len(self.members[1]) // 8

    def contract(self, clusters: Indices) -> "Level":
        """Vertex v becomes (part of) vertex `clusters[v]`."""
        return Level(*_contract.contract(self, clusters))


def finest_level(problem: Problem) -> Level:
    nets, n = problem.nets, problem.size
    later = (
        starts_of(np.bincount(problem.earlier, minlength=n)),
        problem.later[np.argsort(problem.earlier, kind="stable")],
    )
    members = (nets.starts, nets.members)
    ones = np.ones(max(n, len(nets)), dtype=np.int32)
    # Contraction derives the lists that are only stood in for here.
    rough = Level(
        ones[:n],
        ones[: len(nets)],
        members,
        members,
        problem.membership,
        problem.parents,
        later,
        later,
    )
    return rough.contract(np.arange(n, dtype=np.int32))
