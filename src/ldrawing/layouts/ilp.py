"""Least ink by integer programming, one axis after the other."""

import time
from dataclasses import replace

import numpy as np

from ldrawing import layouts
from ldrawing.layouts.axes import axis_nets, coordinates
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Indices, numbered_graph
from ldrawing.ordering.ilp.highs import solve
from ldrawing.ordering.ilp.model import add_model, check_size
from ldrawing.ordering.ilp.program import Program
from ldrawing.plumbing import progress
from ldrawing.plumbing.errors import InputError, warn

DEFAULT_SECONDS = 60
"""Without a limit, most graphs of over 15 vertices would never end."""
_TASK = "solving the ILP"


def lay_out(graph: Graph, options: LayoutOptions) -> Drawing:
    drawing, bound = solve_layout(graph, options)
    if not drawing.optimal:
        ink = drawing.ink.total
        warn(
            f"the ILP stopped short of a proof, with a time limit of {_limit(options):g} s: "
            f"the ink is {ink:,} and the lower bound {bound:,}, a gap of {1 - bound / ink:.1%}"
        )
    return drawing


def solve_layout(graph: Graph, options: LayoutOptions) -> tuple[Drawing, int]:
    """The best drawing found, and the ink that no drawing can undercut."""
    check_size(len(graph))
    begun, limit = time.monotonic(), _limit(options)

    def report() -> None:
        progress.report(_TASK, min((time.monotonic() - begun) / (limit or 1), 0.99))

    starts = _warm_starts(graph, options) if options.formulation == "strong" else [None, None]
    solutions = []
    for axes_left, nets, start in zip((2, 1), axis_nets(graph), starts, strict=True):
        now = time.monotonic()
        deadline = now + (begun + limit - now) / axes_left
        solutions.append(solve(nets, start, deadline, options.seed, report))
    progress.report(_TASK, 1)
    x, y = (coordinates(solution.order) for solution in solutions)
    optimal = all(solution.span == solution.bound for solution in solutions)
    return Drawing(graph, x, y, optimal, method="ilp"), sum(one.bound for one in solutions)


def export_model(graph: Graph, suffix: str, formulation: str, axes: str = "xy") -> bytes:
    """A ".lp" or ".mps" file whose optimum is the least ink on these axes."""
    if not len(graph):
        raise InputError("the graph is empty, so there is no integer program to write")
    program = Program()
    for axis, nets in zip("xy", axis_nets(graph), strict=True):
        if axis in axes:
            program.prefix = f"{axis}_"
            add_model(program, nets, np.arange(len(graph), dtype=np.int32), formulation == "strong")
    return program.export(suffix)


def _limit(options: LayoutOptions) -> float:
    return DEFAULT_SECONDS if options.time_limit is None else options.time_limit


def _warm_starts(graph: Graph, options: LayoutOptions) -> list[Indices | None]:
    share = None if options.time_limit is None else options.time_limit / 2
    bare = numbered_graph(len(graph), graph.sources, graph.targets)  # Groups would hem it in.
    with progress.listening(None):
        found = layouts.lay_out(bare, replace(options, method="auto", time_limit=share))
    return [np.argsort(axis).astype(np.int32) for axis in (found.x, found.y)]
