"""Which columns hold the edges' ends. Text tables, sheets, frames and JSON records all ask here."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from ldrawing.plumbing.errors import InputError, OptionError, did_you_mean
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.links import SEPARATORS, Keys, find_links
from ldrawing.readers.table.names import (
    end_columns,
    is_measure,
    key_of,
    link_direction,
    stated_ends,
    words_of,
)
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.plan import EdgePlan, LinkPlan, Plan
from ldrawing.readers.table.rows import cell_at
from ldrawing.readers.table.values import (
    Sample,
    are_amounts,
    are_moments,
    column_of,
    is_punctuation,
)

ADVICE = "--source-column and --target-column"
_EDGE_WORDS = ("type", "kind", "label", "relation", "relationship")


def column_named(name: str, cells: Sequence[str]) -> int | None:
    for spell in (str.strip, str.casefold, words_of):
        spelled = [spell(cell) for cell in cells]
        if spell(name) and spell(name) in spelled:
            return spelled.index(spell(name))
    return None


def chosen_ends(cells: Sequence[str], reading: Reading, named: bool = True) -> tuple[int, int]:
    """The columns that the options give by name or number; a missing one is the likeliest other."""
    ends: list[int | None] = []
    for name in reading.columns:
        at = column_named(name, cells) if name and named else None
        if name and at is None:
            if not (name.isdecimal() and 1 <= int(name[:9]) <= len(cells)):
                listed = f"; the first row has {', '.join(map(shown, cells[:8]))}"
                hint = "; columns count from 1" if name == "0" else did_you_mean(name, cells)
                raise OptionError(f"there is no column {name!r}{hint or listed}")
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


def plan_under(names: Sequence[str], rows: Sample, reading: Reading, line: int | None) -> Plan:
    """For a table with a header, by the options, or else its headings, or else its cells."""
    if any(reading.columns):
        return _plan_of(names, rows, *chosen_ends(names, reading))
    plan = named_plan(names, rows) or _guessed_plan(names, rows, reading, line)
    usual = end_columns(names)
    if usual and plan.arcs() == [usual[:2]]:
        source, target = usual[:2]
        # The edges end at a "parent" that stands alone, but start there beside a "child".
        is_turned = source > target and link_direction(names[source]) > 0
        is_span = sum(map(bool, names)) > 2 and _holds_span(names, rows, source, target)
        if is_span and source and "start" in words_of(names[source]) and not reading.is_verbatim:
            _refuse_amounts(names, rows, 0, source, line, has_header=True)
        if not (is_turned or is_span):
            return plan
    _note_ends(plan, [*map(shown, names)], reading)
    return plan


def plan_without_header(rows: Sample, reading: Reading, line: int) -> Plan:
    width = max(map(len, rows))
    if reading.is_verbatim or sum(bool(column_of(rows, at)) for at in range(width)) < 2:
        return EdgePlan(0, 1)
    names = [f"column {at + 1}" for at in range(width)]
    source, target = _likely_ends(names, rows, has_header=False)
    _refuse_amounts(names, rows, source, target, line, has_header=False)
    plan: Plan = EdgePlan(source, target)
    if width == 2 and _has_lists(rows, 0, 1):
        plan = LinkPlan(0, {1: True}, names)
    if plan != EdgePlan(0, 1):
        _note_ends(plan, names, reading)
    return plan


def _note_ends(plan: Plan, names: Sequence[str], reading: Reading) -> None:
    arcs = " and ".join({f"{names[tail]} -> {names[head]}": 0 for tail, head in plan.arcs()})
    how = ", by the numbers of the rows" * (isinstance(plan, LinkPlan) and plan.by_number)
    reading.guess(f"the edges were read as {arcs}{how}", f"{ADVICE}, or --reverse, change that")


def named_plan(names: Sequence[str], rows: Sample) -> Plan | None:
    """By the usual headings: a pair, or one such as "depends on" that the cells bear out."""
    if (usual := end_columns(names)) is None:
        plan = find_links(names, rows) if any(map(link_direction, names)) else None
        return plan if plan and any(link_direction(names[at]) for at in plan.links) else None
    source, target, is_sure = usual
    if _holds_span(names, rows, source, target) or "start" in words_of(names[source]):
        rest = ["" if at in (source, target) else name for at, name in enumerate(names)]
        others = named_plan(rest, rows) if _holds_span(names, rows, source, target) else None
        if found := others or find_links(rest, rows):
            return replace(found, names=[*names])
    elif not is_sure and all(_has_gaps(rows, at) for at in (source, target)):
        plan = find_links(names, rows)
        if plan and plan.key not in (source, target):
            return plan  # A task's own predecessor and successor are no edge.
    return _plan_of(names, rows, source, target)


def _holds_span(names: Sequence[str], rows: Sample, *ends: int) -> bool:
    """Whether a pair such as "from" and "to" holds times, so that it may mean when and not what."""
    is_open = key_of(names[ends[0]]) != "source"
    return is_open and all(are_moments(column_of(rows, at)) for at in ends)


def _plan_of(names: Sequence[str], rows: Sample, source: int, target: int) -> Plan:
    """The plan for these ends, one of which may be a link column."""
    if {*(stated_ends(names) or ())} != {source, target}:
        sides = (source, target), (target, source)
        headed = (side for side in sides if link_direction(names[side[1]]))
        for key, at in (*headed, *(side for side in sides if _shows_links(rows, *side))):
            alike = (other for other, name in enumerate(names) if name == names[at])
            links = dict.fromkeys((other for other in alike if other != key), at == target)
            return LinkPlan(key, links, [*names])
    return EdgePlan(source, target, [*names])


def _has_gaps(rows: Sample, at: int) -> bool:
    return any(cell_at(cells, at) in ("", "-", "–") for cells in rows)


def _shows_links(rows: Sample, key: int, at: int) -> bool:
    """Whether two columns hold more than an edge a row."""
    only = ["?" if column in (key, at) else "" for column in range(max(key, at) + 1)]
    return _has_lists(rows, key, at) or bool(_has_gaps(rows, at) and find_links(only, rows, key))


def _has_lists(rows: Sample, key: int, at: int) -> bool:
    """One "a,b" may well be a name, even beside "a" and "b"."""
    cells = column_of(rows, at)
    if not (odd := {cell for cell in cells if cell[0] == "[" or set(cell) & set(SEPARATORS)}):
        return False
    keys = Keys([cell_at(row, key) for row in rows])
    keys.admit(cells)
    odd -= keys.rows.keys()
    lists = [cell for cell in odd if cell[0] != "[" and keys.named_by(cell) != [cell]]
    parts = {name for cell in odd for name in keys.named_by(cell, True)}
    is_plain = len(lists) > 1 or any(" " in cell or _has_gaps(rows, at) for cell in lists)
    is_borne_out = is_plain and 2 * len(parts & keys.known.keys()) >= len(parts)
    are_literal = bool(odd) and all(cell.startswith(("['", '["', "[]")) for cell in cells)
    return keys.are_unique and (is_borne_out or are_literal)


def _guessed_plan(names: Sequence[str], rows: Sample, reading: Reading, line: int | None) -> Plan:
    """Under a header with none of the usual names. Refuses if other columns could be meant."""
    if sum(map(bool, names)) < 2:
        raise InputError("an edge table needs two named columns", line=line)
    source, target = _likely_ends(names, rows, has_header=True)
    is_joined = _share(rows, source, target)
    if plan := find_links(names, rows):
        is_other = not is_joined and {plan.key, *plan.links} != {source, target}
        if is_other or any(_shows_links(rows, plan.key, at) for at in plan.links):
            return plan
    if not (is_joined or reading.is_verbatim):
        _refuse_amounts(names, rows, source, target, line, has_header=True)
        if line is not None:
            _refuse_rivals(names, rows, source, target, line)
    return _plan_of(names, rows, source, target)


def _share(rows: Sample, first: int, second: int) -> bool:
    return not set(column_of(rows, first)).isdisjoint(column_of(rows, second))


def _is_quantity(name: str, cells: list[str]) -> bool:
    is_counted = is_measure(name) and bool(cells) and all(map(is_number, cells))
    return is_counted or are_moments(cells) or are_amounts(cells)


def _likely_ends(names: Sequence[str], rows: Sample, has_header: bool) -> tuple[int, int]:
    """The first two columns that share a name, or else the first two. Quantities give way."""
    columns = {at: column_of(rows, at) for at, name in enumerate(names[:20]) if name}
    first, second, *_ = named = [*columns, 0, 1]
    timeless = [at for at in columns if not are_moments(columns[at])]
    kept = [at for at in timeless if not _is_quantity(names[at], columns[at])]
    words = [at for at in kept if not all(map(is_number, columns[at]))]
    if len(columns) > 2 and _are_twins(*(names[at] for at in named[:3])):
        return second, named[2]
    if len(kept) > 2 and kept[1] in words and all(map(is_punctuation, columns[kept[1]])):
        return kept[0], kept[2]  # As in "a > b".
    # Without a header, only a verb between subject and object is likely.
    further = combinations(words, 2) if has_header else [kept[:3:2]] * (kept[1:2] <= words[-1:])
    for pair in (timeless[:2], kept[:2], named[:2], *further):
        if len(pair) == 2 and _share(rows, *pair):
            return pair[0], pair[1]
    is_near = len(kept) > 1 and timeless.index(kept[1]) < 3
    if is_near and not has_header:  # Only a time or an amount before two names of one kind.
        is_near = first not in kept and (kept[0] in words) == (kept[1] in words) and len(rows) > 1
    return (kept[0], kept[1]) if is_near else (first, second)


def _are_twins(number: str, first: str, second: str) -> bool:
    """After a column that numbers the edges: "u" and "v", or "station1" and "station2"."""
    is_pair = first[:-1] == second[:-1] and (first[-1] + second[-1]).lower() in (
        "12",
        "ab",
        "uv",
        "ij",
    )
    return is_pair and "id" in words_of(number)


def _refuse_amounts(
    names: Sequence[str], rows: Sample, source: int, target: int, line: int | None, has_header: bool
) -> None:
    """A list of things with a date or an amount each, or of points, is no graph."""
    cells = {at: column_of(rows, at) for at in (source, target)}
    amounts = [at for at in cells if _is_quantity(names[at], cells[at])]
    if not amounts or _share(rows, source, target):
        return
    unique = [len(set(column)) == len(column) for column in cells.values()]
    is_list = all(unique) if len(amounts) == 2 else unique[0] or is_measure(names[amounts[0]])
    if is_list and len(rows) >= (2 if has_header and amounts == [target] else 4):
        column = shown(names[amounts[0]]) if has_header else names[amounts[0]]
        fault = f"{column} holds dates, amounts or versions, so no two columns hold vertices"
        raise InputError(f"{fault}; if they do, {ADVICE} name them", line=line)


def _refuse_rivals(names: Sequence[str], rows: Sample, source: int, target: int, line: int) -> None:
    """For ends that share no vertex."""
    for at in (at for at, name in enumerate(names) if name and at > target):
        is_plain = key_of(names[at]) in _EDGE_WORDS or all(map(is_number, column_of(rows, at)))
        is_timed = are_moments(column_of(rows, 0)) and are_moments(column_of(rows, at))
        if not (is_plain or is_timed) or _share(rows, at, source) or _share(rows, at, target):
            listed = ", ".join(shown(name) for name in names[:8] if name)
            fault = f"which of {listed} hold the edges' ends? Name them with {ADVICE}"
            raise InputError(fault, line=line)
    if names[source].lower() == "id" and key_of(names[target]) in ("label", "name", "title"):
        fault = "this table lists vertices and no edges; use it as a --vertex-table"
        raise InputError(f"{fault}, or {ADVICE} name the edges' ends", line=line)
