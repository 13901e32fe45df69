"""`poetry show --tree`: "name 1.0 Description" at a root, "name >=1.0" under it."""

import re
from collections import defaultdict
from dataclasses import replace

from ldrawing.readers.dependencies.packages import python_name
from ldrawing.readers.dependencies.trees.outline import Line
from ldrawing.readers.dependencies.trees.tool import Entry, Tree, most, nested
from ldrawing.readers.reading import Reading

_ROOT = re.compile(r"(\w[\w.-]*+) (\d\S*+)(?: .*+)?")
_BRANCH = re.compile(
    r"(\w[\w.-]*+) ((?:[*\d<>=!~^]|(?:branch|rev|tag) )[^()]*?)(?: \(circular dependency .*+)?"
)


def recognizes(branches: list[str]) -> bool:
    matches = [_BRANCH.fullmatch(text) for text in branches]
    return most(matches) and any(match and match[2][0] in "*<>=!~^" for match in matches)


def read(lines: list[Line], reading: Reading) -> Tree:
    entries = list(nested(((line, _entry(line)) for line in lines), reading))
    # Only the roots show their versions. A branch means each of them that it allows.
    versions: dict[str, dict[str, None]] = defaultdict(dict)
    for entry in entries:
        if entry.parent is None:
            versions[entry.key][entry.version] = None
    twins = []
    for entry in entries:
        if entry.parent and (found := list(versions[entry.key])):
            if len(found) > 1:
                from ldrawing.readers.dependencies.python_versions import allows

                reading.copy_attributes(len(found))
                constraint = entry.text.partition(" ")[2]
                found = [version for version in found if allows(constraint, version)] or found
            entry.version = found[0]
            twins += [replace(entry, version=version) for version in found[1:]]
    return Tree(entries + twins)


def _entry(line: Line) -> Entry | None:
    if not (match := (_BRANCH if line.depth else _ROOT).fullmatch(line.text)):
        return None
    return Entry(match[1], "" if line.depth else match[2], key=python_name(match[1]))
