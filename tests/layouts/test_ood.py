import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

import ldrawing
from tests.support import arc_set, graph_of, graphs

seeds = st.integers(0, 1000)


def dominates(drawing, low, high):
    return drawing.x[low] < drawing.x[high] and drawing.y[low] < drawing.y[high]


@given(graphs(max_vertices=16), seeds, st.data())
def test_on_a_dag_a_vertex_dominates_all_that_reach_it(graph, seed, data):
    rank = data.draw(st.permutations(graph.ids))
    arcs = [sorted(arc, key=rank.index) for arc in arc_set(graph)]
    drawing = ldrawing.layout(graph_of(len(graph), arcs), method="ood", seed=seed)
    for source, target in nx.transitive_closure(nx.DiGraph(arcs)).edges:
        assert dominates(drawing, source, target)


@given(graphs(max_vertices=20), seeds)
def test_the_backward_arcs_are_a_minimal_feedback_set(graph, seed):
    drawing = ldrawing.layout(graph, method="ood", seed=seed)
    forward = nx.DiGraph([arc for arc in arc_set(graph) if dominates(drawing, *arc)])
    for source, target in arc_set(graph) - set(forward.edges):
        assert dominates(drawing, target, source)
        assert nx.has_path(forward, target, source)


@given(seeds)
def test_on_a_tree_dominance_is_exactly_reachability(seed):
    tree = nx.balanced_tree(2, 3, nx.DiGraph)
    drawing = ldrawing.layout(graph_of(len(tree), tree.edges), method="ood", seed=seed)
    for vertex in tree:
        dominating = {other for other in tree if dominates(drawing, vertex, other)}
        assert dominating == nx.descendants(tree, vertex)
