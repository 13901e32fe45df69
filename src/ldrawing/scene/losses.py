"""Says what a diagram's author meant that a compact drawing does not show."""

import numpy as np

from ldrawing.model import hints
from ldrawing.model.appearance import APPEARANCE, box_appearance, graph_appearance
from ldrawing.model.drawing import Drawing
from ldrawing.plumbing.errors import warn


def warn_of_losses(drawing: Drawing, rankdir: str | None = None, *, images: bool = True) -> None:
    """In one warning. `rankdir` is the user's choice, if there is one."""
    graph, clauses = drawing.graph, []
    boxes = [box_appearance(of) for of in graph.vertex_attributes if APPEARANCE in of]
    if drawing.style != "levels":
        whole = graph_appearance(graph.attributes)
        lost = {
            "order of children": hints.has_order(graph),
            "ranks": hints.has_ranks(graph),
            "direction": not _runs(drawing, rankdir or whole.rankdir),
        }
        if names := [name for name, is_lost in lost.items() if is_lost]:
            listed = " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
            clauses.append(
                f"this drawing drops the {listed}, which ldrawing's --style levels keeps"
            )
    if images and any(box.has_image for box in boxes):
        clauses.append("images are left out, in every style")
    if clauses:
        warn("; ".join(clauses))


def _runs(drawing: Drawing, rankdir: str) -> bool:
    """Nobody need ask for the usual direction, so it counts as no wish."""
    arcs = drawing.graph.arcs
    if rankdir == "TB" or not len(arcs):
        return True
    upward = np.count_nonzero(drawing.y[arcs.sources] > drawing.y[arcs.targets])
    return rankdir == "BT" and 2 * int(upward) >= len(arcs)
