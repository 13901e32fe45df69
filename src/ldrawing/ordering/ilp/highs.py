"""Solves the integer program with HiGHS, and says how far the proof got."""

import math
import threading
import time
from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np

from ldrawing.model.graph import Indices
from ldrawing.ordering.ilp.model import add_model
from ldrawing.ordering.ilp.program import Program
from ldrawing.ordering.nets import Nets

_TOLERANCE = 1e-3
"""Far more than the solver's rounding errors, and far less than one unit of ink."""
_POLL_SECONDS = 0.05
_SECONDS_TO_STOP = 1

_SETTINGS = {"threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": 1 - 2 * _TOLERANCE}
_WARM_SETTINGS = {
    # A good order is known, so the time goes to the proof.
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 0,
}


class Solution(NamedTuple):
    order: Indices
    span: int
    bound: int
    """No order has a smaller total span."""


def solve(
    nets: Nets, start: Indices | None, deadline: float, seed: int, waiting: Callable[[], None]
) -> Solution:
    """The strong program from a start, or else the paper's, until `time.monotonic()` is `deadline`.

    If the solver finds nothing by then, the order is the start, or else the vertices' numbering.
    `waiting` is called now and then.
    """
    strong = start is not None
    order = np.arange(nets.vertex_count, dtype=np.int32) if start is None else start
    bound = int((nets.sizes - 1).sum())
    if nets.total_span(order) == bound:
        return Solution(order, bound, bound)

    program = Program()
    coordinates = add_model(program, nets, order, strong)
    highs = program.solver()
    settings = _SETTINGS | (_WARM_SETTINGS if strong else {}) | {"random_seed": seed % 2**31}
    for name, value in (settings | {"time_limit": max(deadline - time.monotonic(), 0.0)}).items():
        highs.setOptionValue(name, value)
    if strong:
        known = highspy.HighsSolution()
        known.col_value = program.known_solution.tolist()
        highs.setSolution(known)
    _run(highs, waiting)

    found = highs.getSolution()
    if found.value_valid:
        other = np.argsort(np.array(found.col_value)[coordinates]).astype(np.int32)
        order = min(order, other, key=nets.total_span)
    proven = highs.getInfo().mip_dual_bound
    if highs.getInfo().valid and math.isfinite(proven):
        bound = max(bound, math.ceil(proven - _TOLERANCE))
    return Solution(order, nets.total_span(order), bound)


def _run(highs: highspy.Highs, waiting: Callable[[], None]) -> None:
    """On a thread of its own, as Python notices Ctrl-C only while it runs Python."""
    highs.HandleUserInterrupt = True
    ended = threading.Event()

    def work() -> None:
        try:
            highs.run()
        finally:
            ended.set()

    threading.Thread(target=work, daemon=True).start()
    try:
        while not ended.wait(_POLL_SECONDS):
            waiting()
    finally:
        highs.cancelSolve()  # type: ignore[no-untyped-call]
        ended.wait(_SECONDS_TO_STOP)
