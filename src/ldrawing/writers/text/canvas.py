"""A grid of a terminal's character cells."""

import unicodedata

import numpy as np

LEFT, UP, RIGHT, DOWN = 1, 2, 4, 8
JOINTS = " ─│┘──└┴│┐│┤┌┬├┼"
"""By the sum of the directions in which lines leave a cell."""

_JAMO_ENDS = range(0x1160, 0x1200)
"""Korean vowels and final consonants, which join the letter before them."""
_TEXT, _COVERED = "\1", "\2"
"""What stands in the first cell of a text, and in its others."""


def width_of(text: str) -> int:
    """In cells: East Asian characters and emoji take two, and combining marks none."""
    return len(text) if text.isascii() else sum(map(_cells, text))


def _cells(character: str) -> int:
    is_mark = unicodedata.category(character) in ("Mn", "Me", "Cf") and character != "\xad"
    if is_mark or ord(character) in _JAMO_ENDS:
        return 0
    return 2 if unicodedata.east_asian_width(character) in ("W", "F") else 1


class Canvas:
    """Nearly all cells of a large drawing are blank or line, so they are an array of UTF-16."""

    def __init__(self, width: int, height: int) -> None:
        self._cells = np.full((height, width), ord(" "), dtype="<u2")
        self._texts: dict[tuple[int, int], str] = {}

    def write(self, x: int, y: int, text: str) -> None:
        """A text lies in its first cell, so nothing may be drawn over a part of it."""
        if width := width_of(text):
            self._cells[y, x], self._texts[x, y] = ord(_TEXT), text
            if width > 1:
                self._cells[y, x + 1 : x + width] = ord(_COVERED)

    def across(self, x1: int, x2: int, y: int, sign: str) -> None:
        """Fills the cells between two, but neither of those."""
        self._cells[y, min(x1, x2) + 1 : max(x1, x2)] = ord(sign)

    def down(self, x: int, y1: int, y2: int, sign: str) -> None:
        self._cells[min(y1, y2) + 1 : max(y1, y2), x] = ord(sign)

    def rectangle(self, left: int, top: int, right: int, bottom: int, signs: str) -> None:
        """The signs are a horizontal and a vertical line, and the corners in reading order."""
        for y, corners in ((top, signs[2:4]), (bottom, signs[4:6])):
            self.across(left, right, y, signs[0])
            self._cells[y, left], self._cells[y, right] = map(ord, corners)
        for x in (left, right):
            self.down(x, top, bottom, signs[1])

    def lines(self) -> list[str]:
        return [self._line(y) for y in range(len(self._cells))]

    def _line(self, y: int) -> str:
        row = self._cells[y]
        end = (row != ord(" ")).tobytes().rfind(1) + 1
        between = row[:end].tobytes().decode("utf-16-le").replace(_COVERED, "").split(_TEXT)
        texts = [self._texts[x, y] for x in np.flatnonzero(row == ord(_TEXT)).tolist()]
        return "".join(map(str.__add__, between, [*texts, ""])).rstrip()
