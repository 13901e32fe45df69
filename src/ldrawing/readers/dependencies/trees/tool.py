"""What the reader of indented trees needs to know of each tool."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Protocol

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.dependencies.trees.outline import Line
from ldrawing.readers.reading import Reading, shown

_LEGENDS = ("(*) ", "(#) ")


@dataclass(slots=True)
class Entry:
    """One mention of a package."""

    name: str
    version: str = ""
    origin: str = ""
    kind: str = ""
    """Of the dependency between this package and the one above it."""
    key: str = ""
    """What to compare in place of the name, where a tool spells names in several ways."""
    is_missing: bool = False
    is_dependency: bool = True
    """False for a package that is listed under another without being needed by it."""
    text: str = ""
    parent: "Entry | None" = field(default=None, repr=False, compare=False)

    @property
    def id(self) -> tuple[str, str, str]:
        return self.key or self.name, self.version, self.origin


@dataclass
class Tree:
    entries: list[Entry]
    is_inverted: bool = False
    """Whether the lines under a package are those that need it."""


class Tool(Protocol):
    def recognizes(self, branches: list[str]) -> bool: ...

    def read(self, lines: list[Line], reading: Reading) -> Tree: ...


def most(matches: Iterable[object]) -> bool:
    found = [bool(match) for match in matches]
    return 2 * sum(found) > len(found)


def nested(
    rows: Iterable[tuple[Line, Entry | None]], reading: Reading, is_log: bool = False
) -> Iterator[Entry]:
    """Gives each entry its parent. A line without an entry is one that the tool's reader did not
    understand, which is an error unless it stands outside the trees."""
    path: list[Entry] = []
    above: Line | None = None
    for line, entry in rows:
        if entry is None and line.depth:
            raise InputError(f"expected a package, found {shown(line.text)}", line=line.number)
        if entry is None:
            if not is_log and not line.text.startswith(_LEGENDS):
                reading.note("left out lines that are not part of the tree", shown(line.text))
            path, above = [], line
            continue
        if line.depth > len(path):
            found = f", found {shown(above.text)}" if above and not path else ""
            raise InputError(f"expected a package above this branch{found}", line=line.number)
        reading.check_nesting(line.depth, line.number)
        del path[line.depth :]
        entry.parent, entry.text = path[-1] if path else None, line.text
        path.append(entry)
        yield entry


def assumed_forward(entries: list[Entry], reading: Reading, flag: str = "--invert") -> Tree:
    """For the inverted trees that may look exactly like ordinary ones."""
    if not reading.options.reverse and any(entry.parent for entry in entries):
        reading.note(
            "each branch was read as a dependency of the line above it; "
            f"if the tree was made with {flag}, add --reverse"
        )
    return Tree(entries)
