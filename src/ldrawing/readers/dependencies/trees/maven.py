"""`mvn dependency:tree`: "group:artifact:type[:classifier]:version[:scope]", in a log or not."""

import re

from ldrawing.readers.dependencies.trees.outline import Line
from ldrawing.readers.dependencies.trees.tool import Entry, Tree, most, nested
from ldrawing.readers.reading import Reading

_ARTIFACT = r"([\w.-]++:[\w.-]++):[\w.-]++:(?:([\w.-]++):)??([^\s:()]++)"
_ROOT = re.compile(_ARTIFACT)
_BRANCH = re.compile(rf"\(?{_ARTIFACT}:(compile|provided|runtime|test|system|import)\b.*+")
_WINNER = re.compile(r"omitted for conflict with ([^\s;)]++)")
_LOG = ("[WARN", "[DEBUG]", "Download", "Progress")


def recognizes(branches: list[str]) -> bool:
    return most(map(_BRANCH.fullmatch, branches))


def read(lines: list[Line], reading: Reading) -> Tree:
    rows = ((line, _entry(line)) for line in lines if line.depth or not line.text.startswith(_LOG))
    entries = list(nested(rows, reading, is_log=True))
    if any(line.depth > 1 for line in lines) and not any("omitted for" in e.text for e in entries):
        reading.note("Maven shows only one path to each package, unless it is run with -Dverbose")
    return Tree(entries)


def _entry(line: Line) -> Entry | None:
    if not (match := (_BRANCH if line.depth else _ROOT).fullmatch(line.text)):
        return None
    winner = _WINNER.search(line.text)
    scope = match[4] if line.depth and match[4] != "compile" else ""
    kind = scope or ("optional" if "(optional)" in line.text else "")
    return Entry(match[1], winner[1] if winner else match[3], match[2] or "", kind)
