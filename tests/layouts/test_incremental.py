import csv
import signal
import subprocess
import sys
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ldrawing
from ldrawing.layouts import incremental
from ldrawing.layouts.axes import axis_nets
from ldrawing.layouts.options import LayoutOptions
from ldrawing.ordering.insertion.incremental import Incidence, arrivals, line_of
from tests.support import SHARED, arc_set, graph_of, graphs, needs_shared

seeds = st.integers(0, 1000)


def lay_out(graph, **options):
    return incremental.lay_out(graph, LayoutOptions(**options))


def sequence_of(graph, seed):
    return arrivals(Incidence(axis_nets(graph)[0]), seed).tolist()


def ink_of_part(graph, order, axis):
    """Of the subgraph that the vertices in `order` induce."""
    place = {vertex: at for at, vertex in enumerate(order)}
    part = [(place[s], place[t]) for s, t in arc_set(graph) if s in place and t in place]
    grid = np.arange(1, len(order) + 1)
    return ldrawing.Drawing(graph_of(len(order), part), grid, grid).ink[axis]


@given(graphs(max_vertices=9), seeds)
def test_theorem_2_each_insertion_takes_a_slot_of_least_ink(graph, seed):
    drawing = lay_out(graph, seed=seed)
    for axis, coordinates in enumerate((drawing.x, drawing.y)):
        order = []
        for vertex in sequence_of(graph, seed):
            choices = [[*order[:slot], vertex, *order[slot:]] for slot in range(len(order) + 1)]
            order = sorted([*order, vertex], key=coordinates.__getitem__)
            least = min(ink_of_part(graph, choice, axis) for choice in choices)
            assert ink_of_part(graph, order, axis) == least


@given(graphs(max_vertices=12), seeds)
def test_vertices_arrive_breadth_first_whatever_the_direction_of_the_arcs(graph, seed):
    sequence = sequence_of(graph, seed)
    assert sorted(sequence) == list(range(len(graph)))
    undirected = nx.Graph(list(arc_set(graph)))
    undirected.add_nodes_from(sequence)
    while sequence:
        depth = nx.shortest_path_length(undirected, sequence[0])
        component, sequence = sequence[: len(depth)], sequence[len(depth) :]
        assert [depth[vertex] for vertex in component] == sorted(depth.values())


def test_every_breadth_first_order_is_equally_likely():
    triangle = graph_of(3, [(0, 1), (1, 2), (0, 2)])
    counts = Counter(tuple(sequence_of(triangle, seed)) for seed in range(1200))
    assert len(counts) == 6
    assert min(counts.values()) > 160


def test_the_seed_decides_the_drawing():
    graph = graph_of(40, np.random.default_rng(0).integers(40, size=(120, 2)))
    assert lay_out(graph, seed=1).positions == lay_out(graph, seed=1).positions
    assert lay_out(graph, seed=1).positions != lay_out(graph, seed=2).positions


def test_a_time_limit_gives_a_whole_drawing_and_a_warning():
    path = graph_of(20_000, [(vertex, vertex + 1) for vertex in range(19_999)])
    with pytest.warns(ldrawing.LDrawingWarning, match="time limit ran out"):
        assert len(lay_out(path, time_limit=0).positions) == 20_000


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_stops_a_layout_that_would_take_minutes():
    script = """if True:
        import numpy as np, signal
        from ldrawing.model.graph import numbered_graph
        from ldrawing.layouts import incremental, options
        graph = numbered_graph(10**6, np.arange(10**6 - 1), np.arange(1, 10**6))
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.alarm(2)
        incremental.lay_out(graph, options.LayoutOptions())
    """
    stopped = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert stopped.returncode == -signal.SIGINT


@pytest.mark.parametrize(
    "misuse",
    [
        lambda line: line.insert(0, 0, []),
        lambda line: line.insert(2, 3, []),
        lambda line: line.insert(2, 0, [3]),
        lambda line: line.cover(3, [0]),
        lambda line: line.cover(0, [-1]),
        lambda line: line.remove(0),
        lambda line: line.remove(2),
    ],
)
def test_the_kernel_refuses_what_would_corrupt_it(misuse):
    line = line_of(axis_nets(graph_of(3, [(0, 1)]))[0], np.array([0, 1]))
    with pytest.raises(ValueError):
        misuse(line)


@needs_shared
@pytest.mark.parametrize("name", ["flask.txt", "pandas.txt", "django.txt", "gnm-100-10.txt"])
def test_mean_ink_agrees_with_an_independent_implementation(name):
    lines = (SHARED / "bench/REFERENCE.tsv").read_text().splitlines()
    reference = {row["file"]: row for row in csv.DictReader(lines, delimiter="\t")}[name]
    graph = ldrawing.read(SHARED / "bench" / name)
    mean = np.mean([lay_out(graph, seed=seed).ink.total for seed in range(100)])
    assert mean == pytest.approx(int(reference["incremental"]), rel=0.03)
