"""Graphviz's HTML-like labels: text with breaks and fonts, or tables of such text."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from ldrawing.model.appearance import MAX_SPAN, MAX_TABLE_DEPTH, Cell, Line, Span
from ldrawing.readers.attributes import number_in, without_entities
from ldrawing.readers.colors import graphviz_paint
from ldrawing.readers.dot.looks import font_emphases, font_size

_PIECE = re.compile(r"<!--(?s:.*?)(?:-->|$)|<(/?)([A-Za-z]++)([^<>]*+)>|([^<]++|<)")
_ATTRIBUTE = re.compile(r"""(?<![\w-])([\w-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)')""")
_EMPHASES = {"b": "bold", "i": "italic", "u": "underline", "s": "strike"}


class _Font(NamedTuple):
    color: str | None = None
    size: float | None = None
    emphases: frozenset[str] = frozenset()
    is_tagged_bold: bool = False


@dataclass
class _OpenCell:
    """A cell or a table whose end tag is still to come."""

    tag: str
    values: dict[str, str]
    lines: list[Line] = field(default_factory=list)
    rows: list[list[Cell]] = field(default_factory=list)
    pieces: list[tuple[str, _Font]] = field(default_factory=list)
    ruled_rows: set[int] = field(default_factory=set)

    def end_line(self, align: str = "") -> None:
        align = (align or self.values.get("balign") or self.values.get("align", "")).lower()
        text = " ".join(without_entities("".join(text for text, _ in self.pieces)).split())
        fonts = {font for piece, font in self.pieces if piece.strip()}
        colors, sizes = {font.color for font in fonts}, {font.size for font in fonts}
        is_bold = bool(fonts) and all(font.is_tagged_bold for font in fonts)
        spans = self._spans(text) if any(font.emphases for font in fonts) else []
        self.lines.append(
            Line(
                text,
                align if align in ("left", "right") else "center",
                bold=is_bold,
                color=colors.pop() if len(colors) == 1 else None,
                font_size=None if None in sizes else max(filter(None, sizes), default=None),
                spans=tuple(span for span in spans if not (is_bold and span[0] == "bold")),
            )
        )
        self.pieces = []

    def _spans(self, text: str) -> list[Span]:
        """The text has lost spaces, so places are counted in other characters."""
        places = [at for at, character in enumerate(text) if character != " "]
        spans: list[Span] = []
        starts: dict[str, int] = {}
        passed = 0
        for piece, font in (*self.pieces, (".", _Font())):
            if count := len("".join(without_entities(piece).split())):
                for kind in sorted(starts.keys() - font.emphases):
                    own = places[starts.pop(kind) : passed]
                    spans += [(kind, own[0], own[-1] + 1)] if own else []
                starts = dict.fromkeys(font.emphases, passed) | starts
                passed += count
        return spans


def html_content(html: str, scheme: str, ports: dict[str, Cell]) -> Cell:
    """Adds each cell that has a port to `ports`."""
    reader = _Reader(scheme, ports)
    for closing, tag, rest, text in _PIECE.findall(html):
        if text:
            reader.add_text(text)
        elif closing:
            reader.end(tag.lower())
        elif tag:
            values = {key.lower(): one or other for key, one, other in _ATTRIBUTE.findall(rest)}
            reader.start(tag.lower(), values)
            if rest.endswith("/"):
                reader.end(tag.lower())
    return reader.finish()


class _Reader:
    def __init__(self, scheme: str, ports: dict[str, Cell]) -> None:
        self.scheme = scheme
        self.ports = ports
        self.open = [_OpenCell("td", {})]
        self.fonts = [_Font()]
        self.tags: Counter[str] = Counter()
        """How many tags of each kind of emphasis are open."""
        self.too_deep = 0
        """How many open tables are read as mere text."""

    def add_text(self, text: str) -> None:
        font = self.fonts[-1]
        if self.tags:
            emphases = font.emphases.union(self.tags)
            font = font._replace(emphases=emphases, is_tagged_bold="bold" in self.tags)
        self.open[-1].pieces.append((text, font))

    def start(self, tag: str, values: dict[str, str]) -> None:
        inner, font = self.open[-1], self.fonts[-1]
        if tag == "font":
            color = self._color(values.get("color")) or font.color
            size = font_size(values.get("point-size", "")) or font.size
            emphases = font_emphases(values["face"]) if "face" in values else font.emphases
            self.fonts.append(_Font(color, size, emphases))
        elif tag in _EMPHASES:
            self.tags[_EMPHASES[tag]] += 1
        elif tag == "br":
            inner.end_line(values.get("align", ""))
        elif self.too_deep or (tag == "table" and len(self.open) >= MAX_TABLE_DEPTH - 2):
            self.too_deep += tag == "table"
            self.add_text(" ")
        elif (tag, inner.tag) in (("table", "td"), ("td", "table")):
            self.open.append(_OpenCell(tag, values))
        elif tag == "tr" and inner.tag == "table":
            inner.rows.append([])
        elif tag == "hr":
            inner.ruled_rows.add(len(inner.rows))

    def end(self, tag: str) -> None:
        if tag == "font" and len(self.fonts) > 1:
            self.fonts.pop()
        elif tag in _EMPHASES:
            self.tags -= Counter([_EMPHASES[tag]])
        elif self.too_deep:
            self.too_deep -= tag == "table"
        elif tag == self.open[-1].tag and len(self.open) > 1:
            self._close()

    def finish(self) -> Cell:
        while len(self.open) > 1:
            self._close()
        whole = self._cell(self.open[0])
        return whole.rows[0][0] if len(whole.rows) == 1 == len(whole.rows[0]) else whole

    def _close(self) -> None:
        closed, outer = self.open.pop(), self.open[-1]
        values = closed.values
        border = values.get("border")
        if closed.tag == "td" and border is None:
            border = outer.values.get("cellborder", outer.values.get("border"))
        cell = self._cell(closed)._replace(
            colspan=_span(values.get("colspan", "")),
            rowspan=_span(values.get("rowspan", "")),
            fill=self._color(values.get("bgcolor")),
            border=number_in((border or "1").strip()) != 0
            and "invis" not in values.get("style", "").lower(),
            rule=len(outer.rows) - 1 in outer.ruled_rows,
            port=values.get("port"),
        )
        if not outer.rows or closed.tag == "table":
            outer.rows.append([])
        outer.rows[-1].append(cell)
        if "port" in values and closed.tag == "td":
            self.ports.setdefault(values["port"], cell)

    def _cell(self, cell: _OpenCell) -> Cell:
        if rows := tuple(tuple(row) for row in cell.rows if row):
            return Cell(rows=rows)
        cell.end_line()
        return Cell(without_blank_ends(cell.lines))

    def _color(self, text: str | None) -> str | None:
        return graphviz_paint(text, self.scheme) if text else None


def _span(text: str) -> int:
    return int(max(1, min(MAX_SPAN, number_in(text.strip()) or 1)))


def without_blank_ends(lines: list[Line]) -> tuple[Line, ...]:
    written = [at for at, line in enumerate(lines) if line.text.strip()]
    return tuple(lines[written[0] : written[-1] + 1]) if written else ()
