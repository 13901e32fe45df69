"""The paper's second open problem: can some order make IncrementaLDraw reach the least ink?

OptAddVertex treats the two axes apart, so an order leads to a set of arrangements on each, one
for every way of breaking ties. The search follows both sets through the tree of all orders.
"""

from collections.abc import Hashable, Iterable, Iterator
from functools import cache
from itertools import permutations
from typing import NamedTuple

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError

MAX_VERTICES = 8
"""There are then 40,320 orders."""

_Arrangement = tuple[int, ...]
_Arrangements = frozenset[_Arrangement]


class BestOrder(NamedTuple):
    order: list[Hashable]
    ink: int
    """What IncrementaLDraw reaches with it, if every tie is broken in its favour."""
    least_ink: int
    """Of any L-drawing."""


class _Axis:
    """Each pair is the owner of a line, and a vertex that the line must reach."""

    def __init__(self, count: int, pairs: Iterable[tuple[int, int]]) -> None:
        self._lines = [[owner] for owner in range(count)]
        for owner, other in pairs:
            self._lines[owner].append(other)
        self.ink, self._cheapest = cache(self._ink), cache(self._cheapest_insertions)
        self.least_ink = min(map(self.ink, permutations(range(count))))

    def grown(self, arrangements: _Arrangements, vertex: int) -> _Arrangements:
        return frozenset(after for of in arrangements for after in self._cheapest(of, vertex))

    def _ink(self, arrangement: _Arrangement) -> int:
        """Of the graph that its vertices induce."""
        place = {vertex: at for at, vertex in enumerate(arrangement)}
        lines = ([place[at] for at in self._lines[owner] if at in place] for owner in arrangement)
        return sum(max(line) - min(line) for line in lines)

    def _cheapest_insertions(self, before: _Arrangement, vertex: int) -> list[_Arrangement]:
        """A mirror image has the same future, so the lesser of the two stands for both."""
        slots = ((*before[:at], vertex, *before[at:]) for at in range(len(before) + 1))
        choices = [min(choice, choice[::-1]) for choice in slots]
        least = min(map(self.ink, choices))
        return [choice for choice in choices if self.ink(choice) == least]


def best_order(graph: Graph, *, connected: bool = False) -> BestOrder:
    """Some order reaches the least ink exactly if the result's `ink` equals its `least_ink`.

    `connected` allows only the paper's orders, in which each vertex has an arc to or from an
    earlier one, unless none that is left has.
    """
    count = len(graph)
    if count > MAX_VERTICES:
        raise InputError(f"all orders are tried for at most {MAX_VERTICES} vertices, not {count:,}")
    arcs = list(zip(graph.arcs.sources.tolist(), graph.arcs.targets.tolist(), strict=True))
    turned = [(target, source) for source, target in arcs]
    across, down = _Axis(count, turned), _Axis(count, arcs)
    seen = set()

    def completed(
        order: list[int], xs: _Arrangements, ys: _Arrangements
    ) -> Iterator[tuple[int, list[int]]]:
        if (xs, ys) in seen:
            return
        seen.add((xs, ys))
        left = set(range(count)).difference(order)
        if not left:
            yield min(map(across.ink, xs)) + min(map(down.ink, ys)), order
        near = left & {other for one, other in arcs + turned if connected and one in order}
        for vertex in sorted(near or left):
            yield from completed([*order, vertex], across.grown(xs, vertex), down.grown(ys, vertex))

    least, start, found = across.least_ink + down.least_ink, frozenset([()]), []
    for result in completed([], start, start):
        found.append(result)
        if result[0] == least:
            break
    ink, order = min(found)
    return BestOrder([graph.ids[vertex] for vertex in order], ink, least)
