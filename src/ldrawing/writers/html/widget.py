"""The viewer as a notebook widget. This module needs the `notebook` extra."""

from collections.abc import Hashable
from typing import Any

from ldrawing.plumbing.errors import LDrawingError, OptionError, did_you_mean
from ldrawing.viewer.bundle import script, style_sheet
from ldrawing.viewer.payload import pack, title_of
from ldrawing.writers.figure import Figure

try:
    import anywidget
    import traitlets
except ImportError as error:
    raise LDrawingError(
        "the widget needs anywidget: install it with pip install 'ldrawing[notebook]'"
    ) from error


class Viewer(anywidget.AnyWidget):
    """The interactive viewer. `selection` and `highlighted` are traits, so they can be observed."""

    selection: "traitlets.List[Hashable]" = traitlets.List()
    """The ids of what is pinned: a vertex, the ends of an arc or a path, or a folded group's
    members. Assign one id to select that vertex, or two for the shortest path between them."""
    highlighted: "traitlets.List[Hashable]" = traitlets.List(read_only=True)
    """The ids of all that the selection lights, such as everything upstream; a path's in order."""
    height = traitlets.Int(640, min=200).tag(sync=True)
    """In pixels."""

    _esm = script("widget.js")
    _css = style_sheet()
    # Ids can be any Python objects, so the browser deals in vertex numbers.
    _payload = traitlets.Unicode().tag(sync=True)
    _selection = traitlets.List(traitlets.Int()).tag(sync=True)
    _highlighted = traitlets.List(traitlets.Int()).tag(sync=True)

    def __init__(self, figure: Figure, **traits: Any) -> None:
        self._graph = figure.drawing.graph
        title = title_of(self._graph, figure.scene, figure.input_names)
        super().__init__(_payload=pack(figure.drawing, figure.look, figure.scene, title), **traits)

    def __repr__(self) -> str:
        return f"<Viewer of {self._graph!r}>"

    @traitlets.validate("selection")
    def _check_selection(self, proposal: Any) -> list[Hashable]:
        ids: list[Hashable] = proposal.value
        for vertex in ids:
            if vertex not in self._graph.index:
                hint = did_you_mean(str(vertex), map(str, self._graph.ids))
                raise OptionError(f"the graph has no vertex {vertex!r}{hint}")
        if len(ids) > 2 and ids != self._ids(self._selection):
            raise OptionError("select one vertex, or two for the path between them")
        return ids

    @traitlets.observe("selection")
    def _send_selection(self, change: Any) -> None:
        self._selection = [self._graph.index[vertex] for vertex in change.new]

    @traitlets.observe("_selection", "_highlighted")
    def _receive(self, change: Any) -> None:
        # So that an observer of either trait finds the other up to date.
        with self.hold_trait_notifications():
            self.set_trait("highlighted", self._ids(self._highlighted))
            self.selection = self._ids(self._selection)

    def _ids(self, numbers: list[int]) -> list[Hashable]:
        return [self._graph.ids[number] for number in numbers]


def make_widget(figure: Figure, height: int = 640) -> Viewer:
    return Viewer(figure, height=height)
