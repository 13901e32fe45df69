"""A table with an edge in each row."""

import re
from array import array
from collections.abc import Iterable, Iterator
from math import inf
from typing import Any

import numpy as np

from ldrawing.model.graph import NO_ATTRIBUTES, NO_GROUP, Attributes, Graph, Indices
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import edge_attributes, json_value
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table._numbering import Numbering
from ldrawing.readers.table.cells import attribute_names, is_undirected, typed_rows
from ldrawing.readers.table.header import recur
from ldrawing.readers.table.links import are_single
from ldrawing.readers.table.names import is_total
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.plan import EdgePlan, LinkPlan, Plan
from ldrawing.readers.table.rows import SPACE, Block, Row, Table, cell_at, filled, width_of
from ldrawing.readers.table.values import is_punctuation

_UNDIRECTED = re.compile(r"(?i)undirected\b|sym\b")
_JOINT = "\0"
"""Between the cells of a kind; no cell holds it."""
_DICT = "{}"
"""The name of the column in which NetworkX writes an edge's attributes as a dict."""


def read_edges(table: Table, plan: EdgePlan, reading: Reading) -> Graph:
    edges = _Edges(table, plan, reading)
    for part in table.parts():
        if not (isinstance(part, Block) and edges.add_block(part)):
            rows = part.rows() if isinstance(part, Block) else [part]
            for row in _fitted(rows, table, plan, edges.names, reading):
                edges.add_row(*row)
        reading.check_vertices(len(edges.index), part[0])
        reading.check_edges(len(edges.kind_of), part[0])
    graph = edges.build()
    if table.names is None and reading.options.header is None and len(graph.sources) > 3:
        line, (vertices, *rest) = table.head[0]
        is_near = vertices in map(str, range(len(graph) - 2, len(graph) + 1))
        if is_near and rest[:1] == [str(len(graph.sources) - 1)]:
            reading.guess(f"line {line} was read as an edge", "if it holds counts, use --header")
    return graph


def read_links(table: Table, plan: LinkPlan, reading: Reading) -> Graph:
    from ldrawing.readers.table.linked import read_linked

    names, (at, *more) = table.names or ["", ""], plan.links
    # A long list of edges under a heading such as "imports" is read in bulk.
    if not (more or plan.has_keys) and are_single(table.distinct(at)):
        return read_edges(table, EdgePlan(*plan.arcs()[0]), reading)
    rows = [cells for _, cells in _fitted(table.rows(), table, plan, names, reading)]
    values = typed_rows(names, rows, {plan.key, *plan.links}, table.delimiter, reading)
    return read_linked(plan, names, rows, list(values), reading)


def _fitted(
    rows: Iterable[Row], table: Table, plan: Plan, names: list[str], reading: Reading
) -> Iterator[Row]:
    """The rows of data, each with a cell for every name."""
    (source, target), width = plan.arcs()[0], len(names)
    for line, cells in rows:
        is_last, found = line == table.unended_line, len(cells)
        if found == 1 and table.names and " " in cells[0] and not is_last:
            example = f"line {line}: {shown(cells[0])}"
            reading.note("skipped lines that are not rows of the table", example)
            continue
        if found != width:
            if width_of(cells) > width:
                advice = "a cell with the delimiter in it needs quotes"
                if not table.names:
                    advice = "quote names with spaces, or see --delimiter and --from adjlist"
                fault = f"this row has {width_of(cells)} cells, not {width}"
                raise InputError(f"{fault}; {advice}", line=line)
            if is_last and found < width_of(names) and (table.names or (width > 2 and found < 2)):
                fault = f"the file ends after {found} of this row's {width} cells"
                raise InputError(fault, line=line)
            cells = [*cells, *[""] * width][:width]
        ends = cells[source], cells[target]
        is_header = table.names and ends == (names[source], names[target])
        is_header = is_header and (cells == names or line == table.head[0][0])
        # Its words may be vertices in other rows too, or be the 0 and 1 of pandas.
        if is_header and not (ends[0].isdecimal() or recur(ends, table.sample())):
            reading.note("skipped a repeated header", f"line {line}")
        elif not all(ends) and is_total("".join(ends)) and filled(cells) > 1:
            reading.note("skipped a row of totals", f"line {line}")
        else:
            yield line, cells


class _Edges:
    """Rows that agree in their other cells are of one *kind*, and share their attributes."""

    def __init__(self, table: Table, plan: EdgePlan, reading: Reading) -> None:
        self.table = table
        self.reading = reading
        self.source, self.target, self.header = plan.source, plan.target, table.names
        self.names = self.header or _implied_names(table, plan, reading)
        self.others = [at for at in range(len(self.names)) if at not in (plan.source, plan.target)]
        self.has_dicts = self.names[2:] == [_DICT] and not self.header
        self.index = Numbering()
        self.kinds = Numbering()
        self.ends = array("i")
        self.kind_of = array("i")

    def add_block(self, block: Block) -> bool:
        """False if the rows need to be looked at one by one."""
        if len(block.columns) != len(self.names):
            return False
        sources, targets = block.columns[self.source], block.columns[self.target]
        if not (all(sources) and all(targets)):
            return False
        if self.header and self.header[self.source] in sources:
            return False
        ends = sources + targets
        ends[::2], ends[1::2] = sources, targets
        self.ends.frombytes(self.index.numbers(ends).tobytes())
        others = zip(*(block.columns[at] for at in self.others), strict=True)
        kinds = list(map(_JOINT.join, others)) or [""] * len(sources)
        self.kind_of.frombytes(self.kinds.numbers(kinds).tobytes())
        return True

    def add_row(self, line: int, cells: list[str]) -> None:
        if self.has_dicts and cells[2] and cells[2][0] + cells[2][-1] != "{}":
            raise InputError(
                f"expected attributes in closed braces, found {shown(cells[2])}", line=line
            )
        source, target = cells[self.source], cells[self.target]
        if source and target:
            self.ends.extend((self.index.number(source), self.index.number(target)))
            self.kind_of.append(self.kinds.number(_JOINT.join([cells[at] for at in self.others])))
        elif source or target:
            self.index.number(source or target)
            example = f"line {line}: {shown(source or target)}"
            self.reading.note("rows with one end were read as a vertex without an edge", example)
        else:
            self.reading.note("skipped rows with neither end", f"line {line}")

    def build(self) -> Graph:
        if not self.kind_of and not self.header:
            fault = "no line has two cells; use --delimiter to say what separates them"
            raise InputError(
                f"{fault}, and --from adjlist reads lone vertices", line=self.table.head[0][0]
            )
        ends = np.frombuffer(self.ends, dtype=np.intc).reshape(-1, 2)
        kind_of = np.frombuffer(self.kind_of, dtype=np.intc)
        attributes = self._attributes()
        by_default = _says_undirected(self.table, self.reading)
        both_ways = np.array([is_undirected(kind, by_default) for kind in attributes], bool)
        if both_ways.any():
            ends, kind_of = _mirrored(ends, kind_of, both_ways[kind_of])
            self.reading.check_edges(len(ends))
        return Graph(
            self.index.seen(),
            ends[:, 0],
            ends[:, 1],
            [NO_ATTRIBUTES] * len(self.index),
            np.array(attributes, dtype=object)[kind_of].tolist(),
            np.full(len(self.index), NO_GROUP, dtype=np.int32),
        )

    def _attributes(self) -> list[Attributes]:
        if self.has_dicts:
            return [edge_attributes(_dict_in(text)) for text in self.kinds.seen()]
        kinds, delimiter = self.kinds.seen(), self.table.delimiter
        names = [name for at, name in enumerate(attribute_names(self.names)) if at in self.others]
        if names == ["weight"] and (weights := _plain_weights(kinds, self.table, self.reading)):
            return weights
        rows = [kind.split(_JOINT) for kind in kinds]
        return list(map(edge_attributes, typed_rows(names, rows, (), delimiter, self.reading)))


def _says_undirected(table: Table, reading: Reading) -> bool:
    """As the first line of SNAP's and KONECT's files does."""
    first = table.comments[0] if table.comments else ""
    if first.startswith("bip "):
        reading.note("the graph is bipartite, but equal ids of its two sides were merged")
    if says_so := _UNDIRECTED.match(first) is not None:
        reading.note("the edges were read as undirected, as the first comment says")
    return says_so


def _implied_names(table: Table, plan: EdgePlan, reading: Reading) -> list[str]:
    """Without a header, a third column holds weights or labels."""
    rows = table.sample()
    width = max(max(map(width_of, rows)), plan.source + 1, plan.target + 1)
    names = [""] * width
    if (width, plan.source, plan.target) == (3, 0, 2) and not any(reading.columns):
        return ["", "" if is_punctuation(cell_at(rows[0], 1)) else "label", ""]
    has_more = any(cell_at(cells, 2)[:1] not in ("{", "") for cells in rows)
    if table.delimiter == SPACE and has_more and not any(reading.columns):
        _check_spaced(table, width, reading)
    if width == 2 or (plan.source, plan.target) != (0, 1):
        return names
    thirds = [cell for cells in rows if (cell := cell_at(cells, 2))]
    if width == 3 and all(cell.startswith("{") for cell in thirds):
        return ["", "", _DICT]
    is_weight = all(map(is_number, thirds))
    if not is_weight:
        advice = "see --source-column, --target-column, --header and --from adjlist"
        reading.guess("the columns were read as source, target and label", advice)
    names[2] = "weight" if is_weight else "label"
    return names


def _check_spaced(table: Table, width: int, reading: Reading) -> None:
    """Longer lines may as well be names with spaces, an adjacency list or no graph at all."""
    widths = {len(cells) for _, cells in table.head} - {1}
    line, longest = next(row for row in table.head if len(row[1]) == width)
    if width > 3 and (len(widths) > 1 or not any(map(is_number, longest[2:]))):
        advice = "quote names with spaces, or see --delimiter, --header and --from adjlist"
        raise InputError(f"expected two names, found {width} words; {advice}", line=line)
    if len(widths) > 1 and is_number(longest[2]):
        reading.guess(
            "the third cell of some lines was read as a weight",
            "--from adjlist reads it as a target",
        )


def _plain_weights(texts: list[str], table: Table, reading: Reading) -> list[Attributes] | None:
    """A short cut for the commonest large table, whose weights may all differ."""
    has_comma = table.delimiter == ";" or reading.options.decimal
    if has_comma or re.search(r"[^-+.eE0-9]", "".join(texts)):
        return None
    try:
        weights = [int(text) if text.lstrip("-+").isdecimal() else float(text) for text in texts]
    except ValueError:
        return None
    return None if inf in map(abs, weights) else [{"weight": weight} for weight in weights]


def _dict_in(text: str) -> Attributes:
    from ast import literal_eval

    # NumPy's scalars print as calls.
    plain = re.sub(r"\bnp\.\w+\(([^()]*)\)", r"\1", text or "{}")
    try:
        values: Attributes = json_value({**literal_eval(plain)})
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return {"data": text}
    return values


def _mirrored(ends: Indices, kind_of: Indices, both_ways: Any) -> tuple[Indices, Indices]:
    """Each such edge followed by its reverse."""
    copies = 1 + (both_ways & (ends[:, 0] != ends[:, 1]))
    ends = np.repeat(ends, copies, axis=0)
    seconds = (np.cumsum(copies) - 1)[copies == 2]
    ends[seconds] = ends[seconds, ::-1]
    return ends, np.repeat(kind_of, copies)
