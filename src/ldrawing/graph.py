"""A directed graph as plain data.

Vertices, edges and groups are numbered from 0 and stored by column, so that a million of them
cost a few arrays. An *edge* is what the input listed, loops and repeats included. An *arc* is a
distinct pair of different vertices with at least one edge; layouts see only arcs.

Attributes hold JSON values. These keys have a meaning, and readers translate to them:

    label    vertex, edge, graph (its title)   plain text, lines parted by "\\n"
    color    vertex, edge, group               "#rrggbb"
    style    edge                              "dashed", "dotted" or "bold"
    weight   edge                              a finite number

Any input may use those names for something else, so a value of another form is only data.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import isfinite
from typing import Any

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int32]
Attributes = Mapping[str, Any]

NO_ATTRIBUTES: Attributes = {}
NO_GROUP = -1
SEPARATORS = ("/", "\\", "::", ".", ":")
"""Of a path in a name, in order of preference: the dot in `src/main.c` parts no folders."""
CHANGE = "ldrawing:change"
"""The attribute, "added" or "removed", of a vertex or edge that only one side of a diff has."""


@dataclass(frozen=True)
class Group:
    """A named set of vertices. Groups nest, and a parent is listed before its children."""

    id: str
    label: str
    parent: int = NO_GROUP
    attributes: Attributes = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Arcs:
    """The arcs of a graph, sorted by source and then by target."""

    sources: Indices
    targets: Indices
    of_edge: Indices
    """The arc that each edge belongs to, or -1 for a loop."""

    def __len__(self) -> int:
        return len(self.sources)


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A directed graph with attributes and nested groups. It never changes once made."""

    ids: Sequence[Hashable]
    sources: Indices
    targets: Indices
    vertex_attributes: Sequence[Attributes]
    edge_attributes: Sequence[Attributes]
    membership: Indices
    """The innermost group of each vertex, or -1."""
    groups: Sequence[Group] = ()
    attributes: Attributes = field(default_factory=dict)

    def __post_init__(self) -> None:
        n, m = len(self.ids), len(self.sources)
        if not len(self.vertex_attributes) == len(self.membership) == n:
            raise ValueError("a graph needs attributes and a membership for each vertex")
        if not len(self.targets) == len(self.edge_attributes) == m:
            raise ValueError("a graph needs a source, a target and attributes for each edge")
        for name, least, end in (
            ("sources", 0, n),
            ("targets", 0, n),
            ("membership", NO_GROUP, len(self.groups)),
        ):
            numbers = np.asarray(getattr(self, name))
            if len(numbers) and not least <= numbers.min() <= numbers.max() < end:
                raise ValueError(f"{name} must lie between {least} and {end - 1}")
            object.__setattr__(self, name, np.ascontiguousarray(numbers, dtype=np.int32))
        if any(not NO_GROUP <= group.parent < at for at, group in enumerate(self.groups)):
            raise ValueError("a group must be listed after its parent")

    def __len__(self) -> int:
        return len(self.ids)

    def __repr__(self) -> str:
        return f"<Graph: {len(self)} vertices, {len(self.arcs)} arcs>"

    @cached_property
    def index(self) -> Mapping[Hashable, int]:
        """The number of each vertex, by id."""
        return {vertex: number for number, vertex in enumerate(self.ids)}

    @cached_property
    def labels(self) -> Sequence[str]:
        """What each vertex is called in a picture: its label, or else its id."""
        return [
            str(vertex if (label := attributes.get("label")) is None else label)
            for vertex, attributes in zip(self.ids, self.vertex_attributes, strict=True)
        ]

    @cached_property
    def arcs(self) -> Arcs:
        proper = self.sources != self.targets
        keys = self.sources[proper].astype(np.int64) << 32 | self.targets[proper]
        distinct, inverse = np.unique(keys, return_inverse=True)
        of_edge = np.full(len(proper), -1, dtype=np.int32)
        of_edge[proper] = inverse
        return Arcs((distinct >> 32).astype(np.int32), distinct.astype(np.int32), of_edge)

    @cached_property
    def arc_weights(self) -> NDArray[np.float64]:
        """Per arc, the sum of its edges' weights; an edge without one counts 1."""
        weights = [
            1.0 if not attributes or (weight := weight_of(attributes)) is None else weight
            for attributes in self.edge_attributes
        ]
        sums = np.bincount(self.arcs.of_edge + 1, weights, minlength=len(self.arcs) + 1)
        return sums[1:].astype(np.float64)


def weight_of(edge: Attributes) -> float | None:
    weight = edge.get("weight")
    if isinstance(weight, bool) or not isinstance(weight, int | float):
        return None
    return float(weight) if abs(weight) < 1e300 and isfinite(weight) else None


def numbered_graph(vertex_count: int, sources: Indices, targets: Indices) -> Graph:
    """A graph without attributes whose ids are the numbers from 0."""
    return Graph(
        range(vertex_count),
        sources,
        targets,
        [NO_ATTRIBUTES] * vertex_count,
        [NO_ATTRIBUTES] * len(sources),
        np.full(vertex_count, NO_GROUP, dtype=np.int32),
    )
