"""Takes the strings and comments out of Python source, so that what is left can be searched.

The `ast` and `tokenize` modules are several times slower, and know only the syntax of the running
Python. The rules for strings and comments are all that is needed here, and they seldom change.
"""

import re

CONTINUED = "\0"
"""Stands for a line break that ends no statement: one in a string, or after a backslash."""
MAIN = "'"
"""Stands for the string "__main__"."""

_STRING = "|".join(
    rf"{q}{q}{q}(?:[^{q}\\]++|\\.|{q}(?!{q}{q}))*+{q}{q}{q}|{q}(?!{q}{q})(?:[^{q}\\\n]++|\\.)*+{q}"
    for q in "\"'"
)
_LITERAL = re.compile(rf"#[^\n]*+|\\\n|{_STRING}|\"|'", re.S)
_FORMAT_PREFIX = re.compile(r"(?<!\w)(?:[ft]r?|r[ft])\Z", re.I)
_IN_TEXT = re.compile(r"\\N\{[\w -]+\}|\\[^{}]|\{\{|[{}\"'\n]")
_IN_RAW_TEXT = re.compile(r"\\[^{}]|\{\{|[{}\"'\n]")
_IN_FIELD = re.compile(r"[][(){}:#\"']")


class UnreadableError(Exception):
    """The source is not Python. `offset` is the place of the fault in the text that was given."""

    def __init__(self, offset: int) -> None:
        self.offset = offset


def without_literals(text: str) -> str:
    """Each string becomes a quotation mark, followed by a `CONTINUED` for each line break in it."""
    pieces, at = [], 0
    while match := _LITERAL.search(text, at):
        start, end = match.span()
        pieces.append(text[at:start])
        if text[start] == "\\":
            pieces.append(CONTINUED)
        elif text[start] != "#":
            if end == start + 1 or text[start - 1] in "fFtTrR":
                end = _string_end(text, start)
            mark = MAIN if end - start == 10 and text.startswith("__main__", start + 1) else '"'
            pieces.append(mark + CONTINUED * text.count("\n", start, end))
        at = end
    pieces.append(text[at:])
    return "".join(pieces)


def _string_end(text: str, start: int) -> int:
    if prefix := _FORMAT_PREFIX.search(text, max(start - 2, 0), start):
        quote = text[start] * (3 if text.startswith(text[start] * 3, start) else 1)
        pattern = _IN_RAW_TEXT if "r" in prefix[0].lower() else _IN_TEXT
        return _formatted_end(text, start + len(quote), quote, pattern)
    match = _LITERAL.match(text, start)
    if match is None or match.end() == start + 1:
        raise UnreadableError(start)
    return match.end()


def _formatted_end(text: str, start: int, quote: str, pattern: re.Pattern[str]) -> int:
    """Since Python 3.12, the fields of an f-string may hold its own quotes, and comments."""
    at = start
    while match := pattern.search(text, at):
        at = match.end()
        if match[0] == "{":
            at = _field_end(text, at)
        elif text.startswith(quote, match.start()):
            return match.start() + len(quote)
        elif match[0] == "\n" and len(quote) == 1:
            break
    raise UnreadableError(start)


def _field_end(text: str, start: int) -> int:
    """Where a field's expression ends. A format specification after it reads as the text does."""
    at, depth = start, 0
    while match := _IN_FIELD.search(text, at):
        sign, at = match[0], match.end()
        if sign in "\"'":
            at = _string_end(text, match.start())
        elif sign == "#":
            at = text.find("\n", at) % (len(text) + 1)
        elif sign in ":}" and not depth:
            return at
        elif sign != ":":
            depth += 1 if sign in "([{" else -1
    raise UnreadableError(start)
