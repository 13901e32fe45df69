"""Gradle's `dependencies` report, with a tree for each configuration, and `dependencyInsight`."""

import re
from collections import defaultdict
from itertools import pairwise

from ldrawing.readers.dependencies.trees.outline import Line
from ldrawing.readers.dependencies.trees.tool import Entry, Tree, most, nested
from ldrawing.readers.reading import Reading, shown

_TITLE = re.compile(r"(Root p|P)roject(?: '([^']++)'| (:\S*+))?(?: - .*+)?")
_CONFIGURATION = re.compile(r"([A-Za-z_][\w-]*+)(?: - .*+| \(.*+)?")
_PROJECT = re.compile(r"(?:root )?project '?([^\s']++)'?(?: .*+)?")
_MODULE = re.compile(r"([\w.-]*+:[\w.-]++)(?::(\{[^{}]*+\}|[\[(\]][^\])\[]*+.|\S*+))?(?: .*+)?")
_DEFAULTS = (
    "runtimeClasspath",
    "releaseRuntimeClasspath",
    "compileClasspath",
    "runtime",
    "compile",
)

Row = tuple[Line, Entry | None]


def recognizes(branches: list[str]) -> bool:
    is_known = (_entry(text) or _CONFIGURATION.fullmatch(text) for text in branches)
    return any(map(_entry, branches)) and most(is_known)


def read(lines: list[Line], reading: Reading) -> Tree:
    tops = [above for above, line in pairwise(lines) if line.depth and not above.depth]
    if tops and all(_entry(line.text) for line in tops):
        return _insight(lines, reading)
    trees = _configurations(lines)
    names = list(trees)
    default = next((names.index(name) for name in _DEFAULTS if name in trees), 0)
    rows = trees[names[reading.choose("configuration", names, default)]] if names else []
    for line, _ in rows:
        if line.text.endswith(" FAILED"):
            reading.note("Gradle could not find what some packages need", shown(line.text[:-7]))
    # A constraint limits a version, and is no dependency.
    return Tree([entry for entry in nested(rows, reading) if not entry.text.endswith(" (c)")])


def _configurations(lines: list[Line]) -> dict[str, list[Row]]:
    """Each configuration's rows, under the project that has it or else under its own name."""
    trees: dict[str, list[Row]] = defaultdict(list)
    project, name = None, ""
    for above, line in pairwise([Line(0, ""), *lines]):
        if title := _TITLE.fullmatch(line.text):
            project = title[2] or title[3] or "root project", ":" if title[1] != "P" else ""
        if line.depth and not above.depth:
            if heading := _CONFIGURATION.fullmatch(above.text):
                name = heading[1]
                label, key = project or (name, "")
                trees[name].append((above, Entry(label, key=key)))
            elif not above.text.startswith("Download"):
                trees[name].append((above, None))
        if line.depth:
            trees[name].append((line, _entry(line.text)))
    return trees


def _insight(lines: list[Line], reading: Reading) -> Tree:
    """An inverted tree, whose leaves are the configuration."""
    rows = []
    for line, below in pairwise([*lines, Line(0, "")]):
        if line.depth or below.depth:
            leaf = _CONFIGURATION.fullmatch(line.text)
            rows.append((line, _entry(line.text) or (Entry(leaf[1]) if leaf else None)))
    return Tree(list(nested(rows, reading)), is_inverted=True)


def _entry(text: str) -> Entry | None:
    """After an arrow stands what was selected: a version, a module or a project."""
    asked, _, selected = text.partition(" -> ")
    if project := _PROJECT.fullmatch(selected or asked):
        return Entry(project[1])
    if module := _MODULE.fullmatch(selected):
        return Entry(module[1], module[2] or "")
    if module := _MODULE.fullmatch(asked):
        return Entry(module[1], selected.partition(" ")[0] or module[2] or "")
    return Entry("unspecified") if text == "unspecified (n)" else None
