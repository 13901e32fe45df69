"""Parts of a graph."""

from collections.abc import Container, Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import NO_GROUP, Attributes, Graph, Indices

Mask = NDArray[np.bool_]


def subgraph(graph: Graph, vertices: Mask, edges: Mask | None = None) -> Graph:
    """The marked vertices, the marked edges among them, and the groups that still hold any."""
    between = vertices[graph.sources] & vertices[graph.targets]
    edges = between if edges is None else edges & between
    if vertices.all() and edges.all():
        return graph
    number = renumbering(vertices)
    part = replace(
        graph,
        ids=list(compress(graph.ids, vertices.tolist())),
        sources=number[graph.sources[edges]],
        targets=number[graph.targets[edges]],
        vertex_attributes=list(compress(graph.vertex_attributes, vertices.tolist())),
        edge_attributes=list(compress(graph.edge_attributes, edges.tolist())),
        membership=graph.membership[vertices],
    )
    return keep_groups(part, group_sizes(part) > 0)


def renumbering(kept: Mask) -> Indices:
    """The number that each kept item has once the others are gone."""
    return np.cumsum(kept, dtype=np.int32) - 1


def group_sizes(graph: Graph) -> NDArray[np.int64]:
    """The vertices in each group, those of its subgroups included."""
    sizes = np.bincount(graph.membership + 1, minlength=len(graph.groups) + 1).tolist()
    for number in reversed(range(len(graph.groups))):
        sizes[graph.groups[number].parent + 1] += sizes[number + 1]
    return np.array(sizes[1:], dtype=np.int64)


def group_levels(graph: Graph) -> Indices:
    """1 for an outermost group, 2 for one inside it, and so on.

    A group of all the vertices tells none apart, and is of level 0.
    """
    levels: list[int] = []
    for group, size in zip(graph.groups, group_sizes(graph).tolist(), strict=True):
        levels.append(
            (0 if group.parent == NO_GROUP else levels[group.parent]) + (size < len(graph))
        )
    return np.array(levels, dtype=np.int32)


def keep_groups(graph: Graph, kept: Mask | Sequence[bool]) -> Graph:
    """What was in a dropped group passes to the nearest kept group around it."""
    if all(kept):
        return graph
    heirs = [NO_GROUP] * (len(graph.groups) + 1)  # The last entry answers for NO_GROUP.
    groups = []
    for number, group in enumerate(graph.groups):
        heirs[number] = heirs[group.parent]
        if kept[number]:
            groups.append(replace(group, parent=heirs[group.parent]))
            heirs[number] = len(groups) - 1
    membership = np.array(heirs, dtype=np.int32)[graph.membership]
    return replace(graph, groups=tuple(groups), membership=membership)


def members(graph: Graph, groups: Sequence[bool]) -> Mask:
    """The vertices in the marked groups, at any depth."""
    inside = [*groups, False]
    for number, group in enumerate(graph.groups):
        inside[number] |= inside[group.parent]
    return np.array(inside)[graph.membership]


def attribute_names(items: Iterable[Attributes]) -> list[str]:
    """In order of first use, without those that ldrawing keeps for itself."""
    names = dict.fromkeys(name for attributes in items for name in attributes)
    return [name for name in map(str, names) if not name.startswith("ldrawing:")]


def unused_id(id: Hashable, note: str, taken: Container[Hashable]) -> Hashable:
    while id in taken:
        id = f"{id} ({note})"
    return id
