"""Chooses the arcs that are to run downward."""

import numpy as np

from ldrawing.algorithms.feedback import acyclic_arcs
from ldrawing.graph import Graph
from ldrawing.views.cycles import current_arcs
from ldrawing.views.parts import Mask


def downward_arcs(graph: Graph, weights: np.ndarray | None = None) -> Mask:
    """All but the arcs to cut, which by default are those that `info` names."""
    n, sources, targets = len(graph), graph.arcs.sources, graph.arcs.targets
    weights = graph.arc_weights if weights is None else weights
    return acyclic_arcs(n, sources, targets, weights, current_arcs(graph))
