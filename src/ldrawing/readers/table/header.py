"""Tells a table's titles and its header from its rows."""

from collections import Counter
from collections.abc import Sequence

from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.headings import is_usual_heading, resembles, stand_apart
from ldrawing.readers.table.links import find_links
from ldrawing.readers.table.names import is_measure, link_direction
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.rows import SPACE, Table, filled, width_of
from ldrawing.readers.table.values import Sample, column_of, columns_of, is_moment

MAX_TITLE_ROWS = 20


def recur(names: Sequence[str], below: Sample) -> bool:
    """Whether any of these is also a cell of a later row, a repeated header aside."""
    return any(0 < sum(name in cells for name in names) < len(names) for cells in below)


def are_titles(table: Table, count: int) -> bool:
    """Whether the rows above a header are not edges that the header merely follows."""
    above, header = table.head[:count], table.head[count]
    if not above or all(filled(cells) != filled(header[1]) for _, cells in above):
        return True
    return len(above) <= 3 and (table.delimiter != SPACE or above[-1][0] + 1 < header[0])


def skip_titles(table: Table, reading: Reading, count: int | None = None) -> None:
    count = _count_titles(table) if count is None else count
    for line, cells in table.head[:count]:
        title = shown(" ".join(cells).strip())
        reading.note("skipped what stands above the table", f"line {line}: {title}")
    del table.head[:count]


def _count_titles(table: Table) -> int:
    """Leading rows that are words rather than cells."""
    rows = table.sample()
    if table.delimiter == SPACE:
        widths = Counter(map(len, rows[1:]))
        is_apart = len(widths) == 1 and widths.total() > 1 and len(rows[0]) > max(2, *widths)
        return int(is_apart and not is_number(rows[0][2]) and not recur(rows[0][:2], rows[1:]))
    for count, cells in enumerate(rows[:3]):
        labels = {below[0] for below in rows[count + 1 :]}
        if not cells[0] and len(labels) > 1 and all(labels) and labels <= set(cells[1:]):
            return count  # A matrix starts here.
    count = next((at for at, cells in enumerate(rows[:MAX_TITLE_ROWS]) if filled(cells) > 1), 0)
    first, *below = rows[count:]
    is_table = count and (
        not first[0] or (filled(first) > 2 and is_header(first, below, table, False))
    )
    return count if is_table or all(" " in "".join(cells) for cells in rows[:count]) else 0


def aligned(header: list[str], below: Sample, table: Table) -> list[str]:
    """R writes the rows' names under no heading at all, so that the header is one cell short."""
    is_short = below and all(len(cells) == len(header) + 1 and cells[-1] for cells in below)
    names = [cells[0] for cells in below] if is_short else []
    are_names = (table.may_name_rows and len(set(names)) == len(names)) or is_counting(names, 1)
    return ["", *header] if names and are_names else header


def is_counting(cells: Sequence[str], first: int) -> bool:
    return all(cell == str(number) for number, cell in enumerate(cells, first))


def heads_numbers(first: list[str], below: Sample) -> bool:
    """A word such as "weight" above numbers, which no row of data would have there."""
    return any(
        is_measure(name) and (cells := column_of(below, at)) and all(map(is_number, cells))
        for at, name in enumerate(first[2:9], 2)
    )


def is_series(first: list[str], below: Sample) -> bool:
    """pandas heads the counts of `groupby(...).size()` with 0, which none of them is."""
    counts = column_of(below, 2)
    return first[2:] == ["0"] and all(cell.isdecimal() and cell != "0" for cell in counts)


def shares_a_label(first: Sequence[str], below: Sample) -> bool:
    """Whether its third cell comes again below, as "calls" does among edges with labels."""
    is_label = len(first) == 3 and not is_number(first[2])
    return is_label and any(cells[2:] == first[2:] and cells != first for cells in below)


def is_header(first: list[str], below: Sample, table: Table, is_verbatim: bool) -> bool:
    """For a first row with none of the usual names. In what is said to be an edge list, what its
    words mean and how they are spelled count for less."""
    if filled(first) < 2:
        return False
    if not below:
        is_named = is_usual_heading(first[0]) and any(map(link_direction, first[1:]))
        return is_named and table.delimiter != SPACE and not is_verbatim
    first = aligned(first, below, table)
    if not first[0] and (table.may_name_rows or all(cells[0].isdecimal() for cells in below)):
        return True  # As pandas and R write a frame with its index.
    if is_counting(first, 0):  # The names that pandas gives to columns without any.
        ends = {cell for cells in below for cell in cells[:2]}
        # Vertices numbered from 0 would go on with 2, and 0 or 1 would mostly come again.
        is_apart = table.delimiter == "," and len(below) > 1 and ends.isdisjoint("012")
        return not any(map(is_number, ends)) or (is_apart and not table.repeats("01"))
    if heads_numbers(first, below):
        return True
    if recur(names := [cell for cell in first[:2] if cell], below):
        return False
    is_usual = all(map(is_usual_heading, names)) and not resembles(first[:2], below)
    if any(map(is_number, first)) or any(map(is_moment, first)):
        return is_usual or (is_series(first, below) and _stands_apart(first, below, table))
    columns = columns_of(first, below)
    for column in (
        column for column in columns if len(column_of(below, column.at)) > (column.at < 2)
    ):
        if all(map(is_number, column.values)) or (column.are_moments and not is_verbatim):
            return True
    if is_usual or table.marks_header or table.delimiter == SPACE:
        return is_usual or table.marks_header
    is_apart = not is_verbatim and _stands_apart(first, below, table)
    return is_apart or _fits_no_column(first, below, table)


def _fits_no_column(first: list[str], below: Sample, table: Table) -> bool:
    """No cell of it comes again, though the rows below link to each other, or are too wide for
    that to be chance."""
    names = first[: width_of(first)]
    if not all(names) or table.repeats(names):
        return False
    if len(names) > 3:
        return len(below) > 1
    plan = find_links(columns := columns_of(names, below))
    is_long = len(names) > 2 and len(below) > 3
    return plan is not None and (is_long or any(columns[at].has_gaps for at in plan.links))


def _stands_apart(first: list[str], below: Sample, table: Table) -> bool:
    """That its names occur nowhere else is not enough, as an edge need not touch any other."""
    names = first[:2]
    is_data = resembles(names, below) or shares_a_label(first, below)
    return all(names) and not is_data and stand_apart(names, below) and not table.repeats(names)
