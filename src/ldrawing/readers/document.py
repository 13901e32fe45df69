"""What reading an input gives."""

from dataclasses import dataclass, field, replace
from typing import Self

from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.model.look import Look


@dataclass(frozen=True)
class Document:
    """A graph and, where the input was a saved drawing, its positions and look."""

    graph: Graph
    drawing: Drawing | None = None
    look: Look = field(default_factory=Look)
    outdated: Drawing | None = None
    """The saved drawing of a graph that an input option has changed since. Its style holds."""

    def with_graph(self, graph: Graph) -> Self:
        if graph is self.graph:
            return self
        return replace(self, graph=graph, drawing=None, outdated=self.drawing or self.outdated)
