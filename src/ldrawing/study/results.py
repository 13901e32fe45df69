"""A finished study's numbers, as arrays."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ldrawing.study.journal import Journal
from ldrawing.study.plan import METHODS, Plan, Series
from ldrawing.study.suites import Cell

Numbers = NDArray[np.float64]


class Results:
    def __init__(self, plan: Plan, journal: Journal) -> None:
        self.plan, self._journal = plan, journal
        self.small, self.large = plan.cells(plan.small_sizes), plan.cells(plan.large_sizes)

    def methods(self, cell: Cell) -> list[str]:
        return [method for method in METHODS if method != "exact" or cell in self.small]

    def ink(self, cells: Sequence[Cell], method: str) -> Numbers:
        """By cell, graph and run."""
        return self._gather(cells, method, "ink")

    def seconds(self, cells: Sequence[Cell], method: str) -> Numbers:
        """By cell, graph and run."""
        return self._gather(cells, method, "seconds")

    def mean_ink(self, cells: Sequence[Cell], method: str) -> Numbers:
        means: Numbers = self.ink(cells, method).mean(axis=(1, 2))
        return means

    def _gather(self, cells: Sequence[Cell], method: str, field: str) -> Numbers:
        graphs = range(self.plan.graphs)
        series = (Series(*cell, graph, method) for cell in cells for graph in graphs)
        values = [[getattr(run, field) for run in self._journal.runs(one)] for one in series]
        return np.array(values, dtype=np.float64).reshape(len(cells), len(graphs), -1)
