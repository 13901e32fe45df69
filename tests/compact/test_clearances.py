import numpy as np
import pytest

import ldrawing
from ldrawing.layouts.compact import fresh, grid
from ldrawing.layouts.compact.interleave import interleaved
from ldrawing.layouts.compact.legalize import legalized, squeezed
from ldrawing.layouts.compact.problem import Placement
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.look import Look
from ldrawing.scene.boxes.measure import measure
from ldrawing.views.cycles import kept_arcs
from tests.compact.contract import arcs_in_svg, check, random_graph, saved

STYLES = (None, "free", "flow")


@pytest.mark.parametrize("seed", range(45))
def test_random_graphs_keep_every_clearance(seed):
    picture = ldrawing.draw(random_graph(seed), compact=True, style=STYLES[seed % 3], effort="fast")
    assert check(picture) == picture.drawing.crossings


@pytest.mark.parametrize("seed", range(30))
def test_so_they_do_with_no_time_at_all(seed):
    check(ldrawing.draw(random_graph(seed), compact=True, style=STYLES[seed % 3], time_limit=0))


@pytest.mark.parametrize("seed", range(120))
def test_any_heap_is_made_legal_and_then_left_alone(seed):
    graph, rng = random_graph(1000 + seed), np.random.default_rng(seed)
    sizes = measure(graph, Look()).sizes
    problem = grid.problem_of(graph, sizes, kept_arcs(graph), flow=seed % 2 == 0)
    left, row = rng.integers(rng.choice([1, 4, 30]), size=(2, len(problem)), dtype=np.int32)
    ports = rng.integers(problem.first_port, problem.last_port + 1, dtype=np.int32)
    legal = legalized(problem, Placement(left, left + ports, row))
    for at in (legal, squeezed(problem, legal)):
        assert np.array_equal(legalized(problem, at), at)
        drawing = grid.drawing_of(graph, sizes, problem, at, "16:9")
        picture = ldrawing.draw(drawing)
        assert np.array_equal(picture.drawing.boxes[:6], drawing.boxes[:6])
        check(picture)


@pytest.mark.parametrize("seed", range(20))
def test_the_arcs_can_be_read_from_the_svg_alone(seed):
    graph = random_graph(seed, plain=True)
    picture = ldrawing.draw(graph, compact=True, style=STYLES[seed % 3], effort="fast")
    ends = zip(graph.arcs.sources.tolist(), graph.arcs.targets.tolist(), strict=True)
    assert arcs_in_svg(picture.render("svg")) == sorted(
        (graph.ids[u], graph.ids[v]) for u, v in ends
    )


@pytest.mark.parametrize("seed", range(15))
def test_in_flow_just_the_arcs_to_cut_run_upward(seed):
    graph = random_graph(seed)
    drawing = saved(ldrawing.draw(graph, compact=True, style="flow", effort="fast"))
    row = {vertex["id"]: vertex["row"] for vertex in drawing["vertices"]}
    ends = {(edge["source"], edge["target"]) for edge in drawing["edges"]}
    assert {(u, v) for u, v in ends if row[u] > row[v]} == set(ldrawing.info(graph).cut)


@pytest.mark.parametrize(
    "graph",
    [
        {},
        {"alone": []},
        {"a": ["a"]},
        {"a": ["b", "b", "a"], "b": ["a"]},
        {f"lone {number}": [] for number in range(40)},
        {f"from {number}": [f"to {number}"] for number in range(40)},
        {"hub": [f"leaf {number}" for number in range(150)]},
        {f"leaf {number}": ["hub"] for number in range(150)},
        {number: [number + 1] for number in range(60)},
        {u: [v for v in range(12) if v != u] for u in range(12)},
        {"x" * 3000: ["依存関係" * 30], "": [" "]},
    ],
    ids=lambda graph: repr(graph)[:24],
)
@pytest.mark.parametrize("style", ["free", "flow"])
def test_odd_graphs(graph, style):
    check(ldrawing.draw(graph, compact=True, style=style, effort="fast"))


@pytest.mark.parametrize("seed", range(24))
def test_a_flow_can_run_upward_with_its_titles_on_top(seed):
    graph = random_graph(seed)
    options = LayoutOptions(style="flow", effort="fast", time_limit=0 if seed % 2 else None)
    drawing = fresh.lay_out(graph, measure(graph, Look()).sizes, options, lean=False, upward=True)
    picture, boxes = ldrawing.draw(drawing), drawing.boxes
    check(picture)
    assert np.array_equal(picture.drawing.boxes[:6], boxes[:6])
    rising = boxes.row[graph.arcs.sources] > boxes.row[graph.arcs.targets]
    assert np.array_equal(rising, kept_arcs(graph))
    for vertex, group in enumerate(graph.membership):
        if group >= 0 and graph.groups[group].label:
            assert boxes.titles[group, 1] < boxes.top[vertex]


@pytest.mark.parametrize("seed", range(20))
def test_interleaved_staircases_are_legal_in_any_order(seed):
    graph = random_graph(seed, size=40)
    sizes = measure(graph, Look()).sizes
    problem = grid.problem_of(graph, sizes, kept_arcs(graph), flow=seed % 2 == 0)
    for at in interleaved(problem, np.random.default_rng(seed).permutation(len(problem))):
        assert np.array_equal(legalized(problem, at), at)
        check(ldrawing.draw(grid.drawing_of(graph, sizes, problem, at, "16:9")))
