"""Numbers as spreadsheets write them: 1.5, 1,5, 1.234,5 or 1 234.5."""

import re
from collections.abc import Collection

from ldrawing.readers.attributes import number_in
from ldrawing.readers.reading import Reading, shown

_SPELLED = re.compile(r"[-+−]?[.,]?[0-9][0-9.,'’ \xa0\u202f]*+(?:[eE][-+]?[0-9]++)?")
_EITHER = re.compile(r"[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = r"[-+]?[1-9][0-9]{0,2}(?:[%s'’ \xa0\u202f][0-9]{3})++(?![0-9])"

_FULL_WIDTH = {0xFEE0 + ord(plain): plain for plain in "0123456789.,+-"}

Number = int | float


def is_number(text: str) -> bool:
    return _read(text, ".") is not None or _read(text, ",") is not None


def numbers_in(
    texts: Collection[str], delimiter: str | None, reading: Reading
) -> dict[str, Number]:
    """The value of each text that is a number. One column has one decimal mark."""
    mark = _decimal_mark(texts, delimiter, reading)
    numbers = {}
    for text in texts:
        number = _read(text, mark)
        if number is None and reading.options.decimal is None:
            number = _read(text, "." if mark == "," else ",")
        if number is not None:
            numbers[text] = number
    return numbers


def _decimal_mark(texts: Collection[str], delimiter: str | None, reading: Reading) -> str:
    if reading.options.decimal is not None:
        return "," if reading.options.decimal == "comma" else "."
    if delimiter != ";" and not any("," in text for text in texts):
        return "."
    for text in texts:
        marks = [mark for mark in ".," if _read(text, mark) is not None]
        if len(marks) == 1:
            return marks[0]
    doubtful = next((text for text in texts if _EITHER.fullmatch(text)), None)
    mark = "," if delimiter == ";" and doubtful and "," in doubtful else "."
    if doubtful:
        other = "point" if mark == "," else "comma"
        value = _read(doubtful, mark)
        reading.note(
            f"{shown(doubtful)} was read as {value}; --decimal {other} reads it the other way"
        )
    return mark


def _read(text: str, mark: str) -> Number | None:
    if mark == "." and (number := number_in(text)) is not None:
        return number
    if not text.isascii():
        text = text.translate(_FULL_WIDTH)
    if not _SPELLED.fullmatch(text):
        return None
    text, other = text.replace("−", "-"), "," if mark == "." else "."
    if grouped := re.match(_GROUPED % other, text):
        text = re.sub(r"[^-+0-9]", "", grouped[0]) + text[grouped.end() :]
    return None if other in text else number_in(text.replace(mark, "."))
