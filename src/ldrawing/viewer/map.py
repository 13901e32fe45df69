"""Lays out the map on which the viewer opens when a grouped drawing is too large for a screen."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ldrawing import arrange
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.model.look import Look
from ldrawing.plumbing import progress
from ldrawing.plumbing.workers import WorkerPool
from ldrawing.reports.upward import describe_upward
from ldrawing.scene.build import build_scene
from ldrawing.scene.model import LegendEntry, Paint, Scene
from ldrawing.scene.style.shapes import SWATCH
from ldrawing.scene.text.wording import MAX_ARC_LABELS
from ldrawing.viewer.submaps import CHANGED_COLOR, Submap, split_into_submaps
from ldrawing.views.cycles import upward_arcs
from ldrawing.views.imports import is_import_graph
from ldrawing.views.parts import Mask

_PAGE = "3:2"
"""About the shape of what the toolbar and the panel leave of a window."""
_MAX_PLAIN_VERTICES, _MAX_CAREFUL_VERTICES = 16, 60
_MAX_SEARCHED_VERTICES = 4000
"""In all submaps together. Searching more would take minutes."""
MAX_TOP_VERTICES = 300
"""A top submap with more is no overview, and harder to read than the whole drawing."""


class DrawnSubmap(NamedTuple):
    submap: Submap
    drawing: Drawing
    scene: Scene


def draw_map(drawing: Drawing, look: Look, to_cut: Mask, prefix: str) -> list[DrawnSubmap]:
    """The top submap comes first. There are no submaps where a map would not help."""
    submaps = split_into_submaps(drawing.graph, to_cut, None if look.full_names else prefix)
    if not submaps or len(submaps[0].nodes) > MAX_TOP_VERTICES:
        return []
    submap_look = Look(
        theme=look.theme, edge_labels=look.edge_labels, names_only=look.names_only, full_names=True
    )
    words = ("import", "packages") if is_import_graph(drawing.graph) else ("arc", "groups")
    legend = f"holds an {words[0]} to cut", f"runs upward only between {words[1]}"
    pool = WorkerPool()

    def draw(graph: Graph, effort: str | None) -> tuple[Drawing, Scene]:
        own_look = submap_look
        if len(graph.arcs) > MAX_ARC_LABELS:
            own_look = replace(submap_look, edge_labels=False)
        with progress.listening(None):
            placed = _lay_out(graph, own_look, effort)
        pool.advance(len(graph))
        return placed, _scene(placed, own_look, legend)

    # Many small packages are alike, such as one for each language, and are drawn only once.
    keys = [_content_of(submap.graph) for submap in submaps]
    distinct = dict(zip(keys, zip(submaps, _efforts(submaps), strict=True), strict=True))
    pool.begin("Drawing the map", sum(len(submap.graph) for submap, _ in distinct.values()))
    jobs = [partial(draw, submap.graph, effort) for submap, effort in distinct.values()]
    drawn = dict(zip(distinct, pool.run(jobs), strict=True))
    pool.finish()
    return [DrawnSubmap(submap, *drawn[key]) for submap, key in zip(submaps, keys, strict=True)]


def _lay_out(graph: Graph, look: Look, effort: str | None) -> Drawing:
    """Most submaps are small, and as clear without a search, which would take most of the time."""
    options = LayoutOptions(effort=effort or "fast", page=_PAGE, threads=1)
    if len(graph) <= _MAX_PLAIN_VERTICES or not effort:
        constructed = _in_style_auto(graph, look, replace(options, time_limit=0))
        # Levels are sparse, so there one crossing already shows.
        allowed = 0 if constructed.style == "levels" else len(graph)
        if constructed.crossings <= allowed or not effort:
            return constructed
    return _in_style_auto(graph, look, options)


def _in_style_auto(graph: Graph, look: Look, options: LayoutOptions) -> Drawing:
    """Where levels would not read well it is a flow, which keeps the arcs to cut apart."""
    drawing = arrange.with_levels(graph, look, replace(options, style="auto"))
    return drawing or arrange.lay_out(graph, look, replace(options, style="flow"))


def _content_of(graph: Graph) -> str:
    ends = graph.sources.tolist(), graph.targets.tolist()
    return repr((graph.vertex_attributes, graph.edge_attributes, ends))


def _efforts(submaps: list[Submap]) -> list[str | None]:
    """The top submap is seen first and most, so it gets the most effort. None means no search."""
    is_small = len(submaps[0].graph) <= _MAX_CAREFUL_VERTICES
    lower = (
        "fast" if sum(len(submap.graph) for submap in submaps) <= _MAX_SEARCHED_VERTICES else None
    )
    return ["normal" if is_small else "fast", *[lower] * (len(submaps) - 1)]


def _scene(drawing: Drawing, look: Look, legend: tuple[str, str]) -> Scene:
    """A submap's own count of upward arcs would compete with the panel's one list to cut."""
    scene = build_scene(drawing, look)
    texts = dict(zip(describe_upward(drawing, upward_arcs(drawing)), legend, strict=True))
    entries = [of._replace(text=texts.get(of.text, of.text)) for of in scene.legend]
    given = *drawing.graph.vertex_attributes, *drawing.graph.edge_attributes
    if any(of.get("color") == CHANGED_COLOR for of in given):
        scene, entry = _with_swatch(scene, CHANGED_COLOR, "holds changes")
        entries.append(entry)
    return replace(scene, legend=entries)


def _with_swatch(scene: Scene, color: str, text: str) -> tuple[Scene, LegendEntry]:
    palettes = {theme: [*colors, color] for theme, colors in scene.palettes.items()}
    paints, shapes = [*scene.paints, Paint(fill=len(scene.colors))], [*scene.shapes, SWATCH]
    entry = LegendEntry(text, len(scene.shapes), len(scene.paints))
    return replace(scene, palettes=palettes, paints=paints, shapes=shapes), entry
