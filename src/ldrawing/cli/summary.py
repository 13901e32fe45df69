"""What the last line of a command says of its picture, and what it advises to try next."""

from collections.abc import Collection

import numpy as np

from ldrawing.layouts.levels.choice import is_worth_trying
from ldrawing.model import hints
from ldrawing.model.appearance import graph_appearance
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.model.page import DEFAULT_PAGE, parse_page
from ldrawing.model.pixels import PITCH
from ldrawing.plumbing.phrases import counted
from ldrawing.writers.figure import Figure

_LEGIBLE_ZOOM = 0.75
"""Names of about 10 pixels."""
_SMALL = 30
"""Vertices of a diagram whose levels nearly always fit a screen."""
_SCREEN = parse_page(DEFAULT_PAGE)
_LEAST_CELLS_OF_A_BOX = 6
_ROOM_FOR_BOXES, _ROOM_FOR_LINES = 3.5, 2.2
"""The cells of a compact page for each cell of box and of line. They are fitted to drawings of 50
to 500 vertices and rounded up, as advice that fails is worse than none."""


def summary(
    figure: Figure, formats: Collection[str], content: bytes, *, by_default: bool = False
) -> str:
    """`content` is the picture in one of the formats. `by_default`, nobody chose its layout."""
    graph = figure.drawing.graph
    counts = f"{counted(len(graph), 'vertex', 'vertices')}, {counted(len(graph.arcs), 'arc')}"
    return f"{counts}, {_measures(figure, set(formats), content, by_default)}"


def _measures(figure: Figure, formats: set[str], content: bytes, by_default: bool) -> str:
    drawing, is_image = figure.drawing, not formats.isdisjoint(("svg", "png", "pdf"))
    graph = drawing.graph
    if not drawing.boxes:
        ink = f"ink {drawing.ink.total:,}{' (optimal)' if drawing.optimal else ''}"
        if not is_image or _SCREEN.zoom(*_size(figure)) >= _LEGIBLE_ZOOM:
            is_small = by_default and is_image and 1 < len(graph) <= _SMALL
            suits_levels = is_small and is_worth_trying(graph)
            return ink + "; for boxes and levels, try --style auto" * suits_levels
        advice = _style_that_packs(graph) if _would_be_legible(figure) else _less_at_once(formats)
        return f"{ink}; {_SCREEN.describe_text(*_size(figure))}, so try {advice}"
    kind, page = (
        "levels" if drawing.style == "levels" else "compact",
        parse_page(drawing.boxes.page),
    )
    if formats == {"text"}:
        from ldrawing.writers.text.canvas import width_of

        return f"{kind}, {max(map(width_of, content.decode().splitlines())):,} columns"
    is_tiny = is_image and page.zoom(*_size(figure)) < _LEGIBLE_ZOOM
    advice = f", so try {_less_at_once(formats)}" * is_tiny
    return f"{kind}, {page.describe_text(*_size(figure))}{advice}"


def _size(figure: Figure) -> tuple[float, float]:
    return figure.scene.width, figure.scene.height


def _less_at_once(formats: set[str]) -> str:
    return "the viewer (-o FILE.html), " * ("html" not in formats) + "--focus or --collapse"


def _style_that_packs(graph: Graph) -> str:
    """The style "auto" packs where levels are illegible, unless the file has hints to keep."""
    has_hints = is_worth_trying(graph) and (
        graph_appearance(graph.attributes).rankdir != "TB"
        or any(has(graph) for has in (hints.has_order, hints.has_ranks, hints.has_ports))
    )
    return "--compact" if has_hints else "--style auto"


def _would_be_legible(figure: Figure) -> bool:
    """With boxes. It is a forecast, as laying them out would take several times the whole run."""
    drawing, graph = figure.drawing, figure.drawing.graph
    if _forecast_zoom(drawing, _LEAST_CELLS_OF_A_BOX * len(graph)) < _LEGIBLE_ZOOM:
        return False  # Without the time that measuring takes.
    from ldrawing.layouts.compact.grid import problem_of
    from ldrawing.scene.boxes.measure import measure

    sizes, none = measure(graph, figure.look).sizes, np.zeros(len(graph.arcs), np.bool_)
    return _forecast_zoom(drawing, problem_of(graph, sizes, none, False).cells) >= _LEGIBLE_ZOOM


def _forecast_zoom(plain: Drawing, box_cells: int) -> float:
    """Each line is taken to span the same share of the page as in the plain drawing.

    A page of h tracks by aspect * h then needs aspect * h * h = boxes + lines * h.
    """
    graph, aspect = plain.graph, _SCREEN.aspect(1)
    lines = _ROOM_FOR_LINES * (plain.ink.x * aspect + plain.ink.y) / max(len(graph), 1)
    height = (lines + (lines**2 + 4 * aspect * _ROOM_FOR_BOXES * box_cells) ** 0.5) / (2 * aspect)
    # Each successor of a vertex needs a row of its own.
    height = max(height, np.bincount(graph.arcs.sources).max(initial=1))
    return _SCREEN.zoom(aspect * height * PITCH, height * PITCH)
