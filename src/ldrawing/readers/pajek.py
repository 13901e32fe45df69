"""Pajek's networks (.net) and projects (.paj)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ldrawing.model.graph import NO_ATTRIBUTES, Attributes, Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import line_style, number_in, without_entities
from ldrawing.readers.collector import Collector
from ldrawing.readers.colors import web_color
from ldrawing.readers.decoding import lines_of
from ldrawing.readers.reading import Reading, shown

_HEADING = re.compile(r"(?m)^[ \t]*+\*([A-Za-z]*+)(.*)")
_WORD = re.compile(r'"((?:\\"(?=[^"]*+")|[^"])*+)"|\[[^\[\]]*+\]|\S++')
_COMMENTS = ("%", "#", "/*")
_LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_PER_VERTEX = ("partition", "vector")
_UNUSED = ("permutation", "cluster", "hierarchy", "description")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_MEANINGS = {"ic": "color", "c": "color", "l": "label", "p": "style"}


class _Section(NamedTuple):
    kind: str
    heading: str
    line: int
    body: str

    def lines(self) -> Iterator[tuple[int, list[str]]]:
        for number, line in enumerate(lines_of(self.body), self.line):
            if (line := line.strip()) and not line.startswith(_COMMENTS):
                yield number, _words(line, number)

    @property
    def last_line(self) -> int:
        return self.line + self.body.rstrip().count("\n")


@dataclass
class _Part:
    """A network, or a partition or vector over its vertices."""

    kind: str
    name: str
    sections: list[_Section] = field(default_factory=list)


def read(text: str, reading: Reading) -> Graph:
    parts = _parts(text)
    networks = [part for part in parts if part.kind == "network" and part.sections]
    if not networks:
        raise InputError("expected a network's *Vertices", line=text.count("\n") + 1)
    chosen = networks[reading.choose("network", [network.name for network in networks])]
    network = _Network(chosen.sections, reading)
    for part in parts:
        if part.kind in _PER_VERTEX and part.sections:
            network.add_column(part.name or part.kind, part.sections[0])
    return network.collector.build()


def _words(line: str, number: int) -> list[str]:
    if '"' not in line and "[" not in line:
        return line.split()
    words = []
    for match in _WORD.finditer(line):
        if match[1] is None and match[0].startswith('"'):
            raise InputError("this quote is never closed", line=number, column=match.start() + 1)
        words.append(match[0] if match[1] is None else match[1].replace('\\"', '"'))
    return words


def _sections(text: str) -> Iterator[_Section]:
    headings = list(_HEADING.finditer(text))
    ends = [*(heading.start() for heading in headings), len(text)]
    for line, words in _Section("", "", 1, text[: ends[0]]).lines():
        raise InputError(f"expected *Vertices, found {shown(words[0])}", line=line)
    line = text.count("\n", 0, ends[0]) + 1
    for heading, end in zip(headings, ends[1:], strict=True):
        yield _Section(heading[1].lower(), heading[2].strip(), line, text[heading.end() : end])
        line += text.count("\n", heading.start(), end)


def _parts(text: str) -> list[_Part]:
    parts: list[_Part] = []
    for section in _sections(text):
        if section.kind in ("network", *_PER_VERTEX, *_UNUSED):
            parts.append(_Part(section.kind, section.heading.strip('"')))
        elif section.kind == "vertices":
            if not parts or parts[-1].sections or parts[-1].kind == "description":
                parts.append(_Part("network", ""))
            parts[-1].sections.append(section)
        elif section.kind not in _LINKS:
            raise InputError(f"there is no section {shown('*' + section.kind)}", line=section.line)
        elif (
            parts and parts[-1].kind == "network" and (parts[-1].sections or ":" in section.heading)
        ):
            parts[-1].sections.append(section)
        elif (parts and parts[-1].kind != "hierarchy") or not parts:
            raise InputError(f"expected *Vertices before *{section.kind}", line=section.line)
    return parts


class _Network:
    """Ids are the vertices' numbers, as labels repeat."""

    def __init__(self, sections: list[_Section], reading: Reading) -> None:
        self.reading = reading
        self.collector = Collector(reading)
        self.by_label: dict[str, int] = {}
        self.count = self.first_mode = 0
        self.relations: dict[str, Attributes] = {}
        for section in sections:
            if section.kind == "vertices":
                self._add_vertices(section, is_last=section is sections[-1])
            elif section.kind == "matrix":
                self._add_matrix(section, self._relation(section))
            else:
                self._add_links(section, self._relation(section))

    def _add_vertices(self, section: _Section, is_last: bool) -> None:
        if (sizes := re.match(r"([0-9]{1,30})(?:\s+([0-9]{1,30}))?", section.heading)) is None:
            raise InputError("expected the number of vertices", line=section.line)
        self.count, self.first_mode = int(sizes[1]), int(sizes[2] or 0)
        self.reading.check_vertices(self.count, section.line)
        if self.first_mode > self.count:
            raise InputError("the first mode has more vertices than the network", line=section.line)
        rows = list(section.lines())
        if is_last and 0 < len(rows) < self.count:
            fault = f"the file ends after {len(rows):,} of its {self.count:,} vertices"
            raise InputError(fault, line=section.last_line)
        first = 0 if rows and rows[0][1][0] == "0" else 1
        for number in range(self.count):
            self.collector.vertex(str(first + number))
        for line, (id, *words) in rows:
            number = self._vertex(id, line)
            self.collector.vertex_attributes[number] = _vertex_values(words)
            if words:
                self.by_label.setdefault(words[0], number)

    def _vertex(self, word: str, line: int) -> int:
        index = self.collector.index
        number = index.get(word, index.get(word.lstrip("-0"), self.by_label.get(word)))
        if number is None:
            raise InputError(f"{shown(word)} is not one of the {self.count:,} vertices", line=line)
        return number

    def _relation(self, section: _Section) -> Attributes:
        """A heading such as `*Arcs :2 "likes"` names its edges."""
        if (match := re.match(r':\s*(\d+)\s*"?([^"]*)', section.heading)) is None:
            return NO_ATTRIBUTES
        return self.relations.setdefault(match[1], {"label": match[2] or match[1]})

    def _add_links(self, section: _Section, relation: Attributes) -> None:
        directed, is_list = section.kind.startswith("arcs"), section.kind.endswith("list")
        for line, words in section.lines():
            attributes = relation
            if words[0].endswith(":") and len(words) > 1:
                key = words.pop(0)[:-1]
                attributes = self.relations.get(key, {"label": key})
            tail = self._vertex(words[0], line)
            if not is_list and len(words) < 2:
                raise InputError(f"expected a vertex after {shown(words[0])}", line=line)
            if not is_list and len(words) > 2:
                attributes = {**attributes, **_edge_values(words[2:])}
            for head in words[1:] if is_list else words[1:2]:
                self.collector.link(tail, self._vertex(head, line), attributes, directed=directed)

    def _add_matrix(self, section: _Section, relation: Attributes) -> None:
        height = self.first_mode or self.count
        width, at = self.count - self.first_mode, 0
        for line, words in section.lines():
            for word in words:
                if at == height * width:
                    raise InputError(f"the matrix is larger than {height} by {width}", line=line)
                if word != "0" and (weight := _number(word, line)):
                    row, column = divmod(at, width)
                    values = {**relation, "weight": weight}
                    self.collector.link(row, self.first_mode + column, values)
                at += 1
        if at < height * width:
            fault = f"the matrix ends after {at:,} of its {height * width:,} entries"
            raise InputError(fault, line=section.last_line)

    def add_column(self, name: str, section: _Section) -> None:
        values = [_number(word, line) for line, words in section.lines() for word in words]
        if section.heading.split()[:1] != [str(len(values))]:
            fault = f"{shown(name)} has {len(values):,} values, not {shown(section.heading)}"
            raise InputError(fault, line=section.last_line)
        if len(values) != self.count:
            self.reading.note("skipped partitions and vectors of another size", shown(name))
            return
        attributes = self.collector.vertex_attributes
        attributes[:] = [
            {name: value, **old} for old, value in zip(attributes, values, strict=True)
        ]


def _number(word: str, line: int) -> int | float:
    if (number := number_in(word.replace(",", "."))) is None:
        raise InputError(f"expected a number, found {shown(word)}", line=line)
    return number


def _vertex_values(words: list[str]) -> Attributes:
    if not words:
        return NO_ATTRIBUTES
    values: dict[str, Any] = {"label": without_entities(words[0].replace("\\n", "\n"))}
    rest = words[1:]
    for axis in "xyz":
        if rest and (number := number_in(rest[0])) is not None:
            values[axis], rest = number, rest[1:]
    if rest and rest[0].lower() in _SHAPES:
        values["shape"], rest = rest[0], rest[1:]
    return values | _parameters(rest)


def _edge_values(words: list[str]) -> dict[str, Any]:
    weight = number_in(words[0].replace(",", "."))
    return _parameters(words) if weight is None else {"weight": weight, **_parameters(words[1:])}


def _parameters(words: list[str]) -> dict[str, Any]:
    """Pairs such as `c Red l "label"`; times in brackets are left out."""
    values: dict[str, Any] = {}
    words = [word for word in words if not re.fullmatch(r"\[[\d\s,*-]*\]", word)]
    for key, value in zip(words[::2], words[1::2], strict=False):
        key = _MEANINGS.get(key, key)
        if key == "color":
            value = web_color(value) or value
        elif key == "style":
            value = line_style(value) or value
        values[key] = value
    return values
