"""Graphs, strategies and paths that several test files use."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st

from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import numbered_graph

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="no ../shared beside the checkout")


def needs_program(name):
    """Skips where the program is missing, except in CI, which must have installed it."""
    missing = shutil.which(name) is None and not os.environ.get("CI")
    return pytest.mark.skipif(missing, reason=f"{name} is not installed")


def graph_of(vertex_count, pairs):
    ends = np.array(list(pairs), dtype=np.int32).reshape(-1, 2)
    return numbered_graph(vertex_count, ends[:, 0], ends[:, 1])


def arc_set(graph):
    """The arcs as pairs of ids."""
    pairs = zip(graph.arcs.sources, graph.arcs.targets, strict=True)
    return {(graph.ids[source], graph.ids[target]) for source, target in pairs}


@st.composite
def graphs(draw, min_vertices=0, max_vertices=8):
    """Loops, parallel edges and isolated vertices included."""
    n = draw(st.integers(min_vertices, max_vertices))
    vertex = st.integers(0, max(n - 1, 0))
    count = draw(st.integers(0, 3 * n))
    return graph_of(n, draw(st.lists(st.tuples(vertex, vertex), min_size=count, max_size=count)))


@st.composite
def drawings(draw, min_vertices=0, max_vertices=8):
    graph = draw(graphs(min_vertices, max_vertices))
    grid = st.permutations(range(1, len(graph) + 1))
    return Drawing(graph, np.array(draw(grid)), np.array(draw(grid)))


def run(*arguments, **keywords):
    """Run the command in a process of its own; its output comes back as text."""
    command = [sys.executable, "-m", "ldrawing", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", **keywords)


def random_graph(vertex_count, edge_count, seed=0):
    return graph_of(
        vertex_count, np.random.default_rng(seed).integers(0, vertex_count, (edge_count, 2))
    )
