"""IncrementaLDraw against `sfdp -Tsvg` on the paper's largest graph: 500 vertices at 70%."""

import tempfile
import timeit
from pathlib import Path

import ldrawing
from benchmarks.timing import LDRAWING, time_process
from ldrawing.study.suites import Cell, random_graph


def main() -> None:
    graph = random_graph(Cell(500, 70), number=0, seed=0)
    arcs = "".join(f"{s} -> {t}\n" for s, t in zip(graph.sources, graph.targets, strict=True))
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "dense.dot")
        source.write_text(f"digraph {{\n{arcs}}}\n")
        peer = time_process(["sfdp", "-Tsvg", source]).seconds
        command = [LDRAWING, "draw", source, "--method", "incremental", "--to", "svg"]
        whole = time_process(command).seconds
    alone = min(timeit.repeat(lambda: ldrawing.layout(graph, method="incremental"), number=1))
    print("| what | seconds | share of sfdp |\n|---|---:|---:|")
    for name, seconds in (
        ("`sfdp -Tsvg`", peer),
        ("`ldrawing draw --method incremental`, DOT to SVG", whole),
        ("the layout alone", alone),
    ):
        print(f"| {name} | {seconds:.3f} | {seconds / peer:.2%} |")


if __name__ == "__main__":
    main()
