"""An adjacency matrix: an entry is an edge from its row to its column."""

from collections.abc import Iterator
from itertools import compress
from typing import NamedTuple

from ldrawing.model.graph import NO_ATTRIBUTES, Attributes, Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import vertex_attributes
from ldrawing.readers.collector import Collector, grouped_by_attribute
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.entries import ABSENT, PRESENT
from ldrawing.readers.table.names import is_total
from ldrawing.readers.table.numbers import is_number, numbers_in
from ldrawing.readers.table.plan import MatrixPlan
from ldrawing.readers.table.rows import Table, cell_at, width_of


class _Row(NamedTuple):
    line: int
    label: str
    entries: dict[int, str]
    """By column, without the commonest empty ones."""
    attributes: Attributes


def read_matrix(table: Table, plan: MatrixPlan, reading: Reading) -> Graph:
    rows = list(_rows(table, plan))
    if plan.label is not None and rows and is_total(rows[-1].label):
        reading.note("skipped a row of totals", f"line {rows.pop().line}")
    _check_names(plan, rows, reading)
    _clear_diagonal(rows, plan, reading)
    texts = dict.fromkeys(text for row in rows for text in row.entries.values())
    meanings = _meanings(list(texts), table, reading)
    collector = Collector(reading)
    for row in rows:
        if not row.label or row.label in collector.index:
            fault = f"is named {shown(row.label)} twice" if row.label else "has no name"
            raise InputError(f"a row of the matrix {fault}", line=row.line)
        collector.vertex(row.label, row.attributes)
    heads = {at: collector.vertex(label) for at, label in plan.columns.items()}
    for tail, row in enumerate(rows):
        for at, text in row.entries.items():
            if text in meanings:
                collector.link(tail, heads[at], meanings[text])
    return grouped_by_attribute(collector.build()) if plan.beside else collector.build()


def _rows(table: Table, plan: MatrixPlan) -> Iterator[_Row]:
    names, offset = list(plan.columns.values()), plan.label is not None
    first = min(plan.columns, default=0)
    known = {*plan.columns, *plan.beside, plan.label, plan.width - 1}
    for number, (line, cells) in enumerate(table.rows()):
        must_be_full = plan.label is None or line == table.unended_line
        if width_of(cells) > plan.width or (must_be_full and len(cells) < plan.width):
            fault = f"this row has {width_of(cells) - offset} entries, not {plan.width - offset}"
            raise InputError(fault, line=line)
        given = {at: cell for at, cell in compress(enumerate(cells), cells) if cell != "0"}
        if any(at > first for at in given.keys() - known):
            raise InputError("this row has an entry in a column without a name", line=line)
        label = cell_at(names, number) if plan.label is None else cell_at(cells, plan.label)
        beside = {name: cells[at] for at, name in plan.beside.items() if cell_at(cells, at)}
        entries = {at: cell for at, cell in given.items() if at in plan.columns}
        yield _Row(line, label, entries, vertex_attributes(beside, ()))


def _check_names(plan: MatrixPlan, rows: list[_Row], reading: Reading) -> None:
    names, labels = list(plan.columns.values()), [row.label for row in rows]
    last_line = rows[-1].line if rows else 1
    if plan.label is None and len(rows) != len(names):
        fault = f"the matrix has {len(names)} columns but {len(rows)} rows"
        raise InputError(fault, line=last_line)
    if len(labels) < len(names) and labels == names[: len(labels)]:
        fault = f"the matrix ends after {len(labels)} of its {len(names)} rows: column "
        raise InputError(f"{fault}{shown(names[len(labels)])} has no row", line=last_line)
    for label in sorted(set(names) ^ set(labels)):
        reading.note("some names head only a row or only a column of the matrix", shown(label))


def _clear_diagonal(rows: list[_Row], plan: MatrixPlan, reading: Reading) -> None:
    """A design structure matrix repeats each row's name or number there, or blacks it out."""
    column_of = {label: at for at, label in plan.columns.items()}
    cells = [(row, column_of[row.label]) for row in rows if row.label in column_of]
    texts = [row.entries.get(at, "0") for row, at in cells]
    is_numbered = len(cells) > 1 and (
        texts == [plan.marks.get(at) for _, at in cells]
        or (
            plan.label is not None
            and texts == [str(at + 1) for at in range(len(rows))]
            and _has_only_marks(rows)
        )
    )
    is_blacked_out = len(cells) > 2 and len(set(texts)) == 1 and not is_number(texts[0])
    if is_blacked_out:
        is_word = texts[0].lower() not in ABSENT | {"true"}
        uses = sum(text == texts[0] for row in rows for text in row.entries.values())
        if is_blacked_out := is_word and uses == len(cells):
            reading.note(
                f"the {shown(texts[0])} along the matrix's diagonal was taken to mean no edge"
            )
    for (row, at), text in zip(cells, texts, strict=True):
        is_name = text == row.label and not is_number(text) and text.lower() not in PRESENT
        if is_numbered or is_blacked_out or is_name:
            row.entries.pop(at, None)


def _has_only_marks(rows: list[_Row]) -> bool:
    """Whether the entries are ticks or ones, but for one a row, and so not weights."""
    return all(sum(is_number(t) and t != "1" for t in row.entries.values()) < 2 for row in rows)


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
            reading.note("words in the matrix were read as labelled edges", shown(text))
            meanings[text] = {"label": text}
    return meanings
