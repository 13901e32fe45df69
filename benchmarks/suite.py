"""The graphs in `graphs/`; the first line of each says what it is.

In `best.tsv`, `incremental` is IncrementaLDraw's mean ink over random BFS orders, and `best` is the
least ink known: on each axis, the better of `--effort high` in 1.0.0 and long runs of a separate
prototype search.
"""

import csv
import gzip
from dataclasses import dataclass
from pathlib import Path

import ldrawing

GRAPHS = Path(__file__).with_name("graphs")


@dataclass(frozen=True)
class Case:
    name: str
    incremental: int
    best: int

    def unpack(self, folder: Path) -> Path:
        path = folder / f"{self.name}.txt"
        path.write_bytes(gzip.decompress((GRAPHS / f"{self.name}.txt.gz").read_bytes()))
        return path


def cases() -> dict[str, Case]:
    with (GRAPHS / "best.tsv").open() as lines:
        return {
            row["graph"]: Case(row["graph"], int(row["incremental"]), int(row["best"]))
            for row in csv.DictReader(lines, delimiter="\t")
        }


def write_dot(graph: ldrawing.Graph, path: Path) -> Path:
    """The bare graph, for Graphviz."""
    ends = zip(graph.sources.tolist(), graph.targets.tolist(), strict=True)
    arcs = "".join(f'"{graph.ids[tail]}" -> "{graph.ids[head]}"\n' for tail, head in ends)
    path.write_text(f"digraph {{\n{arcs}}}\n")
    return path


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_head(*titles: str) -> None:
    print_row(*titles)
    print("|---" + "|---:" * (len(titles) - 1) + "|")
