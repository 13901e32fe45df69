"""Mermaid's state diagrams. Each [*] is the start or the end of the region it stands in."""

import re

from ldrawing.model.graph import NO_ATTRIBUTES
from ldrawing.readers.collector import Collector
from ldrawing.readers.mermaid.diagram import Diagram
from ldrawing.readers.mermaid.scanner import Scanner, label_text

_NAME = r'(?:[^\s:{};"<%-]|-(?![->])|%(?!%))++'
_CLASS = r"(?:[ \t]*+:::(?P<class>\w++))?"
_STATE = re.compile(rf"[ \t]*+(?P<id>{_NAME}){_CLASS}")
_ARROW = re.compile(r"[ \t]*+-->")
# A semicolon ends a text only where another transition follows.
_TEXT = re.compile(rf"[ \t]*+:((?:[^;\n]++|;(?![ \t]*+{_NAME}[ \t]*+-->))*+)")
_DECLARATION = re.compile(
    rf'(?i:state)[ \t]++(?:"(?P<label>[^"]*+)"\s*+as[ \t]++)?(?P<id>{_NAME}){_CLASS}'
    r"(?:[ \t]*+(?:<<|\[\[)(?P<kind>\w++)(?:>>|\]\]))?(?P<open>\s*+\{)?"
)
_NOTE = re.compile(
    r'(?i)note[ \t]++(?:"[^"]*+".*+|'
    r"(?:left|right) of[ \t]++(?P<id>[^\s:]++)(?:[ \t]*+:(?P<text>.*+))?)"
)
_NOTE_BODY = re.compile(r"(?is)(.*?)\n[ \t]*+end note\b")
_IGNORED = re.compile(r"(?i)hide empty description\b|scale[ \t]++\d.*+|#.*+")
_DIVIDER = re.compile(r"--++(?!>)")
_CLOSE = re.compile(r"\}")
_KINDS = {"choice": "diamond", "fork": "bar", "join": "bar"}


class StateDiagram(Diagram):
    group_end = "'}'"

    def __init__(self, scanner: Scanner, collector: Collector) -> None:
        super().__init__(scanner, collector)
        self.styles.ignore_case()
        self.regions: list[int] = []
        """For each open state, which of its concurrent regions is being read."""
        self.descriptions: dict[str, list[str]] = {}

    def statement(self) -> None:
        scanner = self.scanner
        if match := scanner.take(_DECLARATION):
            self._declare(match)
        elif match := scanner.take(_NOTE):
            if match["id"]:
                self.add_note(
                    match["id"], match["text"] or scanner.need(_NOTE_BODY, "'end note'")[1]
                )
        elif self.open and scanner.take(_CLOSE):
            self.close_group()
            self.regions.pop()
        elif self.open and scanner.take(_DIVIDER):
            self.regions[-1] += 1
        elif not (scanner.take(_IGNORED) or self.styles.take(scanner)):
            self._transition()

    def finish(self) -> None:
        for id, lines in self.descriptions.items():
            self.collector.vertex(id, {"label": "\n".join(lines)})

    def _declare(self, match: re.Match[str]) -> None:
        id = match["id"]
        if match["open"] and self.open:  # Where it is spelled out outranks where it is named.
            self.placed.discard(self.collector.vertex(id))
        self._state(match, "start")
        if match["kind"]:
            self.collector.vertex(id, {"kind": match["kind"]})
            if shape := _KINDS.get(match["kind"].lower()):
                self.dress(id, shape=shape, hide_label=True)
        if match["label"]:
            self._describe(id, match["label"])
        if match["open"]:
            self.open_group(id, NO_ATTRIBUTES)
            self.regions.append(1)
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
        if not (self.open and scanner.is_next("}")):
            scanner.end_statement("'-->', ':' or the end of the line")

    def _describe(self, id: str, text: str) -> None:
        if text := label_text(text):
            self.descriptions.setdefault(id, []).append(text)

    def _state(self, match: re.Match[str], role: str) -> str:
        id: str = match["id"]
        around = self.open[-1][0] if self.open else None
        if id == "[*]":
            region = f"{self.regions[-1]} " if self.regions and self.regions[-1] > 1 else ""
            id = f"[{role}]" if around is None else f"[{around} {region}{role}]"
            self.collector.vertex(id, {"label": f"[{role}]"})
            self.dress(id, shape="point", peripheries=1 + (role == "end"), hide_label=True)
        number = self.collector.vertex(id)
        if match["class"]:
            self.styles.assign(id, match["class"])
        if around is not None and number not in self.placed:
            self.placed.add(number)
            self.collector.nest_unless_cyclic(number, around)
        return id
