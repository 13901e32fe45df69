"""Pairs the columns of a matrix with its named rows, and finds the columns that are no entries."""

import re
from collections import Counter

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.entries import is_entry, is_square, is_zero
from ldrawing.readers.table.header import is_counting
from ldrawing.readers.table.names import is_remark, is_total
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.plan import MatrixPlan
from ldrawing.readers.table.rows import SAMPLE_ROWS, cell_at, width_of
from ldrawing.readers.table.values import Sample, column_of

AS_MATRIX = "the square was read as an adjacency matrix", "--from edgelist reads edges"
_MAX_LEADING = 4
"""Columns to the left of the entries: a number, a name, a group and so on."""


class Labelled:
    """A header, and rows that begin with their names. Each way to pair columns with rows gives the
    row of each column, or None."""

    def __init__(self, sample: Sample, line: int, reading: Reading) -> None:
        self.line, self.reading = line, reading
        header, *rows = sample
        is_short = bool(rows) and all(len(cells) == len(header) + 1 for cells in rows)
        self.header = ["", *header] if is_short else header
        # A second header row may number the columns that the first one names.
        numbers = list(filter(None, rows[0])) if len(rows) > 2 and not rows[0][0] else []
        self.start = 1 + (len(numbers) > 1 and is_counting(numbers, 1))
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
            self.reading.guess("the matrix's columns were taken to be its rows", "see --reverse")
            return self._plan(columns, 0)
        return self._plan({}, 0) if insist or self._is_crosstab() else None

    def _by_key(self, key: int) -> dict[int, int] | None:
        """Every row's cell in this column is the heading of a later column, in any order."""
        row_of = {cell_at(cells, key): row for row, cells in enumerate(self.rows)}
        later = (at for at in self.named if at > key)
        columns = {at: row_of[self.header[at]] for at in later if self.header[at] in row_of}
        if not len(set(columns.values())) == len(self.rows) > 1:
            return None
        entries = (cell_at(cells, at) for cells in self.rows for at in columns)
        is_small, corner = len(self.rows) == 2, self.header[0]
        is_data = is_number(corner) and (is_small or not is_counting(self.header[1:], 1))
        is_data |= bool(corner) and is_small and not all(map(is_entry, entries))
        return None if is_data else columns

    def _by_own_mark(self) -> dict[int, int] | None:
        """Each row repeats the heading of its own column, there or at the start of its name."""
        if len(self.rows) < 3 or is_number(self.header[0]):
            return None
        column_with = {self.header[at]: at for at in self.named}
        prefixed = [column_with.get(re.split(r"[.:)]? ", cells[0])[0], 0) for cells in self.rows]
        heads = column_with.items()
        own = [[at for name, at in heads if cell_at(cells, at) == name] for cells in self.rows]
        diagonal = [at * (at in found) for at, found in zip(self.named, own, strict=False)]
        marked = [found[0] * (len(found) == 1) for found in own if found]
        fits = (way for way in (prefixed, diagonal, marked) if len({*way} - {0}) == len(self.rows))
        return {at: row for row, at in enumerate(next(fits, ()))}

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
            letters = list(map(_letters, names))
            if (any(letters) and letters == [*map(_letters, labels)]) or self._is_counted(block):
                return {at: row for row, at in enumerate(block)}
        return None

    def _is_counted(self, block: range) -> bool:
        square = [[cell_at(cells, at) for at in block] for cells in self.rows]
        names, size = self.header[block.start :], len(block)
        if size > 2 and "".join(names) == "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[:size]:
            return all(is_zero(cells[at]) for at, cells in enumerate(square))
        numbers = [name.lstrip("VX") for name in names]
        base = int(numbers[0] == "1")
        is_exact = is_counting(numbers[:size], base) and cell_at(numbers, size) != str(base + size)
        is_named = not all(is_number(cells[0]) for cells in self.rows)
        is_large = size > 2 or (is_named and base and not self.header[0])
        return bool(is_large and is_exact and (is_named or is_square(square, size)))

    def _is_crosstab(self) -> bool:
        """The rows and the columns name different, perhaps overlapping, sets of vertices."""
        labels = {cells[0] for cells in self.rows}
        shared = labels & {self.header[at] for at in self.named}
        distinct = {cell for cells in self.rows[:SAMPLE_ROWS] for cell in cells[1:]}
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
        others = [at for at in self.named if at not in leading]
        trailing = [at for at in others if at not in paired and self._is_beside(at, False)]
        columns = {at: self.header[at] for at in others if at not in trailing}
        columns |= {at: cell_at(self.rows[row], label) for at, row in paired.items()}
        described = (at for at in trailing + leading if at != label)
        beside = {at: self.header[at] for at in described if self.header[at]}
        for name in (name for name, count in Counter(columns.values()).items() if count > 1):
            raise InputError(f"a column of the matrix is named {shown(name)} twice", line=self.line)
        for name in (beside[at] for at in beside if at != key):
            self.reading.note("columns beside the matrix were read as attributes", shown(name))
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
        is_worded = are_words and distinct.isdisjoint(others)  # Entries may be words too.
        return not self.header[at] or is_remark(self.header[at]) or is_index or is_worded

    def _label_column(self, leading: list[int], key: int) -> int:
        """The names, where the rows have both names and short codes."""

        def is_code(at: int) -> bool:
            return all(len(cell) < 3 or is_number(cell) for cell in column_of(self.rows, at))

        unique = [at for at in leading if len(set(column_of(self.rows, at))) == len(self.rows)]
        return next((at for at in unique if not is_code(at)), key) if is_code(key) else key


def _letters(label: str) -> str:
    """What is left of a name after R has made it an identifier."""
    return "".join(filter(str.isalnum, label)).lower().removeprefix("x")
