"""Moves a compact drawing from pixels to character cells, one axis after the other.

Parts that face each other along an axis keep their order on it. So the lines meet and cross just
as in the picture, whatever room the characters need.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ldrawing.layouts.compact.stacking import Links, Pieces, Stack
from ldrawing.model.drawing import line_extents
from ldrawing.model.graph import Arcs, Indices
from ldrawing.model.pixels import PITCH, Boxes

_CELL_WIDTH, _CELL_HEIGHT = 7, 14
"""The pixels that a cell stands for, where there is room to choose."""
_LIST_GAP = 2 * PITCH
"""Sides that are in line stay so, if their boxes are this near."""


class Needs(NamedTuple):
    """In cells."""

    width: Indices
    up: Indices
    down: Indices
    """By vertex, with its outline: the lines above its row, and those below."""
    label_width: Indices
    label_height: Indices
    title_width: Indices


class Grid(NamedTuple):
    """The cells that things lie in."""

    left: list[int]
    right: list[int]
    column: list[int]
    row: list[int]
    frames: dict[int, tuple[int, ...]]
    """By group: the left, top, right and bottom of its border, and where its title begins."""


def fit(boxes: Boxes, arcs: Arcs, needs: Needs) -> Grid:
    groups = np.flatnonzero(boxes.frames[:, 2])
    left, column, right, west, east, title = _across(boxes, arcs, needs, groups)
    row, north, south = _down(boxes, arcs, needs, groups, (left, column, right, west, east))
    frames = zip(*(part.tolist() for part in (west, north, east, south, title)), strict=True)
    by_group = dict(zip(groups.tolist(), frames, strict=True))
    return Grid(left.tolist(), right.tolist(), column.tolist(), row.tolist(), by_group)


def _across(boxes: Boxes, arcs: Arcs, needs: Needs, groups: np.ndarray) -> list[Indices]:
    """Every vertical line has a free cell on its right, where an arrowhead can stand."""
    top, bottom = boxes.top, boxes.top + boxes.height
    x, north, width, height = boxes.frames[groups].T
    title_width = needs.title_width[groups]
    sides = boxes.left, boxes.left + boxes.width
    pixels = [sides[0], boxes.column, sides[1], x, x + width]
    pixels.append(np.where(title_width > 0, boxes.titles[groups, 0], x + 1))
    lists = [_lists(side, top, bottom) for side in sides]
    runs: list[np.ndarray] = [
        lists[0],
        np.arange(len(top)),
        lists[1],
        *[np.arange(len(groups))] * 3,
    ]
    wanted, (left, column, right, west, east, title) = _items(pixels, runs)

    reach = line_extents(boxes.row, arcs.sources, arcs.targets)
    has_column = reach.first < reach.last
    labelled = np.flatnonzero(needs.label_width)
    tails, heads, room = arcs.sources[labelled], arcs.targets[labelled], needs.label_width[labelled]
    rightward, down = boxes.column[tails] < boxes.column[heads], boxes.row[tails] < boxes.row[heads]
    rise, y = needs.label_height[labelled] * (_CELL_HEIGHT - 2), boxes.row[heads]
    titled = title_width > 0
    # A label stands nearer to its own column than to any other line.
    pieces = [
        Pieces(left, top, bottom, 0, 2),
        Pieces(right, top, bottom, 0, 2),
        Pieces(column[has_column], reach.first[has_column], reach.last[has_column], 0, 2),
        Pieces(west, north, north + height, 0, 2),
        Pieces(east, north, north + height, 0, 2),
        Pieces(title[titled], north[titled], north[titled] + PITCH, 0, title_width[titled] + 1),
        Pieces(
            column[tails],
            y - rise * down,
            y + rise * ~down,
            np.where(rightward, 0, -room - 2),
            np.where(rightward, room + 4, 0),
        ),
    ]
    # A row shows a stretch of line before its arrowhead.
    is_left = boxes.column[arcs.sources] < boxes.column[arcs.targets]
    earlier = np.where(is_left, column[arcs.sources], right[arcs.targets])
    later = np.where(is_left, left[arcs.targets], column[arcs.sources])
    links = Links(left, right, needs.width - 1) + Links(earlier, later, np.full_like(later, 3))
    stack = Stack(np.arange(len(wanted), dtype=np.int32), [pieces], links)
    at = stack.squeezed(wanted // _CELL_WIDTH)
    at = _tightened(stack, at, np.append(left, west), np.append(right, east))
    # A title stands as far left as it can.
    at = stack.pushed(np.where(np.isin(np.arange(len(at)), title), 0, at))
    return [
        at[items] - at[np.append(left, west)].min()
        for items in (left, column, right, west, east, title)
    ]


def _down(
    boxes: Boxes, arcs: Arcs, needs: Needs, groups: np.ndarray, xs: Sequence[Indices]
) -> list[Indices]:
    """Vertices that share a row go on sharing it."""
    left, column, right, west, east = xs
    _, top, _, height = boxes.frames[groups].T
    pixels = [boxes.row, top, top + height]
    wanted, (row, north, south) = _items(pixels, [np.zeros_like(part) for part in pixels])
    sources, targets, room = arcs.sources, arcs.targets, needs.label_width
    x, down = column[sources], boxes.row[sources] < boxes.row[targets]
    rightward = x < left[targets]
    pieces = [
        Pieces(row, left - 1, right, -needs.up, needs.down + 1),
        Pieces(row[targets], np.minimum(x, left[targets]), np.maximum(x, right[targets]), 0, 1),
        Pieces(north, west, east, 0, 1),
        Pieces(south, west, east, 0, 1),
        Pieces(
            row[targets],
            x - (room + 2) * ~rightward * (room > 0),
            x + (room + 2) * rightward * (room > 0),
            -needs.label_height * down,
            needs.label_height * ~down + 1,
        ),
    ]
    stack = Stack(np.arange(len(wanted), dtype=np.int32), [pieces])
    at = _tightened(stack, stack.squeezed(wanted // _CELL_HEIGHT * 3 // 2), north, south)
    first = np.append(at[row] - needs.up, at[north]).min()
    return [at[items] - first for items in (row, north, south)]


def _lists(side: Indices, top: Indices, bottom: Indices) -> Indices:
    """Gives one number to the boxes that stand one on another with this side in line."""
    order = np.lexsort((top, side))
    apart = (np.diff(side[order]) != 0) | (top[order][1:] - bottom[order][:-1] > _LIST_GAP)
    numbers = np.empty_like(side)
    numbers[order] = np.append(0, apart.cumsum())
    return numbers


def _items(pixels: list[np.ndarray], runs: list[np.ndarray]) -> tuple[Indices, list[Indices]]:
    """Numbers the things that move as one, in the order of their pixels.

    Gives the pixel of each such item, and for each kind of part the items that it belongs to.
    """
    kinds = np.repeat(np.arange(len(pixels)), [len(part) for part in pixels])
    keys = np.column_stack([np.concatenate(pixels), kinds, np.concatenate(runs)])
    distinct, items = np.unique(keys, axis=0, return_inverse=True)
    items = items.ravel().astype(np.int32)
    return distinct[:, 0].astype(np.int32), [items[kinds == kind] for kind in range(len(pixels))]


def _tightened(stack: Stack, at: Indices, near: np.ndarray, far: np.ndarray) -> Indices:
    """Moves the near and the far sides of boxes and frames inward, and nothing else."""
    bound = at.copy()
    bound[near] = at.max()
    bound = stack.pulled(bound)
    bound[far] = at.min()
    return stack.pushed(bound)
