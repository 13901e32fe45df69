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
    """Runs of at least `listed` leaves of one vertex stand in a list, two to a row."""

    def __init__(self, problem: Problem, ranks: Sequence[int], listed: float) -> None:
        self.problem, self.ranks, self._listed = problem, ranks, listed
        found: list[list[dict[int, None]]] = [[{} for _ in ranks] for _ in (DOWN, UP)]
        self.beside: list[tuple[int, int]] = []
        """Pairs that are tied within a level, the left one first."""
        for first, second, *_ in problem.ties:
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

    def is_tree(self, way: int) -> bool:
        """Whether it fans out from one root that way, with no port to say where a child goes."""
        problem = self.problem
        return (
            not self.beside
            and len(problem.lines) == len(problem.ties) == len(problem) - 1
            and all(len(others) <= 1 for others in self.next[1 - way])
            and not any(end.cell or not all(end.sides) for of in problem.lines for end in of.ends)
        )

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
        """By vertex and way. Only leaves that follow each other are taken, to keep the order."""
        lists = {}
        for way, of_way in enumerate(self.next):
            for vertex, others in enumerate(of_way):
                if len(others) >= self._listed:
                    runs = groupby(others, lambda leaf, hub=vertex: self._is_leaf(leaf, hub))  # type: ignore[misc]
                    run = max((list(run) for is_leaf, run in runs if is_leaf), key=len, default=[])
                    if len(run) >= self._listed:
                        lists[vertex, way] = run
        return lists

    @cached_property
    def hubs(self) -> dict[int, int]:
        """By vertex of a list, the one whose list it is."""
        return {leaf: hub for (hub, _), leaves in self.lists.items() for leaf in leaves}

    @cached_property
    def tables(self) -> list[list[int]]:
        """The vertices of each group that have no lines, where they are many enough to wrap."""
        lone = defaultdict(list)
        for number, vertex in enumerate(self.problem.vertices):
            if not self.neighbors[number] and vertex.level < 0:
                lone[vertex.group].append(number)
        return [members for members in lone.values() if len(members) >= self._listed]

    def fixed_orders(self) -> Iterator[tuple[int, int]]:
        """Pairs whose order from left to right the file demands."""
        heads: defaultdict[int, dict[int, None]] = defaultdict(dict)
        for line in self.problem.lines:
            if self.problem.vertices[tail := line.tail.vertex].is_ordered:
                heads[tail][line.head.vertex] = None
        for tail, others in heads.items():
            below = (head for head in others if self.ranks[head] > self.ranks[tail])
            yield from pairwise(head for head in below if head not in self.hubs)

    def _is_leaf(self, vertex: int, hub: int) -> bool:
        own = self.problem.vertices[vertex]
        is_free = own.level < 0 and own.group == self.problem.vertices[hub].group
        return is_free and len(self.neighbors[vertex]) == 1
