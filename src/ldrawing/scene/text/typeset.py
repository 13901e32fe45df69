"""Makes users' text fit to show: cleans, wraps, shortens and measures it."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ldrawing.scene.model import NONE, Floats, Integers, Texts
from ldrawing.scene.text.sfnt import FontFile

FONT_FOLDER = Path(__file__).with_name("fonts")
REGULAR_FONT = FONT_FOLDER / "LiberationSans-Regular.ttf"
BOLD_FONT = FONT_FOLDER / "LiberationSans-Bold.ttf"

MAX_LINES = 40
PADDING = 2
"""Between a text and its bounds, left and right."""
_FALLBACK_SLACK = 1.15
"""One foreign character can put a whole line into a fallback font, which is often wider."""

# Control characters, what XML cannot hold, and the overrides that would reorder other text.
_UNPRINTABLE = re.compile(
    "[\0-\t\v-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]"
)
_LINE_BREAK = re.compile("\r\n?|[\u2028\u2029]")


class Face(NamedTuple):
    size: float
    bold: bool = False
    italic: bool = False

    @property
    def leading(self) -> int:
        return round(self.size * 1.15)


class Blocks(NamedTuple):
    """Texts that are measured but have no place yet. An empty one has no width and no height."""

    face: Face
    strings: Sequence[str]
    widths: Floats
    heights: Floats
    padding: Floats | float = 0
    """More room on every side of the text, which the width and the height include."""

    @property
    def has_lines(self) -> NDArray[np.bool_]:
        """Whether each text has more than one."""
        return self.heights > self.face.leading

    def padded(self, padding: Floats) -> "Blocks":
        sizes = self.widths + 2 * padding, self.heights + 2 * padding
        return Blocks(self.face, self.strings, *sizes, padding)

    def put(
        self,
        left: ArrayLike,
        top: ArrayLike,
        color: ArrayLike,
        align: ArrayLike = 0,
        plate: ArrayLike = NONE,
        owner: ArrayLike = NONE,
    ) -> Texts:
        """Each argument is one value for all, or one for each."""
        count, face, inset = len(self.strings), self.face, PADDING + self.padding
        x, y, aligns = (np.full(count, part, dtype=np.float64) for part in (left, top, align))
        colors, plates, owners = (
            np.full(count, of, dtype=np.int64) for of in (color, plate, owner)
        )
        return Texts(
            face.size,
            face.leading,
            face.bold,
            self.strings,
            x + inset + aligns * (self.widths - 2 * inset),
            y + self.padding + baseline(face),
            aligns,
            colors,
            np.column_stack([x, y, x + self.widths, y + self.heights]),
            plates,
            owners,
            italic=face.italic,
        )


def baseline(face: Face) -> int:
    """How far the first one is below the top of a text's bounds."""
    return round(face.leading / 2 + 0.3 * face.size)


def clean(text: str) -> str:
    """Tabs become spaces, and other control characters are spelt out, as in "\\x07"."""
    if text.isprintable():
        return text
    lines = _LINE_BREAK.sub("\n", text).replace("\t", " ").strip("\n")
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], lines)


def typeset(texts: Sequence[str], face: Face, limit: float) -> Blocks:
    """Lines wider than `limit` are wrapped, and a text is cut short after `MAX_LINES`."""
    strings = list(map(clean, texts))
    widths, line_counts = _measure(strings, face)
    large = np.flatnonzero((widths > limit) | (line_counts > MAX_LINES)).tolist()
    for at in large:
        strings[at] = _wrapped(strings[at], face, limit)
    widths[large], line_counts[large] = _measure([strings[at] for at in large], face)
    return _blocks(strings, face, widths, line_counts)


def typeset_on_one_line(texts: Sequence[str], face: Face, limit: float) -> Blocks:
    """A text wider than `limit` loses its middle."""
    strings = [clean(text).replace("\n", " ") for text in texts]
    widths, line_counts = _measure(strings, face)
    while len(wide := np.flatnonzero(widths > limit)):
        for at in wide.tolist():
            text = strings[at]
            kept = int(len(text) * limit / widths[at]) - 2
            strings[at] = f"{text[: kept // 3]}…{text[len(text) - kept + kept // 3 :]}"
        widths[wide] = _measure([strings[at] for at in wide.tolist()], face)[0]
    return _blocks(strings, face, widths, line_counts)


def exact_widths(strings: Sequence[str], face: Face) -> Floats:
    """Of each line of each string in turn, or 0 for a line whose width is only estimated."""
    widths, foreign = _line_widths(strings, face)
    return np.where(foreign, 0, widths)


def advance_of(line: str, face: Face) -> float:
    return float(_measure([line], face)[0][0])


def code_points(text: str) -> Integers:
    return np.frombuffer(text.encode("utf-32-le"), "<u4").astype(np.int64)


def _blocks(strings: list[str], face: Face, widths: Floats, line_counts: Integers) -> Blocks:
    shown = widths > 0
    padded = np.ceil(widths) + 2 * PADDING
    return Blocks(face, strings, padded * shown, line_counts * float(face.leading) * shown)


def _measure(strings: Sequence[str], face: Face) -> tuple[Floats, Integers]:
    """The width of each text's widest line, and its number of lines."""
    if not strings:
        return np.zeros(0), np.zeros(0, dtype=np.int64)
    widths, foreign = _line_widths(strings, face)
    line_widths = widths * np.where(foreign, _FALLBACK_SLACK, 1)
    line_counts = np.array([text.count("\n") + 1 for text in strings], dtype=np.int64)
    return np.maximum.reduceat(line_widths, np.cumsum(line_counts) - line_counts), line_counts


def _line_widths(strings: Sequence[str], face: Face) -> tuple[Floats, np.ndarray]:
    """The width of every line, and whether the font lacks any of its characters."""
    characters = code_points("\n".join(strings) + "\n")
    advances, foreign = _advances(characters, face)
    starts = np.concatenate([[0], np.flatnonzero(characters == ord("\n"))[:-1] + 1])
    return np.add.reduceat(advances, starts), np.logical_or.reduceat(foreign, starts)


def _advances(characters: Integers, face: Face) -> tuple[Floats, np.ndarray]:
    """The width of each character, and whether the font lacks it."""
    used, which = np.unique(characters, return_inverse=True)
    font = _font(face.bold)
    glyphs = font.glyphs(used)
    widths, lacking = font.advances(glyphs), glyphs == 0
    widths[lacking] = [_guess_width(chr(character)) for character in used[lacking].tolist()]
    return widths[which] * face.size, (lacking & (used != ord("\n")))[which]


@cache
def _advance_in(face: Face) -> Callable[[str], tuple[float, bool]]:
    """`_advances` for one character at a time."""

    @cache
    def advance(character: str) -> tuple[float, bool]:
        widths, foreign = _advances(code_points(character), face)
        return float(widths[0]), bool(foreign[0])

    return advance


def _guess_width(character: str) -> float:
    """In ems, before the slack."""
    category = unicodedata.category(character)
    if category in ("Mn", "Me", "Cf", "Cc"):
        return 0
    if category == "So":
        return 1.1
    if unicodedata.east_asian_width(character) in "WF":
        return 0.88
    return 0.7 if category[0] in "LMN" else 0.85


@cache
def _font(bold: bool) -> FontFile:
    return FontFile(BOLD_FONT if bold else REGULAR_FONT)


def _wrapped(text: str, face: Face, limit: float) -> str:
    lines: list[str] = []
    for line in text[: 400 * MAX_LINES].split("\n")[: MAX_LINES + 1]:
        lines += _broken(line, face, limit) if line else [line]
    if len(lines) > MAX_LINES:
        lines[MAX_LINES - 1 :] = ["…"]
    return "\n".join(lines)


def _broken(line: str, face: Face, limit: float) -> list[str]:
    """Breaks after a space if it can, else after punctuation, else anywhere."""
    advances, foreign = zip(*map(_advance_in(face), line), strict=True)
    reach = [0, *accumulate(advances)]
    limit /= _FALLBACK_SLACK if any(foreign) else 1
    parts, start = [], 0
    while reach[-1] - reach[start] > limit:
        end = max(bisect_right(reach, reach[start] + limit) - 1, start + 1)
        half = (start + end) // 2
        after_sign = max(line.rfind(sign, half, end) for sign in "/.,:;_-)]、。")
        end = line.rfind(" ", half, end + 1) + 1 or after_sign + 1 or end
        parts.append(line[start:end].rstrip())
        start = end
    return [*parts, line[start:]] if start < len(line) else parts
