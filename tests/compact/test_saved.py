import io
import json
import random
import re
import warnings
from itertools import combinations

import networkx as nx
import pytest

import ldrawing
from tests.compact.contract import check, random_graph, saved
from tests.support import EXAMPLES, arc_set

STYLES = (None, "free", "flow")


def reopened(drawing, **options):
    return ldrawing.draw(io.BytesIO(json.dumps(drawing).encode()), **options)


@pytest.fixture(scope="module")
def werkzeug():
    return ldrawing.draw(EXAMPLES / "werkzeug.txt", compact=True, effort="fast", style="free")


@pytest.mark.parametrize("seed", range(12))
def test_it_reopens_to_the_same_bytes_and_like_changes_nothing(seed):
    graph, look = random_graph(seed), {"title": "A title", "key": seed % 2 == 0}
    picture = ldrawing.draw(graph, page="4:3", style=STYLES[seed % 3], effort="fast", **look)
    drawing = saved(picture)
    like = ldrawing.draw(graph, like=io.BytesIO(picture.render("json")), **look)
    for again in (reopened(drawing), reopened(drawing, compact=True), like):
        assert again.render("json") == picture.render("json")
        assert again.render("svg") == picture.render("svg")


def test_the_page_is_the_svg(werkzeug):
    page = saved(werkzeug)["page"]
    assert f'width="{page["width"]}" height="{page["height"]}"'.encode() in werkzeug.render()


def test_longer_names_get_room(werkzeug):
    picture = ldrawing.draw(werkzeug, full_names=True)
    check(picture)
    assert picture.drawing.positions == werkzeug.drawing.positions
    assert saved(picture)["page"]["width"] > saved(werkzeug)["page"]["width"]


def test_boxes_that_were_edited_onto_each_other_are_parted(werkzeug):
    drawing = saved(werkzeug)
    for vertex in drawing["vertices"][:9]:
        vertex.update(box=[100, 100, 3, 20], column=500.5, row=110)
    check(reopened(drawing))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"box": [1, 2, 3]}, '"box" of vertices[0] must be a list of 4 numbers'),
        ({"row": "7"}, '"row" of vertices[0] must be a number'),
        ({"column": 1e300}, '"column" of vertices[0] must be a number'),
        ({"column": None}, 'vertices[0] has no "column"'),
    ],
)
def test_a_damaged_box_is_named(werkzeug, change, cause):
    drawing = saved(werkzeug)
    drawing["vertices"][0].update(change)
    with pytest.raises(ldrawing.InputError, match=re.escape(cause)):
        reopened(drawing)


def test_it_stays_compact_until_told_otherwise(werkzeug):
    for options in ({"effort": "fast", "seed": 3}, {"focus": "werkzeug.utils"}, {"reverse": True}):
        check(ldrawing.draw(werkzeug, **options))
    for options in ({"compact": False}, {"method": "random"}, {"style": "diagonal"}):
        assert "page" not in saved(ldrawing.draw(werkzeug, **options))


def kept_share(old, new, axis):
    pairs = list(combinations([id for id in old.positions if id in new.positions], 2))
    before, after = old.positions, new.positions
    same = (
        (before[u][axis] < before[v][axis]) == (after[u][axis] < after[v][axis]) for u, v in pairs
    )
    return sum(same) / len(pairs)


@pytest.mark.parametrize("seed", range(6))
def test_a_new_vertex_leaves_the_others_in_order(werkzeug, seed):
    rng, old = random.Random(seed), werkzeug.drawing
    tail, *heads = rng.sample(list(old.graph.ids), 3)
    arcs = [
        *sorted(arc_set(old.graph)),
        (tail, "werkzeug.new"),
        *(("werkzeug.new", v) for v in heads),
    ]
    picture = ldrawing.draw(arcs, like=werkzeug)
    check(picture)
    assert kept_share(old, picture.drawing, 0) == kept_share(old, picture.drawing, 1) == 1
    assert saved(picture)["page"]["width"] < 1.25 * saved(werkzeug)["page"]["width"]


@pytest.fixture(scope="module")
def flow():
    return ldrawing.layout(EXAMPLES / "werkzeug.txt", compact=True, effort="fast", style="flow")


@pytest.mark.parametrize("seed", range(16))
def test_so_it_does_in_flow_where_no_arc_runs_up_needlessly_without_a_warning(flow, seed):
    ends = random.Random(seed).sample(list(flow.graph.ids), 4)
    new = [(v, "werkzeug.new") for v in ends[:2]] + [("werkzeug.new", v) for v in ends[2:]]
    arcs = [*sorted(arc_set(flow.graph)), *new]
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        picture = ldrawing.draw(arcs, like=flow)
    check(picture)
    assert min(kept_share(flow, picture.drawing, axis) for axis in (0, 1)) >= 0.98
    places = picture.drawing.positions
    down = nx.DiGraph((u, v) for u, v in arcs if places[u][1] < places[v][1])
    down.add_nodes_from(places)
    needless = [(u, v) for u, v in arcs if not (down.has_edge(u, v) or nx.has_path(down, v, u))]
    assert bool(needless) == bool(warned)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.filterwarnings("ignore:keeping the saved order")
@pytest.mark.filterwarnings("ignore:the two versions give")
def test_any_graph_can_be_drawn_like_any_other(seed):
    old = ldrawing.draw(random_graph(seed, 20), compact=seed % 4 > 0, effort="fast")
    check(
        ldrawing.draw(random_graph(seed + 50, 25), like=old, compact=True, style=STYLES[seed % 3])
    )
