"""Matrix Market. Every stored entry of a sparse matrix is an edge, even a zero."""

import re
from array import array
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.decoding import lines_of
from ldrawing.readers.entries import graph_of_entries
from ldrawing.readers.reading import Reading, shown

_BANNER = re.compile(r"(?i)\s*%+ ?MatrixMarket(.*)")
_WORDS = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "integer", "complex", "pattern", "double", "unsigned-integer"),
    ("general", "symmetric", "skew-symmetric", "hermitian"),
)

_Lines = Iterator[tuple[int, list[str]]]


class _Header(NamedTuple):
    is_dense: bool
    field: str
    symmetry: str
    height: int
    width: int
    entries: int


def read(text: str, reading: Reading) -> Graph:
    numbered = enumerate(map(str.split, lines_of(text)), 1)
    lines = ((number, words) for number, words in numbered if words and words[0][0] != "%")
    header = _header(text, lines, reading)
    rows, columns, values = _entries(header, lines, text.count("\n", 0, len(text) - 1) + 1)
    if header.is_dense and values is not None:
        rows, columns = (indices[values != 0] for indices in _dense_places(header))
        values = values[values != 0]
    if header.symmetry != "general":
        mirrored = rows != columns
        rows, columns = np.append(rows, columns[mirrored]), np.append(columns, rows[mirrored])
        if values is not None:
            sign = -1 if header.symmetry == "skew-symmetric" and header.field != "complex" else 1
            values = np.append(values, sign * values[mirrored])
    if header.height == header.width:
        ids = [str(number + 1) for number in range(header.height)]
    else:
        reading.note("the matrix is not square, so its rows and columns are separate vertices")
        ids = [f"r{number + 1}" for number in range(header.height)]
        ids += [f"c{number + 1}" for number in range(header.width)]
        columns = columns + header.height
    return graph_of_entries(ids, rows, columns, values, reading)


def _banner(text: str, reading: Reading) -> list[str]:
    if (match := _BANNER.match(text)) is None:
        reading.note("there is no %%MatrixMarket line, so the matrix was read as general")
        return ["matrix", "coordinate", "pattern", "general"]
    words = [*match[1].lower().split(), "", "", "", ""][:4]
    for word, allowed in zip(words, _WORDS, strict=True):
        if word not in allowed:
            found = shown(word) if word else "the end of the line"
            raise InputError(f"expected {' or '.join(allowed[:4])}, found {found}", line=1)
    return words


def _header(text: str, lines: _Lines, reading: Reading) -> _Header:
    _, layout, field, symmetry = _banner(text, reading)
    line, words = next(lines, (text.count("\n") + 1, []))
    is_dense = layout == "array"
    if len(words) != 3 - is_dense or not all(re.fullmatch(r"[0-9]{1,30}", word) for word in words):
        counted = "rows and columns" if is_dense else "rows, columns and entries"
        raise InputError(f"expected the numbers of {counted}", line=line)
    height, width, *stated = map(int, words)
    if symmetry != "general" and height != width:
        raise InputError(f"a {symmetry} matrix must be square", line=line)
    if is_dense and field == "pattern":
        raise InputError("an array cannot be a pattern", line=1)
    reading.check_vertices(height if height == width else height + width, line)
    if stated:
        reading.check_edges(entries := stated[0], line)
    elif symmetry == "general":
        entries = height * width
    else:
        entries = height * (height + (-1 if symmetry == "skew-symmetric" else 1)) // 2
    return _Header(is_dense, field, symmetry, height, width, entries)


def _entries(
    header: _Header, lines: _Lines, last_line: int
) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any] | None]:
    rows, columns, values = array("i"), array("i"), array("d")
    first = 0 if header.is_dense else 2
    wanted = first + {"pattern": 0, "complex": 2}.get(header.field, 1)
    count = 0
    for count, (line, words) in enumerate(lines, 1):
        if count > header.entries:
            raise InputError(
                f"there are more than the {header.entries:,} entries stated", line=line
            )
        try:
            # Some collections give a pattern's entries a value all the same.
            if len(words) != wanted and (header.field != "pattern" or len(words) != 3):
                raise ValueError
            if first:
                row, column = int(words[0]), int(words[1])
                if not (0 < row <= header.height and 0 < column <= header.width):
                    size = f"{header.height} by {header.width}"
                    raise InputError(f"this entry lies outside the {size} matrix", line=line)
                rows.append(row - 1)
                columns.append(column - 1)
            if len(words) > first:
                values.append(_value(words[first:]))
        except (ValueError, OverflowError):
            fault = f"expected {wanted} numbers, found {shown(' '.join(words))}"
            raise InputError(fault, line=line) from None
    if count < header.entries:
        fault = f"the file ends after {count:,} of its {header.entries:,} entries"
        raise InputError(fault, line=last_line)
    return np.array(rows), np.array(columns), np.array(values) if len(values) == count else None


def _value(words: list[str]) -> float:
    """Fortran writes 1.5D+00. Of a complex number, the magnitude."""
    parts = [float(word.replace("D", "e")) for word in words]
    return parts[0] if len(parts) == 1 else abs(complex(*parts))


def _dense_places(header: _Header) -> tuple[NDArray[Any], NDArray[Any]]:
    """An array is listed column by column; a symmetric one, only from the diagonal down."""
    if header.symmetry == "general":
        columns, rows = np.divmod(np.arange(header.entries), max(header.height, 1))
    else:
        columns, rows = np.triu_indices(header.height, int(header.symmetry == "skew-symmetric"))
    return rows, columns
