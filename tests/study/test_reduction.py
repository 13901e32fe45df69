from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ldrawing import Drawing, InputError
from ldrawing.study.reduction import profile, reduce_profile
from tests.support import arc_set, graph_of, graphs


def profile_by_definition(graph, order):
    def closed_neighborhood(u):
        return [u, *(v for arc in arc_set(graph) if u in arc for v in arc)]

    return sum(order.index(u) - min(map(order.index, closed_neighborhood(u))) for u in order)


@settings(max_examples=60)
@given(graphs(max_vertices=6), st.integers(0, 30), st.data())
def test_the_drawing_of_an_order_costs_the_fixed_ink_plus_its_profile(graph, k, data):
    order, n = data.draw(st.permutations(graph.ids)), len(graph)
    instance = reduce_profile(graph, k)
    p = 5 * n**2 / 2 + 9 * n / 2 + 1
    fixed = 4 * p * (p - 1) + 3 * n**2 / 2 + 9 * n / 2
    assert (instance.clique_size, len(instance.graph)) == (p, 2 * p + n)
    assert instance.ink_limit == k + fixed
    assert profile(graph, order) == profile_by_definition(graph, order)
    assert instance.drawing_for(order).ink.total == fixed + profile(graph, order)


@settings(max_examples=40)
@given(graphs(max_vertices=5), st.data())
def test_the_order_is_recovered_from_its_drawing_and_from_the_mirror_image(graph, data):
    order, instance = data.draw(st.permutations(graph.ids)), reduce_profile(graph, 0)
    drawing = instance.drawing_for(order)
    mirrored = Drawing(instance.graph, len(instance.graph) + 1 - drawing.x, drawing.y)
    assert instance.order_from(drawing) == instance.order_from(mirrored) == order


def test_moving_any_vertex_of_a_best_drawing_saves_no_ink():
    star = graph_of(3, [(0, 1), (0, 2)])
    best = min(permutations(range(3)), key=lambda order: profile(star, order))
    instance = reduce_profile(star, profile(star, best))
    drawing, p = instance.drawing_for(best), instance.clique_size
    assert drawing.ink.total == instance.ink_limit
    order = np.argsort(drawing.x).tolist()
    for vertex in range(p - 2, p + 5):
        rest = [other for other in order if other != vertex]
        for slot in range(len(order)):
            x = np.argsort([*rest[:slot], vertex, *rest[slot:]]) + 1
            assert Drawing(instance.graph, x, x).ink.x >= drawing.ink.x
            assert Drawing(instance.graph, x, x).ink.y >= drawing.ink.y


@pytest.mark.parametrize("order", [[0, 1], [0, 1, 1], [0, 1, 7]])
def test_an_order_must_list_each_vertex_once(order):
    with pytest.raises(InputError, match="each vertex"):
        profile(graph_of(3, []), order)


def test_a_graph_whose_instance_would_fill_the_memory_is_refused():
    with pytest.raises(InputError, match="at most 24"):
        reduce_profile(graph_of(25, []), 0)
