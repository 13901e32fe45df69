import warnings
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from ldrawing import Drawing, LDrawingWarning, OptionError
from ldrawing.layouts import stable
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.builder import GraphBuilder
from ldrawing.model.graph import Group
from tests.support import arc_set, drawings, graph_of, graphs

NESTED = (Group("a", "a"), Group("a.b", "b", 0), Group("a.c", "c", 0), Group("d", "d"))
tolerant_of_upward_arcs = pytest.mark.filterwarnings(
    "ignore:keeping the saved order turns arcs upward"
)


def like(old, graph, **options):
    return stable.lay_out(graph, LayoutOptions(like=old, **{"style": old.style, **options}))


def named(vertices, arcs=(), membership=None):
    builder = GraphBuilder()
    for vertex in vertices:
        builder.vertex(vertex)
    for source, target, *weight in arcs:
        builder.edge(source, target, {"weight": weight[0]} if weight else {})
    graph = builder.build()
    return graph if membership is None else replace(graph, groups=NESTED, membership=membership)


def on_diagonal(graph, style="diagonal", **details):
    grid = np.arange(1, len(graph) + 1)
    return Drawing(graph, grid, grid, style=style, **details)


def order_of(drawing, axis, among=None):
    ids = sorted(drawing.positions, key=lambda id: drawing.positions[id][axis])
    return [id for id in ids if among is None or id in among]


def upward_arcs(graph, order):
    return sum(order.index(source) > order.index(target) for source, target in arc_set(graph))


def ink_of(graph, order):
    places = np.argsort(order) + 1
    return Drawing(graph, places, places).ink


def extensions(order, graph):
    """Every order of the graph's vertices that keeps this one."""
    everyone = map(list, permutations(graph.ids))
    return [other for other in everyone if [id for id in other if id in order] == order]


def groups_are_contiguous(graph, order):
    for inside in ({0, 1, 2}, {1}, {2}, {3}):
        places = [at for at, vertex in enumerate(order) if graph.membership[vertex] in inside]
        if places and places[-1] - places[0] >= len(places):
            return False
    return True


@given(drawings(min_vertices=1), graphs(min_vertices=1, max_vertices=12))
def test_survivors_keep_their_order_on_both_axes(old, graph):
    new = like(old, graph)
    for axis in (0, 1):
        assert order_of(new, axis, old.positions) == order_of(old, axis, new.positions)


@given(drawings(), st.randoms())
def test_an_unchanged_graph_keeps_its_positions_and_its_proof_however_it_is_listed(old, random):
    vertices = random.sample(list(old.graph.ids), len(old.graph))
    edges = zip(old.graph.sources.tolist(), old.graph.targets.tolist(), strict=True)
    new = like(replace(old, optimal=True), named(vertices, edges))
    assert new.positions == old.positions
    assert new.optimal


def test_a_proof_does_not_outlive_its_problem():
    old = on_diagonal(named("abc", ["ab", "bc"]), optimal=True)
    assert not like(old, named("abc", ["ab", "ac"])).optimal
    assert not like(old, old.graph, style="free").optimal


@given(graphs(2, 6), st.data())
def test_a_new_vertex_takes_the_best_slot_of_each_axis(graph, data):
    grid = st.permutations(range(1, len(graph)))
    old = Drawing(named(range(len(graph) - 1)), *(np.array(data.draw(grid)) for _ in "xy"))
    new = like(old, graph)
    for axis in (0, 1):
        choices = extensions(order_of(old, axis), graph)
        assert new.ink[axis] == min(ink_of(graph, order)[axis] for order in choices)


@tolerant_of_upward_arcs
@given(graphs(2, 6), st.sampled_from(["diagonal", "flow"]), st.booleans(), st.data())
def test_a_new_vertex_takes_the_best_slot_that_style_and_groups_allow(graph, style, boxed, data):
    n = len(graph)
    group = st.integers(-1, 3 if boxed else -1)
    membership = [*sorted(data.draw(group) for _ in range(n - 1)), data.draw(group)]
    graph = named(range(n), arc_set(graph), membership)
    old = on_diagonal(named(range(n - 1), (), membership[:-1]), style, grouped=True)
    new = like(old, graph)

    def rank(order):
        upward = upward_arcs(graph, order) if style == "flow" else 0
        return not groups_are_contiguous(graph, order), upward, ink_of(graph, order).total

    assert new.grouped and new.style == style and order_of(new, 0) == order_of(new, 1)
    assert rank(order_of(new, 0)) == min(map(rank, extensions(list(range(n - 1)), graph)))


@given(graphs(3, 14), st.data())
def test_many_new_vertices_keep_nested_groups_contiguous(graph, data):
    membership = [data.draw(st.integers(-1, 3)) for _ in graph.ids]
    membership[:3] = sorted(membership[:3])
    old = on_diagonal(named(range(3), (), membership[:3]), "free", grouped=True)
    new = like(old, named(graph.ids, arc_set(graph), membership))
    assert new.grouped
    assert all(groups_are_contiguous(new.graph, order_of(new, axis)) for axis in (0, 1))


@given(graphs(2, 14), st.data())
def test_flow_adds_no_upward_arc_where_none_is_needed(graph, data):
    acyclic = graph_of(len(graph), [sorted(arc) for arc in arc_set(graph)])
    survivors = sorted(data.draw(st.sets(st.sampled_from(graph.ids), min_size=1, max_size=5)))
    new = like(on_diagonal(named(survivors), "flow"), acyclic)
    assert upward_arcs(acyclic, order_of(new, 0)) == 0


@tolerant_of_upward_arcs
@given(graphs(4, 6))
def test_flow_has_the_fewest_upward_arcs_when_new_vertices_are_not_neighbours(graph):
    graph = graph_of(len(graph), [arc for arc in arc_set(graph) if min(arc) < 3])
    assume(len(graph.arcs))
    new = like(on_diagonal(named(range(3)), "flow"), graph)
    fewest = min(upward_arcs(graph, order) for order in extensions([0, 1, 2], graph))
    assert upward_arcs(graph, order_of(new, 0)) == fewest


@pytest.mark.parametrize(("into", "out_of", "order"), [(5, 0.5, "an"), (0.5, 5, "na")])
def test_flow_turns_the_lighter_arc_upward(into, out_of, order):
    graph = named("an", [("a", "n", into), ("n", "a", out_of)])
    assert order_of(like(on_diagonal(named("a"), "flow"), graph), 1) == list(order)


def test_flow_says_when_an_upward_arc_is_not_one_to_cut():
    with pytest.warns(LDrawingWarning, match=r"lie on no cycle \(1 of them"):
        like(on_diagonal(named("ab"), "flow"), named("ab", ["ba"]))


def test_boxes_are_dropped_when_a_survivor_changes_group():
    old = on_diagonal(named("abc", (), [0, 0, 3]), grouped=True)
    with pytest.warns(LDrawingWarning, match="splits a group"):
        new = like(old, named("abc", (), [0, 3, 0]))
    assert not new.grouped
    assert new.positions == old.positions


def test_a_drawing_that_ignored_its_groups_still_does():
    old = on_diagonal(named("abc", (), [0, 3, 0]))
    with warnings.catch_warnings(action="error"):
        assert not like(old, old.graph).grouped


def test_an_id_matches_its_own_text():
    old = Drawing(named([1, 2, 3]), np.array([3, 1, 2]), np.array([2, 3, 1]))
    assert like(old, named("123")).positions == {"1": (3, 2), "2": (1, 3), "3": (2, 1)}


def test_a_drawing_that_shares_no_vertex_warns():
    with pytest.warns(LDrawingWarning, match="shares no vertex"):
        new = like(on_diagonal(named("ab"), "free"), named("cd", ["cd"]), method="incremental")
    assert new.ink.total == 2


@pytest.mark.parametrize(
    "options",
    [{"style": "diagonal"}, {"style": "flow"}]
    + [{"method": method} for method in ("exact", "ilp", "ood", "random")],
)
def test_options_that_cannot_keep_a_free_order_are_refused(options):
    old = on_diagonal(named("ab"), "free")
    with pytest.raises(OptionError, match=next(iter(options.values()))):
        like(old, old.graph, **options)
