"""The temperature and the prices of annealing, from its first stage to its last.

They are written in cells of line, and handed to the kernel in sixteenths of that.
"""

from dataclasses import dataclass, replace
from math import exp
from typing import NamedTuple

from ldrawing.layouts.compact.problem import Problem

UNIT = 16
MAX_PRICE = 2**31 - 1
_FINISH = 0.1
"""The last share of the stages, in which the temperature falls to 0 and overlaps cost tenfold."""
_MAX_OVERLAP = 600
"""Keeps the kernel's sums within 32 bits."""


class Prices(NamedTuple):
    across: int
    down: int
    """For a cell of row, and of column."""
    crossing: int
    overlap: int
    """For each cell that is taken twice."""
    spacing: int
    """For each track by which an arc is too short, or a forced one runs the wrong way."""
    near: int
    """For each cell of row that runs right beside a slot."""
    upward: int
    """For an arc that should run down and does not."""
    aligned: int
    """Off, for a slot that is flush with one right above or below it."""
    offbeat: int
    """For a row on an odd track, so that boxes line up across the page."""
    leftward: int
    """For an arc that enters from the right, against the way of reading."""
    frame: int
    """For each track of a group's width and height."""


@dataclass(frozen=True)
class Schedule:
    hot: float = 30
    cold: float = 1.1
    soft: float = 6
    hard: float = 90
    """The first and the last price of an overlap. If it starts high, nothing gets past anything."""
    pressure: float = 2
    """The share of its ink that a drawing would give for the same share of its size."""
    crossing: float = 5
    near: float = 0.3
    upward: float = 20
    aligned: float = 2
    offbeat: float = 0.5
    leftward: float = 0.7
    frame: float = 3
    reaches: tuple[tuple[int, int], ...] = ((9, 3), (26, 2), (3, 14))
    """How many tracks across and down a move may look."""

    def eased(self, slack: float) -> "Schedule":
        """Where there is room to spare, it is spent on looks."""
        return replace(
            self,
            pressure=self.pressure * (1 - 0.6 * slack),
            crossing=self.crossing + 3 * slack,
            near=self.near + 0.5 * slack,
            upward=self.upward + 80 * slack,
            aligned=self.aligned + slack,
            offbeat=self.offbeat + 3 * slack,
            leftward=self.leftward + 1.5 * slack,
        )

    def temperature(self, problem: Problem, share: float) -> int:
        hot = self.hot * _stiffness(problem)
        return round(UNIT * hot * float((self.cold / hot) ** share) * (1 - _finished(share)))

    def prices(self, problem: Problem, share: float, too_wide: float, force_down: float) -> Prices:
        """`force_down` is what presses on the page's top and bottom, which a chain must bear."""
        overlap = _stiffness(problem) * self.soft * (self.hard / self.soft) ** share
        # Five of these from everything on one cell fit its bits; see `Canvas.load`.
        dearest = min(_MAX_OVERLAP, MAX_PRICE // (5 * UNIT * problem.stackable + UNIT))
        overlap = min(overlap * 10 ** _finished(share), dearest)
        crossing, near = min(self.crossing, dearest / 2), min(self.near, dearest / 4)
        spacing = min(max(4 * overlap, force_down), 4 * _MAX_OVERLAP)
        skew = exp(0.15 * max(too_wide, 0))
        prices = (skew, 1 / skew, crossing, overlap, spacing, near, self.upward)
        looks = self.aligned, self.offbeat, self.leftward, self.frame
        return Prices(*(round(UNIT * price) for price in (*prices, *looks)))


def _finished(share: float) -> float:
    return min(max(share - 1 + _FINISH, 0) / _FINISH, 1)


def _stiffness(problem: Problem) -> float:
    """A vertex with more and longer lines takes more heat to move, and more to hold in place."""
    degree = len(problem.sources) / len(problem)
    return float(min((1 + degree) / 3 * (max(len(problem), 10) / 50) ** 0.3, 6))
