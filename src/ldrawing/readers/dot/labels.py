"""DOT's three kinds of label: text with escapes, records, and HTML."""

import re
from typing import NamedTuple

from ldrawing.model.appearance import MAX_TABLE_DEPTH, Cell, Line
from ldrawing.readers.attributes import html_text, tidy_lines, without_entities
from ldrawing.readers.dot.html import html_content, without_blank_ends
from ldrawing.readers.dot.tokens import Html

Names = dict[str, str]
"""What the escapes \\N, \\G and so on stand for."""

_ESCAPE = re.compile(r"\\([\s\S])")
_LINE = re.compile(r"((?:[^\\\n]++|\\[^nlr]|\\\Z)*+)(?:\\([nlr])|\n|\Z)")
_ALIGNMENTS = {"l": "left", "r": "right"}
_RECORD_PIECE = re.compile(r"([|{}])|<([^<>|{}]*+)>|((?:\\[\s\S]|[^|{}<])++|<)")
_HTML_RECORD_PIECE = re.compile(r"([|{}])|()((?:\\[\s\S]|<[^<>]*+>|[^|{}])++)")


class Label(NamedTuple):
    text: str
    content: Cell | None
    """None where the text says it all."""
    ports: dict[str, Cell]


def with_names(text: str, names: Names) -> str:
    """Other escapes stay as they are."""
    return _ESCAPE.sub(lambda match: names.get(match[1], match[0]), text) if "\\" in text else text


def text_of(label: str, names: Names) -> str:
    if isinstance(label, Html):
        return html_text(label.replace("\\N", names.get("N", "\\N")))
    if "\\" in label:
        meanings = dict.fromkeys("nlr", "\n") | names
        label = _ESCAPE.sub(lambda match: meanings.get(match[1], match[1]), label)
        label = "\n".join(line.rstrip() for line in label.split("\n")).strip("\n")
    return "" if label.isspace() else without_entities(label)


def plain_label(label: str, names: Names, scheme: str) -> Label:
    """The label of any shape but a record."""
    text, content = text_of(label, names), None
    ports: dict[str, Cell] = {}
    if isinstance(label, Html):
        content = html_content(label.replace("\\N", names.get("N", "\\N")), scheme, ports)
    elif "\\l" in label or "\\r" in label or "\\.\\n" in label:
        content = Cell(_lines(label, names))
    if "\n" in text and _is_wrapped_name(label, text, names.get("N", "")):
        return Label(text.replace("\n", ""), content or Cell(_lines(label, names)), ports)
    return Label(text, content and _unless_plain(content), ports)


def _is_wrapped_name(label: str, text: str, vertex: str) -> bool:
    """pydeps breaks a dotted name after each dot, which it escapes, and names the vertex alike."""
    if not re.fullmatch(r"(?:\S+\.\n)+\S*[^\s.]", text[:500]):
        return False
    return "\\.\\n" in label or vertex in (text.replace("\n", ""), re.sub(r"\.\n?", "_", text))


def _unless_plain(content: Cell) -> Cell | None:
    return None if content.is_plain and not content.is_stressed else content


def _lines(label: str, names: Names) -> tuple[Line, ...]:
    """The escape that ends a line says how it is aligned."""
    lines = [
        Line(part.rstrip(), _ALIGNMENTS.get(end, "center"))
        for text, end in _LINE.findall(label)
        for part in text_of(text, names).split("\n")
    ]
    return without_blank_ends(lines)


def record_label(label: str, names: Names, scheme: str, *, across: bool) -> Label:
    """`across` says whether the outermost fields lie side by side. Each brace turns that."""
    record = _Record(names, scheme, is_html=isinstance(label, Html), across=across)
    for mark, port, text in (_HTML_RECORD_PIECE if record.is_html else _RECORD_PIECE).findall(
        label
    ):
        if mark:
            record.add_mark(mark)
        else:
            record.pieces.append(text)
            record.port = port.strip() or record.port
    content = record.finish()
    text = tidy_lines("\n".join(line.text for line in content.all_lines()))
    return Label(text, _unless_plain(content), record.ports)


class _Record:
    def __init__(self, names: Names, scheme: str, *, is_html: bool, across: bool) -> None:
        self.names, self.scheme, self.is_html, self.across = names, scheme, is_html, across
        self.ports: dict[str, Cell] = {}
        self.levels: list[list[Cell]] = [[]]
        """The fields so far within each open brace."""
        self.pieces: list[str] = []
        self.port = ""
        self.after_brace = False
        self.too_deep = 0

    def add_mark(self, mark: str) -> None:
        if mark == "{" and len(self.levels) < MAX_TABLE_DEPTH // 2:
            self.levels.append([])
        elif mark == "{" or (mark == "}" and self.too_deep):
            self.too_deep += 1 if mark == "{" else -1
        else:
            self._end_field()
            self.after_brace = mark == "}" and len(self.levels) > 1
            if self.after_brace:
                self.levels[-2].append(self._close())

    def finish(self) -> Cell:
        self._end_field()
        while len(self.levels) > 1:
            self.levels[-2].append(self._close())
        whole = self._close()
        return whole._replace(border=False) if whole.lines else whole

    def _end_field(self) -> None:
        text = "".join(self.pieces)
        if self.is_html:
            text = re.sub(r"\\([|{}])", r"\1", with_names(text, self.names))
            cell = html_content(text, self.scheme, self.ports)
        else:
            cell = Cell(_lines(re.sub(r"(?<!\\) {2,}", " ", text).strip(" \t\n"), self.names))
        if cell.lines or not self.after_brace:
            self.levels[-1].append(cell._replace(border=True, port=self.port or cell.port))
            if self.port:
                self.ports.setdefault(self.port, cell)
        self.pieces, self.port = [], ""

    def _close(self) -> Cell:
        cells = self.levels.pop()
        if len(cells) == 1:
            return cells[0]
        is_row = self.across == (len(self.levels) % 2 == 0)
        return Cell(rows=(tuple(cells),) if is_row else tuple((cell,) for cell in cells))
