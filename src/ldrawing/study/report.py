"""Every file of a finished study but the journal."""

from collections.abc import Iterator
from importlib.util import find_spec

from ldrawing import api
from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import warn
from ldrawing.study import tables
from ldrawing.study.plan import METHODS, Plan
from ldrawing.study.results import Results
from ldrawing.study.suites import DENSITIES, Cell, random_graph

Files = Iterator[tuple[str, bytes]]
"""Names and contents."""


def report(results: Results) -> Files:
    yield "summary.md", tables.summary(results).encode()
    yield "graphs.csv", tables.by_graph(results).encode()
    yield from _examples(results.plan)
    if find_spec("matplotlib") is None:
        warn("the plots need matplotlib: pip install 'ldrawing[study]', and run the study again")
    else:
        from ldrawing.study.figures import figures

        yield from figures(results)


def suite_files(plan: Plan) -> Files:
    for cell in plan.cells(plan.small_sizes + plan.large_sizes):
        for number in range(plan.graphs):
            name = f"n{cell.vertices}-d{cell.density}-g{number}.dot"
            yield name, plain_dot(random_graph(cell, number, plan.seed))


def plain_dot(graph: Graph) -> bytes:
    """For ids that need no quotes. The vertices come first, so that they keep their numbers."""
    ids, ends = list(map(str, graph.ids)), (graph.sources.tolist(), graph.targets.tolist())
    edges = (f"{ids[source]} -> {ids[target]}" for source, target in zip(*ends, strict=True))
    return "\n".join(["digraph {", *ids, *edges, "}\n"]).encode()


def _examples(plan: Plan) -> Files:
    """The paper shows a graph of this cell."""
    graph = random_graph(Cell(max(plan.small_sizes), min(DENSITIES)), 0, plan.seed)
    for method in ("ood", "incremental", "exact"):
        drawing = api.layout(graph, method=method, seed=plan.seed)
        picture = api.draw(drawing, title=f"{METHODS[method]}: ink {drawing.ink.total}")
        yield f"example-{method}.svg", picture.render("svg")
