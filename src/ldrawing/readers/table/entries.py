"""What the cells of an adjacency matrix look like."""

from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.rows import SAMPLE_ROWS, width_of
from ldrawing.readers.table.values import Sample, is_fraction

ABSENT = frozenset(
    {"", "false", "no", "n", "f", "na", "nan", "n/a", "none", "null", "inf", *"-–—.·"}
)
PRESENT = frozenset({"true", "yes", "y", "t", "x", "*", "✓", "✔", "•", "●", "×"})


def is_entry(cell: str) -> bool:
    return cell.lower() in ABSENT or cell.lower() in PRESENT or is_number(cell)


def is_zero(cell: str) -> bool:
    return cell.lower() in ABSENT or not cell.lower().partition("e")[0].strip("0.,")


def is_square(rows: Sample, size: int) -> bool:
    """Of entries. A small square could as well list edges, so it must also look like a matrix."""
    if size < 2 or len(rows) != size or any(width_of(row) > size for row in rows):
        return False
    distinct = {cell for cells in rows[:SAMPLE_ROWS] for cell in cells}
    if not all(map(is_entry, distinct)) or any(len(cells) < size for cells in rows):
        return False
    ends = [cell for cells in rows for cell in cells[:2]]
    if any(map(is_fraction, ends)) or {"true", "false"} & {cell.lower() for cell in ends}:
        return size > 2 or rows[0][0] == rows[1][1]
    if size > 3:  # In an edge list, years or times in seconds stand out from the vertices.
        longest = max(map(len, ends))
        return not any(all(len(row[at]) > longest for row in rows) for at in range(2, size))
    zeros = set(filter(is_zero, distinct))
    is_sparse = 2 * sum(cell in zeros for cells in rows for cell in cells) > size * size
    is_hollow = all(cells[at] in zeros for at, cells in enumerate(rows))
    are_numbers = any(map(is_number, distinct)) or "" in ends
    return size == 3 and are_numbers and (len(distinct - zeros) <= 1 or is_hollow or is_sparse)
