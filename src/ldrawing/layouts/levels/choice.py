"""Where the style "auto" draws levels."""

from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph


def is_worth_trying(graph: Graph) -> bool:
    return len(graph) <= 150 and len(graph.arcs) <= 2 * len(graph) + 15


def reads_well(drawing: Drawing) -> bool:
    return True
