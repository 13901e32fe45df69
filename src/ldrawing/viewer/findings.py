"""What the viewer's panel reports: the arcs to cut, and what a diff found."""

from typing import Any

import numpy as np

from ldrawing.algorithms.feedback import feedback_arcs
from ldrawing.comparison.changes import CycleChange, list_changes
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.viewer.facts import shows_groups
from ldrawing.views.cycles import arcs_on_cycles, current_arcs, upward_arcs
from ldrawing.views.parts import Mask
from ldrawing.views.versions import has_changes


def arcs_to_list(drawing: Drawing) -> Mask:
    """Arcs on cycles, without which no cycle is left; of a diff, in the new version.

    A flow drawing shows such a set already. With groups it must turn more arcs upward than
    needed, so then these are the ones that `info` gives.
    """
    if drawing.style == "flow" and not shows_groups(drawing):
        return upward_arcs(drawing).on_cycle
    graph, arcs = drawing.graph, drawing.graph.arcs
    current = current_arcs(graph)
    to_cut = np.zeros(len(arcs), dtype=np.bool_)
    to_cut[current] = feedback_arcs(
        len(graph), arcs.sources[current], arcs.targets[current], graph.arc_weights[current]
    )
    return to_cut & arcs_on_cycles(graph)


def diff_summary(graph: Graph) -> dict[str, Any] | None:
    if not has_changes(graph):
        return None
    changes = list_changes(graph)

    def packed(cycle: CycleChange) -> dict[str, Any]:
        return {"size": len(cycle.vertices), "example": [graph.index[id] for id in cycle.example]}

    return {
        "counts": [
            [len(changes.added_vertices), len(changes.removed_vertices)],
            [len(changes.added_arcs), len(changes.removed_arcs)],
        ],
        "newCycles": list(map(packed, changes.new_cycles)),
        "brokenCycles": list(map(packed, changes.broken_cycles)),
    }
