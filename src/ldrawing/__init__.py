"""Draw directed graphs as L-drawings, in which an arc leaves its source vertically, turns once,
and enters its target horizontally.

`draw` makes a picture from a file or a Python object, and `read` and `layout` are its first two
steps. `imports` draws a codebase, `diff` compares two versions of a graph, and `info` describes
one. `EditableDrawing` keeps a drawing up to date while its graph changes.

Examples
--------
>>> ldrawing.draw([("app", "db"), ("app", "log"), ("db", "log")]).save("imports.svg")
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ldrawing.plumbing.errors import InputError, LDrawingError, LDrawingWarning, OptionError

if TYPE_CHECKING:
    from ldrawing.analysis import Diff, diff, imports, info
    from ldrawing.api import draw, layout, lower_bound, read
    from ldrawing.comparison.changes import Changes, CycleChange
    from ldrawing.editable import CostCurves, EditableDrawing, Insertion
    from ldrawing.model.drawing import Drawing, Extents, Ink
    from ldrawing.model.graph import Arcs, Graph, Group
    from ldrawing.picture import Picture
    from ldrawing.reports.summary import Info
    from ldrawing.scene.geometry import Geometry, Rectangle
    from ldrawing.views.imports import ImportLine

    __version__: str

__all__ = [
    "Arcs",
    "Changes",
    "CostCurves",
    "CycleChange",
    "Diff",
    "Drawing",
    "EditableDrawing",
    "Extents",
    "Geometry",
    "Graph",
    "Group",
    "ImportLine",
    "Info",
    "Ink",
    "InputError",
    "Insertion",
    "LDrawingError",
    "LDrawingWarning",
    "OptionError",
    "Picture",
    "Rectangle",
    "__version__",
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
    "ldrawing.analysis": ("Diff", "diff", "imports", "info"),
    "ldrawing.api": ("draw", "layout", "lower_bound", "read"),
    "ldrawing.comparison.changes": ("Changes", "CycleChange"),
    "ldrawing.model.drawing": ("Drawing", "Extents", "Ink"),
    "ldrawing.model.graph": ("Arcs", "Graph", "Group"),
    "ldrawing.editable": ("CostCurves", "EditableDrawing", "Insertion"),
    "ldrawing.picture": ("Picture",),
    "ldrawing.reports.summary": ("Info",),
    "ldrawing.scene.geometry": ("Geometry", "Rectangle"),
    "ldrawing.views.imports": ("ImportLine",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "__version__":
            from importlib.metadata import version

            return version("ldrawing")
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(module), name)
        raise AttributeError(f"module 'ldrawing' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
