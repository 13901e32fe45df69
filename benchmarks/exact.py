"""How far `--method exact` gets, and in how much memory. Takes about 20 minutes."""

import json
import tempfile
from pathlib import Path

import ldrawing
from benchmarks.suite import cases, print_head, print_row, write_dot
from benchmarks.timing import LDRAWING, time_process
from ldrawing.study.suites import Cell, random_graph

_CELLS = (Cell(20, 20), Cell(26, 20), Cell(28, 20), Cell(32, 10), Cell(32, 30), Cell(40, 5))
_TIME_LIMIT = 900


def measure(name: str, source: Path) -> None:
    output = source.with_suffix(".json")
    flags = ["--method", "exact", "--time-limit", _TIME_LIMIT, "-o", output]
    timing = time_process([LDRAWING, "draw", source, *flags], runs=1)
    saved = json.loads(output.read_text())
    print_row(
        name,
        len(saved["vertices"]),
        ldrawing.lower_bound(source),
        ldrawing.layout(source).ink.total,
        saved["ink"]["total"],
        "yes" if saved["optimal"] else "no",
        f"{timing.seconds:.1f}",
        f"{timing.peak_megabytes:,.0f}",
    )


def main() -> None:
    print_head("graph", "vertices", "lower bound", "auto", "exact", "proven", "seconds", "peak MB")
    with tempfile.TemporaryDirectory() as folder:
        for cell in _CELLS:
            source = write_dot(random_graph(cell, number=0, seed=0), Path(folder, "random.dot"))
            measure(f"random, {cell.density}%", source)
        for name in ("flask", "werkzeug"):
            measure(name, cases()[name].unpack(Path(folder)))


if __name__ == "__main__":
    main()
