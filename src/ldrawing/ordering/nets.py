"""The one problem that every optimiser solves."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ldrawing.algorithms.arrays import places_in, starts_of
from ldrawing.model.graph import Indices


@dataclass(frozen=True, eq=False)
class Nets:
    """Non-empty sets of vertices. Net e is `members[starts[e]:starts[e + 1]]`, without repeats.

    A net's *span* in an order is the distance from its first member to its last.
    """

    vertex_count: int
    starts: Indices
    members: Indices

    def __post_init__(self) -> None:
        # The kernels index with these numbers unchecked.
        starts, members = self.starts, self.members
        if not len(starts) or starts[0] != 0 or starts[-1] != len(members):
            raise ValueError("net starts must run from 0 to the number of members")
        if (np.diff(starts) <= 0).any():
            raise ValueError("a net must not be empty")
        if len(members) and not 0 <= members.min() <= members.max() < self.vertex_count:
            raise ValueError("a net member is not a vertex")
        for name in ("starts", "members"):
            object.__setattr__(self, name, np.ascontiguousarray(getattr(self, name), np.int32))

    @classmethod
    def around(cls, vertex_count: int, owners: Indices, others: Indices) -> Self:
        """Net v holds v, first, and the `others` of the arcs whose entry in `owners` is v."""
        vertices = np.arange(vertex_count, dtype=np.int32)
        net_of = np.concatenate([vertices, owners])
        members = np.concatenate([vertices, others])[np.argsort(net_of, kind="stable")]
        return cls(vertex_count, starts_of(np.bincount(net_of, minlength=vertex_count)), members)

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __add__(self, other: "Nets") -> "Nets":
        starts = np.concatenate([self.starts, other.starts[1:] + len(self.members)])
        return Nets(self.vertex_count, starts, np.concatenate([self.members, other.members]))

    @property
    def sizes(self) -> Indices:
        return np.diff(self.starts)

    def total_span(self, order: Indices) -> int:
        if not len(self):
            return 0
        places = places_in(order)[self.members]
        last = np.maximum.reduceat(places, self.starts[:-1])
        return int((last - np.minimum.reduceat(places, self.starts[:-1])).sum(dtype=np.int64))
