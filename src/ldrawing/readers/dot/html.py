"""Graphviz's HTML-like labels: text with breaks and fonts, or tables of such text."""

import re
from dataclasses import dataclass, field

from ldrawing.model.appearance import MAX_SPAN, MAX_TABLE_DEPTH, Cell, Line
from ldrawing.readers.attributes import number_in, without_entities
from ldrawing.readers.colors import graphviz_paint

_PIECE = re.compile(r"<!--(?s:.*?)(?:-->|$)|<(/?)([A-Za-z]++)([^<>]*+)>|([^<]++|<)")
_ATTRIBUTE = re.compile(r"""(?<![\w-])([\w-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)')""")


@dataclass
class _OpenCell:
    """A cell or a table whose end tag is still to come."""

    tag: str
    values: dict[str, str]
    lines: list[Line] = field(default_factory=list)
    rows: list[list[Cell]] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)
    fonts: set[tuple[bool, str | None]] = field(default_factory=set)
    """Whether bold, and in which colour, each piece of the current line is."""
    ruled_rows: set[int] = field(default_factory=set)

    def end_line(self, align: str = "") -> None:
        align = (align or self.values.get("balign") or self.values.get("align", "")).lower()
        colors = {color for _, color in self.fonts}
        self.lines.append(
            Line(
                " ".join(without_entities("".join(self.pieces)).split()),
                align if align in ("left", "right") else "center",
                bold=bool(self.fonts) and all(bold for bold, _ in self.fonts),
                color=colors.pop() if len(colors) == 1 else None,
            )
        )
        self.pieces, self.fonts = [], set()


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
        self.colors: list[str | None] = [None]
        self.bold = 0
        self.too_deep = 0
        """How many open tables are read as mere text."""

    def add_text(self, text: str) -> None:
        self.open[-1].pieces.append(text)
        if text.strip():
            self.open[-1].fonts.add((self.bold > 0, self.colors[-1]))

    def start(self, tag: str, values: dict[str, str]) -> None:
        inner = self.open[-1]
        if tag == "font":
            self.colors.append(self._color(values.get("color")) or self.colors[-1])
        elif tag == "b":
            self.bold += 1
        elif tag == "br":
            inner.end_line(values.get("align", ""))
        elif self.too_deep or (tag == "table" and len(self.open) >= MAX_TABLE_DEPTH - 2):
            self.too_deep += tag == "table"
            inner.pieces.append(" ")
        elif (tag, inner.tag) in (("table", "td"), ("td", "table")):
            self.open.append(_OpenCell(tag, values))
        elif tag == "tr" and inner.tag == "table":
            inner.rows.append([])
        elif tag == "hr":
            inner.ruled_rows.add(len(inner.rows))

    def end(self, tag: str) -> None:
        if tag == "font" and len(self.colors) > 1:
            self.colors.pop()
        elif tag == "b":
            self.bold = max(0, self.bold - 1)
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
