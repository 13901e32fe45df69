"""Tells what parts the cells of a text."""

import re
from collections import Counter

from ldrawing.plumbing.errors import OptionError
from ldrawing.readers.attributes import number_in
from ldrawing.readers.reading import Reading
from ldrawing.readers.table.names import end_columns
from ldrawing.readers.table.rows import ARROWS, SPACE

_CANDIDATES = ("\t", *ARROWS, ";", ",", "|")
_WORDS = {"tab": "\t", "\\t": "\t", "space": SPACE, "comma": ",", "semicolon": ";"}
_TITLE_LINES = 20


def given_delimiter(reading: Reading) -> str | None:
    if (given := reading.options.delimiter) is None:
        return None
    if not given or re.search(r'["\n\r\0]', given):
        raise OptionError(f"{given!r} cannot be a delimiter")
    return _WORDS.get(given.lower(), given)


def guess_delimiter(lines: list[str]) -> str:
    if lines and lines[0].lstrip().startswith("[,1]"):  # As R prints a matrix.
        return SPACE
    lines = [_masked(line) for line in lines]
    candidates = [mark for mark in _CANDIDATES if any(mark in line for line in lines)]
    for line in lines[:_TITLE_LINES] if candidates else ():
        for mark in candidates:
            is_header = mark in line and end_columns(line.split(mark))
            if is_header and mark in lines[-1] + lines[-2 % len(lines)]:
                return mark
    best = max(candidates, key=lambda mark: _score(lines, mark), default=SPACE)
    return SPACE if best == SPACE or _is_spaced(lines, best) else best


def _masked(line: str) -> str:
    """Without the punctuation that lies within quotes, in a closing dict or in a comment."""
    if '"' in line:
        line = re.sub(r'"[^"]*+"', lambda match: re.sub(r"\W", "_", match[0]), line)
    if "{" in line or "#" in line:
        line = re.sub(r"""(?<=\s)(?:\{['_].*|# .*)""", "", line)
    return line


def _score(lines: list[str], mark: str) -> tuple[int, int]:
    """On how many lines it parts two cells, and how many of those agree in width."""
    widths = Counter(line.count(mark) for line in lines if mark in line.rstrip().rstrip(mark))
    return widths.total(), max(widths.values(), default=0)


def _is_spaced(lines: list[str], mark: str) -> bool:
    """Whether white space parts the cells although `mark` occurs."""
    rows = [cells for line in lines if len(cells := line.split()) > 1]
    unmarked = sum(mark not in line and len(line.split()) > 1 for line in lines)
    marked = sum(mark in line for line in lines)
    if unmarked > max(marked, 1):
        return True
    if len({len(cells) for cells in rows}) != 1 or len(rows) < marked:
        return False
    if mark == "\t":
        is_numeric = all(number_in(cell) is not None for cells in rows for cell in cells)
        is_aligned = not lines[0].startswith("\t") and all(
            " " not in cell.strip() for line in lines for cell in line.split("\t")
        )
        return is_numeric or is_aligned or (unmarked > 0 and len(rows[0]) == 2)
    # Decimal commas, in a column after the two ends.
    return (
        mark == ","
        and all(
            "," not in cell or (at > 1 and re.fullmatch(r"[-+]?[\d.]+,\d+", cell))
            for cells in rows
            for at, cell in enumerate(cells)
        )
        and any(
            all(number_in(c.replace(",", ".")) is not None for c in cells[2:]) for cells in rows
        )
    )
