"""Initial placement: a diagonal one, folded to the page's shape and compacted.

Needs an order of the vertices in which most arcs run forward. Guarantees a legal placement, in
nearly linear time. The diagonal is a staircase whose columns run down, so its boxes stand in no
column's way. It is cut into flights, which stand side by side like a newspaper's columns.
"""

import numpy as np

from ldrawing.algorithms.arrays import ranks_by
from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.legalize import forced_order, legalized, squeezed, stack_columns
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.model.graph import Indices

_MIN_FLIGHT = 4
"""Vertices. A shorter flight adds more width than it saves height."""
_WIDE_ENOUGH = 0.7
"""Of the page's shape. One more of a few flights doubles the ratio, and overshoots as far."""


def construct(problem: Problem, goal: Goal, ranks: Indices) -> Placement:
    stairs = problem.at_origin(narrowed(problem, spread_out(problem, ranks, ranks)))
    tried, flights = [squeezed(problem, stairs)], 1
    while flights < len(problem) // _MIN_FLIGHT:
        excess = goal.excess_width(*problem.size(tried[-1]))
        if excess > _WIDE_ENOUGH:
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
