from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import Indices
from ldrawing.ordering.insertion.incremental import Incidence
from ldrawing.ordering.nets import Nets

_Numbers = Indices | Sequence[int]

class Line:
    """A net is *open* once it covers a vertex. Until then it costs nothing."""

    def __init__(self, order: _Numbers, vertex_count: int, net_count: int) -> None: ...
    def make_room(self, vertex_count: int, net_count: int) -> None: ...
    @property
    def length(self) -> int: ...
    @property
    def places(self) -> Indices:
        """A view of each vertex's place from 0, or -1."""

    def ends(self, net: int) -> tuple[int, int]:
        """The net's first and last vertex, or -1 twice."""

    def cover(self, net: int, members: _Numbers) -> None:
        """From now on the net spans those of `members` that are placed."""

    def costs(self, joined: _Numbers) -> NDArray[np.int64]:
        """Per slot, how much the open nets grow by a vertex that joins these."""

    def insert(self, vertex: int, slot: int, joined: _Numbers) -> None:
        """Put a vertex in a slot and in these nets, opening any that are not yet open."""

    def remove(self, vertex: int) -> None:
        """Take out a vertex that is the end of no net."""

    def cover_placed(self, nets: Nets) -> None:
        """Open each net whose owner is placed."""

    def add_each(self, newcomers: _Numbers, incidence: Incidence) -> None:
        """Put each vertex in turn in its cheapest slot, opening the nets that it owns."""
