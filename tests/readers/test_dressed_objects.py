"""DOT's attributes on the graphs of Python's libraries."""

import igraph
import networkx as nx
import rustworkx

from ldrawing.model import hints
from ldrawing.model.appearance import box_appearance, edge_appearance, graph_appearance
from tests.readers.reading import brief, read

VERTEX = {"shape": "diamond", "style": "filled", "fillcolor": "gold", "fontsize": 20, "URL": "u"}
EDGE = {"arrowhead": "odiamond", "penwidth": 2.5, "constraint": False, "headlabel": "1"}


def looks(graph):
    return (
        list(map(box_appearance, graph.vertex_attributes)),
        list(map(edge_appearance, graph.edge_attributes)),
        graph_appearance(graph.attributes),
    )


def test_they_mean_what_they_do_in_a_file():
    vertex, edge = (
        " ".join(f"{key}={value}" for key, value in of.items()) for of in (VERTEX, EDGE)
    )
    expected = looks(read(f"digraph {{ rankdir=LR 0 [{vertex}] 0 -> 1 [{edge}] }}"))
    assert (expected[0][0].fill, expected[1][0].loose) == ("#ffd700", True)
    network = nx.DiGraph([(0, 1, EDGE)], rankdir="LR")
    network.nodes[0].update(VERTEX)
    rust = rustworkx.PyDiGraph(attrs={"rankdir": "LR"})
    rust.add_edge(rust.add_node(VERTEX), rust.add_node(None), EDGE)
    other = igraph.Graph(2, directed=True, graph_attrs={"rankdir": "LR"})
    other.vs[0].update_attributes(VERTEX)
    other.add_edge(0, 1, **EDGE)
    for source in (network, rust, other):
        graph = read(source)
        assert (graph.ids, looks(graph)) == ([0, 1], expected)
        assert graph.vertex_attributes[0].items() >= VERTEX.items()
        assert graph.edge_attributes[0].items() >= EDGE.items()


def test_defaults_quotes_and_a_lone_fill():
    source = nx.Graph(graph={"rankdir": '"BT"'}, node={"shape": "box"}, edge={"color": "red"})
    source.add_node("a", fillcolor='"blue"')
    source.add_edge("a", "b", weight=3)
    graph = read(source)
    boxes, edges, whole = looks(graph)
    assert [(box.shape, box.fill) for box in boxes] == [("box", "#0000ff"), ("box", None)]
    assert (whole.rankdir, brief(graph), edges[0].hide_weight) == ("BT", "a>b b>a", False)
    assert [edge["color"] for edge in graph.edge_attributes] == ["#ff0000"] * 2


def test_only_records_and_html_are_markup():
    source = nx.DiGraph()
    source.add_node(1, shape="record", label="{x|y}")
    source.add_node(2, label="<<b>bold</b>>")
    source.add_node(3, shape="box", label=r"C:\new &amp; <init>")
    source.add_node(r"a\n", shape="box")
    assert read(source).labels == ["x\ny", "bold", r"C:\new &amp; <init>", r"a\n"]


def test_other_data_stays_data():
    data = [{"shape": "3x3", "color": "#ff0000"}, {"shape": [3, 3], "rank": "same", "sides": 2}]
    source = nx.DiGraph([(0, 1, {"kind": "x"})])
    nx.set_node_attributes(source, dict(enumerate(data)))
    graph = read(source)
    assert (graph.vertex_attributes, graph.edge_attributes) == (data, [{"kind": "x"}])
    assert not graph.attributes


def test_an_invisible_edge_is_a_hint():
    graph = read(nx.DiGraph([(1, 2, {"style": "invis"})]), note="invisible edges")
    assert (brief(graph), hints.hidden_edges(graph)) == ("", [(0, 1, 1)])
