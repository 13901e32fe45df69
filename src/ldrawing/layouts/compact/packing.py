"""Shelf packing of small components and lone vertices, beside and below the main drawing.

Needs their sizes, the tallest first. Guarantees that none overlaps another or the main drawing.
"""

from collections.abc import Sequence

import numpy as np

from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.model.drawing import line_extents
from ldrawing.model.graph import Indices

Size = tuple[int, int]

GAP = 1
"""Tracks between components, on top of what any two boxes keep: the least that shows them apart."""
_WIDTHS_TRIED = 24
"""Each costs a pass over all parts. So many lie about 4% of their range apart."""


def underside(problem: Problem, at: Placement) -> Indices:
    """For each vertical track from 0, the first track below the drawing that others may take."""
    rows = line_extents(at.column, problem.targets, problem.sources)
    arcs = np.flatnonzero(problem.label_width)
    x, y = at.column[problem.sources[arcs]], at.row[problem.targets[arcs]]
    reach = problem.label_width[arcs]
    areas = problem.areas(at)
    depth = np.zeros(problem.size(at)[0] + GAP, dtype=np.int32)
    # A column ends on a row or in a slot, so it adds nothing.
    for lefts, rights, bottoms in (
        (areas.left, areas.right, areas.bottom),
        (rows.first, rows.last + 1, at.row + 2),
        (x - reach, x + reach + 1, y + problem.label_height[arcs] + 2),
    ):
        for left, right, bottom in np.column_stack([lefts, rights, bottoms]).tolist():
            covered = depth[max(left - GAP, 0) : right + GAP]
            np.maximum(covered, bottom + GAP, out=covered)
    return depth


def pack(core: Indices, blocks: Sequence[Size], lone: Sequence[Size], goal: Goal) -> Indices:
    """The corner of each block and then of each lone vertex, given the core's `underside`."""
    runs = [(width + GAP, height + GAP) for width, height in blocks], lone
    every = [(len(core), int(core.max(initial=0))), *runs[0], *runs[1]]
    narrowest = max(width for width, _ in every)
    area = sum(width * height for width, height in every)
    # Half more than a page without gaps would need, as shelves leave some.
    widest = max(narrowest, 1.5 * (area * goal.aspect(area**0.5, area**0.5)) ** 0.5)
    widest = max(widest, every[0][1] * goal.aspect(narrowest, every[0][1]))
    widths = np.unique(np.linspace(narrowest, widest, _WIDTHS_TRIED).astype(int))
    best = min(widths.tolist(), key=lambda width: goal.scale(*_shelved(core, runs, width)[1]))
    return np.array(_shelved(core, runs, best)[0], dtype=np.int32).reshape(-1, 2)


def _shelved(core: Indices, runs: Sequence[Sequence[Size]], limit: int) -> tuple[list[Size], Size]:
    """The corners, and the size of it all. Each run begins a shelf of its own."""
    depth = np.pad(core, (0, limit - len(core)))
    corners: list[Size] = []
    right, bottom = len(core), 0
    for run in runs:
        x = end = top = 0
        for width, height in run:
            if x + width > end:
                x, end, top = _shelf(depth, bottom, width)
            corners.append((x, top))
            x += width
            right, bottom = max(right, x), max(bottom, top + height)
    return corners, (right, max(bottom, int(depth.max())))


def _shelf(depth: Indices, top: int, width: int) -> tuple[int, int, int]:
    """The two ends and the top of the highest shelf, from `top` down, that is this wide.

    It reaches a side of the page, so that nothing stands in a bay of the main drawing.
    """
    from_left, from_right = np.maximum.accumulate(depth), np.maximum.accumulate(depth[::-1])
    top = max(top, int(min(from_left[width - 1], from_right[width - 1])))
    left, right = (int(side.searchsorted(top, "right")) for side in (from_left, from_right))
    return (0, left, top) if left >= right else (len(depth) - right, len(depth), top)
