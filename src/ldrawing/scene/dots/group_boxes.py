"""The labelled, tinted boxes around groups.

A group's rows are its own, so its box can grow sideways to hold its labels and meet no other.
"""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from ldrawing.model.graph import NO_GROUP, Graph
from ldrawing.scene.dots.bands import Bands
from ldrawing.scene.dots.placement import Grid
from ldrawing.scene.model import NONE, Box, Floats, Integers, Role, Texts
from ldrawing.scene.style.shapes import BEND
from ldrawing.scene.style.table import StyleTable, is_color
from ldrawing.scene.text.typeset import Blocks

_PADDING = 6
_MARGIN = 3
_CORNER_RADIUS = 7
_DEEPEST_TINT = 4
_ROWS_PER_WEIGHT = 25
"""The outline of a larger box is thicker."""


class _Frame(NamedTuple):
    """How far down a box goes. `above` and `below` are measured from its first and last row."""

    first_row: int
    last_row: int
    above: float
    below: float


class GroupBoxes:
    """Made before the rows are spaced, because it adds its headers to their bands."""

    def __init__(
        self,
        graph: Graph,
        grid: Grid,
        labels: Blocks,
        class_colors: Integers,
        bands: Bands,
        styles: StyleTable,
    ) -> None:
        self._groups = graph.groups[: len(labels.strings)]
        self._membership, self._grid, self._labels = graph.membership, grid, labels
        self._styles = styles
        self._accents, self._tints = self._colors(self._unanimous(class_colors))
        """By group; the last, for `NO_GROUP`, is the paper."""
        self._frames = self._stack(bands.above, bands.below)

    def backdrops(self, vertices: Integers) -> Integers:
        """The colour behind each of these vertices."""
        if not self._groups:
            return np.full(len(vertices), Role.PAPER)
        return np.array(self._tints)[self._membership[vertices]]

    def draw(
        self, xs: Integers, ys: Integers, lefts: Floats, rights: Floats
    ) -> tuple[list[Box], Texts]:
        """`lefts` and `rights` bound each vertex with its name and loop."""
        labels, count = self._labels, len(self._groups)
        left, right = self._gathered(lefts, np.minimum), self._gathered(rights, np.maximum)
        columns = xs.tolist()
        boxes, label_corners, plates = [], np.zeros((2, count)), np.full(count, NONE)
        for group, frame in self._frames.items():
            width = labels.widths[group]
            reach = left[group] - width - 2 * _PADDING, right[group] + 2 * (width + _PADDING)
            nearby = self._grid.passing(
                2 * frame.first_row - 1, *(bisect_left(columns, x) for x in reach)
            )
            start, crossed = _header_start(left[group], right[group], width, xs[nearby])
            left[group] = _side(min(left[group], start), columns, -1)
            right[group] = _side(max(right[group], start + width), columns, 1)
            if (parent := self._groups[group].parent) != NO_GROUP:
                left[parent] = min(left[parent], left[group])
                right[parent] = max(right[parent], right[group])
            top, bottom = ys[frame.first_row] - frame.above, ys[frame.last_row] + frame.below
            rim = self._styles.blend(self._tints[group], self._accents[group], 0.25)
            weight = min(1 + (frame.last_row - frame.first_row) // _ROWS_PER_WEIGHT, _MARGIN)
            paint = self._styles.paint(self._tints[group], rim, weight)
            corners = float(left[group]), float(top), float(right[group]), float(bottom)
            boxes.append(Box(*corners, _CORNER_RADIUS, paint, group))
            label_corners[:, group] = start, top + _PADDING - 2
            plates[group] = self._tints[group] if crossed else NONE

        shown = sorted(self._frames)
        blocks = Blocks(
            labels.face,
            [labels.strings[group] for group in shown],
            labels.widths[shown],
            labels.heights[shown],
        )
        colors = [self._styles.legible(self._accents[group], 5.5) for group in shown]
        starts, tops = label_corners[:, shown]
        return boxes[::-1], blocks.put(starts, tops, colors, 0, plates[shown], shown)

    def _unanimous(self, values: Integers) -> list[int]:
        """By group, the value that all the vertices in it have, or `NONE`."""
        least, most = (self._gathered_deeply(values, pick) for pick in (np.minimum, np.maximum))
        return [int(one) if one == other else NONE for one, other in zip(least, most, strict=True)]

    def _colors(self, class_colors: list[int]) -> tuple[list[int], list[int]]:
        """A box is its parent's colour with a little more of its own, or of the one it inherits."""
        accents: list[int] = []
        tints: list[int] = []
        depths: list[int] = []
        for group, own in zip(self._groups, class_colors, strict=False):
            nested = group.parent != NO_GROUP
            depths.append(depths[group.parent] + 1 if nested else 0)
            if own == NONE and is_color(color := group.attributes.get("color")):
                own = self._styles.color(color)
            if own != NONE and not (nested and accents[group.parent] == self._styles.legible(own)):
                accents.append(self._styles.legible(own))
                tints.append(self._styles.blend(Role.PAPER, self._styles.legible(own, 1.8), 0.11))
            else:
                accents.append(accents[group.parent] if nested else Role.JUNCTION)
                behind = tints[group.parent] if nested else Role.PAPER
                share = 0.045 if depths[-1] < _DEEPEST_TINT else 0
                tints.append(self._styles.blend(behind, accents[-1], share))
        return accents, [*tints, Role.PAPER]

    def _gathered(self, values: Floats | Integers, pick: np.ufunc) -> Floats:
        """By group, the least or the greatest value among its own vertices."""
        gathered = np.full(len(self._groups) + 1, np.inf if pick is np.minimum else -np.inf)
        if self._groups:
            pick.at(gathered, self._membership, values)
        return gathered

    def _gathered_deeply(self, values: Integers, pick: np.ufunc) -> Floats:
        """The same among the vertices of its subgroups too."""
        gathered = self._gathered(values, pick)
        for number, group in reversed(list(enumerate(self._groups))):
            gathered[group.parent] = pick(gathered[group.parent], gathered[number])
        return gathered

    def _stack(self, above: Floats, below: Floats) -> dict[int, _Frame]:
        """The frames of the groups that have vertices, children first. Widens the bands."""
        first, last = (self._gathered_deeply(self._grid.row, of) for of in (np.minimum, np.maximum))
        frames = {}
        for group in reversed(range(len(self._groups))):
            if first[group] > last[group]:
                continue
            top, bottom = int(first[group]), int(last[group])
            header = self._labels.heights[group] + _PADDING
            frame = frames[group] = _Frame(
                top, bottom, above[top] + header, below[bottom] + _PADDING
            )
            above[frame.first_row] = frame.above + _MARGIN
            below[frame.last_row] = frame.below + _MARGIN
        return frames


def _side(content: float, columns: list[int], outward: int) -> float:
    """A box's side, beyond its content, where it cannot be taken for a column or cut a junction."""
    side, keep_off = content + outward * _PADDING, BEND + 2
    at = bisect_left(columns, side - keep_off)
    if at == len(columns) or columns[at] >= side + keep_off:
        return side
    inner = columns[at] - outward * keep_off
    return inner if (inner - content) * outward >= _MARGIN else columns[at] + outward * keep_off


def _header_start(left: float, right: float, width: float, lines: Integers) -> tuple[float, bool]:
    """Where a header starts, and whether lines cross it. To avoid them all, its box may widen."""
    starts = np.concatenate([[left], lines + 3, lines - 3 - width])
    starts = starts[(left - width <= starts) & (starts <= right)]
    crossed = np.searchsorted(lines, starts + width + 1) - np.searchsorted(lines, starts - 1)
    overhang = np.maximum(left - starts, starts + width - max(right, left + width)).clip(0)
    best = np.lexsort((starts, crossed, overhang, crossed > 0))[0]
    return float(starts[best]), bool(crossed[best])
