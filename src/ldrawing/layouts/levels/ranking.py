"""Levels, by the network simplex method of Gansner, Koutsofios, North and Vo (1993).

Needs a problem. Gives each vertex a level, so that ties are short and, but for those that close a
cycle or contradict a rank of the file's, run down.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from heapq import heappop, heappush
from itertools import pairwise

from ldrawing.layouts.levels.problem import Problem, Tie, mean

_MAX_STEPS = 400_000
"""Vertices and ties visited by all exchanges: a fifth of a second. Levels are valid throughout."""


def rank(problem: Problem) -> list[int]:
    firsts: dict[int, int] = {}
    leader = [
        number if vertex.level < 0 else firsts.setdefault(vertex.level, number)
        for number, vertex in enumerate(problem.vertices)
    ]
    place = [{"min": 0, "max": 2}.get(vertex.rank or "", 1) for vertex in problem.vertices]
    for number, own in enumerate(place):
        if own != 1:
            place[leader[number]] = own
    ties = [tie._replace(upper=leader[tie.upper], lower=leader[tie.lower]) for tie in problem.ties]
    ties = [_turned(tie) if place[tie.upper] > place[tie.lower] else tie for tie in ties]
    ties = _acyclic(len(problem), [tie for tie in ties if tie.upper != tie.lower])
    ranks = _shortest(len(problem), ties)
    last = max(ranks)
    return [(0, ranks[first], last)[place[first]] for first in leader]


def stacked(problem: Problem, ranks: Sequence[int]) -> list[int] | None:
    """Other levels, in which the outermost groups follow each other, if there are several."""
    members = defaultdict(list)
    for vertex in sorted(range(len(problem)), key=ranks.__getitem__):
        for group in list(problem.groups_around(vertex))[-1:]:
            members[group].append(vertex)
    if len(members) < 2:
        return None
    groups = sorted(members.values(), key=lambda own: mean(ranks[vertex] for vertex in own))
    place = {vertex: at for at, own in enumerate(groups) for vertex in own}
    ties = [_turned(tie) if ranks[tie.upper] > ranks[tie.lower] else tie for tie in problem.ties]
    ties = [tie for tie in ties if place.get(tie.upper, 0) <= place.get(tie.lower, len(groups))]
    for above, below in pairwise(groups):
        ties += [Tie(vertex, below[0]) for vertex in above]
        ties += [Tie(above[-1], vertex) for vertex in below]
    return rank(replace(problem, ties=ties))


def _turned(tie: Tie) -> Tie:
    return tie._replace(upper=tie.lower, lower=tie.upper)


def _acyclic(count: int, ties: Sequence[Tie]) -> list[Tie]:
    """Turns the ties by which a depth-first search comes back. It starts at the sources, and then
    where the file's edges do, so that a loop in a program begins at the top."""
    successors: list[list[int]] = [[] for _ in range(count)]
    for tie in ties:
        successors[tie.upper].append(tie.lower)
    entered = {tie.lower for tie in ties}
    finished: dict[int, int] = {}
    seen = set()
    for root in sorted((tie.upper for tie in ties), key=entered.__contains__):
        stack = [] if root in seen else [(root, iter(successors[root]))]
        seen.add(root)
        while stack:
            following = next((other for other in stack[-1][1] if other not in seen), None)
            if following is None:
                finished[stack.pop()[0]] = len(finished)
            else:
                seen.add(following)
                stack.append((following, iter(successors[following])))
    ties = [tie if finished[tie.upper] > finished[tie.lower] else _turned(tie) for tie in ties]
    return sorted(ties, key=lambda tie: -finished[tie.upper])


def _shortest(count: int, ties: Sequence[Tie]) -> list[int]:
    """The ties are in topological order."""
    ranks, pull = [0] * count, [0] * count
    incident: list[list[Tie]] = [[] for _ in range(count)]
    for tie in ties:
        ranks[tie.lower] = max(ranks[tie.lower], ranks[tie.upper] + tie.length)
        pull[tie.upper] += tie.weight
        pull[tie.lower] -= tie.weight
        incident[tie.upper].append(tie)
        incident[tie.lower].append(tie)
    done: set[int] = set()
    for root in range(count):
        if root not in done:
            tree = _tight_tree(root, incident, ranks)
            done.update(tree)
            for _ in range(_MAX_STEPS // (count + len(ties))):
                if not _exchange(root, tree, incident, pull, ranks):
                    break
            least = min(ranks[vertex] for vertex in tree)
            for vertex in tree:
                ranks[vertex] -= least
    return ranks


def _tight_tree(root: int, incident: list[list[Tie]], ranks: list[int]) -> dict[int, list[Tie]]:
    """Grows a tree of ties without slack, moving it whole to meet the nearest vertex outside."""
    tree: dict[int, list[Tie]] = {root: []}
    below: list[tuple[int, Tie]] = []
    above: list[tuple[int, Tie]] = []
    shift, vertex = 0, root
    while True:
        ranks[vertex] -= shift  # From now on it moves with the tree.
        for tie in incident[vertex]:
            slack = ranks[tie.lower] - ranks[tie.upper] - tie.length
            heappush(below if tie.upper == vertex else above, (slack, tie))
        for heap in (below, above):
            while heap and heap[0][1].upper in tree and heap[0][1].lower in tree:
                heappop(heap)
        if not (below or above):
            return tree
        if below and (not above or below[0][0] - shift <= above[0][0] + shift):
            shift, tie = below[0]
            vertex, known = tie.lower, tie.upper
        else:
            shift, tie = -above[0][0], above[0][1]
            vertex, known = tie.upper, tie.lower
        tree[vertex] = [tie]
        tree[known].append(tie)


def _exchange(
    root: int,
    tree: dict[int, list[Tie]],
    incident: list[list[Tie]],
    pull: list[int],
    ranks: list[int],
) -> bool:
    """Moves the subtree that is pulled hardest away from the tie that holds it, if there is one."""
    order, held_by, stack = [], dict[int, Tie](), [root]
    while stack:
        order.append(vertex := stack.pop())
        for tie in tree[vertex]:
            if tie is not held_by.get(vertex):
                held_by[other := tie.upper + tie.lower - vertex] = tie
                stack.append(other)
    pulls, sizes = {vertex: pull[vertex] for vertex in order}, dict.fromkeys(order, 1)
    hardest, top, down = 0, root, 0
    for vertex in reversed(order[1:]):
        tie = held_by[vertex]
        pulls[parent := tie.upper + tie.lower - vertex] += pulls[vertex]
        sizes[parent] += sizes[vertex]
        way = 1 if tie.lower == vertex else -1
        if way * pulls[vertex] > hardest:
            hardest, top, down = way * pulls[vertex], vertex, way
    if not hardest:
        return False
    moved = order[order.index(top) :][: sizes[top]]
    inside = set(moved)
    slack, entering = min(
        (ranks[tie.lower] - ranks[tie.upper] - tie.length, tie)
        for vertex in moved
        for tie in incident[vertex]
        if (tie.lower if down > 0 else tie.upper) not in inside
    )
    for vertex in moved:
        ranks[vertex] += down * slack
    for end in (0, 1):
        tree[held_by[top][end]].remove(held_by[top])
        tree[entering[end]].append(entering)
    return True
