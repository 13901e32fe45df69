"""Puts components on shelves, in the file's order and with their first levels in line."""

from collections.abc import Callable, Sequence

from ldrawing.model.lines import Size
from ldrawing.model.routes import Point

_WIDTHS_TRIED = 24
_MIN_GAIN = 1.08
"""One shelf shows the order best, so more must make the text this much larger."""


def pack(
    sizes: Sequence[Size], gap: int, excess: Callable[[Size], float]
) -> tuple[list[Point], Size]:
    """The top left corners, and the size of it all. `excess` is how much a size must shrink."""
    widest, total = max(width for width, _ in sizes), sum(width + gap for width, _ in sizes)
    best = _shelved(sizes, gap, total, may_stack=False)
    if excess(best[1]) <= 1 or len(sizes) == 1:
        return best
    limits = [
        widest * (total / widest) ** (step / _WIDTHS_TRIED) for step in range(_WIDTHS_TRIED + 1)
    ]
    others = (
        _shelved(sizes, gap, limit, may_stack=may_stack)
        for may_stack in (False, True)
        for limit in reversed(limits)
    )
    other = min(others, key=lambda packed: max(excess(packed[1]), 1))
    return other if max(excess(other[1]), 1) * _MIN_GAIN < excess(best[1]) else best


def _shelved(
    sizes: Sequence[Size], gap: int, limit: float, *, may_stack: bool
) -> tuple[list[Point], Size]:
    """With `may_stack`, what is low goes under its predecessor if the shelf is high enough."""
    corners: list[Point] = []
    left = right = top = bottom = under = widest = 0
    for width, height in sizes:
        if may_stack and corners and under + height + gap <= bottom and left + width <= limit:
            y = under
        elif right and right + width > limit:
            left = right = 0
            y = top = bottom
        else:
            left, y = right, top
        corners.append((left, y))
        under, right = y + height + gap, max(right, left + width + gap)
        bottom, widest = max(bottom, under), max(widest, right)
    return corners, (widest - gap, bottom - gap)
