"""The painter follows any rectilinear routes, and paints what they share once."""

import json
from collections import Counter
from itertools import pairwise

import pytest

import ldrawing
from ldrawing.api import load
from ldrawing.model.routes import Route, count_crossings, distance, way
from ldrawing.scene.model import Role
from ldrawing.writers import render
from tests.scene.routed import routed

each_direction = pytest.mark.parametrize("direction", ["TB", "BT", "LR", "RL"])


def steps(start, end):
    """The middles of a line's pixels, doubled."""
    (x, y), (dx, dy) = start, way(start, end)
    return [(2 * x + dx * at, 2 * y + dy * at) for at in range(1, 2 * distance(start, end), 2)]


def places(marks):
    return list(zip(marks.x.tolist(), marks.y.tolist(), strict=True))


@each_direction
def test_each_stretch_corner_and_end_mark_is_painted_once(direction):
    scene = routed(direction).scene
    lines, marks = scene.graph.lines, scene.graph.marks
    ends = zip(*(of.tolist() for of in (lines.x1, lines.y1, lines.x2, lines.y2)), strict=True)
    painted = Counter(step for line in ends for step in steps(line[:2], line[2:]))
    wanted = {at for route in scene.routes for of in pairwise(route.points) for at in steps(*of)}
    assert set(painted.values()) == {1}
    assert set(painted) <= wanted
    stamps = [(2 * x, 2 * y) for of in ("junctions", "arrowheads") for x, y in places(marks[of])]
    stamps += [tuple(2 * of for of in scene.routes[8].points[0])]
    assert all(min(distance(at, of) for of in stamps) < 20 for at in wanted - set(painted))
    assert sorted(places(marks["junctions"])) == sorted(
        corner for route in scene.routes for corner in route.points[1:-1]
    )
    assert sorted(places(marks["arrowheads"])) == sorted({of.points[-1] for of in scene.routes})


def test_routes_keep_their_own_pens_and_marks():
    scene = routed().scene
    red, dashed, both = scene.strokes[6:9]
    assert scene.paints[red.paint].stroke != Role.JUNCTION == scene.paints[dashed.paint].stroke
    assert (scene.paints[red.paint].dashes, red.head) == ((), "normal")
    assert (bool(scene.paints[dashed.paint].dashes), dashed.head) == (True, "hollow triangle")
    assert (both.head, both.tail) == ("normal", "normal")
    assert list(scene.graph.texts["arc-labels"].strings) == ["yes", "no", "is", "again"]
    assert not len(scene.graph.marks["loops"].x)
    assert not len(scene.graph.marks["arc-samples"].x)


def test_ends_reach_outlines_and_stay_on_frames():
    scene = routed().scene
    left, top, right, bottom = scene.vertices.bounds[3].tolist()
    assert scene.routes[2].points[-1] == ((left + right) / 2, top)
    assert scene.routes[5].points[0] == ((left + right) / 2, bottom)
    assert scene.routes[10].points[-1][1] == scene.groups.boxes[0].top


@each_direction
def test_routes_are_saved_and_read(direction, tmp_path):
    figure = routed(direction)
    (tmp_path / "a.json").write_bytes(saved := render(figure, "json"))
    edges = json.loads(saved)["edges"]
    assert edges[8]["route"] == edges[9]["route"][::-1]
    assert load(tmp_path / "a.json", {}).drawing.boxes.routes == sorted(
        figure.scene.routes, key=lambda route: route[:3]
    )


@pytest.mark.parametrize(
    "route", [[], [[0, 0]], [[0, 0], [5, 5]], [[0, 0], [0, 5], [0, 9]], [[0, 0], "a"], 7]
)
def test_a_saved_route_must_be_rectilinear(route, tmp_path):
    saved = json.loads(render(routed(), "json"))
    saved["edges"][3]["route"] = route
    (tmp_path / "a.json").write_text(json.dumps(saved))
    with pytest.raises(ldrawing.InputError, match=r"route.* of edges\[3\]"):
        ldrawing.read(tmp_path / "a.json")


def test_shared_lines_cross_once():
    fan = [Route(0, 1, (), ((0, 0), (0, y), (30, y))) for y in (20, 30)]
    across = Route(2, 3, (), ((-9, 10), (20, 10), (20, 50)))
    assert count_crossings(fan) == 0
    assert count_crossings([*fan, across]) == 3
