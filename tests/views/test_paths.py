from math import inf

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ldrawing
from ldrawing.algorithms.components import strong_components, weak_components
from tests.support import arc_set, graph_of, graphs
from tests.views.support import networkx_of, quietly


def parts_of(numbers):
    return {frozenset(np.flatnonzero(numbers == number).tolist()) for number in set(numbers)}


@given(graphs(max_vertices=14))
def test_components_are_those_of_networkx(graph):
    network, arcs = networkx_of(graph), (graph.sources, graph.targets)
    strong, weak = strong_components(len(graph), *arcs), weak_components(len(graph), *arcs)
    assert parts_of(strong) == set(map(frozenset, nx.strongly_connected_components(network)))
    assert parts_of(weak) == set(map(frozenset, nx.weakly_connected_components(network)))
    assert (strong[graph.sources] <= strong[graph.targets]).all()


@given(
    graphs(1, 12),
    st.sampled_from([0, 1, 2, inf]),
    st.sampled_from(["upstream", "downstream", "both"]),
    st.data(),
)
def test_focus_keeps_what_is_within_reach(graph, depth, direction, data):
    centers = data.draw(st.sets(st.sampled_from(graph.ids), min_size=1, max_size=2))
    network = networkx_of(graph)
    ways = {"downstream": [network], "upstream": [network.reverse()]}
    near = set()
    for way in ways.get(direction, [network, network.reverse()]):
        for center in centers:
            near |= set(nx.ego_graph(way, center, depth))
    view = ldrawing.read(graph, focus=centers, depth=depth, direction=direction)
    assert set(view.ids) == near
    assert arc_set(view) == set(network.subgraph(near).edges)


@given(graphs(max_vertices=10))
def test_cycles_keeps_just_the_arcs_that_lie_on_one(graph):
    network = networkx_of(graph)
    on_cycle = {(u, v) for u, v in network.edges if nx.has_path(network, v, u)}
    with quietly():
        view = ldrawing.read(graph, cycles=True)
    assert arc_set(view) == on_cycle
    assert set(view.ids) == {u for u, _ in on_cycle}


def test_a_graph_without_cycles_says_why_nothing_is_left():
    with pytest.warns(ldrawing.LDrawingWarning, match="no cycles"):
        assert len(ldrawing.read([(1, 2)], cycles=True)) == 0


@pytest.mark.parametrize("seed", range(25))
def test_the_reduction_of_a_dag_is_that_of_networkx(seed):
    generator = np.random.default_rng(seed)
    n = int(generator.integers(2, 260))
    pairs = np.sort(generator.integers(0, n, (n * (1 + seed % 5), 2)))
    graph = graph_of(n, generator.permutation(n)[pairs])
    expected = nx.transitive_reduction(networkx_of(graph))
    assert arc_set(ldrawing.read(graph, reduce=True)) == set(expected.edges)


@given(graphs(max_vertices=10))
def test_a_reduction_reaches_all_that_the_graph_did(graph):
    with quietly():
        reduced = networkx_of(ldrawing.read(graph, reduce=True))
    network = networkx_of(graph)
    assert set(nx.transitive_closure(reduced).edges) == set(nx.transitive_closure(network).edges)
    between = nx.condensation(reduced)
    assert set(between.edges) == set(nx.transitive_reduction(between).edges)


def test_a_long_chain_needs_no_recursion():
    n = 50_000
    chain = graph_of(n, [(v, v + 1) for v in range(n - 1)] + [(0, n - 1)])
    assert len(ldrawing.read(chain, reduce=True, focus=0, depth=inf).arcs) == n - 1
