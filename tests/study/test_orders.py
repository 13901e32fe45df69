"""The search for an order of least ink, against plain brute force."""

import runpy
from functools import cache
from itertools import permutations

import pytest
from hypothesis import given, settings

import ldrawing
from ldrawing.study.orders import MAX_VERTICES, best_order
from tests.support import ROOT, graph_of, graphs

SCRIPT = runpy.run_path(str(ROOT / "scripts" / "insertion_orders.py"))
ARCS = tuple((int(source), int(target)) for source, target in SCRIPT["EXAMPLE"].split())


@cache
def ink(arcs, line, axis):
    """Counts the unit stretches that the arcs among these vertices cover, on x (0) or y (1)."""
    covered = set()
    for arc in arcs:
        if set(arc) <= set(line):
            covered |= {(arc[1 - axis], at) for at in range(*sorted(map(line.index, arc)))}
    return len(covered)


def reached(arcs, order, axis, line=()):
    """The least ink over all ways of breaking ties."""
    if not order:
        return ink(arcs, line, axis)
    choices = [(*line[:at], order[0], *line[at:]) for at in range(len(line) + 1)]
    least = min(ink(arcs, choice, axis) for choice in choices)
    cheapest = (choice for choice in choices if ink(arcs, choice, axis) == least)
    return min(reached(arcs, order[1:], axis, choice) for choice in cheapest)


def test_no_order_of_the_counterexample_serves_both_axes():
    orders, graph = list(permutations(range(6))), graph_of(6, ARCS)
    assert [min(ink(ARCS, line, axis) for line in orders) for axis in (0, 1)] == [16, 16]
    inks = [[reached(ARCS, order, axis) for axis in (0, 1)] for order in orders]
    assert list(map(min, zip(*inks, strict=True))) == [16, 16]
    assert min(map(sum, inks)) == 33
    assert best_order(graph)[1:] == (33, 32)
    assert ldrawing.layout(graph, method="exact").ink.total == 32
    runs = (ldrawing.layout(graph, method="incremental", seed=seed) for seed in range(50))
    assert min(run.ink.total for run in runs) >= 33


@settings(max_examples=25)
@given(graphs(max_vertices=6))
def test_the_order_found_gives_its_ink(graph):
    arcs = tuple(zip(graph.arcs.sources.tolist(), graph.arcs.targets.tolist(), strict=True))
    found = best_order(graph)
    order = [graph.index[id] for id in found.order]
    assert sorted(order) == list(range(len(graph)))
    assert found.ink == reached(arcs, order, 0) + reached(arcs, order, 1)
    assert found.least_ink == ldrawing.layout(graph, method="exact").ink.total


def test_a_connected_order_adds_only_neighbours():
    path = graph_of(4, [(0, 2), (2, 3), (3, 1)])
    assert best_order(path).order[:2] == [0, 1]
    assert best_order(path, connected=True).order == [0, 2, 3, 1]


def test_every_digraph_of_up_to_four_vertices_has_an_order():
    """The numbers of digraphs are those of OEIS A000273."""
    assert [SCRIPT["tally"](count) for count in (2, 3, 4)] == [(n, n, n) for n in (3, 16, 218)]


def test_a_large_graph_is_refused():
    with pytest.raises(ldrawing.InputError, match="at most 8 vertices"):
        best_order(graph_of(MAX_VERTICES + 1, []))
