"""Whether a finished drawing still has room for its parts, as after a change of look or an edit."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from ldrawing.layouts.directions import Rectangle
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import NO_GROUP, Graph, Indices
from ldrawing.model.lines import NO_SIZE, Parts, meets
from ldrawing.model.pixels import Boxes
from ldrawing.model.routes import Point, Route

_BUCKET = 256
"""Pixels. Only what shares a square of this side is compared."""


def unchanged(
    graph: Graph, parts: Parts, old: Drawing, was: Indices, page: str, rankdir: str
) -> Drawing | None:
    """The old drawing for this graph, if nothing has to move. `was` gives the old numbers."""
    boxes, before = old.boxes, old.graph
    assert boxes
    if (
        (boxes.page, boxes.rankdir) != (page, rankdir)
        or sorted(was.tolist()) != list(range(len(before)))
        or [of.parent for of in graph.groups] != [of.parent for of in before.groups]
        or not np.array_equal(graph.membership, before.membership[was])
    ):
        return None
    # The same edges may come in another order.
    waiting: defaultdict[tuple[int, int], list[Route]] = defaultdict(list)
    for route in reversed(boxes.routes):
        waiting[route[:2]].append(route)
    routes = []
    for line in parts.lines:
        source, target = line.tail.vertex, line.head.vertex
        if not (own := waiting[was[source], was[target]]):
            return None
        routes.append(own.pop()._replace(source=source, target=target, edges=line.edges))
    routes.sort(key=lambda route: route[:3])
    left, top, width, height, column, row = (part[was] for part in boxes[:6])
    boxes = Boxes(left, top, width, height, column, row, *boxes[6:9], routes, rankdir)
    if any(waiting.values()) or not _has_room(graph, boxes, parts):
        return None
    return replace(old, graph=graph, x=old.x[was], y=old.y[was], boxes=boxes)


def _has_room(graph: Graph, boxes: Boxes, parts: Parts) -> bool:
    lines = {line.edges: line for line in parts.lines}
    places = [
        _rectangle(box[:2], box[2:]) for box in zip(*(of.tolist() for of in boxes[:4]), strict=True)
    ]
    frames = [_rectangle(frame[:2], frame[2:]) for frame in boxes.frames.tolist()]
    titles = list(map(_rectangle, boxes.titles.tolist(), parts.titles))
    solid = [places[at] for at in set(range(len(graph))).difference(parts.stand_ins)]
    solid += [title for title, frame in zip(titles, frames, strict=True) if frame[0] < frame[2]]
    held = [
        (_rectangle(place[:2], size), place)
        for place, size in zip(places, parts.boxes, strict=True)
    ]
    held += [(places[at], frames[of]) for at, of in enumerate(graph.membership.tolist()) if of >= 0]
    held += [pair for pair in zip(titles, frames, strict=True) if pair[1][0] < pair[1][2]]
    labels, segments = set(), []
    for route in boxes.routes:
        line, points = lines[route.edges], route.points
        texts = [line.label]
        for end, (tip, before, *_) in ((line.tail, points), (line.head, points[::-1])):
            held.append(
                ((*tip, *tip), places[end.vertex] if end.group == NO_GROUP else frames[end.group])
            )
            texts.append(end.label if meets(end, tip, before) else end.other_label)
        for corner, size in zip(route[4:], texts, strict=True):
            if size != NO_SIZE and corner is None:
                return False
            labels |= {_rectangle(corner, size)} if corner and size != NO_SIZE else set()
        segments += [
            (*min(pair), *max(pair), route.source, route.target) for pair in pairwise(points)
        ]
    return all(_holds(*pair) for pair in held) and _are_apart([*solid, *labels], segments, places)


def _rectangle(corner: tuple[int, ...] | list[int], size: tuple[int, ...] | list[int]) -> Rectangle:
    return corner[0], corner[1], corner[0] + size[0], corner[1] + size[1]


def _holds(inner: Rectangle, outer: Rectangle) -> bool:
    return all(outer[axis] <= inner[axis] and inner[axis + 2] <= outer[axis + 2] for axis in (0, 1))


def _are_apart(
    solid: list[Rectangle], segments: Sequence[tuple[int, ...]], places: list[Rectangle]
) -> bool:
    """A route may enter the boxes of its own ends, to reach their outlines."""
    buckets: defaultdict[Point, list[Rectangle]] = defaultdict(list)
    for sides in solid:
        for square in _squares(sides):
            if any(_overlap(sides, other) for other in buckets[square]):
                return False
            buckets[square].append(sides)
    return not any(
        _overlap(segment, other) and other not in (places[segment[4]], places[segment[5]])
        for segment in segments
        for square in _squares(segment)
        for other in buckets.get(square, ())
    )


def _squares(sides: tuple[int, ...]) -> Iterator[Point]:
    columns, rows = (range(sides[at] // _BUCKET, sides[at + 2] // _BUCKET + 1) for at in (0, 1))
    return product(columns, rows)


def _overlap(one: tuple[int, ...], other: Rectangle) -> bool:
    return all(one[axis] < other[axis + 2] and other[axis] < one[axis + 2] for axis in (0, 1))
