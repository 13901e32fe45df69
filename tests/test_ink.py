"""Ink and crossings against counts made on the grid itself, and the paper's three lemmas."""

from itertools import permutations

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from ldrawing.layouts.axes import axis_nets
from ldrawing.model.drawing import Drawing
from tests.support import drawings, graph_of


def covered_segments(drawing):
    """The horizontal and the vertical unit segments, each named by its left or upper end."""
    horizontal, vertical = set(), set()
    x, y = drawing.x.tolist(), drawing.y.tolist()
    for source, target in zip(drawing.graph.sources, drawing.graph.targets, strict=True):
        vertical |= {(x[source], row) for row in range(*sorted((y[source], y[target])))}
        horizontal |= {(column, y[target]) for column in range(*sorted((x[source], x[target])))}
    return horizontal, vertical


def shuffled(data, values):
    return np.array(data.draw(st.permutations(list(values))))


@given(drawings(max_vertices=12))
def test_ink_is_the_number_of_unit_segments_covered(drawing):
    horizontal, vertical = map(len, covered_segments(drawing))
    assert drawing.ink == (horizontal, vertical, horizontal + vertical)


@given(drawings(max_vertices=12))
def test_ink_is_the_total_span_of_the_nets(drawing):
    rows, columns = axis_nets(drawing.graph)
    assert rows.total_span(np.argsort(drawing.x)) == drawing.ink.x
    assert columns.total_span(np.argsort(drawing.y)) == drawing.ink.y


@given(drawings(max_vertices=12))
def test_crossings_are_the_shared_points_that_are_no_vertex_or_junction(drawing):
    horizontal, vertical = covered_segments(drawing)
    on_rows = horizontal | {(x + 1, y) for x, y in horizontal}
    on_columns = vertical | {(x, y + 1) for x, y in vertical}
    graph = drawing.graph
    junctions = set(zip(drawing.x[graph.sources], drawing.y[graph.targets], strict=True))
    crossings = on_rows & on_columns - junctions - set(drawing.positions.values())
    assert drawing.crossings == len(crossings)


@given(drawings(), st.data())
def test_lemma_1_the_ink_of_an_axis_depends_on_its_own_order_alone(drawing, data):
    other = shuffled(data, drawing.x)
    assert len(covered_segments(Drawing(drawing.graph, drawing.x, other))[0]) == drawing.ink.x
    assert len(covered_segments(Drawing(drawing.graph, other, drawing.y))[1]) == drawing.ink.y


@given(st.integers(1, 12), st.data())
def test_lemma_2_every_drawing_of_a_complete_graph_fills_the_grid(n, data):
    x, y = (shuffled(data, range(1, n + 1)) for _ in "xy")
    assert Drawing(graph_of(n, permutations(range(n), 2)), x, y).ink.total == 2 * n * (n - 1)


@given(st.integers(2, 8), st.integers(0, 5), st.data())
def test_lemma_3_each_empty_line_through_a_complete_graph_costs_n(n, spare, data):
    """Isolated vertices stand for the empty lines; only those inside its bounding box count."""
    x, y = (shuffled(data, range(1, n + spare + 1)) for _ in "xy")
    h, k = (np.ptp(axis[:n]) + 1 - n for axis in (x, y))
    drawing = Drawing(graph_of(n + spare, permutations(range(n), 2)), x, y)
    assert drawing.ink.total == 2 * n * (n - 1) + n * (h + k)
