"""Which method runs how often on which graph."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ldrawing.study.suites import DENSITIES, LARGE_SIZES, SMALL_SIZES, Cell

METHODS = {
    "exact": "optimum",
    "auto": "ldrawing's default",
    "incremental": "IncrementaLDraw",
    "ood": "OOD",
    "random": "random",
}
"""What the tables and figures call each."""


class Series(NamedTuple):
    """The runs of one method on one graph."""

    vertices: int
    density: int
    graph: int
    method: str

    @property
    def cell(self) -> Cell:
        return Cell(self.vertices, self.density)


@dataclass(frozen=True)
class Plan:
    """As it stands, the paper's."""

    seed: int = 0
    graphs: int = 10
    runs: int = 100
    small_sizes: tuple[int, ...] = SMALL_SIZES
    large_sizes: tuple[int, ...] = LARGE_SIZES
    sharing_graphs: int = 3
    sharing_sizes: tuple[int, ...] = (*SMALL_SIZES, *LARGE_SIZES[::2])
    """For the question that the paper leaves open."""

    def cells(self, sizes: tuple[int, ...]) -> list[Cell]:
        every = (Cell(vertices, density) for vertices in sizes for density in DENSITIES)
        return [cell for cell in every if cell.can_be_connected]

    def series(self) -> Iterator[Series]:
        for cell in self.cells(self.small_sizes + self.large_sizes):
            for graph in range(self.graphs):
                for method in METHODS:
                    if method != "exact" or cell.vertices in self.small_sizes:
                        yield Series(*cell, graph, method)

    def run_count(self, series: Series) -> int:
        """The optimum is the same each time, and one run of the default takes as long as many."""
        return 1 if series.method in ("exact", "auto") else self.runs

    def layout_seed(self, series: Series, run: int) -> int:
        entropy = [self.seed, *series.cell, series.graph, run + 1]
        return int(np.random.SeedSequence(entropy).generate_state(1)[0])


def quick_plan(seed: int) -> Plan:
    """A part of the full plan, whose runs the full one takes over."""
    return Plan(
        seed,
        graphs=2,
        runs=5,
        large_sizes=LARGE_SIZES[:2],
        sharing_graphs=1,
        sharing_sizes=SMALL_SIZES[1:2],
    )
