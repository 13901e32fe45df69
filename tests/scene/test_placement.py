"""Labels, marks and boxes keep out of each other's way."""

from itertools import combinations
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings

import ldrawing
from ldrawing.model.drawing import Drawing
from ldrawing.scene.build import build_scene
from ldrawing.scene.model import NONE
from tests.scene.pictures import diagonal, dressed, dressed_drawings, groups_around, looks, scene_of
from tests.support import EXAMPLES, SHARED, graph_of, needs_shared


def outline(shape):
    """Points along the shape."""
    points, t = [shape.start], np.linspace(0, 1, 9)[:, None]
    for step in shape.steps:
        if len(step) == 2:
            points.append(step)
        else:
            a, (b, c, d) = np.array(points[-1]), np.reshape(step, (3, 2))
            points += list((1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d)
    return np.array(points)


def mark_bounds(scene, *batches):
    extremes = np.array([[*at.min(axis=0), *at.max(axis=0)] for at in map(outline, scene.shapes)])
    batches = batches or [
        marks for layer in scene.layers.values() for marks in layer.marks.values()
    ]
    return np.concatenate(
        [extremes[of.shape].reshape(-1, 4) + np.column_stack([of.x, of.y] * 2) for of in batches]
    )


def label_bounds(*layers):
    bounds = np.concatenate([texts.bounds for layer in layers for texts in layer.texts.values()])
    return bounds[bounds[:, 2] > bounds[:, 0]]


def line_bounds(lines):
    ends = np.column_stack([lines.x1, lines.y1]), np.column_stack([lines.x2, lines.y2])
    return np.hstack([np.minimum(*ends), np.maximum(*ends)])


def overlaps(some, others):
    one, other = some[:, None], others[None, :]
    return ((one[..., :2] < other[..., 2:]) & (other[..., :2] < one[..., 2:])).all(axis=2)


def holds(box, bounds):
    return ((np.array(box[:2]) <= bounds[..., :2]) & (bounds[..., 2:] <= box[2:4])).all(axis=-1)


def assert_tidy(scene):
    labels, marks = label_bounds(*scene.layers.values()), mark_bounds(scene)
    assert not np.triu(overlaps(labels, labels), 1).any()
    assert not overlaps(labels, marks).any()
    assert holds((0, 0, scene.width, scene.height), np.concatenate([labels, marks])).all()

    lines = line_bounds(scene.graph.lines)
    assert not overlaps(labels, lines[lines[:, 1] == lines[:, 3]]).any()
    for texts in scene.graph.texts.values():
        bare = (texts.plate == NONE) & (texts.bounds[:, 2] > texts.bounds[:, 0])
        assert not overlaps(texts.bounds[bare], lines).any()

    batches = scene.graph.marks
    apart = mark_bounds(scene, batches["junctions"], batches["arrowheads"], batches["vertices"])
    assert not np.triu(overlaps(apart, apart), 1).any()
    others = mark_bounds(scene, batches["junctions"], batches["arrowheads"])
    assert not overlaps(mark_bounds(scene, batches["loops"]), others).any()


@settings(max_examples=200)
@given(dressed_drawings(), looks)
def test_labels_cover_no_label_vertex_junction_or_arrowhead(drawing, look):
    assert_tidy(build_scene(drawing, look))


@pytest.mark.parametrize("seed", range(12))
def test_so_too_where_the_grid_is_tight(seed):
    n, random = (40, 160)[seed % 2], np.random.default_rng(seed)
    sources = random.integers(n, size=2 * n)
    graph = graph_of(n, zip(sources, (sources + random.integers(-4, 5, 2 * n)) % n, strict=True))
    x, y = (np.argsort(np.arange(n) + random.normal(0, 2, n)) + 1 for _ in "xy")
    share = (0.05, 0.3, 0.9)[seed % 3]
    assert_tidy(scene_of(dressed(Drawing(graph, x, y), Random(seed), share, grouped=seed > 5)))


@needs_shared
@pytest.mark.filterwarnings("ignore:.*left out invisible")
def test_so_too_in_real_dot_files():
    paths = sorted((SHARED / "corpus" / "dot").iterdir())
    assert paths
    for path in paths:
        assert_tidy(scene_of(ldrawing.layout(path, effort="fast")))


@given(dressed_drawings())
def test_a_box_holds_its_vertices_with_their_names_and_no_others(drawing):
    scene, graph = scene_of(drawing), drawing.graph
    around = [groups_around(graph, vertex) for vertex in range(len(graph))]
    assert {box.owner for box in scene.groups.boxes} == {group for of in around for group in of}
    dots, headers = (
        mark_bounds(scene, scene.graph.marks["vertices"]),
        scene.graph.texts["group-labels"],
    )
    for box in scene.groups.boxes:
        members = [box.owner in groups for groups in around]
        for bounds in (dots, scene.graph.texts["names"].bounds):
            assert holds(box, bounds[members]).all()
            assert overlaps(np.array([box[:4]]), bounds)[0].tolist() == members
        assert holds(box, headers.bounds[headers.owner == box.owner]).tolist() == [True]
    for earlier, later in combinations(scene.groups.boxes, 2):
        nested = any(earlier.owner in of and later.owner in of for of in around)
        inner = np.array([later[:4]])
        assert holds(earlier, inner) if nested else not overlaps(np.array([earlier[:4]]), inner)


@given(dressed_drawings())
def test_each_label_touches_what_it_labels(drawing):
    layer = scene_of(drawing).graph
    for label, mark, most in (
        ("names", "vertices", 9),
        ("arc-labels", "junctions", 8),
        ("loop-labels", "vertices", 21),
    ):
        texts, marks = layer.texts[label], layer.marks[mark]
        points = np.column_stack([marks.x, marks.y])[texts.owner]
        distances = np.maximum(texts.bounds[:, :2] - points, points - texts.bounds[:, 2:])
        assert (distances <= most).all()


def test_in_a_small_drawing_no_line_crosses_a_name():
    scene = scene_of(ldrawing.layout(EXAMPLES / "flask.txt", method="incremental"))
    assert not overlaps(label_bounds(scene.graph), line_bounds(scene.graph.lines)).any()


def test_tall_labels_that_lie_side_by_side_share_their_height():
    tall = {"label": "\n".join("abcdefghij")}
    scene = scene_of(diagonal([(0, 1), (1, 2)], {0: tall, 1: {}, 2: tall}))
    first, _, last = scene.graph.texts["names"].bounds
    assert last[1] < first[3]


def test_a_very_large_drawing_names_its_outermost_groups_in_the_margin():
    edges = [
        (f"top.{part}.{inner}.{at}", "top.main")
        for part in "ab"
        for inner in "xy"
        for at in range(30)
    ]
    scene = scene_of(ldrawing.layout(edges, groups=True, effort="fast"))
    signs = scene.guides.texts["group-names"]
    assert sorted(signs.strings) == ["a", "b"]
    assert signs.size > scene.graph.texts["group-labels"].size
    for owner, (_, top, _, bottom) in zip(signs.owner, signs.bounds, strict=True):
        (box,) = (box for box in scene.groups.boxes if box.owner == owner)
        assert box.top <= top < bottom <= box.bottom
    assert_tidy(scene)
