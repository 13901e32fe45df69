"""Chooses the arcs to cut, and tells them from those that only run upward between groups.

`a.x -> b.x` and `b.y -> a.y` form no cycle, yet one of them must run upward while `a` and `b` each
stay together, and the two form a cycle once `a` and `b` are collapsed.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.algorithms.cycles import Cycles
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Indices
from ldrawing.views.imports import edge_costs, is_import_graph
from ldrawing.views.parts import Mask
from ldrawing.views.upward import TO_CUT, arcs_to_cut
from ldrawing.views.versions import edges_by_version

ON_CYCLE = "ldrawing:on_cycle"
"""The attribute of a collapsed import graph's edges: whether one lay on a cycle of modules."""


class Upward(NamedTuple):
    """By arc. They include all upward arcs of a flow drawing, but those that a diff removes."""

    on_cycle: Mask
    """Without these, no cycle of vertices is left. Groups may hold such an import downward."""
    between_groups: Mask
    """The others, which groups turn upward. Without groups there are none."""


def cut_costs(graph: Graph) -> NDArray[np.float64]:
    """By arc, its weight or, of imports, what it takes to remove the statements."""
    if not is_import_graph(graph):
        return graph.arc_weights
    sums = np.bincount(graph.arcs.of_edge + 1, edge_costs(graph), minlength=len(graph.arcs) + 1)
    return sums[1:].astype(np.float64)


def kept_arcs(graph: Graph, costs: NDArray[np.float64] | None = None) -> Mask:
    """All but the arcs to cut, and but those removed arcs of a diff that would close a cycle."""
    from ldrawing.algorithms.feedback import acyclic_arcs

    arcs, costs = graph.arcs, cut_costs(graph) if costs is None else costs
    return acyclic_arcs(len(graph), arcs.sources, arcs.targets, costs, current_arcs(graph))


def cut_arcs(graph: Graph) -> Mask:
    """The arcs to cut, for every report and picture. Of a diff, the new version's."""
    return current_arcs(graph) & ~kept_arcs(graph)


def cycles_among(graph: Graph, edges: Mask) -> Cycles:
    return Cycles(len(graph), graph.sources[edges], graph.targets[edges])


def edges_on_cycles(graph: Graph) -> Mask:
    """The edges on a cycle of vertices, or of the modules that a collapse has merged.

    Of a diff, the new version counts.
    """
    cyclic = edges_by_version(graph)[-1]
    cyclic[cyclic.copy()] = cycles_among(graph, cyclic).has_edge
    for edge in np.flatnonzero(cyclic).tolist():
        cyclic[edge] = graph.edge_attributes[edge].get(ON_CYCLE) is not False
    return cyclic


def arcs_on_cycles(graph: Graph) -> Mask:
    return arcs_with(graph, edges_on_cycles(graph))


def current_arcs(graph: Graph) -> Mask:
    """All arcs but those that a diff has removed."""
    return arcs_with(graph, edges_by_version(graph)[-1])


def arcs_with(graph: Graph, edges: Mask | Indices) -> Mask:
    """The arcs that have any of these edges."""
    return np.bincount(graph.arcs.of_edge[edges] + 1, minlength=len(graph.arcs) + 1)[1:] > 0


def is_collapsed_import_graph(graph: Graph) -> bool:
    return any(ON_CYCLE in edge for edge in graph.edge_attributes)


def upward_arcs(drawing: Drawing) -> Upward:
    """Only the flow style gives a meaning to running upward; in the others nothing is marked."""
    graph, upward = drawing.graph, arcs_to_cut(drawing)
    if not upward.any():
        return Upward(upward, upward)
    if any(TO_CUT in edge for edge in graph.edge_attributes):
        cut = arcs_with(graph, np.array([bool(of.get(TO_CUT)) for of in graph.edge_attributes]))
    else:
        cut = cut_arcs(graph) if drawing.grouped and is_import_graph(graph) else upward
        if drawing.grouped or is_collapsed_import_graph(graph):
            cut = cut & arcs_on_cycles(graph)
    return Upward(cut, upward & ~cut)
