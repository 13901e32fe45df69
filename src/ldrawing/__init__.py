"""Draw directed graphs as L-drawings."""

from importlib import import_module
from typing import TYPE_CHECKING

from ldrawing.errors import InputError, LDrawingError, LDrawingWarning, OptionError

if TYPE_CHECKING:
    from ldrawing.analysis import diff, imports, info
    from ldrawing.api import draw, layout, lower_bound, read
    from ldrawing.drawing import Drawing
    from ldrawing.graph import Graph
    from ldrawing.layouts.editable import EditableDrawing
    from ldrawing.picture import Picture

__all__ = [
    "Drawing",
    "EditableDrawing",
    "Graph",
    "InputError",
    "LDrawingError",
    "LDrawingWarning",
    "OptionError",
    "Picture",
    "diff",
    "draw",
    "imports",
    "info",
    "layout",
    "lower_bound",
    "read",
]

# Names load on first use, so that the command starts quickly and pays only for what it runs.
_HOMES = {
    "analysis": ("diff", "imports", "info"),
    "api": ("draw", "layout", "lower_bound", "read"),
    "drawing": ("Drawing",),
    "graph": ("Graph",),
    "layouts.editable": ("EditableDrawing",),
    "picture": ("Picture",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"ldrawing.{module}"), name)
        raise AttributeError(f"module 'ldrawing' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
