"""Mermaid's entity-relationship diagrams. An edge runs as it is written, from left to right."""

import re

from ldrawing.model.appearance import Cell, EdgeAppearance, Line, with_appearance
from ldrawing.readers.collector import Collector
from ldrawing.readers.compartments import title_lines
from ldrawing.readers.mermaid.diagram import Diagram
from ldrawing.readers.mermaid.scanner import Scanner, label_text

_NAME = r'"[^"\n]*+"|(?:[^\x00-\x7f\s]|[\w*]|[-.](?![-.]))++'
_ENTITY = re.compile(
    rf'[ \t]*+(?P<id>{_NAME})(?:[ \t]*+\[(?P<alias>"[^"]*+"|[^\]\n]*+)\])?'
    r"(?:[ \t]*+:::(?P<class>[\w-]++(?:,[\w-]++)*+))?"
)
_CARDINALITIES = {
    "zero or one": r"\|o|o\||one or zero|zero or one",
    "zero or many": r"\}o|o\{|zero or (?:more|many)|many\(0\)|many(?!\()|0\+",
    "one or many": r"\}\||\|\{|one or (?:more|many)|many\(1\)|1\+",
    "one": r"\|\||only one|one|1",
    "diamond": "u",
}
_CARDINALITY = "|".join(_CARDINALITIES.values())
_RELATIONSHIP = re.compile(
    rf"(?i)[ \t]*+({_CARDINALITY})[ \t]*+(--|to|\.\.|\.-|-\.|optionally to)[ \t]*+({_CARDINALITY})"
)
_ROLE = re.compile(r'[ \t]*+:[ \t]*+("[^"]*+"|[^\n;%]*+)')
_OPEN, _CLOSE = re.compile(r"\s*+\{"), re.compile(r"(?:\s|%%.*+)*+\}")
_WORD = r'`[^`]++`|(?:~[^~\n]*+~|\([^()\n]*+\)|[^\s{}"])++'
_ATTRIBUTE = re.compile(
    rf"(?:\s|%%.*+)*+({_WORD})\s++({_WORD})"
    r'(?i:\s++([PFU]K\b(?:[ \t]*+,[ \t]*+[PFU]K\b)*+))?(?:[ \t]*+"([^"]*+)")?'
)
_SPACE = re.compile(r"\s*+")


class EntityDiagram(Diagram):
    def __init__(self, scanner: Scanner, collector: Collector) -> None:
        super().__init__(scanner, collector)
        self.styles.ignore_case()
        self.rows: dict[str, list[tuple[str, ...]]] = {}
        """By entity, each attribute's type, name, keys and comment."""

    def statement(self) -> None:
        """An entity may be called `class`, `style` or `end` in capitals."""
        scanner, start = self.scanner, self.scanner.offset
        is_entity = scanner.take(_ENTITY) and (scanner.take(_RELATIONSHIP) or scanner.take(_OPEN))
        scanner.offset = start
        if not is_entity and (self.take_subgraph() or self.styles.take(scanner)):
            return
        id = self._entity()
        if scanner.take(_OPEN):
            while not scanner.take(_CLOSE):
                scanner.take(_SPACE)
                match = scanner.need(_ATTRIBUTE, "an attribute's type and name, or '}'")
                self.rows[id].append(tuple(map(_attribute_text, match.groups(""))))
            return
        if relationship := scanner.take(_RELATIONSHIP):
            self._relate(id, self._entity(), relationship)
        scanner.end_statement("a relationship such as '||--o{', '{' or the end of the line")

    def finish(self) -> None:
        for id, rows in self.rows.items():
            label = self.collector.vertex_attributes[self.collector.index[id]].get("label", id)
            self.dress(id, shape="box", content=_table(label, rows) if rows else None)

    def _entity(self) -> str:
        match = self.scanner.need(_ENTITY, "an entity")
        id: str = match["id"].strip('"')
        label = label_text(match["alias"] or "")
        self.mention([self.collector.vertex(id, {"label": label} if label else {})])
        self.rows.setdefault(id, [])
        if match["class"]:
            self.styles.assign(id, match["class"])
        return id

    def _relate(self, left: str, right: str, relationship: re.Match[str]) -> None:
        is_identifying = relationship[2].lower() in ("--", "to")
        attributes = {"kind": "identifying" if is_identifying else "non-identifying"}
        if not is_identifying:
            attributes["style"] = "dashed"
        if (role := self.scanner.take(_ROLE)) and (label := label_text(role[1])):
            attributes["label"] = label
        marks = EdgeAppearance(tail=_mark(relationship[1]), head=_mark(relationship[3]))
        self.collector.edge(left, right, with_appearance(attributes, marks))


def _mark(written: str) -> str:
    return next(
        mark for mark, ways in _CARDINALITIES.items() if re.fullmatch(ways, written.lower())
    )


def _attribute_text(word: str) -> str:
    return re.sub("~([^~]*+)~", r"<\1>", word.strip("`"))


def _table(name: str, rows: list[tuple[str, ...]]) -> Cell:
    used = [at for at, column in enumerate(zip(*rows, strict=True)) if any(column)]
    title = Cell(title_lines(name), colspan=len(used), border=True)
    body = (tuple(Cell((Line(row[at], "left"),) if row[at] else ()) for at in used) for row in rows)
    return Cell(rows=((title,), *body))
