"""Pairs the columns of a matrix with its named rows, and finds the columns that are no entries."""

import re
from collections.abc import Sequence

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.entries import is_entry, is_square, is_zero
from ldrawing.readers.table.header import is_counting
from ldrawing.readers.table.names import is_remark, is_total
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.plan import MatrixPlan
from ldrawing.readers.table.rows import Table, cell_at, width_of
from ldrawing.readers.table.values import column_of

AS_MATRIX = (
    "the square was read as an adjacency matrix, row -> column",
    "--from edgelist reads edges",
)
_MAX_LEADING = 4
"""Columns to the left of the entries: a number, a name, a group and so on."""
_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"


class Labelled:
    """A header, and rows that begin with their names. Each way to pair columns with rows gives the
    row of each column, or None."""

    def __init__(self, table: Table, reading: Reading) -> None:
        self.reading = reading
        (self.line, header), *below = table.head
        rows = [cells for _, cells in below]
        is_short = bool(rows) and all(len(cells) == len(header) + 1 for cells in rows)
        self.header = ["", *header] if is_short else header
        # A second header row may number the columns that the first one names.
        self.start = 1 + (len(rows) > 2 and not rows[0][0] and _numbers_columns(rows[0]))
        self.marks = rows[0] if self.start == 2 else self.header
        rows = rows[self.start - 1 :]
        self.rows = [cells for cells in rows if not is_total(cells[0])] or rows
        self.named = [at for at, name in enumerate(self.header) if at and name]
        if self.named and is_total(self.header[self.named[-1]]):
            self.named.pop()

    def plan(self, insist: bool) -> MatrixPlan | None:
        has_names = not any(is_entry(cell) for cells in self.rows for cell in cells[1:3])
        if self.header[:3] == ["", "0", "1"] and has_names and not insist:
            return None  # pandas' frame of pairs, which may have as many rows as columns.
        for key in range(min(_MAX_LEADING, len(self.header) - 2)):
            if columns := self._by_key(key):
                if self.header == ["", "0", "1"] and not insist:
                    self.reading.guess(*AS_MATRIX)
                return self._plan(columns, key)
        if columns := self._by_own_mark() or self._by_order():
            self.reading.note("the matrix's columns were taken to be its rows, in the same order")
            return self._plan(columns, 0)
        return self._plan({}, 0) if insist or self._is_crosstab() else None

    def _by_key(self, key: int) -> dict[int, int] | None:
        """Every row's cell in this column is the heading of a later column, in any order."""
        row_of = {cell_at(cells, key): row for row, cells in enumerate(self.rows)}
        columns = {
            at: row_of[self.header[at]]
            for at in self.named
            if at > key and self.header[at] in row_of
        }
        if not len(set(columns.values())) == len(self.rows) > 1:
            return None
        entries = (cell_at(cells, at) for cells in self.rows for at in columns)
        has_corner = bool(self.header[0])
        if has_corner and len(self.rows) == 2 and not all(map(is_entry, entries)):
            return None
        is_data = is_number(self.header[0]) and (
            len(self.rows) < 3 or not is_counting(self.header[1:], 1)
        )
        return None if is_data else columns

    def _by_own_mark(self) -> dict[int, int] | None:
        """Each row repeats the heading of its own column, there or at the start of its name."""
        if len(self.rows) < 3 or is_number(self.header[0]):
            return None
        column_with = {self.header[at]: at for at in self.named}
        prefixed = {
            column_with.get(re.split(r"[.:)]? ", cells[0])[0], 0): row
            for row, cells in enumerate(self.rows)
        }
        own = [
            [at for at in self.named if cell_at(cells, at) == self.header[at]]
            for cells in self.rows
        ]
        marked = {found[0]: row for row, found in enumerate(own) if len(found) == 1}
        is_diagonal = len(own) <= len(self.named) and all(
            at in found for at, found in zip(self.named, own, strict=False)
        )
        diagonal = dict(zip(self.named, range(len(own)), strict=False)) if is_diagonal else {}
        fits = (c for c in (prefixed, diagonal, marked) if len(c) == len(self.rows) and 0 not in c)
        return next(fits, None)

    def _by_order(self) -> dict[int, int] | None:
        """The columns are counted, as 1, 2, 3 or V1, V2, V3 or A, B, C, or are the rows' names as
        R spells them."""
        labels = [cells[0] for cells in self.rows]
        if len(set(labels)) < len(labels) or is_number(self.header[0]):
            return None
        for first in self.named[:_MAX_LEADING]:
            block = range(first, first + len(labels))
            names = self.header[block.start : block.stop]
            if len(names) < max(2, len(labels)):
                break
            if list(map(_letters, names)) == list(map(_letters, labels)) and any(
                map(_letters, names)
            ):
                return dict(zip(block, range(len(labels)), strict=True))
            square = [[cell_at(cells, at) for at in block] for cells in self.rows]
            is_hollow = all(is_zero(cells[at]) for at, cells in enumerate(square))
            if (
                is_hollow
                and len(names) > 2
                and "".join(self.header[first:]) == _LETTERS[: len(names)]
            ):
                return dict(zip(block, range(len(labels)), strict=True))
            numbers = [name.lstrip("VX") for name in self.header[first:]]
            base = int(numbers[0] == "1")
            goes_on = cell_at(numbers, len(labels)) == str(base + len(labels))
            if goes_on or not is_counting(numbers[: len(labels)], base):
                continue
            is_named = not all(map(is_number, labels))
            if len(labels) > 2 and (is_named or is_square(square, len(labels))):
                return dict(zip(block, range(len(labels)), strict=True))
        return None

    def _is_crosstab(self) -> bool:
        """The rows and the columns name different, perhaps overlapping, sets of vertices."""
        labels = {cells[0] for cells in self.rows}
        shared = labels & {self.header[at] for at in self.named}
        distinct = {cell for cells in self.rows for cell in cells[1:]}
        entries = sum(map(is_entry, distinct))
        is_numbered = all(label.isdecimal() for label in labels)
        if self.header[0]:
            is_unique = len(labels) == len(self.rows) > 1 and not is_number(self.header[0])
            if not is_numbered and any(map(is_number, self.header)):
                return False  # A first row of data, with its weight.
            is_close = 2 * len(shared) >= min(len(labels), len(self.named)) > 1
            return is_unique and is_close and entries == len(distinct)
        if is_numbered and is_counting([self.header[at] for at in self.named], 0):
            return len(self.named) > 3 and entries == len(distinct)  # Else pandas' unnamed pairs.
        if 2 * len(shared) > len(labels):
            return True
        has_gaps = any(map(is_zero, distinct)) and len(self.named) > 3
        is_wide = has_gaps and all(self.header[at].isdecimal() for at in self.named)
        return (is_wide or not is_numbered) and 2 * entries >= len(distinct)

    def _plan(self, paired: dict[int, int], key: int) -> MatrixPlan:
        first = min(paired, default=1)
        leading = [at for at in range(first) if at <= key or self._is_beside(at, True)]
        label = self._label_column(leading, key)
        columns = {at: self.header[at] for at in self.named if at not in leading}
        beside = {
            at: name
            for at, name in columns.items()
            if at not in paired and self._is_beside(at, False)
        }
        columns = {at: name for at, name in columns.items() if at not in beside}
        columns |= {at: cell_at(self.rows[row], label) for at, row in paired.items()}
        beside |= {at: self.header[at] for at in leading if at != label and self.header[at]}
        self._check_columns(columns)
        for at in beside.keys() - {key}:
            self.reading.note(
                "columns beside the matrix were read as attributes", shown(beside[at])
            )
        if is_total(self.header[width_of(self.header) - 1]):
            self.reading.note("skipped a column of totals")
        marks = {at: cell_at(self.marks, at) for at in columns}
        return MatrixPlan(columns, width_of(self.header), self.start, label, marks, beside)

    def _is_beside(self, at: int, is_leading: bool) -> bool:
        """Whether a column that no row stands for describes the rows, or is one more vertex."""
        cells = column_of(self.rows, at)
        are_words = 2 * sum(map(is_entry, distinct := set(cells))) < len(distinct)
        is_index = is_leading and len(cells) == len(self.rows) > 2 and is_counting(cells, 1)
        others = (cell_at(row, other) for row in self.rows for other in self.named if other != at)
        has_word_entries = are_words and not set(cells).isdisjoint(others)
        is_worded = are_words and not has_word_entries
        return not self.header[at] or is_remark(self.header[at]) or is_index or is_worded

    def _label_column(self, leading: list[int], key: int) -> int:
        """The names, where the rows have both names and short codes."""

        def is_code(at: int) -> bool:
            return all(len(cell) < 3 or is_number(cell) for cell in column_of(self.rows, at))

        unique = [at for at in leading if len(set(column_of(self.rows, at))) == len(self.rows)]
        return next((at for at in unique if not is_code(at)), key) if is_code(key) else key

    def _check_columns(self, columns: dict[int, str]) -> None:
        seen = set()
        for name in columns.values():
            if name in seen:
                fault = f"a column of the matrix is named {shown(name)} twice"
                raise InputError(fault, line=self.line)
            seen.add(name)


def _numbers_columns(cells: Sequence[str]) -> bool:
    numbers = [cell for cell in cells if cell]
    return len(numbers) > 1 and is_counting(numbers, 1)


def _letters(label: str) -> str:
    """What is left of a name after R has made it an identifier."""
    return "".join(filter(str.isalnum, label)).lower().removeprefix("x")
