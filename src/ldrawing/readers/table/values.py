"""What the cells of a column hold, as far as that tells whether they can be vertices."""

import re
from collections.abc import Iterable, Sequence

from ldrawing.readers.table.rows import cell_at

Sample = Sequence[Sequence[str]]
"""The cells of the first rows below the header."""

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
_VERSION = r"\d+\.\d+\.\d+"
_FRACTION = re.compile(r"[-+]?\d*[.,]\d+(?:[eE][-+]?\d+)?")


def column_of(rows: Sample, at: int) -> list[str]:
    """Without its blank cells."""
    return [cell for cells in rows if (cell := cell_at(cells, at))]


def is_moment(text: str) -> bool:
    """A date, a time of day, or both."""
    # Most names are settled without compiling the pattern.
    if not 3 < len(text) < 50 or (text.isalnum() and text.isascii()):
        return False
    return any(map(str.isdigit, text)) and re.fullmatch(MOMENT, text) is not None


def are_moments(cells: Iterable[str]) -> bool:
    """Most are, since a plan may say "TBD" here and there."""
    given = [cell for cell in cells if cell.lower() not in NOTHING][:20]
    return 2 * sum(map(is_moment, given)) > len(given)


def is_fraction(text: str) -> bool:
    return _FRACTION.fullmatch(text) is not None and float(text.replace(",", ".")) % 1 != 0


def are_amounts(cells: Sequence[str]) -> bool:
    """Most are numbers or versions, and not all of those are whole."""
    broken = sum(is_fraction(cell) or re.fullmatch(_VERSION, cell) is not None for cell in cells)
    whole = sum(cell.lstrip("-").removesuffix(".0").isdecimal() for cell in cells)
    return broken > 0 and 2 * (broken + whole) > len(cells)


def is_punctuation(text: str) -> bool:
    """Nothing but ASCII's signs, or the start of a line of box-drawing characters."""
    return not text.strip(_SIGNS) or "─" <= text[0] <= "╿"


def shape_of(text: str) -> str:
    """ "Aa a9" for "Room b12". Names of one kind mostly have one shape, and a heading another."""
    if len(text) == 1:
        return "."
    kinds = (
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in text[:60]
    )
    return re.sub(r"(.)\1+", r"\1", "".join(kinds))
