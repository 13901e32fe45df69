"""Proves an order optimal, or finds the one that is, for up to 64 vertices.

This is the recurrence of `_subsets`, run over only those prefixes that might beat the known order.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import Indices
from ldrawing.ordering.bound import span_lower_bound
from ldrawing.ordering.exact._estimates import estimate
from ldrawing.ordering.exact._prefixes import Prefixes
from ldrawing.ordering.exact.masks import MAX_VERTICES, Masks, block_masks
from ldrawing.ordering.level import finest_level
from ldrawing.ordering.problem import Problem, Solution
from ldrawing.plumbing.workers import WorkerPool

Layer = tuple[NDArray[np.uint64], NDArray[np.uint16]]
"""Prefixes of one size, and their costs."""


class Stage(NamedTuple):
    """Each is tried in turn, since a quick one settles most small problems."""

    hubs: int
    most_prefixes: int
    """Of one size."""


STAGES = (Stage(12, 4_000), Stage(16, 100_000), Stage(20, 2_000_000), Stage(24, 100_000_000))
"""The last takes up to 4 GB: the estimates, a hash table as it doubles, and the layer before."""


class _GaveUp(Exception):
    """The stage's room ran out, or the pool was stopped."""


def prove(problem: Problem, order: Indices, stages: Sequence[Stage], pool: WorkerPool) -> Solution:
    span = problem.nets.total_span(order)
    if span == span_lower_bound(problem.nets):
        return Solution(order, proven=True)
    if problem.size > MAX_VERTICES or not stages:
        return Solution(order, proven=False)
    masks = block_masks(finest_level(problem), 0, problem.size)
    vertices = _hubs_first(masks)
    masks = masks.renumbered(vertices)
    reversible = not any(masks.earlier)
    masks = _with_twins_together(masks)
    for stage in stages:
        try:
            better = _better_order(masks, span, reversible, stage, pool)
        except _GaveUp:
            continue
        return Solution(order if better is None else np.array(vertices, np.int32)[better], True)
    return Solution(order, proven=False)


def _hubs_first(masks: Masks) -> list[int]:
    """By weight in nets; a net counts for more while it has no hub, as it then bounds nothing."""
    weights = [4 * weight for weight in masks.weights]
    waiting, vertices = list(range(masks.size)), []
    nets_of = [masks.nets_of(vertex) for vertex in waiting]
    while waiting:
        vertices.append(max(waiting, key=lambda vertex: sum(weights[n] for n in nets_of[vertex])))
        waiting.remove(vertices[-1])
        for net in nets_of[vertices[-1]]:
            weights[net] = masks.weights[net]
    return vertices


def _with_twins_together(masks: Masks) -> Masks:
    """Free vertices with the same nets and groups may as well stand side by side, in any order:
    moving them all to the one that the fewest other nets pass lengthens nothing."""
    bound = {v for v in range(masks.size) for mask in masks.earlier if mask >> v & 1}
    kinds: dict[object, int] = {}
    earlier = list(masks.earlier)
    for vertex in range(masks.size):
        if vertex not in bound and not earlier[vertex]:
            kind = masks.nets_of(vertex), tuple(group >> vertex & 1 for group in masks.groups)
            earlier[vertex] = kinds.get(kind, 0)
            kinds[kind] = earlier[vertex] | 1 << vertex
    twins = [members for members in kinds.values() if members.bit_count() > 1]
    return masks._replace(groups=(*masks.groups, *twins), earlier=tuple(earlier))


def _better_order(
    masks: Masks, span: int, reversible: bool, stage: Stage, pool: WorkerPool
) -> list[int] | None:
    """An optimal order if its total span is below `span`, or else None."""
    _, costs = deque(_layers(masks, span, reversible, stage, pool), maxlen=1)[0]
    if not len(costs):
        return None
    # The search rarely misses the optimum, so only now are the layers kept, to walk back through.
    layers, room = [], stage.most_prefixes
    for layer in _layers(masks, int(costs[0]) + 1, reversible, stage, pool):
        layers.append(layer)
        if (room := room - len(layer[0])) < 0:
            raise _GaveUp
    order, prefix = [], (1 << masks.size) - 1
    for sets, costs in reversed(layers[:-1]):
        shorter = np.flatnonzero(sets & np.uint64(prefix) == sets)
        steps = [(int(costs[at]), (prefix ^ int(sets[at])).bit_length() - 1) for at in shorter]
        order.append(min(step for step in steps if masks.may_end(prefix, step[1]))[1])
        prefix ^= 1 << order[-1]
    return order[::-1]


def _layers(
    masks: Masks, span: int, reversible: bool, stage: Stage, pool: WorkerPool
) -> Iterator[Layer]:
    """From the empty prefix to the whole, or to the first size of which none is left."""
    layer: Layer = np.zeros(1, np.uint64), np.zeros(1, np.uint16)
    yield layer
    size, hubs, half = masks.size, min(stage.hubs, masks.size), (masks.size - 1) // 2
    # An order or its mirror spends at most half of its cost before the middle.
    for first, horizon in ((0, half), (half, size)) if reversible else ((0, size),):
        estimates = estimate(masks, hubs, horizon, pool.stop)
        middle = 0 if size % 2 else int(estimates[1][size // 2])
        to_beat = span if horizon == size else (span - middle + 1) // 2
        prefixes = Prefixes(masks, estimates, horizon, to_beat)
        for _ in range(first, horizon):
            if (longer := prefixes.extend(layer, stage.most_prefixes, pool.stop)) is None:
                raise _GaveUp
            yield (layer := longer)
            pool.advance(1 / size / len(STAGES))
            if not len(layer[0]):
                return
        del estimates, prefixes
