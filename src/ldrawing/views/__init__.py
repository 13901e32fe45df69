"""Graph -> Graph: the part of a graph that answers a question."""

from ldrawing.model.graph import Graph
from ldrawing.views.options import ViewOptions


def apply(graph: Graph, options: ViewOptions, color_by: str | None = None) -> Graph:
    """The graph as `options` would have it; the same object when they change nothing."""
    if options == ViewOptions():
        return graph
    from ldrawing.views.steps import view

    return view(graph, options, color_by)
