"""Graph -> Drawing. Each method is a module with a function `lay_out(graph, options)`."""

from importlib import import_module

from ldrawing.drawing import Drawing
from ldrawing.errors import OptionError
from ldrawing.graph import Graph
from ldrawing.layouts.options import LayoutOptions

_LEAST_INK = ("auto", "exact")


def lay_out(graph: Graph, options: LayoutOptions, needs_groups: bool = False) -> Drawing:
    """`options.like`, if set, is a `Drawing` by now.

    The paper's methods pass over groups that merely came with the file; `needs_groups` says that
    the user asked for them.
    """
    if options.like is not None:
        name = "stable"
    elif options.method in _LEAST_INK:
        name = "least_ink"
    elif options.style != "free" or needs_groups:
        asked = "keep groups together" if needs_groups else f"draw the style {options.style}"
        raise OptionError(f"method {options.method} cannot {asked}; auto and exact can")
    else:
        name = options.method
    drawing: Drawing = import_module(f"ldrawing.layouts.{name}").lay_out(graph, options)
    return drawing
