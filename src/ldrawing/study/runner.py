"""Makes the runs that a journal lacks, on several processes."""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from functools import cache, lru_cache, partial
from typing import TypeVar

from ldrawing import layouts
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.plumbing import progress
from ldrawing.plumbing.errors import LDrawingError
from ldrawing.study.journal import Run
from ldrawing.study.plan import Plan, Series
from ldrawing.study.suites import Cell, random_graph

Task = tuple[Series, list[int]]
"""A series, and the numbers of the runs to make."""

_Job = TypeVar("_Job")
_Result = TypeVar("_Result")

_graph = lru_cache(maxsize=1)(random_graph)


def perform(plan: Plan, tasks: list[Task], workers: int) -> Generator[tuple[Series, list[Run]]]:
    return in_parallel(partial(_measure, plan), tasks, workers)


def in_parallel(
    work: Callable[[_Job], _Result], tasks: Sequence[_Job], workers: int
) -> Generator[_Result]:
    """In the order in which they end. Closing the iterator stops the work at once."""
    if min(workers, len(tasks)) <= 1:
        yield from map(work, tasks)
        return
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _serve_parent)
    try:
        for future in as_completed([pool.submit(work, task) for task in tasks]):
            yield future.result()
    except BrokenProcessPool:
        raise LDrawingError("a worker was killed; run the study again to go on") from None
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        pool.shutdown()


def _serve_parent() -> None:
    """Ctrl-C is for the parent to handle, and a worker must not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=leave_with_parent, daemon=True).start()


def _measure(plan: Plan, task: Task) -> tuple[Series, list[Run]]:
    series, numbers = task
    graph, runs = _graph(series.cell, series.graph, plan.seed), []
    assert len(graph.arcs) == series.cell.arcs  # This also keeps finding them out of the times.
    _warm_up(series.method)
    for number in numbers:
        seed, start = plan.layout_seed(series, number), time.process_time()
        drawing = _lay_out(graph, series.method, seed)
        seconds = time.process_time() - start
        if series.method == "exact" and not drawing.optimal:
            raise LDrawingError(f"the optimum of {series} was not proven")
        runs.append(Run(number, seed, drawing.ink.total, round(seconds, 6)))
    return series, runs


@cache
def _warm_up(method: str) -> None:
    """So that no run is charged for the method's imports."""
    _lay_out(random_graph(Cell(12, 30), 0, 0), method, 0)


def _lay_out(graph: Graph, method: str, seed: int) -> Drawing:
    with progress.listening(None):
        return layouts.lay_out(graph, LayoutOptions(method=method, seed=seed, threads=1))
