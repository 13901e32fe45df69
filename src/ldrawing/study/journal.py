"""runs.csv: a line for each run, added as it ends, so that an interrupted study can go on."""

from collections import defaultdict
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from ldrawing.study.plan import METHODS, Plan, Series
from ldrawing.study.table_file import TableFile


class Run(NamedTuple):
    run: int
    seed: int
    ink: int
    seconds: float
    """Processor time of the layout alone."""


class Journal:
    def __init__(self, path: Path, plan: Plan, discarded: Collection[str] = ()) -> None:
        """The runs of the `discarded` methods are dropped."""
        self._file, self._plan = TableFile(path, Series._fields + Run._fields), plan
        self._runs: dict[Series, dict[int, Run]] = defaultdict(dict)
        for number, line in self._file.lines():
            series, run = self._parsed(line, number)
            if series.method in discarded:
                continue
            if run.seed != plan.layout_seed(series, run.run):
                raise self._file.other_seed(number)
            self._runs[series][run.run] = run
        self.tidy()

    def missing(self, series: Series) -> list[int]:
        return [run for run in range(self._plan.run_count(series)) if run not in self._runs[series]]

    def runs(self, series: Series) -> list[Run]:
        return [self._runs[series][run] for run in range(self._plan.run_count(series))]

    def add(self, series: Series, runs: list[Run]) -> None:
        self._file.append(series + run for run in runs)
        self._runs[series].update((run.run, run) for run in runs)

    def tidy(self) -> None:
        """Write the file anew, in an order that does not depend on which worker ended first."""
        in_order = sorted(self._runs.items())
        self._file.rewrite(
            series + run for series, runs in in_order for run in sorted(runs.values())
        )

    def _parsed(self, line: str, number: int) -> tuple[Series, Run]:
        try:
            *graph, method, run, seed, ink, seconds = line.split(",")
            vertices, density, index, *counts = map(int, (*graph, run, seed, ink))
            if (
                len(counts) == 3
                and method in METHODS
                and min(vertices, density, index, *counts) >= 0
            ):
                return Series(vertices, density, index, method), Run._make(
                    [*counts, float(seconds)]
                )
        except ValueError:
            pass
        raise self._file.bad_line(number)
