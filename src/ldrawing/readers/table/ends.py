"""Which columns hold the edges' ends. Text tables, sheets, frames and JSON records all ask here."""

from collections.abc import Sequence
from dataclasses import replace

from ldrawing.plumbing.errors import InputError, OptionError, did_you_mean
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.lists import names_in, whole
from ldrawing.readers.table.names import (
    end_columns,
    is_measure,
    key_of,
    link_direction,
    words_of,
)
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.plan import EdgePlan
from ldrawing.readers.table.values import (
    NOTHING,
    Sample,
    are_measurements,
    are_moments,
    are_outline_numbers,
    are_versions,
    column_of,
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


def named_ends(names: Sequence[str], rows: Sample) -> EdgePlan | None:
    """By the usual names, where the cells below bear them out."""
    ends = end_columns(names)
    if ends and key_of(names[ends[0]]) != "source" and _has_moments(rows, ends[:2]):
        ends = end_columns(["" if _has_moments(rows, [at]) else n for at, n in enumerate(names)])
    # A plan's Start and End may also be counted in days or weeks.
    if ends and "start" not in words_of(names[ends[0]]):
        return with_links(names, *ends[:2])
    return _linked_rows(names, rows) or (ends and with_links(names, *ends[:2]))


def _has_moments(rows: Sample, columns: Sequence[int]) -> bool:
    return any(are_moments(column_of(rows, at)) for at in columns)


def with_links(names: Sequence[str], source: int, target: int) -> EdgePlan:
    """The plan for these ends, one of which may be a column such as "depends on"."""
    links = next((at for at in (target, source) if link_direction(names[at])), None)
    return EdgePlan(source, target, list(names), links=links)


def _linked_rows(names: Sequence[str], rows: Sample) -> EdgePlan | None:
    """A row for each task, say, with a column whose cells name other rows."""
    best, plan = 0, None
    for links in [at for at, name in enumerate(names[:99]) if link_direction(name)]:
        cells = [cell for cell in column_of(rows, links) if cell.lower() not in NOTHING]
        linked = {
            *cells,
            *(name for cell in cells for mark in ",;| " for name in names_in(cell, mark)),
        }
        for own in range(min(len(names), 99)):
            if not names[own] or link_direction(names[own]) or is_measure(names[own]):
                continue
            own_cells = column_of(rows, own)
            if (found := len(set(map(whole, linked)).intersection(map(whole, own_cells)))) > best:
                ends = (own, links) if link_direction(names[links]) > 0 else (links, own)
                best, plan = found, EdgePlan(*ends, list(names), links=links)
                if len(set(own_cells)) == len(own_cells) > len(cells):
                    plan = replace(plan, describes_vertex=True)
    return plan


def likely_ends(names: Sequence[str], rows: Sample, line: int | None) -> list[int]:
    """The columns that could hold vertices, of which the first two are taken. Others hold dates,
    or amounts that no other column repeats."""
    named = [at for at, name in enumerate(names) if name]
    if len(named) < 2:
        raise InputError("an edge table needs two named columns", line=line)
    faults = {at: "dates or times" for at in named if _has_moments(rows, [at])}
    faults |= _numeric_faults(names, rows, [at for at in named if at not in faults])
    kept = [at for at in named if at not in faults]
    if (
        len(kept) < 2
        or sum(fault != "dates or times" for at, fault in faults.items() if at < kept[1]) > 1
    ):
        at = min(faults)
        fault = f"column {shown(names[at])} holds {faults[at]}, so no two columns hold vertices"
        raise InputError(f"{fault}; if they do, {ADVICE} name them", line=line)
    return kept


def _numeric_faults(names: Sequence[str], rows: Sample, columns: list[int]) -> dict[int, str]:
    cells = {at: column_of(rows, at) for at in columns}
    first, second = [*cells.values(), [], []][:2]
    shared = set(first) & set(second)
    is_outline = (
        are_outline_numbers(first + second) and sum(map(are_measurements, cells.values())) < 4
    )
    are_words = not any(cell[0].isdigit() for cell in first)
    faults = {}
    for at in columns if 4 * len(shared) < len(rows) else ():
        is_amount = not shared and is_measure(names[at]) and all(map(is_number, cells[at]))
        if key_of(names[at]) == "version" or (are_words and not shared and are_versions(cells[at])):
            faults[at] = "versions"
        elif is_amount or (not is_outline and are_measurements(cells[at])):
            faults[at] = "amounts"
    return faults


def guessed_ends(names: Sequence[str], rows: Sample, line: int, reading: Reading) -> EdgePlan:
    """Under a header with none of the usual names. Refuses if other columns could be meant."""
    source, target, *others = kept = likely_ends(names, rows, line)
    if pair := _twins(names, kept):
        (source, target), others = pair, [at for at in kept if at not in pair]
    values = {at: set(column_of(rows, at)) for at in kept}
    if values[source].isdisjoint(values[target]):
        is_plain = all(
            key_of(names[at]) in _EDGE_WORDS or all(map(is_number, values[at])) for at in others
        )
        is_rivalled = any(values[at] & (values[source] | values[target]) for at in others)
        has_dates = any(name and _has_moments(rows, [at]) for at, name in enumerate(names))
        if is_rivalled or not is_plain or (has_dates and not are_moments(column_of(rows, 0))):
            listed = ", ".join(shown(name) for name in names[:8] if name)
            raise InputError(
                f"which of {listed} hold the edges' ends? Name them with {ADVICE}", line=line
            )
        if names[source].lower() == "id" and key_of(names[target]) in ("label", "name", "title"):
            fault = "this table lists vertices and no edges; use it as a --vertex-table"
            raise InputError(f"{fault}, or {ADVICE} name the edges' ends", line=line)
    if sum(map(bool, names)) > 2:
        note_ends(names, source, target, reading)
    return with_links(names, source, target)


def _twins(names: Sequence[str], columns: list[int]) -> tuple[int, int] | None:
    """After a column that numbers the edges: "u" and "v", or "station1" and "station2"."""
    if len(columns) < 3 or "id" not in words_of(names[columns[0]]):
        return None
    first, second = (names[at].lower() for at in columns[1:3])
    are_twins = first[:-1] == second[:-1] and first[-1] + second[-1] in ("12", "ab", "uv", "ij")
    return (columns[1], columns[2]) if are_twins else None


def note_ends(names: Sequence[str], source: int, target: int, reading: Reading) -> None:
    pair = f"{shown(names[source])} -> {shown(names[target])}"
    reading.note(f"the edges were read as {pair}; {ADVICE} choose other columns")
