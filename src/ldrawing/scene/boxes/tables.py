"""Lays out compartments: cells in rows and columns, which may span several and may nest."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ldrawing.model.appearance import Cell, Line

Size = tuple[float, float]
Sides = tuple[float, float, float, float]


class Spacing(NamedTuple):
    beside: int
    """Left and right of a text, beyond what every text has."""
    set_off: int
    """Above and below the lines of a cell that has a frame, a fill or a rule, together."""
    bare: int
    """The same for any other cell."""
    empty: Size
    """Of a cell without text. One that a line may meet is as high as it is wide."""
    margin: int = 0
    """Of a roomy shape, between its outline and the letters of one line."""


TIGHT = Spacing(2, 5, 1, (6, 6))
LEAN = Spacing(3, 6, 2, (12, 8), 6)
ROOMY = Spacing(6, 9, 4, (18, 10), 12)


class Slot(NamedTuple):
    """A cell of a table, with the first column and the first row that it takes."""

    table: "Table"
    column: int
    row: int


class Table(NamedTuple):
    """A measured cell. One that holds lines has one column and one row."""

    cell: Cell
    widths: list[float]
    heights: list[float]
    slots: list[Slot]

    @property
    def size(self) -> Size:
        return sum(self.widths), sum(self.heights)


def measured(cell: Cell, size_of: Callable[[Line], Size], spacing: Spacing) -> Table:
    """`size_of` is asked about each line once, in the order of `Cell.all_lines`."""
    if not cell.rows:
        sizes = list(map(size_of, cell.lines))
        width = max((width for width, _ in sizes), default=0) + 2 * spacing.beside
        padding = spacing.set_off if _is_set_off(cell) else spacing.bare
        height = sum(height for _, height in sizes) + padding
        return Table(
            cell,
            [max(width, spacing.empty[0])],
            [height if sizes else spacing.empty[cell.port is None]],
            [],
        )
    slots: list[Slot] = []
    free_from: dict[int, int] = {}
    for row, cells in enumerate(cell.rows):
        column = 0
        for inner in cells:
            while free_from.get(column, 0) > row:
                column += 1
            inner = inner._replace(rowspan=min(inner.rowspan, len(cell.rows) - row))
            slots.append(Slot(measured(inner, size_of, spacing), column, row))
            free_from |= dict.fromkeys(range(column, column + inner.colspan), row + inner.rowspan)
            column += inner.colspan
    widths = _tracks([(of.table.cell.colspan, of.column, of.table.size[0]) for of in slots])
    heights = _tracks([(of.table.cell.rowspan, of.row, of.table.size[1]) for of in slots])
    for row in (0, -1):  # Bare text keeps off the frame around it.
        heights[row] += 2 * any(inner.lines and not _is_set_off(inner) for inner in cell.rows[row])
    return Table(cell, widths, heights, slots)


def is_grid(table: Table) -> bool:
    """Whether cells with borders fill it."""
    if not table.slots:
        return table.cell.border
    taken = sum(slot.table.cell.colspan * slot.table.cell.rowspan for slot in table.slots)
    is_full = taken == len(table.widths) * len(table.heights)
    return is_full and all(is_grid(slot.table) for slot in table.slots)


def _is_set_off(cell: Cell) -> bool:
    return bool(cell.border or cell.fill or cell.rule)


def _tracks(demands: Sequence[tuple[int, int, float]]) -> list[float]:
    """Each demand is a span, its first track and a length. Narrow ones are met first."""
    lengths = [0.0] * max(first + span for span, first, _ in demands)
    for span, first, length in sorted(demands):
        lacking = max(length - sum(lengths[first : first + span]), 0)
        for track in range(first, first + span):
            lengths[track] += lacking / span
    return lengths


def placed(table: Table, sides: Sides, fill: str | None = None) -> Iterator[tuple[Cell, Sides]]:
    """Every cell with its sides, an outer one first. Each has the fill that shows in it."""
    cell = table.cell._replace(fill=table.cell.fill or fill)
    yield cell, sides
    xs, ys = _edges(table.widths, sides[0], sides[2]), _edges(table.heights, sides[1], sides[3])
    for inner, column, row in table.slots:
        right, bottom = xs[column + inner.cell.colspan], ys[row + inner.cell.rowspan]
        yield from placed(inner, (xs[column], ys[row], right, bottom), cell.fill)


def _edges(lengths: list[float], start: float, end: float) -> list[float]:
    """Spare room is shared in proportion, and edges lie on whole pixels."""
    stretch = (end - start) / sum(lengths)
    return [start, *(round(start + reach * stretch) for reach in accumulate(lengths[:-1])), end]
