"""Reading speed: DOT against Graphviz and pydot, and each format's growth with the file's size."""

import json
import random
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import ldrawing
from benchmarks.timing import time_process

Edges = list[tuple[int, int]]

READ = [sys.executable, "-c", "import sys, ldrawing; ldrawing.read(sys.argv[1])"]
PYDOT = [sys.executable, "-c", "import sys, pydot; pydot.graph_from_dot_file(sys.argv[1])"]
PYDOT_PATIENCE = 40
"""pydot is stopped once it has taken this many times as long as ldrawing."""


def lines(pattern: str, edges: Edges) -> str:
    return "".join(pattern.format(*edge) + "\n" for edge in edges)


def vertices(pattern: str, count: int) -> str:
    return "".join(pattern.format(number) + "\n" for number in range(1, count + 1))


def xml(count: int, edges: Edges) -> str:
    return vertices('<node id="{}"/>', count) + lines('<edge source="{}" target="{}"/>', edges)


WRITERS: dict[str, Callable[[int, Edges], str]] = {
    "txt": lambda n, e: lines("v{} v{}", e),
    "csv": lambda n, e: "source,target,weight\n" + lines('"v{0}","v{1}",{0}', e),
    "dot": lambda n, e: "digraph {\n" + lines("v{} -> v{};", e) + "}\n",
    "graphml": lambda n, e: f"<graphml><graph>{xml(n, e)}</graph></graphml>",
    "gexf": lambda n, e: f'<gexf><graph defaultedgetype="directed">{xml(n, e)}</graph></gexf>',
    "gml": lambda n, e: (
        "graph [ directed 1\n"
        + vertices("node [ id {} ]", n)
        + lines("edge [ source {} target {} ]", e)
        + "]"
    ),
    "net": lambda n, e: f"*Vertices {n}\n*Arcs\n" + lines("{} {}", e),
    "mtx": lambda n, e: (
        f"%%MatrixMarket matrix coordinate pattern general\n{n} {n} {len(e)}\n" + lines("{} {}", e)
    ),
    "tgf": lambda n, e: vertices("{}", n) + "#\n" + lines("{} {}", e),
    "mmd": lambda n, e: "flowchart\n" + lines("v{} --> v{}", e),
    "json": lambda n, e: json.dumps([{"source": tail, "target": head} for tail, head in e]),
}


def write(folder: Path, extension: str, edge_count: int) -> Path:
    """A random graph with four edges a vertex."""
    count, pick = edge_count // 4, random.Random(0).randint
    edges = [(pick(1, count), pick(1, count)) for _ in range(edge_count)]
    path = folder / f"{edge_count}.{extension}"
    path.write_text(WRITERS[extension](count, edges))
    return path


def seconds_to_read(path: Path) -> float:
    """Within this process, so that start-up does not hide the growth."""
    times = []
    for _ in range(3):
        start = time.process_time()
        ldrawing.read(path)
        times.append(time.process_time() - start)
    return min(times)


def compare_dot(path: Path) -> None:
    ours = time_process([*READ, path]).seconds
    gc = time_process(["gc", path]).seconds
    pydot = time_process([*PYDOT, path], runs=1, limit=PYDOT_PATIENCE * ours)
    bound = "" if pydot.finished else "over "
    print("| DOT, 100,000 edges, whole process | seconds | times ldrawing's |\n|---|--:|--:|")
    print(f"| ldrawing | {ours:.2f} | 1 |\n| gc | {gc:.2f} | {gc / ours:.2f} |")
    print(f"| pydot | {bound}{pydot.seconds:.0f} | {bound}{pydot.seconds / ours:.0f} |\n")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        compare_dot(write(folder, "dot", 100_000))
        print("| format | 10,000 edges, s | 100,000 edges, s | growth |\n|---|--:|--:|--:|")
        for extension in WRITERS:
            small, large = (seconds_to_read(write(folder, extension, n)) for n in (10**4, 10**5))
            print(f"| {extension} | {small:.3f} | {large:.3f} | {large / small:.1f} |", flush=True)
        print("\n| edge list, whole process | seconds | peak MB |\n|---|--:|--:|")
        for count in (400_000, 4_000_000):
            timing = time_process([*READ, write_edge_list(folder, count)])
            print(f"| {count:,} edges | {timing.seconds:.2f} | {timing.peak_megabytes:.0f} |")


def write_edge_list(folder: Path, edge_count: int) -> Path:
    """Line by line: a child's peak memory is never reported below its parent's."""
    path, pick = folder / "large.txt", random.Random(0).randrange
    with path.open("w") as file:
        for _ in range(edge_count):
            file.write(f"v{pick(edge_count // 4)} v{pick(edge_count // 4)}\n")
    return path


if __name__ == "__main__":
    main()
