"""The paper's first open question: what do vertices save by sharing rows and columns?"""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ldrawing import layouts
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.graph import Graph
from ldrawing.plumbing import progress
from ldrawing.study import points
from ldrawing.study.plan import Plan
from ldrawing.study.suites import DENSITIES, Cell, random_graph, sparse_graph
from ldrawing.study.table_file import TableFile

NAME = "sharing"
"""For `--redo`."""
ARCS_A_VERTEX = (1, 2, 4)
KINDS = (*(f"{arcs}n" for arcs in ARCS_A_VERTEX), *(f"{density}%" for density in DENSITIES))
"""How many arcs a graph has: so many for each vertex, or a density of the paper's suites."""


class Case(NamedTuple):
    vertices: int
    arcs: str
    """One of `KINDS`."""
    graph: int

    @property
    def arc_count(self) -> int:
        number = int(self.arcs[:-1])
        return number * self.vertices if self.arcs[-1] == "n" else Cell(self.vertices, number).arcs

    def seed(self, plan: Plan) -> int:
        entropy = [plan.seed, self.vertices, KINDS.index(self.arcs), self.graph]
        return int(np.random.SeedSequence(entropy).generate_state(1)[0])

    def make(self, plan: Plan) -> Graph:
        if self.arcs[-1] == "n":
            return sparse_graph(self.vertices, self.arc_count, self.graph, plan.seed)
        return random_graph(Cell(self.vertices, int(self.arcs[:-1])), self.graph, plan.seed)


class Outcome(NamedTuple):
    seed: int
    plain_ink: int
    ink: int
    width: int
    height: int
    seconds: float
    """Processor time, for the plain drawing too."""


def cases(plan: Plan) -> Iterator[Case]:
    for vertices in plan.sharing_sizes:
        for arcs in KINDS:
            if vertices - 1 <= Case(vertices, arcs, 0).arc_count < vertices * (vertices - 1):
                yield from (Case(vertices, arcs, graph) for graph in range(plan.sharing_graphs))


def measure(plan: Plan, case: Case) -> tuple[Case, Outcome]:
    """Of two drawings, that with less ink counts. The first has no more than the plain one."""
    graph, seed, start = case.make(plan), case.seed(plan), time.process_time()
    method = "exact" if case.vertices in plan.small_sizes else "auto"
    with progress.listening(None):
        plain = layouts.lay_out(graph, LayoutOptions(method=method, seed=seed, threads=1))
        found = points.merged(plain), points.searched(plain, seed, "normal")
    best = min(found, key=lambda at: (at.ink(graph.arcs), at.area))
    size, seconds = (int(best.x.max()), int(best.y.max())), round(time.process_time() - start, 6)
    return case, Outcome(seed, plain.ink.total, best.ink(graph.arcs), *size, seconds)


class SharingJournal:
    """sharing.csv, with a line for each graph."""

    def __init__(self, path: Path, plan: Plan, discard: bool = False) -> None:
        self._file = TableFile(path, Case._fields + Outcome._fields)
        self.outcomes: dict[Case, Outcome] = {}
        for number, line in self._file.lines():
            case, outcome = self._parsed(line, number)
            if not discard:
                if outcome.seed != case.seed(plan):
                    raise self._file.other_seed(number)
                self.outcomes[case] = outcome
        self.tidy()

    def add(self, case: Case, outcome: Outcome) -> None:
        self._file.append([case + outcome])
        self.outcomes[case] = outcome

    def tidy(self) -> None:
        self._file.rewrite(case + outcome for case, outcome in sorted(self.outcomes.items()))

    def _parsed(self, line: str, number: int) -> tuple[Case, Outcome]:
        try:
            size, arcs, *counts, seconds = line.split(",")
            vertices, graph, seed, plain_ink, ink, width, height = map(int, (size, *counts))
            if arcs in KINDS and min(vertices, graph + 1, plain_ink, ink, width, height) > 0:
                outcome = Outcome(seed, plain_ink, ink, width, height, float(seconds))
                return Case(vertices, arcs, graph), outcome
        except ValueError:
            pass
        raise self._file.bad_line(number)
