"""Mermaid's state diagrams. Each [*] is the start or the end of the region it stands in."""

import re
from dataclasses import dataclass

from ldrawing.graph import NO_ATTRIBUTES
from ldrawing.readers.collector import Collector
from ldrawing.readers.mermaid.scanner import Scanner, label_text
from ldrawing.readers.mermaid.styles import Styles

_NAME = r'(?:[^\s:{};"<%-]|-(?![->])|%(?!%))++'
_CLASS = r"(?:[ \t]*+:::(?P<class>\w++))?"
_STATE = re.compile(rf"[ \t]*+(?P<id>{_NAME}){_CLASS}")
_ARROW = re.compile(r"[ \t]*+-->")
_TEXT = re.compile(r"[ \t]*+:(.*+)")
_DECLARATION = re.compile(
    rf'(?i:state)[ \t]++(?:"(?P<label>[^"]*+)"\s*+as[ \t]++)?(?P<id>{_NAME}){_CLASS}'
    r"(?:[ \t]*+(?:<<|\[\[)(?P<kind>\w++)(?:>>|\]\]))?(?P<open>\s*+\{)?"
)
_NOTE = re.compile(
    r'(?i)note[ \t]++(?:"[^"]*+".*+|'
    r"(?P<placed>left|right) of[ \t]++[^\s:]++(?P<text>[ \t]*+:.*+)?)"
)
_NOTE_BODY = re.compile(r"(?is).*?\n[ \t]*+end note\b")
_IGNORED = re.compile(r"(?i)hide empty description\b|scale[ \t]++\d.*+|#.*+")
_DIVIDER = re.compile(r"--++(?!>)")
_CLOSE = re.compile(r"\}")


@dataclass
class _Region:
    state: str
    serial: int = 1
    """Concurrent regions of one state are parted by --."""


class StateDiagram:
    def __init__(self, scanner: Scanner, collector: Collector) -> None:
        self.scanner = scanner
        self.collector = collector
        self.styles = Styles()
        self.open: list[_Region] = []
        self.placed: set[int] = set()
        self.descriptions: dict[str, list[str]] = {}

    def parse(self) -> None:
        scanner = self.scanner
        while scanner.next_statement():
            if match := scanner.take(_DECLARATION):
                self._declare(match)
            elif match := scanner.take(_NOTE):
                if match["placed"] and not match["text"]:
                    scanner.need(_NOTE_BODY, "'end note'")
            elif self.open and scanner.take(_CLOSE):
                self.open.pop()
            elif self.open and scanner.take(_DIVIDER):
                self.open[-1].serial += 1
            elif not (scanner.take(_IGNORED) or self.styles.take(scanner)):
                self._transition()
        if self.open:
            raise scanner.unexpected("'}'")
        for id, lines in self.descriptions.items():
            self.collector.vertex(id, {"label": "\n".join(lines)})
        self.styles.apply(self.collector)

    def _declare(self, match: re.Match[str]) -> None:
        id = match["id"]
        if match["open"] and self.open:  # Where it is spelled out outranks where it is named.
            self.placed.discard(self.collector.vertex(id))
        self._state(match, "start")
        if match["kind"]:
            self.collector.vertex(id, {"kind": match["kind"]})
        if match["label"]:
            self._describe(id, match["label"])
        if match["open"]:
            self.open.append(_Region(id))
            if len(self.open) > self.collector.reading.options.max_nesting:
                self.collector.reading.check_nesting(len(self.open), self.scanner.line())
        elif text := self.scanner.take(_TEXT):
            self._describe(id, text[1])

    def _transition(self) -> None:
        scanner = self.scanner
        source = self._state(scanner.need(_STATE, "a state"), "start")
        if scanner.take(_ARROW):
            target = self._state(scanner.need(_STATE, "a state"), "end")
            label = label_text(text[1].rstrip("; \t")) if (text := scanner.take(_TEXT)) else ""
            self.collector.edge(source, target, {"label": label} if label else NO_ATTRIBUTES)
        elif text := scanner.take(_TEXT):
            self._describe(source, text[1])
        if not (
            self.open
            and scanner.text[scanner.offset : scanner.offset + 9].lstrip(" \t").startswith("}")
        ):
            scanner.end_statement("'-->', ':' or the end of the line")

    def _describe(self, id: str, text: str) -> None:
        if text := label_text(text):
            self.descriptions.setdefault(id, []).append(text)

    def _state(self, match: re.Match[str], role: str) -> str:
        id: str = match["id"]
        region = self.open[-1] if self.open else None
        if id == "[*]":
            place = (
                ""
                if region is None
                else f"{region.state} " + f"{region.serial} " * (region.serial > 1)
            )
            id = f"[{place}{role}]"
            self.collector.vertex(id, {"label": f"[{role}]"})
        number = self.collector.vertex(id)
        if match["class"]:
            self.styles.assign(id, match["class"])
        if region is not None and number not in self.placed:
            self.placed.add(number)
            self.collector.nest_unless_cyclic(number, region.state)
        return id
