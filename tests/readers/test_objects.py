import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx
import scipy.sparse

import ldrawing
from tests.readers.reading import brief, edge_values, edges, read, read_noting, refusal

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
    graph = read(frame, source_column="boss", target_column="who")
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


CALLS = pd.DataFrame({"who": ["a", "a", "b"], "whom": ["b", "b", "c"], "n": [1, 2, 4], "m": 7})
NAMED = CALLS.rename(columns={"who": "source", "whom": "target"})


@pytest.mark.parametrize(
    "source",
    [
        CALLS.groupby(["who", "whom"]).sum(),
        CALLS.groupby(["who", "whom"]).agg(["sum", "max"]),
        CALLS.groupby(["who", "whom"]).size(),
        CALLS.groupby("who")["whom"].unique(),
        NAMED[1:].set_index("source"),
        NAMED[1:].set_index(["n", "m"]),
        pd.crosstab(CALLS["who"], CALLS["whom"]),
        nx.to_pandas_adjacency(nx.DiGraph(["ab", "bc"])).reset_index(),
        pd.DataFrame({"task": ["a", "b", "c"], "hours": 2, "depends_on": [["b"], ["c"], []]}),
        CALLS[1:].assign(day=pd.Timestamp("2024-01-01"))[["day", "who", "whom"]],
    ],
    ids=range(10),
)
def test_frames_as_pandas_leaves_them(source):
    graph, _ = read_noting(source)
    assert (brief(graph), len(graph)) == ("a>b b>c", 3)


def test_columns_by_number_and_index_levels_by_name():
    assert brief(read(CALLS[2:], source_column=2, target_column=np.int64(1))) == "c>b"
    assert brief(read(pd.DataFrame([("a", "b")]), source_column=1, target_column=0)) == "b>a"
    assert (
        brief(read(CALLS[2:].set_index("who"), source_column="whom", target_column="who")) == "c>b"
    )
    with pytest.raises(ldrawing.OptionError, match="count from 1"):
        read(CALLS, source_column=0)


def test_the_views_of_a_multigraph():
    multi = nx.MultiDiGraph([("a", "b", {"weight": 2}), ("a", "b", {"weight": 3})])
    for view in (multi.edges, multi.in_edges, multi.adj, multi.edges(keys=True, data=True)):
        assert (brief(graph := read(view)), edge_values(graph, "weight")) == ("a>b a>b", [2, 3])
    assert edge_values(read(multi.edges(keys=True, data="weight")), "weight") == [2, 3]
    assert "holds no edges" in refusal(multi.nodes).message
