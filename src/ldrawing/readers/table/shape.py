"""Tells an adjacency matrix from a table of edges."""

from ldrawing.readers.reading import Reading
from ldrawing.readers.table.names import is_total
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.rows import SAMPLE_ROWS, Table, width_of

ABSENT = frozenset(
    {"", "false", "no", "n", "f", "-", "–", "—", ".", "na", "nan", "n/a", "none", "null", "inf"}
)
PRESENT = frozenset({"true", "yes", "y", "t", "x", "*", "✓", "✔", "•"})


def _is_entry(cell: str) -> bool:
    return cell.lower() in ABSENT or cell.lower() in PRESENT or is_number(cell)


def is_plain_matrix(table: Table, reading: Reading, insist: bool) -> bool:
    """Numbers only, in a square. Three rows of three are an edge list unless all are 0 or 1."""
    rows = [cells[: width_of(cells)] for _, cells in table.head]
    size = len(rows[0])
    if reading.options.header or not (insist or len(rows) == min(size, SAMPLE_ROWS)):
        return False
    distinct = {cell for cells in rows for cell in cells}
    if any(len(cells) != size for cells in rows) or not all(map(is_number, distinct)):
        return False
    if insist:
        return True
    zeros = {cell for cell in distinct if not cell.lower().partition("e")[0].strip("0.,")}
    is_sparse = 2 * sum(cell in zeros for cells in rows for cell in cells) > size * len(rows)
    is_hollow = all(cells[at] in zeros for at, cells in enumerate(rows))
    is_binary = len(distinct - zeros) <= 1
    if size < 3 or not (is_binary or is_hollow or is_sparse):
        return False
    reading.note("read the square of numbers as an adjacency matrix; see --from edgelist")
    return True


def is_labelled_matrix(table: Table, reading: Reading) -> bool:
    if reading.options.header is False or len(table.head) < 2:
        return False
    first, *rows = (cells for _, cells in table.head)
    rows = [cells for cells in rows if not is_total(cells[0])] or rows
    labels = {cells[0] for cells in rows}
    has_corner = not all(len(cells) == len(first) + 1 for cells in rows)
    columns = {name for name in first[has_corner:] if name and not is_total(name)}
    distinct = {cell for cells in rows for cell in cells[1:]}
    if len(rows) > 2 and first[1:] == [str(at + 1) for at in range(len(rows))]:
        return not is_number(first[0])  # Numbered columns, as in a design structure matrix.
    if has_corner and not first[0]:
        is_indexed = all(cells[0] in (str(at), str(at + 1)) for at, cells in enumerate(rows))
        if len(labels & columns) * 2 > len(labels):
            return True
        return not is_indexed and 2 * sum(map(_is_entry, distinct)) >= len(distinct)
    if len(labels) < max(len(rows), 2) or (has_corner and is_number(first[0])):
        return False
    is_square = labels <= columns and len(rows) >= min(len(columns), SAMPLE_ROWS - 30)
    return is_square and (len(rows) > 2 or all(map(_is_entry, distinct)))
