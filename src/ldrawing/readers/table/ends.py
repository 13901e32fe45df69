"""Which columns hold the edges' ends. Text tables, sheets, frames and JSON records all ask here."""

from collections.abc import Sequence
from itertools import combinations

from ldrawing.plumbing.errors import InputError, OptionError, did_you_mean
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.links import find_links, shows_links
from ldrawing.readers.table.names import end_columns, key_of, link_direction, stated_ends, words_of
from ldrawing.readers.table.plan import EdgePlan, LinkPlan, Plan
from ldrawing.readers.table.values import Column, Sample, columns_of, is_punctuation

ADVICE = "--source-column and --target-column"
_EDGE_WORDS = ("type", "kind", "label", "relation", "relationship")
_TWINS = ("12", "ab", "uv", "ij")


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
    """For a table with a header: by the options, or else its headings, or else its cells.
    A frame has no `line`. It was made for a graph, so further columns raise no doubt."""
    if any(reading.columns) and len(names) > 1:
        return _plan_of(names, rows, *chosen_ends(names, reading))
    if len(columns := columns_of(names, rows)) < 2 and not end_columns(names):
        raise InputError("an edge table needs two named columns", line=line)
    plan = named_plan(names, rows) or _guessed_plan(names, rows, columns, reading, line)
    if (usual := end_columns(names)) and plan.arcs() == [usual[:2]]:
        source, target = (Column(at, names[at], rows) for at in usual[:2])
        is_span = len(columns) > 2 and _is_span(source, target)
        if is_span and "start" in words_of(source.name) and not reading.is_verbatim:
            _refuse_list(columns[0], source, line)
        # The edges end at a "parent" that stands alone, but start there beside a "child".
        if not (is_span or (source.at > target.at and source.direction > 0)):
            return plan
    _note_ends(plan, [*map(shown, names)], reading)
    return plan


def plan_without_header(rows: Sample, reading: Reading, line: int) -> Plan:
    names = [f"column {at + 1}" for at in range(max(map(len, rows)))]
    columns = [column for column in columns_of(names, rows) if column.values]
    if reading.is_verbatim or len(columns) < 2:
        return EdgePlan(0, 1)
    source, target = _likely_ends(columns, has_header=False)
    if len(rows) > 3:
        _refuse_list(source, target, line)
    is_linked = len(names) == 2 and not target.has_gaps and shows_links(source, target)
    plan = LinkPlan(0, {1: True}) if is_linked else EdgePlan(source.at, target.at)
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
        plan = find_links(columns_of(names, rows)) if any(map(link_direction, names)) else None
        return plan if plan and any(link_direction(names[at]) for at in plan.links) else None
    source, target = (Column(at, names[at], rows) for at in usual[:2])
    rest = ["" if at in usual[:2] else name for at, name in enumerate(names)]
    other = named_plan(rest, rows) if _is_span(source, target) else None
    if not other and (_is_span(source, target) or "start" in words_of(source.name)):
        other = find_links(columns_of(rest, rows))
    elif not (other or usual[2]) and source.has_gaps and target.has_gaps:
        # A task's own predecessor and successor are no edge.
        plan = find_links(columns_of(names, rows))
        other = plan if plan and plan.key not in usual[:2] else None
    return other or _plan_of(names, rows, source.at, target.at)


def _is_span(source: Column, target: Column) -> bool:
    """Whether a pair such as "from" and "to" holds times, so that it may say when and not what."""
    return source.are_moments and target.are_moments and key_of(source.name) != "source"


def _plan_of(names: Sequence[str], rows: Sample, source: int, target: int) -> Plan:
    """The plan for these ends, one of which may be a link column, with any that are named alike."""
    if {*(stated_ends(names) or ())} != {source, target}:
        ends = [Column(at, names[at], rows) for at in (source, target)]
        sides = [side for side in (ends, ends[::-1]) if side[1].direction]
        for own, column in sides or [side for side in (ends, ends[::-1]) if shows_links(*side)]:
            alike = (at for at, name in enumerate(names) if name == column.name and at != own.at)
            links = dict.fromkeys(alike, column.at == target)
            return LinkPlan(own.at, links, has_keys=own.is_unique)
    return EdgePlan(source, target)


def _guessed_plan(
    names: Sequence[str], rows: Sample, columns: list[Column], reading: Reading, line: int | None
) -> Plan:
    """Under a header with none of the usual names. Refuses if other columns could be meant."""
    source, target = _likely_ends(columns, has_header=True)
    if plan := find_links(columns):
        own, *links = (next(c for c in columns if c.at == at) for at in (plan.key, *plan.links))
        is_other = not source.meets(target) and {own, *links} != {source, target}
        if (
            is_other
            or target.at > source.at + 1
            or any(shows_links(own, column) for column in links)
        ):
            return plan
    if not (source.meets(target) or reading.is_verbatim):
        if len(rows) > (3 if source.is_quantity else 1):
            _refuse_list(source, target, line)
        if line is not None:
            _refuse_rivals(columns, source, target, line)
    return _plan_of(names, rows, source.at, target.at)


def _likely_ends(columns: list[Column], has_header: bool) -> Sequence[Column]:
    """The first two columns that share a name, or else the first two. Quantities give way."""
    timeless = [column for column in columns if not column.are_moments]
    kept = [column for column in columns if not column.is_quantity]
    words = [column for column in kept if not column.are_numbers]
    if len(columns) > 2 and "id" in words_of(columns[0].name):
        # After the edges' numbers: "u" and "v", or "station1" and "station2".
        one, other = (column.name.lower() for column in columns[1:3])
        if one[:-1] == other[:-1] and one[-1] + other[-1] in _TWINS:
            return columns[1:3]
    around = kept[:3:2] if len(kept) > 2 and kept[1] in words else []  # As in "a calls b".
    if around and all(map(is_punctuation, kept[1].values)):
        return around
    for pair in (timeless[:2], kept[:2], columns[:2], *([] if has_header else [around])):
        is_plain = len(pair) == 2 and not (has_header and pair[0].is_quantity)
        if len(pair) == 2 and (pair[0].meets(pair[1]) if is_plain else pair[0].joins(pair[1])):
            return pair
    for first, second in combinations(_sharing(words) if has_header else (), 2):
        if first.joins(second):
            return first, second
    if len(kept) < 2 or timeless.index(kept[1]) > 2:
        return columns[:2]
    # Without a header, only a time or an amount before two names of one kind gives way.
    are_alike = kept[0].are_numbers == kept[1].are_numbers and len(kept[0].cells) > 1
    return kept[:2] if has_header or (columns[0].is_quantity and are_alike) else columns[:2]


def _sharing(columns: list[Column]) -> list[Column]:
    """Those with a value that another has too, which spares a wide table most of its pairs."""
    seen, shared = set[str](), set[str]()
    for column in columns:
        shared |= seen & column.values
        seen |= column.values
    return [column for column in columns if not shared.isdisjoint(column.values)]


def _refuse_list(source: Column, target: Column, line: int | None) -> None:
    """A list of things with a date or an amount each, or of points, is no graph."""
    amounts = [column for column in (source, target) if column.is_quantity]
    is_list = source.is_unique and (target.is_unique or len(amounts) == 1)
    if amounts and is_list and not source.meets(target):
        fault = f"{shown(amounts[0].name)} holds dates, amounts or versions, and no vertices"
        raise InputError(f"{fault}; {ADVICE} name the edges' ends", line=line)


def _refuse_rivals(columns: list[Column], source: Column, target: Column, line: int) -> None:
    """For ends that share no vertex."""
    for other in columns[columns.index(target) + 1 :]:
        is_plain = other.are_numbers or not other.values or key_of(other.name) in _EDGE_WORDS
        is_timed = other.are_moments and columns[0].are_moments
        if other.meets(source) or other.meets(target) or not (is_plain or is_timed):
            listed = ", ".join(shown(column.name) for column in columns[:8])
            fault = f"which of {listed} hold the edges' ends? Name them with {ADVICE}"
            raise InputError(fault, line=line)
    if source.name.lower() == "id" and key_of(target.name) in ("label", "name", "title"):
        fault = "this table lists vertices and no edges; use it as a --vertex-table"
        raise InputError(f"{fault}, or {ADVICE} name the edges' ends", line=line)
