"""Chooses the arcs that are to run downward."""

import numpy as np

from ldrawing.algorithms.components import strong_components
from ldrawing.algorithms.feedback import feedback_arcs
from ldrawing.graph import Graph
from ldrawing.layouts.compact.problem import Mask
from ldrawing.views.versions import edges_by_version


def downward_arcs(graph: Graph, weights: np.ndarray | None = None) -> Mask:
    """All but the arcs to cut, which by default are those that `info` names."""
    n, sources, targets = len(graph), graph.arcs.sources, graph.arcs.targets
    weights = graph.arc_weights if weights is None else weights
    current = np.zeros(len(sources) + 1, dtype=np.bool_)
    current[graph.arcs.of_edge[edges_by_version(graph)[-1]] + 1] = True
    kept, removed = current[1:], ~current[1:]
    kept[kept] = ~feedback_arcs(n, sources[kept], targets[kept], weights[kept])
    if removed.any():
        # What a diff shows as removed is nothing to cut, so it yields to every arc that remains.
        component = strong_components(n, sources[kept | removed], targets[kept | removed])
        kept |= removed & (component[sources] != component[targets])
    return kept
