"""The exact solvers, the bound and the search, each held against all permutations."""

from itertools import pairwise, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ldrawing.algorithms.arrays import places_in, starts_of
from ldrawing.layouts.axes import axis_nets
from ldrawing.model.graph import NO_GROUP
from ldrawing.ordering.bound import span_lower_bound
from ldrawing.ordering.exact import _subsets
from ldrawing.ordering.exact.masks import block_masks
from ldrawing.ordering.exact.pruned import Stage, prove
from ldrawing.ordering.level import finest_level
from ldrawing.ordering.nets import Nets
from ldrawing.ordering.problem import Problem
from ldrawing.ordering.search._anneal import Annealer
from ldrawing.ordering.search.tournament import search
from ldrawing.ordering.solve import solve_orders
from ldrawing.plumbing.workers import WorkerPool
from tests.support import graph_of, random_graph


def unconstrained(nets):
    nothing = np.empty(0, dtype=np.int32)
    return Problem(nets, np.full(nets.vertex_count, NO_GROUP, np.int32), nothing, nothing, nothing)


def nets_of(size, sets):
    members = np.array([vertex for net in sets for vertex in net], dtype=np.int32)
    return Nets(size, starts_of(np.array([len(net) for net in sets], dtype=np.int32)), members)


@st.composite
def problems(draw, least=1, most=7):
    size = draw(st.integers(least, most))
    vertex = st.integers(0, size - 1)
    net = st.lists(vertex, min_size=1, max_size=5, unique=True)
    nets = nets_of(size, draw(st.lists(net, min_size=size // 2, max_size=2 * size)))
    membership, parents = np.full(size, -1), []
    for first, last in draw(st.lists(st.tuples(vertex, vertex).map(sorted), max_size=3)):
        if len(set(membership[first : last + 1])) == 1:
            parents.append(membership[first])
            membership[first : last + 1] = len(parents) - 1
    pairs = draw(st.lists(st.tuples(vertex, vertex).map(sorted), max_size=size))
    pairs = np.array([pair for pair in pairs if pair[0] < pair[1]]).reshape(-1, 2)
    if draw(st.booleans()):
        pairs = pairs[:0]
    return Problem(nets, membership, np.array(parents), *pairs.T)


def obeying(problem, places):
    """Which rows of places obey the constraints."""
    fine = (places[:, problem.earlier] < places[:, problem.later]).all(axis=1)
    membership = problem.membership.copy()
    for group in reversed(range(len(problem.parents))):
        members = membership == group
        if members.any():
            fine &= np.ptp(places[:, members], axis=1) == members.sum() - 1
        membership[members] = problem.parents[group]
    return fine


def optimum(problem):
    places = np.array(list(permutations(range(problem.size))))
    places, nets = places[obeying(problem, places)], problem.nets
    spans = [np.ptp(places[:, nets.members[a:b]], axis=1) for a, b in pairwise(nets.starts)]
    return np.min(sum(spans))


def span_of(problem, order):
    assert sorted(order) == list(range(problem.size))
    assert obeying(problem, places_in(order)[None, :]).all()
    return problem.nets.total_span(order)


def by_table(problem):
    masks = block_masks(finest_level(problem), 0, problem.size)
    return _subsets.least_order(masks, WorkerPool().stop)


def identity(problem):
    return np.arange(problem.size, dtype=np.int32)


@settings(max_examples=300)
@given(problems())
def test_the_table_of_subsets_finds_the_optimum(problem):
    assert span_of(problem, by_table(problem)) == optimum(problem)


@settings(max_examples=300)
@given(problems(), st.integers(1, 7))
def test_pruning_finds_the_optimum_from_a_poor_order(problem, hubs):
    order, proven = prove(problem, identity(problem), [Stage(hubs, 10_000)], WorkerPool())
    assert proven
    assert span_of(problem, order) == optimum(problem)


@settings(max_examples=150)
@given(problems(9, 15), st.integers(2, 12))
def test_pruning_agrees_with_the_table(problem, hubs):
    order, proven = prove(problem, identity(problem), [Stage(hubs, 100_000)], WorkerPool())
    assert proven
    assert span_of(problem, order) == span_of(problem, by_table(problem))


@pytest.mark.parametrize("seed", range(12))
def test_pruning_mends_an_order_that_is_nearly_optimal(seed):
    problem = unconstrained(axis_nets(random_graph(17 + seed % 2, 36, seed))[0])
    best = by_table(problem)
    swaps = [np.r_[best[:at], best[at + 1], best[at], best[at + 2 :]] for at in range(16)]
    least = span_of(problem, best)
    near = min((s for s in swaps if span_of(problem, s) > least), key=problem.nets.total_span)
    order, proven = prove(problem, near, [Stage(9, 1_000_000)], WorkerPool())
    assert (span_of(problem, order), proven) == (least, True)


def test_pruning_that_runs_out_of_room_claims_nothing():
    problem = unconstrained(axis_nets(random_graph(30, 90))[0])
    order, proven = prove(problem, identity(problem), [Stage(4, 100)], WorkerPool())
    assert not proven
    assert order.tolist() == identity(problem).tolist()


@settings(max_examples=300)
@given(problems(1, 12))
def test_the_bound_is_never_above_the_optimum(problem):
    free = unconstrained(problem.nets)
    assert span_lower_bound(free.nets) <= span_of(free, by_table(free))


def test_the_bound_is_exact_on_a_star():
    rows, _ = axis_nets(graph_of(8, [(0, leaf) for leaf in range(1, 8)]))
    assert span_lower_bound(rows) == 1 + 1 + 2 + 2 + 3 + 3 + 4


@given(problems(1, 8))
def test_blocks_solved_apart_make_the_optimum(problem):
    [(order, proven)] = solve_orders([problem], "normal", 0, WorkerPool())
    assert proven
    assert span_of(problem, order) == optimum(problem)


@given(problems(2, 60), st.floats(0, 20), st.integers(0, 99))
def test_annealing_keeps_the_constraints_and_counts_right(problem, heat, seed):
    annealer = Annealer(finest_level(problem), identity(problem), seed)
    annealer.anneal(heat, 4, WorkerPool().stop)
    assert annealer.total_span() == span_of(problem, annealer.order())


@settings(max_examples=60)
@given(problems(8, 80))
def test_the_search_keeps_the_constraints_and_never_loses_ground(problem):
    [order] = search([problem], "fast", 0, WorkerPool())
    assert span_of(problem, order) <= span_of(problem, identity(problem))


@settings(max_examples=40)
@given(problems(8, 12))
def test_the_search_reaches_the_optimum_of_small_problems(problem):
    [order] = search([problem], "normal", 0, WorkerPool())
    assert span_of(problem, order) == span_of(problem, by_table(problem))


@pytest.mark.parametrize("order", [[0, 1], [0, 1, 1], [0, 1, 3], [0, -1, 2]])
def test_the_annealer_refuses_what_is_no_order(order):
    level = finest_level(unconstrained(nets_of(3, [[0, 2]])))
    with pytest.raises(ValueError, match="each vertex once"):
        Annealer(level, np.array(order, dtype=np.int32), 0)


@pytest.mark.parametrize("members", [[0, 3], [-1, 0]])
def test_a_net_holds_only_vertices(members):
    with pytest.raises(ValueError, match="not a vertex"):
        nets_of(3, [members])
