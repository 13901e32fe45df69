"""Time and memory from edge list to JSON as a sparse graph with hubs grows tenfold twice."""

import tempfile
from pathlib import Path

import numpy as np

from benchmarks.suite import print_head, print_row
from benchmarks.timing import LDRAWING, time_process

_ARCS_PER_VERTEX = 4


def write_graph(size: int, path: Path) -> None:
    """Each vertex points at earlier ones, the earliest most often, under shuffled names."""
    generator = np.random.default_rng(0)
    sources = np.repeat(np.arange(1, size), _ARCS_PER_VERTEX)
    targets = (sources * generator.random(len(sources)) ** 3).astype(np.int64)
    names = generator.permutation(size)
    arcs = generator.permutation(np.column_stack([names[sources], names[targets]]))
    with path.open("w") as file:
        for chunk in np.array_split(arcs, 100):
            file.writelines(f"v{source} v{target}\n" for source, target in chunk.tolist())


def main() -> None:
    print_head("vertices", "seconds", "growth", "peak MB", "growth")
    before = None
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "graph.txt")
        for size in (10_000, 100_000, 1_000_000):
            write_graph(size, source)
            now = time_process([LDRAWING, "draw", source, "-o", Path(folder, "graph.json")])
            print_row(
                f"{size:,}",
                f"{now.seconds:.1f}",
                f"{now.seconds / before.seconds:.1f}" if before else "",
                f"{now.peak_megabytes:,.0f}",
                f"{now.peak_megabytes / before.peak_megabytes:.1f}" if before else "",
            )
            before = now


if __name__ == "__main__":
    main()
