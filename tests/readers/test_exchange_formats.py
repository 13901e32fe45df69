"""GraphML, GEXF, GML, Pajek, Matrix Market and TGF, mostly against libraries that write them."""

import io
import warnings

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.readers.reading import (
    brief,
    edge_values,
    homes,
    read,
    read_noting,
    refusal,
    vertex_values,
)

NAMES = st.text("ab1 é&<'日", min_size=1, max_size=4).filter(lambda name: name == name.strip())
WEIGHTED = st.dictionaries(
    st.tuples(NAMES, NAMES), st.sampled_from([1, 2.5, -1e-9]), min_size=1, max_size=5
)


def weights_by_label(graph):
    ends = zip(graph.sources, graph.targets, edge_values(graph, "weight"), strict=True)
    return {(graph.labels[tail], graph.labels[head]): weight for tail, head, weight in ends}


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph])
@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek])
@settings(max_examples=15)
@given(WEIGHTED)
def test_what_networkx_writes(kind, write, weights):
    source, buffer = kind([(*ends, {"weight": w}) for ends, w in weights.items()]), io.BytesIO()
    write(source, buffer)
    expected = nx.get_edge_attributes(source.to_directed(), "weight")
    assert weights_by_label(read_noting(buffer.getvalue())[0]) == expected


@pytest.mark.parametrize("format", ["graphml", "graphmlz", "gml", "pajek", "dot", "ncol"])
def test_what_igraph_writes(format, tmp_path):
    source = igraph.Graph.TupleList([("a", "b", 2.5), ("b", "c", 3)], directed=True, weights=True)
    source.vs["label"] = source.vs["name"]
    with warnings.catch_warnings(action="ignore"):
        source.write(str(tmp_path / "g"), format)
    assert weights_by_label(read(tmp_path / "g")) == {("a", "b"): 2.5, ("b", "c"): 3}


@pytest.mark.parametrize("form", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("mirror", [0, 1, -1])
def test_what_scipy_writes(form, mirror):
    matrix, buffer = np.array([[0, 2.5, 0], [0, 4, 3], [7, 0, 0]]), io.BytesIO()
    matrix += mirror * matrix.T
    scipy.io.mmwrite(buffer, form(matrix))
    expected = {(str(r + 1), str(c + 1)): matrix[r, c] for r, c in np.argwhere(matrix)}
    assert weights_by_label(read(buffer.getvalue())) == expected


BANNER = "%%MatrixMarket matrix coordinate real general\n"


def test_matrix_market_oddities():
    assert brief(read(BANNER + "1 2 1\n1 2 0\n", note="not square")) == "r1>c2"
    assert brief(read("3 3 1\n1 2\n", "g.mtx", note="no %%MatrixMarket")) == "1>2"
    assert len(read(BANNER + "3 3 0\n")) == 3


def graphml(body, keys=""):
    return f'<graphml>{keys}<graph edgedefault="directed">{body}</graph></graphml>'


def test_graphml_edges_may_come_first_and_state_their_own_direction():
    body = '<edge source="a" target="b" directed="false"/><node id="a"/><node id="b"/>'
    assert brief(read(graphml(body))) == "a>b b>a"
    assert brief(read(graphml('<edge source="a" target="b"/>'), note="lacks ('a', 'b')")) == "a>b"


def test_graphml_types_defaults_and_gephi_colors():
    keys = "".join(
        f'<key id="{k}" attr.type="int" for="node"><default>0</default></key>' for k in "rgb"
    )
    keys += '<key id="k" attr.name="zip" attr.type="string"/>'
    graph = read(
        graphml('<node id="a"><data key="r">255</data><data key="k">007</data></node>', keys)
    )
    assert (vertex_values(graph, "color"), vertex_values(graph, "zip")) == (["#ff0000"], ["007"])


def test_a_yed_group_has_the_label_that_is_shown():
    looks = "".join(
        f"<y:GroupNode><y:NodeLabel>{x}</y:NodeLabel></y:GroupNode>" for x in ("Open", "Shut")
    )
    body = f'<node id="g"><data key="d"><y:Realizers active="0">{looks}</y:Realizers></data>'
    assert homes(read(graphml(body + '<graph><node id="a"/></graph></node>'))) == {"a": "Open"}


def test_gexf_hierarchy_and_mixed_edges():
    nodes = '<node id="g" label="G"><nodes><node id="a"/></nodes></node><node id="b"/>'
    edges = '<edge source="a" target="b" type="directed"/><edge source="b" target="a"/>'
    graph = read(
        f"<gexf><graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>",
        note="undirected",
    )
    assert (brief(graph), homes(graph)) == ("a>b b>a a>b", {"a": "G"})


def test_gml_strings():
    assert read('graph [ node [ id 1 label "C:\\" ] node [ id 2 label "&#233;]" ] ]').labels == [
        "C:\\",
        "é]",
    ]
    assert read('graph [ node [ id 1 label "a \\"b\\" c" ] ]').labels == ['a "b" c']


def test_pajek_sections():
    assert brief(read("*Vertices 3 1\n*Matrix\n0 2\n")) == "1>3"
    graph = read(
        '*vertices 3\n*arcs :1 "likes"\n1 2\n*Edgeslist\n3 1\n*Vector v\n*Vertices 3\n4\n5\n6'
    )
    assert (brief(graph), edge_values(graph, "label")[0]) == ("1>2 3>1 1>3", "likes")
    assert vertex_values(graph, "v") == [4, 5, 6]
    two = "*Network x\n*Vertices 2\n*Arcs\n1 2\n*Network y\n*Vertices 2\n*Arcs\n2 1\n"
    assert brief(read(two, part="y")) == "2>1"


@pytest.mark.parametrize(
    ("name", "text", "line", "fault"),
    [
        ("g.mtx", BANNER + "2 2 2\n1 2 1\n", 3, "ends after 1 of its 2"),
        ("g.mtx", BANNER + "2 2 1\n1 2 1\n2 1 1\n", 4, "more than the 1"),
        ("g.mtx", BANNER + "2 2 1\n0 1 1\n", 3, "outside"),
        ("g.mtx", BANNER + "2 2 1\n1 2\n", 3, "expected 3 numbers"),
        ("g.net", "*Vertices 2\n*Arcs\n1 3\n", 3, "'3' is not one of"),
        ("g.net", '*Vertices 3\n1 "a"\n', 2, "ends after 1 of its 3"),
        ("g.net", "*Vertices 2\n*Matrix\n0 1\n0\n", 4, "ends after 3 of its 4"),
        ("g.gml", "graph [\nedge [ source 1 ] ]", 2, "exactly one target"),
        ("g.tgf", "1 a\n2 b\n#\n1", 4, "expected a target"),
        ("g.tgf", "1 a\n2 b\n", 2, "a line with only #"),
        ("g.graphml", graphml("\n<edge source='a'/>"), 2, "no target"),
        ("g.graphml", graphml("<hyperedge/>"), 1, "hyperedge"),
        ("g.gexf", '<gexf><graph>\n<node id="a" pid="a"/></graph></gexf>', None, "inside itself"),
    ],
)
def test_faults(name, text, line, fault):
    error = refusal(text, name)
    assert (error.line, fault in error.message) == (line, True), error
