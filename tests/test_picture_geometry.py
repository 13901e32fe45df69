"""`Picture.geometry` says what the SVG and the saved drawing show."""

import io
import json
import pickle
import re
from dataclasses import FrozenInstanceError

import pytest

import ldrawing
from ldrawing.scene.geometry import geometry_of
from tests.scene.routed import routed

DOT = """digraph { node [shape=box]; subgraph cluster_g { label=Group; a; b }
a -> b [label=first]; a -> c; c -> a; b -> c; b -> c; c -> c [label=again] }"""


@pytest.fixture(params=[False, True], ids=["plain", "compact"])
def picture(request):
    return ldrawing.draw(io.StringIO(DOT), compact=request.param, title="A title")


def outside(point, box):
    """How far; negative within it."""
    x, y = point
    return max(box.left - x, x - box.left - box.width, box.top - y, y - box.top - box.height)


def test_routes_run_from_outline_to_outline(picture):
    graph, geometry = picture.drawing.graph, picture.geometry
    for source, target, route in zip(graph.sources, graph.targets, geometry.routes, strict=True):
        for end, vertex in ((route[0], source), (route[-1], target)):
            assert outside(end, geometry.boxes[vertex]) == pytest.approx(
                0, abs=int(source == target)
            )
        if source != target:
            assert route[1:-1] == ((route[0][0], route[-1][1]),)
    assert max(outside(point, geometry.boxes[2]) for point in geometry.routes[-1]) > 8


def test_labels_and_frames_are_where_the_svg_has_them(picture):
    geometry, svg = picture.geometry, picture.render().decode()
    assert f'width="{geometry.width}" height="{geometry.height}"' in svg
    places = dict(zip("abc", geometry.vertex_labels, strict=True))
    places |= {"first": geometry.edge_labels[0], "again": geometry.edge_labels[-1]}
    for text, place in (places | {"Group": geometry.group_labels[0]}).items():
        anchor = re.search(rf'<text x="([\d.]+)" y="([\d.]+)"[^>]*>{text}<', svg).groups()
        assert outside(map(float, anchor), place) < 0.01
    assert geometry.edge_labels[1:3] == [None, None]
    assert geometry.edge_labels[3] == geometry.edge_labels[4] is not None
    assert '<rect x="{:g}" y="{:g}" width="{:g}" height="{:g}"'.format(*geometry.frames[0]) in svg


def test_it_agrees_with_the_saved_drawing():
    picture = ldrawing.draw(io.StringIO(DOT), compact=True, title="A title")
    saved, geometry = json.loads(picture.render("json")), picture.geometry
    assert [tuple(vertex["box"]) for vertex in saved["vertices"]] == list(geometry.boxes)
    assert [tuple(map(tuple, edge["route"])) for edge in saved["edges"][:-1]] == geometry.routes[
        :-1
    ]


def test_an_edge_that_runs_back_along_a_route_has_its_points_backward():
    figure = routed()
    routes = geometry_of(figure.scene, figure.drawing.graph).routes
    assert routes[8] == routes[9][::-1] == figure.scene.routes[8].points


def test_it_is_read_only(picture):
    with pytest.raises(FrozenInstanceError):
        picture.geometry.width = 1
    with pytest.raises(TypeError):
        picture.geometry.boxes[0] = None
    with pytest.raises(AttributeError):
        picture.geometry = None
    with pytest.raises(IndexError):
        picture.geometry.routes[6]


def test_a_picture_can_still_be_pickled(picture):
    routes = list(picture.geometry.routes)
    assert list(pickle.loads(pickle.dumps(picture)).geometry.routes) == routes
