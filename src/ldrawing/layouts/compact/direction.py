"""Cycle removal for a drawing like a saved one.

Needs the saved order of the rows. Guarantees that the arcs chosen to run downward form no cycle.
"""

import numpy as np

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.components import depth_first_order, strong_components
from ldrawing.model.graph import Graph, Indices
from ldrawing.views.cycles import current_arcs
from ldrawing.views.parts import Mask

_MAX_TRIED = 500
"""Each arc that is tried costs a walk over the graph, so this keeps the time linear."""


def arcs_in_order(graph: Graph, ranks: Indices) -> Mask:
    """The arcs that can run down if the vertices keep these ranks, from 1 up.

    A vertex whose rank is 0 goes where the fewest of its arcs must run upward.
    """
    n, sources, targets = len(graph), graph.arcs.sources, graph.arcs.targets
    places = np.where(ranks > 0, ranks, np.nan)
    successors, predecessors = Adjacency.of(n, sources, targets), Adjacency.of(n, targets, sources)
    order = depth_first_order(successors)
    for vertex in order[ranks[order] == 0].tolist():
        above, below = (
            np.sort(known[~np.isnan(known)])
            for of in (predecessors, successors)
            for known in [places[of.neighbors[of.starts[vertex] : of.starts[vertex + 1]]]]
        )
        # Right below a predecessor leaves the most room for successors that are new too.
        choices = np.append(above + 1 / (n + 1), min(below.min(initial=1), 1) - 1)
        upward = len(above) - above.searchsorted(choices) + below.searchsorted(choices, "right")
        places[vertex] = choices[upward.argmin()]
    return np.asarray(places[sources] < places[targets])


def with_needless_cuts_undone(graph: Graph, downward: Mask) -> Mask:
    """Also those other arcs that then close no cycle."""
    n, sources, targets = len(graph), graph.arcs.sources, graph.arcs.targets
    downward = downward.copy()
    for arc in np.flatnonzero(~downward & current_arcs(graph))[:_MAX_TRIED].tolist():
        downward[arc] = True
        component = strong_components(n, sources[downward], targets[downward])
        downward[arc] = component[sources[arc]] != component[targets[arc]]
    return downward
