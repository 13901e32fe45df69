"""Spaces the columns and rows: evenly, except where something needs more room."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ldrawing.scene.model import Floats, Integers

_ROOMY_PITCH, _TIGHT_PITCH = 28, 20


class Needs(NamedTuple):
    """Pairs of columns or of rows, each to be at least some distance apart."""

    one: Integers
    other: Integers
    distance: Floats


def pitch_for(count: int) -> int:
    """The least distance between rows or columns. A small drawing can afford more air."""
    return min(max(32 - count // 3, _TIGHT_PITCH), _ROOMY_PITCH)


def even_gaps(count: int, pitch: int) -> Integers:
    return np.full(max(count - 1, 0), pitch)


def widened(gaps: Integers, needs: Sequence[Needs]) -> Integers:
    """Short spans come first, since the room they get also serves the spans around them."""
    if not needs:
        return gaps
    one, other, distance = (np.concatenate(part) for part in zip(*needs, strict=True))
    first, last = np.minimum(one, other), np.maximum(one, other)
    places = positions(gaps)
    unmet = np.flatnonzero(places[last] - places[first] < distance)
    unmet = unmet[np.lexsort((-distance[unmet], (last - first)[unmet]))]
    result = gaps.tolist()
    for start, end, least in zip(
        first[unmet].tolist(), last[unmet].tolist(), distance[unmet].tolist(), strict=True
    ):
        span = result[start:end]
        if sum(span) < least:
            level = _level(span, least)
            result[start:end] = [max(gap, level) for gap in span]
    return np.array(result, dtype=np.int64)


def positions(gaps: Integers) -> Integers:
    return np.concatenate([[0], np.cumsum(gaps)]).astype(np.int64)


def _level(gaps: list[int], total: float) -> int:
    """The width to which the narrowest gaps must grow for the sum to reach `total`."""
    narrow = sorted(gaps)
    while len(narrow) > 1 and narrow[-1] * len(narrow) > total:
        total -= narrow.pop()
    return int(-(-total // len(narrow)))
