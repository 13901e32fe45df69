"""The paper's IncrementaLDraw: add the vertices one by one, each in its cheapest slot.

A net's first member is its *owner*. The net costs nothing until its owner is placed, just as a
vertex's row is not drawn before the vertex is.
"""

import math
import time

import numpy as np

from ldrawing.graph import Indices
from ldrawing.ordering import _incremental
from ldrawing.ordering._insertion import Line
from ldrawing.ordering.nets import Nets

NO_VERTICES: Indices = np.empty(0, dtype=np.int32)
_SLOTS_PER_BATCH = 20_000_000
"""Some hundredths of a second: Ctrl-C and the deadline are noticed between batches."""


class Incidence:
    """Nets, and for each vertex the nets that hold it."""

    def __init__(self, nets: Nets) -> None:
        self.nets = nets
        self.starts, self.nets_of = _incremental.nets_by_vertex(nets)

    def holding(self, vertex: int) -> Indices:
        return self.nets_of[self.starts[vertex] : self.starts[vertex + 1]]


def arrivals(incidence: Incidence, seed: int, placed: Indices = NO_VERTICES) -> Indices:
    """The vertices not yet placed, in a random breadth-first order that spreads from the placed.

    An owner and the other members of its net are neighbours. Each component that is still
    unreached starts from a random vertex.
    """
    return _incremental.breadth_first(incidence, placed, np.random.default_rng(seed))


def line_of(nets: Nets, order: Indices) -> Line:
    line = Line(order, nets.vertex_count, len(nets))
    line.cover_placed(nets)
    return line


def add_vertices(
    line: Line, incidence: Incidence, newcomers: Indices, deadline: float = math.inf
) -> Indices:
    """OptAddVertex for each in turn. Returns those left when `time.monotonic()` hit `deadline`."""
    batch = max(1, _SLOTS_PER_BATCH // max(1, incidence.nets.vertex_count))
    for done in range(0, len(newcomers), batch):
        line.add_each(newcomers[done : done + batch], incidence)
        if time.monotonic() >= deadline:
            return newcomers[done + batch :]
    return NO_VERTICES


def order_of(line: Line) -> Indices:
    order: Indices = np.argsort(line.places)[len(line.places) - line.length :].astype(np.int32)
    return order
