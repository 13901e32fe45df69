"""The arcs to cut so that no cycle is left.

The least such set is NP-hard to find. This orders the vertices so that little weight runs
backward, cuts what does, and puts back every cut arc that closes no cycle.
"""

import numpy as np
from numpy.typing import NDArray

from ldrawing.algorithms._feedback import Line
from ldrawing.algorithms._feedback_orders import greedy_order, least_order
from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import Indices, places_in
from ldrawing.algorithms.components import depth_first_order, strong_components

EXACT_SIZE = 10
"""Strong components of up to this many vertices lose the least possible weight."""
_SWEEP_BUDGET = 150_000
"""Arcs times sweeps: small graphs get many sweeps, large ones the fewest."""
_MIN_SWEEPS, _MAX_SWEEPS = 4, 100
_COST_STEPS = 2**32


def feedback_arcs(
    vertex_count: int,
    sources: Indices,
    targets: Indices,
    weights: NDArray[np.float64] | None = None,
    seed: int = 0,
) -> NDArray[np.bool_]:
    """Marks a light set of arcs that meets every cycle, and of which none can be spared.

    The arcs must be distinct, and none a loop. A weight of zero or less makes an arc the
    cheapest to cut.
    """
    if weights is not None and len(weights) != len(sources):
        raise ValueError("each arc needs a weight")
    components = strong_components(vertex_count, sources, targets)
    sizes = np.bincount(components)[components]
    source_sizes = sizes.take(sources) * (components.take(sources) == components.take(targets))
    cut = np.zeros(len(sources), dtype=np.bool_)
    for least, most in ((2, EXACT_SIZE), (EXACT_SIZE + 1, vertex_count)):
        arcs = np.flatnonzero((least <= source_sizes) & (source_sizes <= most))
        if not len(arcs):
            continue
        vertices = np.flatnonzero((least <= sizes) & (sizes <= most))
        vertices = vertices[np.argsort(components[vertices], kind="stable")]
        number = np.empty(vertex_count, dtype=np.int32)
        number[vertices] = np.arange(len(vertices))
        tails, heads = number.take(sources.take(arcs)), number.take(targets.take(arcs))
        costs = np.ones(len(arcs), np.int64) if weights is None else _costs(weights[arcs])
        successors = Adjacency.of(len(vertices), tails, heads)
        if least == 2:
            order = least_order(successors, costs, components[vertices])
        else:
            order = _light_order(successors, tails, heads, costs, seed)
        cut[arcs] = _backward(order, tails, heads)
    return cut


def acyclic_arcs(
    vertex_count: int,
    sources: Indices,
    targets: Indices,
    weights: NDArray[np.float64],
    current: NDArray[np.bool_],
) -> NDArray[np.bool_]:
    """Marks the `current` arcs less their feedback arcs, and the others that close no cycle.

    The others are those that a diff shows as removed. They are nothing to cut, so they yield to
    every arc that remains.
    """
    kept, removed = current.copy(), ~current
    kept[current] = ~feedback_arcs(
        vertex_count, sources[current], targets[current], weights[current]
    )
    if removed.any():
        both = kept | removed
        component = strong_components(vertex_count, sources[both], targets[both])
        kept |= removed & (component[sources] != component[targets])
    return kept


def _costs(weights: NDArray[np.float64]) -> NDArray[np.int64]:
    """Positive whole numbers, so that sums are exact and no arc is cut for nothing."""
    weights = np.nan_to_num(weights).clip(min=0)
    return (weights / (weights.max() or 1) * _COST_STEPS).astype(np.int64) + 1


def _backward(order: Indices, tails: Indices, heads: Indices) -> NDArray[np.bool_]:
    places = places_in(order)
    return places.take(tails) > places.take(heads)


def _light_order(
    successors: Adjacency, tails: Indices, heads: Indices, costs: NDArray[np.int64], seed: int
) -> Indices:
    """An order in which every backward arc closes a cycle with forward ones."""
    predecessors = Adjacency.of(len(successors.starts) - 1, heads, tails)
    # The greedy order suits dense components, the depth-first one long chains with a few ways back.
    start = min(
        greedy_order(successors, predecessors, costs),
        depth_first_order(successors),
        key=lambda order: int(costs @ _backward(order, tails, heads)),
    )
    line = Line(successors, predecessors, costs, start, seed % 2**64)
    sweeps = min(max(_SWEEP_BUDGET // len(tails), _MIN_SWEEPS), _MAX_SWEEPS)
    for remaining in reversed(range(sweeps)):
        line.sweep(max(remaining - _MIN_SWEEPS, 0) / sweeps)
    backward = np.flatnonzero(_backward(line.order(), tails, heads))
    doubtful = backward[line.unproven(tails[backward], heads[backward])]
    doubtful = doubtful[np.argsort(-costs[doubtful], kind="stable")]
    line.put_back(doubtful.astype(np.int32), tails, heads)
    return line.order()
