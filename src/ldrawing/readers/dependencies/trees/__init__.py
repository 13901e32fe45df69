"""Indented trees. A package that is mentioned again is the same vertex."""

import re

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.dependencies.fields import HEAD
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.dependencies.trees import cargo, gradle, maven, npm, pipdeptree, poetry, uv
from ldrawing.readers.dependencies.trees.outline import (
    Line,
    branches,
    has_last_branch,
    outline,
    plain,
)
from ldrawing.readers.dependencies.trees.tool import Entry, Tool, Tree, nested
from ldrawing.readers.reading import Reading

_TOOLS: tuple[Tool, ...] = (cargo, uv, pipdeptree, maven, gradle, npm, poetry)
_SAMPLE = 2000
_FAILURE = re.compile(r"(?m)^BUILD FAIL")


def recognizes(text: str, file_name: str) -> bool:
    # Maven may log any number of downloads before its tree.
    is_log = "Scanning for projects" in text[:HEAD]
    head = plain(text if is_log else text[:HEAD])
    if pipdeptree.is_frozen(head) or cargo.is_unmarked(head) or (is_log and _FAILURE.search(head)):
        return True
    found = branches(head)
    return bool(found) and (has_last_branch(head) or _tool(found) is not None)


def read(text: str, reading: Reading) -> Graph:
    text, is_forced = plain(text), reading.options.format is not None
    if failure := _FAILURE.search(text):
        line = text.count("\n", 0, failure.start()) + 1
        raise InputError("the build failed, so its tree is not complete", line=line)
    tool: Tool | None
    if pipdeptree.is_frozen(text):
        tool, lines = pipdeptree, pipdeptree.frozen_outline(text)
    elif cargo.is_unmarked(text):
        tool, lines = cargo, cargo.unmarked_outline(text)
    elif found := branches(text):
        tool, lines = _tool(found), list(outline(pipdeptree.without_warnings(text)))
    else:
        raise InputError("this is not a lock file, dependency tree or Compose file", line=1)
    if tool is None and not is_forced:
        raise InputError(
            "this is an indented tree, but not of a package tool that is known; "
            "--from dependencies reads each line as a name, and merges equal names",
            line=1,
        )
    if tool is None:
        tree = Tree(list(nested(((line, Entry(line.text)) for line in lines), reading)))
    else:
        tree = tool.read(lines, reading)
    if not is_forced:
        _check_complete(lines)
    return _graph(tree, reading)


def _tool(found: list[str]) -> Tool | None:
    sample = found[:_SAMPLE]
    return next((tool for tool in _TOOLS if tool.recognizes(sample)), None)


def _check_complete(lines: list[Line]) -> None:
    path: list[Line] = []
    for line in lines:
        if line.depth:
            path[line.depth - 1 :] = [line]
    if unfinished := [line for line in path if not line.is_last]:
        raise InputError(
            "the tree is cut off, as another branch should follow this one; "
            "--from dependencies reads what is there",
            line=unfinished[-1].number,
        )


def _graph(tree: Tree, reading: Reading) -> Graph:
    packages = Packages(reading)
    for entry in tree.entries:
        if not entry.is_missing:
            packages.add(entry.id, entry.name, entry.version, entry.origin)
    for entry in tree.entries:
        if entry.parent and entry.is_dependency:
            ends = (entry, entry.parent) if tree.is_inverted else (entry.parent, entry)
            source, target = (packages.add_missing(e.name) if e.is_missing else e.id for e in ends)
            packages.depend(source, target, entry.kind)
    if tree.is_inverted:
        reading.note("the tree is inverted, so each arc runs from a branch to the line above it")
    return packages.build()
