"""Spaces the rows, so that what belongs to one row meets nothing that belongs to another."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ldrawing.scene.dots import spacing
from ldrawing.scene.model import Floats, Integers

_SIDE_ROOM = 8
"""Things that are closer than this from left to right count as standing over each other."""


class Claim(NamedTuple):
    """For each row a rectangle that it needs, or none. Heights are measured from the row."""

    left: Floats
    right: Floats
    above: Floats
    below: Floats

    @classmethod
    def around(cls, row_count: int, rows: Integers, parts: "Claim") -> "Claim":
        """The least rectangles that hold `parts`, which lie in `rows`."""
        whole = cls(*np.repeat([[np.inf], [-np.inf], [-np.inf], [-np.inf]], row_count, axis=1))
        np.minimum.at(whole.left, rows, parts.left)
        for sides, part in zip(whole[1:], parts[1:], strict=True):
            np.maximum.at(sides, rows, part)
        return whole


class Bands:
    """Rows of one run interlock where their claims allow. Each run has a band to itself.

    `above` and `below` say how far a band reaches beyond its first and its last row. They may be
    raised until `positions` is called.
    """

    def __init__(self, claims: Sequence[Claim], run_starts: np.ndarray, pitch: int) -> None:
        """`run_starts` is true for each row that starts a run."""
        left, right, above, below = np.array(claims).transpose(1, 0, 2)
        self.above: Floats = above.max(axis=0)
        self.below: Floats = below.max(axis=0)
        self._between_runs = np.flatnonzero(run_starts[1:])
        self._gaps = spacing.even_gaps(len(run_starts), pitch)
        if not len(run_starts):
            return
        run = np.cumsum(run_starts) - 1
        needs = []
        for step in range(1, min(int((self.above.max() + self.below.max()) / pitch) + 1, len(run))):
            close = self.below[:-step] + self.above[step:] > step * pitch
            upper = np.flatnonzero(close & (run[:-step] == run[step:]))
            lower, distance = upper + step, np.zeros(len(upper))
            for kind in range(len(claims)):
                meets = left[kind, upper] < right[:, lower] + _SIDE_ROOM
                meets &= left[:, lower] < right[kind, upper] + _SIDE_ROOM
                rising = np.where(meets, above[:, lower], -np.inf).max(axis=0)
                distance = np.maximum(distance, below[kind, upper] + rising)
            needs.append(spacing.Needs(upper, lower, distance))
        self._gaps = spacing.widened(self._gaps, needs)

        ys, firsts = spacing.positions(self._gaps), np.flatnonzero(run_starts)
        lasts = np.append(firsts[1:], len(run)) - 1
        self.above[firsts] = ys[firsts] - np.minimum.reduceat(ys - self.above, firsts)
        self.below[lasts] = np.maximum.reduceat(ys + self.below, firsts) - ys[lasts]

    def positions(self) -> Integers:
        gaps, at = self._gaps.copy(), self._between_runs
        gaps[at] = np.maximum(gaps[at], np.ceil(self.below[at] + self.above[at + 1]))
        return spacing.positions(gaps)
