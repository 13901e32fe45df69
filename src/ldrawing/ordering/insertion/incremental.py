"""The paper's IncrementaLDraw: add the vertices one by one, each in its cheapest slot.

A net's first member is its *owner*. The net costs nothing until its owner is placed, just as a
vertex's row is not drawn before the vertex is.
"""

import math
import time
from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy as np

from ldrawing.algorithms._walks import file_by_owner
from ldrawing.model.graph import Indices
from ldrawing.ordering.insertion import _incremental
from ldrawing.ordering.insertion._insertion import Line
from ldrawing.ordering.nets import Nets

NO_VERTICES: Indices = np.empty(0, dtype=np.int32)
_SLOTS_PER_BATCH = 20_000_000
"""Some hundredths of a second: Ctrl-C and the deadline are noticed between batches."""


class Incidence:
    """Nets, and for each vertex the nets that hold it."""

    def __init__(self, nets: Nets) -> None:
        self.nets = nets
        self.starts, entries = file_by_owner(nets.vertex_count, nets.members)
        self.nets_of = np.arange(len(nets), dtype=np.int32).repeat(nets.sizes).take(entries)


class Rule(Protocol):
    """A wish about where vertices go, which outranks ink."""

    def penalties(self, vertex: int, line: Line) -> Iterable[np.ndarray]:
        """Arrays by slot, the weightiest first. Only the slots of least penalty stay open."""

    def note_placed(self, vertex: int, slot: int) -> None: ...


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
    line: Line,
    incidence: Incidence,
    newcomers: Indices,
    rules: Sequence[Rule] = (),
    deadline: float = math.inf,
) -> Indices:
    """OptAddVertex for each in turn. Returns those left when `time.monotonic()` hit `deadline`."""
    batch = max(1, _SLOTS_PER_BATCH // max(1, incidence.nets.vertex_count))
    for done in range(0, len(newcomers), batch):
        if rules:
            for vertex in newcomers[done : done + batch].tolist():
                _add_by_rules(line, incidence, vertex, rules)
        else:
            line.add_each(newcomers[done : done + batch], incidence)
        if time.monotonic() >= deadline:
            return newcomers[done + batch :]
    return NO_VERTICES


def _add_by_rules(line: Line, incidence: Incidence, vertex: int, rules: Sequence[Rule]) -> None:
    starts, members = incidence.nets.starts, incidence.nets.members
    nets = incidence.nets_of[incidence.starts[vertex] : incidence.starts[vertex + 1]]
    owners = members[starts[nets]]
    for net in nets[owners == vertex]:
        line.cover(net, members[starts[net] : starts[net + 1]])
    joined = nets[(owners == vertex) | (line.places[owners] >= 0)]
    penalties = [penalty for rule in rules for penalty in rule.penalties(vertex, line)]
    slot = best_slot(*penalties, line.costs(joined))
    line.insert(vertex, slot, joined)
    for rule in rules:
        rule.note_placed(vertex, slot)


def best_slot(*costs: np.ndarray) -> int:
    """Least by the first array, then by the next. Of equals the last, as in `Line.add_each`."""
    slots = np.arange(len(costs[0]))
    for cost in costs:
        remaining = cost[slots]
        slots = slots[remaining == remaining.min()]
    return int(slots[-1])


def order_of(line: Line) -> Indices:
    order: Indices = np.argsort(line.places)[len(line.places) - line.length :].astype(np.int32)
    return order
