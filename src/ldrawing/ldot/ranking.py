"""Makes edges run the way that they do in dot's pictures."""

from dataclasses import replace

import numpy as np

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import places_in
from ldrawing.algorithms.components import depth_first_order
from ldrawing.model.appearance import edge_appearance, with_appearance
from ldrawing.model.graph import Attributes, Graph

_FALSE = ("false", "no", "0")


def weighted(graph: Graph) -> Graph:
    """The same picture, but the flow style breaks its cycles where dot would, so that a loop in
    a program or a state machine begins at the top.

    That is at an edge with constraint=false, or else where a depth-first search in the order of
    the file comes back. Those edges weigh nothing.
    """
    edges = graph.edge_attributes
    binds = np.array([of.get("constraint", "").lower() not in _FALSE for of in edges], np.bool_)
    successors = Adjacency.of(len(graph), graph.sources[binds], graph.targets[binds])
    places = places_in(depth_first_order(successors))
    binds &= places[graph.sources] <= places[graph.targets]
    if binds.all():
        return graph

    def weigh(edge: Attributes, weight: int) -> Attributes:
        if weight == edge.get("weight", 1):
            return edge
        hidden = edge_appearance(edge)._replace(hide_weight=True)
        return with_appearance({**edge, "weight": weight}, hidden)

    return replace(graph, edge_attributes=list(map(weigh, edges, map(int, binds))))
