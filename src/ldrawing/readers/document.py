"""What reading an input gives."""

from dataclasses import dataclass, field

from ldrawing.drawing import Drawing
from ldrawing.graph import Graph
from ldrawing.look import Look


@dataclass(frozen=True)
class Document:
    """A graph and, where the input was a saved drawing, its positions and look."""

    graph: Graph
    drawing: Drawing | None = None
    look: Look = field(default_factory=Look)
