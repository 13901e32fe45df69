"""Graph -> Drawing. Each method is a module with a function `lay_out(graph, options)`."""

from importlib import import_module

from ldrawing.drawing import Drawing
from ldrawing.graph import Graph
from ldrawing.layouts.options import LayoutOptions

_MODULES = {"auto": "least_ink", "exact": "least_ink"}


def lay_out(graph: Graph, options: LayoutOptions) -> Drawing:
    """`options.like`, if set, is a `Drawing` by now."""
    name = "stable" if options.like is not None else _MODULES.get(options.method, options.method)
    drawing: Drawing = import_module(f"ldrawing.layouts.{name}").lay_out(graph, options)
    return drawing
