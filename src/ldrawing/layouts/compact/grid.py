"""Goes from pixels to the problem's tracks, and back."""

import numpy as np

from ldrawing.algorithms.arrays import ranks_by
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import NO_GROUP, Graph, Indices
from ldrawing.model.pixels import BOX_HEIGHT, PITCH, Boxes, Sizes
from ldrawing.model.routes import l_routes
from ldrawing.views.parts import Mask

_TITLE_TOP = 4
"""Pixels from the top of a title to its row, which lets it hang from its group's border."""
_FRAME_INSET = PITCH // 2
"""Borders run midway between tracks, where no line can be."""


def problem_of(graph: Graph, sizes: Sizes, downward: Mask, flow: bool) -> Problem:
    """The vertices keep their numbers, and the titles follow. Empty groups are left out."""
    box = np.maximum(_tracks(sizes.width), 2)
    first_port, last_port = _tracks(sizes.left_inset), box - _tracks(sizes.right_inset)
    centred = first_port > last_port
    box += centred & (box % 2 == 1)
    half = (sizes.height + 1) // 2 - BOX_HEIGHT // 2
    titled, number = _titled_groups(graph, sizes), _group_numbers(graph)

    def extended(of_vertices: np.ndarray, of_titles: np.ndarray | int) -> Indices:
        return np.append(of_vertices, np.broadcast_to(of_titles, len(titled))).astype(np.int32)

    parents = np.array([group.parent for group in graph.groups], dtype=np.int32)
    return Problem(
        width=extended(box + _tracks(sizes.beside), _tracks(sizes.title_width[titled])) + 1,
        up=extended(_tracks(half - sizes.rise + sizes.above), 0),
        down=extended(_tracks(half + sizes.rise), _tracks(sizes.title_height[titled] - PITCH - 2)),
        first_port=extended(np.where(centred, box // 2, first_port), 0),
        last_port=extended(np.where(centred, box // 2, last_port), 0),
        group=extended(number[graph.membership], number[titled]),
        is_title=extended(np.zeros(len(graph)), 1).astype(np.bool_),
        sources=graph.arcs.sources,
        targets=graph.arcs.targets,
        label_width=np.maximum(_tracks(sizes.label_width - PITCH // 2), sizes.label_height > 0),
        label_height=_tracks(sizes.label_height - 1),
        downward=downward,
        flow=flow,
        parents=number[parents[number[:-1] >= 0]],
    )


def drawing_of(
    graph: Graph,
    sizes: Sizes,
    problem: Problem,
    at: Placement,
    page: str,
    ties: tuple[Indices, Indices] | None = None,
) -> Drawing:
    """`x` and `y` are the ranks of the columns and rows; `ties` orders those that share one."""
    boxes = _boxes_of(graph, sizes, problem, problem.at_origin(at) if len(graph) else at, page)
    across, down = ties or (boxes.row, boxes.column)
    x, y = (
        ranks_by(axis, tie[: len(graph)]) + 1
        for axis, tie in ((boxes.column, across), (boxes.row, down))
    )
    style = "flow" if problem.flow else "free"
    return Drawing(graph, x, y, style=style, method="auto", boxes=boxes)


def _boxes_of(graph: Graph, sizes: Sizes, problem: Problem, at: Placement, page: str) -> Boxes:
    n = len(graph)
    left, column, row = (part * PITCH for part in at)
    height = (sizes.height + 1) // 2 * 2
    frames, titles = (np.zeros((len(graph.groups), size), dtype=np.int32) for size in (4, 2))
    west, north, east, south = (side * PITCH for side in problem.frames(at))
    frames[_group_numbers(graph)[:-1] >= 0] = np.column_stack(
        [west + _FRAME_INSET, north - _FRAME_INSET, east - west - 2 * PITCH, south - north - PITCH]
    )
    titles[_titled_groups(graph, sizes)] = np.column_stack([left[n:], row[n:] - _TITLE_TOP])
    width = box_tracks(sizes, problem) * PITCH
    top = row[:n] - height // 2 + sizes.rise
    places = left[:n], top, width, height, column[:n], row[:n]
    return Boxes(*places, frames, titles, page, l_routes(graph, places))


def tracks_of(boxes: Boxes) -> tuple[Placement, Indices, Indices]:
    """The vertices' placement, and the first track and the row of each group's title."""
    x, y = int(boxes.left.min()), int(boxes.row.min())

    def nearest(pixels: Indices) -> Indices:
        return (pixels + PITCH // 2) // PITCH

    at = Placement(nearest(boxes.left - x), nearest(boxes.column - x), nearest(boxes.row - y))
    return at, nearest(boxes.titles[:, 0] - x), nearest(boxes.titles[:, 1] + _TITLE_TOP - y)


def box_tracks(sizes: Sizes, problem: Problem) -> Indices:
    """The width of each vertex's box, in pitches."""
    return (problem.width[: len(sizes.beside)] - 1 - _tracks(sizes.beside)).astype(np.int32)


def groups_of_titles(graph: Graph, problem: Problem) -> Indices:
    """For each title of the problem, its group's number in the graph."""
    filled = np.flatnonzero(_group_numbers(graph)[:-1] >= 0).astype(np.int32)
    return filled[problem.group[problem.is_title]]


def _tracks(pixels: Indices) -> Indices:
    return np.asarray(-(-pixels.clip(min=0) // PITCH), dtype=np.int32)


def _titled_groups(graph: Graph, sizes: Sizes) -> np.ndarray:
    return np.flatnonzero((_group_numbers(graph)[:-1] >= 0) & (sizes.title_width > 0))


def _group_numbers(graph: Graph) -> Indices:
    """Each group's number in the problem, or -1. The extra last entry serves NO_GROUP."""
    filled = np.zeros(len(graph.groups) + 1, dtype=np.bool_)
    filled[graph.membership] = True
    for number in reversed(range(len(graph.groups))):
        filled[graph.groups[number].parent] |= filled[number]
    filled[NO_GROUP] = False
    return np.where(filled, filled.cumsum() - 1, NO_GROUP).astype(np.int32)
