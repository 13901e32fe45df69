from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

import ldrawing
from ldrawing import Drawing, InputError, OptionError
from ldrawing.editable import EditableDrawing
from tests.layouts.test_incremental import sequence_of
from tests.layouts.test_stable import (
    NESTED,
    groups_are_contiguous,
    on_diagonal,
    order_of,
    upward_arcs,
)
from tests.support import EXAMPLES, arc_set, drawings, graph_of, graphs


def segments(arcs, order, axis):
    """The unit segments that the arcs cover on one axis, each named by its line's vertex."""
    return {
        (arc[1 - axis], step)
        for arc in arcs
        for step in range(*sorted(order.index(end) for end in arc))
    }


def with_vertex(order, vertex):
    return [[*order[:slot], vertex, *order[slot:]] for slot in range(len(order) + 1)]


def edges_of(graph):
    return [(graph.ids[s], graph.ids[t]) for s, t in zip(graph.sources, graph.targets, strict=True)]


class Editing(RuleBasedStateMachine):
    """The drawing against a list of edges and two lists of vertices."""

    @initialize(start=st.none() | drawings(max_vertices=6))
    def begin(self, start):
        self.sketch, self.fresh = EditableDrawing(start), iter(range(100, 10_000))
        self.edges = edges_of(start.graph) if start else []
        self.orders = [order_of(start, axis) if start else [] for axis in (0, 1)]

    def some(self, data):
        return data.draw(st.sampled_from(self.orders[0]))

    @rule(data=st.data())
    def add_vertex(self, data):
        vertex, old = next(self.fresh), self.orders[0]
        some = st.lists(st.sampled_from(old), max_size=4) if old else st.just([])
        tails, heads = data.draw(some), data.draw(some)
        incoming, outgoing = [(t, vertex) for t in tails], [(vertex, h) for h in heads]
        before = self.sketch.ink
        curves = self.sketch.cost_curves(predecessors=tails, successors=heads)
        insertion = self.sketch.add_vertex(vertex, predecessors=tails, successors=heads)
        for axis, curve in enumerate(curves):
            choices = with_vertex(self.orders[axis], vertex)

            def added(arcs, choices=choices, axis=axis):
                return [len(segments(self.edges + arcs, c, axis)) - before[axis] for c in choices]

            assert curve.stretch.tolist() == added([])
            assert (curve.stretch + curve.incoming).tolist() == added(incoming)
            assert (curve.stretch + curve.outgoing).tolist() == added(outgoing)
            totals = added(incoming + outgoing)
            assert insertion.added_ink[axis] == totals[insertion[axis] - 1] == min(totals)
            self.orders[axis] = choices[insertion[axis] - 1]
        self.edges += incoming + outgoing

    @precondition(lambda self: self.orders[0])
    @rule(data=st.data())
    def remove_vertex(self, data):
        self.sketch.remove_vertex(vertex := self.some(data))
        self.edges = [edge for edge in self.edges if vertex not in edge]
        for order in self.orders:
            order.remove(vertex)

    @precondition(lambda self: self.orders[0])
    @rule(data=st.data())
    def add_arc(self, data):
        self.edges.append((self.some(data), self.some(data)))
        self.sketch.add_arc(*self.edges[-1])

    @precondition(lambda self: self.edges)
    @rule(data=st.data())
    def remove_arc(self, data):
        self.sketch.remove_arc(*(arc := data.draw(st.sampled_from(self.edges))))
        self.edges = [edge for edge in self.edges if edge != arc]

    @rule(method=st.sampled_from(["incremental", "random"]), seed=st.integers(0, 9))
    def optimize(self, method, seed):
        before = self.sketch.ink.total
        self.sketch.optimize(method=method, seed=seed)
        assert self.sketch.ink.total <= before
        if self.sketch.ink.total < before:
            self.orders = [order_of(self.sketch.drawing, axis) for axis in (0, 1)]

    @precondition(lambda self: self.orders[0])
    @rule(data=st.data())
    def rejected(self, data):
        sketch, known = self.sketch, self.some(data)
        edits = [
            lambda: sketch.add_vertex(known),
            lambda: sketch.add_vertex(None),
            lambda: sketch.add_vertex(["new"]),
            lambda: sketch.add_vertex("new", predecessors=[known], successors=["missing"]),
            lambda: sketch.add_vertex("new", predecessors=[known, None]),
            lambda: sketch.add_vertex("new", successors=known),
            lambda: sketch.add_vertex("new", successors=[known], attributes="red"),
            lambda: sketch.add_vertex("new", successors=[known], group="missing"),
            lambda: sketch.remove_vertex("missing"),
            lambda: sketch.add_arc(known, "missing"),
            lambda: sketch.add_arc(known, known, attributes=[1]),
            lambda: sketch.remove_arc("missing", known),
        ]
        with pytest.raises(InputError):
            data.draw(st.sampled_from(edits))()

    @invariant()
    def agrees_with_a_recount(self):
        drawing = self.sketch.drawing
        assert edges_of(drawing.graph) == self.edges
        assert [order_of(drawing, axis) for axis in (0, 1)] == self.orders
        assert {id: self.sketch.position(id) for id in self.orders[0]} == drawing.positions
        assert len(self.sketch) == len(self.orders[0])
        x, y = (len(segments(self.edges, self.orders[axis], axis)) for axis in (0, 1))
        assert self.sketch.ink == (x, y, x + y)


TestEditing = Editing.TestCase
TestEditing.settings = settings(max_examples=40, stateful_step_count=30)


@given(graphs(max_vertices=24), st.integers(0, 99))
@settings(max_examples=40)
def test_adding_the_vertices_in_turn_is_the_incremental_method(graph, seed):
    sketch, arcs = EditableDrawing(), arc_set(graph)
    for vertex in sequence_of(graph, seed):
        sketch.add_vertex(
            vertex,
            predecessors=[tail for tail, head in arcs if head == vertex and tail in sketch],
            successors=[head for tail, head in arcs if tail == vertex and head in sketch],
        )
    expected = ldrawing.layout(graph, method="incremental", seed=seed)
    assert sketch.drawing.positions == expected.positions


@given(graphs(1, 7), st.sampled_from(["diagonal", "flow"]), st.booleans(), st.data())
def test_a_new_vertex_takes_the_best_slot_that_style_and_boxes_allow(graph, style, boxed, data):
    n, groups = len(graph), st.integers(-1, 3)
    membership = sorted(data.draw(st.lists(groups, min_size=n, max_size=n)))
    graph, group = replace(graph, groups=NESTED, membership=membership), data.draw(groups)
    sketch = EditableDrawing(on_diagonal(graph, style, grouped=boxed))
    tails, heads = (data.draw(st.sets(st.integers(0, n - 1))) for _ in "th")
    sketch.add_vertex(
        n, predecessors=tails, successors=heads, group=NESTED[group].id if group >= 0 else None
    )
    drawing = sketch.drawing

    def flaws(order):
        new = {arc for arc in arc_set(drawing.graph) if n in arc}
        return (
            boxed and not groups_are_contiguous(drawing.graph, order),
            style == "flow" and upward_arcs(graph_of(n + 1, new), order),
            sum(len(segments(arc_set(drawing.graph), order, axis)) for axis in (0, 1)),
        )

    assert (drawing.style, drawing.grouped) == (style, boxed)
    assert np.array_equal(drawing.x, drawing.y)
    assert flaws(order_of(drawing, 0)) == min(map(flaws, with_vertex(list(range(n)), n)))


def test_a_saved_drawing_comes_back_whole_after_an_edit_is_undone(tmp_path):
    ldrawing.draw(EXAMPLES / "flask.txt", method="incremental").save(saved := tmp_path / "a.json")
    sketch = EditableDrawing(saved)
    sketch.add_vertex("new", successors=["flask.app"])
    sketch.remove_vertex("new")
    assert ldrawing.draw(sketch.drawing).render("json") == saved.read_bytes()


def test_a_graph_without_positions_is_no_start():
    with pytest.raises(InputError, match="not a drawing"):
        EditableDrawing(EXAMPLES / "flask.txt")


def test_a_proof_lasts_until_the_first_edit_and_an_old_snapshot_stays():
    sketch = EditableDrawing(Drawing(graph_of(2, [(0, 1)]), [1, 2], [1, 2], optimal=True))
    before = sketch.drawing
    sketch.add_arc(1, 0)
    assert before.optimal and not sketch.drawing.optimal
    assert arc_set(before.graph) == {(0, 1)}


def test_a_vertex_may_name_itself_and_attributes_are_copied_as_a_reader_would():
    sketch, attributes = EditableDrawing(), {"color": "red", "size": np.int8(3)}
    sketch.add_vertex("a", predecessors=["a"], successors=["a"], attributes=attributes)
    attributes.clear()
    assert edges_of(sketch.drawing.graph) == [("a", "a")]
    assert sketch.drawing.graph.vertex_attributes == [{"color": "#ff0000", "size": 3}]


def test_a_missing_vertex_or_arc_is_named():
    sketch = EditableDrawing()
    sketch.add_vertex("parser")
    with pytest.raises(InputError, match="no vertex 'parsre'; did you mean 'parser'"):
        sketch.position("parsre")
    with pytest.raises(InputError, match="no arc from 'parser' to 'parser'"):
        sketch.remove_arc("parser", "parser")


@pytest.mark.parametrize("options", [{"efort": "high"}, {"like": "old.json"}, {"seed": -1}])
def test_optimize_checks_its_options(options):
    with pytest.raises(OptionError):
        EditableDrawing().optimize(**options)
