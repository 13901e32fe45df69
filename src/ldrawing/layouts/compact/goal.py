"""The objective: what makes one legal placement better than another."""

from math import inf, log
from typing import NamedTuple

import numpy as np

from ldrawing.algorithms._crossings import count_intersections
from ldrawing.algorithms.arrays import ranks_by
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.model.drawing import line_extents
from ldrawing.model.page import Page
from ldrawing.model.pixels import MARGIN, PITCH

_COMFORTABLE_ZOOM = 2.6
"""On a screen, names of 34 pixels, which can be read on a slide."""
_COMFORTABLE_ROOM = 1.4
"""Paper and widths hardly enlarge text, so there comfort is to fit with this much to spare."""
_MAX_SLACK = 1.5
"""At 5/3, `Schedule.eased` would leave no pressure, and nothing would hold a drawing together."""


class Goal(NamedTuple):
    """The page, of which margins and other things take some. Lengths are in tracks."""

    page: Page
    taken_across: float = 2 * MARGIN / PITCH - 1
    taken_down: float = 2 * MARGIN / PITCH - 0.5
    taken_area: float = 0
    """By other components, which are to stand below."""
    easygoing: bool = False
    """Once text is large enough, size gives way to order and direction."""

    def outer(self, width: float, height: float) -> tuple[float, float]:
        """The size of the picture around a drawing of this size."""
        return width + self.taken_across, height + self.taken_down + self.taken_area / width

    def aspect(self, width: float, height: float) -> float:
        across, down = self.outer(width, height)
        return self.page.aspect(across * down * PITCH * PITCH)

    def excess_width(self, width: float, height: float) -> float:
        """The picture's shape over the page's: above 1 it is too wide, and below 1 too tall."""
        across, down = self.outer(width, height)
        return across / down / self.aspect(width, height)

    def scale(self, width: float, height: float) -> float:
        """The side of a square as large as the smallest page that holds the drawing."""
        (across, down), side = self.outer(width, height), self.aspect(width, height) ** 0.5
        return float(max(across / side, down * side))

    def slack(self, width: float, height: float) -> float:
        """How little it matters that a drawing of this size shrinks: 1 at a comfortable size."""
        across, down = (side * PITCH for side in self.outer(width, height))
        if not self.easygoing:
            return 0
        if self.page.kind == "ratio":
            room = self.page.zoom(across, down) / _COMFORTABLE_ZOOM
        else:
            room = min(self.page.width / across, (self.page.height or inf) / down)
            room /= _COMFORTABLE_ROOM
        return min(max(2 * room - 1, 0), _MAX_SLACK)

    def cost(self, problem: Problem, at: Placement, slack: float) -> float:
        """With no slack, text a tenth larger is worth twice the crossings, or 1.6 times the ink.

        Five are added to both, so that the first crossing of a small graph does not outweigh all
        else. An upward arc counts as three crossings, near the ratio of their prices.
        """
        crossings = count_crossings(problem, at) + 5
        if not problem.flow:
            upward = at.row[problem.sources] > at.row[problem.targets]
            crossings += 3 * int((upward & problem.downward).sum())
        scale = self.scale(*problem.size(at))
        return (
            log(scale) * max(1 - 0.8 * slack, 0)
            + log(crossings) / 7
            + log(ink(problem, at) + 5) / 5
        )


def ink(problem: Problem, at: Placement) -> int:
    """The cells that rows and columns cover outside their own slots."""
    rows = line_extents(at.column, problem.targets, problem.sources)
    columns = line_extents(at.row, problem.sources, problem.targets)
    arms = (
        at.left - rows.first,
        rows.last - (at.left + problem.width - 1),
        at.row - problem.up - columns.first,
        columns.last - (at.row + problem.down),
    )
    return sum(int(arm.clip(min=0).sum(dtype=np.int64)) for arm in arms)


def count_crossings(problem: Problem, at: Placement) -> int:
    """In a legal placement, lines cross just as they do when ties are broken."""
    x, y = (ranks_by(axis) + 1 for axis in at[1:])
    rows = line_extents(x, problem.targets, problem.sources)
    columns = line_extents(y, problem.sources, problem.targets)
    return count_intersections(x, y, *rows, *columns) - len(problem) - len(problem.sources)
