"""Which arcs of a drawing run upward, and which of those its reader is told to cut."""

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import CHANGE
from ldrawing.views.imports import is_import_graph

TO_CUT = "ldrawing:to_cut"
"""The attribute of the edges in an extract of a graph: whether one holds an arc to cut there."""


def runs_upward(drawing: Drawing) -> NDArray[np.bool_]:
    """By arc, whether its target's row lies above its source's."""
    arcs, boxes = drawing.graph.arcs, drawing.boxes
    if boxes and drawing.style == "levels":
        return (boxes.top + boxes.height)[arcs.targets] <= boxes.top[arcs.sources]
    upward: NDArray[np.bool_] = drawing.y[arcs.sources] > drawing.y[arcs.targets]
    return upward


def arcs_to_cut(drawing: Drawing) -> NDArray[np.bool_]:
    """By arc, whether it runs upward in the flow style, unless a diff has removed it already.

    In an extract, the arcs with the mark `TO_CUT` count too. Of drawings with levels, only
    extracts and imports have arcs to cut.
    """
    graph = drawing.graph
    if drawing.style == "levels" and is_import_graph(graph):
        from ldrawing.views.cycles import cut_arcs

        return cut_arcs(graph)
    to_cut = np.zeros(len(graph.arcs), dtype=bool)
    has_marks = drawing.style == "levels" and any(TO_CUT in of for of in graph.edge_attributes)
    if drawing.style == "flow" or has_marks:
        edges = np.flatnonzero(np.isin(graph.arcs.of_edge, np.flatnonzero(runs_upward(drawing))))
        kept = [at for at in edges.tolist() if graph.edge_attributes[at].get(CHANGE) != "removed"]
        marked = [at for at, edge in enumerate(graph.edge_attributes) if edge and edge.get(TO_CUT)]
        to_cut[graph.arcs.of_edge[kept + marked]] = True
    return to_cut
