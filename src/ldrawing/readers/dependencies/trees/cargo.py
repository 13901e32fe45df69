"""`cargo tree`: "name v1.0 (proc-macro) (source) (*)", under headings for the other kinds."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.decoding import lines_of
from ldrawing.readers.dependencies.trees import uv
from ldrawing.readers.dependencies.trees.outline import Line, branches
from ldrawing.readers.dependencies.trees.tool import Entry, Tree, assumed_forward, most, nested
from ldrawing.readers.reading import Reading, shown

_PATH = r"(?:/|[A-Za-z]:\\|\\\\)"
_PACKAGE = re.compile(
    r"([\w-]++) v(\d++\.\d++\.\d\S*+)(?: \(proc-macro\))?"
    rf"(?: \(((?:{_PATH}|[\w+]++://|registry ).*?)\)(?= |$))?(?: .*+)?"
)
_FEATURE = re.compile(r'([\w-]++) feature ("[^"]*+").*+')
_HEADING = re.compile(r"\[(build|dev)-dependencies\]")


def recognizes(branches: list[str]) -> bool:
    return most(map(_entry, branches))


def is_unmarked(text: str) -> bool:
    """As with --prefix depth or none, or for a package without dependencies."""
    return bool(re.match(rf"0?[\w-]++ v\d\S++ \({_PATH}", text)) and not branches(text)


def unmarked_outline(text: str) -> list[Line]:
    lines = []
    for number, line in enumerate(lines_of(text), 1):
        depth = re.match(r"\d{1,9}", line) if text.startswith("0") else None
        if _entry(package := line[depth.end() :] if depth else line):
            lines.append(Line(number, package, int(depth[0]) if depth else 0))
        elif line:
            message = f"expected a package or a branch, found {shown(line)}; see --encoding"
            raise InputError(message, line=number)
    if len(lines) > 1 and not text.startswith("0"):
        raise InputError("this list has no branches; run cargo tree without --prefix none", line=1)
    return lines


def read(lines: list[Line], reading: Reading) -> Tree:
    if not any(map(_is_cargos, lines)):
        return uv.read(lines, reading)
    entries = list(nested(_rows(lines), reading))
    # Only a patch makes a published package depend on one in a local folder.
    packages = [entry for entry in entries if entry.version]
    roots = [entry for entry in packages if entry.parent is None]
    if any(map(_is_local, packages)) and not all(map(_is_local, roots)):
        return Tree(entries, is_inverted=True)
    published = [entry for entry in packages if not _is_local(entry)]
    is_patched = any(_is_local(entry) and not _is_local(_owner(entry)) for entry in packages)
    if published and all(map(_is_local, roots)) and not is_patched:
        return Tree(entries)
    return assumed_forward(entries, reading)


def _is_cargos(line: Line) -> bool:
    """uv's lines are the same, but for sources, features and headings."""
    entry = _entry(line.text)
    return bool(entry.origin or not entry.version if entry else _HEADING.fullmatch(line.text))


def _is_local(entry: Entry) -> bool:
    return bool(re.match(_PATH, entry.origin))


def _owner(entry: Entry) -> Entry:
    """The nearest package above, past any features. A root is its own."""
    while entry.parent and not entry.parent.version:
        entry = entry.parent
    return entry.parent or entry


def _rows(lines: list[Line]) -> Iterator[tuple[Line, Entry | None]]:
    kinds: dict[int, str] = {}
    for above, line in pairwise([Line(0, ""), *lines]):
        if heading := _HEADING.fullmatch(above.text):
            kinds[line.depth] = heading[1]
        if not _HEADING.fullmatch(line.text):
            kinds.pop(line.depth + 1, None)
            if entry := _entry(line.text):
                entry.kind = kinds.get(line.depth, "")
            yield line, entry
    if lines and _HEADING.fullmatch(lines[-1].text):
        raise InputError("the tree is cut off after this heading", line=lines[-1].number)


def _entry(text: str) -> Entry | None:
    if match := _PACKAGE.fullmatch(text):
        return Entry(match[1], match[2], match[3] or "")
    return Entry(f"{match[1]} feature {match[2]}") if (match := _FEATURE.fullmatch(text)) else None
