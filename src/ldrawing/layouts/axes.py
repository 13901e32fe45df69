"""Ink splits by axis (the paper's Lemma 1), so a layout is two ordering problems."""

from ldrawing.algorithms.arrays import places_in
from ldrawing.model.graph import Graph, Indices
from ldrawing.ordering.nets import Nets


def axis_nets(graph: Graph) -> tuple[Nets, Nets]:
    """The nets whose spans are the ink along x (rows) and along y (columns)."""
    n, arcs = len(graph), graph.arcs
    return Nets.around(n, arcs.targets, arcs.sources), Nets.around(n, arcs.sources, arcs.targets)


def coordinates(order: Indices) -> Indices:
    return places_in(order) + 1
