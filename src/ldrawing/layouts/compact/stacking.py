"""One-dimensional compaction, by longest paths over a skyline.

Needs an order of the items in which every link runs forward. Guarantees that no pieces of a layer
overlap, and that items keep that order wherever they face each other.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.layouts.compact import _skyline
from ldrawing.model.graph import Indices

_NONE = np.empty(0, dtype=np.int32)


class Pieces(NamedTuple):
    """Rectangles that move with their items. Each field is one value for all, or one for each."""

    item: ArrayLike
    first: ArrayLike
    last: ArrayLike
    """What it covers across the axis, both ends included."""
    start: ArrayLike
    end: ArrayLike
    """What it covers along the axis, from its item's position; the end is excluded."""


class Links(NamedTuple):
    """Each later item stays at least its gap beyond the earlier one."""

    earlier: Indices = _NONE
    later: Indices = _NONE
    gaps: Indices = _NONE

    def __add__(self, other: "Links") -> "Links":  # type: ignore[override]
        return Links(*(np.concatenate(pair) for pair in zip(self, other, strict=True)))


class Stack:
    """Pieces meet only those of their own layer."""

    def __init__(
        self, order: Indices, layers: Sequence[Sequence[Pieces]] = (), links: Links | None = None
    ) -> None:
        tables, places = [np.empty((0, 5), dtype=np.int32)], 0
        for layer in layers:
            table = np.concatenate([np.column_stack(np.broadcast_arrays(*of)) for of in layer])
            used, ranks = np.unique(table[:, 1:3], return_inverse=True)
            table[:, 1:3] = ranks.reshape(-1, 2) + places
            places += len(used)
            tables.append(table.astype(np.int32))
        every = np.concatenate(tables)
        self._order, self._links = order, links or Links()
        self._pieces_of = Adjacency.of(len(order), every[:, 0], every[:, 0])
        self._pieces = np.ascontiguousarray(every[:, 1:])

    def pushed(self, least: ArrayLike) -> Indices:
        """The lowest positions that are no lower than these."""
        earlier, later, gaps = self._links
        return self._stack(self._order, least, self._pieces, later, earlier, gaps)

    def pulled(self, most: ArrayLike) -> Indices:
        """The highest positions that are no higher than these."""
        earlier, later, gaps = self._links
        mirrored = self._pieces[:, [0, 1, 3, 2]] * np.array([1, 1, -1, -1], dtype=np.int32)
        return -self._stack(self._order[::-1], np.negative(most), mirrored, earlier, later, gaps)

    def squeezed(self, wanted: Indices, length: int = 0) -> Indices:
        """Positions near the wanted ones, within this length or else the least possible."""
        margins = np.zeros((2, len(wanted)), dtype=np.int32)
        items, pieces = self._pieces_of.neighbors, self._pieces[self._pieces_of.arcs]
        np.minimum.at(margins[0], items, pieces[:, 2])
        np.maximum.at(margins[1], items, pieces[:, 3])
        lowest = self.pushed(-margins[0])
        length = max(length, int((lowest + margins[1]).max()))
        highest = self.pulled(length - margins[1])
        middle = int((wanted + margins[0]).min() + (wanted + margins[1]).max())
        near = (wanted + (length - middle) // 2).clip(lowest, highest)
        # The constraints are differences, so the mean of two solutions, rounded down, is one too.
        return (self.pushed(near) + self.pulled(near)) // 2

    def _stack(
        self,
        order: Indices,
        least: ArrayLike,
        pieces: Indices,
        owners: Indices,
        others: Indices,
        gaps: Indices,
    ) -> Indices:
        return _skyline.stack(
            order,
            np.broadcast_to(least, len(order)).astype(np.int32),
            self._pieces_of,
            np.ascontiguousarray(pieces),
            Adjacency.of(len(order), owners, others),
            gaps.astype(np.int32),
        )
