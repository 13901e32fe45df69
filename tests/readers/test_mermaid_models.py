"""Mermaid's class and ER diagrams."""

import pytest

from ldrawing.model.appearance import box_appearance, edge_appearance
from tests.readers.reading import brief, edge_values, homes, read, refusal


def marks(graph):
    return [(edge.tail, edge.head) for edge in map(edge_appearance, graph.edge_attributes)]


def compartments(graph, id):
    content = box_appearance(graph.vertex_attributes[graph.index[id]]).content
    return [["/".join(line.text for line in cell.lines) for cell in row] for row in content.rows]


@pytest.mark.parametrize(
    ("relation", "edge", "kind", "ends"),
    [
        ("A <|-- B", "B>A", "inheritance", ("none", "hollow triangle")),
        ("A--|>B", "A>B", "inheritance", ("none", "hollow triangle")),
        ("A <|.. B", "B>A", "realization", ("none", "hollow triangle")),
        ("A *-- B", "A>B", "composition", ("diamond", "none")),
        ("A --o B", "B>A", "aggregation", ("hollow diamond", "none")),
        ("A o--> B", "A>B", "aggregation", ("hollow diamond", "normal")),
        ("A <--* B", "B>A", "composition", ("diamond", "normal")),
        ("A <-- B", "B>A", "association", ("none", "normal")),
        ("A ..> B", "A>B", "dependency", ("none", "normal")),
        ("A ()-- B", "B>A", "realization", ("none", "hollow dot")),
        ("A <--> B", "A>B B>A", "association", ("none", "normal")),
        ("A -- order", "A>order order>A", "link", ("none", "normal")),
    ],
)
def test_a_relation_runs_to_what_a_class_depends_on(relation, edge, kind, ends):
    graph = read(f"classDiagram\n{relation}")
    assert brief(graph) == edge
    assert (set(edge_values(graph, "kind")), set(marks(graph))) == ({kind}, {ends})
    assert set(edge_values(graph, "style")) == {"dashed" if ".." in relation else None}


def test_cardinalities_stay_at_their_class_when_the_edge_turns():
    graph = read('classDiagram\nPage "1..*" <-- "1" Book : has')
    edge = edge_appearance(graph.edge_attributes[0])
    assert (brief(graph), edge.tail_label, edge.head_label) == ("Book>Page", "1", "1..*")
    assert edge_values(graph, "label") == ["has"]


def test_stray_words_make_no_classes():
    graph = read("classDiagram\nA --> B : x; y\nend\nB --> C : z; C --> A;")
    assert (graph.ids, edge_values(graph, "label")) == (["A", "B", "C"], ["x; y", "z", None])


CLASSES = """classDiagram
direction LR
namespace shop.core {
  class Cart~T~ {
    <<interface>>
    +add(item T)* bool
    ~List~List~T~~ items$
  }
  class `Line item`["Line"]:::hot
}
namespace shop.web { class Page }
Cart : +total() int
note for Cart "One a visitor"
note "Draft"
link Page "https://example.org/page" "The page"
classDef hot fill:#f00
Cart --> `Line item`
"""


def test_members_namespaces_notes_and_links():
    graph = read(CLASSES)
    assert (graph.ids, graph.labels) == (["Cart", "Line item", "Page"], ["Cart<T>", "Line", "Page"])
    assert homes(graph) == {"Cart": "shop/core", "Line item": "shop/core", "Page": "shop/web"}
    assert compartments(graph, "Cart") == [
        ["«interface»/Cart<T>"],
        ["~List<List<T>> items"],
        ["+add(item T) : bool/+total() : int"],
    ]
    cart, line, page = map(box_appearance, graph.vertex_attributes)
    assert (cart.caption, line.fill) == ("One a visitor", "#ff0000")
    assert (page.url, page.tooltip) == ("https://example.org/page", "The page")


@pytest.mark.parametrize(
    ("relationship", "ends", "style"),
    [
        ("||--o{", ("one", "zero or many"), None),
        ("}|..o|", ("one or many", "zero or one"), "dashed"),
        ("only one to one or more", ("one", "one or many"), None),
        ("many(1) optionally to many", ("one or many", "zero or many"), "dashed"),
        ("1 to 1+", ("one", "one or many"), None),
        ("0+ to one or zero", ("zero or many", "zero or one"), None),
    ],
)
def test_cardinalities_become_crows_feet(relationship, ends, style):
    graph = read(f'erDiagram\nCLASS {relationship} "line-item" : "is in"')
    assert (brief(graph), marks(graph)) == ("CLASS>line-item", [ends])
    assert (edge_values(graph, "style"), edge_values(graph, "label")) == ([style], ["is in"])


def test_an_entity_is_a_table_of_its_attributes():
    text = 'erDiagram\np[Person] {\n int id PK, FK "the {key}"\n decimal(9,2) pay\n}\nLONE\nE {}'
    graph = read(text)
    assert graph.labels == ["Person", "LONE", "E"]
    assert compartments(graph, "p") == [
        ["Person"],
        ["int", "id", "PK, FK", "the {key}"],
        ["decimal(9,2)", "pay", "", ""],
    ]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("classDiagram\nA -> B", "2:3: expected a relation"),
        ("classDiagram\nA <|--", "2:7: expected a class"),
        ("classDiagram\nclass A {\n+x", "2:10: expected members and '}'"),
        ("classDiagram\nnamespace n {\nclass A", "3:8: expected '}'"),
        ("erDiagram\nA --> B", "2:3: expected a relationship"),
        ("erDiagram\nA {\nint\n}", "3:1: expected an attribute's type and name"),
    ],
)
def test_faults(text, error):
    assert str(refusal(text, "g.mmd")).startswith(f"g.mmd:{error}")
