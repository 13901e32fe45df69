"""The characters that mean the same in plain and in compact drawings."""

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.drawing import Drawing
from ldrawing.model.routes import as_arcs
from ldrawing.scene.style.styling import by_line
from ldrawing.scene.text import wording
from ldrawing.views.cycles import upward_arcs

VERTEX, JUNCTION, UPWARD, LOOP = "■", "●", "▲", "↺"
WAYS = "←↑→↓"
_BETWEEN_GROUPS = "△"
_CHANGED = {"added": "+", "removed": "×"}
MEANINGS = {
    VERTEX: "vertex",
    JUNCTION: "arc from this column's vertex to this row's",
    UPWARD: "upward arc, to cut",
    _BETWEEN_GROUPS: "arc that only runs upward between groups",
    **{sign: f"{change} arc" for change, sign in _CHANGED.items()},
}

Cells = NDArray[np.str_]


def junction_signs(drawing: Drawing) -> Cells:
    """By arc; in a compact drawing, by route."""
    graph = drawing.graph
    arcs = as_arcs(drawing.boxes.routes, graph) if drawing.boxes else graph.arcs
    signs = np.full(len(arcs), JUNCTION)
    upward = upward_arcs(drawing)
    signs[by_line(upward.on_cycle, graph, arcs)] = UPWARD
    signs[by_line(upward.between_groups, graph, arcs)] = _BETWEEN_GROUPS
    for edge, arc in zip(graph.edge_attributes, arcs.of_edge.tolist(), strict=True):
        if arc >= 0 and (change := wording.change_of(edge)):
            signs[arc] = _CHANGED[change]
    return signs
