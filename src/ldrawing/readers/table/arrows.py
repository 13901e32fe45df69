"""Lines such as `a -> b -> c`, `a <- b`, `a -- b` and `a -> b: label`."""

import re
from itertools import pairwise

from ldrawing.model.graph import NO_ATTRIBUTES, Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.collector import Collector
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.rows import Table

_ARROW = re.compile(r"(<?-++>++|<?=++>|→|←|↔|(?<=\s)(?:<-++|--++|<?-\.++->)(?=\s))")
_MORE = re.compile(r"[<>←→↔;\[]|[,:] |--|[-=.]\0")
"""Signs of another arrow, a label or a list, where NUL stands for the usual arrow."""
_SHAFT = re.compile(r"(?:<-*+|(?<=\s)[-=.]++)\Z")
"""What is left of a longer arrow when the line was parted at a shorter one."""
_DOT_ATTRIBUTES = re.compile(r"\[\s*\w+ ?=")


def read_arrows(text: str, table: Table, reading: Reading) -> Graph:
    collector, delimiter = Collector(reading), table.delimiter or ""
    if delimiter in ("->", "-->", "=>", "→") and not _MORE.search(text.replace(delimiter, "\0")):
        return _read_plain(table, collector)
    # The names that are taken whole.
    quoted = set(re.findall(r'"([^"\n]*+)"', text))
    rows = list(table.rows())
    if reading.is_verbatim and all(len(cells) > 1 for _, cells in rows):
        names = (name for _, cells in rows for name in cells)
        quoted |= {name for name in names if name[-1:] != ";" and not _SHAFT.search(name[-9:])}
    # What stands before an arrow has no label.
    quoted |= {cells[0] for _, cells in rows if ": " in cells[0] and not _ARROW.search(cells[0])}
    chains = [(line, *_chain(cells, delimiter, quoted, line)) for line, cells in rows]
    # "a -> b, c" lists two targets, unless the names before the arrows have commas too.
    has_lists = not any("," in name for _, parts, _ in chains for name in parts[:-1:2])
    for line, parts, label in chains:
        _check(parts, delimiter, line, reading)
        stops = [[name] for name in parts[::2]]
        listed = [name.strip() for name in parts[-1].split(",") if name.strip()]
        is_list = has_lists and len(parts) > 1 and ", " in parts[-1] and parts[-1] not in quoted
        if is_list and set(parts[-1]).isdisjoint("([{") and not reading.is_verbatim:
            message = "what follows an arrow was read as a list; --from edgelist reads one name"
            reading.note(message, shown(parts[-1]))
            stops[-1] = listed
        numbers = [[collector.vertex(name) for name in names] for names in stops]
        attributes = {"label": label} if label else NO_ATTRIBUTES
        for (left, *_), arrow, rights in zip(numbers, parts[1::2], numbers[1:], strict=False):
            back, forth = arrow[0] in "<←↔", arrow[-1] in ">→↔"
            for right in rights:
                ends = (right, left) if back and not forth else (left, right)
                collector.link(*ends, attributes, directed=back != forth)
    return collector.build()


def _read_plain(table: Table, collector: Collector) -> Graph:
    """A short cut for a text with one kind of arrow and nothing else."""
    for line, names in table.rows():
        if len(names) == 1 or not all(names):
            _check(names, table.delimiter or "", line, collector.reading)
        for tail, head in pairwise([collector.vertex(name) for name in names]):
            collector.link(tail, head)
    return collector.build()


def _check(parts: list[str], arrow: str, line: int, reading: Reading) -> None:
    if not all(parts):
        raise InputError(f"expected a name on each side of {arrow.strip()}", line=line)
    if len(parts) == 1:
        reading.note(
            "lines without an arrow were read as a vertex", f"line {line}: {shown(parts[0])}"
        )


def _chain(cells: list[str], delimiter: str, quoted: set[str], line: int) -> tuple[list[str], str]:
    """Names and arrows by turns, and the label. The cells are parted at one kind of arrow only."""
    parts = [cells[0]]
    for cell in cells[1:]:
        shaft = None if parts[-1] in quoted else _SHAFT.search(parts[-1][-9:])
        arrow = (shaft[0] if shaft else "") + delimiter.strip()
        parts[-1:] = [parts[-1].removesuffix(shaft[0] if shaft else ""), arrow, cell]
    split: list[str] = []
    for at, part in enumerate(parts):
        split += (
            [part] if at % 2 or part in quoted else [piece.strip() for piece in _ARROW.split(part)]
        )
    split[-1] = split[-1].removesuffix(";").rstrip()
    label = ""
    if len(split) > 1 and split[-1] not in quoted:
        if _DOT_ATTRIBUTES.search(split[-1]):
            raise InputError("this is a statement of DOT; put 'digraph { }' around it", line=line)
        if not any(": " in name for name in split[:-1]):
            split[-1], _, label = (text.strip() for text in split[-1].partition(": "))
    return split, label
