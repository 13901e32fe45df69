"""Each price of the annealer does its job: without it, what it is meant to keep low rises."""

from functools import cache
from unittest.mock import patch

import numpy as np
import pytest

import ldrawing
from ldrawing.layouts.compact.schedule import Prices, Schedule
from ldrawing.model.drawing import line_extents
from ldrawing.model.pixels import PITCH
from tests.support import EXAMPLES

FLASK = EXAMPLES / "flask.txt"
TEAMS = {f"{'abc'[n % 3]}.m{n}": [f"hub{n % 2}"] * (n < 9) for n in range(15)}
CASES = {"spacing": (FLASK, {"style": "flow"}), "frame": (TEAMS, {"groups": True})}
"""Where the plain case of FLASK would not show a price."""


def faults(drawing):
    """By price."""
    boxes, tails, heads = drawing.boxes, drawing.graph.arcs.sources, drawing.graph.arcs.targets
    left, right, row = boxes.left, boxes.left + boxes.width, boxes.row
    rows, apart = line_extents(boxes.column, heads, tails), abs(row[:, None] - row) // PITCH
    alongside = np.minimum(rows.last[:, None], right) - np.maximum(rows.first[:, None], left)
    flush = (apart == 2) & ((left[:, None] == left) | (right[:, None] == right))
    size = max(right.max() - left.min(), np.ptp(row) * 16 / 9)
    return Prices(
        across=rows.length,
        down=line_extents(row, tails, heads).length,
        crossing=drawing.crossings,
        overlap=size,
        spacing=size,
        near=alongside[apart == 1].clip(min=0).sum(),
        upward=np.count_nonzero(row[tails] > row[heads]),
        aligned=np.count_nonzero(~flush.any(axis=1)),
        offbeat=np.bincount(row // PITCH % 2, minlength=2).min(),
        leftward=np.count_nonzero(boxes.column[tails] > right[heads]),
        frame=boxes.frames[:, 2:].sum(),
    )


@cache
def summed(case, zeroed=None):
    graph, options = CASES.get(case, (FLASK, {}))
    prices, zero = Schedule.prices, {zeroed: 0} if zeroed else {}
    with patch.object(Schedule, "prices", lambda *given: prices(*given)._replace(**zero)):
        drawings = [
            ldrawing.layout(graph, compact=True, effort="fast", seed=seed, **options)
            for seed in range(3)
        ]
    return Prices(*np.sum(list(map(faults, drawings)), axis=0))


@pytest.mark.parametrize("price", Prices._fields)
def test_the_drawing_is_worse_without(price):
    case = price if price in CASES else None
    usual, without = (getattr(of, price) for of in (summed(case), summed(case, price)))
    assert without > 1.1 * usual
