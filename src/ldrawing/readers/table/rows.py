"""A table as it is read: a sample to judge it by, and the rest as it comes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, count, islice
from math import inf
from typing import NamedTuple

from ldrawing.plumbing.errors import InputError

SAMPLE_ROWS = 200
LONG_SAMPLE_ROWS = 20_000
SPACE = " "
"""The delimiter that stands for any run of white space."""

ARROWS = ("-->", "->", "=>", "→", " <- ", " -- ")

Row = tuple[int, list[str]]
"""A line number and the cells without their padding. Blank rows are left out."""


class Block(NamedTuple):
    """Consecutive rows of equal width, by column, so that they can be read in bulk."""

    line: int
    columns: list[list[str]]

    def rows(self) -> Iterator[Row]:
        rows = zip(count(self.line), map(list, zip(*self.columns, strict=True)))
        return (row for row in rows if any(row[1]))


@dataclass
class Table:
    head: list[Row]
    rest: Iterator[Row | Block]
    delimiter: str | None = None
    comments: Sequence[str] = field(default_factory=list)
    """Those above the first row, without their marks."""
    unended_line: int | None = None
    """The last line, if it has no line end and so may have been cut short."""
    names: list[str] | None = None
    """Of the columns, once a header has been found."""
    marks_header: bool = False
    """Whether the syntax sets the first row apart, as Markdown's does."""
    may_name_rows: bool = False
    """Whether the text is laid out as R and pandas write rows that have names."""

    @classmethod
    def of_rows(cls, rows: Sequence[Row], marks_header: bool = False) -> "Table":
        head, rest = list(rows[:SAMPLE_ROWS]), islice(rows, SAMPLE_ROWS, None)
        return cls(head, rest, marks_header=marks_header)

    def repeats(self, names: Iterable[str]) -> bool:
        """Whether any of these cells of the first row is also a cell of a later one."""
        wanted = set(names)
        return any(
            sum(not all(map(wanted.isdisjoint, _columns(part))) for part in self._ahead(size)) > 1
            for size in (0, LONG_SAMPLE_ROWS)
        )

    def sample(self, size: int = 0) -> list[list[str]]:
        """The cells of the rows of `head`, and of later ones up to `size`."""
        rows = islice(_flattened(self._ahead(size)), max(size, len(self.head)))
        return [cells for _, cells in rows]

    def distinct(self, at: int) -> set[str]:
        """The cells of one column of the whole table, which is then held in memory."""
        tables = map(_columns, self._ahead(inf))
        return set().union(*(columns[at] if at < len(columns) else [""] for columns in tables))

    def _ahead(self, size: float) -> list[Row | Block]:
        """The parts that hold so many rows. They stay to be read, in bulk where they can be."""
        parts, size = [], size - len(self.head)
        while size > 0 and (part := next(self.rest, None)):
            size -= len(part.columns[0]) if isinstance(part, Block) else 1
            parts.append(part)
        self.rest = chain(parts, self.rest) if parts else self.rest
        return [*self.head, *parts]

    def parts(self) -> Iterator[Row | Block]:
        return chain(self.head, self.rest)

    def rows(self) -> Iterator[Row]:
        return _flattened(self.parts())

    def drop_margin(self) -> None:
        """Leave out the blank columns to the left of the table."""
        margin = min(next(at for at, cell in enumerate(cells) if cell) for _, cells in self.head)
        if margin:
            self.head = [(line, cells[margin:]) for line, cells in self.head]
            self.rest = (_without_margin(row, margin) for row in _flattened(self.rest))


def _columns(part: Row | Block) -> Sequence[Sequence[str]]:
    return part.columns if isinstance(part, Block) else [*zip(part[1], strict=True)]


def _flattened(parts: Iterable[Row | Block]) -> Iterator[Row]:
    for part in parts:
        if isinstance(part, Block):
            yield from part.rows()
        else:
            yield part


def _without_margin(row: Row, margin: int) -> Row:
    line, cells = row
    if any(cells[:margin]):
        raise InputError("this row starts further left than the table", line=line)
    return line, cells[margin:]


def filled(cells: Sequence[str]) -> int:
    return len(cells) - cells.count("")


def width_of(cells: Sequence[str]) -> int:
    """Without the blank cells at the end."""
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def cell_at(cells: Sequence[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""
