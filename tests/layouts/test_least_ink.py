"""The methods auto and exact, as a user calls them."""

import math
from dataclasses import replace
from itertools import permutations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ldrawing
from ldrawing.model.graph import Group
from ldrawing.ordering.exact import pruned
from tests.support import EXAMPLES, ROOT, graph_of, graphs, random_graph

STYLES = ("free", "diagonal", "flow")


@st.composite
def grouped_graphs(draw, least=0, most=7):
    graph = draw(graphs(least, most))
    count = draw(st.integers(0, 4))
    groups = [Group(str(at), str(at), draw(st.integers(-1, at - 1))) for at in range(count)]
    membership = [draw(st.integers(-1, count - 1)) for _ in graph.ids]
    return replace(graph, groups=groups, membership=np.array(membership))


def together(graph, places):
    """Which rows of places keep every group contiguous."""
    fine, membership = np.ones(len(places), dtype=bool), graph.membership.copy()
    for group in reversed(range(len(graph.groups))):
        if (members := membership == group).any():
            fine &= np.ptp(places[:, members], axis=1) == members.sum() - 1
        membership[members] = graph.groups[group].parent
    return fine


def ink_along(places, owners, others):
    lines = [places[:, [vertex, *others[owners == vertex]]] for vertex in range(places.shape[1])]
    return sum(np.ptp(line, axis=1) for line in lines)


def upward(drawing):
    arcs = drawing.graph.arcs
    return drawing.y[arcs.sources] > drawing.y[arcs.targets]


@settings(max_examples=250)
@given(grouped_graphs(1), st.sampled_from(STYLES))
def test_each_style_uses_the_least_ink_of_all_permutations(graph, style):
    drawing = ldrawing.layout(graph, style=style)
    sources, targets = graph.arcs.sources, graph.arcs.targets
    places = np.array(list(permutations(range(len(graph)))))
    places = places[together(graph, places)]
    if style == "flow":
        places = places[((places[:, sources] > places[:, targets]) == upward(drawing)).all(axis=1)]
    rows, columns = ink_along(places, targets, sources), ink_along(places, sources, targets)
    least = rows.min() + columns.min() if style == "free" else (rows + columns).min()
    assert (drawing.ink.total, drawing.optimal) == (least, True)
    assert ldrawing.lower_bound(graph) <= least


@settings(max_examples=120)
@given(grouped_graphs(0, 70), st.sampled_from(STYLES))
def test_groups_are_contiguous_in_every_style(graph, style):
    drawing = ldrawing.layout(graph, style=style, effort="fast")
    assert together(graph, np.array([drawing.x, drawing.y])).all()
    assert drawing.grouped == bool(drawing.graph.groups)
    assert style == "free" or drawing.x.tolist() == drawing.y.tolist()


@settings(max_examples=80)
@given(graphs(0, 50))
def test_in_flow_each_upward_arc_closes_a_cycle_with_downward_ones(graph):
    drawing = ldrawing.layout(graph, style="flow", effort="fast")
    arcs = np.column_stack([graph.arcs.sources, graph.arcs.targets])
    downward = nx.DiGraph(arcs[~upward(drawing)].tolist())
    assert all(nx.has_path(downward, target, source) for source, target in arcs[upward(drawing)])


def test_flow_cuts_the_lightest_arc_of_a_cycle():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([("a", "b", 5), ("b", "c", 1), ("c", "a", 4)])
    positions = ldrawing.layout(graph, style="flow").positions
    assert positions == {"c": (1, 1), "a": (2, 2), "b": (3, 3)}


def test_in_a_flow_diff_a_removed_arc_runs_downward_where_it_can():
    old, new = [("a", "b"), ("b", "gone"), ("went", "a"), ("b", "c")], [("a", "b"), ("c", "b")]
    y = {
        name: y for name, (_, y) in ldrawing.diff(old, new, style="flow").drawing.positions.items()
    }
    assert y["went"] < y["a"] < y["b"] < y["gone"]
    assert y["c"] < y["b"]


@given(graphs(0, 12), st.sampled_from(["free", "diagonal"]))
def test_most_arcs_run_down_and_right(graph, style):
    drawing, arcs = ldrawing.layout(graph, style=style), graph.arcs
    for axis in (drawing.x, drawing.y):
        assert np.sign(axis[arcs.targets] - axis[arcs.sources]).sum() >= 0


@pytest.mark.parametrize("effort", ["fast", "normal", "high"])
@pytest.mark.parametrize("edges", [25, 80, 300])
def test_auto_is_exact_up_to_20_vertices(effort, edges):
    assert ldrawing.layout(random_graph(20, edges), effort=effort).optimal


def test_exact_proves_26_vertices():
    graph = random_graph(26, 120)
    drawing = ldrawing.layout(graph, method="exact")
    assert drawing.optimal
    assert drawing.ink.total <= ldrawing.layout(graph).ink.total


def test_exact_goes_past_the_table_by_pruning():
    tree = nx.balanced_tree(2, 4, create_using=nx.DiGraph)
    assert ldrawing.layout(tree, method="exact").optimal


def test_many_small_components_are_each_solved():
    piece = [(0, 1), (1, 2), (2, 0), (2, 3), (4, 0), (4, 3)]
    many = [(5 * copy + a, 5 * copy + b) for copy in range(400) for a, b in piece]
    drawing = ldrawing.layout(many)
    assert (drawing.ink.total, drawing.optimal) == (400 * ldrawing.layout(piece).ink.total, True)


def test_components_that_share_a_search_stay_apart():
    pieces = [nx.random_labeled_tree(30, seed=seed) for seed in range(12)]
    drawing = ldrawing.layout(nx.disjoint_union_all(pieces), effort="fast")
    for axis in (drawing.x, drawing.y):
        assert np.ptp(axis.reshape(12, 30), axis=1).tolist() == [29] * 12


@pytest.mark.parametrize("style", STYLES)
def test_a_long_path_is_proven_by_the_bound(style):
    drawing = ldrawing.layout(graph_of(5000, ((v, v + 1) for v in range(4999))), style=style)
    assert (drawing.ink.total, drawing.optimal) == (2 * 4999, True)


def test_a_hub_with_many_leaves_stands_in_their_middle():
    drawing = ldrawing.layout([("hub", leaf) for leaf in range(3000)])
    assert drawing.ink.x == 1500 * 1501


def test_what_exact_cannot_prove_is_marked():
    with pytest.warns(ldrawing.LDrawingWarning, match="too large for a proof"):
        assert not ldrawing.layout(random_graph(90, 400), method="exact").optimal


def test_a_proof_that_outgrows_its_room_is_marked(monkeypatch):
    monkeypatch.setattr(pruned, "STAGES", [pruned.Stage(8, 1000)])
    with pytest.warns(ldrawing.LDrawingWarning, match="not proven"):
        assert not ldrawing.layout(random_graph(40, 160), method="exact").optimal


@pytest.mark.parametrize("size", [15, 200])
def test_with_no_time_there_is_still_a_drawing_and_no_claim(size):
    with pytest.warns(ldrawing.LDrawingWarning, match="time limit"):
        drawing = ldrawing.layout(random_graph(size, 3 * size), method="exact", time_limit=0)
    assert not drawing.optimal


def test_a_time_limit_that_is_never_reached_changes_nothing():
    graph = random_graph(60, 200)
    for limit in (1e6, math.inf):
        assert (
            ldrawing.layout(graph, time_limit=limit).positions == ldrawing.layout(graph).positions
        )


def test_a_proof_that_runs_out_of_time_leaves_the_quick_search_s_drawing(monkeypatch):
    def run_out_of_time(masks, stop):
        stop[0] = 1

    graph = random_graph(26, 100)
    quick = ldrawing.layout(graph, effort="fast")
    monkeypatch.setattr("ldrawing.ordering.exact._subsets.least_order", run_out_of_time)
    with pytest.warns(ldrawing.LDrawingWarning, match="time limit"):
        drawing = ldrawing.layout(graph, method="exact", time_limit=1e6)
    assert (drawing.ink, drawing.optimal) == (quick.ink, False)


@pytest.mark.parametrize("style", STYLES)
def test_the_thread_count_changes_nothing_and_the_seed_does(style):
    graph = random_graph(120, 300)
    one, five = (ldrawing.layout(graph, style=style, threads=count).positions for count in (1, 5))
    assert one == five != ldrawing.layout(graph, style=style, seed=1).positions


def test_known_optima_and_best_values_are_reached():
    assert ldrawing.layout(EXAMPLES / "flask.txt").ink == (115, 124, 239)
    assert ldrawing.layout(EXAMPLES / "werkzeug.txt").ink.total <= 883 * 1.01
    assert ldrawing.layout(EXAMPLES / "werkzeug.txt", style="diagonal").ink.total <= 996 * 1.01


@pytest.mark.parametrize(
    "graph",
    [nx.grid_2d_graph(15, 15), nx.gn_graph(400, seed=1), nx.gnm_random_graph(150, 1500, 1, True)],
)
def test_even_the_fast_search_beats_the_papers_heuristic(graph):
    fast = ldrawing.layout(graph, effort="fast").ink.total
    assert fast < ldrawing.layout(graph, method="incremental").ink.total


@pytest.mark.parametrize("method", ["incremental", "ilp", "ood", "random"])
def test_the_papers_methods_refuse_styles_and_groups(method):
    pairs = [("a.x", "a.y"), ("a.y", "b.x"), ("b.x", "b.y")]
    with pytest.raises(ldrawing.OptionError, match="cannot draw the style flow"):
        ldrawing.layout(pairs, method=method, style="flow")
    with pytest.raises(ldrawing.OptionError, match="cannot keep groups together"):
        ldrawing.layout(pairs, method=method, groups=True)
    assert not ldrawing.layout(ldrawing.read(pairs, groups=True), method=method).grouped


def test_a_package_index_comes_near_its_best_known_ink():
    """Thousands of vertices around a few hubs, where only moves of large blocks help."""
    source = ROOT / "benchmarks" / "graphs" / "debian-python3.txt.gz"
    assert ldrawing.layout(source).ink.total <= 1_475_907 * 1.02
