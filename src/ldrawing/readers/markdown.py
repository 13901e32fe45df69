"""A Markdown page: its fenced Mermaid and DOT diagrams, and its tables."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.openings import MERMAID_COMMENT, MERMAID_HEADER, MERMAID_KINDS, MERMAID_PROLOG
from ldrawing.readers.reading import Reading
from ldrawing.readers.table import read_table
from ldrawing.readers.table.ends import ADVICE, column_named, named_plan
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.rows import Row, Table

_OPENING = re.compile(r"[ \t>]*+(?:(```++)(?!.*`)|(~~~++)|(:::++)(?= *\{?mermaid)) *\{?\.?(\w*)")
_LANGUAGES = {"mermaid": "mermaid", "dot": "dot", "graphviz": "dot", "gv": "dot"}
_UNNAMED_DOT = re.compile(r"\s*+(?:strict )?digraph\b")
_RULE = re.compile(r" *+\|? *+:?-++:? *+(?:\| *+:?-++:? *+)++\|? *+")
_DECORATED = re.compile(r"(`+|\*\*?)([^`*]++)\1|\[([^\[\]]++)\]\([^()]*+\)")


class Fence(NamedTuple):
    line: int
    language: str
    body: str

    def read(self, reading: Reading) -> Graph:
        """On the lines where it stands, so that errors give its true positions."""
        if self.language == "mermaid":
            from ldrawing.readers.mermaid import read
        else:
            from ldrawing.readers.dot import read
        return read("\n" * self.line + self.body, reading)


def read(text: str, reading: Reading) -> Graph:
    """Diagrams come before tables, which mostly hold something else than a graph. What the page
    does not show comes last."""
    if re.match(MERMAID_HEADER, text):
        return Fence(0, "mermaid", text).read(reading)
    blocks = _fences(text)
    diagrams = [
        *(fence for fence in blocks if fence.language == "mermaid" and _is_graph(fence.body)),
        *(fence for fence in blocks if _is_dot(fence)),
    ]
    tables = [] if diagrams and not any(reading.columns) else list(_tables(text, blocks))
    fits = [_holds_graph([cells for _, cells in rows]) for rows in tables]
    for comment in () if diagrams or any(fits) else re.finditer(MERMAID_COMMENT, text):
        diagrams.append(Fence(text.count("\n", 0, comment.start()), "mermaid", comment[1]))
    if diagrams and not any(reading.columns):
        fence = diagrams[reading.choose("diagram", [""] * len(diagrams))]
        reading.forget_part()
        return fence.read(reading)
    if tables:
        return _read_table(tables, fits, text, reading)
    for fence in (fence for fence in blocks if fence.language == "mermaid"):
        raise InputError(MERMAID_KINDS, line=fence.line + 1)
    raise InputError("this Markdown has no fenced Mermaid or DOT diagram, and no table", line=1)


def _read_table(tables: list[list[Row]], fits: list[bool], text: str, reading: Reading) -> Graph:
    """Most tables on a page of prose are no graphs, so there one must show that it is."""
    has_prose = any(line.strip() and "|" not in line for line in text.split("\n"))
    if has_prose and not (any(fits) or any(reading.columns) or reading.options.part):
        fault = "this Markdown has no Mermaid or DOT diagram, and no table that is plainly a graph"
        raise InputError(f"{fault}; {ADVICE} name a table's ends", line=tables[0][0][0])
    if wanted := [name for name in reading.columns if name and not name.isdecimal()]:
        fits = [column_named(wanted[0], rows[0][1]) is not None for rows in tables]
    rows = tables[reading.choose("table", [""] * len(tables), fits.index(max(fits)))]
    return read_table(Table.of_rows(rows, marks_header=True), reading)


def _holds_graph(rows: list[list[str]]) -> bool:
    """It names its ends, or a name in its first column occurs in another too."""
    others = {cell for cells in rows for cell in cells[1:] if not is_number(cell)}
    is_linked = any(
        cells[0] and cells[0] in others and cells[0] not in cells[1:2] for cells in rows
    )
    return is_linked or named_plan(rows[0], rows[1:]) is not None


def _is_graph(body: str) -> bool:
    return (
        re.match(rf"{MERMAID_PROLOG}(?:graph|flowchart|(?:state|class|er)Diagram)\b", body)
        is not None
    )


def _is_dot(fence: Fence) -> bool:
    if fence.language:
        return _LANGUAGES.get(fence.language) == "dot"
    return _UNNAMED_DOT.match(fence.body) is not None


def _fences(text: str) -> list[Fence]:
    """The fenced blocks, without the margin of a quotation. A diagram's fence must be closed."""
    found = []
    lines = iter(enumerate(text.split("\n"), 1))
    for number, line in lines:
        if (opening := _OPENING.match(line)) is None:
            continue
        mark, language = opening[1] or opening[2] or opening[3], opening[4].lower()
        margin = re.compile(rf"(?:[ \t]*>){{0,{line.count('>', 0, 99)}}}")
        body = []
        for _, inner in lines:
            closing = inner.lstrip(" \t>").rstrip()
            if closing.startswith(mark) and not closing.strip(mark[0]):
                break
            body.append(margin.sub("", inner, count=1))
        else:
            if language in _LANGUAGES:
                raise InputError("this fence is never closed", line=number)
        found.append(Fence(number, language, "\n".join(body)))
    return found


def _tables(text: str, blocks: list[Fence]) -> Iterator[list[Row]]:
    lines = [*text.split("\n"), ""]
    for fence in blocks:
        count = fence.body.count("\n") + 1
        lines[fence.line : fence.line + count] = [""] * count
    for at in range(1, len(lines)):
        if "|" in lines[at - 1] and _RULE.fullmatch(lines[at]):
            end = next(end for end in range(at, len(lines)) if "|" not in lines[end])
            numbers = [at - 1, *range(at + 1, end)]
            rows = [(number + 1, _cells(lines[number])) for number in numbers]
            lines[at:end] = [""] * (end - at)
            if rows := [row for row in rows if any(row[1])]:
                yield rows


def _cells(line: str) -> list[str]:
    """As the page shows them, without the marks of code, emphasis and links."""
    cells = re.split(r"(?<!\\)\|", re.sub(r"^\||(?<!\\)\|$", "", line.strip()))
    plain = (_DECORATED.sub(_text_of, _DECORATED.sub(_text_of, cell)) for cell in cells)
    return [re.sub(r"\\([|_*])", r"\1", cell).strip() for cell in plain]


def _text_of(match: re.Match[str]) -> str:
    return match[2] or match[3]
