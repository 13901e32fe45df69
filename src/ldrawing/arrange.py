"""Joins the two stages of a compact drawing: the scene measures, and a layout places."""

from dataclasses import replace

import numpy as np

from ldrawing.comparison.saved import find_survivors
from ldrawing.layouts.options import LEVEL_STYLES, LayoutOptions
from ldrawing.model.appearance import graph_appearance
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Indices
from ldrawing.model.look import Look
from ldrawing.model.page import parse_page
from ldrawing.plumbing.errors import OptionError, warn
from ldrawing.scene.boxes.measure import (
    LevelMeasures,
    Measures,
    measure,
    measure_levels,
    measures_of,
)
from ldrawing.views.imports import is_import_graph


def lay_out(graph: Graph, look: Look, options: LayoutOptions, lean: bool = False) -> Drawing:
    """`options.like`, if set, is a `Drawing`. `lean` says that the user chose no style."""
    if options.method != "auto":
        raise OptionError(f"method {options.method} cannot make a compact drawing; only auto can")
    if options.style == "diagonal":
        raise OptionError("a compact drawing has no diagonal style; use free or flow")
    if options.page is not None:
        parse_page(options.page)
    if options.style == "auto" and options.like is not None and options.like.boxes:
        options = replace(options, style=options.like.style)
    if options.style in LEVEL_STYLES:
        if drawing := with_levels(graph, look, options):
            return drawing
        # Of imports, the arcs to cut stay marked.
        options, lean = replace(options, style="flow" if is_import_graph(graph) else "free"), True
    rises = lean and options.style != "flow" and _rankdir(graph, options) == "BT"
    return packed(graph, look, options, lean=lean, upward=rises)


def with_levels(graph: Graph, look: Look, options: LayoutOptions) -> Drawing | None:
    """None if the style is "auto", and levels would not serve the reader."""
    from ldrawing.layouts.levels import choice

    is_optional = options.style == "auto"
    if is_optional and (options.like is not None or not choice.is_worth_trying(graph)):
        return None
    drawing = _levels(measure_levels(graph, look), options)
    return None if is_optional and not choice.reads_well(drawing) else drawing


def packed(
    graph: Graph, look: Look, options: LayoutOptions, *, lean: bool, upward: bool
) -> Drawing:
    """In the style "free" or "flow". With `upward`, the arcs that would run down run up."""
    from ldrawing.layouts.compact import fresh, stable

    measures = measure(graph, look)
    if (was := _old_numbers(graph, options.like)) is not None:
        return _with_measures(stable.lay_out(graph, measures.sizes, options, was), measures)
    drawing = fresh.lay_out(graph, measures.sizes, replace(options, like=None), lean, upward)
    return _with_measures(drawing, measures)


def fitted(drawing: Drawing, look: Look) -> Drawing:
    """Another look may need more room, and a saved file may have been edited."""
    assert drawing.boxes
    measures = measures_of(drawing, look)
    if isinstance(measures, Measures):
        from ldrawing.layouts.compact import stable

        return _with_measures(stable.refitted(drawing, measures.sizes), measures)
    if measures is drawing.boxes.measures:
        return drawing
    page, rankdir = drawing.boxes.page, drawing.boxes.rankdir
    return _levels(measures, LayoutOptions(like=drawing, page=page, rankdir=rankdir))


def _levels(measures: LevelMeasures, options: LayoutOptions) -> Drawing:
    from ldrawing.layouts.levels import layout

    graph, old = measures.graph, options.like
    if old is not None and old.style != "levels":
        warn("the saved drawing has no levels to keep, so the layout is new")
        old = None
    was = _old_numbers(graph, old)
    drawing = layout.lay_out(graph, measures.parts, options, _rankdir(graph, options), was)
    return _with_measures(drawing, measures)


def _rankdir(graph: Graph, options: LayoutOptions) -> str:
    return options.rankdir or graph_appearance(graph.attributes).rankdir


def _old_numbers(graph: Graph, old: Drawing | None) -> Indices | None:
    """Each vertex's number in the old drawing, or -1. None if there is nothing to keep."""
    if old is None or not len(graph):
        return None
    if old.graph is graph:
        return np.arange(len(graph), dtype=np.int32)
    survivors, numbers = find_survivors(graph, old.graph)
    was = np.full(len(graph), -1, dtype=np.int32)
    was[survivors] = numbers
    if (was < 0).all():
        warn("the saved drawing shares no vertex with this graph, so the layout is new")
        return None
    return was


def _with_measures(drawing: Drawing, measures: Measures | LevelMeasures) -> Drawing:
    assert drawing.boxes
    return replace(drawing, boxes=drawing.boxes._replace(measures=measures))
