"""Tells the arcs that close a cycle of vertices from those that only run upward between groups.

`a.x -> b.x` and `b.y -> a.y` form no cycle, yet one of them must run upward while `a` and `b` each
stay together, and the two form a cycle once `a` and `b` are collapsed.
"""

from typing import NamedTuple

import numpy as np

from ldrawing.algorithms.components import strong_components
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.views.parts import Mask
from ldrawing.views.upward import arcs_to_cut
from ldrawing.views.versions import edges_by_version

ON_CYCLE = "ldrawing:on_cycle"
"""The attribute of a collapsed import graph's edges: whether one lay on a cycle of modules."""


class Upward(NamedTuple):
    """By arc. Together they are the upward arcs of a flow drawing, less those a diff removes."""

    on_cycle: Mask
    """Without these, no cycle of vertices is left."""
    between_groups: Mask
    """These lie on no such cycle: groups turn them upward. Without groups there are none."""


def edges_on_cycles(graph: Graph) -> Mask:
    """The edges on a cycle of vertices, or of the modules that a collapse has merged.

    Of a diff, the new version counts.
    """
    current, sources, targets = edges_by_version(graph)[-1], graph.sources, graph.targets
    components = strong_components(len(graph), sources[current], targets[current])
    cyclic: Mask = current & (components[sources] == components[targets]) & (sources != targets)
    for edge in np.flatnonzero(cyclic).tolist():
        cyclic[edge] = graph.edge_attributes[edge].get(ON_CYCLE) is not False
    return cyclic


def arcs_on_cycles(graph: Graph) -> Mask:
    return arcs_with(graph, edges_on_cycles(graph))


def current_arcs(graph: Graph) -> Mask:
    """All arcs but those that a diff has removed."""
    return arcs_with(graph, edges_by_version(graph)[-1])


def arcs_with(graph: Graph, edges: Mask) -> Mask:
    """The arcs that have any of the marked edges."""
    return np.bincount(graph.arcs.of_edge[edges] + 1, minlength=len(graph.arcs) + 1)[1:] > 0


def is_collapsed_import_graph(graph: Graph) -> bool:
    return any(ON_CYCLE in edge for edge in graph.edge_attributes)


def upward_arcs(drawing: Drawing) -> Upward:
    """Only the flow style gives a meaning to running upward; in the others nothing is marked."""
    upward = arcs_to_cut(drawing)
    has_groups = upward.any() and (drawing.grouped or is_collapsed_import_graph(drawing.graph))
    cyclic = arcs_on_cycles(drawing.graph) if has_groups else upward
    return Upward(upward & cyclic, upward & ~cyclic)
