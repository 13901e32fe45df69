"""The drawings that an animation passes through."""

from typing import NamedTuple

import numpy as np

from ldrawing.editable import EditableDrawing
from ldrawing.layouts.axes import axis_nets, coordinates
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Indices
from ldrawing.ordering.insertion.incremental import Incidence, arrivals
from ldrawing.plumbing.errors import InputError, warn
from ldrawing.views.parts import subgraph

MAX_FRAMES = 120
"""Beyond this, a frame stands for several edits."""
MAX_VERTICES, MAX_ARCS = 500, 5000
"""A browser moves every part on its own."""

_LIMITS = f"{MAX_VERTICES:,} vertices and {MAX_ARCS:,} arcs"


class Frame(NamedTuple):
    drawing: Drawing
    step: int
    """How many edits led here."""
    edit: str
    """The last of them."""


def construction(drawing: Drawing, seed: int) -> list[Frame]:
    """The steps by which IncrementaLDraw made this drawing.

    No insertion changes the order of the vertices before it, so each step is a part of the last.
    """
    graph = drawing.graph
    if not _fits(drawing):
        raise InputError(f"a replay shows at most {_LIMITS}; draw less of the graph with --focus")
    sequence = arrivals(Incidence(axis_nets(graph)[0]), seed)
    steps = np.unique(np.linspace(0, len(graph), MAX_FRAMES + 1).round().astype(int))[1:]
    return [
        Frame(_part(drawing, sequence[:step]), step, f"add vertex {graph.ids[sequence[step - 1]]}")
        for step in steps.tolist()
    ] or [Frame(drawing, 0, "start")]


class Recorder:
    """Keeps evenly spaced frames of any number of edits, and the last."""

    def __init__(self, sketch: EditableDrawing) -> None:
        if not _fits(sketch.drawing):
            raise InputError(f"a replay shows at most {_LIMITS}")
        self._frames = [Frame(sketch.drawing, 0, "start")]
        self._step, self._edit, self._stride, self._stopped = 0, "", 1, False

    def note(self, sketch: EditableDrawing, edit: str) -> None:
        self._step, self._edit = self._step + 1, edit
        if self._step % self._stride == 0:
            self._keep(sketch)
        if len(self._frames) > MAX_FRAMES:
            self._frames, self._stride = self._frames[::2], 2 * self._stride

    def frames(self, sketch: EditableDrawing) -> list[Frame]:
        if self._frames[-1].step != self._step:
            self._keep(sketch)
        return self._frames

    def _keep(self, sketch: EditableDrawing) -> None:
        if self._stopped:
            return
        if _fits(sketch.drawing):
            self._frames.append(Frame(sketch.drawing, self._step, self._edit))
        else:
            self._stopped = True
            warn(f"the replay ends at edit {self._frames[-1].step:,}: it shows at most {_LIMITS}")


def _fits(drawing: Drawing) -> bool:
    return len(drawing.graph) <= MAX_VERTICES and len(drawing.graph.arcs) <= MAX_ARCS


def _part(drawing: Drawing, vertices: Indices) -> Drawing:
    kept = np.isin(np.arange(len(drawing.graph)), vertices)
    x, y = (coordinates(np.argsort(axis[kept]).astype(np.int32)) for axis in (drawing.x, drawing.y))
    return Drawing(subgraph(drawing.graph, kept), x, y)
