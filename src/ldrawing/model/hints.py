"""What appearances tell a layout, checked against the graph, which a view may have changed."""

from collections import defaultdict, deque

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.appearance import (
    EdgeAppearance,
    box_appearance,
    edge_appearance,
    graph_appearance,
)
from ldrawing.model.graph import CHANGE, NO_GROUP, Graph, Indices


def partners(graph: Graph) -> Indices:
    """For each edge, the other one that its undirected or two-headed line became, or -1. A loop
    is its own partner. Of the two, the earlier runs as the line was written."""
    found = np.full(len(graph.sources), -1, dtype=np.int32)
    usual = "undirected" if graph_appearance(graph.attributes).undirected else None
    waiting: defaultdict[tuple[object, ...], deque[int]] = defaultdict(deque)
    edges = zip(graph.sources.tolist(), graph.targets.tolist(), graph.edge_attributes, strict=True)
    for edge, (tail, head, attributes) in enumerate(edges):
        if not (pair := edge_appearance(attributes).pair or usual):
            continue
        kind = pair, attributes.get(CHANGE)
        if tail == head:
            found[edge] = edge
        elif others := waiting.get((head, tail, kind)):
            found[edge] = first = others.popleft()
            found[first] = edge
        else:
            waiting[tail, head, kind].append(edge)
    return found


def line_appearance(graph: Graph, edge: int, partner: int) -> EdgeAppearance:
    """Of the one line for an edge and its partner, which may be -1. It runs as the edge does."""
    own = edge_appearance(graph.edge_attributes[edge])
    if partner < 0:
        return own
    if own.pair == "both":
        return own._replace(tail=edge_appearance(graph.edge_attributes[partner]).head)
    return own._replace(head="none") if (own.head, own.tail) == ("normal", "none") else own


def group_vertices(graph: Graph) -> NDArray[np.bool_]:
    """Which vertices only stand for their innermost group, at most one for each. One that is all
    of its group does not."""
    found = np.zeros(len(graph), dtype=np.bool_)
    standing = {
        group: vertex
        for vertex, group in enumerate(graph.membership.tolist() if graph.groups else ())
        if group != NO_GROUP
        and graph.groups[group].id == str(graph.ids[vertex])
        and box_appearance(graph.vertex_attributes[vertex]).is_group
    }
    found[list(standing.values())] = True
    filled = set(graph.membership[~found].tolist()) | {group.parent for group in graph.groups}
    return found & np.isin(graph.membership, list(filled))


def end_groups(graph: Graph) -> tuple[Indices, Indices]:
    """For each edge, the group at whose frame it starts and that at whose frame it ends, or -1.

    As in Graphviz, a group that an edge names must hold that end and not the other.
    """
    own = np.where(group_vertices(graph), graph.membership, NO_GROUP).astype(np.int32)
    tails, heads = own[graph.sources], own[graph.targets]
    for edge, attributes in enumerate(graph.edge_attributes if graph.groups else ()):
        named, tail, head = edge_appearance(attributes), graph.sources[edge], graph.targets[edge]
        for found, id, near, far in (
            (tails, named.tail_group, tail, head),
            (heads, named.head_group, head, tail),
        ):
            if id is not None and id not in _groups_around(graph, far):
                found[edge] = _groups_around(graph, near).get(id, found[edge])
    return tails, heads


def _groups_around(graph: Graph, vertex: int) -> dict[str, int]:
    numbers, group = {}, int(graph.membership[vertex])
    while group != NO_GROUP:
        numbers[graph.groups[group].id] = group
        group = graph.groups[group].parent
    return numbers


def hidden_edges(graph: Graph) -> list[tuple[int, int, int]]:
    """The tail, the head and the least length of each invisible edge whose ends are both there."""
    edges = graph_appearance(graph.attributes).hidden_edges
    index = {str(id): number for number, id in enumerate(graph.ids if edges else ())}
    return [
        (index[tail], index[head], length)
        for tail, head, length in edges
        if tail in index and head in index
    ]


def has_order(graph: Graph) -> bool:
    """Whether it matters on which side of its parent a child stands."""
    forks = np.flatnonzero(np.bincount(graph.arcs.sources) > 1).tolist()
    ordered = (box_appearance(graph.vertex_attributes[vertex]).ordered for vertex in forks)
    return any(ordered) or is_decision_tree(graph)


def is_decision_tree(graph: Graph) -> bool:
    """In a tree whose first branches alone are labelled at their ends, as with True and False,
    the others say the same by their side."""
    arcs = graph.arcs
    forks = np.count_nonzero(np.bincount(arcs.sources) > 1)
    if forks < 2 or len(np.unique(arcs.targets)) < len(arcs):
        return False
    ends = map(edge_appearance, graph.edge_attributes)
    return len({bool(end.head_label or end.tail_label) for end in ends}) == 2


def has_ranks(graph: Graph) -> bool:
    levels = (box_appearance(vertex).level for vertex in graph.vertex_attributes)
    return bool(graph_appearance(graph.attributes).hidden_edges) or any(levels)


def has_ports(graph: Graph) -> bool:
    return any(
        end.head_cell or end.tail_cell for end in map(edge_appearance, graph.edge_attributes)
    )
