"""Measures a workbook before the library opens it. The library holds each sheet as a full grid,
so one far cell could take all memory, and it ends the process when there is none left."""

import io
import re
import struct
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from zipfile import ZipFile

import numpy as np

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading

Merge = tuple[tuple[int, int], tuple[int, int]]
"""The row and the column, from 0, of the first and of the last cell."""

_BYTES_PER_CELL = 32
_COPIES = 2
"""Of a grid, while the library builds it."""
_XLSX_PART = re.compile(rb"<(?:\w++:)?(c|row)(\s[^<>]*+)?(?<!/)>(?:\s*+<(?:\w++:)?v>(\d{1,9})<)?")
_XLSX_PLACE = re.compile(rb"""\sr\s*+=\s*+["']([A-Za-z]{0,12})[A-Za-z]*+([0-9]{1,12})""")
_XLSX_SHARED = re.compile(rb"""\st\s*+=\s*+["']s["']""")
_XLSX_STRING = re.compile(rb"<(?:\w++:)?si\b")
# Record types, as [MS-XLS] and [MS-XLSB] number them.
_XLS_CELLS = frozenset({0x0006, 0x00BD, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E})
_XLS_BEGIN, _XLS_DIMENSIONS, _XLS_SEVERAL = 0x0809, 0x0200, 0x00BD
_XLS_CONTINUE, _XLS_STRINGS, _XLS_SHARED = 0x003C, 0x00FC, 0x00FD
_XLSB_ROW, _XLSB_CELLS, _XLSB_SHARED, _XLSB_STRING = 0, range(2, 12), 7, 19


@dataclass
class _Extent:
    rows: int = 0
    columns: int = 0
    text: int = 0
    """The length of all cells' texts. The file may hold one text for a million cells."""
    merged: list[Merge] = field(default_factory=list)

    def reach(self, rows: int, columns: int) -> None:
        self.rows, self.columns = max(self.rows, rows), max(self.columns, columns)

    def size(self) -> int:
        return self.rows * self.columns * _BYTES_PER_CELL + self.text


def survey(content: bytes, reading: Reading) -> dict[str, list[Merge]]:
    """Refuses a workbook that is too large. Gives the merged cells of an OpenDocument's sheets,
    which the library does not report."""
    named: dict[str, _Extent] = {}
    if content.startswith(b"PK"):
        with ZipFile(io.BytesIO(content)) as archive:
            if "content.xml" in archive.namelist():
                named = _OpenDocument(archive.read("content.xml")).sheets
            extents = [*named.values(), *_excel_extents(archive)]
    else:
        extents = list(_xls_extents(content))
    reading.check_size(size := sum(map(_Extent.size, extents)), "has sheets that fill")
    # Under a cap on memory this raises MemoryError where the library would abort. It touches none.
    np.empty(_COPIES * size, np.uint8)
    return {name: extent.merged for name, extent in named.items()}


def _excel_extents(archive: ZipFile) -> Iterator[_Extent]:
    strings: list[int] = []
    for name in sorted(archive.namelist(), key=lambda name: "sharedstrings" not in name.lower()):
        data = archive.read(name)
        if name.lower().endswith("sharedstrings.xml"):
            strings = list(map(len, _XLSX_STRING.split(data)[1:]))
        elif name.lower().endswith("sharedstrings.bin"):
            strings = [len(body) for kind, body in _xlsb_records(data) if kind == _XLSB_STRING]
        elif b"sheetData" in data:
            yield _xlsx_extent(data, strings)
        elif data.startswith(b"\x81\x01"):  # The record that begins a binary sheet.
            yield _xlsb_extent(data, strings)


def _xlsx_extent(sheet: bytes, strings: list[int]) -> _Extent:
    """A row or a cell that does not give its place follows the one before."""
    extent, row, column = _Extent(), 0, 0
    numbers = {b"": 0}
    for tag, attributes, value in map(re.Match.groups, _XLSX_PART.finditer(sheet)):
        place = _XLSX_PLACE.search(attributes or b"")
        if tag == b"row":
            row, column = int(place[2]) if place else row + 1, 0
            continue
        if place and place[1] not in numbers:
            letters = enumerate(reversed(place[1].upper()))
            numbers[place[1]] = sum((letter - 64) * 26**power for power, letter in letters)
        column = numbers[place[1]] if place else column + 1
        extent.reach(int(place[2]) if place else row, column)
        if value and int(value) < len(strings) and _XLSX_SHARED.search(attributes or b""):
            extent.text += strings[int(value)]
    return extent


def _xlsb_records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Each has a type and a length, in groups of seven bits, and then its body."""
    offset = 0
    while offset < len(data):
        numbers = []
        for width in (2, 4):
            number = 0
            for at, byte in enumerate(data[offset : offset + width]):
                number |= (byte & 0x7F) << 7 * at
                offset += 1
                if byte < 0x80:
                    break
            numbers.append(number)
        yield numbers[0], data[offset : offset + numbers[1]]
        offset += numbers[1]


def _xlsb_extent(sheet: bytes, strings: list[int]) -> _Extent:
    extent, row = _Extent(), 0
    for kind, body in _xlsb_records(sheet):
        if kind == _XLSB_ROW:
            row = int.from_bytes(body[:4], "little")
        elif kind in _XLSB_CELLS:
            extent.reach(row + 1, int.from_bytes(body[:4], "little") + 1)
        if kind == _XLSB_SHARED and (index := int.from_bytes(body[8:12], "little")) < len(strings):
            extent.text += strings[index]
    return extent


def _xls_extents(content: bytes) -> Iterator[_Extent]:
    from olefile import OleFileIO

    with OleFileIO(io.BytesIO(content)) as storage:
        if (name := next(filter(storage.exists, ("Workbook", "Book")), None)) is None:
            raise InputError("this Office file is not a workbook, or it has a password")
        data = storage.openstream(name).read()
    extent = _Extent()
    strings: list[int] = []
    for kind, (body, *continued) in _xls_records(data):
        if kind == _XLS_SHARED and (index := int.from_bytes(body[6:10], "little")) < len(strings):
            extent.text += strings[index]
        if kind == _XLS_STRINGS:
            strings = list(_xls_string_sizes([body[8:], *continued]))
        elif kind == _XLS_BEGIN:
            yield extent
            extent = _Extent()
        elif kind == _XLS_DIMENSIONS and len(body) == 14:  # The library reserves what this claims.
            _, rows, _, columns = struct.unpack_from("<IIHH", body)
            extent.reach(rows, columns)
        elif kind in _XLS_CELLS and len(body) >= 6:
            row, column = struct.unpack_from("<HH", body)
            extent.reach(row + 1, column + (len(body) // 6 - 1 if kind == _XLS_SEVERAL else 1))
    yield extent


def _xls_records(data: bytes) -> Iterator[tuple[int, list[bytes]]]:
    """Each record's type, and its body with those of the records that continue it."""
    offset, kind, bodies = 0, 0, [b""]
    while offset + 4 <= len(data):
        following, length = struct.unpack_from("<HH", data, offset)
        if following != _XLS_CONTINUE:
            yield kind, bodies
            kind, bodies = following, []
        bodies.append(data[offset + 4 : offset + 4 + length])
        offset += 4 + length
    yield kind, bodies


def _xls_string_sizes(bodies: list[bytes]) -> Iterator[int]:
    """The bytes of each shared string. One that runs into the next record says again there
    whether its characters take one byte or two."""
    data, ends = b"".join(bodies), list(accumulate(map(len, bodies)))
    stream = io.BytesIO(data)

    def number(width: int) -> int:
        return int.from_bytes(stream.read(width), "little")

    while (start := stream.tell()) < len(data):
        left, flags = number(2), number(1)
        extras = 4 * number(2 * bool(flags & 8)) + number(4 * bool(flags & 4))
        while left and (at := stream.tell()) < len(data):
            end, width = ends[bisect_left(ends, at)], 1 + (flags & 1)
            taken = min(left, (end - at) // width)
            left -= taken
            stream.seek(end if left else at + taken * width)
            flags = number(1) if left else flags
        yield stream.tell() - start
        stream.seek(extras, io.SEEK_CUR)


class _OpenDocument:
    """Rows and cells may each say that they are repeated, which costs the file a few bytes."""

    def __init__(self, xml: bytes) -> None:
        from xml.parsers.expat import ParserCreate

        self.sheets: dict[str, _Extent] = {}
        self.extent = _Extent()
        self.row = self.column = self.copies = 0
        self.repeats = 1
        parser = ParserCreate()
        parser.StartElementHandler = self._start
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = self._refuse_entity
        parser.Parse(xml, True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        def count(name: str) -> int:
            return max(1, int(attributes.get(name, 1)))

        if tag == "table:table":
            name = attributes.get("table:name", "")
            self.extent = self.sheets.setdefault(name, _Extent())
            self.row, self.repeats = 0, 0
        elif tag == "table:table-row":
            self.row, self.column = self.row + self.repeats, 0
            self.repeats = count("table:number-rows-repeated")
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first, width = self.column, count("table:number-columns-repeated")
            self.column += width
            self.copies = width * self.repeats
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                self.extent.reach(self.row + self.repeats, self.column)
                self._text(
                    attributes.get("office:string-value", "") + attributes.get("table:formula", "")
                )
            if (rows := count("table:number-rows-spanned")) > 1:
                self.extent.merged.append(((self.row, first), (self.row + rows - 1, first)))
        elif tag == "text:s":
            self.extent.text += count("text:c") * self.copies

    def _text(self, text: str) -> None:
        if not text.isspace():
            self.extent.text += len(text) * self.copies

    def _refuse_entity(self, name: str, *_: object) -> None:
        raise InputError("the workbook declares an XML entity, which is refused")
