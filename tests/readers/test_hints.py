"""What the readers keep of a diagram's hints to the layout."""

import networkx as nx
import pytest

import ldrawing
from ldrawing.model import hints
from ldrawing.model.appearance import box_appearance, edge_appearance, graph_appearance
from tests.readers.reading import brief, read_noting


def read(text, **options):
    return read_noting(text, **options)[0]


def stated(graph, field):
    values = (getattr(box_appearance(of), field) for of in graph.vertex_attributes)
    return {id: value for id, value in zip(graph.ids, values, strict=True) if value}


def lines(graph, *fields):
    appearances = map(edge_appearance, graph.edge_attributes)
    return [tuple(getattr(edge, field) for field in fields) for edge in appearances]


def hidden(graph):
    return {(graph.ids[tail], graph.ids[head], n) for tail, head, n in hints.hidden_edges(graph)}


def frames(graph):
    ids = [*(group.id for group in graph.groups), None]
    return [(ids[tail], ids[head]) for tail, head in zip(*hints.end_groups(graph), strict=True)]


@pytest.mark.parametrize(
    ("body", "levels", "ranks"),
    [
        ("{rank=same a b} {rank=same c d} {rank=same d {b}} e", dict.fromkeys("abcd", "a"), {}),
        ("{a; b; rank=same} {rank=same c}", dict.fromkeys("ab", "a"), {}),
        (
            "{rank=min a} {rank=source b} {rank=same b c} {rank=sink d}",
            {"a": "a", "b": "a", "c": "a", "d": "d"},
            {"a": "min", "b": "min", "c": "min", "d": "max"},
        ),
        ("subgraph cluster {{rank=min a b} c} d", dict.fromkeys("ab", "a"), {}),
        ("subgraph cluster {rank=same a b}", {}, {}),
        ("newrank=true subgraph cluster {rank=same a b}", dict.fromkeys("ab", "a"), {}),
        ("rank=same a -> {b c}", dict.fromkeys("bc", "b"), {}),
    ],
)
def test_rank_sets(body, levels, ranks):
    graph = read(f"digraph {{ {body} }}")
    assert (stated(graph, "level"), stated(graph, "rank")) == (levels, ranks)


def test_ordering():
    assert list(stated(read("digraph { ordering=out a -> b }"), "ordered")) == ["a", "b"]
    graph = read("digraph { a [ordering=out] {ordering=out b {c}} d [ordering=in] }")
    assert list(stated(graph, "ordered")) == ["a", "b", "c"]


def test_constraints_and_lengths():
    graph = read("digraph { a -> b [constraint=false] a -> c [minlen=3] a -> d [minlen=0] }")
    assert lines(graph, "loose", "min_length") == [(True, 1), (False, 3), (False, 0)]
    graph = read("graph TD\na --> b ---> c -...-> d ====> e -- text ---> f")
    assert lines(graph, "min_length") == [(1,), (2,), (3,), (3,), (2,)]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("a -> b [minlen=2] b -> c [constraint=false] a -> a", {("a", "b", 2)}),
        ("a -> x -> y -> b y -> x y -> c", {("a", "b", 3), ("a", "c", 3)}),
        ("x -> y {rank=same x a} {rank=same y b}", {("a", "b", 1)}),
        ("{rank=same a -> x -> b}", {("a", "b", 2)}),
    ],
)
def test_invisible_edges_outlive_invisible_vertices(body, expected):
    graph = read(f"digraph {{ x, y [style=invis] edge [style=invis] {body} }}")
    assert (hidden(graph), brief(graph)) == (expected, "")


def test_invisible_links_between_subgraphs():
    graph = read("graph TD\nA ~~~ B\nsubgraph A\na\nend\nsubgraph B\nb ~~~~ c\nend")
    assert hidden(graph) == {("a", "b", 1), ("a", "c", 1), ("b", "c", 2)}


def test_ports_name_a_cell_and_a_side():
    text = """digraph { r [shape=record label="<n>x|<f>y"] t [label=<<table><tr><td port="p">z</td>
        <td/></tr></table>>] r:n -> t:p:w r:f:se -> t:s r:gone -> a:gone:e }"""
    fields = "tail_cell", "tail_side", "head_cell", "head_side"
    expected = [("n", None, "p", "w"), ("f", "se", None, "s"), (None, None, None, "e")]
    assert lines(read(text), *fields) == expected
    assert lines(read(text, reverse=True), *fields[2:], *fields[:2]) == expected


def test_edges_to_groups():
    body = """subgraph cluster_a { subgraph cluster_b { x } y } z -> x [lhead=cluster_a]
        x -> y [ltail=cluster_b] x -> y [ltail=cluster_a] z -> y [lhead=cluster_b]"""
    bare = (None, None)
    graph = read(f"digraph {{ compound=true {body} }}")
    assert frames(graph) == [(None, "cluster_a"), ("cluster_b", None), bare, bare]
    assert frames(read(f"digraph {{ {body} }}")) == [bare] * 4


def test_a_composite_state_stands_for_its_group_while_it_has_one():
    text = "stateDiagram\nIdle --> Busy\nstate Busy {\nRead --> Write\n}\nBusy --> Idle"
    graph = read(text)
    assert hints.group_vertices(graph).tolist() == [False, True, False, False]
    assert frames(graph) == [(None, "Busy"), (None, None), ("Busy", None)]
    assert not hints.group_vertices(read(text, group_by="cycle")).any()
    assert not hints.group_vertices(read(text, focus="Idle")).any()
    for within in ("Busy --> Busy", "Read --> Busy", "Busy --> Write"):
        assert hints.group_vertices(read(f"{text}\n{within}"))[1]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("graph { a -- b -- b }", [("none", "none"), ("none", "none")]),
        ("graph { a -- b b -- c [dir=forward] }", [("none", "none"), ("none", "normal")]),
        ("graph { a -- b [penwidth=2] b -- a }", [("none", "none"), ("none", "none")]),
        ("digraph { a -> b [dir=both arrowtail=vee] }", [("open", "normal")]),
        ("digraph { a -> b -> a }", [("none", "normal")] * 2),
        (
            "graph TD\na --- b <--> c o--o d",
            [("none", "none"), ("normal", "normal"), ("dot", "dot")],
        ),
        (nx.path_graph(3), [("none", "none")] * 2),
    ],
)
def test_two_edges_of_one_line_find_each_other(source, expected):
    graph = read(source)
    drawn = [
        hints.line_appearance(graph, edge, partner)
        for edge, partner in enumerate(hints.partners(graph))
        if not 0 <= partner < edge
    ]
    assert [(line.tail, line.head) for line in drawn] == expected


def test_a_relation_keeps_the_way_that_it_was_written():
    graph = read("classDiagram\ndirection RL\nBase <|-- A\nB --|> Base")
    assert (brief(graph), lines(graph, "written_back")) == ("A>Base B>Base", [(True,), (False,)])
    assert graph_appearance(graph.attributes).rankdir == "RL"


def test_hints_are_no_changes():
    hinted = read("digraph { {rank=same a b} a [fontsize=9] a:s -> b [minlen=2 constraint=no] }")
    assert not ldrawing.diff(read("digraph { a -> b }"), hinted).changes
