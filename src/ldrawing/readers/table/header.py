"""Finds a table's header, if it has one, and the columns that hold the edges' ends."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ldrawing.errors import InputError, OptionError, did_you_mean
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.names import end_columns, words_of
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.rows import SPACE, Row, Table, cell_at, filled, width_of

_TITLE_ROWS = 20
_COLUMN_WORDS = (
    "id name node vertex module package file class function task person user employee manager "
    "friend dependency dependencies prerequisite course column col item source target parent child"
)
_ADVICE = "--source-column and --target-column"


class Columns(NamedTuple):
    source: int
    target: int
    names: list[str] | None


def named_columns(table: Table, reading: Reading) -> Columns | None:
    """By a header with the usual names, or those that the options give. The header is removed."""
    if reading.options.header is False:
        return None
    for at, (line, cells) in enumerate(table.head[:_TITLE_ROWS]):
        if ends := _ends_in(cells, table.head[at + 1 :], reading):
            if not _are_titles(table, at):
                return None
            _skip(table, at, reading)
            usual = end_columns(cells)
            is_told = reading.options.header or reading.options.source_column
            if table.delimiter == SPACE and usual and not usual[2] and not is_told:
                _note_header(line, reading)
            return _with_header(table, *ends)
    if table.comments:
        cells = table.comments[-1].split(None if table.delimiter == SPACE else table.delimiter)
        cells = [cell.strip() for cell in cells]
        ends = _ends_in(cells, table.head, reading)
        if ends and len(cells) == len(table.head[0][1]):
            reading.retract(f"line {table.head[0][0] - 1}")
            return Columns(*ends, cells)
    return None


def _ends_in(cells: list[str], below: list[Row], reading: Reading) -> tuple[int, int] | None:
    options = reading.options
    wanted = [options.source_column, options.target_column]
    if any(wanted):
        found = [name and _column_named(name, cells) for name in wanted]
        if any(
            name and not name.isdecimal() and at is None
            for name, at in zip(wanted, found, strict=True)
        ):
            return None
        if all(name is None or name.isdecimal() for name in wanted) and not end_columns(cells):
            return None
        return chosen_ends(cells, reading)
    if (ends := end_columns(cells)) is None:
        return None
    source, target, is_sure = ends
    names = [cells[source], cells[target]]
    is_matrix = set(names) <= {row[0] for _, row in below if row != cells} and 0 not in ends[:2]
    is_edge = not is_sure and (_recur(names, below) or (not below and len(cells) == 2))
    return None if (is_matrix or is_edge) and not options.header else (source, target)


def _column_named(name: str, cells: Sequence[str]) -> int | None:
    for spell in (str.strip, str.casefold, words_of):
        spelled = [spell(cell) for cell in cells]
        if spell(name) and spell(name) in spelled:
            return spelled.index(spell(name))
    return None


def chosen_ends(cells: Sequence[str], reading: Reading, named: bool = True) -> tuple[int, int]:
    """The columns that the options give by name or number; a missing one is the likeliest other."""
    ends: list[int | None] = []
    for name in (reading.options.source_column, reading.options.target_column):
        at = _column_named(name, cells) if name and named else None
        if name and at is None:
            if not (name.isdecimal() and 1 <= int(name[:9]) <= len(cells)):
                listed = f"; the first row has {', '.join(map(shown, cells[:8]))}"
                raise OptionError(
                    f"there is no column {name!r}{did_you_mean(name, cells) or listed}"
                )
            at = int(name) - 1
        ends.append(at)
    source, target = ends
    usual = (end_columns(cells) or (0, 1))[:2]
    if source is None:
        source = usual[usual[0] == target]
    if target is None:
        target = usual[usual[1] != source]
    if source == target:
        raise OptionError("the sources and the targets cannot be the same column")
    return source, target


def _recur(names: list[str], below: list[Row]) -> bool:
    """Whether any of these is also a cell of a later row, a repeated header aside."""
    return any(0 < sum(name in cells for name in names) < len(names) for _, cells in below)


def _note_header(line: int, reading: Reading) -> None:
    reading.note(f"took line {line} as a header; --no-header reads it as an edge")


def _are_titles(table: Table, count: int) -> bool:
    """Whether the rows above a header are not edges that the header merely follows."""
    above, header = table.head[:count], table.head[count]
    if not above or all(filled(cells) != filled(header[1]) for _, cells in above):
        return True
    return len(above) <= 3 and (table.delimiter != SPACE or above[-1][0] + 1 < header[0])


def _skip(table: Table, count: int, reading: Reading) -> None:
    for line, cells in table.head[:count]:
        reading.note(
            "skipped what stands above the table", f"line {line}: {shown(' '.join(cells).strip())}"
        )
    del table.head[:count]


def drop_titles(table: Table, reading: Reading) -> None:
    """Leading rows that are words rather than cells."""
    rows = [cells for _, cells in table.head]
    if table.delimiter == SPACE:
        widths = Counter(map(len, rows[1:]))
        is_apart = len(widths) == 1 and widths.total() > 1 and len(rows[0]) > max(2, *widths)
        is_title = (
            is_apart and not is_number(rows[0][2]) and not _recur(rows[0][:2], table.head[1:])
        )
        _skip(table, int(is_title), reading)
        return
    for count, cells in enumerate(rows[:3]):
        labels = {below[0] for below in rows[count + 1 :]}
        if not cells[0] and len(labels) > 1 and labels <= set(cells[1:]):  # A matrix starts here.
            _skip(table, count, reading)
            return
    count = next((at for at, cells in enumerate(rows[:_TITLE_ROWS]) if filled(cells) > 1), 0)
    is_matrix = count and not rows[count][0]
    if is_matrix or all(" " in "".join(cells) for cells in rows[:count]):
        _skip(table, count, reading)


def find_columns(table: Table, reading: Reading) -> Columns:
    """For a table whose first row has none of the usual names."""
    options = reading.options
    (line, first), below = table.head[0], table.head[1:]
    has_header = _is_header(first, below) if options.header is None else options.header
    if has_header and options.header is None:
        _note_header(line, reading)
    if options.source_column or options.target_column:
        ends = chosen_ends(first, reading, named=has_header)
        return _with_header(table, *ends) if has_header else Columns(*ends, None)
    if has_header:
        columns = _with_header(table, 0, 1)
        return _guess_ends(columns.names or [], below, line, reading)
    if not first[0] and filled(first) > 1 and options.header is None:
        advice = f"see --from matrix, or {_ADVICE}"
        raise InputError(f"this row is neither an edge nor a known header; {advice}", line=line)
    is_doubtful = table.delimiter != SPACE and len(below) > 2 and filled(first[:2]) == 2
    if options.header is None and is_doubtful and not any(map(is_number, first)):
        later = {cell for _, cells in below for cell in cells}
        if later.isdisjoint(first[:2]):
            reading.note(f"took line {line} as an edge; --header takes it as the columns' names")
    return Columns(0, 1, None)


def _is_header(first: list[str], below: list[Row]) -> bool:
    if filled(first) < 2 or _recur([cell for cell in first[:2] if cell], below):
        return False
    for column, name in enumerate(first):
        values = [value for _, cells in below if (value := cell_at(cells, column))]
        is_numeric = len(values) > (column < 2) and all(map(is_number, values))
        if name and is_numeric and not any(map(is_number, first)):
            return True
    known = _COLUMN_WORDS.split()
    words = [[word.rstrip("12") for word in words_of(cell)] for cell in first if cell]
    return bool(below) and all(any(word in known for word in cell) for cell in words[:2])


def _with_header(table: Table, source: int, target: int) -> Columns:
    names = table.head.pop(0)[1]
    is_numbered = all(
        len(cells) == len(names) + 1 and cells[0] == str(number)
        for number, (_, cells) in enumerate(table.head, 1)
    )
    if is_numbered and table.head:  # R writes row numbers under no name at all.
        return Columns(source + 1, target + 1, ["", *names])
    return Columns(source, target, names)


def _guess_ends(names: list[str], below: list[Row], line: int, reading: Reading) -> Columns:
    """The first two named columns, unless the others could as well hold the ends."""
    named = [at for at in range(width_of(names)) if names[at]]
    if len(named) < 2:
        raise InputError("an edge table needs two named columns", line=line)
    values = {at: {cell_at(cells, at) for _, cells in below} - {""} for at in named}
    source, target, *others = named
    if others:
        is_plain = all(is_number(value) for at in others for value in values[at])
        is_rivalled = any(values[at] & (values[source] | values[target]) for at in others)
        if values[source].isdisjoint(values[target]) and (is_rivalled or not is_plain):
            listed = ", ".join(shown(names[at]) for at in named[:8])
            raise InputError(f"which of {listed} hold the edges' ends? {_ADVICE} say", line=line)
        pair = f"{shown(names[source])} -> {shown(names[target])}"
        reading.note(f"read the edges as {pair}; {_ADVICE} name other columns")
    return Columns(source, target, names)
