"""Folding some groups, choosing arcs by attribute, and highlighting."""

from io import StringIO

import pytest

import ldrawing
from ldrawing import LDrawingWarning, OptionError
from ldrawing.scene.model import Role
from tests.support import arc_set, run
from tests.views.support import group_members

NESTED = [("a.p.x", "b.x"), ("a.p.y", "b.x"), ("a.q.x", "a.q.y"), ("b.y", "a.p.x"), ("a.z", "b.y")]
KINDS = """digraph { a -> b [kind=dev]; a -> b; a -> c [kind=peer, color=red]
    c -> d [kind=dev, style=dashed, weight=2] }"""


def test_fold_merges_only_the_matching_groups():
    graph = ldrawing.read(NESTED, fold="a.p")
    assert group_members(graph) == {
        "a": {"a.p", "a.q.x", "a.q.y", "a.z"},
        "a.q": {"a.q.x", "a.q.y"},
        "b": {"b.x", "b.y"},
    }
    assert graph.arc_weights.sum() == 5
    assert {("a.p", "b.x"), ("b.y", "a.p")} <= arc_set(graph)


@pytest.mark.parametrize(
    ("options", "ids"),
    [
        ({"fold": "a*"}, "a b.x b.y"),
        ({"fold": ["a.?", "b"], "groups": False}, "a.p a.q a.z b"),
        ({"fold": "b", "collapse": True, "group_depth": 2}, "a.p a.q a.z b"),
        ({"fold": "a.p", "focus": "a.p.y"}, "a.p b.x b.y"),
    ],
)
def test_fold_goes_with_the_other_views(options, ids):
    assert sorted(ldrawing.read(NESTED, **options).ids) == ids.split()


def test_fold_needs_a_group():
    with pytest.raises(OptionError, match=r"fold: no group matches 'a\.pp'; did you mean 'a\.p'"):
        ldrawing.read(NESTED, fold="a.pp")


@pytest.mark.parametrize(
    ("options", "edges"),
    [
        ({"exclude_arcs": "kind=dev"}, "ab ac"),
        ({"exclude_arcs": "kind"}, "ab"),
        ({"include_arcs": ["kind=p*", "style=dashed"]}, "ac cd"),
        ({"include_arcs": "kind=dev", "exclude_arcs": "weight=2"}, "ab"),
        ({"include_arcs": "color=red"}, "ac"),
    ],
)
def test_edges_are_chosen_by_attribute_and_vertices_stay(options, edges):
    graph = ldrawing.read(StringIO(KINDS), **options)
    assert list(graph.ids) == list("abcd")
    ends = zip(graph.sources, graph.targets, strict=True)
    assert [graph.ids[u] + graph.ids[v] for u, v in ends] == edges.split()


def test_a_wrong_name_is_an_error_and_an_absent_value_a_warning():
    with pytest.raises(OptionError, match="'kidn'; did you mean 'kind'"):
        ldrawing.read(StringIO(KINDS), exclude_arcs="kidn=dev")
    with pytest.warns(LDrawingWarning, match="values of kind are 'dev', 'peer'"):
        assert len(ldrawing.read(StringIO(KINDS), exclude_arcs="kind=test").sources) == 4


def test_a_name_selects_all_its_versions():
    pairs = [("app", "x/a@1"), ("app", "x/a@2"), ("app", "x/a/b@1")]
    assert ldrawing.read(pairs, include="x/a").ids == ["x/a@1", "x/a@2"]


def strokes(picture):
    scene, graph = picture._figure.scene, picture.drawing.graph
    arcs = zip(graph.arcs.sources, graph.arcs.targets, strict=True)
    paints = scene.graph.marks["junctions"].paint
    return {
        graph.ids[u] + graph.ids[v]: scene.paints[paint].stroke
        for (u, v), paint in zip(arcs, paints, strict=True)
    }


def test_a_highlight_lights_a_vertex_s_arcs_and_is_saved(tmp_path):
    (tmp_path / "g.txt").write_text("a b\nb c\nd c\n")
    assert run("draw", "g.txt", "--highlight", "b", "-o", "g.json", cwd=tmp_path).returncode == 0
    saved = ldrawing.draw(tmp_path / "g.json")
    assert strokes(saved) == {"ab": Role.INCOMING, "bc": Role.OUTGOING, "dc": Role.LINE}
    assert set(strokes(ldrawing.draw(saved, highlight=[])).values()) == {Role.JUNCTION}
    with pytest.warns(LDrawingWarning, match="nothing is highlighted"):
        assert strokes(ldrawing.draw(saved, exclude="b")) == {"dc": Role.JUNCTION}
    with pytest.raises(OptionError, match="highlight: no vertex"):
        ldrawing.draw(saved, highlight="z")


def test_a_lit_arc_stays_lit_where_it_shares_a_row_with_a_faded_one():
    graph = ldrawing.read([("a", "c"), ("b", "c")])
    for x in ([1, 3, 2], [2, 3, 1]):
        scene = ldrawing.draw(ldrawing.Drawing(graph, x, [1, 3, 2]), highlight="a")._figure.scene
        [head] = scene.graph.marks["arrowheads"].paint
        assert scene.paints[head].fill == Role.OUTGOING


def test_an_arc_that_only_runs_upward_between_groups_is_told_from_one_to_cut():
    pairs = [("a.x", "b.x"), ("b.y", "a.y"), ("a.x", "a.y"), ("a.y", "a.x")]
    picture = ldrawing.draw(pairs, style="flow", groups=True)
    assert [entry.text for entry in picture._figure.scene.legend] == [
        "1 upward arc: cut it and no cycle is left",
        "1 arc that only runs upward between groups",
    ]
    colors = strokes(picture)
    assert Role.WARNING in (colors["a.xa.y"], colors["a.ya.x"])
    assert len({*colors.values()}) == 3


def test_a_file_s_red_edge_is_not_taken_for_an_arc_to_cut():
    dot = "digraph { a -> b [color=red]; b -> c [weight=2]; c -> b }"
    picture = ldrawing.draw(StringIO(dot), style="flow")
    scene, colors = picture._figure.scene, strokes(picture)
    red, green, _ = bytes.fromhex(scene.palettes["light"][colors["cb"]][1:])
    assert green > red / 2
    assert colors["cb"] == scene.paints[scene.legend[0].paint].stroke


@pytest.mark.parametrize("compact", [False, True])
def test_a_faded_upward_arc_turns_in_pale_red(compact):
    drawing = ldrawing.layout(
        [("a", "b"), ("b", "a"), ("b", "c"), ("c", "d")], style="flow", compact=compact
    )
    picture = ldrawing.draw(drawing, highlight="d")
    scene, found = picture._figure.scene, strokes(picture)
    assert scene.legend[0].text.startswith("1 upward arc")
    [tint] = {found["ab"], found["ba"]} - {Role.LINE}
    assert (scene.colors[tint], found["bc"]) == ("#ec8d9e", Role.LINE)
    assert Role.WARNING in strokes(ldrawing.draw(drawing, highlight="a")).values()


TEAMS = """digraph { subgraph cluster_a { label=A; x [team=red]; y [team=red] }
    subgraph cluster_b { label=B; z [team=red]; w [team=blue] }
    x -> z; y -> w; x [floor=1]; z [floor=2] }"""


@pytest.mark.parametrize("compact", [False, True])
def test_a_merged_group_is_coloured_by_what_its_members_share(compact):
    options = {"collapse": True, "color_by": "team", "compact": compact}
    saved = ldrawing.draw(StringIO(TEAMS), color_by="team", compact=compact)
    with pytest.warns(LDrawingWarning, match="the layout is new"):
        reopened = ldrawing.draw(saved, collapse=True)
    for picture in (
        ldrawing.draw(StringIO(TEAMS), **options),
        ldrawing.diff(StringIO(TEAMS), StringIO(TEAMS), **options),
        reopened,
    ):
        graph = picture.drawing.graph
        teams = [vertex.get("team") for vertex in graph.vertex_attributes]
        assert dict(zip(graph.labels, teams, strict=True)) == {"A": "red", "B": None}
        assert b">red<" in picture.render()


def test_an_attribute_that_no_merged_group_agrees_on_is_explained():
    with pytest.raises(OptionError, match="only if all its members share it"):
        ldrawing.draw(StringIO(TEAMS), collapse=True, color_by="floor")


@pytest.mark.parametrize("view", [{"fold": "A"}, {"exclude": "x"}])
def test_a_highlight_that_a_view_hides_is_explained(view):
    with pytest.raises(OptionError, match="'x' is not drawn"):
        ldrawing.draw(StringIO(TEAMS), highlight="x", **view)
