"""Where lines meet the outlines of vertices."""

from functools import cache

import numpy as np

from ldrawing.model.pixels import Boxes
from ldrawing.model.routes import Point, Route
from ldrawing.scene.boxes.vertices import Body
from ldrawing.scene.model import Vertices

_FLANK = 2


def to_outlines(boxes: Boxes, bodies: list[Body]) -> list[Route]:
    """The routes, with each end that touches its vertex's box led on to the outline.

    Any other end, as on a group's frame, stays where it is.
    """
    rectangles = np.column_stack(boxes[:4]).tolist()

    @cache
    def meeting(vertex: int, end: Point, is_row: bool, from_after: bool, is_head: bool) -> Point:
        (x, y), (left, top, width, height), body = end, rectangles[vertex], bodies[vertex]
        if not (left <= x <= left + width and top <= y <= top + height):
            return end
        if is_row:
            # Beside the tip of a diamond or an ellipse, an arrowhead's flank touches first.
            flank = y + min(max(body.y - y, -_FLANK), _FLANK) * is_head
            return round(body.left_and_right(flank)[from_after]), y
        return x, round(body.top_and_bottom(x)[from_after])

    def led_on(vertex: int, end: Point, before: Point, is_head: bool) -> Point:
        return meeting(vertex, end, end[1] == before[1], before > end, is_head)

    routes = []
    for route in boxes.routes:
        points = route.points
        first = led_on(route.source, points[0], points[1], is_head=False)
        last = led_on(route.target, points[-1], points[-2], is_head=True)
        routes.append(route._replace(points=(first, *points[1:-1], last)))
    return routes


def vertices_of(boxes: Boxes, bodies: list[Body]) -> Vertices:
    halves = np.array([(of.width / 2, of.height / 2) for of in bodies]).reshape(-1, 2)
    centres = np.array([(of.x, of.y) for of in bodies]).reshape(-1, 2)
    bounds, no_arms = np.hstack([centres - halves, centres + halves]), np.empty((0, 4), np.int64)
    return Vertices(
        bounds, boxes.column.astype(np.int64), boxes.row.astype(np.int64), no_arms, no_arms
    )
