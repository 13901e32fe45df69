"""Decides from a table's first rows what it is. The evidence is weighed from strongest to weakest:
the options, a header with the usual names, the shape of a matrix, then the cells themselves."""

from dataclasses import replace

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table import ends, header
from ldrawing.readers.table.names import end_columns, is_column_word, link_direction
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.plan import EdgePlan, MatrixPlan
from ldrawing.readers.table.rows import SPACE, Table, filled, width_of
from ldrawing.readers.table.shape import matrix_plan, refuse_oblong
from ldrawing.readers.table.values import Sample, column_of, is_punctuation


def decide(table: Table, reading: Reading) -> EdgePlan | MatrixPlan:
    form = (reading.options.format or "").lower()
    if form != "matrix" and (named := _by_names(table, reading)):
        return named
    titles = header.count_titles(table.head, table.delimiter)
    skip_titles(table, titles, reading)
    table.drop_margin()
    may_be_matrix = form != "edgelist" and not any(reading.columns)
    if may_be_matrix and (matrix := matrix_plan(table, reading, insist=form == "matrix")):
        return matrix
    if may_be_matrix:
        refuse_oblong(table)
    return _by_cells(table, reading)


def skip_titles(table: Table, count: int, reading: Reading) -> None:
    for line, cells in table.head[:count]:
        title = shown(" ".join(cells).strip())
        reading.note("skipped what stands above the table", f"line {line}: {title}")
    del table.head[:count]


def _by_names(table: Table, reading: Reading) -> EdgePlan | None:
    """By a header with the usual names or with those that the options give."""
    if reading.options.header is False:
        return None
    rows = [cells for _, cells in table.head]
    for at, (line, cells) in enumerate(table.head[: header.MAX_TITLE_ROWS]):
        if plan := _plan_under(
            header.aligned(cells, rows[at + 1 :], table), rows[at + 1 :], reading
        ):
            usual = end_columns(cells)
            is_told = reading.options.header or any(reading.columns)
            # One telling word, such as "parent", is weaker evidence than two.
            is_weak = not (usual or is_told) and len(cells) == 2
            follows_edge = not (usual or is_told) and at and filled(rows[at - 1]) == filled(cells)
            if not header.are_titles(table, at) or follows_edge:
                return None
            if is_weak and not all(map(is_column_word, cells)):
                return None
            skip_titles(table, at, reading)
            is_doubtful = table.delimiter == SPACE or is_weak
            if is_doubtful and not (usual and usual[2]) and not is_told:
                _note_header(line, reading)
            return replace(plan, start=1)
    if table.comments:
        cells = table.comments[-1].split(None if table.delimiter == SPACE else table.delimiter)
        cells = [cell.strip() for cell in cells]
        if len(cells) == len(rows[0]) and (plan := _plan_under(cells, rows, reading)):
            reading.retract(f"line {table.head[0][0] - 1}")
            return plan
    return None


def _plan_under(names: list[str], below: Sample, reading: Reading) -> EdgePlan | None:
    if any(reading.columns):
        spelled = [name for name in reading.columns if name and not name.isdecimal()]
        if any(ends.column_named(name, names) is None for name in spelled):
            return None
        if not spelled and not end_columns(names):
            return None
        return ends.with_links(names, *ends.chosen_ends(names, reading))
    if (plan := ends.named_ends(names, below)) is None:
        return None
    pair, usual = [names[plan.source], names[plan.target]], end_columns(names)
    labels = {cells[0] for cells in below if cells != names}
    is_matrix = set(pair) <= labels and 0 not in (plan.source, plan.target)
    is_sure = (usual is not None and usual[2]) or header.heads_numbers(names, below)
    is_edge = not is_sure and (header.recur(pair, below) or (not below and len(names) == 2))
    is_found = usual is None or {*usual[:2]} != {plan.source, plan.target}
    # Such a word may also be a vertex or a label in a row of data.
    is_edge = is_edge or (
        is_found and (any(map(is_number, names)) or header.shares_a_label(names, below))
    )
    if (is_matrix or is_edge) and not reading.options.header:
        return None
    if is_found and filled(names) > 2:
        ends.note_ends(names, plan.source, plan.target, reading)
    return plan


def _note_header(line: int, reading: Reading) -> None:
    reading.note(f"line {line} was read as a header; --no-header reads it as an edge")


def _by_cells(table: Table, reading: Reading) -> EdgePlan:
    """For a table of edges whose first row has none of the usual names."""
    line, first = table.head[0]
    below = [cells for _, cells in table.head[1:]]
    has_header = reading.options.header
    if has_header is None and (has_header := header.is_header(first, below, table)):
        _note_header(line, reading)
    if has_header:
        names = header.aligned(first, below, table)
        if any(reading.columns):
            plan = ends.with_links(names, *ends.chosen_ends(names, reading))
        else:
            plan = ends.guessed_ends(names, below, line, reading)
        return replace(plan, start=1)
    if any(reading.columns):
        return EdgePlan(*ends.chosen_ends(first, reading, named=False))
    if reading.options.header is None:
        _doubt_first_row(table, reading)
    if (reading.options.format or "").lower() == "edgelist":
        return EdgePlan(0, 1)
    return _unnamed_ends([first, *below], line, reading)


def _doubt_first_row(table: Table, reading: Reading) -> None:
    (line, first), below = table.head[0], table.head[1:]
    if not first[0] and filled(first) > 1:
        advice = f"see --from matrix, or {ends.ADVICE}"
        raise InputError(f"this row is neither an edge nor a known header; {advice}", line=line)
    names = first[:2]
    headings = names if header.is_series(first, [cells for _, cells in below]) else first
    are_words = (
        filled(names) == 2 and not any(map(is_number, headings)) and min(map(len, names)) > 1
    )
    is_doubtful = table.delimiter != SPACE or any(map(link_direction, names))
    if below and are_words and is_doubtful and not any(map(table.repeats, names)):
        reading.note(f"line {line} was read as an edge; --header reads it as the columns' names")


def _unnamed_ends(rows: Sample, line: int, reading: Reading) -> EdgePlan:
    """The first two columns, unless the cells show that others hold the vertices."""
    width = max(map(width_of, rows))
    if width < 2:
        return EdgePlan(0, 1)
    numbers = [str(at + 1) for at in range(width)]
    source, target, *others = ends.likely_ends(numbers, rows, line)
    if others:
        first, middle, last = (set(column_of(rows, at)) for at in (source, target, others[0]))
        are_names = not any(map(is_number, middle)) and middle.isdisjoint(first | last)
        is_sign = all(map(is_punctuation, middle))
        if are_names and middle and (is_sign or not first.isdisjoint(last)):
            target = others[0]  # Subject, verb and object.
    if (source, target) != (0, 1):
        pair = f"column {source + 1} -> column {target + 1}"
        reading.note(f"the edges were read as {pair}; {ends.ADVICE} choose other columns")
    return EdgePlan(source, target)
