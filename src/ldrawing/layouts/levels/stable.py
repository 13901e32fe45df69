"""A grid like a saved drawing's: survivors keep their order on both axes, and newcomers go where
they cost least. A component whose new arcs or hints contradict that order starts afresh."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import inf
from typing import TypeVar

import numpy as np

from ldrawing.algorithms.components import weak_components
from ldrawing.layouts.directions import DIRECTIONS
from ldrawing.layouts.levels.components import Component
from ldrawing.layouts.levels.hierarchy import Hierarchy
from ldrawing.layouts.levels.legalize import legalized
from ldrawing.layouts.levels.problem import Cell, Grid, Kind, X, Y, mean
from ldrawing.layouts.levels.ranking import rank
from ldrawing.layouts.levels.search import Budget, search
from ldrawing.layouts.levels.start import usual_kind, with_groups_apart
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import NO_GROUP, Indices
from ldrawing.model.lines import Size

_Item = TypeVar("_Item")


class Saved:
    def __init__(self, old: Drawing, was: Indices) -> None:
        """`was` gives each vertex's number in the old drawing, or -1."""
        assert old.boxes
        self._was = {vertex: old for vertex, old in enumerate(was.tolist()) if old >= 0}
        laid = DIRECTIONS[old.boxes.rankdir].laid
        self._routes: defaultdict[tuple[int, int], list[list[Cell]]] = defaultdict(list)
        for route in old.boxes.routes:
            self._routes[route[:2]].append([laid(*point) for point in route.points])
        centers = zip(old.boxes.column.tolist(), old.boxes.row.tolist(), strict=True)
        self._centers = np.array([laid(*center) for center in centers], np.float64)
        for axis in (X, Y):
            self._align(axis)

    def _align(self, axis: int) -> None:
        """Boxes on one straight line share a column or a row, even with ports off centre."""
        pairs = [
            ends
            for ends, routes in self._routes.items()
            if any(len(of) == 2 and of[0][axis] == of[1][axis] for of in routes)
        ]
        # A wide box may have several side by side.
        forward = [sorted(ends, key=lambda of: self._centers[of, 1 - axis]) for ends in pairs]
        joined = sorted({(first, second) for first, second in forward})
        counts = Counter((at, vertex) for ends in joined for at, vertex in enumerate(ends))
        pairs = [(a, b) for a, b in joined if counts[0, a] == counts[1, b] == 1]
        sources, targets = np.array(pairs, np.int32).reshape(-1, 2).T
        line = weak_components(len(self._centers), sources, targets)
        firsts = np.unique(line, return_index=True)[1]
        self._centers[:, axis] = self._centers[firsts[line], axis]

    def suits(self, component: Component) -> bool:
        """Whether it has survivors, and no new line or hint contradicts their order."""
        problem, (olds, cells) = component.problem, self._survivors(component)
        hierarchy = Hierarchy(problem, rank(problem), inf)
        ranks, rows = hierarchy.ranks, {vertex: cell[Y] for vertex, cell in cells.items()}
        for one, other, _, _, line in problem.ties:
            is_new = (olds[one], olds[other]) not in self._routes and (
                olds[other],
                olds[one],
            ) not in self._routes
            # Where a line stops at a frame, the old route belongs to other vertices.
            is_direct = line < 0 or all(end.group == NO_GROUP for end in problem.lines[line].ends)
            upper, lower = sorted((one, other), key=ranks.__getitem__)
            if (
                is_new
                and is_direct
                and ranks[upper] < ranks[lower]
                and rows.get(upper, -inf) >= rows.get(lower, inf)
            ):
                return False
        levels = {(problem.vertices[vertex].level, row) for vertex, row in rows.items()}
        bands = Counter(level for level, _ in levels if level >= 0)
        pairs = (
            (cells[a], cells[b]) for a, b in hierarchy.fixed_orders() if a in cells and b in cells
        )
        is_swapped = any(left[Y] == right[Y] and left[X] > right[X] for left, right in pairs)
        return bool(cells) and not is_swapped and max(bands.values(), default=1) == 1

    def _survivors(self, component: Component) -> tuple[list[int], dict[int, Cell]]:
        """Each vertex's old number or -1, and the old places."""
        olds = [self._was.get(vertex, -1) for vertex in component.vertices]
        return olds, {
            at: tuple(self._centers[old].tolist()) for at, old in enumerate(olds) if old >= 0
        }

    def in_order(
        self, components: Sequence[Component], items: Sequence[_Item]
    ) -> tuple[list[Component], list[_Item]]:
        """The components by their first survivor's place in the old file, and new ones last."""

        def key(number: int) -> float:
            return float(min(self._was.get(vertex, inf) for vertex in components[number].vertices))

        order = sorted(range(len(components)), key=key)
        return [components[number] for number in order], [items[number] for number in order]

    def continued(self, component: Component, room: Size, budget: Budget) -> tuple[Hierarchy, Grid]:
        problem, (olds, cells) = component.problem, self._survivors(component)
        hierarchy = Hierarchy(problem, rank(problem), inf)
        newcomers = [vertex for vertex in range(len(problem)) if vertex not in cells]
        _add_newcomers(hierarchy, cells)
        columns, rows = ([cells[vertex][axis] for vertex in range(len(problem))] for axis in (X, Y))
        grid = Grid(with_groups_apart(problem, columns, rows), rows, [], [])
        for number, line in enumerate(problem.lines):
            routes = self._routes.get((olds[line.tail.vertex], olds[line.head.vertex]))
            kind, lane = _way_of(routes.pop(0)) if routes else (None, 0)
            grid.kinds.append(usual_kind(hierarchy, number) if kind is None else kind)
            grid.lanes.append(lane)
            path = grid.path(number, line)
            # A lane would widen its group's frame, which the search knows how to avoid.
            is_inside = len(path) == 4 and problem.line_groups[number] != NO_GROUP
            if is_inside or len(set(path)) < len(path):
                grid.kinds[number] = usual_kind(hierarchy, number)
        budget = budget._replace(effort=budget.effort * len(newcomers) / len(problem))
        found = search(hierarchy, [grid], room, budget, newcomers)
        return hierarchy, legalized(problem, found[0][1])


def _way_of(points: list[Cell]) -> tuple[Kind | None, float]:
    is_vertical = points[0][X] == points[1][X]
    if len(points) == 4:
        return Kind(Kind.BY_COLUMN + is_vertical), points[1][is_vertical]
    return (Kind(not is_vertical) if len(points) == 3 else None), 0


def _add_newcomers(hierarchy: Hierarchy, cells: dict[int, Cell]) -> None:
    """Each starts just above or below a neighbour, as their levels say."""
    ranks, reached = hierarchy.ranks, list(cells)
    for vertex in reached:
        for other in sorted(hierarchy.neighbors[vertex].difference(cells)):
            x, y = cells[vertex]
            cells[other] = x, y + (ranks[other] - ranks[vertex]) / 16
            reached.append(other)
    middle = mean(x for x, _ in cells.values()), min(y for _, y in cells.values())
    groups = {hierarchy.problem.vertices[vertex].group: cell for vertex, cell in cells.items()}
    for number, own in enumerate(hierarchy.problem.vertices):
        x, y = groups.get(own.group, middle)
        cells.setdefault(number, (x, y + ranks[number] / 16))
