"""No sum of the annealer's prices overflows. `scripts/test-sanitized` would also report one."""

import numpy as np
import pytest

import ldrawing
from ldrawing.layouts.compact import grid
from ldrawing.layouts.compact._anneal import Annealer
from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.problem import Placement
from ldrawing.layouts.compact.schedule import MAX_PRICE, Prices, Schedule
from ldrawing.layouts.compact.walls import Walls
from ldrawing.model.look import Look
from ldrawing.model.page import parse_page
from ldrawing.scene.boxes.measure import measure
from ldrawing.views.cycles import kept_arcs
from tests.compact.contract import random_graph
from tests.support import graph_of

SIDE = 200


def flow_problem(graph):
    return grid.problem_of(graph, measure(graph, Look()).sizes, kept_arcs(graph), flow=True)


def heap(problem, seed=0, spread=1):
    left, row = np.random.default_rng(seed).integers(spread, size=(2, len(problem)), dtype=np.int32)
    return Placement(left, left + problem.first_port, row).moved(20, 20)


def quenched(problem, at, prices, wall=0):
    """With no heat, each move takes a cheapest place."""
    rising = (np.arange(SIDE + 1) // (SIDE // 2) * wall).astype(np.int32)
    walls = [rising[::-1], rising[::-1], rising, rising]
    reaches, movers = np.array([[30, 30]], np.int32), np.arange(len(problem), dtype=np.int32)
    stop = np.zeros(1, np.int32)
    return Annealer(problem, 0).run(at, prices, walls, 0, reaches, movers, 2_000_000, stop)


@pytest.mark.parametrize("seed", range(22))
def test_the_highest_prices_choose_the_same_places_as_the_lowest(seed):
    """Each price in turn is as high as the kernel takes it, among groups and labels."""
    problem = flow_problem(random_graph(seed, size=25))
    at, name = heap(problem, seed, spread=(4, 100)[seed % 2]), Prices._fields[seed // 2]
    low = Prices(*[1] * 11)._replace(**{name: 30})
    factor = MAX_PRICE // (126 * problem.stackable + 31)
    high = Prices(*(price * factor for price in low))
    wall = MAX_PRICE // factor // 2
    assert np.array_equal(
        quenched(problem, at, high, wall * factor), quenched(problem, at, low, wall)
    )


def test_the_schedule_keeps_the_price_of_a_cell_within_its_bits():
    problem = flow_problem(graph_of(80_000, []))
    at, prices = heap(problem), Schedule().prices(problem, 1, 0, 0)
    assert (np.array(quenched(problem, at, prices)) != at).any()
    with pytest.raises(ValueError, match="too high"):
        quenched(problem, at, prices._replace(overlap=2 * prices.overlap))


def test_a_wall_under_any_pressure_rises_outward():
    problem = flow_problem(graph_of(2, [(0, 1)]))
    walls = Walls(problem, Goal(parse_page("1:1"))).around(heap(problem), (SIDE, SIDE), 1e9, 1)
    assert all((np.diff(wall) >= 0).all() and wall[-1] > 0 for wall in walls[2:])


def test_a_sink_for_three_thousand_leaves_goes_below_them():
    star = {"hub": [f"leaf {number}" for number in range(3000)]}
    old = ldrawing.layout(star, compact=True, style="flow", time_limit=0)
    new = ldrawing.layout(star | {leaf: ["sink"] for leaf in star["hub"]}, like=old)
    assert new.graph.ids[new.boxes.row.argmax()] == "sink"
