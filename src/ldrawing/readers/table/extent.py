"""The workbook library holds a sheet as a full grid, so one far cell could take all memory."""

import io
import re
from zipfile import ZipFile, is_zipfile

from ldrawing.readers.reading import Reading

_BYTES_PER_CELL = 32
_FILLED_CELL = re.compile(
    rb"""<(?:\w++:)?c\s[^<>]*?\br\s*+=\s*+["']([A-Za-z]++)([0-9]{1,12})[^<>]*+(?<!/)>"""
)


def check_extents(content: bytes, reading: Reading) -> None:
    if not is_zipfile(io.BytesIO(content)):
        return
    with ZipFile(io.BytesIO(content)) as archive:
        for name in archive.namelist():
            if name.endswith(".xml"):
                reading.check_size(_area(archive.read(name)) * _BYTES_PER_CELL, "has a sheet of")


def _area(sheet: bytes) -> int:
    columns, last_row = {b"A"}, 0
    for match in _FILLED_CELL.finditer(sheet):
        columns.add(match[1][:12].upper())
        last_row = max(last_row, int(match[2]))
    return last_row * max(
        sum((letter - 64) * 26**place for place, letter in enumerate(reversed(column)))
        for column in columns
    )
