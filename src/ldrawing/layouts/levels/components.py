"""Splits a graph into problems that have nothing to do with each other, with the file's hints."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ldrawing.algorithms.components import weak_components
from ldrawing.layouts.directions import Direction
from ldrawing.layouts.levels.group_ends import with_group_ends
from ldrawing.layouts.levels.outposts import with_outposts
from ldrawing.layouts.levels.problem import Frame, Problem, Tie, Vertex
from ldrawing.model import hints
from ldrawing.model.appearance import box_appearance, edge_appearance
from ldrawing.model.graph import NO_GROUP, Graph, weight_of
from ldrawing.model.lines import NO_SIZE, NOT_SHARED, Line, Parts
from ldrawing.views.cycles import kept_arcs
from ldrawing.views.imports import is_import_graph

_MIN_SHARING = 3
_MAX_WEIGHT = 100
"""Authors write huge weights to mean "straight", which any weight above the others does."""


class Component(NamedTuple):
    problem: Problem
    vertices: list[int]
    lines: list[int]
    """The problem's lines, and then its loops."""
    groups: list[int]
    """Their numbers in the whole, in which outposts follow the graph's vertices."""


def split(graph: Graph, parts: Parts, direction: Direction) -> Iterator[Component]:
    """In the file's order. A vertex that only stands for its group is in none."""
    whole = _whole(graph, parts, direction)
    n, stand_ins = len(whole), set(parts.stand_ins)
    links = [(line.tail.vertex, line.head.vertex) for line in whole.lines]
    links += [tie[:2] for tie in whole.ties]
    links += [(n + at, n + of.parent) for at, of in enumerate(whole.frames) if of.parent >= 0]
    has_last = any(vertex.rank == "max" for vertex in whole.vertices)
    firsts: dict[int, int] = {}
    for number, vertex in enumerate(whole.vertices):
        if vertex.group != NO_GROUP:
            links.append((number, n + vertex.group))
        if vertex.level >= 0 or has_last:
            links.append((number, firsts.setdefault(0 if has_last else vertex.level, number)))
    pairs = np.array(links, np.int32).reshape(-1, 2)
    component = weak_components(n + len(whole.frames), pairs[:, 0], pairs[:, 1]).tolist()
    members: defaultdict[int, list[list[int]]] = defaultdict(lambda: [[], [], []])
    for number in sorted(set(range(n)) - stand_ins):
        members[component[number]][0].append(number)
    for number, line in enumerate(whole.lines):
        members[component[line.tail.vertex]][1].append(number)
    for number, tie in enumerate(whole.ties):
        members[component[tie.upper]][2].append(number)
    return (_part(whole, *own) for own in members.values())


def _whole(graph: Graph, parts: Parts, direction: Direction) -> Problem:
    """Its lines still include the loops."""
    levels: dict[str, int] = {}
    is_decision_tree = hints.is_decision_tree(graph)
    vertices = [
        Vertex(
            direction.size(size),
            is_pointed,
            may_grow,
            group,
            -1 if look.level is None else levels.setdefault(look.level, len(levels)),
            look.rank,
            look.ordered or is_decision_tree,
        )
        for size, is_pointed, may_grow, group, look in zip(
            parts.boxes,
            parts.pointed,
            parts.may_grow,
            graph.membership.tolist(),
            map(box_appearance, graph.vertex_attributes),
            strict=True,
        )
    ]
    frames = [
        Frame(group.parent, direction.size(title))
        for group, title in zip(graph.groups, parts.titles, strict=True)
    ]
    lines = list(map(direction.line, _with_few_apart(parts, vertices)))
    problem = Problem(vertices, lines, (), list(_ties(graph, lines)), frames, direction)
    return with_group_ends(with_outposts(problem), set(parts.stand_ins))


def _with_few_apart(parts: Parts, vertices: list[Vertex]) -> Iterator[Line]:
    """Sharing pays at hubs. Two lines, or three with labels, are easier to follow apart, and
    what branches off a level line would seem to hang from both its ends."""
    counts = Counter(place for line in parts.lines for place in enumerate(line.ends))
    for line in parts.lines:
        least = _MIN_SHARING + (line.label != NO_SIZE)
        is_level = vertices[line.tail.vertex].level == vertices[line.head.vertex].level >= 0
        tail, head = (
            end
            if not is_level and (counts[at, end] >= least or parts.pointed[end.vertex] or end.cell)
            else end._replace(look=NOT_SHARED)
            for at, end in enumerate(line.ends)
        )
        yield line._replace(tail=tail, head=head)


def _ties(graph: Graph, lines: list[Line]) -> Iterator[Tie]:
    """Of imports, those run upward that `info` says to cut."""
    runs_down = kept_arcs(graph) if is_import_graph(graph) else np.ones(len(graph.arcs), np.bool_)
    for number, line in enumerate(lines):
        # Of parallel edges, the one that asks most has the say.
        edges = (
            graph.edge_attributes[at] for at in line.edges if graph.sources[at] == line.tail.vertex
        )
        look, edge = max(
            ((edge_appearance(of), of) for of in edges),
            key=lambda of: (not of[0].loose, of[0].min_length),
        )
        ends = [end.vertex for end in line.ends]
        if not (line.is_loop or look.loose):
            if look.written_back == bool(runs_down[graph.arcs.of_edge[line.edges[0]]]):
                ends.reverse()
            # A weight that the picture shows is data, and no hint.
            weight = weight_of(edge) if look.hide_weight else None
            weight = 1 if weight is None else round(min(max(weight, 0), _MAX_WEIGHT))
            yield Tie(ends[0], ends[1], look.min_length, weight, number)
    yield from (Tie(*hidden) for hidden in hints.hidden_edges(graph) if hidden[0] != hidden[1])


def _part(whole: Problem, vertices: list[int], lines: list[int], ties: list[int]) -> Component:
    groups = sorted({group for vertex in vertices for group in whole.groups_around(vertex)})
    lines.sort(key=lambda number: whole.lines[number].is_loop)
    vertex_at, line_at, group_at = (
        {-1: -1} | {number: at for at, number in enumerate(own)}
        for own in (vertices, lines, groups)
    )

    def renumbered(line: Line) -> Line:
        tail, head = (
            end._replace(vertex=vertex_at[end.vertex], group=group_at[end.group])
            for end in line.ends
        )
        return Line((), tail, head, line.label)

    own = [renumbered(whole.lines[number]) for number in lines]
    problem = Problem(
        tuple(
            of._replace(group=group_at[of.group]) for at in vertices for of in [whole.vertices[at]]
        ),
        tuple(line for line in own if not line.is_loop),
        tuple(line for line in own if line.is_loop),
        tuple(
            Tie(vertex_at[upper], vertex_at[lower], length, weight, line_at[line])
            for upper, lower, length, weight, line in map(whole.ties.__getitem__, ties)
        ),
        tuple(Frame(group_at[whole.frames[of].parent], whole.frames[of].title) for of in groups),
        whole.direction,
    )
    return Component(problem, vertices, lines, groups)
