"""The methods `auto` and `exact`: as little ink as the style and the groups allow."""

import numpy as np

from ldrawing.layouts.axes import axis_nets, coordinates
from ldrawing.layouts.constraints import Constraints, constraints_of
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Indices
from ldrawing.ordering.solve import solve_orders
from ldrawing.plumbing.errors import warn
from ldrawing.plumbing.workers import WorkerPool


def lay_out(graph: Graph, options: LayoutOptions) -> Drawing:
    pool = WorkerPool(options.threads, options.time_limit)
    constraints = constraints_of(graph, flow=options.style == "flow")
    rows, columns = axis_nets(graph)
    axes = (rows, columns) if options.style == "free" else (rows + columns,)
    problems = [constraints.problem(nets) for nets in axes]
    exact = options.method == "exact"
    solutions = solve_orders(problems, options.effort, options.seed, pool, exact)
    placed = [coordinates(constraints.order[solution.order]) for solution in solutions]
    if options.style != "flow":
        placed = [_facing_forward(axis, constraints) for axis in placed]
    optimal = all(solution.proven for solution in solutions)
    if exact and not optimal:
        reason = "the time limit ran out" if pool.stopped else "the graph is too large for a proof"
        warn(f"{reason}, so this is the best drawing found and is not proven optimal")
    return Drawing(
        graph, placed[0], placed[-1], optimal, options.style, options.method, bool(graph.groups)
    )


def _facing_forward(axis: Indices, constraints: Constraints) -> Indices:
    """Mirroring a component costs no ink, so let most of its arcs run down or to the right."""
    arcs, components = constraints.graph.arcs, constraints.components
    sizes = np.bincount(components)
    forward = np.sign(axis.take(arcs.targets) - axis.take(arcs.sources))
    lead = np.bincount(components.take(arcs.sources), forward, len(sizes))
    twice_the_middle = 2 * np.bincount(components, axis)[components] // sizes[components]
    return np.where(lead[components] < 0, twice_the_middle - axis, axis).astype(np.int32)
