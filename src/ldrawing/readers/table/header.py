"""Tells a table's titles and its header from its rows."""

from collections import Counter
from collections.abc import Sequence

from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.headings import (
    are_roles,
    is_column_word,
    is_kind_of_thing,
    is_usual_heading,
)
from ldrawing.readers.table.links import find_links
from ldrawing.readers.table.names import is_measure, link_direction
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.rows import SPACE, Row, Table, cell_at, filled, width_of
from ldrawing.readers.table.values import Sample, are_moments, column_of, is_moment, shape_of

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
    count = _count_titles(table.head, table.delimiter) if count is None else count
    for line, cells in table.head[:count]:
        title = shown(" ".join(cells).strip())
        reading.note("skipped what stands above the table", f"line {line}: {title}")
    del table.head[:count]


def _count_titles(head: list[Row], delimiter: str | None) -> int:
    """Leading rows that are words rather than cells."""
    rows = [cells for _, cells in head]
    if delimiter == SPACE:
        widths = Counter(map(len, rows[1:]))
        is_apart = len(widths) == 1 and widths.total() > 1 and len(rows[0]) > max(2, *widths)
        return int(is_apart and not is_number(rows[0][2]) and not recur(rows[0][:2], rows[1:]))
    for count, cells in enumerate(rows[:3]):
        labels = {below[0] for below in rows[count + 1 :]}
        if (
            not cells[0] and len(labels) > 1 and all(labels) and labels <= set(cells[1:])
        ):  # A matrix starts here.
            return count
    count = next((at for at, cells in enumerate(rows[:MAX_TITLE_ROWS]) if filled(cells) > 1), 0)
    is_matrix = count and not rows[count][0]
    return count if is_matrix or all(" " in "".join(cells) for cells in rows[:count]) else 0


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
    """For a first row with none of the usual names. In what is said to be an edge list, only the
    plainest evidence counts."""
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
        return not any(map(is_number, ends)) or (is_apart and not any(map(table.repeats, "01")))
    if heads_numbers(first, below):
        return True
    if recur(names := [cell for cell in first[:2] if cell], below):
        return False
    if is_series(first, below) and _stands_apart(first, below, table):
        return True
    if any(map(is_number, first)) or any(map(is_moment, first)):
        return all(map(is_usual_heading, names)) and not _resembles(first, below)
    for at, name in enumerate(first):
        values = column_of(below, at)
        is_typed = all(map(is_number, values)) or (are_moments(values) and not is_verbatim)
        if name and len(values) > (at < 2) and is_typed:
            return True
    if table.marks_header or (all(map(is_usual_heading, names)) and not _resembles(first, below)):
        return True
    may_differ = table.delimiter != SPACE and not is_verbatim
    return may_differ and (
        _fits_no_column(first, below, table) or _stands_apart(first, below, table)
    )


def _fits_no_column(first: list[str], below: Sample, table: Table) -> bool:
    """No cell of it comes again, though the rows below link to each other, or are too wide for
    that to be chance."""
    if not all(first[: width_of(first)]) or any(map(table.repeats, first[: width_of(first)])):
        return False
    if filled(first) > 3:
        return len(below) > 1
    if (plan := find_links(first, below)) is None:
        return False
    cells = [cell_at(row, at) for row in below for at in plan.links]
    return not {"", "-"}.isdisjoint(cells) or (filled(first) > 2 and len(below) > 3)


def _resembles(first: list[str], below: Sample) -> bool:
    """Whether the first row's names are built as the later ones are, as "n1" is like "n7".
    That two are both plain words says nothing."""
    shapes = {shape_of(cell) for cells in below for cell in cells[:2]}
    own = {shape_of(cell) for cell in first[:2]}
    return own <= shapes and not own <= {"a", "Aa", "A", "Aa Aa", "a a", "a_a", "AaAa"}


def _spelling(name: str) -> str:
    """A letter, a word in lower case or with a capital, or a code. Names of one kind may differ
    in the number of their words, as Rome and New York do."""
    shape = shape_of(name)
    return shape if shape.strip("Aa _") else shape[:1]


def _stands_apart(first: list[str], below: Sample, table: Table) -> bool:
    """The first row's names occur nowhere else, and differ from the later ones in meaning or in
    spelling. The first alone is no evidence, as an edge need not touch any other."""
    if not all(first[:2]) or _resembles(first, below) or any(map(table.repeats, first[:2])):
        return False
    if shares_a_label(first, below):
        return False
    known = sum(map(is_column_word, first[:2]))
    # Among vertices such as "user" and "app", "model" and "server" are two more.
    are_peers = not any(map(is_kind_of_thing, first[:2])) and any(
        is_column_word(cell) for cells in below for cell in cells[:2]
    )
    if (known == 2 and not are_peers) or are_roles(*first[:2]):
        return True
    if any(not cell.replace("_", "").replace(" ", "").isalpha() for cell in first[:2]):
        return False
    counts = Counter(cell for cells in below for cell in set(cells[:2]))
    lone = sum(all(counts[cell] == 1 for cell in cells[:2]) for cells in below)
    shapes = {_spelling(cell) for cells in below for cell in cells[:2]}
    differs = shapes.isdisjoint(map(_spelling, first[:2]))
    if differs and len(below) > 1 and (known or len(shapes) == 1):
        return True
    is_odd_word = any(map(is_kind_of_thing, first[:2])) and not any(map(is_kind_of_thing, counts))
    return not lone and (differs or is_odd_word)
