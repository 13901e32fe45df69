"""The lines of an indented tree with their depths, whichever marks draw its branches."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.decoding import lines_of

_COLOR = r"\x1b\[[0-9;]*+[A-Za-z]"
_LOG_PREFIX = r"(?m)^(?:[-\[\]\d:.TZ]++ )?\[INFO\] ?"
_BRANCH = re.compile(
    r"((?:[ │┃]|\|(?!-))*+)"
    r"(?:([├┣└┗╰])[─━]++[┬┳]? ?|([+\\`|])-{1,3} |- (?=\S+ \[require[ds]: ))(?![-|+\s])(.+)"
)
_RAILS = re.compile(r"[ │┃|]*+")
_LAST_MARKS = ("└", "┗", "╰", "\\", "`", None)


class Line(NamedTuple):
    number: int
    text: str
    """Without the marks."""
    depth: int = 0
    """0 for a line that is no branch: a root, a heading or some other message."""
    is_last: bool = True
    """Whether its mark says that no sibling follows."""


def plain(text: str) -> str:
    """Without a terminal's colors, the prefix of Maven's log, and spaces at the ends of lines."""
    # PowerShell reads a tool's UTF-8 by the console's code page when it redirects it to a file.
    for code_page in ("cp437", "cp850", "cp1252"):
        if "─".encode().decode(code_page) in text:
            for mark in "─│├└┬":
                text = text.replace(mark.encode().decode(code_page), mark)
    if "\x1b" in text:
        text = re.sub(_COLOR, "", text)
    text = re.sub(_LOG_PREFIX, "", text).replace("\xa0", " ")
    return "".join(f"{line.rstrip()}\n" for line in lines_of(text))


def branches(text: str) -> list[str]:
    return [match[4].strip() for line in lines_of(text) if (match := _BRANCH.match(line))]


def has_last_branch(text: str) -> bool:
    """Its mark is the one that no list or table has."""
    matches = filter(None, map(_BRANCH.match, lines_of(text)))
    return any((match[2] or match[3]) in _LAST_MARKS for match in matches)


def outline(text: str) -> Iterator[Line]:
    """Depths count in steps of the first indentation, from the column of the first branch."""
    margin, step = None, 0
    for number, line in enumerate(lines_of(text), 1):
        if match := _BRANCH.match(line):
            margin = len(match[1]) if margin is None else margin
            column = len(match[1]) - margin
            step = step or column
            if column < 0 or (column and column % step):
                raise InputError("this branch lines up with no other", line=number)
            depth = 1 + (column and column // step)
            yield Line(number, match[4].strip(), depth, (match[2] or match[3]) in _LAST_MARKS)
        elif rest := _RAILS.sub("", line, 1).rstrip():
            yield Line(number, rest)
