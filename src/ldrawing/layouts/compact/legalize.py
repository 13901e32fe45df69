"""Overlap removal and compaction, one axis at a time.

`legalized` needs nothing of a placement. It guarantees a legal one, and leaves a legal one as it
is. `squeezed` needs a legal one, and keeps it so.

Rows go first: whatever overlaps from side to side is stacked from top to bottom. After that only
columns can be in the way, and stacking from left to right clears them. It cannot undo the first
step, since a row ends at a column or a slot, and those keep their order on every track.
"""

from collections.abc import Callable

import numpy as np

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import places_in
from ldrawing.algorithms.components import depth_first_order
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.layouts.compact.stacking import Links, Pieces, Stack
from ldrawing.model.drawing import line_extents
from ldrawing.model.graph import Indices

Rule = Callable[[Stack, Indices], Indices]
"""Picks positions that a stack allows, given those that its items have now."""

Ranks = tuple[Indices, Indices]


def legalized(problem: Problem, at: Placement, kept: Ranks | None = None) -> Placement:
    """With `kept`, which breaks ties, all columns and all rows stay in their order."""
    at = _with_groups_apart(problem, at._replace(row=forced_order(problem).pushed(at.row)))
    at = stack_rows(problem, at, Stack.pushed, kept)
    return stack_columns(problem, at, Stack.pushed, kept)


def squeezed(
    problem: Problem, at: Placement, width: int = 0, height: int = 0, kept: Ranks | None = None
) -> Placement:
    """A legal placement, brought as near to this size as its order allows."""
    if problem.size(at)[1] > height:
        at = stack_rows(problem, at, lambda stack, now: stack.squeezed(now, height), kept)
    if problem.size(at)[0] > width:
        at = stack_columns(problem, at, lambda stack, now: stack.squeezed(now, width), kept)
    return at


def forced_order(problem: Problem) -> Stack:
    """Of rows, under no constraint but that forced arcs run down and titles stand on top."""
    first, second, below, _, forced = problem.spacing
    links = Links(first[forced], second[forced], below[forced])
    order = depth_first_order(Adjacency.of(len(problem), links.earlier, links.later))
    return Stack(order, links=links)


def stack_rows(problem: Problem, at: Placement, rule: Rule, kept: Ranks | None = None) -> Placement:
    """Forced arcs must run down already, and groups overlap only what they hold."""
    n, sources, targets = len(problem), problem.sources, problem.targets
    vertices, feet, frames = np.arange(n), problem.footprints(at), problem.frames(at)
    # A footprint holds the track below its row, even a title's.
    now = np.concatenate([at.row + 1, frames.top, frames.bottom - 1])
    order = _order(now, kept and kept[1])
    places = places_in(order)

    # Columns on one track are told apart by the order that `stack_columns` will give them.
    x = at.column.astype(np.int64) * n + places_in(_order(at.column, kept and kept[0]))
    left, right = feet.left.astype(np.int64) * n, feet.right.astype(np.int64) * n - 1
    row = line_extents(x, targets, sources)
    arcs = np.flatnonzero(problem.label_height)
    tails, heads = sources[arcs], targets[arcs]
    reach, rise = problem.label_width[arcs] * np.int64(n), problem.label_height[arcs]
    rightward, down = x[tails] < x[heads], places[tails] < places[heads]
    track = x[tails] // n * n
    lines = [
        Pieces(vertices, left, right, -problem.up - 1, problem.down),
        Pieces(vertices, row.first, row.last, -1, 0),
        Pieces(
            heads,
            np.where(rightward, x[tails] + 1, track - reach),
            np.where(rightward, track + reach + n - 1, x[tails] - 1),
            np.where(down, -rise - 1, 0),
            np.where(down, -1, rise),
        ),
    ]
    areas = [
        Pieces(vertices, feet.left, feet.right - 1, feet.top - now[:n], feet.bottom - now[:n]),
        _borders(n, frames.left, frames.right),
    ]
    first, second, below, above, _ = problem.spacing
    forward = places[first] < places[second]
    links = Links(
        np.where(forward, first, second),
        np.where(forward, second, first),
        np.where(forward, below, above),
    )
    stack = Stack(order, [lines, areas], links + _chain(order, n, kept and kept[1]))
    return at._replace(row=rule(stack, now)[:n] - 1)


def stack_columns(
    problem: Problem, at: Placement, rule: Rule, kept: Ranks | None = None
) -> Placement:
    """The rows must have been stacked for these columns."""
    n, sources, targets = len(problem), problem.sources, problem.targets
    vertices, feet, frames = np.arange(n), problem.footprints(at), problem.frames(at)
    now = np.concatenate([at.column, frames.left, frames.right - 1])
    order = _order(now, kept and kept[0])
    places = places_in(order)

    column = line_extents(at.row, sources, targets)
    start, end = feet.left - at.column, feet.right - at.column
    arcs = np.flatnonzero(problem.label_width)
    tails, heads = sources[arcs], targets[arcs]
    reach, rise, y = problem.label_width[arcs], problem.label_height[arcs], at.row[heads]
    rightward, down = places[tails] < places[heads], at.row[tails] < y
    lines = [
        Pieces(vertices, at.row - problem.up, at.row + problem.down, start, end),
        Pieces(vertices, column.first, column.last, 0, 1),
        Pieces(
            tails,
            y - rise * down,
            y + rise * ~down,
            np.where(rightward, 1, -reach),
            np.where(rightward, 1 + reach, 0),
        ),
    ]
    areas = [
        Pieces(vertices, feet.top, feet.bottom - 1, start, end),
        _borders(n, frames.top, frames.bottom),
    ]
    stack = Stack(order, [lines, areas], _chain(order, n, kept and kept[0]))
    return at.moved(rule(stack, now)[:n] - at.column, 0)


def _order(positions: Indices, ties: Indices | None) -> Indices:
    ties = np.zeros(0, np.int32) if ties is None else ties
    return np.lexsort((np.pad(ties, (0, len(positions) - len(ties))), positions)).astype(np.int32)


def _chain(order: Indices, vertex_count: int, ranks: Indices | None) -> Links:
    """Links that keep all vertices in their order, if there are ranks to keep."""
    if ranks is None:
        return Links()
    vertices = order[order < vertex_count]
    earlier, later = vertices[:-1], vertices[1:]
    return Links(earlier, later, (ranks[earlier] > ranks[later]).astype(np.int32))


def _borders(vertex_count: int, first: Indices, end: Indices) -> Pieces:
    """The items after the vertices are the groups' near borders, and then their far ones."""
    items = vertex_count + np.arange(2 * len(first))
    return Pieces(items, np.tile(first, 2), np.tile(end, 2) - 1, 0, 1)


def _with_groups_apart(problem: Problem, at: Placement) -> Placement:
    """Moves whole groups to the right, the innermost first, until no siblings overlap."""
    n, count = len(problem), len(problem.parents)
    if not count:
        return at
    # The nodes are the vertices, the groups and a root.
    above = np.concatenate([problem.group, problem.parents])
    above = np.where(above < 0, count, above) + n
    children = Adjacency.of(n + count + 1, above, np.arange(n + count, dtype=np.int32))
    areas = problem.areas(at)
    shifts = np.zeros(n + count + 1, dtype=np.int32)
    for node in [*reversed(range(n, n + count)), n + count]:
        nodes = children.neighbors[children.starts[node] : children.starts[node + 1]]
        left, top, right, bottom = (side[nodes] for side in areas)
        if nodes.max() >= n:
            pieces = Pieces(np.arange(len(nodes)), top, bottom - 1, 0, right - left)
            order = np.argsort(left + right, kind="stable").astype(np.int32)
            shifts[nodes] = Stack(order, [[pieces]]).pushed(left) - left
        if node < n + count:
            areas.left[node] = (left + shifts[nodes]).min() - 1
            areas.right[node] = (right + shifts[nodes]).max() + 1
    for node in range(n, n + count):
        shifts[node] += shifts[above[node]]
    return at.moved(shifts[:n] + shifts[above[:n]], 0)
