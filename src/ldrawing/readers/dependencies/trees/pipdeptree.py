"""`pipdeptree`: "name==1.0" at a root, "name [required: >=1, installed: 1.0]" under it."""

import re

from ldrawing.readers.decoding import lines_of
from ldrawing.readers.dependencies.packages import python_name
from ldrawing.readers.dependencies.trees.outline import Line
from ldrawing.readers.dependencies.trees.tool import Entry, Tree, assumed_forward, most, nested
from ldrawing.readers.reading import Reading

_NAME = r"(?:[^\w\s]++ )*+(\w[\w.-]*+)"
_PINNED = re.compile(_NAME + r"(?:===?([^\s=]++)| @ \S++)(?: [(\[r].*+)?")
_REQUIRED = re.compile(_NAME + r" \[?required: .*?installed: ([^\s,\]]++).*+")
_DIRECTION = re.compile(r" \[?require[ds]: ")
_REVERSED = re.compile(r" \[?requires: ")
_FROZEN = r"(?:[\w.-]++(?:==| @ )\S++\n)++  [\w.-]++(?:==| @ )\S++(?:\n|$)"
_WARNING = r"(?ms)^Warning!!!.*?(?:^-{20,}$|\Z)"


def recognizes(branches: list[str]) -> bool:
    return most(_entry(text) and _DIRECTION.search(text) for text in branches)


def is_frozen(text: str) -> bool:
    """With --freeze, only two spaces a level mark the branches."""
    return bool(re.match(_FROZEN, text))


def frozen_outline(text: str) -> list[Line]:
    return [
        Line(number, line.strip(), (len(line) - len(line.lstrip())) // 2)
        for number, line in enumerate(lines_of(text), 1)
        if line.strip() and not line.lstrip().startswith("#")
    ]


def without_warnings(text: str) -> str:
    """A warning lists conflicts in the form of a tree, down to a line of dashes."""
    return re.sub(_WARNING, lambda m: "\n" * m[0].count("\n") if m[0][-1] == "-" else m[0], text)


def read(lines: list[Line], reading: Reading) -> Tree:
    entries = list(nested(((line, _entry(line.text)) for line in lines), reading))
    if entries and not any(_DIRECTION.search(entry.text) for entry in entries):
        return assumed_forward(entries, reading, "pipdeptree's --reverse")
    return Tree(entries, is_inverted=any(_REVERSED.search(entry.text) for entry in entries))


def _entry(text: str) -> Entry | None:
    if not (match := _REQUIRED.fullmatch(text) or _PINNED.fullmatch(text)):
        return None
    name, version, kind = match[1], match[2] or "", "optional" if "extra: " in text else ""
    return Entry(name, version, kind=kind, key=python_name(name), is_missing=version == "?")
