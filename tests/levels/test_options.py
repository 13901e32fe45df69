"""The styles levels and auto with the other options, the commands, and saved drawings."""

import io
import json
from itertools import combinations

import pytest

import ldrawing
from ldrawing import EditableDrawing, InputError, OptionError
from ldrawing.plumbing import progress
from tests.cli.test_stream import lines, vertex
from tests.levels.contract import check
from tests.support import EXAMPLES, ROOT, run

SHOP, ORDERS = EXAMPLES / "shop-v2.dot", EXAMPLES / "orders.dot"
DIAMOND = [("a", "b"), ("a", "c"), ("b", "d"), ("c", "d")]


def centers(drawing):
    boxes = drawing.boxes
    return dict(zip(drawing.graph.ids, zip(boxes.column, boxes.row, strict=True), strict=True))


def test_auto_draws_levels_where_they_read_well_and_else_what_compact_does():
    assert ldrawing.layout(ORDERS, style="auto").style == "levels"
    chain = [(f"step {at}", f"step {at + 1}") for at in range(60)]
    for source in (EXAMPLES / "flask.txt", chain):
        auto, compact = (
            ldrawing.draw(source, effort="fast", **how)
            for how in ({"style": "auto"}, {"compact": True})
        )
        assert auto.render("json") == compact.render("json")
        assert json.loads(auto.render("json"))["version"] == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"style": "levels", "compact": False}, "style levels is for compact drawings"),
        ({"style": "auto", "method": "ood"}, "method ood cannot make a compact drawing"),
        ({"style": "flow", "rankdir": "LR"}, "rankdir is for the styles levels and auto"),
        ({"rankdir": "up"}, "rankdir must be one of TB, BT, LR, RL"),
    ],
)
def test_contradictions_are_refused(options, cause):
    with pytest.raises(OptionError, match=cause):
        ldrawing.draw(DIAMOND, **options)


def test_a_saved_drawing_hands_on_its_style_page_and_direction():
    old = ldrawing.layout(DIAMOND, rankdir="LR", page="A4")
    new = ldrawing.layout(old, seed=3)
    assert (new.style, new.boxes.rankdir, new.boxes.page) == ("levels", "LR", "A4")
    plain = ldrawing.layout(old, compact=False)
    assert (plain.style, plain.boxes) == ("flow", None)
    assert ldrawing.layout(old, style="flow").boxes.page == "A4"


def test_like_changes_nothing_for_the_same_graph_in_another_order():
    old = ldrawing.draw(ORDERS, style="levels", seed=7, effort="fast")
    assert ldrawing.draw(ORDERS, like=old).render() == old.render()
    old = ldrawing.layout(DIAMOND, style="levels")
    assert centers(ldrawing.layout(DIAMOND[::-1], like=old)) == centers(old)


def test_like_keeps_the_order_of_the_survivors_and_puts_a_newcomer_on_its_level():
    old = ldrawing.layout(DIAMOND, style="levels")
    picture = ldrawing.draw([("a", "new"), ("new", "d"), *DIAMOND[::-1]], like=old, style="auto")
    check(picture)
    before, after = centers(old), centers(picture.drawing)
    for u, v in combinations("abcd", 2):
        for axis in (0, 1):
            assert (before[u][axis] - before[v][axis]) * (after[u][axis] - after[v][axis]) >= 0
    assert after["b"][0] < after["c"][0] and after["new"][1] == after["b"][1]


def test_like_a_drawing_without_levels_keeps_that_or_says_so():
    old = ldrawing.layout(DIAMOND)
    assert ldrawing.layout(DIAMOND, like=old, style="auto").positions == old.positions
    with pytest.warns(ldrawing.LDrawingWarning, match="has no levels to keep"):
        assert ldrawing.layout(DIAMOND, like=old, style="levels").style == "levels"


def test_a_diff_has_levels_and_gives_changed_arcs_lines_of_their_own():
    picture = ldrawing.diff(EXAMPLES / "shop-v1.dot", SHOP, style="levels", effort="fast")
    changes = {}
    for edge in check(picture)["edges"]:
        change = edge.get("attributes", {}).get("ldrawing:change")
        assert all(changes.setdefault(tuple(edge["route"][at]), change) == change for at in (0, -1))
    assert {"added", None} <= set(changes.values())


def test_another_look_gets_the_room_that_it_needs():
    arcs = [(f"a.long.prefix.{u}", f"a.long.prefix.{v}") for u, v in DIAMOND]
    short = ldrawing.draw(arcs, style="levels")
    full = ldrawing.draw(io.BytesIO(short.render("json")), full_names=True, theme="dark", key=True)
    check(full)
    assert (full.drawing.boxes.width > short.drawing.boxes.width).all()
    assert b"railway" in full.render()


def test_an_edited_file_is_mended_or_refused():
    saved = json.loads(ldrawing.draw(DIAMOND, style="levels").render("json"))
    saved["vertices"][1]["box"] = saved["vertices"][2]["box"]
    del saved["edges"][0]["route"]
    assert len(check(ldrawing.draw(io.StringIO(json.dumps(saved))))["edges"]) == 4
    saved["page"]["rankdir"] = "up"
    with pytest.raises(InputError, match='"rankdir" of the page must be one of'):
        ldrawing.draw(io.StringIO(json.dumps(saved)))


def test_a_drawing_of_version_2_opens_whole():
    path = ROOT / "tests" / "saved" / "version-2-levels.json"
    picture = ldrawing.draw(path)
    old, new = json.loads(path.read_bytes()), check(picture)
    assert old.pop("look").items() <= new["look"].items()
    assert old.items() <= (new | {"version": 2}).items()
    svg = picture.render().decode()
    assert all(f">{text}<" in svg for text in ("Front", "total()", "retry", "many", "依存"))


def test_an_editable_drawing_keeps_its_levels():
    sketch = EditableDrawing(ldrawing.draw(DIAMOND, rankdir="LR"))
    sketch.add_vertex("e", predecessors=["d"])
    sketch.remove_vertex("b")
    places = centers(sketch.drawing)
    assert sketch.drawing.style == "levels"
    assert places["a"][0] < places["c"][0] < places["d"][0] < places["e"][0]
    sketch.optimize(compact=False)
    assert sketch.drawing.boxes is None


def test_a_stream_grows_a_straight_chain(tmp_path):
    edits = lines(vertex("a"), vertex("b", "a"), vertex("c", "b"))
    result = run("stream", "--rankdir", "LR", "-o", path := tmp_path / "a.json", input=edits)
    assert result.returncode == 0
    routes = [edge["route"] for edge in check(ldrawing.draw(path))["edges"]]
    assert [(len(route), route[0][0] < route[-1][0]) for route in routes] == [(2, True)] * 2


def test_progress_is_reported_and_can_interrupt():
    tasks = []

    def listen(task, share):
        tasks.append(task)
        raise KeyboardInterrupt

    with progress.listening(listen), pytest.raises(KeyboardInterrupt):
        ldrawing.layout(EXAMPLES / "werkzeug.txt", style="levels", effort="high")
    assert tasks == ["Finding levels"]
