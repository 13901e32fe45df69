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
appearance.py describes one more key.
"""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from math import isfinite
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ldrawing.algorithms.arrays import Indices as Indices
from ldrawing.model.frozen import FrozenDict, frozen, frozen_if_shared

Attributes = Mapping[str, Any]

NO_ATTRIBUTES: Attributes = FrozenDict()
NO_GROUP = -1
SEPARATORS = ("/", "\\", "::", ".", ":")
"""Of a path in a name, in order of preference: the dot in `src/main.c` parts no folders."""
CHANGE = "ldrawing:change"
"""The attribute, "added" or "removed", of a vertex or edge that only one side of a diff has."""
COLOR_BY = "ldrawing:color_by"
"""A vertex's value in the dict that was given as `color_by`."""
DEPENDENCIES = "ldrawing:dependencies"
"""The attribute of a graph whose arcs mean "depends on": what a vertex is, such as "package"."""
_QUOTED = re.compile(r""""[^"]*+"|(?<!\w)'[^']*+'(?!\w)""")


@dataclass(frozen=True)
class Group:
    """A named set of vertices, such as a cluster of a DOT file. `Graph.membership` says which.

    Attributes
    ----------
    id, label
        The name that identifies it, and the one that a picture shows.
    parent
        The number of the group around it, which is listed before it, or -1.
    attributes
        Its other data.

    Examples
    --------
    >>> graph = ldrawing.read([("db.read", "db.log"), ("ui.a", "ui.b")], group_by="prefix")
    >>> [(group.label, group.parent) for group in graph.groups]
    [('db', -1), ('ui', -1)]
    """

    id: str
    label: str
    parent: int = NO_GROUP
    attributes: Attributes = field(default_factory=dict)

    def __post_init__(self) -> None:
        object.__setattr__(self, "id", str(self.id))
        object.__setattr__(self, "label", str(self.label))
        object.__setattr__(self, "parent", int(self.parent))
        object.__setattr__(self, "attributes", dict(frozen(self.attributes)))

    def __reduce__(self) -> tuple[Any, ...]:
        return _made_anew(self)


@dataclass(frozen=True, eq=False)
class Arcs:
    """The arcs of a graph, sorted by source and then by target. `len` counts them.

    An arc is a pair of different vertices with at least one edge from the first to the second.

    Attributes
    ----------
    sources, targets
        Arrays of vertex numbers, by arc number.
    of_edge
        The arc that each edge belongs to, or -1 for a loop.

    Examples
    --------
    >>> arcs = ldrawing.read([("a", "b"), ("a", "b"), ("b", "b")]).arcs
    >>> len(arcs), arcs.of_edge.tolist()
    (1, [0, 0, -1])
    """

    sources: Indices
    targets: Indices
    of_edge: Indices

    def __len__(self) -> int:
        return len(self.sources)


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A directed graph with attributes and nested groups, as `ldrawing.read` returns it.

    Vertices, edges and groups are numbered from 0, and `len` counts the vertices. A graph does not
    change once it is made; `dataclasses.replace` makes a changed copy.

    Parameters
    ----------
    ids
        What identifies each vertex.
    sources, targets
        Arrays of vertex numbers, by edge number. Loops and repeated edges are kept.
    vertex_attributes, edge_attributes
        A mapping of JSON values for each vertex and for each edge. Shared ones are read-only.
    membership
        The number of each vertex's innermost group, or -1.
    groups
        The groups, each after its parent.
    attributes
        The graph's own, such as the `label` that becomes its title.

    Raises
    ------
    ValueError
        If the lengths differ, or a number stands for no vertex or group.

    Examples
    --------
    >>> graph = ldrawing.read([("app", "db"), ("app", "db"), ("db", "log")])
    >>> graph.index["log"], len(graph.arcs), graph.arc_weights.tolist()
    (2, 2, [2.0, 1.0])
    >>> from dataclasses import replace
    >>> replace(graph, vertex_attributes=[{"label": id.upper()} for id in graph.ids]).labels
    ['APP', 'DB', 'LOG']
    """

    ids: Sequence[Hashable]
    sources: Indices
    targets: Indices
    vertex_attributes: Sequence[Attributes]
    edge_attributes: Sequence[Attributes]
    membership: Indices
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
        if not isinstance(self.ids, range):
            object.__setattr__(self, "ids", list(self.ids))
        # What graphs share is read-only, and what is not read-only is this graph's own.
        for name in ("vertex_attributes", "edge_attributes"):
            object.__setattr__(self, name, frozen_if_shared(getattr(self, name)))
        object.__setattr__(self, "attributes", dict(frozen(self.attributes)))

    def __reduce__(self) -> tuple[Any, ...]:
        return _made_anew(self)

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
        """The edges without loops and repeats, which is all that a layout sees."""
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


def _made_anew(data: Graph | Group) -> tuple[Any, ...]:
    """Copies and pickles go through the constructor, which guards shared attributes."""
    return type(data), tuple(getattr(data, entry.name) for entry in fields(data))


def without_quoted(name: str) -> str:
    """Of the same length, with no separator left in a quoted part such as the key in `a["b.c"]`.
    Quotes around a whole name, and apostrophes, enclose no part."""
    if '"' not in name and "'" not in name:
        return name
    return _QUOTED.sub(lambda part: name if part[0] == name else "_" * len(part[0]), name)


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
