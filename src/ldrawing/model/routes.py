"""The lines of a compact drawing, from outline to outline."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator, Sequence
from itertools import pairwise, repeat
from typing import NamedTuple

import numpy as np

from ldrawing.model.graph import Arcs, Graph, Indices

Point = tuple[int, int]

TEXTS = ("label_at", "tail_label_at", "head_label_at")
"""What the saved drawing calls the places of a route's texts."""


class Route(NamedTuple):
    """One line between two vertices, and the edges that it stands for."""

    source: int
    target: int
    edges: tuple[int, ...]
    """By number. One that runs from `target` to `source` follows the points backward."""
    points: tuple[Point, ...]
    """From the source's outline, through each corner, to the target's."""
    label: Point | None = None
    tail_label: Point | None = None
    head_label: Point | None = None
    """The top left corners of its texts, where the layout has chosen them."""

    def moved(self, dx: int, dy: int) -> "Route":
        points = tuple([(x + dx, y + dy) for x, y in self.points])
        texts = [at and (at[0] + dx, at[1] + dy) for at in self[4:]]
        return Route(self.source, self.target, self.edges, points, *texts)

    def reversed(self) -> "Route":
        ends = self.target, self.source
        texts = self.label, self.head_label, self.tail_label
        return Route(*ends, self.edges, self.points[::-1], *texts)


def way(start: Point, end: Point) -> Point:
    """The step of one pixel from a point of a route towards the next."""
    return (end[0] > start[0]) - (end[0] < start[0]), (end[1] > start[1]) - (end[1] < start[1])


def distance(start: Point, end: Point) -> int:
    return abs(end[0] - start[0]) + abs(end[1] - start[1])


def corner_radii(points: Sequence[Point], most: int) -> list[int]:
    """By corner, the radius that it has room for. Two corners halve the line between them."""
    lengths = list(map(distance, points, points[1:]))
    for inner in range(1, len(lengths) - 1):
        lengths[inner] //= 2
    return list(map(min, repeat(most), lengths, lengths[1:]))


def l_routes(graph: Graph, boxes: Sequence[Indices]) -> list[Route]:
    """Route i is arc i, from box to box along its source's column and its target's row.

    `boxes` has the left, top, width, height, column and row of each vertex.
    """
    (left, top, width, height, column, row), arcs = boxes, graph.arcs
    sources, targets = arcs.sources, arcs.targets
    x, y = column[sources], row[targets]
    leaving = top[sources] + height[sources] * (row[sources] < y)
    entering = left[targets] + width[targets] * (column[targets] <= x)
    columns = (part.tolist() for part in (sources, targets, x, y, leaving, entering))
    return [
        Route(source, target, edges, ((x, start), (x, y), (end, y)))
        for edges, source, target, x, y, start, end in zip(edges_of(arcs), *columns, strict=True)
    ]


def edges_of(arcs: Arcs) -> list[tuple[int, ...]]:
    """By arc."""
    edges: list[list[int]] = [[] for _ in range(len(arcs) + 1)]  # The last takes the loops.
    for edge, arc in enumerate(arcs.of_edge.tolist()):
        edges[arc].append(edge)
    return list(map(tuple, edges[:-1]))


def as_arcs(routes: Sequence[Route], graph: Graph) -> Arcs:
    """The ends of the routes as arrays. `of_edge` has each edge's route, or -1 if it has none."""
    ends = np.array([route[:2] for route in routes], dtype=np.int32).reshape(-1, 2)
    of_edge = np.full(len(graph.sources), -1, dtype=np.int32)
    edges = [edge for route in routes for edge in route.edges]
    of_edge[edges] = [number for number, route in enumerate(routes) for _ in route.edges]
    return Arcs(ends[:, 0], ends[:, 1], of_edge)


def along_edges(routes: Sequence[Route], graph: Graph) -> Iterator[tuple[int, int, Route]]:
    """Each edge that has a route, the route's number, and the route as that edge runs along it."""
    for number, route in enumerate(routes):
        for edge in route.edges:
            yield edge, number, route if graph.sources[edge] == route.source else route.reversed()


def count_crossings(routes: Sequence[Route]) -> int:
    """The points where two lines meet and no route turns. Shared lines cross only once."""
    rows, columns = (_merged(routes, axis) for axis in (0, 1))
    opens, meets, closes = range(3)
    events = [(y, meets, left, right) for y, left, right in rows]
    for x, top, bottom in columns:
        events += [(top, opens, x, x), (bottom, closes, x, x)]
    count, reaching = 0, list[int]()
    for _, event, left, right in sorted(events):
        if event == opens:
            insort(reaching, left)
        elif event == closes:
            del reaching[bisect_left(reaching, left)]
        else:
            count += bisect_right(reaching, right) - bisect_left(reaching, left)
    return count - len({corner for route in routes for corner in route.points[1:-1]})


def _merged(routes: Sequence[Route], axis: int) -> list[list[int]]:
    """The lines that run along an axis: where each lies on the other one, and its two ends."""
    lines: list[list[int]] = []
    for track, first, last in sorted(
        (start[1 - axis], *sorted((start[axis], end[axis])))
        for route in routes
        for start, end in pairwise(route.points)
        if start[axis] != end[axis]
    ):
        if lines and lines[-1][0] == track and first <= lines[-1][2]:
            lines[-1][2] = max(lines[-1][2], last)
        else:
            lines.append([track, first, last])
    return lines
