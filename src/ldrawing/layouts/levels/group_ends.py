"""Lines that stop at a group's frame. Each is laid out as far as the member that faces its other
end, and is cut off later."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product

import numpy as np

from ldrawing.algorithms.components import strong_components
from ldrawing.layouts.levels.problem import Problem, Tie, Vertex
from ldrawing.layouts.levels.ranking import rank
from ldrawing.model.graph import NO_GROUP
from ldrawing.model.lines import NO_SIZE, End

_MAX_TIES = 64
"""For one line between two groups, which could otherwise tie all pairs of their members."""

_Members = Mapping[int, Sequence[int]]
"""By group, from its first level to its last."""


def with_group_ends(problem: Problem, stand_ins: set[int]) -> Problem:
    """The stand-ins are left without lines and groups."""
    if not stand_ins and all(end.group == NO_GROUP for of in problem.lines for end in of.ends):
        return problem
    homes = {vertex: problem.vertices[vertex].group for vertex in stand_ins}
    vertices = [Vertex(NO_SIZE) if at in homes else of for at, of in enumerate(problem.vertices)]
    ties = [tie for tie in problem.ties if tie.line >= 0 or stand_ins.isdisjoint(tie[:2])]
    problem = replace(problem, vertices=vertices, ties=ties)
    inner = [tie for tie in ties if stand_ins.isdisjoint(tie[:2])]
    members = _members(problem, rank(replace(problem, ties=inner)))

    def first_or_last(end: End, other: End, is_head: bool) -> int:
        return members[homes[end.vertex]][is_head - 1] if end.vertex in homes else end.vertex

    problem = _moved(problem, first_or_last)
    ranks = rank(problem)
    members = _members(problem, ranks)

    def facing(end: End, other: End, is_head: bool) -> int:
        own = members.get(end.group, [end.vertex])
        ahead = ranks[other.vertex] - ranks[end.vertex]
        level = ranks[own[0 if ahead < 0 or (is_head and not ahead) else -1]]
        if ranks[end.vertex] == level:
            return end.vertex
        choices = [vertex for vertex in own if ranks[vertex] == level]
        return choices[len(choices) // 2]

    return _with_groups_below(_moved(problem, facing), members)


def _members(problem: Problem, ranks: Sequence[int]) -> _Members:
    members = defaultdict(list)
    for vertex in sorted(range(len(problem)), key=ranks.__getitem__):
        for group in () if problem.vertices[vertex].is_outpost else problem.groups_around(vertex):
            members[group].append(vertex)
    return dict(members)


def _moved(problem: Problem, choose: Callable[[End, End, bool], int]) -> Problem:
    lines = [
        line._replace(
            tail=line.tail._replace(vertex=choose(line.tail, line.head, False)),
            head=line.head._replace(vertex=choose(line.head, line.tail, True)),
        )
        for line in problem.lines
    ]

    def follow(tie: Tie) -> Tie:
        ends = [end.vertex for end in lines[tie.line].ends]
        upper, lower = ends if tie.upper == problem.lines[tie.line].tail.vertex else ends[::-1]
        return tie._replace(upper=upper, lower=lower)

    return replace(
        problem, lines=lines, ties=[follow(of) if of.line >= 0 else of for of in problem.ties]
    )


def _with_groups_below(problem: Problem, members: _Members) -> Problem:
    """A group that a line runs down to stands below it with all its members, where it can."""
    ranks, extra = rank(problem), list[Tie]()
    for tie in problem.ties:
        ends = problem.lines[tie.line].ends if tie.line >= 0 else ()
        if any(end.group != NO_GROUP for end in ends) and ranks[tie.upper] < ranks[tie.lower]:
            above, below = (
                members.get(end.group, [end.vertex])
                for end in sorted(ends, key=lambda end: ranks[end.vertex])
            )
            last, first = max(ranks[of] for of in above), min(ranks[of] for of in below)
            pairs = product(
                (of for of in above if ranks[of] == last),
                (of for of in below if ranks[of] == first),
            )
            extra += [Tie(*pair, weight=0) for pair in islice(pairs, _MAX_TIES)]
    down = [sorted(tie[:2], key=ranks.__getitem__) for tie in problem.ties]
    pairs_down = np.array([*down, *(tie[:2] for tie in extra)], np.int32).reshape(-1, 2)
    cycle = strong_components(len(problem), pairs_down[:, 0], pairs_down[:, 1])
    kept = (tie for tie in extra if cycle[tie.upper] != cycle[tie.lower])
    return replace(problem, ties=[*problem.ties, *kept])
