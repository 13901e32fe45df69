"""A first grid, from a spanning forest whose vertices are numbered in order (Knuth, 1971).

Needs a hierarchy. Gives a grid in which chains are straight, parents stand between their children
in the file's order, and groups are apart. A tree needs no more than this.
"""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from math import ceil, sqrt

from ldrawing.layouts.levels.hierarchy import DOWN, UP, Hierarchy
from ldrawing.layouts.levels.problem import Grid, Kind, Problem, mean
from ldrawing.model.graph import NO_GROUP


def start(hierarchy: Hierarchy, way: int, sweeps: int = 0) -> Grid:
    """The forest fans out that way. Each sweep sorts siblings by where their neighbours are."""
    problem, rows = hierarchy.problem, first_rows(hierarchy)
    roots, children = _forest(hierarchy, way)
    columns = _in_order(hierarchy, roots, children)
    for _ in range(sweeps):
        keys = _barycenters(hierarchy, way, children, columns)
        for siblings in (roots, *children):
            siblings.sort(key=keys.__getitem__)
        columns = _in_order(hierarchy, roots, children)
    columns = _with_order(columns, [*hierarchy.fixed_orders(), *hierarchy.beside])
    kinds = [usual_kind(hierarchy, number) for number in range(len(problem.lines))]
    return Grid(with_groups_apart(problem, columns, rows), rows, kinds, [0] * len(kinds))


def usual_kind(hierarchy: Hierarchy, number: int) -> Kind:
    """A fan spreads along its hub's row, and a list along its hub's column."""
    tail, head = (end.vertex for end in hierarchy.problem.lines[number].ends)
    if hierarchy.is_listed(tail, head):
        return Kind.L if hierarchy.hubs.get(head) == tail else Kind.MIRRORED
    way = DOWN if hierarchy.ranks[tail] < hierarchy.ranks[head] else UP
    spreads = len(hierarchy.next[way][tail]) > len(hierarchy.next[1 - way][head])
    return Kind.MIRRORED if spreads else Kind.L


def first_rows(hierarchy: Hierarchy) -> list[float]:
    """The levels, but for lists and tables. In a bare tree, what follows a list moves with it."""
    ranks, way = hierarchy.ranks, hierarchy.tree_way
    rows = [float(rank) for rank in ranks]
    for vertex in sorted(range(len(ranks)), key=ranks.__getitem__, reverse=way == UP):
        if (hub := hierarchy.hubs.get(vertex)) is not None:
            away = hierarchy.list_places[vertex][1]
            rows[vertex] = rows[hub] + (away if ranks[vertex] > ranks[hub] else -away)
        elif way is not None:
            for parent in hierarchy.next[1 - way][vertex]:
                rows[vertex] += rows[parent] - ranks[parent]
    for members in hierarchy.tables:
        for at, vertex in enumerate(members):
            rows[vertex] = at // _table_width(hierarchy.problem, members) / 2
    return rows


def _table_width(problem: Problem, members: Sequence[int]) -> int:
    width, height = (mean(problem.vertices[of].size[axis] for of in members) for axis in (0, 1))
    return ceil(sqrt(len(members) * height / width))


def _forest(hierarchy: Hierarchy, way: int) -> tuple[list[int], list[list[int]]]:
    """The roots, and each vertex's children. Of several parents, the middle one gets the child."""
    vertices = hierarchy.problem.vertices
    parent = {}
    for vertex, own in enumerate(vertices):
        choices = hierarchy.nearest(vertex, 1 - way)
        if choices := [of for of in choices if vertices[of].group == own.group] or choices:
            parent[vertex] = choices[(len(choices) - 1) // 2]
    hubs = hierarchy.hubs
    children = [
        [child for child in others if parent[child] == vertex or hubs.get(child) == vertex]
        for vertex, others in enumerate(hierarchy.next[way])
    ]
    for (hub, its_way), leaves in hierarchy.lists.items():
        if its_way != way:  # The hub takes the place of the leaves that it hung from.
            for leaf in leaves:
                children[leaf] = []
            if parent[hub] in hubs:
                del parent[hub]
    return [of for of in range(len(vertices)) if of not in parent and of not in hubs], children


def _in_order(hierarchy: Hierarchy, roots: list[int], children: list[list[int]]) -> list[float]:
    """A vertex stands over its middle child or its list, or else between its two halves."""
    columns, hubs, places = [0.0] * len(children), hierarchy.hubs, hierarchy.list_places
    stack: list[int | list[int]] = [*reversed(roots)]
    column = 0
    while stack:
        if isinstance(top := stack.pop(), list):
            column += 3
            for vertex in top:
                columns[vertex] = column
            continue
        spine, after = [top], list[int | list[int]]()
        before: list[int] = []
        while others := children[spine[-1]]:
            listed = [at for at, child in enumerate(others) if child in hubs]
            first, end = len(others) // 2, (len(others) + 1) // 2
            if listed:
                run = [others[at] for at in listed if children[others[at]]]
                left, right = ([of for of in run if places[of][0] == side] for side in (-1, 1))
                rest = [child for child in others if child not in hubs]
                others = [*rest[: listed[0]], *left, *right, *rest[listed[0] :]]
                first = end = listed[0] + len(left)
            before += others[:first]
            after += reversed(others[end:])
            if first == end:
                break
            spine.append(others[first])
        stack += [*after, spine, *reversed(before)]
    for member, hub in hubs.items():
        if not children[member]:
            columns[member] = columns[hub] + places[member][0]
    for members in hierarchy.tables:
        width = _table_width(hierarchy.problem, members)
        for at, vertex in enumerate(members):
            columns[vertex] = columns[members[at % width]]
    return columns


def _barycenters(
    hierarchy: Hierarchy, way: int, children: list[list[int]], columns: list[float]
) -> list[float]:
    """For each subtree, the mean column of the neighbours of its vertices."""
    neighbors = hierarchy.neighbors
    sums, counts = [sum(columns[of] for of in near) for near in neighbors], [*map(len, neighbors)]
    for vertex in sorted(range(len(sums)), key=hierarchy.ranks.__getitem__, reverse=way == DOWN):
        for child in children[vertex]:
            sums[vertex] += sums[child]
            counts[vertex] += counts[child]
    return [s / count if count else x for s, count, x in zip(sums, counts, columns, strict=True)]


def _with_order(columns: list[float], pairs: Sequence[tuple[int, int]]) -> list[float]:
    """Moves the second of each pair right of the first, unless the pairs form a cycle."""
    waiting, later = [0] * len(columns), defaultdict(list)
    for first, second in pairs:
        waiting[second] += 1
        later[first].append(second)
    free = [(columns[vertex], vertex) for vertex in later if not waiting[vertex]]
    heapify(free)
    while free:
        _, first = heappop(free)
        for second in later[first]:
            columns[second] = max(columns[second], columns[first] + 2)
            waiting[second] -= 1
            if not waiting[second]:
                heappush(free, (columns[second], second))
    return columns


def with_groups_apart(
    problem: Problem, columns: Sequence[float], rows: Sequence[float]
) -> list[float]:
    """Pushes whole groups and vertices to the right until no group overlaps a stranger, and
    no two vertices share a cell."""
    columns = list(columns)
    parts: defaultdict[int, list[tuple[list[int], bool]]] = defaultdict(list)
    for vertex in range(len(problem) if problem.frames else 0):
        parts[problem.vertices[vertex].group].append(([vertex], False))
    for group in [*reversed(range(len(problem.frames))), NO_GROUP]:
        own = sorted(parts[group], key=lambda part: mean(columns[of] for of in part[0]))
        # By row, the last column of anything, and of any group.
        taken: tuple[dict[float, float], dict[float, float]] = {}, {}
        levels = sorted({rows[vertex] for members, _ in own for vertex in members})
        for members, is_group in own:
            spanned = _between(levels, [rows[vertex] for vertex in members])
            left = min(columns[vertex] for vertex in members)
            ends = [taken[not is_group].get(row, left - 1) for row in spanned]
            shift = max(max(ends) + 1 - left, 0)
            for vertex in members:
                columns[vertex] += shift
            right = max(columns[vertex] for vertex in members)
            for last in taken[: 1 + is_group]:
                last.update({row: max(last.get(row, right), right) for row in spanned})
        if group != NO_GROUP:
            whole = [vertex for members, _ in own for vertex in members]
            parts[problem.frames[group].parent].append((whole, True))
    return _distinct(columns, rows)


def _distinct(columns: list[float], rows: Sequence[float]) -> list[float]:
    """A vertex that shares its cell moves a hair to the right."""
    taken, places = Counter[tuple[float, float]](), []
    for cell in zip(columns, rows, strict=True):
        places.append((cell[0], taken[cell]))
        taken[cell] += 1
    steps = max(taken.values(), default=1)
    return [column + 1e-6 * extra / steps for column, extra in places]


def _between(levels: list[float], rows: list[float]) -> list[float]:
    return levels[bisect_left(levels, min(rows)) : bisect_right(levels, max(rows))]
