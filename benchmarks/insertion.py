"""One insertion into an editable drawing: linear in its vertices, however many arcs it has."""

import statistics
import time

import numpy as np

from ldrawing import Drawing, EditableDrawing
from ldrawing.model.graph import numbered_graph

SIZES = (1_000, 10_000, 100_000)
ARCS_PER_VERTEX = (1, 20)
NEIGHBORS = 5
INSERTIONS = 100


def seconds_per_insertion(vertices: int, arcs: int) -> float:
    generator = np.random.default_rng(0)
    graph = numbered_graph(vertices, *generator.integers(vertices, size=(2, arcs)))
    sketch = EditableDrawing(Drawing(graph, *(generator.permutation(vertices) + 1 for _ in "xy")))
    times = []
    for tails, heads in generator.integers(vertices, size=(INSERTIONS, 2, NEIGHBORS)).tolist():
        start = time.process_time()
        sketch.add_vertex("new", predecessors=tails, successors=heads)
        times.append(time.process_time() - start)
        sketch.remove_vertex("new")
    return statistics.median(times)


def main() -> None:
    print("| vertices | arcs | ms an insertion | ns a vertex | against the sparser |")
    print("|---:|---:|---:|---:|---:|")
    for vertices in SIZES:
        times = [seconds_per_insertion(vertices, vertices * share) for share in ARCS_PER_VERTEX]
        for share, seconds in zip(ARCS_PER_VERTEX, times, strict=True):
            print(
                f"| {vertices:,} | {vertices * share:,} | {seconds * 1e3:.2f} "
                f"| {seconds / vertices * 1e9:.0f} | {seconds / times[0]:.2f}x |"
            )


if __name__ == "__main__":
    main()
