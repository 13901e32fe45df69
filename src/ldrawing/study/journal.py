"""runs.csv: a line for each run, added as it ends, so that an interrupted study can go on."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import NamedTuple

from ldrawing.errors import InputError, LDrawingError
from ldrawing.study.plan import METHODS, Plan, Series
from ldrawing.writers.atomic import write_atomically


class Run(NamedTuple):
    run: int
    seed: int
    ink: int
    seconds: float
    """Processor time of the layout alone."""


_HEADER = ",".join(Series._fields + Run._fields)


class Journal:
    def __init__(self, path: Path, plan: Plan, discarded: Collection[str] = ()) -> None:
        """The runs of the `discarded` methods are dropped."""
        self._path, self._plan = path, plan
        self._runs: dict[Series, dict[int, Run]] = defaultdict(dict)
        for number, line in enumerate(self._lines(), 2):
            series, run = self._parsed(line, number)
            if series.method in discarded:
                continue
            if run.seed != plan.layout_seed(series, run.run):
                advice = "give that seed again, or choose another folder"
                raise InputError(
                    f"this run was made with another seed; {advice}", str(path), number
                )
            self._runs[series][run.run] = run
        self.tidy()

    def missing(self, series: Series) -> list[int]:
        return [run for run in range(self._plan.run_count(series)) if run not in self._runs[series]]

    def runs(self, series: Series) -> list[Run]:
        return [self._runs[series][run] for run in range(self._plan.run_count(series))]

    def add(self, series: Series, runs: list[Run]) -> None:
        try:
            with self._path.open("ab") as file:
                file.write(_spelt(series, runs).encode())
        except OSError as error:
            raise LDrawingError(f"cannot write {self._path}: {error.strerror}") from error
        self._runs[series].update((run.run, run) for run in runs)

    def tidy(self) -> None:
        """Write the file anew, in an order that does not depend on which worker ended first."""
        parts = (
            _spelt(series, sorted(runs.values())) for series, runs in sorted(self._runs.items())
        )
        write_atomically(self._path, f"{_HEADER}\n{''.join(parts)}".encode())

    def _lines(self) -> list[str]:
        try:
            header, *lines = self._path.read_text("utf-8-sig", "replace").split("\n")
        except FileNotFoundError:
            return []
        except OSError as error:
            raise InputError(f"cannot read {self._path}: {error.strerror}") from error
        if header != _HEADER:
            raise InputError("the study did not write this; choose another folder", str(self._path))
        return lines[:-1]  # What follows the last line end was cut short.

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
        raise InputError(
            "this is no run; delete the line to make it again", str(self._path), number
        )


def _spelt(series: Series, runs: Iterable[Run]) -> str:
    return "".join(",".join(map(str, series + run)) + "\n" for run in runs)
