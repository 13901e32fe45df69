"""`npm ls`: "name@1.0", then remarks such as "deduped"."""

import re

from ldrawing.readers.dependencies.npm import SHALLOW, unaliased
from ldrawing.readers.dependencies.trees.outline import Line
from ldrawing.readers.dependencies.trees.tool import Entry, Tree, most, nested
from ldrawing.readers.reading import Reading

_FOLDER = r"(?:/|[A-Za-z]:\\).*+"
_NAME = r"((?:@[^\s@/]++/)?[^\s@/:]++)"
_ROOT = re.compile(rf"{_NAME}@(\S*+)(?: {_FOLDER})?|({_FOLDER})")
_BRANCH = re.compile(rf"(UNMET (?:\w+ )?DEPENDENCY )?{_NAME}@(\S*+)(.*+)")
_EMPTY = "(empty)"


def recognizes(branches: list[str]) -> bool:
    return most(text == _EMPTY or _BRANCH.fullmatch(text) for text in branches)


def read(lines: list[Line], reading: Reading) -> Tree:
    kept = [line for line in lines if not line.text.startswith((_EMPTY, "UNMET OPTIONAL "))]
    if max((line.depth for line in kept), default=0) == 1:
        reading.note(SHALLOW)
    return Tree(list(nested(((line, _entry(line)) for line in kept), reading)))


def _entry(line: Line) -> Entry | None:
    if not line.depth:
        match = _ROOT.fullmatch(line.text)
        return Entry(match[1] or match[3], match[2] or "", "project") if match else None
    if not (match := _BRANCH.fullmatch(line.text)):
        return None
    unmet = match[1] or ""
    return Entry(
        *unaliased(match[2], match[3]),
        kind="peer" if "PEER" in unmet else "",
        is_missing=bool(unmet) and not ("PEER" in unmet and match[3][:1].isdigit()),
        is_dependency=line.depth > 1 or "extraneous" not in match[4].split(),
    )
