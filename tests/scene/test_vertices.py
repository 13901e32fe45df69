"""What a scene says of its vertices and arms is what it paints, for dots and for boxes."""

import numpy as np
from hypothesis import given

import ldrawing
from ldrawing.model.look import Look
from ldrawing.scene.build import build_scene
from ldrawing.scene.dots.arcs import draw_arcs, place_vertices
from ldrawing.scene.model import Role
from ldrawing.scene.style.styling import PLAIN, SOLID, Pens
from ldrawing.scene.style.table import StyleTable
from ldrawing.views.upward import arcs_to_cut
from tests.scene.pictures import dressed_drawings
from tests.support import graph_of


@given(dressed_drawings())
def test_each_arm_ends_at_its_farthest_junction(drawing):
    scene, arcs = build_scene(drawing, Look()), drawing.graph.arcs
    vertices, marks = scene.vertices, scene.graph.marks
    assert vertices.column.tolist() == marks["vertices"].x.tolist()
    assert vertices.row.tolist() == marks["vertices"].y.tolist()
    for vertex, (left, top, right, bottom) in enumerate(vertices.starts.tolist()):
        xs = marks["junctions"].x[arcs.targets == vertex].tolist()
        ys = marks["junctions"].y[arcs.sources == vertex].tolist()
        farthest = [min([left, *xs]), min([top, *ys]), max([right, *xs]), max([bottom, *ys])]
        assert vertices.ends[vertex].tolist() == farthest


def test_arms_start_at_the_sides_of_a_box():
    arcs, styles = graph_of(2, [(0, 1), (1, 0)]).arcs, StyleTable()
    boxes = np.array([[0, 0, 60, 20], [100, 50, 180, 70]])
    vertices = place_vertices(arcs, boxes * 1.0, np.array([10, 170]), np.array([10, 60]), boxes)
    pens = Pens(np.full(2, PLAIN), np.full(2, SOLID))
    lines, _, heads = draw_arcs(arcs, vertices, pens, 8, styles)
    assert sorted(zip(lines.x1, lines.y1, lines.x2, lines.y2, strict=True)) == [
        (10, 20, 10, 52),
        (68, 10, 162, 10),
        (92, 60, 18, 60),
        (170, 50, 170, 18),
    ]
    tips = [x + styles.shapes[at].start[0] for x, at in zip(heads.x, heads.shape, strict=True)]
    assert tips == [60, 100]


def test_the_arcs_to_cut_are_the_ones_in_the_warning_colour():
    edges = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]
    drawing = ldrawing.layout(edges, style="flow")
    scene = build_scene(drawing, Look())
    strokes = [scene.paints[paint].stroke for paint in scene.graph.marks["junctions"].paint]
    assert arcs_to_cut(drawing).sum() == 1
    assert arcs_to_cut(drawing).tolist() == [stroke == Role.WARNING for stroke in strokes]
    assert not arcs_to_cut(ldrawing.layout(edges)).any()
