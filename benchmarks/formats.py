"""Time from file to SVG, PDF and PNG, against sfdp writing the same format. Takes a few minutes.

Name graphs as arguments to run those instead of the ones of 600 to 1,200 vertices.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import ldrawing
from benchmarks.suite import Case, cases, print_head, print_row, write_dot
from benchmarks.timing import LDRAWING, time_process

_GRAPHS = ("django", "sympy", "bintree-1023", "debian-gnome")
_FORMATS = ("svg", "pdf", "png")
_RUNS = 5


def measure(case: Case, folder: Path) -> list[float]:
    source = case.unpack(folder)
    graph = ldrawing.read(source)
    as_dot = write_dot(graph, folder / "graph.dot")
    ratios, cells = [], []
    for format in _FORMATS:
        ours, theirs = folder / f"ours.{format}", folder / f"sfdp.{format}"
        seconds = time_process([LDRAWING, "draw", source, "-o", ours], _RUNS).seconds
        sfdp = time_process(["sfdp", f"-T{format}", as_dot, "-o", theirs], _RUNS).seconds
        ratios.append(seconds / sfdp)
        cells += f"{seconds:.2f}", f"{ratios[-1]:.2f}"
    sizes = (_megapixels(folder / f"{name}.png") for name in ("ours", "sfdp"))
    print_row(case.name, f"{len(graph):,}", *cells, "{:.0f} / {:.0f}".format(*sizes))
    return ratios


def _megapixels(png: Path) -> float:
    header = png.read_bytes()[16:24]
    return int.from_bytes(header[:4]) * int.from_bytes(header[4:]) / 1e6


def main() -> None:
    titles = (f"{format.upper()} {what}" for format in _FORMATS for what in ("seconds", "/ sfdp"))
    print_head("graph", "vertices", *titles, "megapixels, ours / sfdp's")
    known = cases()
    with tempfile.TemporaryDirectory() as folder:
        ratios = [measure(known[name], Path(folder)) for name in sys.argv[1:] or _GRAPHS]
    for title, summary in (("geometric mean", statistics.geometric_mean), ("worst", max)):
        cells = (cell for of in zip(*ratios, strict=True) for cell in ("", f"{summary(of):.2f}"))
        print_row(title, "", *cells, "")


if __name__ == "__main__":
    main()
