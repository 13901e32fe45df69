"""Joins the two stages of a compact drawing: the scene measures, and the layout places."""

from dataclasses import replace

import numpy as np

from ldrawing.comparison.saved import find_survivors
from ldrawing.layouts.compact import fresh, stable
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.model.look import Look
from ldrawing.model.page import parse_page
from ldrawing.model.pixels import Sizes
from ldrawing.plumbing.errors import OptionError, warn
from ldrawing.scene.boxes.measure import Measures, measure, measures_of


def lay_out(graph: Graph, look: Look, options: LayoutOptions, lean: bool = False) -> Drawing:
    """`options.like`, if set, is a `Drawing`. `lean` says that the user chose no style."""
    if options.method != "auto":
        raise OptionError(f"method {options.method} cannot make a compact drawing; only auto can")
    if options.style == "diagonal":
        raise OptionError("a compact drawing has no diagonal style; use free or flow")
    if options.page is not None:
        parse_page(options.page)
    measures = measure(graph, look)
    return _with_measures(_placed(graph, measures.sizes, options, lean), measures)


def _placed(graph: Graph, sizes: Sizes, options: LayoutOptions, lean: bool) -> Drawing:
    if options.like is not None and len(graph):
        survivors, old_numbers = find_survivors(graph, options.like.graph)
        was = np.full(len(graph), -1, dtype=np.int32)
        was[survivors] = old_numbers
        if (was >= 0).any():
            return stable.lay_out(graph, sizes, options, was)
        warn("the saved drawing shares no vertex with this graph, so the layout is new")
    return fresh.lay_out(graph, sizes, replace(options, like=None), lean)


def fitted(drawing: Drawing, look: Look) -> Drawing:
    """Another look may need more room, and a saved file may have been edited."""
    measures = measures_of(drawing, look)
    return _with_measures(stable.refitted(drawing, measures.sizes), measures)


def _with_measures(drawing: Drawing, measures: Measures) -> Drawing:
    assert drawing.boxes
    return replace(drawing, boxes=drawing.boxes._replace(measures=measures))
