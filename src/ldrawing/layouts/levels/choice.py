"""Where the style "auto" draws levels. docs/levels.md has the rule, and docs/performance.md the
blind comparison from which its limits were taken."""

from ldrawing.model import hints
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.model.page import parse_page

_MAX_VERTICES = 150
_FEW_VERTICES = 15
"""So few gain little from being packed, however small their page is."""
_MIN_ZOOM = 0.75
"""Names of about 10 pixels."""
_MIN_ZOOM_WITH_HINTS = 0.45
"""A direction and ranks are worth smaller text, but not text that nobody can read."""


def is_worth_trying(graph: Graph) -> bool:
    is_sparse = len(graph.arcs) <= 2 * len(graph) + 12
    return is_sparse and (len(graph) <= _MAX_VERTICES or hints.has_order(graph))


def reads_well(drawing: Drawing) -> bool:
    """Packing gives larger text, but in an order that says nothing."""
    graph, boxes = drawing.graph, drawing.boxes
    assert boxes
    if drawing.crossings > 4 + len(graph.arcs) / 4:
        return False
    if len(graph) <= _FEW_VERTICES or hints.has_order(graph) or hints.has_ports(graph):
        return True
    width, height = (
        int((start + size).max() - start.min())
        for start, size in ((boxes.left, boxes.width), (boxes.top, boxes.height))
    )
    has_hints = boxes.rankdir != "TB" or hints.has_ranks(graph)
    return parse_page(boxes.page).zoom(width, height) >= (
        _MIN_ZOOM_WITH_HINTS if has_hints else _MIN_ZOOM
    )
