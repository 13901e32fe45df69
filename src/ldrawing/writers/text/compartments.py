"""What a box holds, in character cells: lines of text, or a table of them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ldrawing.scene.boxes.tables import Table
from ldrawing.writers.text.canvas import DOWN, JOINTS, LEFT, RIGHT, UP, Canvas, width_of

Sides = tuple[int, int, int, int]
"""The first cell on each axis, and the one after the last."""

_SHARES = {"left": 0, "center": 1, "right": 2}
"""The halves of the spare room that go left of a line."""


class Part(NamedTuple):
    """A part of a table, with the first column and row that it takes, and those after its last."""

    block: "Block"
    tracks: Sides
    border: bool


class Block(NamedTuple):
    """Each width and height counts the cell before its column or row, where a rule can stand."""

    widths: list[int]
    heights: list[int]
    lines: Sequence[tuple[str, str]] = ()
    """Texts and their alignments."""
    parts: Sequence[Part] = ()
    ruled: frozenset[int] = frozenset()
    """The rows that have a rule above them. The others have no cell for one, but for the first."""

    @property
    def width(self) -> int:
        return sum(self.widths) - 1

    @property
    def height(self) -> int:
        return sum(self.heights) - 1


class Placed(NamedTuple):
    """A block in its cells, and whether rules stand beside it and above it."""

    block: Block
    sides: Sides
    border: bool = False
    has_rule: bool = False


def of_lines(lines: Sequence[tuple[str, str]]) -> Block:
    width = max((width_of(text) for text, _ in lines), default=0)
    return Block([width + 3], [len(lines) + 1], lines)


def of_table(table: Table, texts: Iterator[str]) -> Block:
    """`texts` has one for each line of the table, in order."""
    if not table.slots:
        lines = [
            (part, line.align) for line in table.cell.lines for part in next(texts).split("\n")
        ]
        return of_lines(lines)
    parts, ruled = [], set()
    for inner, column, row in table.slots:
        cell = inner.cell
        tracks = column, row, column + cell.colspan, row + cell.rowspan
        parts.append(Part(of_table(inner, texts), tracks, cell.border))
        ruled |= {row, tracks[3]} if cell.border else {row} if cell.rule else set()
    return _joined(parts, ruled)


def with_lines(block: Block, texts: Sequence[str]) -> Block:
    """Adds centred lines at the bottom, which a rule parts from a table."""
    lines = [(text, "center") for text in texts]
    if not block.parts:
        return of_lines([*block.lines, *lines] or [("", "center")])
    parts = [Part(block, (0, 0, 1, 1), False), Part(of_lines(lines), (0, 1, 1, 2), False)]
    return _joined(parts, {1}) if lines else block


def _joined(parts: list[Part], ruled: set[int]) -> Block:
    widths = [1] * max(part.tracks[2] for part in parts)
    ruled = ruled | {0}
    heights = [int(row in ruled) for row in range(max(part.tracks[3] for part in parts))]
    for block, (left, _, right, _), _ in sorted(parts, key=lambda of: of.tracks[2] - of.tracks[0]):
        widths[right - 1] += max(block.width + 1 - sum(widths[left:right]), 0)
    for block, (_, top, _, end), _ in sorted(parts, key=lambda of: of.tracks[3] - of.tracks[1]):
        heights[end - 1] += max(block.height + (top in ruled) - sum(heights[top:end]), 0)
    return Block(widths, heights, (), parts, frozenset(ruled))


def placed(block: Block, sides: Sides) -> list[Placed]:
    """The block and all within it, an outer one first."""
    return [Placed(block, sides), *_within(block, sides)]


def _within(block: Block, sides: Sides) -> Iterator[Placed]:
    left, top, right, bottom = sides
    spare, count = right - left - block.width, len(block.widths)
    reaches = enumerate(accumulate(block.widths, initial=0))
    xs = [left - 1 + reach + spare * at // count for at, reach in reaches]
    ys = [*accumulate(block.heights[:-1], initial=top - 1), bottom]
    for inner, (first, upper, last, lower), border in block.parts:
        has_rule = upper in block.ruled
        own = xs[first] + 1, ys[upper] + has_rule, xs[last], ys[lower]
        yield Placed(inner, own, border, has_rule and upper > 0)
        yield from _within(inner, own)


def rule_rows(block: Block) -> set[int]:
    """Counted from 0, the lines of cells in which a rule meets the box's outline."""
    parts = placed(block, (0, 0, block.width, block.height))
    return {part.sides[1] - 1 for part in parts if part.has_rule}


def paint(canvas: Canvas, parts: Sequence[Placed], tees: str) -> None:
    """`tees` are the signs where a rule meets the outline: left, top, right and bottom."""
    joints, sides = defaultdict[tuple[int, int], int](int), parts[0].sides
    for inner, (left, top, right, bottom), border, has_rule in parts:
        for y, (text, align) in enumerate(inner.lines, top):
            spare = right - left - 2 - width_of(text)
            canvas.write(left + 1 + spare * _SHARES[align] // 2, y, text)
        for x in range(left - 1, right) if has_rule else ():
            joints[x, top - 1] |= RIGHT
            joints[x + 1, top - 1] |= LEFT
        for x in {left - 1, right} - {sides[0] - 1, sides[2]} if border else ():
            for y in range(top - 1, bottom):
                joints[x, y] |= DOWN
                joints[x, y + 1] |= UP
    for (x, y), ways in joints.items():
        on_outline = [x < sides[0], y < sides[1], x == sides[2], y == sides[3]]
        canvas.write(x, y, tees[on_outline.index(True)] if any(on_outline) else JOINTS[ways])
