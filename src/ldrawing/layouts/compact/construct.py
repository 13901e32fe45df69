"""A first legal placement, squeezed out of a plain L-drawing in the flow style.

That drawing is a staircase whose columns run down, so its boxes stand in no column's way. Cutting
it into several flights, side by side like a newspaper's columns, gives it the shape of the page.
"""

import numpy as np

from ldrawing.algorithms.arrays import ranks_by
from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.legalize import forced_order, legalized, squeezed, stack_columns
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.model.graph import Indices


def construct(problem: Problem, goal: Goal, ranks: Indices) -> Placement:
    stairs = problem.at_origin(narrowed(problem, spread_out(problem, ranks, ranks)))
    tried, flights = [squeezed(problem, stairs)], 1
    while flights < len(problem) // 4:
        excess = goal.excess_width(*problem.size(tried[-1]))
        if excess > 0.7:
            break
        flights = max(flights + 1, round(flights / excess**0.5))
        tried.append(squeezed(problem, narrowed(problem, _folded(problem, stairs, flights))))
    return min(tried, key=lambda at: goal.scale(*problem.size(at)))


def spread_out(problem: Problem, x: Indices, y: Indices) -> Placement:
    """A legal placement in these orders, as far as groups and forced arcs allow."""
    left = laid_end_to_end(x, problem.width)
    row = laid_end_to_end(y, problem.up + problem.down + 2) + problem.up
    return legalized(problem, Placement(left, left + problem.first_port, row))


def with_titles(problem: Problem, ranks: Indices) -> Indices:
    """Extends an order of the graph's vertices: each title comes just before what it heads."""
    firsts = np.full(len(problem.parents) + 1, ranks.max(), dtype=np.int32)
    np.minimum.at(firsts, problem.group[: len(ranks)], ranks)
    for group in reversed(range(len(problem.parents))):
        firsts[problem.parents[group]] = min(firsts[problem.parents[group]], firsts[group])
    keys = np.concatenate([2 * ranks, 2 * firsts[problem.group[len(ranks) :]] - 1])
    return ranks_by(keys)


def narrowed(problem: Problem, at: Placement) -> Placement:
    return stack_columns(problem, at, lambda stack, now: stack.squeezed(0 * now))


def _folded(problem: Problem, stairs: Placement, flights: int) -> Placement:
    """Whatever must stand above a later flight rises to the top."""
    width, height = problem.size(stairs)
    flight, row = np.divmod(stairs.row, height // flights + 1)
    at = stairs._replace(row=forced_order(problem).pulled(row)).moved(flight * width, 0)
    return legalized(problem, at)


def laid_end_to_end(keys: Indices, lengths: Indices) -> Indices:
    order = np.argsort(keys, kind="stable")
    starts = np.empty_like(lengths)
    starts[order] = lengths[order].cumsum() - lengths[order]
    return starts
