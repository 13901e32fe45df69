"""The finished picture, ready to be saved or shown."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from ldrawing import writers
from ldrawing.drawing import Drawing
from ldrawing.look import Look
from ldrawing.writers.atomic import write_atomically
from ldrawing.writers.figure import Figure

if TYPE_CHECKING:
    from anywidget import AnyWidget
    from matplotlib.axes import Axes

_MAX_SHOWN = 2000
"""Vertices. A larger SVG would stall the notebook, and show nothing legible."""


class Picture:
    """A drawing with a look, as `ldrawing.draw` returns it."""

    def __init__(self, drawing: Drawing, look: Look) -> None:
        self._figure = Figure(drawing, look)

    def __repr__(self) -> str:
        advice = "; too large to show, so use save() or widget()" if self._too_large_to_show else ""
        return f"<Picture of {self.drawing!r}{advice}>"

    @property
    def drawing(self) -> Drawing:
        return self._figure.drawing

    def render(self, format: str = "svg") -> bytes:
        """The content of a file in this format."""
        return writers.render(self._figure, format)

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write a file, whole or not at all. Its extension picks the format unless one is given."""
        path = Path(path)
        write_atomically(path, self.render(format or writers.format_of(path)))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Paint on Matplotlib axes. Needs the `plot` extra."""
        from ldrawing.writers.matplotlib import plot

        return plot(self._figure, ax)

    def widget(self, height: int = 640) -> "AnyWidget":
        """The interactive viewer, with a `selection` to read. Needs the `notebook` extra."""
        from ldrawing.writers.html.widget import make_widget

        return make_widget(self._figure, height)

    def _repr_svg_(self) -> str | None:
        return None if self._too_large_to_show else self.render("svg").decode()

    @property
    def _too_large_to_show(self) -> bool:
        return len(self.drawing.graph) > _MAX_SHOWN
