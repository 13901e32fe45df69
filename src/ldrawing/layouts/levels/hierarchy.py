"""What the levels say of a problem: who is whose child, and which fans become lists."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise

from ldrawing.layouts.levels.problem import Problem

DOWN, UP = 0, 1

MIN_LIST = 4
"""Fewer leaves are as wide in a list, which has one on each side of its line."""


class Hierarchy:
    """A fan of at least `listed` vertices is a list, which stands on both sides of one line."""

    def __init__(self, problem: Problem, ranks: Sequence[int], listed: float) -> None:
        self.problem, self.ranks, self.listed = problem, ranks, listed
        found: list[list[dict[int, None]]] = [[{} for _ in ranks] for _ in (DOWN, UP)]
        self.beside: list[tuple[int, int]] = []
        """Pairs that are tied within a level, the left one first."""
        for first, second, _, weight, line in problem.ties:
            if line < 0 and not weight:  # It only keeps a group below another.
                continue
            if ranks[first] == ranks[second]:
                self.beside.append((first, second))
            else:
                upper, lower = sorted((first, second), key=ranks.__getitem__)
                found[DOWN][upper][lower] = found[UP][lower][upper] = None
        self.next = [[list(others) for others in way] for way in found]
        """By way and vertex, its children or its parents, in the order of the file's edges."""
        self.neighbors: list[set[int]] = [set() for _ in ranks]
        pairs = [(line.tail.vertex, line.head.vertex) for line in problem.lines]
        for first, second in [*pairs, *(tie[:2] for tie in problem.ties)]:
            self.neighbors[first].add(second)
            self.neighbors[second].add(first)

    @cached_property
    def is_tree(self) -> bool:
        """Whether it fans out from one root, or in to one, and no port says where a child goes."""
        problem = self.problem
        return (
            not self.beside
            and len(problem.lines) == len(problem.ties) == len(problem) - 1
            and any(all(len(others) <= 1 for others in way) for way in self.next)
            and not any(end.cell or not all(end.sides) for of in problem.lines for end in of.ends)
        )

    @cached_property
    def tree_way(self) -> int | None:
        """The way in which it fans out, if it is a *bare* tree: one without groups."""
        if not self.is_tree or self.problem.frames:
            return None
        return DOWN if all(len(parents) <= 1 for parents in self.next[UP]) else UP

    def nearest(self, vertex: int, way: int) -> list[int]:
        """Its children or parents on the nearest level that has any."""
        others = self.next[way][vertex]
        level = (min if way == DOWN else max)((self.ranks[other] for other in others), default=0)
        return [other for other in others if self.ranks[other] == level]

    @cached_property
    def depths(self) -> list[list[int]]:
        """By way and vertex, the arcs on the longest path from it."""
        depths = [[0] * len(self.ranks) for _ in (DOWN, UP)]
        for way, depth in enumerate(depths):
            for vertex in sorted(range(len(depth)), key=self.ranks.__getitem__, reverse=not way):
                depth[vertex] = max((depth[of] + 1 for of in self.next[way][vertex]), default=0)
        return depths

    @cached_property
    def lists(self) -> dict[tuple[int, int], list[int]]:
        """By vertex and way. In a bare tree they hold whole subtrees, and elsewhere only leaves."""
        lists, has_fixed = {}, any(vertex.level >= 0 for vertex in self.problem.vertices)
        for way, of_way in enumerate(self.next):
            for vertex, others in enumerate(of_way):
                if len(others) >= self.listed:
                    is_whole = way == self.tree_way and not has_fixed
                    members = others if is_whole else self._leaves(vertex, others)
                    if len(members) >= self.listed:
                        lists[vertex, way] = members
        return lists

    @cached_property
    def list_places(self) -> dict[int, tuple[int, float]]:
        """By vertex of a list, its side of the line (-1 or 1) and its levels from the hub. Two
        rows of a list take about as much room as one level."""
        places, ranks = {}, self.ranks
        reach = [0.0] * len(ranks)
        for way in (DOWN, UP) if self.lists else ():
            for hub in sorted(range(len(ranks)), key=ranks.__getitem__, reverse=way == DOWN):
                free = [1.0, 1.0]
                for member in self.lists.get((hub, way), [])[:: 1 if way == DOWN else -1]:
                    side = min((way, 1 - way), key=free.__getitem__)
                    places[member] = 2 * side - 1, free[side]
                    free[side] += reach[member] + 0.5
                if way == self.tree_way:
                    below = (reach[of] + abs(ranks[of] - ranks[hub]) for of in self.next[way][hub])
                    is_hub = (hub, way) in self.lists
                    reach[hub] = max(free) - 0.5 if is_hub else max(below, default=0)
        return places

    @cached_property
    def hubs(self) -> dict[int, int]:
        """By vertex of a list, the one whose list it is."""
        return {leaf: hub for (hub, _), leaves in self.lists.items() for leaf in leaves}

    def is_listed(self, one: int, other: int) -> bool:
        """Whether either is in a list of the other's."""
        return self.hubs.get(one) == other or self.hubs.get(other) == one

    @cached_property
    def tables(self) -> list[list[int]]:
        """The vertices of each group that have no lines, where they are many enough to wrap."""
        lone = defaultdict(list)
        for number, vertex in enumerate(self.problem.vertices):
            if not self.neighbors[number] and vertex.level < 0:
                lone[vertex.group].append(number)
        return [members for members in lone.values() if len(members) >= self.listed]

    def fixed_orders(self) -> Iterator[tuple[int, int]]:
        """Pairs whose order from left to right the file demands."""
        heads: defaultdict[int, dict[int, None]] = defaultdict(dict)
        for line in self.problem.lines:
            if self.problem.vertices[tail := line.tail.vertex].is_ordered:
                heads[tail][line.head.vertex] = None
        for tail, others in heads.items():
            below = (head for head in others if self.ranks[head] > self.ranks[tail])
            yield from pairwise(head for head in below if head not in self.hubs)

    def _leaves(self, hub: int, others: list[int]) -> list[int]:
        """Where the order must be kept, only those that follow each other."""
        vertices = self.problem.vertices

        def is_leaf(vertex: int) -> bool:
            is_free = vertices[vertex].level < 0 and vertices[vertex].group == vertices[hub].group
            return is_free and len(self.neighbors[vertex]) == 1

        if not (vertices[hub].is_ordered or self.is_tree):
            return list(filter(is_leaf, others))
        return max(
            (list(run) for is_run, run in groupby(others, is_leaf) if is_run), key=len, default=[]
        )
