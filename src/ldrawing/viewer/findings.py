"""What the viewer's panel reports: the cycles, the arcs to cut, and what a diff found."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ldrawing.comparison.changes import list_changes
from ldrawing.comparison.cycles import CycleChange
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.reports.listing import Step, steps_of
from ldrawing.views.cycles import arcs_on_cycles, cut_arcs, cycles_among, upward_arcs
from ldrawing.views.imports import is_import_graph
from ldrawing.views.parts import Mask
from ldrawing.views.startup import CYCLE_KINDS, STARTUP, cycle_kinds, startup_cut, startup_cycles
from ldrawing.views.versions import edges_by_version, has_changes


def arcs_to_list(drawing: Drawing) -> Mask:
    """The arcs to cut: those that a flow drawing without groups marks, or else those of `info`."""
    if drawing.style == "flow" and not drawing.grouped:
        return upward_arcs(drawing).on_cycle
    return cut_arcs(drawing.graph) & arcs_on_cycles(drawing.graph)


def findings(graph: Graph, to_cut: Mask) -> dict[str, Any]:
    return {
        "toCut": np.flatnonzero(to_cut),
        "startup": _startup(graph, to_cut) if is_import_graph(graph) else None,
        "diff": _diff(graph) if has_changes(graph) else None,
    }


def _startup(graph: Graph, to_cut: Mask) -> dict[str, Any]:
    components = [
        of.vertices for of in cycles_among(graph, edges_by_version(graph)[-1]).components()
    ]
    kinds = zip(components, cycle_kinds(graph, components), strict=True)
    return {
        "cycles": [
            {"vertices": cycle.vertices, "steps": _steps(graph, steps_of(graph, cycle.edges))}
            for cycle in startup_cycles(graph)
        ],
        "toCut": np.flatnonzero(startup_cut(graph, to_cut)),
        "others": [
            {
                "vertices": vertices,
                "kind": "that later imports enlarge" if kind == STARTUP else CYCLE_KINDS[kind],
            }
            for vertices, kind in sorted(kinds, key=lambda of: list(CYCLE_KINDS).index(of[1]))
        ],
    }


def _diff(graph: Graph) -> dict[str, Any]:
    changes = list_changes(graph)

    def packed(cycle: CycleChange, steps: Sequence[Step] = ()) -> dict[str, Any]:
        ends = zip(cycle.example, [*cycle.example[1:], cycle.example[0]], strict=True)
        steps = steps or [Step(arc, arc[1]) for arc in ends]
        return {"size": len(cycle.vertices), "steps": _steps(graph, steps)}

    return {
        "counts": [
            [len(changes.added_vertices), len(changes.removed_vertices)],
            [len(changes.added_arcs), len(changes.removed_arcs)],
        ],
        "newCycleCount": len(changes.new_cycles),
        "newStartupCount": len(changes.new_startup_cycles or ()),
        "newCycles": [
            {
                "kind": CYCLE_KINDS.get(kind, ""),
                "isGrave": kind in ("", STARTUP),
                "cycles": [packed(of.change, of.steps) for of in found],
            }
            for kind, found in changes._findings.items()
        ],
        "brokenCycles": list(map(packed, changes.broken_cycles)),
    }


def _steps(graph: Graph, steps: Sequence[Step]) -> list[list[int]]:
    return [[graph.index[id] for id in (*step.arc, step.end)] for step in steps]
