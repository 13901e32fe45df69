"""Tables with a row for each vertex: a column of keys, and link columns that name other rows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from ldrawing.readers.table.names import is_measure, link_direction, names_one
from ldrawing.readers.table.plan import LinkPlan
from ldrawing.readers.table.rows import SAMPLE_ROWS
from ldrawing.readers.table.values import NOTHING, Column

SEPARATORS = "\n;|,，、"
_LITERAL = ("['", '["')
_JOINED = r",? (?:and|&) |[,;] ?| ?\+ ?| / "
_BRACKETED = r"""(?s)\[(.*)\]|\{(.*)\}|c?\((['"].*)\)"""
# Project plans add the kind of link and its lag, as in 3FS+2 days, and pandas writes 3 as 3.0.
_SUFFIX = re.compile(r"(?:(?<=\d)[A-Z]{2}| [FS]{2})(?: ?[-+]\d.*)?$|(?<=\d)\.0$")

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
            is_sure = is_marked and (splits_freely or cell.startswith(_LITERAL))
            if is_sure or (parts and all(part in self.known for part in parts)):
                return [self.known.get(part, part) for part in parts]
        return [cell]

    def parts_of(self, cell: str) -> list[Any]:
        """As a list if it could be one, whether or not its parts are known."""
        names = self.named_by(cell)
        return self.named_by(cell, True) if names == [cell] else names

    def _bare(self, name: str) -> str:
        bare = _SUFFIX.sub("", name)
        return bare if bare in self.known else name

    def lists_strangers(self, heading: str, cells: Iterable[Any]) -> bool:
        """Whether a column lists vertices that need no row, as a table of packages leaves out
        those that depend on nothing. A plan that has a row for its first task has one for all."""
        texts = {"" if cell is None else str(cell) for cell in cells} - self.rows.keys()
        marks = [mark for mark in "".join(texts) if mark in SEPARATORS]
        # One comma is as likely to be part of a name, unless the names are numbers.
        is_marked = marks != [","] or "".join(self.rows).isdecimal()
        is_told = link_direction(heading) and not names_one(heading) and is_marked
        if not marks or not (is_told or any(len(self.named_by(text)) > 1 for text in texts)):
            return False
        names = {str(name) for text in texts for name in self.named_by(text, True)}
        is_open = 2 * len(names - self.rows.keys()) >= len(names) or all(map(self.named_by, texts))
        return is_open and set(marks).isdisjoint("".join(self.rows))


def are_single(cells: set[str]) -> bool:
    """Whether each cell is plainly one name."""
    text = "\0".join([*cells, ""])
    is_odd = re.search(r"[^\w./@:\0-]", text) or re.search(r"\0(?<=\d[A-Z]{2}\0)", text)
    return not (is_odd or ".0\0" in text) and NOTHING.isdisjoint(map(str.lower, cells))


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


def find_links(columns: Sequence[Column], key: Column | None = None) -> LinkPlan | None:
    """The column of keys to which most links lead, with those links."""
    headed = [column for column in columns if column.direction]
    others = [column for column in columns if not (column.direction or is_measure(column.name))]
    tries = [(own, False) for own in ([key] if key else others)]
    tries += [(own, True) for own, _ in tries[:1] if headed and not own.are_numbers]
    mentions = {column: _mentions(column) for column in columns}
    best, plan = (0, 0, 0), None
    for own, by_number in tries:
        is_key = not by_number and (own is key or not own.are_moments)
        rivals = [column for column in headed + others * is_key if column is not own]
        rivals = [c for c in rivals if by_number or not mentions[c].isdisjoint(own.values)]
        if not rivals:
            continue
        keys = Keys(own.cells, by_number)
        rivals = [column for column in rivals if column.direction or keys.are_unique]
        found = {column: met for column in rivals if (met := _met(keys, own, column, by_number))}
        linked = {column: len({name for _, name in met}) for column, met in found.items()}
        told = sum(linked.get(column, 0) for column in headed) * (1 + keys.are_unique)
        if found and (merit := (told, sum(linked.values()), len(keys.rows))) > best:
            best, plan = merit, LinkPlan(own.at, _directions(own, found), by_number, own.is_unique)
    return plan


def _mentions(column: Column) -> set[str]:
    """All that the first cells could name, which spares most pairs of columns a closer look."""
    cells = islice((cell for cell in column.cells if cell.lower() not in NOTHING), SAMPLE_ROWS)
    parts = {part for cell in cells for way, _ in _ways_to_part(cell) for part in way}
    parts |= {_SUFFIX.sub("", part) for part in parts}
    return parts | {f"{part}.0" for part in parts}


def _met(keys: Keys, own: Column, column: Column, by_number: bool) -> set[Pair]:
    """The other rows that the first cells name, each after its own key, unless that is chance."""
    rows = (row for row in zip(own.cells, column.cells, strict=True) if keys.named_by(row[1]))
    pairs = {(id, name) for id, cell in islice(rows, SAMPLE_ROWS) for name in keys.parts_of(cell)}
    met = {(id, name) for id, name in pairs if name in keys.ids and name != id}
    # Amounts often meet the numbers of rows, so numbers must show more than words.
    if by_number or (column.are_numbers and not column.direction):
        has_root = not NOTHING.isdisjoint(map(str.lower, column.cells))
        return met if met == pairs and has_root else set()
    return met if column.direction or 2 * len(met) >= len(pairs) else set()


def _directions(own: Column, found: dict[Column, set[Pair]]) -> dict[int, bool]:
    """Against a column that this one mirrors, or else as its heading says, or else from the row."""
    under: dict[str, set[Pair]] = {}
    for column, pairs in found.items():
        under.setdefault(column.name, set()).update(pairs)
    ways: dict[str, bool] = {}
    for column in found:
        turned = {(name, id) for id, name in under[column.name]}
        mirrored = (not ways[other] for other in ways if under[other] == turned)
        # Two columns alone could as well be an edge list, which runs from left to right.
        way = link_direction(column.name, loosely=True) or column.at > own.at or len(found) > 1
        ways.setdefault(column.name, next(mirrored, way > 0))
    return {column.at: ways[column.name] for column in found}


def shows_links(own: Column, column: Column) -> bool:
    """Whether two columns hold more than an edge a row: gaps, or lists of names that are known.
    One "a,b" may well be a name, even beside "a" and "b"."""
    if column.has_gaps and find_links([column], own):
        return True
    if not (own.is_unique and re.search(rf"[{SEPARATORS}\[]", "".join(column.values))):
        return False
    keys = Keys(own.cells)
    keys.admit(column.values)
    odd = column.values - keys.known.keys()
    lists = [cell for cell in odd if cell[0] != "[" and keys.named_by(cell) != [cell]]
    parts = {name for cell in odd for name in keys.parts_of(cell)}
    is_plain = len(lists) > 1 or any(" " in cell or column.has_gaps for cell in lists)
    are_literal = all(cell.startswith((*_LITERAL, "[]")) for cell in column.values)
    return are_literal or (is_plain and 2 * len(parts & keys.known.keys()) >= len(parts))
