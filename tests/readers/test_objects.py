import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx
import scipy.sparse

import ldrawing
from tests.readers.reading import brief, edge_values, edges, read, refusal

TRIPLES = [(0, 1, 2.5), (1, 2, 3.0)]
MATRIX = np.array([[0, 2.5, 0], [0, 0, 3], [0, 0, 0]])


def rustworkx_graph():
    graph = rx.PyDiGraph()
    graph.extend_from_weighted_edge_list(TRIPLES)
    return graph


@pytest.mark.parametrize(
    "source",
    [
        nx.from_numpy_array(MATRIX, create_using=nx.MultiDiGraph),
        nx.DiGraph(MATRIX).edges(data=True),
        nx.DiGraph(MATRIX).adj,
        rustworkx_graph(),
        igraph.Graph.Weighted_Adjacency(MATRIX),
        pd.DataFrame(TRIPLES, columns=["source", "target", "weight"]).iloc[:, ::-1],
        pd.DataFrame(MATRIX)[[2, 0, 1]],
        MATRIX,
        np.array(TRIPLES),
        scipy.sparse.csr_array(MATRIX),
        scipy.sparse.dok_matrix(MATRIX),
        TRIPLES,
        iter(TRIPLES),
        {0: {1: 2.5}, 1: {2: {"weight": np.float32(3)}}},
    ],
    ids=lambda source: type(source).__name__,
)
def test_one_weighted_graph_from_each_library(source):
    graph = read(source)
    assert (edges(graph), edge_values(graph, "weight")) == ([(0, 1), (1, 2)], [2.5, 3])
    assert [type(id) for id in graph.ids] == [int] * 3


@pytest.mark.parametrize("build", [list, nx.DiGraph, lambda pairs: {s: [t] for s, t in pairs}])
def test_any_hashable_is_a_vertex(build):
    pairs = [((0, 1), frozenset("a")), (1, "1"), (len, (2, 3))]
    drawing = ldrawing.layout(build(pairs), method="random")
    assert edges(drawing.graph) == pairs
    assert set(drawing.positions) == {end for pair in pairs for end in pair}


def test_undirected_graphs_give_both_arcs():
    for source in (nx.path_graph(2), igraph.Graph([(0, 1)]), rx.generators.path_graph(2)):
        assert brief(read(source)) == "0>1 1>0"


def test_names_and_payloads():
    assert brief(read(igraph.Graph.TupleList([("a", "b")], directed=True))) == "a>b"
    source = rx.PyDiGraph()
    source.add_nodes_from(["gone", "b", {"label": "c"}])
    source.remove_node(0)
    assert (read(source).ids, read(source).labels) == ([1, 2], ["b", "c"])


def test_a_frame_with_gaps_keeps_its_whole_numbers():
    frame = pd.DataFrame({"who": [1, 2], "boss": [None, 1]})
    graph = read(frame, note="one end", source_column="boss", target_column="who")
    assert brief(graph) == "1>2"


def test_a_square_list_of_lists_is_a_matrix_and_tuples_are_edges():
    assert brief(read([[0, 1, 0], [0, 0, 1], [0, 0, 0]], note="matrix")) == "0>1 1>2"
    assert brief(read([(0, 1, 0), (0, 0, 1), (0, 0, 0)])) == "0>1 0>0 0>0"
    assert len(read([])) == len(read({})) == 0


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        (5, "cannot read a graph from int"),
        (["ab", "bc"], "edge 1 must be a pair"),
        ({"a": "bc"}, "the entry for 'a' is 'bc'"),
        ([("a", {1})], "not hashable"),
        (np.zeros((4, 5)), "neither a square matrix"),
        (scipy.sparse.eye_array(2, 3), "must be square"),
    ],
)
def test_faults(source, fault):
    assert fault in refusal(source).message
