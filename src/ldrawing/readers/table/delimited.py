"""Splits text into rows and cells: quotes as in RFC 4180, comments as in edge lists."""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import islice

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading, error_at
from ldrawing.readers.table.delimiters import given_delimiter, guess_delimiter
from ldrawing.readers.table.names import end_columns, stated_ends
from ldrawing.readers.table.rows import SAMPLE_ROWS, SPACE, Block, Row, Table

_BLOCK = 1 << 16
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\n')
_REMARK = re.compile(r"""[ \t]*+(?:[#%]++(?:[ \t!=*-]|$)|[#%]{2}|//(?: |$))""", re.MULTILINE)
_RULE = re.compile(r"[-+|:= ]*---[-+|:= ]*")
_TRIMMED = "spaces around names were left out; quotes keep them"
_QUOTED = r'"((?:[^"]++|"")*+)"'


def split_table(text: str, reading: Reading) -> Table:
    stated = _SEPARATOR_LINE.match(text)
    lines = _sample_lines(text[: 16 * _BLOCK])
    sample = [line for line in lines[bool(stated) :] if line.strip() and not _REMARK.match(line)]
    delimiter = given_delimiter(reading) or (stated and stated[1])
    delimiter = delimiter or guess_delimiter(sample[:SAMPLE_ROWS])
    splitter = _Splitter(text, delimiter, sample, reading)
    if stated:
        splitter.offset, splitter.line = stated.end(), 2
    head = list(islice(splitter.rows(len(text)), SAMPLE_ROWS))
    unended = None if text.endswith("\n") else text.count("\n") + 1
    table = Table(head, splitter.parts(), delimiter, splitter.comments, unended)
    starts = [line[0] for line in sample[:SAMPLE_ROWS]]
    table.may_name_rows = set(starts) == {'"'} or (starts[:1] == [" "] and " " not in starts[1:])
    may_be_ruled = len(head) > 2 and not (splitter.header_width and delimiter in ",;")
    if may_be_ruled and all(len(cell) > 2 and not cell.strip("-=") for cell in head[1][1]):
        del head[1]  # The line under a printed table's header.
        table.marks_header = True
    return table


def _sample_lines(text: str) -> list[str]:
    """The first lines. A quoted cell that runs over several is put on one."""
    text = "\n".join(text.split("\n", 10 * SAMPLE_ROWS)[: 10 * SAMPLE_ROWS])
    if '"' in text:
        cell = rf"(?<![^\s,;|]){_QUOTED}(?![^\s,;|])"
        text = re.sub(cell, lambda match: match[0].replace("\n", "_"), text)
    return text.split("\n")


class _Splitter:
    def __init__(self, text: str, delimiter: str, sample: list[str], reading: Reading) -> None:
        self.text = text
        self.delimiter = delimiter
        self.reading = reading
        self.offset = 0
        self.line = 1
        self.comments: list[str] = []
        self.has_rows = False
        self.header_width = 0
        self.exact: Sequence[int] = (0, 1) if reading.is_verbatim else ()
        """The columns in which every cell is said to be one name as written."""
        self.reports_padding = False
        self.sampled = {cell.strip() for line in sample for cell in line.split(delimiter)}
        self.pads = set(" \t\v\f\x1c\x1d\x1e\x1f") - {delimiter}
        """What `strip` takes from a cell of ASCII."""
        self.cell: re.Pattern[str] | None = None
        # "#a b" is an edge put out of use, unless names start that way: "#a #b", "%1 %2".
        second = r"\s*+\S++\s++" if delimiter == SPACE else rf".*?{re.escape(delimiter)} *"
        self.marks = tuple(
            mark
            for mark in "#%"
            if not any(mark in line and re.match(rf"{second}{mark}\w", line) for line in sample)
        )

    def parts(self) -> Iterator[Row | Block]:
        while self.offset < len(self.text):
            end = self.text.find("\n", self.offset + _BLOCK) + 1 or len(self.text)
            if block := self._block(self.text[self.offset : end]):
                self.offset, self.line = end, self.line + len(block.columns[0])
                yield block
            else:
                yield from self.rows(end)

    def _block(self, text: str) -> Block | None:
        """These lines by column, if they are equally wide and need no closer look."""
        if any(mark in text for mark in '"{#%') or "// " in text or "---" in text:
            return None
        text, delimiter = text.removesuffix("\n"), self.delimiter
        count = text.count("\n") + 1
        # Decoded text has no NUL, so one can stand for the line end among the cells.
        marked = text.replace("\n", f"{delimiter}\0{delimiter}") + f"{delimiter}\0"
        padded = marked.split(None if delimiter == SPACE else delimiter)
        is_bare = delimiter == SPACE or (text.isascii() and not any(c in text for c in self.pads))
        cells = padded if is_bare else [*map(str.strip, padded)]
        step = cells.index("\0") + 1
        if step < 2 or len(cells) != count * step or cells[step - 1 :: step].count("\0") != count:
            return None
        for at in self.exact if self.reports_padding and not is_bare else ():
            if at < step and cells[at::step] != padded[at::step]:
                self.reading.note(_TRIMMED)
        return Block(self.line, [cells[column::step] for column in range(step - 1)])

    def rows(self, end: int) -> Iterator[Row]:
        text = self.text
        while self.offset < end:
            start, number = self.offset, self.line
            self.offset = text.find("\n", start) + 1 or len(text)
            self.line += 1
            line = text[start : self.offset].removesuffix("\n")
            if self._is_comment(line, number):
                continue
            if '"' in line or ("{" in line and self.delimiter == SPACE):
                cells = self._quoted_cells(start)
                self.line = number + max(1, text.count("\n", start, self.offset))
            elif self.delimiter == SPACE:
                cells = line.split()
            else:
                cells = self._trimmed(line.split(self.delimiter))
            if "#" in line and self.delimiter == SPACE:
                cells = _before_comment(cells)
            if any(cells):
                if not self.has_rows and self.delimiter != SPACE and end_columns(cells):
                    self.header_width = len(cells)
                    self.exact = stated_ends(cells) or self.exact
                    # Under a header that is typed with spaces, those of the rows mean nothing.
                    is_tight = all(cell == cell.strip() for cell in line.split(self.delimiter))
                    self.reports_padding = is_tight
                self.has_rows = True
                yield number, cells

    def _trimmed(self, padded: list[str], quoted: Container[int] = ()) -> list[str]:
        cells = [*map(str.strip, padded)]
        for at in self.exact if cells != padded else ():
            if at in quoted:
                cells[at] = padded[at]
            elif self.reports_padding and cells[at : at + 1] != padded[at : at + 1]:
                self.reading.note(_TRIMMED)
        return cells

    def _is_comment(self, line: str, number: int) -> bool:
        start = line.lstrip()
        if self.delimiter == "|" and _RULE.fullmatch(start):
            return True
        if not start.startswith(("#", "%", "//")):
            return False
        is_wide = 1 < self.header_width <= start.count(self.delimiter) + 1
        if is_wide and (start[1:2] != " " or self._starts_name(start)):
            return False  # CSV has no comments.
        is_remark = _REMARK.match(start) is not None
        if not (is_remark or start.startswith(self.marks)):
            return False
        if not self.has_rows:
            self.comments.append(start.lstrip("#%/ \t"))
        is_row = len(start.split()) == 2 if self.delimiter == SPACE else self.delimiter in start
        if is_row and (not is_remark or (self.has_rows and self.delimiter != SPACE)):
            message = f"skipped rows that start with {start[0]} as comments; quotes make it a name"
            self.reading.note(message, f"line {number}")
        return True

    def _starts_name(self, line: str) -> bool:
        """Of "# a,b" under a header: it is neither a sentence, nor a row that is put out of use."""
        first, _, rest = line.partition(self.delimiter)
        width = len(re.sub(_QUOTED, "", line).split(self.delimiter))
        is_row = width == self.header_width and rest[:1].strip() != ""
        return is_row and (first in self.sampled or first[2:].strip() not in self.sampled)

    def _quoted_cells(self, offset: int) -> list[str]:
        self.cell = self.cell or _cell_pattern(self.delimiter)
        cells: list[str] = []
        in_quotes = []
        while match := self.cell.match(self.text, offset):
            quoted, bare, end = match.groups()
            in_quotes += [len(cells)] * (quoted is not None)
            cells.append(bare if quoted is None else quoted.replace('""', '"'))
            offset = match.end()
            if end in ("", "\n"):
                self.offset = offset
                return self._trimmed(cells, in_quotes)
        raise self._quote_error(self.text.index('"', offset))

    def _quote_error(self, offset: int) -> InputError:
        if re.compile(_QUOTED).match(self.text, offset):
            return error_at(self.text, offset, "text follows the quote that closes this cell")
        return error_at(self.text, offset, "this quote is never closed")


def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    """Groups: the cell in quotes, the cell without, and what ends it."""
    if delimiter == SPACE:
        # NetworkX ends a line with the edge's attributes as a dict.
        bare = r"""\{['"}].*+|#[ \t].*+|(?!")\S*+"""
        return re.compile(rf"[^\S\n]*+(?:{_QUOTED}|({bare}))[^\S\n]*?(\n|\Z|[^\S\n](?=\S))")
    mark = re.escape(delimiter)
    pad, run = rf"(?:(?!{mark})[^\S\n])*+", rf"(?:(?!{mark}).)"
    bare = rf'(?!"){run}*+|"(?:(?!"){run})*+"(?!"){run}++'
    return re.compile(rf"(?:{pad}{_QUOTED}{pad}|({pad}(?:{bare})))({mark}|\n|\Z)")


def _before_comment(cells: list[str]) -> list[str]:
    for at, cell in enumerate(cells):
        is_color = at > 1 and re.fullmatch(r"#[0-9a-fA-F]{6}", cell)
        if (at and cell == "#") or (at > 1 and cell.startswith("#") and not is_color):
            return cells[:at]
    return cells
