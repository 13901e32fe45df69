"""Two versions of a graph as one, with what differs marked."""

from collections import Counter
from dataclasses import replace

import numpy as np

from ldrawing.comparison.matching import match_vertices, name_in, names_of
from ldrawing.model.appearance import APPEARANCE, ARROWS, box_appearance, edge_appearance
from ldrawing.model.graph import NO_GROUP, Attributes, Graph, Group, Indices, weight_of
from ldrawing.views.imports import is_import_graph
from ldrawing.views.parts import Mask, group_sizes, keep_groups, unused_id
from ldrawing.views.startup import startup_edges
from ldrawing.views.versions import (
    ADDED,
    ALTERED,
    OLD_LABEL,
    REMOVED,
    WAS_AT_STARTUP,
    edges_by_version,
    marked,
    pair_keys,
    settle_changes,
)


def union(old: Graph, new: Graph) -> tuple[Graph, Indices]:
    """The vertices of `new` and then the removed ones. Also returns where each old vertex went."""
    numbers = match_vertices(old, new)
    if not new.groups:  # Boxes around the removed vertices alone would tell nothing.
        old = keep_groups(old, [False] * len(old.groups))
    ids = list(new.ids)
    attributes = [marked(vertex, ADDED) for vertex in new.vertex_attributes]
    old_names, new_names = names_of(old), names_of(new)
    removed = np.flatnonzero(numbers < 0)
    taken = set(ids)
    # An edge list, or a drawing saved by release 1.0.0, says nothing of members and end marks.
    are_diagrams = _is_diagram(old) and _is_diagram(new)
    for vertex, number in enumerate(numbers.tolist()):
        if number < 0:
            id = unused_id(old.ids[vertex], REMOVED, taken)
            taken.add(id)
            ids.append(id)
            label = {} if id == old.ids[vertex] else {"label": old.labels[vertex]}
            attributes.append(marked({**old.vertex_attributes[vertex], **label}, REMOVED))
        else:
            attributes[number] = new.vertex_attributes[number]
            if old_names[vertex] != new_names[number]:
                attributes[number] = {**attributes[number], OLD_LABEL: old.labels[vertex]}
            elif are_diagrams and (was := _full_text(old, vertex)) != _full_text(new, number):
                attributes[number] = {**attributes[number], OLD_LABEL: was}
    numbers[removed] = np.arange(len(new), len(ids))
    groups, group_numbers = _united_groups(old, new)
    graph = Graph(
        ids,
        np.concatenate([new.sources, numbers[old.sources]]),
        np.concatenate([new.targets, numbers[old.targets]]),
        attributes,
        [marked(edge, ADDED) for edge in new.edge_attributes]
        + [marked(edge, REMOVED) for edge in old.edge_attributes],
        np.concatenate([new.membership, group_numbers[old.membership[removed]]]),
        groups,
        new.attributes,
    )
    graph = _with_alterations(
        keep_groups(graph, group_sizes(graph) > 0), len(new.sources), are_diagrams
    )
    if is_import_graph(old) and is_import_graph(new):
        graph = _with_moved_imports(graph, np.append(startup_edges(new), startup_edges(old)))
    return settle_changes(graph), numbers


def _is_diagram(graph: Graph) -> bool:
    return any(APPEARANCE in item for item in (*graph.vertex_attributes, *graph.edge_attributes))


def _full_text(graph: Graph, vertex: int) -> str:
    """The name and, where the label leaves them out, the members of a class or an entity."""
    label, content = graph.labels[vertex], box_appearance(graph.vertex_attributes[vertex]).content
    lines = [line.text for line in content.all_lines()] if content else []
    return "\n".join(lines) if label in lines else name_in(label)


def _with_alterations(graph: Graph, new_count: int, with_marks: bool) -> Graph:
    """The first `new_count` edges are the new version's."""
    keys = pair_keys(graph).tolist()
    facts = [
        (key, *_wording(edge, with_marks))
        for key, edge in zip(keys, graph.edge_attributes, strict=True)
    ]
    balance = Counter(facts[:new_count])
    balance.subtract(facts[new_count:])
    altered = {fact[0] for fact, surplus in balance.items() if surplus}
    altered &= set(keys[:new_count]) & set(keys[new_count:])
    edge_attributes = [
        {**edge, ALTERED: True} if key in altered else edge
        for key, edge in zip(keys, graph.edge_attributes, strict=True)
    ]
    return replace(graph, edge_attributes=edge_attributes)


def _with_moved_imports(graph: Graph, at_startup: Mask) -> Graph:
    """Marks the arcs of both versions that run at start-up in only one."""
    keys, versions = pair_keys(graph), edges_by_version(graph)
    lasting = np.isin(keys, keys[versions[0]]) & np.isin(keys, keys[versions[-1]])
    before, after = (np.isin(keys, keys[versions[side] & at_startup]) for side in (0, -1))
    edge_attributes = list(graph.edge_attributes)
    for edge in np.flatnonzero(lasting & (before != after)).tolist():
        edge_attributes[edge] = {**edge_attributes[edge], WAS_AT_STARTUP: bool(before[edge])}
    return replace(graph, edge_attributes=edge_attributes)


def _wording(edge: Attributes, with_marks: bool) -> tuple[object, ...]:
    weight, ends = weight_of(edge), edge_appearance(edge)
    return (
        str(edge.get("label", "")),
        ends.head_label,
        ends.tail_label,
        *(mark in ARROWS or mark for mark in (ends.head, ends.tail) if with_marks),
        # By their texts, since tools number the ports anew.
        *(field for field in (ends.head_field, ends.tail_field) if with_marks),
        1 if weight is None else weight,
    )


def _united_groups(old: Graph, new: Graph) -> tuple[list[Group], Indices]:
    """The groups of both, and the number of each old one among them, with NO_GROUP's last."""
    groups = list(new.groups)
    known = {(group.parent, group.label or group.id): at for at, group in enumerate(groups)}
    taken = {group.id for group in groups}
    numbers = [NO_GROUP] * (len(old.groups) + 1)
    for at, group in enumerate(old.groups):
        parent = numbers[group.parent]
        numbers[at] = known.setdefault((parent, group.label or group.id), len(groups))
        if numbers[at] == len(groups):
            id = str(unused_id(group.id, REMOVED, taken))
            taken.add(id)
            groups.append(Group(id, group.label, parent, group.attributes))
    return groups, np.array(numbers, dtype=np.int32)
