"""A grid of a terminal's character cells."""

import unicodedata

LEFT, UP, RIGHT, DOWN = 1, 2, 4, 8
JOINTS = " ─│┘──└┴│┐│┤┌┬├┼"
"""By the sum of the directions in which lines leave a cell."""

_JAMO_ENDS = range(0x1160, 0x1200)
"""Korean vowels and final consonants, which join the letter before them."""


def width_of(text: str) -> int:
    """In cells: East Asian characters and emoji take two, and combining marks none."""
    return len(text) if text.isascii() else sum(map(_cells, text))


def _cells(character: str) -> int:
    is_mark = unicodedata.category(character) in ("Mn", "Me", "Cf") and character != "\xad"
    if is_mark or ord(character) in _JAMO_ENDS:
        return 0
    return 2 if unicodedata.east_asian_width(character) in ("W", "F") else 1


class Canvas:
    def __init__(self, width: int, height: int) -> None:
        self._rows = [[" "] * width for _ in range(height)]

    def write(self, x: int, y: int, text: str) -> None:
        """A text lies in its first cell, so nothing may be drawn over a part of it."""
        if width := width_of(text):
            self._rows[y][x : x + width] = [text, *[""] * (width - 1)]

    def across(self, x1: int, x2: int, y: int, sign: str) -> None:
        """Fills the cells between two, but neither of those."""
        first, last = sorted((x1, x2))
        self._rows[y][first + 1 : last] = sign * (last - first - 1)

    def down(self, x: int, y1: int, y2: int, sign: str) -> None:
        for row in self._rows[min(y1, y2) + 1 : max(y1, y2)]:
            row[x] = sign

    def rectangle(self, left: int, top: int, right: int, bottom: int, signs: str) -> None:
        """The signs are a horizontal and a vertical line, and the corners in reading order."""
        for y, corners in ((top, signs[2:4]), (bottom, signs[4:6])):
            self.across(left, right, y, signs[0])
            self._rows[y][left], self._rows[y][right] = corners[0], corners[1]
        for x in (left, right):
            self.down(x, top, bottom, signs[1])

    def lines(self) -> list[str]:
        return ["".join(row).rstrip() for row in self._rows]
