import io

import pytest

import ldrawing
from ldrawing.model.page import parse_page
from ldrawing.plumbing import progress
from tests.compact.contract import check, random_graph, saved
from tests.support import EXAMPLES, run

FLASK, WERKZEUG = EXAMPLES / "flask.txt", EXAMPLES / "werkzeug.txt"


def shape(picture):
    page = saved(picture)["page"]
    return page["width"], page["height"]


def test_the_text_is_much_larger_than_in_the_plain_drawing():
    screen, plain = parse_page("16:9"), ldrawing.draw(WERKZEUG)._figure.scene
    compact = ldrawing.draw(WERKZEUG, compact=True, style="free")
    assert screen.zoom(*shape(compact)) > 1.5 * screen.zoom(plain.width, plain.height)
    assert check(compact) < 110


@pytest.mark.parametrize(("page", "ratio"), [("16:9", 16 / 9), ("1:2", 0.5), ("A4", 18 / 26.7)])
def test_the_drawing_takes_the_shape_of_the_page(page, ratio):
    graph = random_graph(1, 60, plain=True)
    width, height = shape(ldrawing.draw(graph, page=page, style="free", effort="fast"))
    assert 0.8 < width / height / ratio < 1.25


def test_a_width_is_kept_by_growing_downward():
    narrow, wide = (ldrawing.draw(WERKZEUG, page=p) for p in ("16cm", "1600px"))
    assert shape(narrow)[0] < 0.8 * shape(wide)[0] <= 0.8 * 1600
    assert shape(narrow)[1] > shape(wide)[1]


@pytest.mark.parametrize(
    ("page", "said"),
    [
        ("16:9", "text 26 px at 1920x1080"),
        ("9:16", "text 14.6 px at 1080x1920"),
        ("480px", "text 6.5 px at 480px"),
        ("5in", "text 4.88 pt at 5in"),
        ("2000px", "text 13 px at 2000px"),
        ("A4", "text 6.91 pt on A4"),
    ],
)
def test_the_size_of_text_on_a_page(page, said):
    assert parse_page(page).describe_text(960, 540) == said


@pytest.mark.parametrize("page", ["", "16", "0:9", "1:100", "0cm", "-3cm", "A9", "16x9", "nan:1"])
def test_a_page_that_is_none_is_refused(page):
    with pytest.raises(ldrawing.OptionError, match="page must be"):
        ldrawing.draw([("a", "b")], page=page)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"compact": True, "style": "diagonal"}, "no diagonal"),
        ({"compact": True, "method": "exact"}, "method exact"),
        ({"compact": False, "page": "A4"}, "page is for compact"),
    ],
)
def test_options_that_contradict_it(options, cause):
    with pytest.raises(ldrawing.OptionError, match=cause):
        ldrawing.draw([("a", "b")], **options)


def test_with_no_style_a_hierarchy_runs_down_and_nothing_is_marked():
    tree = [(number // 3, number + 1) for number in range(20)]
    drawing = ldrawing.layout(tree, compact=True)
    assert all(drawing.positions[u][1] < drawing.positions[v][1] for u, v in tree)
    assert b"upward" not in ldrawing.draw(FLASK, compact=True, effort="fast").render()
    assert b"upward" in ldrawing.draw(FLASK, compact=True, effort="fast", style="flow").render()


def test_a_diagram_that_asks_to_run_upward_does():
    text = io.StringIO("digraph { rankdir=BT; cat -> animal; dog -> animal; animal -> thing }")
    picture = ldrawing.draw(text, compact=True)
    check(picture)
    places = picture.drawing.positions
    assert places["thing"][1] < places["animal"][1] < min(places["cat"][1], places["dog"][1])


def test_lone_vertices_stand_in_a_sorted_table():
    names = [f"{'wide' * (number % 3)} {number}" for number in range(24)]
    vertices = saved(ldrawing.draw({name: [] for name in names}, compact=True))["vertices"]
    assert len({vertex["box"][2] for vertex in vertices}) == 1
    in_reading_order = sorted(vertices, key=lambda vertex: (vertex["row"], vertex["column"]))
    assert [vertex["id"] for vertex in in_reading_order] == names[::3] + names[1::3] + names[2::3]


def test_leaves_stand_in_sorted_lists_of_one_width():
    names = [f"{fruit} {n}" for n in range(8) for fruit in ("pear", "apple", "fig", "plum", "kiwi")]
    vertices = saved(ldrawing.draw({"fruit": names}, compact=True))["vertices"][1:]
    lists = {}
    for vertex in sorted(vertices, key=lambda vertex: vertex["row"]):
        lists.setdefault((vertex["box"][0], vertex["box"][2]), []).append(vertex["id"])
    assert len(lists) <= 2
    assert all(names == sorted(names) for names in lists.values())


def test_the_bytes_depend_on_the_seed_and_not_on_the_cores():
    def svg(**options):
        return ldrawing.draw(FLASK, compact=True, effort="fast", **options).render()

    assert svg(threads=1) == svg(threads=2) == svg(threads=5) != svg(seed=1)


def test_progress_rises_and_an_interruption_ends_the_work():
    shares = []

    def listener(task, share):
        shares.append(share)
        if share > 0:
            raise KeyboardInterrupt

    with progress.listening(listener), pytest.raises(KeyboardInterrupt):
        ldrawing.draw(WERKZEUG, compact=True, effort="high")
    assert 0 < shares[-1] < 1


def test_the_command_makes_a_saved_compact_drawing_plain(tmp_path):
    old, new = tmp_path / "old.json", tmp_path / "new.json"
    ldrawing.draw([("a", "b")], compact=True).save(old)
    run("draw", old, "-o", new)
    assert repr(ldrawing.layout(new)) == "<Drawing: 2 vertices, compact>"
    run("draw", old, "--no-compact", "-o", new)
    assert repr(ldrawing.layout(new)) == "<Drawing: 2 vertices, ink 2>"
