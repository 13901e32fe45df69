"""Graph -> Graph: the part of a graph that answers a question."""

from dataclasses import replace

import numpy as np

from ldrawing.graph import NO_GROUP, Graph
from ldrawing.views.options import ViewOptions


def apply(graph: Graph, options: ViewOptions) -> Graph:
    """The graph as `options` would have it; the same object when they ask for nothing."""
    if options.groups is False:
        return replace(graph, groups=(), membership=np.full(len(graph), NO_GROUP, dtype=np.int32))
    return graph
