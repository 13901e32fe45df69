"""An adjacency matrix: an entry is an edge from its row to its column."""

from collections.abc import Iterable, Iterator
from itertools import compress

from ldrawing.errors import InputError
from ldrawing.graph import NO_ATTRIBUTES, Attributes, Graph
from ldrawing.readers.collector import Collector
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.names import is_total
from ldrawing.readers.table.numbers import numbers_in
from ldrawing.readers.table.rows import Row, Table, width_of
from ldrawing.readers.table.shape import ABSENT, PRESENT

_Entries = list[tuple[int, str]]
"""The columns and texts of a row's cells, without the commonest empty ones."""
_Line = tuple[int, str, _Entries]


def read_matrix(table: Table, reading: Reading, labelled: bool) -> Graph:
    if labelled:
        line, header = table.head.pop(0)
        has_corner = not table.head or any(len(row[1]) != len(header) + 1 for row in table.head)
        columns = header[has_corner : width_of(header)]
        _check_labels(((line, label) for label in columns), "column")
        rows = list(_labelled_rows(table, len(columns)))
        _check_labels(((line, label) for line, label, _ in rows), "row")
        columns, rows = _without_totals(columns, rows, reading)
        columns = _matched(
            columns, [label for _, label, _ in rows], rows[-1][0] if rows else line, reading
        )
    else:
        columns = [str(at) for at in range(width_of(table.head[0][1]))]
        rows = [
            (row[0], str(at), _entries(row, len(columns), True))
            for at, row in enumerate(table.rows())
        ]
        if len(rows) != len(columns):
            fault = f"the matrix has {len(columns)} columns but {len(rows)} rows"
            raise InputError(fault, line=rows[-1][0])
    texts = dict.fromkeys(text for _, _, entries in rows for _, text in entries)
    meanings = _meanings(list(texts), table, reading)
    collector = Collector(reading)
    for _, label, _ in rows:
        collector.vertex(label)
    heads = [collector.vertex(label) for label in columns]
    for tail, (_, label, entries) in enumerate(rows):
        for column, text in entries:
            # A design structure matrix may repeat each name on its diagonal.
            is_name = heads[column] == tail and text == label and "label" in meanings.get(text, ())
            if text in meanings and not is_name:
                collector.link(tail, heads[column], meanings[text])
    return collector.build()


def _labelled_rows(table: Table, width: int) -> Iterator[_Line]:
    for line, cells in table.rows():
        yield line, cells[0], _entries((line, cells[1:]), width, line == table.unended_line)


def _without_totals(
    columns: list[str], rows: list[_Line], reading: Reading
) -> tuple[list[str], list[_Line]]:
    if rows and is_total(rows[-1][1]):
        reading.note("skipped a row of totals", f"line {rows[-1][0]}")
        rows = rows[:-1]
    if columns and is_total(columns[-1]):
        reading.note("skipped a column of totals")
        columns = columns[:-1]
        rows = [
            (line, label, [e for e in entries if e[0] < len(columns)])
            for line, label, entries in rows
        ]
    return columns, rows


def _entries(row: Row, width: int, must_be_full: bool) -> _Entries:
    line, cells = row
    if width_of(cells) > width or (must_be_full and len(cells) < width):
        raise InputError(f"this row has {width_of(cells)} entries, not {width}", line=line)
    return [(at, cell) for at, cell in compress(enumerate(cells), cells) if cell != "0"]


def _check_labels(labels: Iterable[tuple[int, str]], kind: str) -> None:
    seen = set()
    for line, label in labels:
        if not label or label in seen:
            fault = f"is named {shown(label)} twice" if label else "has no name"
            raise InputError(f"a {kind} of the matrix {fault}", line=line)
        seen.add(label)


def _matched(columns: list[str], rows: list[str], last_line: int, reading: Reading) -> list[str]:
    """The vertex that each column stands for."""
    if set(columns) == set(rows):
        return columns
    if len(columns) == len(rows):
        is_numbered = columns == [str(at + 1) for at in range(len(rows))]
        if is_numbered or list(map(_letters, columns)) == list(map(_letters, rows)):
            reading.note("took the matrix's columns to be its rows, in the same order")
            return rows
    if len(rows) < len(columns) and rows == columns[: len(rows)]:
        fault = f"the matrix ends after {len(rows)} of its {len(columns)} rows: column "
        fault += f"{shown(columns[len(rows)])} has no row"
        raise InputError(fault, line=last_line)
    for label in sorted(set(columns) ^ set(rows)):
        reading.note("some names head only a row or only a column of the matrix", shown(label))
    return columns


def _letters(label: str) -> str:
    """What is left of a name after R has made it an identifier."""
    return "".join(filter(str.isalnum, label)).lower().removeprefix("x")


def _meanings(texts: list[str], table: Table, reading: Reading) -> dict[str, Attributes]:
    """The attributes for each text that stands for an edge."""
    numbers = numbers_in(texts, table.delimiter, reading)
    meanings: dict[str, Attributes] = {}
    for text in texts:
        if text in numbers:
            if numbers[text]:
                meanings[text] = {"weight": numbers[text]}
        elif text.lower() in PRESENT:
            meanings[text] = NO_ATTRIBUTES
        elif text.lower() not in ABSENT:
            reading.note("read words in the matrix as labelled edges", shown(text))
            meanings[text] = {"label": text}
    return meanings
