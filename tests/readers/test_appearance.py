"""What the readers keep of a diagram's look."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ldrawing
from ldrawing.model.appearance import (
    APPEARANCE,
    BoxAppearance,
    Cell,
    EdgeAppearance,
    GraphAppearance,
    Line,
    bare_name,
    box_appearance,
    edge_appearance,
    graph_appearance,
    with_appearance,
)
from ldrawing.readers.dot.build import build_graph
from ldrawing.readers.dot.parser import Defaults, parse
from ldrawing.readers.options import ReadOptions
from ldrawing.readers.reading import Reading
from tests.readers.reading import brief, read


def boxes(graph):
    return list(map(box_appearance, graph.vertex_attributes))


def lines(graph):
    return list(map(edge_appearance, graph.edge_attributes))


def dot_box(attributes, header=""):
    return boxes(read(f"digraph G {{ {header} v [{attributes}] }}"))[0]


def texts(cell):
    if cell.rows:
        return [[texts(inner) for inner in row] for row in cell.rows]
    return "/".join(line.text for line in cell.lines)


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ("k=v", {}),
        ('shape=rect, style="rounded,dashed"', {"shape": "rounded", "dashes": "dashed"}),
        ("shape=doublecircle", {"shape": "circle", "peripheries": 2}),
        ("shape=egg", {"shape": "ellipse", "shape_name": "egg"}),
        ("shape=polygon, sides=6, penwidth=3", {"shape": "hexagon", "width": 3}),
        ("fillcolor=red", {}),
        ("style=filled", {"fill": "#d3d3d3"}),
        ("style=filled, color=red", {"fill": "#ff0000", "outline": "#ff0000"}),
        ('style=filled, fillcolor="#ff000033"', {"fill": "#ffcccc"}),
        ("fontcolor=2, colorscheme=blues3", {"text_color": "#9ecae1"}),
        (r'URL="\N.html", tooltip="in \G"', {"url": "v.html", "tooltip": "in G"}),
        ("shape=point, xlabel=x", {"shape": "point", "hide_label": True, "caption": "x"}),
    ],
)
def test_the_look_of_a_dot_vertex(attributes, expected):
    assert dot_box(attributes) == BoxAppearance(**expected)


def test_a_default_shape_is_kept_only_beside_others():
    assert [box.shape for box in boxes(read("digraph { a; b [shape=box] }"))] == ["ellipse", "box"]
    assert [box.shape for box in boxes(read("graph TD\na --> b[B]"))] == [None, None]
    assert [box.shape for box in boxes(read("graph TD\na --> b(B)"))] == ["box", "rounded"]


def test_lines_keep_their_alignment():
    content = dot_box(r'label="a\n  b\lc\r"').content
    assert content.lines == (Line("a"), Line("  b", "left"), Line("c", "right"))


def test_braces_and_rankdir_turn_a_record():
    record = 'shape=record, label="a|{<p> b|c}|"'
    assert texts(dot_box(record).content) == [["a", [["b"], ["c"]], ""]]
    assert texts(dot_box(record, "rankdir=LR").content) == [["a"], [[["b", "c"]]], [""]]


def test_a_table_keeps_spans_fills_and_fonts():
    content = dot_box(
        'label=<<table border="0" cellborder="1"><tr><td colspan="2" bgcolor="navy">'
        '<font color="white"><b> T </b></font></td></tr><hr/>'
        '<tr><td align="left" border="0">a<br/>&lt;b</td><td/></tr></table>>'
    ).content
    title = Cell((Line("T", bold=True, color="#ffffff"),), colspan=2, fill="#000080", border=True)
    body = Cell((Line("a", "left"), Line("<b", "left")), rule=True), Cell(border=True, rule=True)
    assert content == Cell(rows=((title,), body))


@pytest.mark.parametrize(
    "label", ["<" + "<table><tr><td>" * 200 + "x>", '"' + "{|" * 200 + 'x", shape=record']
)
def test_endless_nesting_keeps_its_text(label):
    assert [line.text for line in dot_box(f"label={label}").content.all_lines()] == ["x"]


@pytest.mark.parametrize(
    ("attributes", "name"),
    [
        (r'label="main\n99%"', "main"),
        (r'label="//src:a.c\l//src:b.c\l"', "//src:a.c"),
        (r'label="src/long\l/file.h"', "src/long/file.h"),
        (r'shape=record, label="{«interface»\nShape|area()}"', "Shape"),
    ],
)
def test_the_bare_name(attributes, name):
    graph = read(f"digraph {{ v [{attributes}] }}")
    assert bare_name(graph.labels[0], boxes(graph)[0]) == name


def test_a_new_label_outdates_the_compartments():
    attributes = read('digraph { v [shape=record, label="a|b"] }').vertex_attributes[0]
    assert box_appearance(attributes).content
    assert box_appearance(attributes | {"label": "other"}) == BoxAppearance("box")


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ("arrowhead=empty, penwidth=2.5", {"head": "hollow triangle", "width": 2.5}),
        ("arrowtail=diamond", {}),
        ("dir=none", {"head": "none"}),
        ("dir=both, arrowhead=crowodot, arrowtail=teetee", {"head": "zero or many", "tail": "one"}),
        ("dir=both, arrowhead=none, arrowtail=odot", {"head": "none", "tail": "hollow dot"}),
        (r'headlabel="\H", taillabel=1', {"head_label": "b", "tail_label": "1"}),
        ('headhref="d.html", labeltooltip=t', {"url": "d.html", "tooltip": "t"}),
        ("weight=9", {"hide_weight": True}),
    ],
)
def test_the_look_of_a_dot_edge(attributes, expected):
    assert lines(read(f"digraph {{ a -> b [{attributes}] }}")) == [EdgeAppearance(**expected)]


def test_an_edge_knows_the_field_at_its_port():
    graph = read('digraph { a [shape=record, label="<t>T|<f>F"]; a:t -> b; a:f:s -> c; a:n -> d }')
    assert [edge.tail_field for edge in lines(graph)] == ["T", "F", None]


def test_marks_stay_at_their_vertices_when_edges_are_reversed():
    text = "digraph { a -> b [dir=back]; c -> d [arrowhead=odiamond, headlabel=1] }"
    assert lines(read(text, note="dir=back"))[0].back
    assert lines(read(text, note="dir=back", reverse=True)) == [
        EdgeAppearance(),
        EdgeAppearance(head="none", tail="hollow diamond", tail_label="1"),
    ]


def test_clusters_inherit_their_look_and_the_graph_has_its_own():
    graph = read("""digraph { size="4,3!"; ratio=fill; dpi=150; bgcolor=transparent; rankdir=LR
        style=filled; fillcolor=yellow; subgraph cluster_a { pencolor=red; label=A; a } }""")
    assert box_appearance(graph.groups[0].attributes) == BoxAppearance(
        fill="#ffff00", outline="#ff0000"
    )
    expected = GraphAppearance((4, 3), True, "fill", 150, "transparent", "LR")
    assert graph_appearance(graph.attributes) == expected


def test_graphs_as_dot_draws_them_with_the_callers_defaults():
    text = (
        "graph { dpi=96; node [shape=egg]; a -- b; b [shape=circle] } digraph { c -> d [dir=back] }"
    )
    defaults = Defaults({"dpi": "300", "rankdir": "LR"}, {"shape": "box"}, {"penwidth": "2"})
    reading = Reading(ReadOptions())
    one, two = (build_graph(dot, reading, as_drawn=True) for dot in parse(text, reading, defaults))
    assert (brief(one), brief(two), reading.notes()) == ("a>b", "c>d", [])
    assert graph_appearance(one.attributes) == GraphAppearance(dpi=300, rankdir="LR")
    assert [box.shape for box in boxes(one)] == ["box", "circle"]
    assert lines(one) == [EdgeAppearance(2, head="none")]
    assert lines(two) == [EdgeAppearance(2, head="none", tail="normal", back=True)]


def test_the_look_of_a_flowchart():
    graph = read("""flowchart LR
        a[(A)]:::k --x b[\\B/] --> c@{ shape: dbl-circ }
        classDef k fill:#00f,color:#fff,stroke-width:2px
        style a stroke:red,stroke-dasharray: 5 5
        linkStyle 1 stroke-width:4px
        click b href "b.html" "About B" _blank""")
    assert boxes(graph) == [
        BoxAppearance("cylinder", None, 1, "#0000ff", "#ff0000", "#ffffff", "dashed", 2),
        BoxAppearance("trapezoid", "inv-trapezoid", url="b.html", tooltip="About B"),
        BoxAppearance("circle", peripheries=2),
    ]
    assert lines(graph) == [EdgeAppearance(head="cross"), EdgeAppearance(4)]
    assert graph_appearance(graph.attributes).rankdir == "LR"


def yed(node="", source="none", target="standard", default="directed"):
    return f"""<graphml xmlns:y="y"><graph edgedefault="{default}">
        <node id="a"><data key="n">{node}</data></node><node id="b"/>
        <edge source="a" target="b"><data key="e"><y:PolyLineEdge>
        <y:Arrows source="{source}" target="{target}"/></y:PolyLineEdge></data></edge>
        </graph></graphml>"""


@pytest.mark.parametrize(
    ("source", "target", "default", "edges", "marks"),
    [
        ("standard", "delta", "directed", "a>b b>a", ("none", "normal")),
        ("white_diamond", "standard", "directed", "a>b", ("hollow diamond", "normal")),
        ("none", "none", "directed", "a>b", ("none", "none")),
        ("none", "none", "undirected", "a>b b>a", ("none", "normal")),
        ("white_delta", "none", "undirected", "b>a", ("none", "hollow triangle")),
    ],
)
def test_the_arrows_of_yed(source, target, default, edges, marks):
    graph = read(yed("", source, target, default))
    assert (brief(graph), {(edge.tail, edge.head) for edge in lines(graph)}) == (edges, {marks})


def test_the_look_of_a_yed_class():
    graph = read(
        yed("""<y:UMLClassNode><y:Fill color="#FFCC00"/><y:BorderStyle color="#FF0000" width="2.0"/>
        <y:NodeLabel>Cart</y:NodeLabel><y:UML><y:AttributeLabel>a\nb</y:AttributeLabel>
        <y:MethodLabel>f()</y:MethodLabel></y:UML></y:UMLClassNode>""")
    )
    box = boxes(graph)[0]
    assert texts(box.content) == [["Cart"], ["a/b"], ["f()"]]
    assert (box.shape, box.fill, box.outline, box.width) == ("box", "#ffcc00", "#ff0000", 2)


def test_the_look_of_gml():
    graph = read("""graph [ directed 1 node [ id 1 graphics [ type "diamond" fill "#00FF00" ] ]
        node [ id 2 ] edge [ source 1 target 2 graphics [ arrow "both" width 3 ] ] ]""")
    assert (brief(graph), lines(graph)) == ("1>2 2>1", [EdgeAppearance(3, pair="both")] * 2)
    assert boxes(graph)[0] == BoxAppearance("diamond", fill="#00ff00")


def test_the_look_survives_in_a_saved_drawing(tmp_path):
    text = 'digraph { size=3; a [shape=Mrecord, label="x|y\\l"]; a -> b [arrowhead=dot] }'
    graph = read(text)
    ldrawing.draw(graph).save(tmp_path / "saved.json")
    saved = ldrawing.read(tmp_path / "saved.json")
    assert (boxes(saved), lines(saved)) == (boxes(graph), lines(graph))
    assert texts(boxes(saved)[0].content) == [["x", "y"]]
    assert graph_appearance(saved.attributes).size == (3, 3)


KEYS = st.sampled_from(
    [key for kind in (BoxAppearance, EdgeAppearance, GraphAppearance, Cell) for key in kind._fields]
)
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.sampled_from(["", "box", "x"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=4),
)


@given(VALUES)
def test_any_value_gives_an_appearance_that_reads_back(value):
    for reader in (box_appearance, edge_appearance, graph_appearance):
        found = reader({APPEARANCE: value})
        assert reader(with_appearance({}, found)) == found
