"""`uv tree` and `uv pip tree`: "name[extras] v1.0 (extra: x) (group: y) (*)"."""

import re

from ldrawing.readers.dependencies.trees.outline import Line
from ldrawing.readers.dependencies.trees.tool import Entry, Tree, assumed_forward, most, nested
from ldrawing.readers.reading import Reading

# A project whose version is dynamic is listed without one.
_PACKAGE = re.compile(r"(\w[\w.-]*+)(?:\[([^\]]*+)\])?(?: v(\d\S*+))?(?: [(\[].*+)?")
_MANY_ROOTS = 3


def recognizes(branches: list[str]) -> bool:
    return most((match := _PACKAGE.fullmatch(text)) and match[3] for text in branches)


def read(lines: list[Line], reading: Reading) -> Tree:
    if lines and lines[0].depth == 1 and "(group: " in lines[0].text:
        lines = [Line(0, "workspace"), *lines]  # A workspace's root need not be a package.
    entries = list(nested(((line, _entry(line.text)) for line in lines), reading))
    pairs = [(entry.parent, entry) for entry in entries if entry.parent]
    if any("[requires: " in below.text for _, below in pairs):
        return Tree(entries, is_inverted=True)
    if any("[required: " in below.text or _asks_for(above, below) for above, below in pairs):
        return Tree(entries)
    if any(above.kind == "dev" for above, _ in pairs):
        return Tree(entries)  # Upward, uv goes no further than the owner of a group.
    if any(_asks_for(below, above) for above, below in pairs):
        return Tree(entries, is_inverted=True)
    # Inverted, a project's tree has many roots, and every path ends at the project.
    uppers, lowers = {above.id for above, _ in pairs}, {below.id for _, below in pairs}
    if len(lowers - uppers) == 1 and len(uppers - lowers) >= _MANY_ROOTS:
        reading.note("every branch ends at one package, as with --invert; if not so, add --reverse")
        return Tree(entries, is_inverted=True)
    return assumed_forward(entries, reading)


def _entry(text: str) -> Entry | None:
    if not (match := _PACKAGE.fullmatch(text)):
        return None
    kind = "dev" if "(group: " in text else "optional" if "(extra: " in text else ""
    return Entry(match[1], match[3] or "", kind=kind)


def _asks_for(asking: Entry, brought: Entry) -> bool:
    """Whether the first line names an extra, as "name[x]", that the second is marked with."""
    extra = re.search(r"\(extra: ([^()]*+)\)", brought.text)
    match = _PACKAGE.fullmatch(asking.text)
    return bool(extra and match and extra[1] in re.split(", ?", match[2] or ""))
