"""The parts of a map hold the graph exactly once."""

from collections import Counter

import numpy as np
from hypothesis import given

import ldrawing
from ldrawing.model.look import Look
from ldrawing.viewer.findings import arcs_to_list
from ldrawing.viewer.map import MAX_TOP_VERTICES, draw_map
from ldrawing.viewer.submaps import CHANGED_COLOR, split_into_submaps
from ldrawing.views.cycles import upward_arcs
from tests.scene.pictures import dressed_drawings
from tests.viewer.driver import shop


def submaps_of(graph):
    return split_into_submaps(graph, np.zeros(len(graph.arcs), dtype=bool), "")


@given(dressed_drawings())
def test_every_vertex_and_arc_is_on_one_submap(drawing):
    graph = drawing.graph
    submaps = {submap.group: submap for submap in submaps_of(graph)}

    def members(node):
        return (
            [node] if node < len(graph) else [v for of in submaps[node].nodes for v in members(of)]
        )

    arcs = list(zip(graph.arcs.sources.tolist(), graph.arcs.targets.tolist(), strict=True))
    found = Counter()
    for submap in submaps.values():
        assert len(submap.nodes) > 1
        for ends in zip(submap.graph.arcs.sources, submap.graph.arcs.targets, strict=True):
            tails, heads = (members(submap.nodes[end]) for end in ends)
            behind = [arc for arc in arcs if arc[0] in tails and arc[1] in heads]
            assert behind
            found.update(behind)
    if submaps:
        top = next(iter(submaps.values()))
        assert sorted(v for node in top.nodes for v in members(node)) == list(range(len(graph)))
        assert found == Counter(arcs)


def test_names_are_relative_and_junctions_count_arcs():
    pairs = [("a.b.c.x", "a.b.c.y"), ("a.z", "a.b.c.x"), ("a.z", "a.b.c.y"), ("top", "a.z")]
    top, outer, inner = submaps_of(ldrawing.read(pairs, group_by="prefix"))
    assert sorted(top.graph.labels) == ["a (3)", "top"]
    assert sorted(outer.graph.labels) == ["b.c (2)", "z"]
    assert [edge["label"] for edge in outer.graph.edge_attributes] == ["2"]
    assert (inner.name, sorted(inner.graph.labels)) == ("b.c", ["x", "y"])


def test_a_diff_counts_what_changed_inside_and_between_groups():
    kept = [("a.x", "b.x"), ("a.y", "b.y")]
    old, new = [*kept, ("a.x", "b.y")], [*kept, ("a.y", "b.x"), ("b.x", "b.y"), ("c.x", "c.y")]
    top = submaps_of(ldrawing.diff(old, new, groups=True).drawing.graph)[0].graph
    assert sorted(top.labels) == ["a (2)", "b (2, 1 change)", "c (2)"]
    assert [edge["label"] for edge in top.edge_attributes] == ["3 (+1 −1)"]
    assert top.vertex_attributes[top.labels.index("c (2)")]["ldrawing:change"] == "added"


def test_groups_that_leave_the_top_submap_crowded_make_no_map():
    pairs = [("db.a", "db.b"), *((f"n{at}", "db.a") for at in range(MAX_TOP_VERTICES))]
    drawing = ldrawing.layout(pairs, groups=True, effort="fast")
    assert len(submaps_of(drawing.graph)) == 2
    assert draw_map(drawing, Look(), arcs_to_list(drawing), "") == []


def test_a_submap_marks_the_listed_arcs_and_gives_no_count_of_its_own():
    drawing = shop(groups=True).drawing
    to_cut = arcs_to_list(drawing)
    top = draw_map(drawing, Look(), to_cut, "shop.")[0]
    closing, between = upward_arcs(top.drawing)
    [source] = top.drawing.graph.arcs.sources[closing]
    [listed] = drawing.graph.arcs.sources[to_cut]
    assert drawing.graph.ids[listed].split(".")[1] in top.submap.graph.labels[source]
    assert between.sum() == 1
    assert [entry.text for entry in top.scene.legend] == [
        "holds an import to cut",
        "runs upward only between packages",
    ]


def test_the_map_of_a_diff_colours_what_holds_changes():
    kept = [("a.x", "b.x"), ("a.y", "b.y"), ("c.x", "a.x"), ("c.y", "c.x")]
    drawing = ldrawing.diff(kept, [*kept, ("a.y", "b.x"), ("b.x", "b.y")], groups=True).drawing
    top = draw_map(drawing, Look(), arcs_to_list(drawing), "")[0]
    graph = top.submap.graph
    vertices, edges = (
        [of["label"] for of in items if of.get("color") == CHANGED_COLOR]
        for items in (graph.vertex_attributes, graph.edge_attributes)
    )
    assert (vertices, edges) == (["b (2, 1 change)"], ["3 (+1)"])
    assert "holds changes" in [entry.text for entry in top.scene.legend]


def test_a_sparse_submap_has_levels_and_a_dense_one_is_a_flow():
    dense = [(f"dense.{one}", f"dense.{other}") for one in range(24) for other in range(one)]
    drawing = ldrawing.layout([("chain.a", "chain.b"), *dense], groups=True, effort="fast")
    drawn = draw_map(drawing, Look(), arcs_to_list(drawing), "")
    styles = {of.submap.name: of.drawing.style for of in drawn}
    assert styles == {"": "levels", "chain": "levels", "dense": "flow"}
