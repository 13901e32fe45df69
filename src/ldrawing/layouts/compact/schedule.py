"""The cooling schedule and the prices of annealing, from its first stage to its last.

They are written in cells of line, so a price is the detour that is worth making to avoid a fault.
They are matters of taste, and no optimum: the tests only show that each does its job.
"""

from dataclasses import dataclass, replace
from math import exp
from typing import NamedTuple

from ldrawing.layouts.compact.problem import Problem

UNIT = 16
"""The kernel's integers for a cell of line, so that the least price is still several of them."""
MAX_PRICE = 2**31 - 1
"""Of a cell or a wall, in those integers."""
_FINISH = 0.1
"""The last share of the stages, in which the temperature falls to 0 and overlaps cost tenfold: what
is left of them is pushed apart blindly. It is short, since little else can improve meanwhile."""
_MAX_OVERLAP = 600
"""Nearly ten times the longest move, so no line keeps an overlap to save itself a detour."""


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
    """Above an upward arc's price, so that at first any vertex can pass its neighbours."""
    cold: float = 1.1
    """About a cell of line, the least that a move changes."""
    soft: float = 6
    hard: float = 90
    """The first and the last price of an overlap. It starts like a crossing, or nothing would get
    past anything, and ends far above all others."""
    pressure: float = 2
    """The share of its ink that a drawing would give for the same share of its size. Above 1, as
    legible names matter more than short lines."""
    crossing: float = 5
    """About the width of a box: worth moving one aside, but not across the page."""
    near: float = 0.3
    """A row along a whole box then costs less than a crossing."""
    upward: float = 20
    """Four crossings, so that a hierarchy runs down unless its cycles make that dear."""
    aligned: float = 2
    """A box moves a track or two to be flush, and never causes a crossing for it."""
    offbeat: float = 0.5
    leftward: float = 0.7
    """Both are under a cell of line, so they only break ties."""
    frame: float = 3
    """More than a member's own row or column gains by straying from its group."""
    reaches: tuple[tuple[int, int], ...] = ((9, 3), (26, 2), (3, 14))
    """How many tracks across and down a move may look: past one box, past three in the row, or past
    seven in the column. One window that held all three would have over seven times the cells."""

    def eased(self, slack: float) -> "Schedule":
        """Where there is room to spare, it is spent on looks. At a slack of 1, ties become faults
        that are worth a short detour, and an upward arc is worth a dozen crossings."""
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
        # A track too few is priced like the overlap of a short box.
        spacing = min(max(4 * overlap, force_down), 4 * _MAX_OVERLAP)
        # Rows cost up to 2.5 times as much as columns on a page that stays too wide.
        skew = exp(0.15 * max(too_wide, 0))
        prices = (skew, 1 / skew, crossing, overlap, spacing, near, self.upward)
        looks = self.aligned, self.offbeat, self.leftward, self.frame
        return Prices(*(round(UNIT * price) for price in (*prices, *looks)))


def _finished(share: float) -> float:
    return min(max(share - 1 + _FINISH, 0) / _FINISH, 1)


def _stiffness(problem: Problem) -> float:
    """A vertex with more and longer lines takes more heat to move, and more to hold in place.

    It is 1 for 50 vertices with two arcs each. At 6, the hard price nears `_MAX_OVERLAP`.
    """
    degree = len(problem.sources) / len(problem)
    return float(min((1 + degree) / 3 * (max(len(problem), 10) / 50) ** 0.3, 6))
