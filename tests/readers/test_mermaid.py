import pytest

from tests.readers.reading import brief, edge_values, homes, read, refusal, vertex_values


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("a-->b-.->c==>d", "a>b b>c c>d"),
        ("a --o b --x c", "a>b b>c"),
        ("a --- b; c <--> d; e x--x f", "a>b b>a c>d d>c e>f f>e"),
        ("a & b --> c & d", "a>c a>d b>c b>d"),
        ("a\n%% remark\n  --> b %% remark", "a>b"),
        ("my-app.js --> lib/x_1 --> 日本", "my-app.js>lib/x_1 lib/x_1>日本"),
        ("a e1@--> b\ne1@{ animate: true }", "a>b"),
        (
            "ending --> styles --> classy:::k --> subgraphs",
            "ending>styles styles>classy classy>subgraphs",
        ),
        ('click a "x;y" _blank\naccTitle: t\ndirection LR\na --> b', "a>b"),
    ],
)
def test_links(body, expected):
    graph = read(f"graph TD\n{body}")
    assert brief(graph) == expected
    assert set(graph.ids) == set(expected.replace(">", " ").split())


SHAPES = r"[%] (%) ([%]) [[%]] [(%)] ((%)) (((%))) >%] {%} {{%}} [/%/] [\%\] [/%\] @{label:%}"


@pytest.mark.parametrize("shape", SHAPES.split())
def test_shapes(shape):
    plain, quoted = shape.replace("%", "a/b c"), shape.replace("%", '"x]) --> y"')
    assert read(f"flowchart\n p{plain} --> q{quoted}").labels == ["a/b c", "x]) --> y"]


def test_label_markup():
    text = 'graph LR\na["one<br/>#quot;two#quot; List<int>"]\nb["`**bold**`"]\nc[fa:fa-car Car]'
    assert read(text).labels == ['one\n"two" List<int>', "bold", "Car"]


def test_link_labels_and_styles():
    graph = read(
        "graph LR\na -->|1| b -- x-ray --> c -. v1.2 .-> d == 4 ==> e\nlinkStyle 1 stroke:red"
    )
    assert edge_values(graph, "label") == ["1", "x-ray", "v1.2", "4"]
    assert edge_values(graph, "style") == [None, None, "dotted", "bold"]
    assert edge_values(graph, "color") == [None, "#ff0000", None, None]


def test_vertex_colors():
    text = "graph LR\na:::k --> b --> c\nclassDef k fill:#f00,stroke:#333;"
    text += "\nclass b k\nstyle b fill:blue"
    assert vertex_values(read(text), "color") == ["#ff0000", "#0000ff", None]


def test_subgraphs_are_groups_and_vertices_only_if_linked():
    text = "graph LR\nsubgraph o [Outer]\na-->b\nsubgraph Inner part\nb\nend\nend\nc --> o"
    graph = read(text)
    assert (brief(graph), homes(graph)) == (
        "a>b c>o",
        {"o": "Outer", "a": "Outer", "b": "Outer/Inner part"},
    )


def test_each_region_of_a_state_diagram_has_its_own_start():
    text = "stateDiagram-v2\n[*] --> On\nstate On {\n[*] --> a\n--\n[*] --> b\nb --> [*]: x: y\n}"
    text += "\na : A"
    graph = read(text)
    assert brief(graph) == "[start]>On [On start]>a [On 2 start]>b b>[On 2 end]"
    assert (edge_values(graph, "label")[-1], graph.labels[graph.index["a"]]) == ("x: y", "A")
    assert homes(graph)["b"] == "On"


MARKDOWN = """# Notes
```mermaid
pie
```
> ```mermaid
> graph TD
> a --> b
> ```
~~~mermaid
---
title: "Two"
---
graph TD
c --> d
~~~
"""


def test_diagrams_fenced_in_markdown():
    assert brief(read(MARKDOWN, note="--part")) == "a>b"
    assert brief(read("[[_TOC_]]\n" + MARKDOWN, "notes.md", part="1")) == "a>b"
    second = read(MARKDOWN, "notes.md", part="2")
    assert (brief(second), second.attributes) == ("c>d", {"label": "Two"})
    assert refusal(MARKDOWN.replace("--> d", "-> d"), part="2").line == 14


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("graph TD\na[open --> b", "2:2: expected a closed shape"),
        ("graph TD\na -->", "2:6: expected a vertex"),
        ("graph TD\na b", "2:3: expected a link"),
        ("graph TD\nsubgraph s\na", "3:2: expected 'end'"),
        ("graph TD\nend", "2:1: expected a statement"),
        ("stateDiagram\nstate a {\nb", "3:2: expected '}'"),
        ("```mermaid\ngraph TD\na", "1: this fence is never closed"),
    ],
)
def test_faults(text, error):
    assert str(refusal(text, "g.mmd")).startswith(f"g.mmd:{error}")


def test_a_semicolon_ends_a_transition_only_before_another():
    graph = read("stateDiagram-v2\nA --> B: go; B --> C: stop; then wait")
    assert (brief(graph), edge_values(graph, "label")) == ("A>B B>C", ["go", "stop; then wait"])


def test_the_keywords_of_a_state_diagram_have_any_case():
    graph = read("stateDiagram-v2\nCLASSDEF hot fill:red\nClass a hot\na --> Class")
    assert (brief(graph), vertex_values(graph, "color")) == ("a>Class", ["#ff0000", None])


def test_the_links_of_a_product_share_their_attributes_and_keep_their_numbers():
    graph = read("graph LR\nx ~~~ y\na & b -->|go| c & d\nlinkStyle 2 stroke:red", note="invisible")
    assert brief(graph) == "a>c a>d b>c b>d"
    assert edge_values(graph, "color") == [None, "#ff0000", None, None]
    assert graph.edge_attributes[2] is graph.edge_attributes[3]


def test_the_no_break_spaces_of_a_pasted_diagram_are_spaces():
    assert brief(read("classDiagram\n\xa0 class\xa0A\nA\xa0-->\xa0B")) == "A>B"
