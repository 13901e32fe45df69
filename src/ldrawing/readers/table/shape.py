"""Tells an adjacency matrix from a table of edges."""

from dataclasses import replace

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading
from ldrawing.readers.table.entries import is_entry, is_square, is_zero
from ldrawing.readers.table.header import is_counting
from ldrawing.readers.table.labelled import AS_MATRIX, Labelled
from ldrawing.readers.table.names import is_measure, is_remark, is_total
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.plan import MatrixPlan
from ldrawing.readers.table.rows import SAMPLE_ROWS, SPACE, Table, width_of
from ldrawing.readers.table.values import Sample, column_of

_MARGIN = 9
"""Rows beyond its width that a matrix may have, for its headers and totals."""


def matrix_plan(table: Table, reading: Reading, insist: bool) -> MatrixPlan | None:
    if reading.options.header is not False and (plan := _in_order(*table.sample())):
        return plan
    rows = table.sample(len(table.head[0][1]) + _MARGIN)
    plan = None if reading.options.header else _bare(table, rows, insist)
    if not (plan or insist) and (reading.options.header is False or len(rows) < 2):
        return None
    if (plan := plan or _under_header(rows[0], rows[1:], insist)) and not insist:
        reading.guess(*AS_MATRIX)
    return plan or Labelled(rows, table.head[0][0], reading).plan(insist)


def _in_order(header: list[str], *rows: list[str]) -> MatrixPlan | None:
    """A large matrix whose first rows are named as its columns are need not be held in memory."""
    names, last = dict(enumerate(header[1:], 1)), header[-1]
    is_plain = len(set(header)) == len(header) > SAMPLE_ROWS and last and not is_total(last)
    if not is_plain or is_remark(last) or not all(is_entry(cells[-1]) for cells in rows):
        return None
    labels = [cells[0] for cells in rows]
    fits = len(labels) > SAMPLE_ROWS // 2 and labels == header[1 : len(labels) + 1]
    return MatrixPlan(names, len(header), 1, 0, names) if fits else None


def _bare(table: Table, rows: Sample, insist: bool) -> MatrixPlan | None:
    """Entries only. NumPy's savetxt may have put the names in a comment."""
    size = width_of(rows[0])
    if not all(all(cells[:size]) for cells in rows):
        return None
    is_indexed = size > 3 and any(
        is_counting(rows[0][1:], first) and is_counting([row[0] for row in rows[1:]], first)
        for first in (0, 1)
    )
    is_forced = insist and all(is_number(cell) for cells in rows for cell in cells[:size])
    if is_indexed or not (is_square(rows, size) or (is_forced and len(rows) != size + 1)):
        return None
    comment = table.comments[-1] if table.comments else ""
    names = [name.strip() for name in comment.split(table.delimiter)]
    if not len(names) == len(set(names)) == size or table.delimiter == SPACE:
        names = [str(at) for at in range(size)]
    return MatrixPlan(dict(enumerate(names)), size)


def _under_header(header: list[str], rows: Sample, insist: bool) -> MatrixPlan | None:
    """The columns have names and the rows have none."""
    names = header[: width_of(header)]
    beside = {}
    for at in range(len(rows), len(names)) if len(rows) > 2 else ():
        cells = column_of(rows, at)
        if is_remark(names[at]) or (cells and not any(map(is_entry, cells))):
            beside[at] = names[at]
    if beside and len(beside) == len(names) - len(rows):
        plan = _under_header(names[: len(rows)], [cells[: len(rows)] for cells in rows], insist)
        return plan and replace(plan, width=len(names), beside=beside)
    size = len(names)
    if not all(names) or len(set(names)) < size or any(len(cells) > len(header) for cells in rows):
        return None
    is_counted = is_counting(names, 0) or is_counting(names, 1)
    if all(map(is_number, names)) and not (insist or is_counted):
        return None
    is_forced = insist and len(rows) == size and all(is_entry(cells[0]) for cells in rows)
    if is_forced or (size > 2 + is_measure(names[-1]) and is_square(rows, size)):
        return MatrixPlan(dict(enumerate(names)), size, start=1)
    return None


def refuse_oblong(table: Table) -> None:
    """Columns of 0 and 1 are a matrix that is cut short, not square or untidy, and no edges."""
    rows = table.sample()
    size = width_of(rows[-1])
    ends = [cell for cells in rows[1:] for cell in cells[:2]]
    ones = [cell for cell in ends if not is_zero(cell) and is_number(cell)]
    is_binary = len(set(ones)) < 2 and 2 * sum(map(is_zero, ends)) >= len(ends)
    thirds = column_of(rows[1:], 2)
    is_wide = size > 3 or (size == 3 and len(rows) > 4)
    if is_wide and len(rows) > 2 and is_binary and any(map(is_zero, thirds)):
        fault = f"this looks like a matrix, but it is not square: it has {size} columns"
        raise InputError(f"{fault}; see --from edgelist", line=table.head[-1][0])
