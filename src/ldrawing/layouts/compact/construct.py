"""A first legal placement, squeezed out of a plain L-drawing."""

import numpy as np

from ldrawing.algorithms.arrays import places_in
from ldrawing.graph import Indices
from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.legalize import legalized, squeezed, stack_columns, stack_rows
from ldrawing.layouts.compact.problem import Placement, Problem

_BISECTIONS = 4


def construct(problem: Problem, goal: Goal, x: Indices, y: Indices) -> Placement:
    """`x` and `y` order the vertices. The height is bisected for the shape of the page."""
    spread = spread_out(problem, x, y)
    full = problem.size(spread)[1]

    def with_height(height: int) -> Placement:
        at = stack_rows(
            problem, spread, lambda stack, now: stack.squeezed(_scaled(now, height / full), height)
        )
        return stack_columns(problem, at, lambda stack, now: stack.squeezed(_scaled(now, 0)))

    low, high, tried = 0, full, [with_height(0)]
    for _ in range(_BISECTIONS):
        width, height = problem.size(tried[-1])
        if goal.excess_width(width, height) > 1:
            low = height
        else:
            high = height
        if high <= low + 1 or high == problem.size(tried[0])[1]:
            break
        tried.append(with_height(round((low * high) ** 0.5)))
    return squeezed(problem, min(tried, key=lambda at: goal.scale(*problem.size(at))))


def spread_out(problem: Problem, x: Indices, y: Indices) -> Placement:
    """A legal placement in which no two vertices share a track."""
    left = _laid_end_to_end(x, problem.width)
    row = _laid_end_to_end(y, problem.up + problem.down + 2) + problem.up
    column = left + (problem.first_port + problem.last_port) // 2
    return legalized(problem, Placement(left, column, row))


def with_titles(problem: Problem, ranks: Indices) -> Indices:
    """Extends an order of the graph's vertices: each title comes just before what it heads."""
    firsts = np.full(len(problem.parents) + 1, len(ranks), dtype=np.int32)
    np.minimum.at(firsts, problem.group[: len(ranks)], ranks)
    for group in reversed(range(len(problem.parents))):
        firsts[problem.parents[group]] = min(firsts[problem.parents[group]], firsts[group])
    keys = np.concatenate([2 * ranks, 2 * firsts[problem.group[len(ranks) :]] - 1])
    return places_in(np.argsort(keys, kind="stable").astype(np.int32))


def _laid_end_to_end(keys: Indices, lengths: Indices) -> Indices:
    order = np.argsort(keys, kind="stable")
    starts = np.empty_like(lengths)
    starts[order] = lengths[order].cumsum() - lengths[order]
    return starts


def _scaled(positions: Indices, factor: float) -> Indices:
    return (positions * factor).astype(np.int32)
