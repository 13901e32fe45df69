import json
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ldrawing
from ldrawing.scene.text.wording import arc_labels
from tests.readers.reading import brief, edge_values, edges, homes, read, read_noting, refusal
from tests.support import needs_program

NAMES = st.sampled_from(
    ["a", '"a"', "b", "c:p:n", "-1.5", "é", '"d" + "e"', "de", r'"q\"r"', "<h>"]
)
COLORS = st.sampled_from(["", " [k=x]", ' [k="y"; j=1][k=z]'])


def statements(body):
    block = st.builds("{} {{ {} }}".format, st.sampled_from(["", "subgraph s", "SubGraph"]), body)
    end = NAMES | NAMES | block
    chain = st.builds("{}{}".format, st.lists(end, min_size=1, max_size=3).map(" -> ".join), COLORS)
    other = st.sampled_from(["node [k=n]", "edge [k=e]", "rank=same", "a, b -> c"])
    gap = st.sampled_from(["; ", "\n", " /* -> */ ", " // }\n"])
    return st.lists(st.builds("{}{}".format, chain | other, gap), max_size=4).map("".join)


def by_graphviz(text):
    program = 'N { printf("N\\t%s\\t%s\\n", $.name, aget($, "k")) } '
    program += 'E { printf("E\\t%s\\t%s\\t%s\\n", $.tail.name, $.head.name, aget($, "k")) }'
    done = subprocess.run(["gvpr", program], input=text, capture_output=True, encoding="utf-8")
    return sorted(line.split("\t") for line in done.stdout.splitlines())


@needs_program("gvpr")
@settings(max_examples=150)
@given(st.sampled_from(["digraph", "strict digraph G"]), st.recursive(st.just("b"), statements))
def test_vertices_edges_and_default_scopes_agree_with_graphviz(header, body):
    text = f"{header} {{ {body} }}"
    graph = read(text)
    ours = [["N", id, graph.vertex_attributes[at].get("k", "")] for at, id in enumerate(graph.ids)]
    ours += [
        ["E", *ends, k or ""] for ends, k in zip(edges(graph), edge_values(graph, "k"), strict=True)
    ]
    assert sorted(ours) == by_graphviz(text)


@needs_program("dot")
@pytest.mark.parametrize("format", ["dot", "xdot", "canon", "json", "dot_json"])
def test_what_graphviz_writes_reads_back(format):
    text = 'digraph { subgraph cluster_x { label=X; a [label="Ä"] } a -> b -> c [label=go] }'
    written = subprocess.run(
        ["dot", f"-T{format}"], input=text.encode(), capture_output=True
    ).stdout
    graph = read(written)
    assert (brief(graph), graph.labels) == ("a>b b>c", ["Ä", "b", "c"])
    assert (edge_values(graph, "label"), homes(graph)) == (["go", "go"], {"a": "X"})


@pytest.mark.parametrize(
    ("attributes", "label"),
    [
        (r'label="one\ntwo\lthree\l"', "one\ntwo\nthree"),
        (r'label="\N in \G \\n"', "v in G \\n"),
        ('label="long \\\nline &amp; &#233;"', "long line & é"),
        (r'shape=record, label="<p> a|{b \| c|<q>}"', "a\nb | c"),
        ('label="a|b"', "a|b"),
        ("label=<<table><tr><td>a</td><td>&lt;b</td></tr><tr><td>c</td></tr></table>>", "a <b\nc"),
        ('label="<b>text</b>"', "<b>text</b>"),
    ],
)
def test_labels_are_reduced_to_their_text(attributes, label):
    assert read(f"digraph G {{ v [{attributes}] }}").labels == [label]


@pytest.mark.parametrize(
    ("attributes", "color"),
    [
        ("color=green", "#00ff00"),
        ('color="0.0 1.0 1.0"', "#ff0000"),
        ('color="blue;0.3:red"', "#0000ff"),
        ("colorscheme=blues3, color=3", "#3182bd"),
        ('style=filled, fillcolor="#AABBCC80", color=red', "#aabbcc"),
    ],
)
def test_colors(attributes, color):
    assert read(f"digraph {{ v [{attributes}] }}").vertex_attributes[0]["color"] == color


def test_clusters_nest_and_plain_subgraphs_do_not():
    text = "digraph { subgraph cluster_a { x { subgraph cluster_b { label=B; y } } } { z } }"
    assert homes(read(text)) == {"x": "a", "y": "a/B"}


def test_undirected_graphs_charsets_and_several_graphs():
    assert brief(read("strict graph { a -- b; b -- a; c -- c }")) == "a>b b>a c>c"
    assert read('digraph { charset="latin1"; "é" }'.encode("latin-1")).ids == ["é"]
    two = "digraph one { a -> b } digraph two { c -> d }"
    assert (brief(read(two, note="--part")), brief(read(two, part="two"))) == ("a>b", "c>d")


def test_a_long_chain_needs_no_recursion():
    text = "digraph {" + " -> ".join(map(json.dumps, range(20_000))) + "}"
    assert len(read_noting(text)[0].sources) == 19_999


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("digraph {\n a -- b }", "2:4: expected '->' in a digraph, found '--'"),
        ("digraph { a [x] }", "1:15: expected '=' after 'x', found ']'"),
        (
            'digraph { a -> "b }',
            "1:16: expected a vertex or a subgraph, found a quote that is never",
        ),
        ("digraph { a -> 2nd }", "1:16: expected a vertex or a subgraph, found '2nd' (such a name"),
        ("digraph { a } }", "1:15: expected the end of the file or 'digraph'"),
    ],
)
def test_a_syntax_error_says_where_and_what(text, error):
    assert str(refusal(text, "g.dot")).startswith(f"g.dot:{error}")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("digraph { a -> b [dir=both] }", "a>b b>a"),
        ("digraph { edge [dir=both, arrowtail=vee]; a -> b; c -> c }", "a>b b>a c>c"),
        ("digraph { a -> b [dir=both, arrowtail=odiamond] }", "a>b"),
        ("digraph { a -> b [dir=both, arrowhead=crow, arrowtail=crow] }", "a>b"),
        ("digraph { a -> b [arrowtail=normal]; b -> c [dir=none] }", "a>b b>c"),
        ("graph { a -- b [dir=forward]; b -- c [dir=back]; c -- d }", "a>b c>b c>d d>c"),
        ("graph { a -- b [arrowhead=normal]; c -- d [dir=both] }", "a>b b>a c>d d>c"),
    ],
)
def test_arrows_say_which_way_an_edge_runs(text, expected):
    assert brief(read(text)) == expected


@pytest.mark.parametrize(
    "hidden", ["style=invis", 'style="bold,invisible"', "color=transparent", 'color="#ffffff00"']
)
def test_invisible_edges_are_left_out(hidden):
    graph = read(f"digraph {{ a -> b; b -> c [{hidden}] }}", note="invisible edges ('b' -> 'c')")
    assert (graph.ids, brief(graph)) == (["a", "b", "c"], "a>b")


def test_an_invisible_vertex_stays_only_as_the_end_of_a_visible_edge():
    text = "digraph { subgraph cluster_x { node [style=invis]; start; anchor } start -> a }"
    assert read(text, note="invisible vertices ('anchor')").ids == ["start", "a"]


def test_clusters_without_a_label_or_a_box():
    text = """digraph { subgraph cluster_x { label=""; a
        subgraph cluster_y { style=invis; label=Y; b } } }"""
    graph = read(text)
    assert ([group.label for group in graph.groups], graph.membership.tolist()) == ([""], [0, 0])


@pytest.mark.parametrize(
    ("statement", "label"),
    [
        (r'v [label="shop\.\ndb\.\nrows"]', "shop.db.rows"),
        (r'shop_db [label="shop.\ndb"]', "shop.db"),
        (r'v [label="Done.\nExit"]', "Done.\nExit"),
        (r"v [shape=record, label=<{A|x: int \| None<br/>}>]", "A\nx: int | None"),
    ],
)
def test_what_tools_do_to_labels_is_undone(statement, label):
    assert read(f"digraph {{ {statement} }}").labels == [label]


def test_the_captions_of_our_own_dot_are_not_read_as_labels():
    source = [("a", "b", 2), ("a", "b", 5)]
    written = ldrawing.draw(source).render("dot")
    assert arc_labels(read(written)) == arc_labels(read(source)) == {0: "×2 (7)"}


def test_what_a_tool_printed_before_its_graph_is_skipped():
    assert brief(read("Loaded 3 jobs\n\ndigraph { a -> b }", note="lines 1 to 2")) == "a>b"
    assert refusal("Loaded 3 jobs\ndigraph {\n a -> }").line == 3
    assert refusal("a -> b\ndigraph { c }", "g.dot").line == 1
