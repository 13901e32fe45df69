"""Carries what a saved drawing holds over to a later version of its graph."""

from collections.abc import Hashable, Iterator
from dataclasses import replace

import numpy as np

from ldrawing.comparison.matching import match_vertices
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import NO_ATTRIBUTES, NO_GROUP, Graph, Indices
from ldrawing.views.grouping import by_prefix, group_by
from ldrawing.views.parts import attribute_names, group_levels, group_sizes, keep_groups


def find_survivors(graph: Graph, old: Graph) -> tuple[Indices, Indices]:
    """The vertices that both graphs have, by their numbers in each, in the order of `graph`.

    They are matched by id, or by label where a tool has dealt the ids anew.
    """
    matches = match_vertices(old, graph)
    old_numbers = np.flatnonzero(matches >= 0).astype(np.int32)
    old_numbers = old_numbers[np.argsort(matches[old_numbers])]
    return matches[old_numbers], old_numbers


def with_saved_groups(graph: Graph, saved: Drawing) -> Graph:
    """The graph, grouped as the saved drawing was. Groups of its own give way only to a rule.

    A drawing does not record how its groups were made, so the rules are tried on it. Where none
    gives them, the surviving vertices keep their groups and the new ones stay outside.
    """
    old = saved.graph
    labels = {group.label or group.id for group in old.groups}
    is_boxed = old.groups and (saved.grouped or saved.boxes is not None)
    if not is_boxed or any((group.label or group.id) in labels for group in graph.groups):
        return graph
    wanted = _grouping(old)
    for name, depth in _rules(old):
        if _grouping(_regrouped(old, name, depth)) == wanted and (
            name is None or name in attribute_names(graph.vertex_attributes)
        ):
            return _regrouped(graph, name, depth)
    if graph.groups:
        return graph
    matches = match_vertices(old, graph, quietly=True)
    membership = np.full(len(graph), NO_GROUP, dtype=np.int32)
    membership[matches[matches >= 0]] = old.membership[matches >= 0]
    graph = replace(graph, groups=old.groups, membership=membership)
    return keep_groups(graph, group_sizes(graph) > 0)


def _rules(old: Graph) -> Iterator[tuple[str | None, int | None]]:
    """An attribute to group by, or None for prefixes, and a greatest depth."""
    ids = {group.id for group in old.groups}
    for vertex in np.flatnonzero(old.membership != NO_GROUP)[:1].tolist():
        attributes = old.vertex_attributes[vertex]
        yield from ((name, None) for name, value in attributes.items() if str(value) in ids)
    yield None, None
    yield None, int(group_levels(old).max(initial=0))


def _regrouped(graph: Graph, name: str | None, depth: int | None) -> Graph:
    graph = by_prefix(graph) if name is None else group_by(graph, name)
    return graph if depth is None else keep_groups(graph, group_levels(graph) <= depth)


def _grouping(graph: Graph) -> list[str | None]:
    """Each vertex's group. One that holds them all, as a filter may leave, counts as none."""
    sizes = group_sizes(graph).tolist()
    ids = [
        of.id if size < len(graph) else None for of, size in zip(graph.groups, sizes, strict=True)
    ]
    return [None if group == NO_GROUP else ids[group] for group in graph.membership.tolist()]


def renamed(saved: Drawing, graph: Graph, numbers: Indices) -> Drawing:
    """The saved drawing, with each vertex called as its number in `graph` is.

    Of several with one number the first stands for all. The others, and those of number -1, get
    ids that match nothing.
    """
    ids: list[Hashable] = [object() for _ in numbers]
    attributes = [NO_ATTRIBUTES] * len(numbers)
    for number, vertex in zip(*np.unique(numbers, return_index=True), strict=True):
        if number >= 0:
            ids[vertex], attributes[vertex] = graph.ids[number], graph.vertex_attributes[number]
    return replace(saved, graph=replace(saved.graph, ids=ids, vertex_attributes=attributes))
