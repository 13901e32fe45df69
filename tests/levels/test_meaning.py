"""A diagram is drawn as its author meant it."""

import random
from itertools import pairwise

import pytest

import ldrawing
from ldrawing.scene.boxes.contents import cell_sides
from tests.levels.contract import check, gap, sides
from tests.levels.graphs import dot

pytestmark = pytest.mark.filterwarnings("ignore:.*invisible:ldrawing.LDrawingWarning")


class Drawn:
    def __init__(self, text, **options):
        text = text if "graph" in text or "Diagram" in text else f"digraph {{ {text} }}"
        self.picture = ldrawing.draw(dot(text), style="levels", **options)
        self.saved = check(self.picture)
        self.box = {of["id"]: sides(of["box"]) for of in self.saved["vertices"]}
        self.x, self.y = (
            {id: (of[a] + of[a + 2]) / 2 for id, of in self.box.items()} for a in (0, 1)
        )
        self.route = {(of["source"], of["target"]): of["route"] for of in self.saved["edges"]}
        self.scene = self.picture._figure.scene

    def cell(self, vertex, port):
        content = self.scene.contents.vertices[self.picture.drawing.graph.index[vertex]]
        left, top, right, bottom = self.box[vertex]
        x1, y1, x2, y2 = cell_sides(content, right - left, bottom - top, port)
        return x1 + self.x[vertex], y1 + self.y[vertex], x2 + self.x[vertex], y2 + self.y[vertex]


def rising(values):
    return all(a < b for a, b in pairwise(values))


@pytest.mark.parametrize(
    ("rankdir", "axis", "sign"), [("TB", "y", 1), ("BT", "y", -1), ("LR", "x", 1), ("RL", "x", -1)]
)
def test_a_chain_is_a_straight_line_in_the_files_direction_or_the_options(rankdir, axis, sign):
    for drawn in (
        Drawn(f"rankdir={rankdir}; a -> b -> c -> d"),
        Drawn("rankdir=RL; a -> b -> c -> d", rankdir=rankdir),
    ):
        assert rising(sign * getattr(drawn, axis)[vertex] for vertex in "abcd")
        assert all(len(route) == 2 for route in drawn.route.values())


@pytest.mark.parametrize("seed", range(6))
def test_a_tree_keeps_its_order_with_level_siblings_under_a_centred_parent(seed):
    rng, leaves, children = random.Random(seed), [0], {}
    for first in range(1, 24, 2):
        children[parent := leaves.pop(rng.randrange(len(leaves)))] = rng.sample(
            (first, first + 1), 2
        )
        leaves += children[parent]
    drawn = Drawn(" ".join(f"{u} -> {v}" for u, of in children.items() for v in of), page="20:1")
    for parent, (left, right) in ((str(u), map(str, of)) for u, of in children.items()):
        assert drawn.y[parent] < drawn.y[left] == drawn.y[right]
        assert drawn.x[left] < drawn.x[parent] < drawn.x[right]
        assert abs(drawn.x[left] + drawn.x[right] - 2 * drawn.x[parent]) <= 3


def test_equal_branches_are_drawn_equally_and_in_order():
    drawn = Drawn(" ".join(f"fork -> read{at} -> check{at} -> join" for at in range(4)))
    for step in ("read", "check"):
        assert len({drawn.y[f"{step}{at}"] for at in range(4)}) == 1
        assert rising(drawn.x[f"{step}{at}"] for at in range(4))
    assert all(len(drawn.route[f"read{at}", f"check{at}"]) == 2 for at in range(4))
    middle = (drawn.x["read0"] + drawn.x["read3"]) / 2
    assert abs(drawn.x["fork"] - middle) <= 1 and abs(drawn.x["join"] - middle) <= 1


def test_the_main_path_is_straight_and_a_return_goes_around():
    drawn = Drawn("a -> b -> c -> d -> e -> f; c -> fail; e -> b")
    assert len({drawn.x[vertex] for vertex in "abcdef"}) == 1
    assert len(drawn.route["e", "b"]) == 4


def test_ordering_out_holds_even_at_the_price_of_a_crossing():
    drawn = Drawn("ordering=out; r -> a; r -> b; r -> c; a -> z; c -> z; b -> y; a -> y")
    assert rising(drawn.x[vertex] for vertex in "abc") and drawn.x["z"] < drawn.x["y"]


def test_components_keep_the_files_order_and_are_packed():
    few = Drawn("z -> y; m -> n; a -> b")
    assert rising(few.x[vertex] for vertex in "zma") and few.y["z"] == few.y["a"]
    many = Drawn(" ".join(f"source{at} -> target{at}" for at in range(40))).saved["page"]
    assert 0.6 < many["width"] / many["height"] < 1.6


def test_ranks_are_kept():
    drawn = Drawn("a -> b -> c -> d; a -> x; y -> d; {rank=same; x; c} {rank=min; y}")
    assert drawn.y["x"] == drawn.y["c"] and drawn.y["y"] == min(drawn.y.values())
    drawn = Drawn("a -> b -> c -> d; a -> x; {rank=max; x}")
    assert drawn.y["x"] == max(drawn.y.values())


def test_loose_and_invisible_edges_are_hints():
    drawn = Drawn("a -> b; a -> c; b -> c [constraint=false]")
    assert drawn.y["b"] == drawn.y["c"]
    drawn = Drawn("a -> b; a -> c; b -> c [constraint=false]; b -> c")
    assert drawn.y["b"] < drawn.y["c"]
    drawn = Drawn("b; a; a -> b [style=invis]")
    assert drawn.y["a"] < drawn.y["b"] and drawn.x["a"] == drawn.x["b"] and not drawn.route


def test_spouses_and_their_children_stand_level():
    drawn = Drawn("u [shape=point]; {rank=same; mum -> u -> dad [dir=none]} u -> {x y z}")
    assert drawn.y["mum"] == drawn.y["dad"] < drawn.y["x"] == drawn.y["y"] == drawn.y["z"]
    assert rising(drawn.x[of] for of in ("mum", "u", "dad")) and rising(map(drawn.x.get, "xyz"))


def test_arcs_both_ways_run_side_by_side_and_an_undirected_edge_is_one_line():
    drawn = Drawn("a -> b -> a")
    there, back = drawn.route["a", "b"], drawn.route["b", "a"]
    assert len(there) == len(back) == 2 and 8 <= abs(there[0][0] - back[0][0]) <= 24
    drawn = Drawn("graph { a -- b }")
    assert drawn.route["a", "b"] == drawn.route["b", "a"][::-1]
    assert len(drawn.scene.routes) == 1 and not len(drawn.scene.graph.marks["arrowheads"].x)


def test_arcs_that_look_different_share_no_line_and_have_their_marks_at_the_vertex():
    looks = "arrowhead=empty", "arrowhead=diamond", "color=red", "style=dashed", "penwidth=3", ""
    drawn = Drawn(" ".join(f"v{at} -> hub [{look}]" for at, look in enumerate(looks)))
    tips = {tuple(route[-1]) for route in drawn.route.values()}
    heads = drawn.scene.graph.marks["arrowheads"]
    assert len(tips) == len(looks) and tips == set(zip(heads.x, heads.y, strict=True))
    assert not any(len(drawn.scene.graph.marks[of].x) for of in ("arc-marks", "arc-samples"))


def test_end_labels_stand_at_their_ends():
    drawn = Drawn("a -> b [taillabel=one, headlabel=many, label=owns]")
    tail, head = (drawn.scene.graph.texts[f"arc-{end}-labels"] for end in ("tail", "head"))
    assert (tail.strings, head.strings) == (["one"], ["many"])
    assert gap(tail.bounds[0], drawn.box["a"]) <= 4 and gap(head.bounds[0], drawn.box["b"]) <= 4


@pytest.mark.parametrize("rankdir", ["TB", "LR", "BT", "RL"])
def test_an_edge_meets_the_field_that_it_names(rankdir):
    def table(*rows):
        cells = "".join(f'<tr><td port="{row}">{row}</td></tr>' for row in rows)
        return f"[shape=plaintext, label=<<table>{cells}</table>>]"

    drawn = Drawn(
        f"rankdir={rankdir}; city {table('city', 'id', 'name')} "
        f"trip {table('trip', 'id', 'price', 'start', 'end', 'next')} "
        "city:id -> trip:start; city:id -> trip:end; trip:next -> trip:id"
    )
    ports = ("id", "start"), ("id", "end"), ("next", "id")
    for edge, (tail, head) in zip(drawn.saved["edges"], ports, strict=True):
        assert gap(drawn.cell(edge["source"], tail), edge["route"][0] * 2) <= 0
        assert gap(drawn.cell(edge["target"], head), edge["route"][-1] * 2) <= 0


def test_a_branch_leaves_at_its_cell_and_a_compass_point_is_followed():
    drawn = Drawn('t [shape=record, label="{x|{<t>T|<f>F}}"]; t:f -> no; t:t -> yes')
    for port, target in (("t", "yes"), ("f", "no")):
        assert gap(drawn.cell("t", port), drawn.route["t", target][0] * 2) <= 0
    drawn = Drawn("a:e -> b; a -> c")
    assert drawn.route["a", "b"][0][0] == drawn.box["a"][2]


def test_a_field_that_no_line_can_reach_is_named():
    drawn = Drawn('t [shape=record, label="{a|{b|<m>inner|c}|d}"]; t:m -> u')
    assert drawn.scene.graph.texts["arc-tail-labels"].strings == ["inner"]


@pytest.mark.parametrize(
    "text",
    [
        "compound=true; subgraph cluster { a -> b } "
        "in -> a [lhead=cluster]; a -> out [ltail=cluster]",
        "stateDiagram-v2\n in --> G\n state G {\n a --> b\n }\n G --> out",
    ],
)
def test_an_edge_to_a_group_ends_at_its_frame(text):
    drawn = Drawn(text if "Diagram" in text else f"digraph {{ {text} }}")
    frame = sides(drawn.saved["groups"][0]["box"])
    ends = {"in": frame[1], "out": frame[3]}
    for (source, target), route in drawn.route.items():
        if "in" in (source, target) or "out" in (source, target):
            assert route[-1 if source == "in" else 0][1] == ends.pop(
                "in" if source == "in" else "out"
            )
    assert not ends
    assert sorted(filter(None, drawn.scene.graph.texts["names"].strings)) == ["a", "b", "in", "out"]


def test_a_wide_fan_is_a_list_only_where_the_page_is_too_narrow():
    text = " ".join(f"hub -> a_long_name_{at}" for at in range(14))
    assert len(set(Drawn(text, page="20:1").y.values())) == 2
    listed = Drawn(text, page="600px")
    assert listed.saved["page"]["width"] <= 600
    rows = [listed.y[f"a_long_name_{at}"] for at in range(14)]
    assert rows == sorted(rows)


@pytest.mark.parametrize("rankdir", ["TB", "LR", "BT", "RL"])
def test_a_composite_state_has_its_loops_and_inner_transitions_on_its_frame(rankdir):
    drawn = Drawn(
        "stateDiagram-v2\n in --> G\n state G {\n a --> b\n }\n"
        "G --> G: tick\n G --> b: hold\n a --> G",
        rankdir=rankdir,
    )
    frame = sides(drawn.saved["groups"][0]["box"])
    for (source, target), route in drawn.route.items():
        for end, (x, y) in ((source, route[0]), (target, route[-1])):
            assert (
                (x in frame[::2] or y in frame[1::2])
                if end == "G"
                else gap(drawn.box[end], (x, y, x, y)) <= 0
            )
    assert all(
        gap(frame, point * 2) <= 0 for point in drawn.route["G", "b"] + drawn.route["a", "G"]
    )
    assert sorted(filter(None, drawn.scene.graph.texts["names"].strings)) == ["a", "b", "in"]
    assert sorted(drawn.scene.graph.texts["arc-labels"].strings) == ["hold", "tick"]


def test_a_long_edge_takes_the_room_of_its_levels():
    drawn = Drawn("a -> b; a -> c [minlen=3]; b -> d; a -> d")
    assert drawn.y["c"] - drawn.y["a"] > 2.4 * (drawn.y["b"] - drawn.y["a"])


@pytest.mark.parametrize(
    ("new", "holds"),
    [
        ("ordering=out; a -> c; a -> b; b -> d", lambda of: of.x["c"] < of.x["b"]),
        ("a -> b; a -> c; b -> d; {rank=same; c; d}", lambda of: of.y["c"] == of.y["d"]),
        ("a -> b; a -> c; b -> d; d -> c", lambda of: of.y["d"] < of.y["c"]),
        ("rankdir=LR; a -> b; a -> c; b -> d", lambda of: of.x["a"] < of.x["b"] < of.x["d"]),
    ],
)
def test_what_the_file_now_says_goes_before_an_old_drawing(new, holds):
    old = Drawn("a -> b; a -> c; b -> d")
    assert not holds(old) and holds(Drawn(new, like=old.picture))
