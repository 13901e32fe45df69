"""What groups and the flow style ask of the slot of a new vertex."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ldrawing.algorithms._walks import distances
from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.model.graph import NO_GROUP, Graph, Group, Indices
from ldrawing.ordering.insertion._insertion import Line

_WEIGHT_BITS = 30

_Ends = tuple[Indices | list[int], np.ndarray | None]
"""The placed vertices at the far ends of some arcs, and the arcs' weights unless all are 1."""


class KeepGroupsTogether:
    """With the groups as nets, the slots that keep them contiguous are those that cost least."""

    def __init__(self, groups: Sequence[Group], membership: Indices, order: Indices) -> None:
        self._groups, self._membership = groups, membership
        self._line = Line(order, len(membership), len(groups))
        # The last entry of each list stands for NO_GROUP.
        members: list[list[int]] = [[] for _ in range(len(groups) + 1)]
        for vertex, group in zip(order.tolist(), membership[order].tolist(), strict=True):
            members[group].append(vertex)
        sizes = [len(own) for own in members]
        for group in reversed(range(len(groups))):
            if sizes[group]:
                self._line.cover(group, members[group])
                members[groups[group].parent] += self._line.ends(group)
                sizes[groups[group].parent] += sizes[group]
        least_span = sum(size - 1 for size in sizes[:-1] if size)
        self.holds_at_start = bool(self._line.costs([]).sum() == least_span)

    def penalties(self, vertex: int, line: Line) -> Iterator[np.ndarray]:
        yield self._line.costs(self._groups_of(vertex))

    def note_placed(self, vertex: int, slot: int) -> None:
        self._line.insert(vertex, slot, self._groups_of(vertex))

    def _groups_of(self, vertex: int) -> list[int]:
        groups, group = [], int(self._membership[vertex])
        while group != NO_GROUP:
            groups.append(group)
            group = self._groups[group].parent
        return groups


class KeepArcsDownward:
    """First the least weight of upward arcs at the vertex itself, then at those still to come.

    The second look keeps room for each path that runs through new vertices, so no new arc runs
    upward if any placement avoids that.
    """

    def __init__(self, graph: Graph, order: Indices, seed: int) -> None:
        from ldrawing.algorithms.feedback import feedback_arcs

        is_new = np.ones(len(graph), dtype=np.bool_)
        is_new[order] = False
        arcs = np.flatnonzero(is_new[graph.arcs.sources] | is_new[graph.arcs.targets])
        self._sources, self._targets = graph.arcs.sources[arcs], graph.arcs.targets[arcs]
        self._weights = _whole_numbers(graph.arc_weights[arcs])

        among_new = is_new[self._sources] & is_new[self._targets]
        tails, heads = self._sources[among_new], self._targets[among_new]
        kept = ~feedback_arcs(len(graph), tails, heads, self._weights[among_new], seed)
        # A walk must not pass through a placed vertex, so arcs to one go to this dead end instead.
        self._dead_end = len(graph)
        self._walks = [
            Adjacency.of(len(graph) + 1, near[kept], far[kept])
            for near, far in ((heads, tails), (tails, heads))
        ]

    def penalties(self, vertex: int, line: Line) -> Iterator[np.ndarray]:
        yield self._upward(line, [vertex], [vertex])
        ancestors, descendants = (self._reached(vertex, walk) for walk in self._walks)
        if len(ancestors) or len(descendants):
            yield self._upward(line, ancestors, descendants)

    def note_placed(self, vertex: int, slot: int) -> None:
        for walk in self._walks:
            walk.neighbors[walk.neighbors == vertex] = self._dead_end

    def _reached(self, vertex: int, walk: Adjacency) -> np.ndarray:
        return np.flatnonzero(distances(walk, np.array([vertex], np.int32))[: self._dead_end] > 0)

    def _upward(self, line: Line, entered: ArrayLike, left: ArrayLike) -> np.ndarray:
        """Per slot, the weight that enters `entered` from below it or leaves `left` for above."""
        pulls = []
        for vertices, near, far in (
            (entered, self._targets, self._sources),
            (left, self._sources, self._targets),
        ):
            arcs = np.isin(near, vertices) & (line.places[far] >= 0)
            pulls.append((far[arcs], self._weights[arcs]))
        return upward_weight(line, *pulls)


def upward_weight(line: Line, entering: _Ends, leaving: _Ends) -> np.ndarray:
    """Per slot, the weight of a new vertex's arcs that would run upward."""
    from_above, to_above = (
        np.bincount(line.places[vertices] + 1, weights, line.length + 1).cumsum()
        for vertices, weights in (entering, leaving)
    )
    upward: np.ndarray = from_above[-1] - from_above + to_above
    return upward


def _whole_numbers(weights: np.ndarray) -> np.ndarray:
    """Scaled and rounded so that equal sums compare equal, and no arc turns upward for free."""
    _, exponent = np.frexp(weights.max(initial=0))
    scaled: np.ndarray = np.ldexp(weights.clip(min=0), _WEIGHT_BITS - exponent).round().clip(min=1)
    return scaled
