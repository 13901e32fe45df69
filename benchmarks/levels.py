"""The whole command with levels, against the plain one and as a graph grows tenfold.

python -m benchmarks.levels [speed] [growth]
"""

import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.suite import print_head, print_row
from benchmarks.timing import LDRAWING, Timing, time_process

_LIMIT = 120
"""Seconds."""


def tree(size: int, rng: random.Random) -> Iterator[str]:
    return (f"v{rng.randrange(vertex)} -> v{vertex}" for vertex in range(1, size))


def flowchart(size: int, rng: random.Random) -> Iterator[str]:
    """A chain in which every fourth step is a decision that skips ahead or goes back."""
    for step in range(size - 1):
        if step % 4 != 1:
            yield f"v{step} -> v{step + 1}"
            continue
        other = min(max(step + rng.choice((-5, -1, 2, 3, 6)), 0), size - 1)
        yield f"v{step} [shape=diamond]; v{step} -> v{step + 1} [label=yes]"
        yield f"v{step} -> v{other} [label=no]"


def pipeline(size: int, rng: random.Random) -> Iterator[str]:
    """Stages of five jobs, each a cluster. A job needs one or two of the stage before."""
    for job in range(size):
        stage = job // 5
        yield f"subgraph cluster_{stage} {{ label=stage{stage}; v{job} }}"
        for needed in rng.sample(range(5), rng.choice((1, 2)) if stage else 0):
            yield f"v{5 * stage - 5 + needed} -> v{job}"


def dependencies(size: int, rng: random.Random) -> Iterator[str]:
    """Each vertex points at two earlier ones, the earliest most often."""
    for vertex in [*range(1, size)] * 2:
        yield f"v{vertex} -> v{int(vertex * rng.random() ** 3)}"


def forest(size: int, rng: random.Random) -> Iterator[str]:
    """Trees of five vertices."""
    return (f"v{v - rng.randint(1, v % 5)} -> v{v}" for v in range(size) if v % 5)


Kind = Callable[[int, random.Random], Iterator[str]]
KINDS: tuple[Kind, ...] = tree, flowchart, pipeline, dependencies, forest


def timed(kind: Kind, size: int, folder: Path, *flags: str, runs: int = 3) -> Timing:
    source = folder / "graph.dot"
    source.write_text("\n".join(["digraph {", *kind(size, random.Random(0)), "}"]))
    command = [LDRAWING, "draw", source, *flags, "-o", folder / "picture.svg"]
    return time_process(command, runs, _LIMIT)


def speed(folder: Path) -> None:
    sizes = 10, 30, 150
    print_head("time over plain", *(f"{size} vertices" for size in sizes))
    for kind in KINDS:
        cells = []
        for size in sizes:
            plain, levels = timed(kind, size, folder), timed(kind, size, folder, "--style=levels")
            cells.append(f"{levels.seconds / plain.seconds:.1f}x ({levels.seconds:.2f} s)")
        print_row(kind.__name__, *cells)


def growth(folder: Path) -> None:
    print_head("graph", "1,000 vertices, s", "10,000, s", "growth", "peak MB", "growth")
    for kind in KINDS:
        small, large = (timed(kind, n, folder, "--style=levels", runs=1) for n in (1000, 10_000))
        over = "" if large.finished else "over "
        print_row(
            kind.__name__,
            f"{small.seconds:.1f}",
            f"{over}{large.seconds:.1f}",
            f"{over}{large.seconds / small.seconds:.1f}",
            f"{large.peak_megabytes:.0f}",
            f"{large.peak_megabytes / small.peak_megabytes:.1f}",
        )


def main() -> None:
    tables = {"speed": speed, "growth": growth}
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or tables:
            tables[name](Path(folder))
            print()


if __name__ == "__main__":
    main()
