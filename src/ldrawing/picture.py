"""The finished picture, ready to be saved or shown."""

import os
from pathlib import Path
from typing import IO, TYPE_CHECKING

from ldrawing import writers
from ldrawing.model.drawing import Drawing
from ldrawing.model.look import Look
from ldrawing.plumbing.inputs import noted_inputs, refuse_input
from ldrawing.writers import streams
from ldrawing.writers.atomic import write_atomically
from ldrawing.writers.figure import Figure

if TYPE_CHECKING:
    from anywidget import AnyWidget
    from matplotlib.axes import Axes

    from ldrawing.scene.geometry import Geometry

_MAX_SHOWN = 2000
"""Vertices. A larger SVG would stall the notebook, and show nothing legible."""


class Picture:
    """A drawing with its theme, title and other looks, as `ldrawing.draw` returns it.

    As the last value of a notebook cell, it shows itself.

    Examples
    --------
    >>> picture = ldrawing.draw([("app", "db")], theme="dark")
    >>> picture.drawing
    <Drawing: 2 vertices, ink 2>
    """

    def __init__(self, drawing: Drawing, look: Look) -> None:
        if drawing.boxes:
            from ldrawing.arrange import fitted

            drawing = fitted(drawing, look)
        self._inputs = noted_inputs()
        self._figure = Figure(drawing, look, tuple(filter(None, self._inputs.values())))
        self._is_whole_input = False
        """It holds all of the saved drawing that it was read from, and so may replace that."""

    def __repr__(self) -> str:
        advice = "; too large to show, so use save() or widget()" if self._too_large_to_show else ""
        return f"<Picture of {self.drawing!r}{advice}>"

    @property
    def drawing(self) -> Drawing:
        """The graph and its positions."""
        return self._figure.drawing

    @property
    def geometry(self) -> "Geometry":
        """Where each vertex, edge, label and group is, in the SVG's pixels."""
        return self._figure.geometry

    def render(self, format: str = "svg") -> bytes:
        """Return what `save` would write to a file.

        Parameters
        ----------
        format
            "svg", "png", "pdf", "html", "json", "tikz", "dot", "graphml" or "text".

        Returns
        -------
        bytes
            The content. Text formats are encoded as UTF-8.

        Raises
        ------
        OptionError
            If there is no such format.
        LDrawingError
            If the picture is too large for the format.

        Examples
        --------
        >>> ldrawing.draw([("app", "db")]).render("png")[1:4]
        b'PNG'
        """
        return writers.render(self._figure, format)

    def save(
        self, path: str | os.PathLike[str] | IO[bytes] | IO[str], format: str | None = None
    ) -> None:
        """Write the picture to a file. If that fails, an existing file stays as it was.

        Parameters
        ----------
        path
            Where to write. A name that ends in .json saves a drawing that can be read again.
            An open file, such as a `BytesIO`, is written from where it stands, and stays open.
        format
            One of the formats of `render`. By default the extension picks it, and an open file
            that has none gets SVG.

        Raises
        ------
        OptionError
            If the format is unknown, or the path is a file that `draw` read for this picture.
            Only `like`, and a saved drawing that is saved again whole, may be written over.
            Also if a file that is open as text cannot hold the format.
        LDrawingError
            If the file cannot be written, or the picture is too large for the format.

        Examples
        --------
        >>> ldrawing.draw([("app", "db")]).save("graph.json")
        >>> ldrawing.draw("graph.json", theme="print").save("graph.pdf")
        """
        if not isinstance(path, str | os.PathLike):
            streams.write(path, self.render, format)
            return
        path = Path(path)
        format = format or writers.format_of(path)
        if not (self._is_whole_input and format == "json"):
            refuse_input(path, str(path), self._inputs)
        write_atomically(path, self.render(format))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Paint the picture with Matplotlib.

        Parameters
        ----------
        ax
            The axes to paint on. By default a new figure is made.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that were painted on.

        Raises
        ------
        LDrawingError
            If Matplotlib is missing; `pip install 'ldrawing[plot]'` installs it.

        Examples
        --------
        >>> axes = ldrawing.draw([("app", "db")]).plot()
        >>> axes.figure.savefig("figure.png")
        """
        from ldrawing.writers.matplotlib import plot

        return plot(self._figure, ax)

    def widget(self, height: int = 640) -> "AnyWidget":
        """Return the interactive viewer, for a notebook.

        Parameters
        ----------
        height
            The viewer's height in pixels.

        Returns
        -------
        anywidget.AnyWidget
            Its `selection` holds the ids of the vertices that are selected.

        Raises
        ------
        LDrawingError
            If anywidget is missing; `pip install 'ldrawing[notebook]'` installs it.

        Examples
        --------
        >>> viewer = ldrawing.draw([("app", "db")]).widget(height=400)
        >>> list(viewer.selection)
        []
        """
        from ldrawing.writers.html.widget import make_widget

        return make_widget(self._figure, height)

    def _repr_svg_(self) -> str | None:
        return None if self._too_large_to_show else self.render("svg").decode()

    @property
    def _look(self) -> Look:
        return self._figure.look

    @property
    def _too_large_to_show(self) -> bool:
        return len(self.drawing.graph) > _MAX_SHOWN
