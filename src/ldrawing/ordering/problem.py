"""Nets to be ordered, with the constraints that the order must obey."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ldrawing.algorithms.arrays import starts_of
from ldrawing.model.graph import NO_GROUP, Indices
from ldrawing.ordering.nets import Nets


class Solution(NamedTuple):
    order: Indices
    proven: bool
    """No order that obeys the constraints has a smaller total span."""


@dataclass(frozen=True, eq=False)
class Problem:
    """The vertices' own numbering 0, 1, 2, ... must obey the constraints, so a solution exists.

    A fixed relative order is a chain of precedences.
    """

    nets: Nets
    membership: Indices
    """Each vertex's innermost group, or -1. A group and its subgroups stay contiguous."""
    parents: Indices
    """Each group's parent, which is numbered before it, or -1."""
    earlier: Indices
    later: Indices
    """Vertex `earlier[i]` must come before vertex `later[i]`."""

    def __post_init__(self) -> None:
        for name in ("membership", "parents", "earlier", "later"):
            object.__setattr__(self, name, np.ascontiguousarray(getattr(self, name), np.int32))
        # The kernels index with these numbers unchecked.
        if len(self.membership) != self.size or len(self.earlier) != len(self.later):
            raise ValueError("the constraints' lengths do not fit")
        if not (
            ((self.membership >= NO_GROUP) & (self.membership < len(self.parents))).all()
            and ((self.parents >= NO_GROUP) & (self.parents < np.arange(len(self.parents)))).all()
            and ((self.earlier >= 0) & (self.earlier < self.later) & (self.later < self.size)).all()
        ):
            raise ValueError("a constraint is out of range, or the numbering does not obey it")

    @property
    def size(self) -> int:
        return self.nets.vertex_count

    def blocks(self) -> Indices:
        """Where the runs of vertices begin that nothing ties to another run, and where they end."""
        nets = self.nets
        firsts = np.concatenate([np.minimum.reduceat(nets.members, nets.starts[:-1]), self.earlier])
        lasts = np.concatenate([np.maximum.reduceat(nets.members, nets.starts[:-1]), self.later])
        opened = np.bincount(firsts, minlength=self.size) - np.bincount(lasts, minlength=self.size)
        tied_to_next = opened.cumsum() > 0
        roots = np.append(np.arange(len(self.parents)), NO_GROUP)
        for group, parent in enumerate(self.parents.tolist()):
            if parent != NO_GROUP:
                roots[group] = roots[parent]
        root = roots[self.membership]
        tied_to_next[:-1] |= (root[:-1] == root[1:]) & (root[1:] != NO_GROUP)
        return np.flatnonzero(np.append(True, ~tied_to_next)).astype(np.int32)

    def part(self, vertices: Indices) -> "Problem":
        """The problem of some whole blocks, whose vertices are given in ascending order."""
        if len(vertices) == self.size:
            return self
        numbers = np.full(self.size, -1, dtype=np.int32)
        numbers[vertices] = np.arange(len(vertices))
        members, earlier = numbers[self.nets.members], numbers[self.earlier]
        sizes = self.nets.sizes[members[self.nets.starts[:-1]] >= 0]
        return Problem(
            Nets(len(vertices), starts_of(sizes), members[members >= 0]),
            self.membership[vertices],
            self.parents,
            earlier[earlier >= 0],
            numbers[self.later[earlier >= 0]],
        )
