"""The paper's heuristic, IncrementaLDraw."""

import math
import time
from collections.abc import Callable, Sequence

import numpy as np

from ldrawing.layouts.axes import axis_nets, coordinates
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Indices
from ldrawing.ordering.insertion.incremental import (
    NO_VERTICES,
    Incidence,
    Rule,
    add_vertices,
    arrivals,
    line_of,
    order_of,
)
from ldrawing.ordering.nets import Nets
from ldrawing.plumbing.errors import warn


def lay_out(graph: Graph, options: LayoutOptions) -> Drawing:
    x, y = map(coordinates, complete(axis_nets(graph), [NO_VERTICES] * 2, options))
    return Drawing(graph, x, y, method="incremental")


def complete(
    axes: Sequence[Nets],
    orders: Sequence[Indices],
    options: LayoutOptions,
    rules_for: Callable[[Indices], Sequence[Rule]] = lambda _: (),
) -> list[Indices]:
    """Add the vertices that the orders lack, in the same sequence on each axis."""
    start, limit = time.monotonic(), math.inf if options.time_limit is None else options.time_limit
    incidences = [Incidence(nets) for nets in axes]
    newcomers = arrivals(incidences[0], options.seed, orders[0])
    completed, most_left = [], 0
    for turn, (incidence, order) in enumerate(zip(incidences, orders, strict=True), 1):
        line = line_of(incidence.nets, order)
        deadline = start + limit * turn / len(axes)
        left = add_vertices(line, incidence, newcomers, rules_for(order), deadline)
        completed.append(np.concatenate([order_of(line), left]))
        most_left = max(most_left, len(left))
    if most_left:
        warn(f"the time limit ran out, so the last {most_left:,} vertices were put at the end")
    return completed
