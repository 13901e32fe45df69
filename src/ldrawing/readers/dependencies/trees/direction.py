"""For the inverted trees that may look exactly like ordinary ones."""

from ldrawing.readers.dependencies.trees.tool import Entry, Tree
from ldrawing.readers.reading import Reading


def assumed_forward(entries: list[Entry], reading: Reading, flag: str = "--invert") -> Tree:
    if not reading.options.reverse and any(entry.parent for entry in entries):
        reading.note(
            "each branch was read as a dependency of the line above it; "
            f"if the tree was made with {flag}, add --reverse"
        )
    return Tree(entries)
