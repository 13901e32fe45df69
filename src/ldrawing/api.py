"""The public functions: each takes keywords, sorts them into option groups and runs the stages."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ldrawing import layouts, readers, views
from ldrawing.drawing import Drawing
from ldrawing.errors import InputError
from ldrawing.graph import Graph
from ldrawing.layouts.options import LayoutOptions
from ldrawing.look import Look
from ldrawing.options import reject_unknown
from ldrawing.picture import Picture
from ldrawing.readers.document import Document
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import ViewOptions


def read(source: Any, **options: Any) -> Graph:
    """Read a graph from a file or a Python object, and cut it down or group it as asked."""
    reject_unknown(options, ReadOptions, ViewOptions)
    return views.apply(load(source, options).graph, ViewOptions.pick(options))


def layout(source: Any, **options: Any) -> Drawing:
    """Give each vertex its column and row."""
    reject_unknown(options, ReadOptions, ViewOptions, LayoutOptions)
    return _drawing_of(load(source, options), options)


def draw(source: Any, **options: Any) -> Picture:
    """Read, lay out and dress a graph. The picture shows itself in a notebook."""
    reject_unknown(options, ReadOptions, ViewOptions, LayoutOptions, Look)
    document = load(source, options)
    look = replace(document.look, **Look.given(options))
    return Picture(_drawing_of(document, options), look)


def lower_bound(source: Any, **options: Any) -> int:
    """No L-drawing of the graph uses less ink than this."""
    from ldrawing.layouts.axes import axis_nets
    from ldrawing.ordering.bound import span_lower_bound

    return sum(map(span_lower_bound, axis_nets(read(source, **options))))


def load(source: Any, options: Mapping[str, Any]) -> Document:
    if isinstance(source, Picture):
        return Document(source.drawing.graph, source.drawing, source._figure.look)
    if isinstance(source, Drawing):
        return Document(source.graph, source)
    return readers.load(source, ReadOptions.pick(options))


def _drawing_of(document: Document, options: Mapping[str, Any]) -> Drawing:
    view = ViewOptions.pick(options)
    graph = views.apply(document.graph, view)
    layout_options = LayoutOptions.pick(options)
    if document.drawing is not None and LayoutOptions.given(options).keys() <= {"threads"}:
        if graph is document.graph:
            return document.drawing
        layout_options = LayoutOptions(like=document.drawing, style=document.drawing.style)
    elif layout_options.like is not None:
        old = load(layout_options.like, {}).drawing
        if old is None:
            raise InputError("like needs a saved drawing, and this is a graph without positions")
        layout_options = replace(layout_options, like=old, style=options.get("style") or old.style)
    return layouts.lay_out(graph, layout_options, view.asks_for_groups)
