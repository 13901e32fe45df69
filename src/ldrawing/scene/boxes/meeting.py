"""Where lines meet the outlines of vertices."""

from functools import cache

import numpy as np

from ldrawing.model.graph import Graph
from ldrawing.model.pixels import Boxes
from ldrawing.model.routes import Point, Route
from ldrawing.scene.arcs import place_vertices
from ldrawing.scene.boxes.vertices import Body
from ldrawing.scene.model import Vertices


def to_outlines(boxes: Boxes, bodies: list[Body]) -> list[Route]:
    """The routes, with each end that touches its vertex's box led on to the outline.

    Any other end, as on a group's frame, stays where it is.
    """
    rectangles = np.column_stack(boxes[:4]).tolist()

    @cache
    def meeting(vertex: int, end: Point, is_row: bool, from_after: bool) -> Point:
        (x, y), (left, top, width, height), body = end, rectangles[vertex], bodies[vertex]
        if not (left <= x <= left + width and top <= y <= top + height):
            return end
        if is_row:
            return round(body.left_and_right(y)[from_after]), y
        return x, round(body.top_and_bottom(x)[from_after])

    def led_on(vertex: int, end: Point, before: Point) -> Point:
        return meeting(vertex, end, end[1] == before[1], before > end)

    routes = []
    for route in boxes.routes:
        points = route.points
        first, last = led_on(route.source, *points[:2]), led_on(route.target, *points[:-3:-1])
        routes.append(route._replace(points=(first, *points[1:-1], last)))
    return routes


def meeting_points(graph: Graph, boxes: Boxes, bodies: list[Body]) -> Vertices:
    bounds, starts = [], []
    for body, column in zip(bodies, boxes.column.tolist(), strict=True):
        a, b = body.width / 2, body.height / 2
        bounds.append((body.x - a, body.y - b, body.x + a, body.y + b))
        (left, right), (top, bottom) = body.left_and_right(body.y), body.top_and_bottom(column)
        starts.append((left, top, right, bottom))
    return place_vertices(
        graph.arcs,
        np.array(bounds, dtype=np.float64).reshape(-1, 4),
        boxes.column.astype(np.int64),
        boxes.row.astype(np.int64),
        np.array(starts).reshape(-1, 4).round().astype(np.int64),
    )
