"""Tables with a row for each vertex: a column of keys, and link columns that name other rows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from ldrawing.readers.table.names import is_measure, link_direction, names_one
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.plan import LinkPlan
from ldrawing.readers.table.rows import SAMPLE_ROWS, cell_at
from ldrawing.readers.table.values import NOTHING, Sample, are_moments

SEPARATORS = "\n;|,，、"
_MAX_COLUMNS = 99
_JOINED = r",? (?:and|&) |[,;] ?| ?\+ ?| / "
_BRACKETED = r"""(?s)\[(.*)\]|\{(.*)\}|c?\((['"].*)\)"""
# Project plans add the kind of link and its lag, as in 3FS+2 days, and pandas writes 3 as 3.0.
_SUFFIX = r"(?:(?<=\d)| )(?:FS|SS|FF|SF)(?: ?[-+]\d.*)?$|(?<=\d)\.0$"

Pair = tuple[str, str]


class Keys:
    """The vertices that links may name, by the text that names them."""

    def __init__(self, ids: Sequence[Any], by_number: bool = False) -> None:
        texts = map(str, range(1, len(ids) + 1) if by_number else ids)
        self.rows = {text: id for text, id in zip(texts, ids, strict=True) if id not in ("", None)}
        self.ids = set(self.rows.values())
        self.are_unique = len(self.rows) == len(ids) - ids.count("") > len(ids) // 2
        self.known = {text.removesuffix(".0"): id for text, id in self.rows.items()} | self.rows

    def admit(self, cells: Iterable[Any]) -> None:
        """A name that stands alone in a cell may be part of a list too, though it has no row."""
        texts = (cell for cell in cells if isinstance(cell, str) and cell not in self.known)
        self.known |= {text: text for text in texts if self.named_by(text, True) == [text]}

    def named_by(self, cell: Any, splits_freely: bool = False) -> list[Any]:
        """A text is a list only if the whole names no row and every part is known."""
        if isinstance(cell, list):
            return [self.known.get(str(name), name) for name in cell]
        if cell is None or str(cell) in self.rows or not isinstance(cell, str):
            return [] if cell is None else [self.rows.get(str(cell), cell)]
        if cell.lower() in NOTHING:
            return []
        for parts, is_marked in _ways_to_part(cell):
            parts = [part if part in self.rows else self._bare(part) for part in parts]
            is_sure = is_marked and (splits_freely or cell.startswith(("['", '["')))
            if is_sure or (parts and all(part in self.known for part in parts)):
                return [self.known.get(part, part) for part in parts]
        return [cell]

    def _bare(self, name: str) -> str:
        bare = re.sub(_SUFFIX, "", name) if any(map(str.isdigit, name)) or " " in name else name
        return bare if bare in self.known else name

    def lists_strangers(self, heading: str, cells: Iterable[Any]) -> bool:
        """Whether a column lists vertices that need no row, as a table of packages leaves out
        those that depend on nothing. A plan that has a row for its first task has one for all."""
        texts = {"" if cell is None else str(cell) for cell in cells} - self.rows.keys()
        marks = [mark for mark in "".join(texts) if mark in SEPARATORS]
        # One comma is as likely to be part of a name.
        is_told = link_direction(heading) and not names_one(heading) and marks != [","]
        if not marks or not (is_told or any(len(self.named_by(text)) > 1 for text in texts)):
            return False
        names = {str(name) for text in texts for name in self.named_by(text, True)}
        is_open = 2 * len(names - self.rows.keys()) >= len(names) or not has_root(texts)
        return is_open and set(marks).isdisjoint("".join(self.rows))


def has_root(cells: Iterable[str]) -> bool:
    """Whether some row links to nothing, which no list of edges would say."""
    return any(cell.lower() in NOTHING for cell in cells)


def _ways_to_part(cell: str) -> Iterator[tuple[list[str], bool]]:
    """The likeliest first, each with whether it goes by brackets or a separator."""
    if cell[-1] in "]})" and (bracketed := re.fullmatch(_BRACKETED, cell)):
        parts = _parted(bracketed[bracketed.lastindex or 0], ",")
        yield [part.strip("'\"") for part in parts], True
    yield from ((_parted(cell, mark), True) for mark in SEPARATORS if mark in cell)
    if " " in cell or "+" in cell:
        yield cell.split(), False
        yield re.split(_JOINED, cell), False
    yield [cell], False


def _parted(cell: str, mark: str) -> list[str]:
    """A separator within parentheses, as in "numpy (>=1,<3)", parts nothing."""
    parts = re.findall(rf"(?:\([^()]*+\)|[^{re.escape(mark)}])++", cell)
    return [part.strip() for part in parts if part.strip()]


def find_links(names: Sequence[str], rows: Sample, key: int | None = None) -> LinkPlan | None:
    """The column of keys to which most links lead, with those links. Blank names are left out."""
    named = [at for at, name in enumerate(names[:_MAX_COLUMNS]) if name]
    columns = {at: [cell_at(cells, at) for cells in rows] for at in named}
    headed = [at for at in named if link_direction(names[at])]
    others = [at for at in named if at not in headed and not is_measure(names[at])]
    tries = [(own, False) for own in (others if key is None else [key])]
    tries += [(own, True) for own, _ in tries[:1] if headed and not _are_numbers(columns[own])]
    best, plan = (0, 0, 0), None
    for own, by_number in tries:
        ids, found = columns[own], {}
        keys = Keys(ids, by_number)
        is_key = keys.are_unique and not by_number and not are_moments(ids)
        for at in (at for at in headed + others * is_key if at != own):
            pairs = _pairs(keys, ids, columns[at])
            met = {pair for pair in pairs if pair[1] in keys.ids and pair[0] != pair[1]}
            # Amounts meet the numbers of rows by chance, so numbers must show more than words.
            if by_number or (at not in headed and _are_numbers(columns[at])):
                is_link = met == pairs and has_root(columns[at])
            else:
                is_link = at in headed or 2 * len(met) >= len(pairs)
            if met and is_link:
                found[at] = met
        linked = {at: len({name for _, name in met}) for at, met in found.items()}
        told = sum(linked.get(at, 0) for at in headed) * (1 + keys.are_unique)
        if found and (merit := (told, sum(linked.values()), len(keys.rows))) > best:
            best, plan = merit, LinkPlan(own, _directions(names, own, found), [*names], by_number)
    return plan


def _are_numbers(cells: list[str]) -> bool:
    return all(is_number(cell) or cell.lower() in NOTHING for cell in cells[:SAMPLE_ROWS])


def _pairs(keys: Keys, ids: list[str], cells: list[str]) -> set[Pair]:
    """What the first cells name, each with the key of its own row."""
    named = ((own, cell) for own, cell in zip(ids, cells, strict=True) if keys.named_by(cell))
    return {
        (own, name)
        for own, cell in islice(named, SAMPLE_ROWS)
        for whole in keys.named_by(cell)
        for name in ([whole] if whole in keys.ids else keys.named_by(whole, True))
    }


def _directions(names: Sequence[str], own: int, found: dict[int, set[Pair]]) -> dict[int, bool]:
    """Against a column that this one mirrors, or else as its heading says, or else from the row."""
    under: dict[str, set[Pair]] = {}
    for at, pairs in found.items():
        under.setdefault(names[at], set()).update(pairs)
    links: dict[int, bool] = {}
    for at in found:
        turned = {(name, id) for id, name in under[names[at]]}
        mirrored = (not links[other] for other in links if under[names[other]] == turned)
        way = link_direction(names[at], loosely=True)
        # Two columns alone could as well be an edge list, which runs from left to right.
        links[at] = next(mirrored, way > 0 if way else at > own or len(found) > 1)
    return links
