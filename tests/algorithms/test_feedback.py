from itertools import permutations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ldrawing.algorithms.feedback import feedback_arcs
from tests.support import graph_of, graphs


def cut_of(graph, weights=None, seed=0):
    return feedback_arcs(len(graph), graph.arcs.sources, graph.arcs.targets, weights, seed)


def assert_minimal(graph, cut):
    pairs = np.column_stack([graph.arcs.sources, graph.arcs.targets])
    rest = nx.DiGraph(pairs[~cut].tolist())
    assert nx.is_directed_acyclic_graph(rest)
    for source, target in pairs[cut].tolist():
        assert nx.has_path(rest, target, source)


@given(graphs(max_vertices=6), st.data())
def test_small_components_lose_the_least_weight(graph, data):
    count = len(graph.arcs)
    weights = np.array(data.draw(st.lists(st.integers(1, 9), min_size=count, max_size=count)), "f8")
    least = min(
        weights[np.take(places, graph.arcs.sources) > np.take(places, graph.arcs.targets)].sum()
        for places in permutations(range(len(graph)))
    )
    assert weights[cut_of(graph, weights)].sum() == least


@pytest.mark.parametrize("seed", range(60))
def test_no_cycle_is_left_and_no_arc_is_cut_needlessly(seed):
    generator = np.random.default_rng(seed)
    n = int(generator.integers(5, 200))
    graph = graph_of(n, generator.integers(0, n, (int(n * generator.uniform(1, 8)), 2)))
    count = len(graph.arcs)
    weights = [None, generator.normal(size=count), np.zeros(count), generator.pareto(0.2, count)]
    cut = cut_of(graph, weights[seed % 4], seed)
    assert_minimal(graph, cut)
    assert np.array_equal(cut, cut_of(graph, weights[seed % 4], seed))


def test_a_long_ring_loses_its_lightest_arc():
    n = 50_000
    weights = np.full(n, 5.0)
    weights[1234] = 1
    ring = graph_of(n, [(v, (v + 1) % n) for v in range(n)])
    assert np.flatnonzero(cut_of(ring, weights)).tolist() == [1234]


def test_arcs_to_missing_vertices_are_refused():
    with pytest.raises(ValueError, match="not a vertex"):
        feedback_arcs(2, np.array([0]), np.array([2]))
