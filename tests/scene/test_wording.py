"""What labels say."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import ImageFont

from ldrawing.model.appearance import APPEARANCE
from ldrawing.model.graph import Group
from ldrawing.plumbing.errors import LDrawingWarning
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import BOLD_FONT, MAX_LINES, REGULAR_FONT, Face, typeset
from tests.scene.pictures import diagonal, rendered, scene_of, svg_texts


def names(drawing, **look):
    return list(scene_of(drawing, **look).graph.texts["names"].strings)


def named(*labels):
    return diagonal([], {at: {"label": label} for at, label in enumerate(labels)})


@pytest.mark.parametrize(
    ("labels", "shown"),
    [
        ("pkg pkg.a pkg.b pkg.b.c", "pkg a b b.c"),
        ("src/x/a.c src/x/b.c src/x/ab.c src/x/y/a.c", "a.c b.c ab.c y/a.c"),
        ("std::io std::fs std::net std::os", "io fs net os"),
        ("pkg pkg.pkg pkg.a pkg.b", "pkg pkg.pkg a b"),
        ("pkg.a pkg.b pkg.c other", None),
        ("pkg.a pkg.b", None),
        ("Menu.tsx Menu.css Menu.md Menu.test.tsx", None),
        ("src/ui.ts src/ui.css src/ui.md src/ui.html", "ui.ts ui.css ui.md ui.html"),
        ("apple apply applet applied", None),
        ("10.0.0.1 10.0.0.2 10.0.0.3 10.0.0.4", None),
        ("ver1.0 ver1.1 ver1.2 ver1.3", None),
    ],
)
def test_a_path_that_all_names_share_is_said_once(labels, shown):
    drawing = named(*labels.split())
    assert names(drawing) == (shown or labels).split()
    assert ("footnote" in scene_of(drawing).notes.texts) == (shown is not None)
    assert names(drawing, full_names=True) == labels.split()


def test_names_drop_what_their_box_says():
    drawing = named("db", "db.pool", "db.sql.parse", "dbx", "main")
    groups = [Group("db", "db"), Group("db.sql", "db.sql", 0)]
    graph = replace(drawing.graph, groups=groups, membership=np.array([0, 0, 1, 0, -1]))
    boxed = replace(drawing, graph=graph, grouped=True)
    assert names(boxed) == ["db", "pool", "parse", "dbx", "main"]
    assert scene_of(boxed).graph.texts["group-labels"].strings == ["db", "sql"]
    assert names(boxed, full_names=True) == graph.labels
    assert names(replace(boxed, grouped=False)) == graph.labels
    assert not scene_of(replace(boxed, grouped=False)).groups.boxes


@pytest.mark.parametrize(
    ("edges", "shown"),
    [
        ([{}], None),
        ([{"weight": 1}], None),
        ([{"weight": "heavy"}], None),
        ([{"weight": 2.5}], "2.5"),
        ([{"weight": -0.0}], "0"),
        ([{"weight": 1234567}], "1,234,567"),
        ([{}, {}, {}], "×3"),
        ([{"weight": 2}, {"weight": 5}], "×2 (7)"),
        ([{"label": "go"}], "go"),
        ([{"weight": 100, APPEARANCE: {"hide_weight": True}}], None),
        ([{APPEARANCE: {"tail_label": "start"}}], "start →"),
        ([{"label": "has", APPEARANCE: {"tail_label": "1", "head_label": "*"}}], "has (1 → *)"),
        ([{"label": "4", "weight": 4}], "4"),
        ([{"label": "go", "weight": 4}], "go (4)"),
        ([{"label": "a"}, {"label": "b"}, {"label": "a"}, {}], "a ×2\nb\n×1"),
    ],
)
def test_junctions_and_loops_tell_labels_weights_and_counts(edges, shown):
    drawing = diagonal([(0, end, edge) for edge in edges for end in (0, 1)])
    texts, bare = scene_of(drawing).graph.texts, scene_of(drawing, edge_labels=False).graph
    for batch in ("arc-labels", "loop-labels"):
        assert list(filter(None, texts[batch].strings)) == ([shown] if shown else [])
        assert not any(bare.texts[batch].strings)
    assert len(bare.marks["loops"].x) > 0


def test_too_many_arc_labels_are_left_out_with_a_warning(monkeypatch):
    monkeypatch.setattr(wording, "MAX_ARC_LABELS", 2)
    with pytest.warns(LDrawingWarning, match="3 arcs are left out"):
        scene = scene_of(diagonal([(0, end, {"weight": 2}) for end in (1, 2, 3)]))
    assert not scene.graph.texts["arc-labels"].strings


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("</svg><script>alert(1)</script>",) * 2,
        ("a & b &amp; ]]> \"c\" 'd'",) * 2,
        ("bell\x07 nul\0 \x9b", r"bell\x07 nul\x00 \x9b"),
        ("\ud800 \uffff \u202e", r"\ud800 \uffff \u202e"),
        ("tab\there\r\nnext", "tab here\nnext"),
    ],
)
def test_text_stays_text_wherever_it_stands(text, shown):
    drawing = diagonal([(0, 1, {"label": text}), (1, 1, {"label": text})], {0: {"label": text}})
    graph = replace(drawing.graph, groups=[Group("g", text)], membership=np.array([-1, 0]))
    svg = rendered(replace(drawing, graph=graph, grouped=True), "svg", title=text)
    assert svg_texts(svg).count(shown) == 5


@given(st.text(max_size=12))
def test_any_text_gives_well_formed_xml(text):
    drawing = diagonal([(0, 1, {"label": text})], {0: {"label": text, text: text}, 1: {text: "v"}})
    assert "v" in svg_texts(rendered(drawing, "svg", title=text, grid=True, color_by=text))


@pytest.mark.parametrize("text", ["word " * 40, "a.long.path." * 20, "x" * 200, "漢字" * 60])
def test_wrapping_loses_nothing(text):
    blocks = typeset([text], Face(13), 200)
    assert blocks.widths[0] <= 205
    assert "".join(blocks.strings[0].split()) == "".join(text.split())


@pytest.mark.parametrize("text", ["line\n" * 500, "x" * 100_000])
def test_an_endless_label_is_cut_short_visibly(text):
    lines = names(named(text))[0].split("\n")
    assert (len(lines), lines[-1]) == (MAX_LINES, "…")


@pytest.mark.parametrize("bold", [False, True])
@pytest.mark.parametrize("text", ["Wiii mm_1", "Привет", "Ωμέγα", "שלום"])
def test_widths_agree_with_freetype(text, bold):
    font = ImageFont.truetype(BOLD_FONT if bold else REGULAR_FONT, 1000)
    width = sum(map(font.getlength, text))
    assert typeset([text], Face(1000, bold), 1e6).widths[0] == pytest.approx(width, abs=10)


def test_the_title_is_the_files_unless_one_is_given():
    drawing = diagonal([(0, 1)])
    drawing = replace(drawing, graph=replace(drawing.graph, attributes={"label": "Own"}))
    titles = [scene_of(drawing, title=title).title for title in (None, "Given", "")]
    assert titles == ["Own", "Given", ""]


@pytest.mark.parametrize(
    ("count", "grid", "shown"), [(59, None, 0), (60, None, 1), (60, False, 0), (3, True, 1)]
)
def test_margins_name_each_row_and_column_of_a_large_drawing(count, grid, shown):
    drawing = named(*(f"name {number}" for number in range(count)))
    assert svg_texts(rendered(drawing, "svg", grid=grid)).count("name 2") == 1 + 2 * shown
    scene = scene_of(drawing, grid=grid)
    if shown:
        dots = scene.graph.marks["vertices"]
        rows, columns = (texts.bounds for texts in scene.guides.texts.values())
        assert np.array_equal((rows[:, 1] + rows[:, 3]) / 2, dots.y)
        assert np.array_equal((columns[:, 0] + columns[:, 2]) / 2, dots.x)


def test_the_key_explains_only_what_is_drawn():
    def key(drawing):
        return " ".join(scene_of(drawing, key=True).notes.texts["key"].strings)

    assert "key" not in scene_of(diagonal([(0, 1)])).notes.texts
    assert "Each turn" in key(diagonal([(0, 1)]))
    assert "Each dot" in key(diagonal([(0, 1)], method="ood"))
    assert "itself" not in key(diagonal([(0, 1)]))
    assert "itself" in key(diagonal([(0, 0)]))


def test_a_file_keeps_its_name_in_a_folder_of_that_name():
    drawing = named("Tab.tsx", "Tab.test.tsx", "Tab/a.css", "web.json", "web.app", "web.db")
    groups = [Group("Tab", "Tab"), Group("web", "web")]
    graph = replace(drawing.graph, groups=groups, membership=np.array([0, 0, 0, 1, 1, 1]))
    shown = names(replace(drawing, graph=graph, grouped=True))
    assert shown == ["Tab.tsx", "Tab.test.tsx", "a.css", "json", "app", "db"]


def test_a_shared_prefix_ends_outside_quotes():
    assert (
        wording.shared_prefix([f'root.plugin["example.org/{name}"]' for name in "abcd"]) == "root."
    )
