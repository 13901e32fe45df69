"""Packs small components and lone vertices on shelves, beside and below the main drawing."""

from collections.abc import Sequence

import numpy as np

from ldrawing.graph import Indices
from ldrawing.layouts.compact.goal import Goal

Size = tuple[int, int]

GAP = 1
"""Tracks between components, on top of what any two boxes keep."""
_WIDTHS_TRIED = 24


def pack(core: Size, blocks: Sequence[Size], lone: Sequence[Size], goal: Goal) -> Indices:
    """The corner of each block and then of each lone vertex. The core's is (0, 0)."""
    core = (core[0] + GAP, core[1] + GAP) if core[0] else core
    runs = [(width + GAP, height + GAP) for width, height in blocks], lone
    every = [core, *runs[0], *runs[1]]
    narrowest = max(width for width, _ in every)
    area = sum(width * height for width, height in every)
    widest = max(narrowest, 1.5 * (area * goal.aspect(area**0.5, area**0.5)) ** 0.5)
    widest = max(widest, core[1] * goal.aspect(narrowest, core[1]))
    widths = np.unique(np.linspace(narrowest, widest, _WIDTHS_TRIED).astype(int))
    best = min(widths.tolist(), key=lambda width: goal.scale(*_shelved(core, runs, width)[1]))
    return np.array(_shelved(core, runs, best)[0], dtype=np.int32).reshape(-1, 2)


def _shelved(core: Size, runs: Sequence[Sequence[Size]], limit: int) -> tuple[list[Size], Size]:
    """The corners, and the size of it all. Each run begins a shelf of its own."""
    corners: list[Size] = []
    (right, _), margin, bottom = core, core[0], 0
    for run in runs:
        x, top = margin, bottom
        for width, height in run:
            if x + width > limit:
                x, top = margin, bottom
            if margin and (x + width > limit or top >= core[1]):
                x = margin = 0
                top = max(bottom, core[1])
            corners.append((x, top))
            x += width
            right, bottom = max(right, x), max(bottom, top + height)
    return corners, (right, max(bottom, core[1]))
