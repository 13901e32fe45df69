"""Ink against the best known, and time from file to SVG against Graphviz. Takes about ten minutes.

Name graphs as arguments to run only those.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import ldrawing
from benchmarks.suite import Case, cases, print_head, print_row, write_dot
from benchmarks.timing import LDRAWING, time_process

_EFFORTS = ("fast", "normal", "high")
_AGAINST_DOT = ("sqlalchemy", "pandas", "django")
_DOT_PATIENCE = 60
"""`dot` is stopped at this many times our own time."""


def measure(case: Case, folder: Path) -> dict[str, float]:
    source = case.unpack(folder)
    graph = ldrawing.read(source)
    as_dot = write_dot(graph, folder / "graph.dot")
    sfdp = time_process(["sfdp", "-Tsvg", as_dot], runs=5).seconds
    ink, seconds = {}, {}
    for effort in _EFFORTS:
        command = [LDRAWING, "draw", source, "--effort", effort, "-o", folder / "graph.svg"]
        timing = time_process(command, runs=1 if effort == "high" else 5)
        seconds[effort] = timing.seconds
        ink[effort] = int(timing.said.partition("ink ")[2].split()[0].strip(";").replace(",", ""))
    against_dot = ""
    if case.name in _AGAINST_DOT:
        dot = time_process(["dot", "-Tsvg", as_dot], 1, _DOT_PATIENCE * seconds["normal"])
        against_dot = f"{'' if dot.finished else '< '}1/{dot.seconds / seconds['normal']:.0f}"
    print_row(
        case.name,
        f"{len(graph):,}",
        f"{ink['normal']:,}",
        f"{ink['normal'] / case.incremental:.2f}",
        *(f"{ink[effort] / case.best:.3f}" for effort in _EFFORTS),
        f"{seconds['normal']:.2f}",
        f"{seconds['fast'] / sfdp:.2f}",
        f"{seconds['normal'] / sfdp:.2f}",
        f"{seconds['high'] / seconds['normal']:.1f}",
        against_dot,
    )
    return {effort: ink[effort] / case.best for effort in _EFFORTS}


def main() -> None:
    print_head(
        *("graph", "vertices", "ink", "/ incremental", "fast / best", "normal / best"),
        *(
            "high / best",
            "seconds",
            "fast / sfdp",
            "normal / sfdp",
            "high / normal",
            "normal / dot",
        ),
    )
    known = cases()
    with tempfile.TemporaryDirectory() as folder:
        ratios = [measure(known[name], Path(folder)) for name in sys.argv[1:] or known]
    for title, summary in (("geometric mean", statistics.geometric_mean), ("worst", max)):
        figures = (f"{summary([ratio[effort] for ratio in ratios]):.3f}" for effort in _EFFORTS)
        print_row(title, "", "", "", *figures, *[""] * 5)


if __name__ == "__main__":
    main()
