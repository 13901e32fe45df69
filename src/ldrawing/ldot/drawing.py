"""Turns what a graph asks of dot into the options of a compact drawing, and gives its scene."""

from collections.abc import Iterator
from dataclasses import replace

from ldrawing import arrange
from ldrawing.layouts.options import LayoutOptions
from ldrawing.ldot.arguments import checked_engine
from ldrawing.ldot.ranking import weighted
from ldrawing.model.appearance import (
    GraphAppearance,
    box_appearance,
    edge_appearance,
    graph_appearance,
)
from ldrawing.model.graph import Graph
from ldrawing.model.look import Look
from ldrawing.model.page import PIXELS_PER_INCH, Sheet
from ldrawing.plumbing.errors import warn
from ldrawing.readers.reading import shown
from ldrawing.scene.build import build_scene
from ldrawing.scene.links import safe_address
from ldrawing.scene.losses import warn_of_losses
from ldrawing.scene.model import Scene
from ldrawing.scene.style.table import theme_for

_STEEPEST = 20
"""The greatest ratio of its sides that a page may have."""
_WIDEST = 10_000
"""Inches."""


def draw(graph: Graph, engine: str) -> Scene:
    """No time limit is set: callers draw a picture and its map in separate runs."""
    wanted = graph_appearance(graph.attributes)
    is_ranked = checked_engine(graph.attributes.get("layout", engine)) == "dot"
    for omission in omissions(graph):
        warn(omission)
    transparent = wanted.bgcolor == "transparent"
    paper = None if transparent else wanted.bgcolor
    look = Look(theme=theme_for(paper or "#ffffff"), full_names=True)
    options = LayoutOptions(page=_page(wanted), style="auto")
    drawing = arrange.with_levels(graph, look, options)
    if drawing is None:
        ranked = weighted(graph) if is_ranked else graph
        options = replace(options, style="flow" if is_ranked else "free")
        drawing = arrange.packed(ranked, look, options, lean=False, upward=wanted.rankdir == "BT")
        # The flow style would mark the edges that run up, which to dot are like any other.
        drawing = replace(drawing, graph=graph, style="free")
        if is_ranked:
            warn_of_losses(drawing, images=False)
    scene = build_scene(drawing, look, paper)
    return replace(scene, sheet=_sheet(wanted, scene.width, scene.height), transparent=transparent)


def _page(wanted: GraphAppearance) -> str | None:
    """The shape to lay out for. A tall `size` is mostly meant as a limit to the width."""
    if (ratio := _ratio(wanted)) is None:
        if wanted.size is None:
            return None
        width, height = wanted.size
        if height >= width and not _may_grow(wanted):
            return f"{min(max(width, 0.01), _WIDEST):.2f}in"
        ratio = height / width
    return f"1:{_moderate(ratio):.4f}"


def _sheet(wanted: GraphAppearance, width: float, height: float) -> Sheet:
    """Where dot would stretch the drawing to a ratio, blank space is added around it."""
    if ratio := _ratio(wanted):
        width, height = max(width, height / ratio), max(height, width * ratio)
    if (size := wanted.size) is None:
        return Sheet(width, height)
    zoom = min(size[0] / width, size[1] / height) * PIXELS_PER_INCH
    return Sheet(width, height).scaled(zoom if _may_grow(wanted) else min(zoom, 1))


def _ratio(wanted: GraphAppearance) -> float | None:
    """The height over the width that the picture must have, if any."""
    if wanted.ratio == "fill" and wanted.size:
        return _moderate(wanted.size[1] / wanted.size[0])
    return _moderate(wanted.ratio) if isinstance(wanted.ratio, int | float) else None


def _moderate(ratio: float) -> float:
    return min(max(ratio, 1 / _STEEPEST), _STEEPEST)


def _may_grow(wanted: GraphAppearance) -> bool:
    return wanted.enlarge or wanted.ratio in ("fill", "expand")


def omissions(graph: Graph) -> Iterator[str]:
    """Says what dot would show or link to, and ldot will not."""
    refused = [url for url in _addresses(graph) if url and url.strip() and not safe_address(url)]
    if refused:
        yield f"only relative and http(s) addresses become links, which leaves out {_some(refused)}"
    files = [graph.attributes.get("stylesheet")]
    files += (of.get(key) for of in graph.vertex_attributes for key in ("image", "shapefile"))
    if named := [name for name in files if name]:
        yield f"ldot opens no file that a graph names, so it leaves out {_some(named)}"


def _addresses(graph: Graph) -> Iterator[str | None]:
    yield graph_appearance(graph.attributes).url
    yield from (box_appearance(group.attributes).url for group in graph.groups)
    yield from (box_appearance(vertex).url for vertex in graph.vertex_attributes)
    yield from (edge_appearance(edge).url for edge in graph.edge_attributes)


def _some(values: list[str]) -> str:
    others = len(set(values)) - 1
    return shown(values[0]) + f" and {others:,} more" * bool(others)
