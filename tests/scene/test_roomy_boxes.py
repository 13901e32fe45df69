"""The boxes of a drawing with levels: their shapes, their room and the emphasis of their texts."""

import re

import numpy as np
import pytest
from PIL import Image

import ldrawing
from ldrawing.model.look import Look
from ldrawing.scene.boxes import outlines
from ldrawing.scene.boxes.contents import cell_sides, measure_contents, text_sides
from ldrawing.scene.text.emphasis import label_faces, scaled_sizes
from ldrawing.scene.text.typeset import Face, advance_of
from tests.readers.reading import read

NAMES = """box ellipse circle egg triangle invtriangle diamond trapezium parallelogram house
pentagon hexagon septagon octagon doublecircle doubleoctagon Mdiamond Msquare Mcircle star cylinder
note tab folder box3d component cds rarrow larrow underline"""
SHAPES = NAMES.split()


def measured(text, levels=True, lean=False, **look):
    text = text if "\n" in text else f"digraph {{ {text} }}"
    return measure_contents(read(text), Look(**look), "", levels, lean)


def pieces(content):
    return [(piece.text, piece.face) for run in content.runs for piece in run.pieces]


@pytest.mark.parametrize(
    "label", ["x", "a somewhat long name", r"three lines\nthree lines\nthree lines"]
)
@pytest.mark.parametrize("lean", [False, True])
def test_every_shape_holds_its_letters_and_is_its_own(label, lean):
    contents = measured(
        "".join(f'{name} [shape={name} label="{label}"] ' for name in SHAPES), lean=lean
    )
    looks = set()
    for content, *size in zip(contents.vertices, *contents.names[2:4], strict=True):
        shape = outlines.outline(content.form, *content.size)
        left, top, right, bottom = text_sides(content, *content.size, size)
        for y in np.linspace(top + 2, bottom - 2, 5):
            first, last = outlines.crossings(shape, 1, y)
            assert first <= left + 2, content.form
            assert right - 2 <= last, content.form
        assert not content.tally
        looks.add((shape, *outlines.inner_lines(content.form, *content.size)))
    assert len(looks) == len(SHAPES)


def test_a_box_has_room_and_circles_are_alike():
    box, *circles = measured("name [shape=box] node [shape=circle] a; state").vertices
    assert box.size == (pytest.approx(advance_of("name", Face(13)) + 24, abs=3), 30)
    assert circles[0].size == circles[1].size == circles[1].size[::-1]


def test_the_authors_line_breaks_are_the_only_ones():
    label = "is this rather long line too long\nfor a diamond?"
    text = f'a [shape=diamond label="{label}"]'.replace("\n", r"\n")
    assert measured(text).names.strings == [label] != measured(text, False).names.strings


def test_font_sizes_keep_their_order_within_bounds():
    assert scaled_sizes([10, 10, 9, 20], 13) == {9: 12, 10: 13, 20: 26}
    pixels = scaled_sizes([8, 8, 1, 16, 32, 64], 13)
    assert (pixels[1], pixels[8], pixels[64]) == (10, 13, 30)
    assert 13 < pixels[16] < pixels[32] < 30
    text = 'node [fontsize=8] a b hot [fontsize=16] c [label=<<font point-size="12">c</font>>]'
    assert [pieces(of) for of in measured(text).vertices[2:]] == [
        [("hot", Face(26))],
        [("c", Face(20))],
    ]
    graph = read("digraph { edge [label=x] a -> b -> c  a -> c [fontsize=28] }")
    assert label_faces(graph, Face(12)) == [Face(12), Face(12), Face(24)]


def test_emphasis_is_kept_where_it_stands():
    text = 'a [label=<x &amp; <i>it</i>  <u>key</u> y>] b [fontname="Times-BoldItalic"]'
    a, b = measured(text).vertices
    assert pieces(a) == [("x &", Face(13)), ("it", Face(13, italic=True)), ("key y", Face(13))]
    [(left, right, _)] = a.runs[0].rules
    assert [left, right] == pytest.approx(
        [2 + advance_of(of, Face(13)) for of in ("x & it ", "x & it key")]
    )
    assert pieces(b) == [("b", Face(13, bold=True, italic=True))]
    assert [of.table for of in measured(text, False).vertices] == [None, None]


@pytest.mark.parametrize(
    "label", ["<b>big<br>news</b> for <em>you</em>", '"`**big**<br>**news** for _you_`"']
)
def test_the_emphasis_of_a_flowchart(label):
    [box] = measured(f"graph TD\na[{label}]").vertices
    bold, italic = Face(13, bold=True), Face(13, italic=True)
    assert pieces(box) == [("big", bold), ("news", bold), ("for", Face(13)), ("you", italic)]


def test_abstract_and_static_members():
    [box] = measured("classDiagram\nA : int n$\nA : f()*\nA : g() int*\nA : h(int* p)").vertices
    marks = [(bool(run.rules), run.pieces[0].face.italic) for run in box.runs[1:]]
    assert marks == [(True, False), (False, True), (False, True), (False, False)]


@pytest.mark.parametrize(
    ("suffix", "expected"),
    [
        ("svg", [r'font-style="italic">\s*<g[^>]*>\s*<text[^>]*>lean<', 'font-size="26"']),
        ("tex", [r"\\itshape lean"]),
        ("dot", ["<i>lean</i> <u>key</u>", 'fillcolor="?transparent']),
        ("graphml", ["&lt;i&gt;lean&lt;/i&gt; &lt;u&gt;key", '<y:Fill hasColor="false"/>']),
    ],
)
def test_emphasis_reaches_the_writers(suffix, expected, tmp_path):
    text = (
        "digraph { a [label=<<i>lean</i> <u>key</u>>] b [shape=none] c [fontsize=28] a -> {b c} }"
    )
    ldrawing.draw(read(text), style="levels").save(path := tmp_path / f"a.{suffix}")
    assert [pattern for pattern in expected if not re.search(pattern, path.read_text())] == []


def test_italics_lean_to_the_right_in_a_png(tmp_path):
    graph = read('digraph { l [shape=none fontname="Times-Italic"] }')
    ldrawing.draw(graph, style="levels", scale=6).save(tmp_path / "a.png")
    y, x = np.nonzero(np.asarray(Image.open(tmp_path / "a.png").convert("L")) < 128)
    assert np.polyfit(-y, x, 1)[0] == pytest.approx(0.21, abs=0.02)


def test_a_fork_lies_across_the_flow():
    text = "stateDiagram\ndirection {}\nstate f <<fork>>"
    down, across = (measured(text.format(way)).vertices[0].size for way in ("TB", "LR"))
    assert down == across[::-1] == (64, 6)


def test_a_port_is_found_also_above_a_caption():
    text = 'a [shape=record xlabel=note label="{top|{<t>T|<f>F}}"]'
    [content] = measured(text).vertices
    true, false = (cell_sides(content, 100, 80, port) for port in "tf")
    assert (true[0], true[2], false[2]) == (-50, false[0], 50)
    assert -40 < true[1] == false[1] < true[3] < 40
    assert cell_sides(measured(text, names_only=True).vertices[0], 100, 80, "t") is None


def test_what_only_ends_a_groups_edges_is_hidden():
    states = measured("stateDiagram\nIdle --> Busy\nstate Busy {\nRead\n}")
    assert states.names.strings == ["Idle", "", "Read"]
    text = "compound=true subgraph cluster { a, b [style=invis] c } d -> a [lhead=cluster] d -> b"
    assert [of.is_hidden for of in measured(text).vertices] == [True, False, False, False]
