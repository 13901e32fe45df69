"""The summary of a diff, as plain text or as Markdown."""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from ldrawing.plumbing.phrases import printable
from ldrawing.reports.listing import Names, Pair, Quote, line_text
from ldrawing.views.imports import ImportLine

if TYPE_CHECKING:
    from ldrawing.comparison.changes import Changes, CycleChange

_MAX_LISTED = 20
_MAX_LINES_OF_A_CYCLE = 20
_MAX_LINES_OF_AN_ARC = 3

_Item = TypeVar("_Item")


class _Section(NamedTuple):
    heading: str
    entries: list[list[str]]
    """Each is a line, and the lines that stand below it."""


def as_text(changes: "Changes", names: Names) -> str:
    if not changes:
        return "No changes."
    lines = [_headline(changes)]
    for heading, entries in _Wording(changes, names, str).sections():
        lines.append(f"\n{heading}:")
        lines += ["  " + "\n    ".join(entry) for entry in entries]
    return "\n".join(lines)


def as_markdown(changes: "Changes", names: Names) -> str:
    """The cycles stand open, and the rest folded."""
    if not changes:
        return "No changes."
    blocks = [f"**{_headline(changes)}**"]
    for heading, entries in _Wording(changes, names, _code).sections():
        items = "\n".join("- " + "\n  - ".join(entry) for entry in entries)
        if "cycles" in heading:
            blocks.append(f"### {heading}\n\n{items}")
        else:
            blocks.append(f"<details><summary>{heading}</summary>\n\n{items}\n\n</details>")
    return "\n\n".join(blocks)


def _code(text: str) -> str:
    """A code span, in which nothing is a tag, a link or a mention. The text is of one line."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    padding = " " if text.strip("` ") != text or not text else ""
    return fence + padding + text + padding + fence


def _headline(changes: "Changes") -> str:
    return (
        f"Vertices +{len(changes.added_vertices):,} -{len(changes.removed_vertices):,}, "
        f"arcs +{len(changes.added_arcs):,} -{len(changes.removed_arcs):,}, "
        f"new cycles: {len(changes.new_cycles) or 'none'}"
    )


def _at_most(limit: int, lines: list[str]) -> list[str]:
    return lines if len(lines) <= limit else [*lines[:limit], f"and {len(lines) - limit:,} more"]


class _Wording:
    def __init__(self, changes: "Changes", names: Names, quote: Quote) -> None:
        self._changes, self._names, self._quote = changes, names, quote
        self._imports: Mapping[Pair, list[ImportLine]] = changes.imports or {}

    def sections(self) -> Iterator[_Section]:
        of = self._changes
        yield from self._section("New cycles", of.new_cycles, self._new_cycle)
        yield from self._section("Broken cycles", of.broken_cycles, self._broken_cycle)
        yield from self._section("Added vertices", of.added_vertices, self._vertex)
        yield from self._section("Removed vertices", of.removed_vertices, self._vertex)
        yield from self._section("Relabeled vertices", of.relabeled_vertices, self._relabeled)
        yield from self._section("Added arcs", of.added_arcs, self._arc)
        yield from self._section("Removed arcs", of.removed_arcs, self._path)
        heading = "Arcs with other labels, end marks, weights or counts"
        yield from self._section(heading, of.altered_arcs, self._path)

    def _section(
        self, heading: str, items: Sequence[_Item], word: Callable[[_Item], list[str]]
    ) -> Iterator[_Section]:
        if items:
            rest = [[f"and {len(items) - _MAX_LISTED:,} more"]] * (len(items) > _MAX_LISTED)
            yield _Section(f"{heading} ({len(items):,})", [*map(word, items[:_MAX_LISTED]), *rest])

    def _vertex(self, id: Hashable) -> list[str]:
        return [self._quote(self._names.vertex(id))]

    def _relabeled(self, entry: tuple[Hashable, str]) -> list[str]:
        return [f"{self._vertex(entry[0])[0]}, was {self._quote(printable(entry[1]))}"]

    def _path(self, ids: Sequence[Hashable]) -> list[str]:
        return [self._quote(self._names.path(ids))]

    def _arc(self, arc: Pair) -> list[str]:
        return self._path(arc) + _at_most(_MAX_LINES_OF_AN_ARC, self._statements(arc))

    def _statements(self, arc: Pair) -> list[str]:
        return [line_text(line, self._quote) for line in self._imports.get(arc, ())]

    def _cycle(self, cycle: "CycleChange", when: str) -> list[str]:
        lines = self._path([*cycle.example, cycle.example[0]])
        if len(cycle.vertices) > len(cycle.example):
            lines.append(f"in a strong component of {len(cycle.vertices):,} vertices")
            if cycle.only_here:
                lines[-1] += (
                    f"; {when} on a cycle: {self._names.some(cycle.only_here, self._quote)}"
                )
        return lines

    def _broken_cycle(self, cycle: "CycleChange") -> list[str]:
        return self._cycle(cycle, "no longer")

    def _new_cycle(self, cycle: "CycleChange") -> list[str]:
        """With the new statements that close it, and the older ones that lead back."""
        lines = self._cycle(cycle, "newly")
        if set(cycle.arcs) <= set(self._changes.between_groups or ()):
            lines.append("only between groups: none of its new imports is on a cycle of modules")
        new = [f"new: {line}" for arc in cycle.arcs for line in self._statements(arc)]
        way_back = (
            arc for arc in pairwise([*cycle.example, cycle.example[0]]) if arc not in cycle.arcs
        )
        old = [
            line
            for arc in way_back
            for line in _at_most(
                _MAX_LINES_OF_AN_ARC, [f"old: {of}" for of in self._statements(arc)]
            )
        ]
        return lines + _at_most(_MAX_LINES_OF_A_CYCLE, new) + _at_most(_MAX_LINES_OF_A_CYCLE, old)
