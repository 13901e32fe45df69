"""The paper's ILP and the strengthened one against `--method exact`, on random graphs."""

import math
import time

from ldrawing import layout
from ldrawing.layouts.ilp import solve_layout
from ldrawing.layouts.options import LayoutOptions
from ldrawing.study.suites import Cell, random_graph

CELLS = (Cell(5, 30), Cell(8, 30), Cell(10, 20), Cell(10, 70), Cell(15, 10), Cell(15, 30))
SECONDS = 12


def main() -> None:
    print(f"| n | density | optimum | exact | plain ILP, {SECONDS} s | strong ILP, {SECONDS} s |")
    print("|---:|---:|---:|---:|---|---|")
    for cell in CELLS:
        graph, fastest = random_graph(cell, number=0, seed=0), math.inf
        for _ in range(3):
            start = time.perf_counter()
            optimum = layout(graph, method="exact").ink.total
            fastest = min(fastest, time.perf_counter() - start)
        row = [str(cell.vertices), f"{cell.density}%", str(optimum), f"{fastest * 1e3:.1f} ms"]
        for formulation in ("plain", "strong"):
            options = LayoutOptions(method="ilp", formulation=formulation, time_limit=SECONDS)
            start = time.perf_counter()
            drawing, bound = solve_layout(graph, options)
            seconds = time.perf_counter() - start
            assert bound <= optimum <= drawing.ink.total
            closed = f"proven in {seconds:.2f} s, {seconds / fastest:,.0f}x exact"
            row.append(closed if drawing.optimal else f"ink {drawing.ink.total}, bound {bound}")
        print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
