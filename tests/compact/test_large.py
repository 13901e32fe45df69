"""Graphs whose lines are too long for annealing."""

import numpy as np
import pytest

import ldrawing
from ldrawing.model.page import parse_page


def zoom(graph, effort="fast", **options):
    scene = ldrawing.draw(graph, effort=effort, **options)._figure.scene
    return parse_page("16:9").zoom(scene.width, scene.height)


def tangle(cycles, size=700, name="p{}.unit{}"):
    """Four arcs a vertex, mostly to hubs; `cycles` is the share of them that point back."""
    rng = np.random.default_rng(0)
    sources = np.repeat(np.arange(1, size), 4)
    arcs = np.column_stack([sources, (sources * rng.random(len(sources)) ** 2).astype(int)])
    turned = rng.random(len(arcs)) < cycles
    arcs[turned] = arcs[turned, ::-1]
    return [[name.format(end // 50, end) for end in arc] for arc in arcs.tolist()]


@pytest.mark.parametrize(
    ("cycles", "options"),
    [
        (0, {}),
        (0.1, {"style": "flow"}),
        (0.5, {}),
        (0.1, {"time_limit": 0}),
        (0.1, {"groups": True}),
    ],
)
def test_the_text_is_larger_than_in_the_plain_drawing(cycles, options):
    graph = tangle(cycles)
    gain = zoom(graph, compact=True, **options) / zoom(graph, **options)
    assert gain > 1.1


@pytest.mark.parametrize("cycles", [0.2, 0.5])
@pytest.mark.parametrize("style", [None, "flow"])
def test_long_names_on_many_cycles_are_larger_too(cycles, style):
    graph = tangle(cycles, name="package{}.module_number_{}")
    assert zoom(graph, compact=True, style=style) > 1.1 * zoom(graph, style=style)


def test_an_annealed_drawing_that_is_smaller_than_the_plain_one_is_dropped():
    graph = tangle(0.2, name="package{}.module_number_{}")
    assert zoom(graph, compact=True, effort="normal") > 1.1 * zoom(graph)
