"""Puts the components together as a drawing, turned to its direction."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ldrawing.algorithms.arrays import ranks_by
from ldrawing.layouts.directions import DIRECTIONS, Rectangle
from ldrawing.layouts.levels.components import Component
from ldrawing.layouts.levels.outposts import finished
from ldrawing.layouts.levels.placed import Placed
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.model.lines import STAND_IN_WIDTH, Parts
from ldrawing.model.pixels import Boxes
from ldrawing.model.routes import Point, Route


def drawing_of(
    graph: Graph,
    parts: Parts,
    pieces: Sequence[tuple[Component, Placed, Point]],
    page: str,
    rankdir: str,
) -> Drawing:
    """Each piece comes with the offset that moves it to its place."""
    direction = DIRECTIONS[rankdir]
    boxes = np.zeros((len(graph), 4), np.int32)
    frames, titles = np.zeros((2, len(graph.groups), 4), np.int32)
    routes = []

    def on_page(sides: Rectangle, dx: int, dy: int) -> Rectangle:
        return direction.rectangle((sides[0] + dx, sides[1] + dy, sides[2] + dx, sides[3] + dy))

    for component, placed, (dx, dy) in pieces:
        problem, places = component.problem, [on_page(box, dx, dy) for box in placed.boxes]
        real = [vertex for vertex in component.vertices if vertex < len(graph)]
        boxes[real] = places[: len(real)]
        for group, *both in zip(component.groups, placed.frames, placed.titles, strict=True):
            frames[group], titles[group] = (on_page(sides, dx, dy) for sides in both)
        own = zip(component.lines, (*problem.lines, *problem.loops), placed.lines, strict=True)
        for number, laid, (points, *labels) in own:
            line = parts.lines[number]
            turned = tuple(direction.point(x + dx, y + dy) for x, y in points)
            corners = (label and on_page(label, dx, dy)[:2] for label in labels)
            route = Route(line.tail.vertex, line.head.vertex, line.edges, turned, *corners)
            for at, end in enumerate(laid.ends):
                if problem.vertices[end.vertex].is_outpost:
                    frame = tuple(frames[line.ends[at].group].tolist())
                    route = finished(route, at, places[end.vertex], frame)
            routes.append(route)
    standing = sorted(parts.stand_ins, key=graph.membership.__getitem__)
    for group, run in groupby(standing, graph.membership.__getitem__):
        vertices, (first, _, end, _) = list(run), titles[group]
        edges = np.linspace(first, end + STAND_IN_WIDTH - 2, len(vertices) + 1).astype(np.int32)
        boxes[vertices] = titles[group]
        boxes[vertices, 0], boxes[vertices, 2] = edges[:-1], edges[1:] - STAND_IN_WIDTH + 2
    for whole in (boxes, frames):
        whole[:, 2:] -= whole[:, :2]
    left, top, width, height = boxes.T
    column, row = left + width // 2, top + height // 2
    routes.sort(key=lambda route: route[:3])
    pixels = Boxes(
        left, top, width, height, column, row, frames, titles[:, :2], page, routes, rankdir
    )
    x, y = ranks_by(column, row) + 1, ranks_by(row, column) + 1
    return Drawing(graph, x, y, style="levels", method="auto", boxes=pixels)
