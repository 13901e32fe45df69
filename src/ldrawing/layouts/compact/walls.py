"""A penalty on the page's size: its sides press on whatever stands outermost.

It is a soft maximum. A hard page would have to be guessed, and the search begun again if it proved
too small.
"""

from math import exp, log

import numpy as np
from numpy.typing import NDArray

from ldrawing.layouts.compact.goal import Goal, ink
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.layouts.compact.schedule import MAX_PRICE, UNIT
from ldrawing.model.graph import Indices

_INK_OF_A_VERTEX = 10
"""About the cells of a box, so that the walls also press on a graph with hardly any lines."""


class Walls:
    """The pressure shifts to the axis on which the drawing is too long for the page."""

    def __init__(self, problem: Problem, goal: Goal) -> None:
        self._problem, self._goal = problem, goal
        self.too_wide = 0.0
        """How long and by how much it has been so, from -3 to 3: one axis then takes 95% of the
        pressure, and a few stages can turn that round."""
        self.force_down = 0.0

    def around(
        self, at: Placement, size: tuple[int, int], pressure: float, softness: float
    ) -> list[Indices]:
        """For a grid of this size, the price of each track as a left, top, right and bottom."""
        problem, goal = self._problem, self._goal
        extent = problem.size(at)
        excess = log(goal.excess_width(*extent))
        self.too_wide = min(max(self.too_wide + excess, -3), 3)
        # Proportional and integral control of the shape.
        share_across = 1 / (1 + exp(-self.too_wide - 4 * excess))
        energy = pressure * (ink(problem, at) + _INK_OF_A_VERTEX * len(problem))
        width, height = goal.outer(*extent)
        force_across = energy * share_across / width
        self.force_down = energy * (1 - share_across) / height
        feet, xs, ys = problem.footprints(at), np.arange(size[0] + 1), np.arange(size[1] + 1)
        return [
            _wall(-xs, -feet.left, force_across, softness),
            _wall(-ys, -feet.top, self.force_down, softness),
            _wall(xs, feet.right, force_across, softness),
            _wall(ys, feet.bottom, self.force_down, softness),
        ]


def _wall(tracks: NDArray[np.int64], sides: Indices, force: float, softness: float) -> Indices:
    """What one more side on each track would add to the soft maximum of all, times the force."""
    outermost = sides.max()
    wall = outermost + softness * log(np.exp((sides - outermost) / softness).sum())
    depth = softness * np.logaddexp(0, (tracks - wall) / softness)
    return np.asarray(np.minimum(UNIT * force * depth, MAX_PRICE), dtype=np.int32)
