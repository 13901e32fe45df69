import json
import pickle
from itertools import combinations

import pytest

import ldrawing
from ldrawing import EditableDrawing, OptionError
from tests.cli.test_stream import answers, lines, vertex
from tests.compact.contract import check
from tests.support import EXAMPLES, arc_set, run

SHOP = EXAMPLES / "shop-v2.dot"


def shop(**options):
    return ldrawing.draw(SHOP, compact=True, effort="fast", **options)


def order_of(drawing, ids):
    places = drawing.positions
    return [[places[a][axis] < places[b][axis] for a, b in combinations(ids, 2)] for axis in (0, 1)]


def test_the_file_is_compact_and_the_answers_give_its_places(tmp_path):
    edits = lines(vertex("a"), vertex("b", "a"), {"op": "optimize"}, vertex("c", "a", "b"))
    result = run("stream", "--page", "A4", "-o", saved := tmp_path / "a.json", input=edits)
    picture, last = ldrawing.draw(saved), answers(result)[-1]
    assert (result.returncode, picture.drawing.boxes.page) == (0, "A4")
    assert arc_set(picture.drawing.graph) == {("a", "b"), ("a", "c"), ("b", "c")}
    assert (last["x"], last["y"]) == picture.drawing.positions["c"]
    assert last["ink"] == picture.drawing.ink._asdict()
    check(picture)


@pytest.mark.parametrize("is_compact", [True, False])
def test_a_saved_drawing_goes_on_compactly(tmp_path, is_compact):
    (shop() if is_compact else ldrawing.draw(SHOP)).save(saved := tmp_path / "a.json")
    flags = [] if is_compact else ["--compact"]
    result = run("stream", "--start", saved, "-o", saved, *flags, input=lines(vertex("x", "web")))
    assert result.returncode == 0
    assert all("box" in vertex for vertex in json.loads(saved.read_text())["vertices"])
    assert ("web", "x") in arc_set(ldrawing.read(saved))


def test_what_cannot_be_compact_is_refused(tmp_path):
    shop().save(tmp_path / "a.json")
    for flags, cause in (
        (["--compact", "--replay", "r.svg"], "plain drawings only"),
        (["--start", "a.json", "--replay", "r.svg"], "plain drawings only"),
        (["--compact", "--graph", SHOP, "-o", "r.svg"], "draw --compact"),
        (["--page", "huge", "-o", "r.svg"], "page must be"),
    ):
        result = run("stream", *flags, input="", cwd=tmp_path)
        assert result.returncode and cause in result.stderr
        assert result.stderr.count("error") == 1 and not (tmp_path / "r.svg").exists()
    edits = lines(vertex("a"), {"op": "optimize", "compact": True})
    result = run("stream", "--replay", tmp_path / "r.svg", input=edits)
    assert "plain drawings only" in answers(result)[1]["error"]


@pytest.mark.parametrize("look", [{}, {"color_by": "team"}])
def test_edits_keep_a_compact_drawing_compact_and_in_order(look):
    sketch = EditableDrawing(shop(**look))
    ids = [id for id in sketch.drawing.graph.ids if id != "cache"]
    order = order_of(sketch.drawing, ids)
    for edit in (
        lambda: sketch.add_vertex("search", predecessors=["gateway"], group="cluster_services"),
        lambda: sketch.add_arc("cart", "database", {"label": "saves"}),
        lambda: sketch.add_arc("cart", "cart"),
        lambda: sketch.remove_arc("orders", "cart"),
        lambda: sketch.remove_vertex("cache"),
    ):
        edit()
        picture = ldrawing.draw(sketch.drawing, **look)
        check(picture)
        assert order_of(sketch.drawing, ids) == order
        assert picture.drawing.boxes.left.tolist() == sketch.drawing.boxes.left.tolist()
        assert sketch.ink == sketch.drawing.ink


def test_an_edited_compact_drawing_is_saved_and_pickled_whole(tmp_path):
    sketch = EditableDrawing(shop(page="A5"))
    before = sketch.ink.total
    insertion = sketch.add_vertex("search", predecessors=["gateway"])
    assert insertion[:2] == sketch.drawing.positions["search"]
    assert insertion.added_ink.total == sketch.ink.total - before
    ldrawing.draw(sketch.drawing).save(tmp_path / "a.json")
    copies = [sketch, EditableDrawing(tmp_path / "a.json"), pickle.loads(pickle.dumps(sketch))]
    for copy in copies:
        copy.add_vertex("index", predecessors=["search"])
    assert len({ldrawing.draw(copy.drawing).render("svg") for copy in copies}) == 1


def test_a_compact_drawing_can_be_emptied_and_filled_again():
    sketch = EditableDrawing(ldrawing.draw([("a", "b")], page="A4"))
    for id in "ab":
        sketch.remove_vertex(id)
    sketch.add_vertex("c")
    assert sketch.drawing.boxes.page == "A4"


def test_optimize_draws_afresh_and_can_change_the_kind_of_drawing():
    sketch = EditableDrawing(ldrawing.layout(SHOP))
    sketch.optimize(compact=True, effort="fast")
    assert sketch.drawing.positions == shop().drawing.positions
    with pytest.raises(OptionError, match="cannot make a compact drawing"):
        sketch.optimize(method="exact")
    sketch.optimize(compact=False)
    sketch.add_vertex("search")
    assert sketch.drawing.boxes is None
