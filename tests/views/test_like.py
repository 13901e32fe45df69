"""What `like` takes from a saved drawing besides its order."""

from io import StringIO

import pytest

import ldrawing
from ldrawing import LDrawingWarning
from tests.views.support import group_members

FILES = [("a/x", "a/y"), ("a/x", "b/x"), ("b/x", "b/y")]


def order_of(drawing, axis):
    return [drawing.graph.labels[vertex] for vertex in getattr(drawing, axis).argsort()]


def test_vertices_that_a_tool_numbered_anew_keep_their_places():
    old = "digraph { 0 [label=app]; 1 [label=db]; 2 [label=log]; 3 [label=web]; 0 -> 3 -> 1 -> 2 }"
    new = """digraph { 0 [label=app]; 1 [label=cache]; 2 [label=db]; 3 [label=log]; 4 [label=web]
        0 -> 4 -> 2 -> 3; 4 -> 1 }"""
    saved = ldrawing.layout(StringIO(old))
    with pytest.warns(LDrawingWarning, match="by label"):
        drawing = ldrawing.layout(StringIO(new), like=saved)
    for axis in "xy":
        assert [name for name in order_of(drawing, axis) if name != "cache"] == order_of(
            saved, axis
        )


def test_groups_by_prefix_are_kept_and_take_new_members():
    saved = ldrawing.layout(FILES, groups=True)
    same = ldrawing.layout(FILES, like=saved)
    assert (same.positions, same.grouped) == (saved.positions, True)
    drawing = ldrawing.layout([*FILES, ("b/z", "a/x")], like=saved)
    assert group_members(drawing.graph) == {"a": {"a/x", "a/y"}, "b": {"b/x", "b/y", "b/z"}}
    assert not ldrawing.layout(FILES, like=saved, groups=False).graph.groups


def test_a_saved_depth_is_kept():
    pairs = [*FILES, ("a/p/x", "a/p/y")]
    drawing = ldrawing.layout(pairs, like=ldrawing.layout(pairs, group_depth=1))
    assert set(group_members(drawing.graph)) == {"a", "b"}


def test_groups_by_attribute_are_kept_over_the_file_s_own():
    dot = "digraph {{ subgraph cluster_c {{ a [team=t]; b [team=u] }} c [team=t]; {} }}"
    saved = ldrawing.layout(StringIO(dot.format("")), group_by="team")
    drawing = ldrawing.layout(StringIO(dot.format("d [team=u]")), like=saved)
    assert group_members(drawing.graph) == {"t": {"a", "c"}, "u": {"b", "d"}}


def test_groups_that_follow_no_rule_keep_their_surviving_members():
    saved = ldrawing.layout(StringIO("digraph { subgraph cluster_g { label=G; a b c } a -> d }"))
    drawing = ldrawing.layout([("a", "d"), ("b", "e")], like=saved)
    assert (group_members(drawing.graph), drawing.grouped) == ({"G": {"a", "b"}}, True)


def test_a_compact_drawing_keeps_its_groups_and_places_too():
    saved = ldrawing.layout(FILES, groups=True, compact=True)
    drawing = ldrawing.layout(FILES, like=saved)
    assert group_members(drawing.graph) == group_members(saved.graph)
    assert drawing.boxes.left.tolist() == saved.boxes.left.tolist()
