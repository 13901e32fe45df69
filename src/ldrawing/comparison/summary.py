"""The summary of a diff, as plain text or as Markdown."""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from ldrawing.comparison.cycles import CycleChange, Finding
from ldrawing.plumbing.phrases import counted, printable
from ldrawing.reports.listing import Pair, Quote, Step, at_most, line_text
from ldrawing.views.imports import ImportLine
from ldrawing.views.startup import CYCLE_KINDS, STARTUP

if TYPE_CHECKING:
    from ldrawing.comparison.changes import Changes

_MAX_LISTED = 20
_MAX_REASONS = 5
_MAX_LINES_OF_A_CYCLE = 20
_MAX_LINES_OF_AN_ARC = 3

_NO_CHANGES = "No changes."

_Item = TypeVar("_Item")


class _Section(NamedTuple):
    heading: str
    entries: list[list[str]]
    """Each is a line, and the lines that stand below it."""


def as_text(changes: "Changes") -> str:
    lines = []
    for heading, entries in _Wording(changes, str).sections():
        lines.append(f"\n{heading}:")
        lines += ["  " + "\n    ".join(entry) for entry in entries]
    return "\n".join([_headline(changes), *lines]) if lines else _NO_CHANGES


def as_markdown(changes: "Changes") -> str:
    """The cycles stand open, and the rest folded."""
    blocks = []
    for heading, entries in _Wording(changes, _code).sections():
        items = "\n".join("- " + "\n  - ".join(entry) for entry in entries)
        if "cycles" in heading:
            blocks.append(f"### {heading}\n\n{items}")
        else:
            blocks.append(f"<details><summary>{heading}</summary>\n\n{items}\n\n</details>")
    return "\n\n".join([f"**{_headline(changes)}**", *blocks]) if blocks else _NO_CHANGES


def failure(changes: "Changes", condition: str) -> list[str]:
    """A few lines on why a condition of `--fail-on` is met; none if it is not."""
    wording = _Wording(changes, str)
    if condition == "change":
        return [f"check failed: the versions differ. {_headline(changes)}"] * bool(changes)
    if condition == "new-arc":
        what, reasons = "new arc", [wording.arc(arc) for arc in changes.added_arcs]
    elif condition == "new-startup-cycle":
        cycles = changes.new_startup_cycles or []
        what, reasons = "new start-up cycle", list(map(wording.closing, cycles))
    else:
        what, reasons = "new cycle", list(map(wording.closing, changes.new_cycles))
    lines = at_most(_MAX_REASONS, [": ".join(reason[:2]) for reason in reasons])
    heading = f"check failed: {counted(len(reasons), what)}"
    return [heading, *(f"  {line}" for line in lines)] if lines else []


def _code(text: str) -> str:
    """A code span, in which nothing is a tag, a link or a mention. The text is of one line."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    padding = " " if text.strip("` ") != text or not text else ""
    return fence + padding + text + padding + fence


def _headline(changes: "Changes") -> str:
    startup = changes.new_startup_cycles
    tells_kinds = startup or (startup is not None and changes.new_cycles)
    return (
        f"Vertices +{len(changes.added_vertices):,} -{len(changes.removed_vertices):,}, "
        f"arcs +{len(changes.added_arcs):,} -{len(changes.removed_arcs):,}, "
        + f"new start-up cycles: {len(startup or ()) or 'none'}, " * bool(tells_kinds)
        + f"new cycles: {len(changes.new_cycles) or 'none'}"
    )


class _Wording:
    def __init__(self, changes: "Changes", quote: Quote) -> None:
        self._changes, self._names, self._quote = changes, changes._names, quote
        self._imports: Mapping[Pair, list[ImportLine]] = changes.imports or {}

    def sections(self) -> Iterator[_Section]:
        of = self._changes
        for kind, found in of._findings.items():
            heading = f"New cycles {CYCLE_KINDS[kind]}" if kind else "New cycles"
            yield from self._section(heading, found, partial(self._new_cycle, kind))
        startup = of.broken_startup_cycles or []
        yield from self._section("Broken cycles at start-up", startup, self._broken_cycle)
        told = {arc for cycle in startup for arc in cycle.arcs}
        broken = [cycle for cycle in of.broken_cycles if not told.issuperset(cycle.arcs)]
        yield from self._section("Broken cycles", broken, self._broken_cycle)
        yield from self._section("Added vertices", of.added_vertices, self._vertex)
        yield from self._section("Removed vertices", of.removed_vertices, self._vertex)
        yield from self._section("Relabeled vertices", of.relabeled_vertices, self._relabeled)
        yield from self._section("Added arcs", of.added_arcs, self.arc)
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

    def arc(self, arc: Pair) -> list[str]:
        lines = [line_text(line, self._quote) for line in self._imports.get(arc, ())]
        return self._path(arc) + at_most(_MAX_LINES_OF_AN_ARC, lines)

    def closing(self, cycle: CycleChange) -> list[str]:
        """An example, and the statements of the new arc in it."""
        return self._path([*cycle.example, cycle.example[0]]) + self.arc(cycle.arcs[0])[1:]

    def _cycle(self, cycle: CycleChange, when: str) -> list[str]:
        lines = self._path([*cycle.example, cycle.example[0]])
        if len(cycle.vertices) > len(cycle.example):
            lines.append(f"in a strong component of {len(cycle.vertices):,} vertices")
            if cycle.only_here:
                lines[-1] += (
                    f"; {when} on a cycle: {self._names.some(cycle.only_here, self._quote)}"
                )
        return lines

    def _broken_cycle(self, cycle: CycleChange) -> list[str]:
        return self._cycle(cycle, "no longer")

    def _new_cycle(self, kind: str, finding: Finding) -> list[str]:
        """With the new statements that close it, and the older ones that lead back."""
        cycle, steps = finding.change, {step.arc: step for step in finding.steps}

        def statements(age: str, arc: Pair) -> list[str]:
            step, lines = steps.get(arc, Step(arc, arc[1])), self._imports.get(arc, ())
            return [f"{age}: {text}" for text in step.texts(lines, kind == STARTUP, self._quote)]

        new = [line for arc in cycle.arcs for line in statements("new", arc)]
        added = set(self._changes.added_arcs)
        back = [
            line
            for arc in steps
            if arc not in cycle.arcs
            for line in at_most(
                _MAX_LINES_OF_AN_ARC, statements("new" if arc in added else "old", arc)
            )
        ]
        lines = at_most(_MAX_LINES_OF_A_CYCLE, new) + at_most(_MAX_LINES_OF_A_CYCLE, back)
        return self._cycle(cycle, "newly") + lines
