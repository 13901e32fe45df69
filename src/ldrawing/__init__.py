"""Draw directed graphs as L-drawings."""

from ldrawing.api import draw, layout, read
from ldrawing.drawing import Drawing
from ldrawing.errors import InputError, LDrawingError, LDrawingWarning, OptionError
from ldrawing.graph import Graph
from ldrawing.picture import Picture

__all__ = [
    "Drawing",
    "Graph",
    "InputError",
    "LDrawingError",
    "LDrawingWarning",
    "OptionError",
    "Picture",
    "draw",
    "layout",
    "read",
]
