"""What the cells of a column hold, as far as that tells whether they can be vertices."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice

from ldrawing.readers.table.names import is_measure, link_direction
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.rows import cell_at

Sample = Sequence[Sequence[str]]
"""The cells of the first rows below the header."""

MAX_COLUMNS = 99
"""That are searched for the ends."""
NOTHING = frozenset({"", "-", "--", "–", "—", "na", "nan", "n/a", "none", "null", "[]", "\\n"})
"""How people and programs write, in lower case, that a cell has no value."""

_SIGNS = r""" !"#$%&'()*+,-./:;<=>?@[\]^_`{|}~"""
_MONTH = r"(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.?"
_TIME = r"\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m|z|utc|[-+]\d\d(?::?\d\d)?)?"
_DATE = (
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?:"
    r"[12]\d{3}([-/])\d\d?\1\d\d?|(?:19|20)\d\d(?:\.\d\d\.\d\d|-[01]\d|年.*)"
    r"|\d\d?([-/.])\d\d?\2[12]\d{3}|\d\d?/\d\d?/\d\d|[0-3]\d\.[01]\d\.\d\d"
    r"|q[1-4][-/ ](?:19|20)\d\d|(?:19|20)\d\d[-/ ](?:q[1-4]|w\d\d)"
    rf"|\d\d?\.?[- ]{_MONTH}(?:[- ]\d{{2,4}})?|{_MONTH} \d\d?(?:,? \d{{4}})?|{_MONTH} \d{{4}})"
)
MOMENT = rf"(?i:{_DATE}(?:(?:,? |t){_TIME})?|{_TIME})"
_FRACTION = re.compile(r"[-+]?\d*[.,]\d+(?:[eE][-+]?\d+)?")


def texts_of(rows: Iterable[Iterable[object]]) -> list[list[str]]:
    return [["" if value is None else str(value) for value in row] for row in rows]


def column_of(rows: Sample, at: int) -> list[str]:
    """Without its blank cells."""
    return [cell for cells in rows if (cell := cell_at(cells, at))]


def is_moment(text: str) -> bool:
    """A date, a time of day, or both."""
    # Most names are settled without compiling the pattern.
    if not 3 < len(text) < 50 or (text.isalnum() and text.isascii()):
        return False
    return any(map(str.isdigit, text)) and re.fullmatch(MOMENT, text) is not None


def is_fraction(text: str) -> bool:
    return _FRACTION.fullmatch(text) is not None and float(text.replace(",", ".")) % 1 != 0


def is_punctuation(text: str) -> bool:
    """Nothing but ASCII's signs, or the start of a line of box-drawing characters."""
    return not text.strip(_SIGNS) or "─" <= text[0] <= "╿"


class Column:
    """What a sample shows of one column. All guesses about the table draw on this."""

    def __init__(self, at: int, name: str, rows: Sample) -> None:
        self.at, self.name = at, name
        self.direction = link_direction(name)
        self.cells = [cells[at] if at < len(cells) else "" for cells in rows]
        self.values = set(self.cells)
        self.has_gaps = not self.values.isdisjoint(("", "-", "–"))
        self.values.discard("")
        self.is_unique = len(self.values) == len(self.cells) - self.cells.count("")
        given = list(islice((cell for cell in self.cells if cell.lower() not in NOTHING), 200))
        self.are_numbers = bool(given) and all(map(is_number, given))
        # Most is enough, since a plan may say "TBD" here and there.
        self.are_moments = 2 * sum(map(is_moment, given[:20])) > len(given[:20])
        broken = sum(is_fraction(cell) or _is_version(cell) for cell in given)
        are_amounts = broken > 0 if self.are_numbers else 2 * broken > len(given)
        is_counted = self.are_numbers and is_measure(name)
        self.is_quantity = self.are_moments or are_amounts or is_counted

    def meets(self, other: "Column") -> bool:
        return not self.values.isdisjoint(other.values)

    def joins(self, other: "Column") -> bool:
        """Whether they share more than amounts do by chance, or than a column and its copy."""
        pairs = [pair for pair in zip(self.cells, other.cells, strict=True) if pair[0] != pair[1]]
        own, others = ({pair[side] for pair in pairs} - {""} for side in (0, 1))
        return 3 * len(own & others) >= min(len(own), len(others)) > 0


def columns_of(names: Sequence[str], rows: Sample) -> list[Column]:
    """Those that have a name."""
    return [Column(at, name, rows) for at, name in enumerate(names[:MAX_COLUMNS]) if name]


def _is_version(text: str) -> bool:
    return text.count(".") == 2 and text.replace(".", "").isdecimal()
