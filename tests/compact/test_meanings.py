"""A compact drawing without levels suggests nothing false, and says what it drops."""

import io
import warnings

import pytest

import ldrawing
from ldrawing.model.look import Look
from ldrawing.scene.boxes.contents import text_sides
from ldrawing.scene.boxes.tables import placed
from ldrawing.scene.build import build_scene


def scene_of(body):
    drawing = ldrawing.layout(io.StringIO(f"digraph {{ {body} }}"), compact=True, effort="fast")
    return build_scene(drawing, Look())


def cells_met(scene, vertex):
    """The text of each cell that a line points at, seen straight through the box for a column."""
    left, top, right, bottom = scene.vertices.bounds[vertex]
    content = scene.contents.vertices[vertex]
    cells = list(placed(content.table, text_sides(content, right - left, bottom - top, (0, 0))))
    met = set()
    for route in scene.routes:
        for end, axis, point in (
            (route.source, 0, route.points[0]),
            (route.target, 1, route.points[-1]),
        ):
            at = point[axis] - ((left + right) / 2, (top + bottom) / 2)[axis]
            if end == vertex:
                crossed = (cell for cell, sides in cells if sides[axis] <= at <= sides[axis + 2])
                met |= {line.text.strip() for cell in crossed for line in cell.lines}
    return met - {""}


def labels(scene):
    return " ".join(scene.graph.texts["arc-labels"].strings)


def test_lines_enter_a_list_of_fields_at_its_heading():
    scene = scene_of("""t [shape=record label="{trip|<id>id INT|price|<to>to_id INT|<x>|more}"]
        a -> t:to [headlabel=many] b -> t:x""")
    assert cells_met(scene, 0) == {"trip"}
    assert {"to_id", "INT:", "many", "x"} <= set(labels(scene).split())


def test_a_field_is_called_by_its_port_where_it_starts_so():
    assert "INT" not in labels(scene_of('t [shape=record label="{t|<id>id INT}"] a -> t:id'))


@pytest.mark.parametrize("label", ["{test|{<t>T|<f>F}}", "<t>T|<f>F"])
def test_lines_leave_and_enter_beside_fields_that_stand_side_by_side(label):
    scene = scene_of(f't [shape=record label="{label}"] t:t -> yes t:f -> no a -> t')
    assert cells_met(scene, 0) <= {"test"}
    assert {"T", "F"} <= set(labels(scene).split())


TREE = "a -> b [headlabel=True] a -> c [headlabel=False] b -> {d e}"


@pytest.mark.parametrize(
    ("body", "style", "said"),
    [
        ("rankdir=LR a -> b", "free", "drops the direction, which"),
        ("rankdir=BT a -> b", "flow", "drops the direction, which"),
        ("rankdir=BT a -> b", None, None),
        (TREE, "free", "drops the order of children, which"),
        (f"{TREE} c -> d", "free", None),
        ("ordering=out a -> b", "free", None),
        (
            "rankdir=RL ordering=out a -> {rank=same b c} a [image=x]",
            "free",
            "order of children, ranks and direction, which ldrawing's --style levels keeps; images",
        ),
        (f"rankdir=LR {TREE} {{rank=same b c}}", "levels", None),
        (
            'a [label=<<table><tr><td><IMG SRC="x"/></td></tr></table>>]',
            "levels",
            "images are left",
        ),
    ],
)
def test_one_warning_says_what_is_dropped(body, style, said):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ldrawing.layout(
            io.StringIO(f"digraph {{ {body} }}"), compact=True, style=style, effort="fast"
        )
    assert [said in str(warning.message) for warning in caught] == ([True] if said else [])
