"""Decides once, from a table's first rows, what it is. The evidence is weighed from strongest to
weakest: the options, a header with the usual names, the shape of a matrix, then the cells."""

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading
from ldrawing.readers.table import ends, header
from ldrawing.readers.table.headings import is_column_word
from ldrawing.readers.table.names import end_columns, link_direction, stated_ends
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.plan import EdgePlan, MatrixPlan, Plan
from ldrawing.readers.table.rows import LONG_SAMPLE_ROWS, SPACE, Table, filled
from ldrawing.readers.table.shape import matrix_plan, refuse_oblong
from ldrawing.readers.table.values import Column, Sample


def decide(table: Table, reading: Reading) -> Plan | MatrixPlan:
    """Leaves the table with its names, and without its titles and its header."""
    is_matrix = reading.format == "matrix"
    line = table.head[0][0]
    if is_matrix or (names := _usual_header(table, reading)) is None:
        header.skip_titles(table, reading)
        table.drop_margin()
        if not (reading.is_verbatim or any(reading.columns)):
            if matrix := matrix_plan(table, reading, insist=is_matrix):
                del table.head[: matrix.start]
                return matrix
            refuse_oblong(table)
        line, names = table.head[0][0], _other_header(table, reading)
    if names is not None:
        table.names, rows = names, table.sample()
        # A link may name a row that is far below, so look on while some column could hold keys.
        for size in () if stated_ends(names) else (LONG_SAMPLE_ROWS // 10, LONG_SAMPLE_ROWS):
            if any(Column(at, name, rows).is_unique for at, name in enumerate(names) if name):
                rows = table.sample(size)
        return ends.plan_under(names, rows, reading, line)
    if any(reading.columns):
        return EdgePlan(*ends.chosen_ends(table.head[0][1], reading, named=False))
    return ends.plan_without_header(table.sample(), reading, line)


def _usual_header(table: Table, reading: Reading) -> list[str] | None:
    """One with the usual names, or with those that the options give."""
    if reading.options.header is False:
        return None
    rows, is_told = table.sample(), reading.options.header or any(reading.columns)
    for at, (line, cells) in enumerate(table.head[: header.MAX_TITLE_ROWS]):
        names = header.aligned(cells, rows[at + 1 :], table)
        if not _names_ends(names, rows[at + 1 :], reading):
            if stated_ends(names) and not (at or is_told):
                return None  # It is an edge, and so no title above another header.
            continue
        usual = end_columns(cells)
        # One telling word, such as "parent", is weaker evidence than two.
        is_weak = not (usual or is_told) and len(cells) == 2
        follows_edge = not (usual or is_told) and at and filled(rows[at - 1]) == filled(cells)
        if not header.are_titles(table, at) or follows_edge:
            return None
        if is_weak and not all(map(is_column_word, cells)):
            return None
        header.skip_titles(table, reading, at)
        if (table.delimiter == SPACE or is_weak) and not (usual and usual[2]) and not is_told:
            _note_header(line, reading)
        del table.head[0]
        return names
    if table.comments:
        cells = table.comments[-1].split(None if table.delimiter == SPACE else table.delimiter)
        names = [cell.strip() for cell in cells]
        if len(names) == len(rows[0]) and _names_ends(names, rows, reading):
            reading.retract(f"line {table.head[0][0] - 1}")
            return names
    return None


def _names_ends(names: list[str], below: Sample, reading: Reading) -> bool:
    usual = end_columns(names)
    if any(reading.columns):
        spelled = [name for name in reading.columns if name and not name.isdecimal()]
        is_found = all(ends.column_named(name, names) is not None for name in spelled)
        return is_found and bool(spelled or usual)
    plan = None if usual else ends.named_plan(names, below)
    if not (pair := usual[:2] if usual else plan and plan.arcs()[0]):
        return False
    words = [names[at] for at in pair]
    is_matrix = set(words) <= {cells[0] for cells in below if cells != names} and 0 not in pair
    is_sure = (usual is not None and usual[2]) or header.heads_numbers(names, below)
    # Such a word may also be a vertex or a label in a row of data.
    is_edge = not is_sure and (header.recur(words, below) or (not below and len(names) == 2))
    is_data = not usual and (any(map(is_number, names)) or header.shares_a_label(names, below))
    return bool(reading.options.header) or not (is_matrix or is_edge or is_data)


def _note_header(line: int, reading: Reading) -> None:
    reading.guess(f"line {line} was read as a header", "--no-header makes that line an edge")


def _other_header(table: Table, reading: Reading) -> list[str] | None:
    (line, first), below = table.head[0], table.sample()[1:]
    has_header = reading.options.header
    if has_header is None:
        if has_header := header.is_header(first, below, table, reading.is_verbatim):
            _note_header(line, reading)
        elif not any(reading.columns):
            _doubt_first_row(table, below, reading)
    if has_header:
        del table.head[0]
    return header.aligned(first, below, table) if has_header else None


def _doubt_first_row(table: Table, below: Sample, reading: Reading) -> None:
    line, first = table.head[0]
    if not first[0] and filled(first) > 1:
        advice = f"see --from matrix, or {ends.ADVICE}"
        raise InputError(f"this row is neither an edge nor a known header; {advice}", line=line)
    names = first[:2]
    headings = names if header.is_series(first, below) else first
    are_words = (
        filled(names) == 2 and not any(map(is_number, headings)) and min(map(len, names)) > 1
    )
    is_doubtful = table.delimiter != SPACE or any(map(link_direction, names))
    # Words such as "start" and "end" would have been the header, were they not vertices too.
    if stated_ends(first) or (below and are_words and is_doubtful and not table.repeats(names)):
        reading.guess(f"line {line} was read as an edge", "--header makes that line a header")
