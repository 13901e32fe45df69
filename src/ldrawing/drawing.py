"""An L-drawing: a column and a row for each vertex of a graph, and what that costs."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ldrawing.graph import Graph, Indices

STYLES = ("free", "diagonal", "flow")
FORMAT_VERSION = 1
"""Of the saved drawing."""


class Ink(NamedTuple):
    """Line length in grid units, overlaps counted once: horizontal, vertical and both."""

    x: int
    y: int
    total: int


class Extents(NamedTuple):
    """Per vertex, the first and the last coordinate that its line reaches."""

    first: Indices
    last: Indices

    @property
    def length(self) -> int:
        return int((self.last - self.first).sum(dtype=np.int64))


def line_extents(coordinates: Indices, owners: Indices, others: Indices) -> Extents:
    """Each vertex's line runs from itself to the farthest `others` of the arcs it owns."""
    first, last = coordinates.copy(), coordinates.copy()
    np.minimum.at(first, owners, coordinates[others])
    np.maximum.at(last, owners, coordinates[others])
    return Extents(first, last)


@dataclass(frozen=True, eq=False, repr=False)
class Drawing:
    """`x[v]` and `y[v]` place vertex number v; each is a permutation of 1..n, y growing downward.

    An arc leaves its source along the source's column and enters its target along the target's row.
    """

    graph: Graph
    x: Indices
    y: Indices
    optimal: bool = False
    """Proven to use the least ink under its constraints (style, groups, kept order)."""
    style: str = "free"
    """In "flow", the arcs that run upward are the ones to cut."""
    method: str | None = None
    grouped: bool = False
    """The vertices of each of the graph's groups are contiguous on both axes."""

    def __post_init__(self) -> None:
        grid = np.arange(1, len(self.graph) + 1)
        for axis in "xy":
            coordinates = np.asarray(getattr(self, axis))
            if not np.array_equal(np.sort(coordinates), grid):
                raise ValueError(f"{axis} is not a permutation of 1..{len(grid)}")
            object.__setattr__(self, axis, np.ascontiguousarray(coordinates, dtype=np.int32))

    def __repr__(self) -> str:
        return f"<Drawing: {len(self.graph)} vertices, ink {self.ink.total}>"

    @cached_property
    def rows(self) -> Extents:
        """The x range of each vertex's row, which carries its incoming arcs."""
        return line_extents(self.x, self.graph.arcs.targets, self.graph.arcs.sources)

    @cached_property
    def columns(self) -> Extents:
        """The y range of each vertex's column, which carries its outgoing arcs."""
        return line_extents(self.y, self.graph.arcs.sources, self.graph.arcs.targets)

    @cached_property
    def ink(self) -> Ink:
        horizontal, vertical = self.rows.length, self.columns.length
        return Ink(horizontal, vertical, horizontal + vertical)

    @cached_property
    def crossings(self) -> int:
        """Grid points where a row and a column cross with no junction or vertex."""
        from ldrawing.algorithms._crossings import count_intersections

        intersections = count_intersections(self.x, self.y, *self.rows, *self.columns)
        return intersections - len(self.graph) - len(self.graph.arcs)

    @property
    def area(self) -> int:
        """Grid cells taken: always n by n."""
        return len(self.graph) ** 2

    @property
    def positions(self) -> dict[Hashable, tuple[int, int]]:
        """(x, y) by vertex id, as NetworkX's drawing functions take them."""
        points = zip(self.x.tolist(), self.y.tolist(), strict=True)
        return dict(zip(self.graph.ids, points, strict=True))
