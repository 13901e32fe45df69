import json
from dataclasses import replace
from io import StringIO

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ldrawing
from ldrawing import LDrawingWarning
from ldrawing.analysis import compare, diff, info
from ldrawing.model.graph import CHANGE, Group
from tests.support import EXAMPLES, arc_set, drawings, graphs, run
from tests.views.support import group_members, networkx_of, quietly, write

OLD = [("ui", "api"), ("api", "db"), ("api", "mail")]
NEW = [("ui", "api"), ("api", "db"), ("db", "audit"), ("audit", "api")]


def changes_of(old, new, **options):
    return compare(old, new, options)[1]


def pairs_of(graph):
    return set(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))


def order_of(drawing, axis, among):
    return sorted(among, key=lambda id: drawing.positions[id][axis])


@given(graphs(), graphs())
def test_the_changes_are_the_differences_of_the_sets(old, new):
    changes = changes_of(old, new)
    assert set(changes.added_vertices) == set(new.ids) - set(old.ids)
    assert set(changes.removed_vertices) == set(old.ids) - set(new.ids)
    assert sorted(changes.added_arcs) == sorted(pairs_of(new) - pairs_of(old))
    assert sorted(changes.removed_arcs) == sorted(pairs_of(old) - pairs_of(new))
    assert not changes_of(new, new)


@given(graphs(max_vertices=6), graphs(max_vertices=6))
def test_every_new_cycle_and_no_other_is_reported(old, new):
    changes = changes_of(old, new)
    for reported, here, there in (
        (changes.new_cycles, new, old),
        (changes.broken_cycles, old, new),
    ):
        network, closing = networkx_of(here), set()
        for cycle in nx.simple_cycles(network):
            closing |= set(nx.utils.pairwise(cycle, cyclic=True)) - arc_set(there)
        assert {arc for cycle in reported for arc in cycle.arcs} == closing
        for cycle in reported:
            source, target = cycle.arcs[0]
            assert cycle.example[:2] == [source, target]
            assert nx.is_path(network, [*cycle.example, source])
            assert len(cycle.example) == len(nx.shortest_path(network, target, source))


def test_a_reversed_arc_is_no_cycle():
    with pytest.warns(LDrawingWarning, match="no cycles"):
        assert not changes_of([("a", "b")], [("b", "a")], cycles=True)


@settings(max_examples=30)
@given(drawings(1), graphs(1))
def test_a_saved_drawing_keeps_its_order_on_either_side(saved, graph):
    with quietly():
        pictures = diff(saved, graph), diff(graph, saved)
    for picture in pictures:
        assert arc_set(picture.drawing.graph) == arc_set(saved.graph) | arc_set(graph)
        for axis in (0, 1):
            ids = saved.graph.ids
            assert order_of(picture.drawing, axis, ids) == order_of(saved, axis, ids)


def test_a_saved_diff_stands_for_its_new_version(tmp_path):
    diff(OLD, NEW).save(tmp_path / "diff.json")
    assert not diff(tmp_path / "diff.json", NEW).changes
    assert not diff(NEW, tmp_path / "diff.json").changes
    assert info(tmp_path / "diff.json").vertices == 4


def test_vertices_that_a_tool_numbered_anew_are_matched_by_label():
    old = "digraph { n0 [label=app]; n1 [label=lib]; n0 -> n1 }"
    new = "digraph { n0 [label=aux]; n1 [label=app]; n2 [label=lib]; n1 -> n2; n1 -> n0 }"
    with pytest.warns(LDrawingWarning, match="by label"):
        changes = changes_of(StringIO(old), StringIO(new))
    assert (changes.added_arcs, changes.removed_arcs) == ([("n1", "n0")], [])
    assert "app -> aux" in str(changes)


def test_other_labels_and_weights_are_listed():
    old = "digraph { a [label=A]; a -> b [label=go]; b -> c [weight=2]; c -> d [weight=1] }"
    new = "digraph { a [label=Z]; a -> b [label=stop]; b -> c [weight=3]; c -> d }"
    changes = changes_of(StringIO(old), StringIO(new))
    assert changes.relabeled_vertices == [("a", "A")]
    assert changes.altered_arcs == [("a", "b"), ("b", "c")]


def test_a_collapsed_diff_marks_only_new_ties_between_groups():
    old = [("a.x", "b.x"), ("a.y", "a.x"), ("b.y", "b.x")]
    changes = changes_of(old, [*old, ("a.y", "b.y"), ("b.x", "a.x")], collapse=True)
    assert changes.added_arcs == [("b", "a")]
    assert [cycle.example for cycle in changes.new_cycles] == [["b", "a"]]


def test_a_grouped_drawing_is_compared_with_a_plain_file():
    old = [("a.x", "b.x"), ("a.y", "a.x"), ("b.y", "b.x")]
    saved, new = ldrawing.draw(old, groups=True), [*old[:2], ("b.z", "b.x")]
    assert not diff(saved, new).drawing.graph.groups
    drawing = diff(saved, new, groups=True).drawing
    assert drawing.grouped
    assert group_members(drawing.graph) == {"a": {"a.x", "a.y"}, "b": {"b.x", "b.y", "b.z"}}


def test_changes_only_drops_the_rest_of_the_picture_but_not_of_the_summary():
    picture = diff(OLD, NEW, changes_only=True)
    graph = picture.drawing.graph
    assert set(graph.ids) == {"api", "db", "audit", "mail"}
    assert all(CHANGE in edge for edge in graph.edge_attributes)
    assert picture.changes.new_cycles[0].example == ["db", "audit", "api"]


def test_the_command_keeps_picture_and_summary_apart(tmp_path):
    for name, pairs in (("old.txt", OLD), ("new.txt", NEW)):
        (tmp_path / name).write_text("".join(f"{u} {v}\n" for u, v in pairs))
    arguments = "diff", "old.txt", "new.txt"
    to_file = run(*arguments, "-o", "d.json", cwd=tmp_path)
    assert to_file.stdout.startswith("Vertices +1 -1, arcs +2 -1, new cycles: 1\n")
    assert "db -> audit -> api -> db" in to_file.stdout
    assert len(ldrawing.read(tmp_path / "d.json")) == 5
    piped = run(*arguments, cwd=tmp_path)
    assert piped.stdout.endswith("</svg>\n")
    assert to_file.stdout in piped.stderr
    assert json.loads(run(*arguments, "--json", cwd=tmp_path).stdout)["added_vertices"] == ["audit"]
    assert run(*arguments, "--json", "--to", "svg", cwd=tmp_path).returncode == 2


@st.composite
def grouped_graphs(draw):
    graph = draw(graphs(1))
    groups = Group("g", "g"), Group("h", "h"), Group("g1", "g1", 0), Group("g2", "g2", 0)
    membership = draw(st.lists(st.integers(-1, 3), min_size=len(graph), max_size=len(graph)))
    return replace(graph, groups=groups, membership=membership)


@given(grouped_graphs(), grouped_graphs(), st.sampled_from([None, 2]))
def test_a_collapsed_diff_is_the_diff_of_the_collapsed_graphs(old, new, depth):
    view = {"collapse": True, "group_depth": depth}
    with quietly():
        expected = changes_of(ldrawing.read(old, **view), ldrawing.read(new, **view))
        assert changes_of(old, new, **view) == expected


def test_a_vertex_that_changes_its_group_can_close_a_cycle_between_groups():
    dot = """digraph {{ subgraph cluster_a {{ a1 a2 {} }} subgraph cluster_b {{ b1 b2 {} }}
        a1 -> b1; m -> a2 }}"""
    old, new = StringIO(dot.format("m", "")), StringIO(dot.format("", "m"))
    assert changes_of(old, new, collapse=True).new_cycles[0].arcs == [("cluster_b", "cluster_a")]


def test_a_subpackage_that_shrinks_to_one_module_is_still_there(tmp_path):
    files = {"p/__init__.py": "", "p/a.py": "import p.db", "p/db/__init__.py": ""}
    old = write(tmp_path / "old", files | {"p/db/orm.py": ""})
    picture = diff(old, write(tmp_path / "new", files), collapse=True)
    assert not picture.changes
    assert sorted(picture.drawing.graph.ids) == ["p", "p.a", "p.db"]


@pytest.mark.parametrize(
    "view",
    [{"collapse": True}, {"collapse": True, "group_depth": 2}, {"fold": "werkzeug.routing"}],
)
def test_a_saved_collapsed_drawing_equals_its_source(tmp_path, view):
    source, file = tmp_path / "g.txt", tmp_path / "saved.json"
    source.write_text((EXAMPLES / "werkzeug.txt").read_text() + "x.a.b werkzeug\nx.a.c x.d\n")
    saved = ldrawing.draw(source, effort="fast", **view)
    saved.save(file)
    for picture in (diff(file, source, **view), diff(source, file, **view)):
        assert not picture.changes
        assert picture.drawing.positions == saved.drawing.positions
    with pytest.warns(LDrawingWarning, match="only one of the versions is collapsed"):
        assert changes_of(file, source)


def test_a_pattern_need_only_match_in_one_version():
    old = [("a.x", "b.x"), ("a.y", "b.y")]
    assert not changes_of(old, [*old, ("t.x", "a.x")], collapse=True, exclude="t")


def test_namesakes_are_told_apart_though_only_one_of_them_changed():
    dot = "digraph {{ a [label=x]; b [label=x]; c [label=d]; d; e [label=y]; {} }}"
    changes = changes_of(StringIO(dot.format("")), StringIO(dot.format("a -> c; e -> d")))
    assert str(changes).endswith("  x (a) -> d (c)\n  y -> d")


@pytest.mark.parametrize("view", [{}, {"collapse": True}, {"changes_only": True}])
def test_a_diff_can_be_compact_and_a_saved_compact_drawing_makes_it_so(view):
    old, new = EXAMPLES / "shop-v1.dot", EXAMPLES / "shop-v2.dot"
    saved = ldrawing.draw(old, compact=True, effort="fast")
    expected = changes_of(old, new, **view)
    for picture in (
        diff(old, new, page="4:3", effort="fast", **view),
        diff(saved, new, **view),
    ):
        assert picture.drawing.boxes is not None
        assert picture.changes == expected
        assert picture.render().endswith(b"</svg>\n")


CLASSES = "classDiagram\n Circle : r\n Canvas o-- Circle\n Canvas --> Layer\n"


@pytest.mark.parametrize(
    ("before", "after", "relabeled", "altered"),
    [
        (": r", ": radius", [("Circle", "Circle\nr")], []),
        ("Layer\n", "Layer\n Layer : z\n", [("Layer", "Layer")], []),
        ("o--", "*--", [], [("Canvas", "Circle")]),
        (" Circle : r\n", " class Circle {\n r\n }\n", [], []),
    ],
)
def test_members_and_end_marks_of_a_diagram_are_compared(before, after, relabeled, altered):
    changes = diff(StringIO(CLASSES), StringIO(CLASSES.replace(before, after))).changes
    assert (changes.relabeled_vertices, changes.altered_arcs) == (relabeled, altered)


def test_an_edge_that_moves_to_another_field_is_altered():
    def tables(ports, target):
        label = "<{}> id|<{}> boss".format(*ports)
        return StringIO(f'digraph {{ user [shape=record, label="{label}"]; o -> user:{target} }}')

    assert diff(tables("ab", "a"), tables("ab", "b")).changes.altered_arcs == [("o", "user")]
    assert not diff(tables("ab", "a"), tables("ba", "b")).changes


def test_a_list_of_a_diagram_s_edges_does_not_differ_from_it():
    assert not diff([("Canvas", "Circle"), ("Canvas", "Layer")], StringIO(CLASSES)).changes


def test_a_dict_colours_the_vertices_of_both_versions():
    picture = diff([("a", "b")], [("a", "c")], color_by={"a": "core", "b": "old", "c": "new"})
    assert {"core", "old", "new"} <= {entry.text for entry in picture._figure.scene.legend}


@pytest.mark.parametrize("saved_style", ["levels", "flow"])
def test_the_style_auto_keeps_a_saved_compact_drawing(tmp_path, saved_style):
    old = [("a", "b"), ("a", "c")]
    ldrawing.draw(old, style=saved_style, compact=True).save(tmp_path / "old.json")
    picture = diff(tmp_path / "old.json", [*old, ("c", "d")], style="auto")
    assert (picture.drawing.style, picture.changes.added_vertices) == (saved_style, ["d"])
