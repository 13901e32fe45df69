"""Reads which characters a TrueType or OpenType file has, and how wide they are.

A font library takes longer to import than a small drawing takes to make.
"""

import mmap
from pathlib import Path
from struct import error, unpack_from

import numpy as np

from ldrawing.scene.model import Floats, Integers

DAMAGE = (error, ValueError, LookupError)

_UNICODE_ENCODINGS = {(0, 3), (0, 4), (3, 1), (3, 10)}
_FAMILY, _TYPOGRAPHIC_FAMILY = 1, 16
_MACINTOSH, _ENGLISH = 1, 0x409


class FontFile:
    """Of a collection, the first font. A damaged file raises one of `DAMAGE`."""

    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            self._data = data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        start = unpack_from(">I", data, 12)[0] if data[:4] == b"ttcf" else 0
        (count,) = unpack_from(">H", data, start + 4)
        records = (unpack_from(">4s4xI", data, start + 12 + 16 * at) for at in range(count))
        self._tables: dict[bytes, int] = dict(records)

    @property
    def has_images(self) -> bool:
        """Of its glyphs: as outlines, or as colour bitmaps."""
        return any(table in self._tables for table in (b"glyf", b"CFF ", b"CFF2", b"CBDT"))

    @property
    def family(self) -> str:
        """The typographic family name if there is one, else the plain one; English if possible."""
        table = self._tables[b"name"]
        count, strings = unpack_from(">2xHH", self._data, table)
        names = []
        for at in range(count):
            record = unpack_from(">6H", self._data, table + 6 + 12 * at)
            platform, _, language, kind, length, offset = record
            if kind in (_FAMILY, _TYPOGRAPHIC_FAMILY):
                start = table + strings + offset
                encoding = "mac-roman" if platform == _MACINTOSH else "utf-16-be"
                name = self._data[start : start + length].decode(encoding, "replace")
                names.append((kind, platform != _MACINTOSH, language == _ENGLISH, name))
        return max(names)[-1]

    def glyphs(self, characters: Integers) -> Integers:
        """The glyph of each code point, or 0 where the font has none."""
        by_format = {}
        if (cmap := self._tables.get(b"cmap")) is not None:
            for at in range(unpack_from(">H", self._data, cmap + 2)[0]):
                platform, encoding, offset = unpack_from(">HHI", self._data, cmap + 4 + 8 * at)
                if (platform, encoding) in _UNICODE_ENCODINGS:
                    by_format[unpack_from(">H", self._data, cmap + offset)[0]] = cmap + offset
        if 12 in by_format:
            return self._glyphs_by_group(by_format[12], characters)
        if 4 in by_format:
            return self._glyphs_by_segment(by_format[4], characters)
        return np.zeros_like(characters)

    def advances(self, glyphs: Integers) -> Floats:
        """In ems."""
        (em,) = unpack_from(">H", self._data, self._tables[b"head"] + 18)
        (count,) = unpack_from(">H", self._data, self._tables[b"hhea"] + 34)
        widths = self._numbers(">u2", self._tables[b"hmtx"], 2 * count)[::2]
        advances: Floats = widths[np.minimum(glyphs, count - 1)] / em
        return advances

    def _numbers(self, kind: str, offset: int, count: int) -> Integers:
        return np.frombuffer(self._data, kind, count, offset).astype(np.int64)

    def _glyphs_by_group(self, table: int, characters: Integers) -> Integers:
        (count,) = unpack_from(">I", self._data, table + 12)
        first, last, glyph = self._numbers(">u4", table + 16, 3 * count).reshape(-1, 3).T
        group = np.minimum(np.searchsorted(last, characters), count - 1)
        inside = (first[group] <= characters) & (characters <= last[group])
        return np.where(inside, glyph[group] + characters - first[group], 0)

    def _glyphs_by_segment(self, table: int, characters: Integers) -> Integers:
        length, doubled_count = unpack_from(">2xH2xH", self._data, table)
        count = doubled_count // 2
        last = self._numbers(">u2", table + 14, count)
        rest = self._numbers(">u2", table + 16 + 2 * count, (length - 16) // 2 - count)
        segment = np.minimum(np.searchsorted(last, characters), count - 1)
        first, delta, offset = (rest[part * count + segment] for part in range(3))
        listed = rest.take(2 * count + segment + offset // 2 + characters - first, mode="clip")
        inside = (
            (first <= characters) & (characters <= last[segment]) & ((offset == 0) | (listed > 0))
        )
        return np.where(inside, (np.where(offset == 0, characters, listed) + delta) & 0xFFFF, 0)
