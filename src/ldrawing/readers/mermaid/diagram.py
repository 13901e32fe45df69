"""What all kinds of Mermaid diagram share: directions, links to pages, styles and subgraphs."""

import re
from abc import ABC, abstractmethod
from collections.abc import Hashable
from typing import Any

from ldrawing.model.appearance import PLAIN_BOX, BoxAppearance, GraphAppearance, with_appearance
from ldrawing.model.graph import Attributes, Graph
from ldrawing.readers.collector import Collector, GroupId
from ldrawing.readers.mermaid.scanner import Scanner, label_text
from ldrawing.readers.mermaid.styles import Styles

_GAP = re.compile(r"(?:[\s;]++|%%\{(?s:.*?)(?:\}%%|\Z)|%%.*+)*+")
_DIRECTION = re.compile(r"(?i:direction)[ \t]++(T[BD]|BT|LR|RL)\b")
_ACCESSIBILITY = re.compile(r"acc(?:Title|Descr)[ \t]*+:.*+|accDescr\s*+\{[^}]*+\}")
_CLICK = re.compile(r'click[ \t]++(?![-=&:<*.|}"])([^\s;"]++)((?:[^\n;"]|"[^"]*+")*+)')
_TARGET = re.compile(r'\s*+(?:(?:href\s*+)?"([^"]*+)"|(?:[^"(]|\([^)]*+\))*+)\s*+(?:"([^"]*+)")?')
_SUBGRAPH = re.compile(
    r'subgraph(?![^\s;"])[ \t]*+((?:"[^"]*+"|[^"\[;\n])*+)'
    r'(?:\[((?:"[^"]*+"|[^"\]])*+)\])?(?::::(\w++))?'
)
_END = re.compile(r"end(?![^\s;%])")
_RANKDIRS = {"BT": "BT", "^": "BT", "LR": "LR", ">": "LR", "RL": "RL", "<": "RL"}


class Diagram(ABC):
    group_end = "'end'"

    def __init__(self, scanner: Scanner, collector: Collector) -> None:
        self.scanner = scanner
        self.collector = collector
        self.styles = Styles()
        self.direction = "TB"
        self.boxes: dict[Hashable, BoxAppearance] = {}
        self.open: list[tuple[Hashable, list[int]]] = []
        """Each open group with the vertices named in it so far."""
        self.placed: set[int] = set()
        self.members: dict[int, list[int]] = {}
        """Of each closed group, what lies directly in it."""
        self.hidden_edges: list[tuple[str, str, int]] = []

    @abstractmethod
    def statement(self) -> None:
        """Read one statement of this kind of diagram."""

    @abstractmethod
    def finish(self) -> None:
        """Add what had to wait for the end of the text."""

    def read(self) -> Graph:
        scanner, collector = self.scanner, self.collector
        while scanner.take(_GAP) and scanner.offset < len(scanner.text):
            if match := scanner.take(_DIRECTION):
                self.direction = self.direction if self.open else match[1]
            elif match := scanner.take(_CLICK):
                self.add_target(match[1], match[2])
            elif not scanner.take(_ACCESSIBILITY):
                self.statement()
        if self.open:
            raise scanner.unexpected(self.group_end)
        self.finish()
        for id, number in collector.index.items():
            attributes, box = self.styles.applied(id, self.boxes.get(id, PLAIN_BOX))
            if attributes or box != PLAIN_BOX:
                attributes = {**collector.vertex_attributes[number], **attributes}
                collector.vertex_attributes[number] = with_appearance(attributes, box)
        rankdir = _RANKDIRS.get(self.direction.upper(), "TB")
        whole = GraphAppearance(rankdir=rankdir, hidden_edges=tuple(self.hidden_edges))
        collector.attributes = with_appearance(collector.attributes, whole)
        return collector.build()

    def dress(self, id: Hashable, **fields: Any) -> None:
        self.boxes[id] = self.boxes.get(id, PLAIN_BOX)._replace(**fields)

    def add_note(self, id: Hashable, text: str) -> None:
        notes = self.boxes.get(id, PLAIN_BOX).caption, label_text(text)
        self.dress(id, caption="\n".join(filter(None, notes)) or None)

    def add_target(self, id: str, words: str) -> None:
        """What follows `click` and the id: an address or a callback, and a tooltip."""
        if match := _TARGET.match(words):
            self.dress(id, url=match[1] or None, tooltip=match[2] or None)

    def take_subgraph(self) -> bool:
        """Read the start or the end of a subgraph, if one is next."""
        scanner = self.scanner
        if match := scanner.take(_SUBGRAPH):
            name, title = match[1].strip(), match[2]
            id: Hashable = name.strip('"')
            if not name or (title is None and " " in name):
                id = GroupId(label_text(name), scanner.offset)
            self.open_group(id, {"label": label_text(name if title is None else title)})
            if match[3]:
                self.styles.assign(id, match[3])
        elif not _END.match(scanner.text, scanner.offset):
            return False
        elif self.open:
            scanner.take(_END)
            self.close_group()
        else:
            raise scanner.unexpected("a statement, as no subgraph is open")
        return True

    def open_group(self, id: Hashable, attributes: Attributes) -> None:
        self.mention([self.collector.container(id, attributes)])
        self.open.append((id, []))
        if len(self.open) > self.collector.reading.options.max_nesting:
            self.collector.reading.check_nesting(len(self.open), self.scanner.line())

    def mention(self, numbers: list[int]) -> None:
        if self.open:
            self.open[-1][1].extend(numbers)

    def close_group(self) -> None:
        """A vertex belongs to the first group to close of those that name it."""
        enclosing = {self.collector.index[id] for id, _ in self.open}
        id, members = self.open.pop()
        for number in members:
            if number not in self.placed and number not in enclosing:
                self.placed.add(number)
                self.members.setdefault(self.collector.index[id], []).append(number)
                self.collector.nest_unless_cyclic(number, id)
