"""A table with an edge in each row."""

import re
from array import array
from math import inf
from typing import Any

import numpy as np

from ldrawing.model.graph import NO_ATTRIBUTES, NO_GROUP, Attributes, Graph, Indices
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import edge_attributes, json_value, vertex_attributes
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table._numbering import Numbering
from ldrawing.readers.table.cells import attribute_names, typed_rows
from ldrawing.readers.table.lists import split_lists
from ldrawing.readers.table.names import is_total
from ldrawing.readers.table.numbers import is_number
from ldrawing.readers.table.plan import EdgePlan
from ldrawing.readers.table.rows import SPACE, Block, Table, cell_at, filled, width_of
from ldrawing.readers.table.values import is_punctuation

_UNDIRECTED = re.compile(r"(?i)undirected\b|sym\b")
VERTEX_LABELS = ("name", "title", "task", "task name", "activity", "summary", "full name")
_JOINT = "\0"
"""Between the cells of a kind; no cell holds it."""
_DICT = "{}"
"""The name of the column in which NetworkX writes an edge's attributes as a dict."""


def read_edges(table: Table, plan: EdgePlan, reading: Reading) -> Graph:
    edges = _Edges(table, plan, reading)
    for part in table.parts():
        if not isinstance(part, Block):
            edges.add_row(*part)
        elif not edges.add_block(part):
            for row in part.rows():
                edges.add_row(*row)
        edges.check_limits(part[0])
    graph = split_lists(edges.build(), plan, reading)
    if not plan.describes_vertex:
        return graph
    from ldrawing.readers.collector import grouped_by_attribute

    return grouped_by_attribute(graph)


class _Edges:
    """Rows that agree in their other cells are of one *kind*, and share their attributes."""

    def __init__(self, table: Table, plan: EdgePlan, reading: Reading) -> None:
        self.table = table
        self.reading = reading
        self.plan = plan
        self.source, self.target, self.header = plan.source, plan.target, plan.names
        self.names = self.header or _implied_names(table, plan, reading)
        self.others = [at for at in range(len(self.names)) if at not in (plan.source, plan.target)]
        self.own = None if plan.links is None else plan.source + plan.target - plan.links
        self.described: dict[int, int] = {}
        """The kind of each vertex that has a row of its own."""
        self.has_dicts = self.names[2:] == [_DICT] and not self.header
        self.index = Numbering()
        self.kinds = Numbering()
        self.ends = array("i")
        self.kind_of = array("i")

    def add_block(self, block: Block) -> bool:
        """False if the rows need to be looked at one by one."""
        if len(block.columns) != len(self.names) or self.plan.describes_vertex:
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
        if (
            self.header
            and all(cell_at(cells, at) == self.header[at] for at in (self.source, self.target))
            and (cells == self.header or not self.kind_of)
            and not cells[self.source].isdecimal()  # Under pandas' 0,1 this is an edge.
        ):
            self.reading.note("skipped a repeated header", f"line {line}")
            return
        if len(cells) != len(self.names):
            if (
                len(cells) == 1
                and self.header
                and " " in cells[0]
                and line != self.table.unended_line
            ):
                self.reading.note(
                    "skipped lines that are not rows of the table",
                    f"line {line}: {shown(cells[0])}",
                )
                return
            cells = self._fitted(line, cells)
        if self.has_dicts and cells[2] and cells[2][0] + cells[2][-1] != "{}":
            raise InputError(
                f"expected attributes in closed braces, found {shown(cells[2])}", line=line
            )
        source, target = cells[self.source], cells[self.target]
        if self.own is not None and cells[self.own] and not is_total(cells[self.own]):
            kind = self.kinds.number(_JOINT.join([cells[at] for at in self.others]))
            self.described[self.index.number(cells[self.own])] = kind
            if source and target:
                self.ends.extend((self.index.number(source), self.index.number(target)))
                self.kind_of.append(kind)
        elif source and target:
            self.ends.extend((self.index.number(source), self.index.number(target)))
            self.kind_of.append(self.kinds.number(_JOINT.join([cells[at] for at in self.others])))
        elif is_total(source or target) and filled(cells) > 1:
            self.reading.note("skipped a row of totals", f"line {line}")
        elif source or target:
            self.index.number(source or target)
            example = f"line {line}: {shown(source or target)}"
            self.reading.note("rows with one end were read as a vertex without an edge", example)
        else:
            self.reading.note("skipped rows with neither end", f"line {line}")

    def _fitted(self, line: int, cells: list[str]) -> list[str]:
        width, found = len(self.names), width_of(cells)
        if found > width:
            advice = "a cell with the delimiter in it needs quotes"
            if not self.header:
                advice = "quote names with spaces, or see --delimiter and --from adjlist"
            raise InputError(f"this row has {found} cells, not {width}; {advice}", line=line)
        is_cut = line == self.table.unended_line and len(cells) < width_of(self.names)
        if is_cut and (self.header or (width > 2 and len(cells) < 2)):
            fault = f"the file ends after {len(cells)} of this row's {width} cells"
            raise InputError(fault, line=line)
        return [*cells, *[""] * width][:width]

    def check_limits(self, line: int) -> None:
        self.reading.check_vertices(len(self.index), line)
        self.reading.check_edges(len(self.kind_of), line)

    def build(self) -> Graph:
        if not self.kind_of and not self.header:
            fault = "no line has two cells; use --delimiter to say what separates them"
            raise InputError(
                f"{fault}, and --from adjlist reads lone vertices", line=self.table.head[0][0]
            )
        ends = np.frombuffer(self.ends, dtype=np.intc).reshape(-1, 2)
        kind_of = np.frombuffer(self.kind_of, dtype=np.intc)
        attributes = self._attributes()
        described = [NO_ATTRIBUTES] * len(self.index)
        if self.plan.describes_vertex:
            for number, kind in self.described.items():
                described[number] = vertex_attributes(attributes[kind], VERTEX_LABELS)
            attributes = [
                {"weight": k["weight"]} if "weight" in k else NO_ATTRIBUTES for k in attributes
            ]
        is_undirected = self._says_undirected()
        both_ways = np.array([_is_undirected(kind, is_undirected) for kind in attributes], bool)
        if both_ways.any():
            ends, kind_of = _mirrored(ends, kind_of, both_ways[kind_of])
            self.reading.check_edges(len(ends))
        self._report_counts(ends)
        return Graph(
            self.index.seen(),
            ends[:, 0],
            ends[:, 1],
            described,
            np.array(attributes, dtype=object)[kind_of].tolist(),
            np.full(len(self.index), NO_GROUP, dtype=np.int32),
        )

    def _attributes(self) -> list[Attributes]:
        if self.has_dicts:
            return [edge_attributes(_dict_in(text)) for text in self.kinds.seen()]
        names = attribute_names(self.names)
        names = [names[at] for at in self.others]
        if names == ["weight"] and (
            weights := _plain_weights(self.kinds.seen(), self.table, self.reading)
        ):
            return weights
        kinds = [kind.split(_JOINT)[: len(names)] for kind in self.kinds.seen()]
        rows = typed_rows(names, kinds, self.table.delimiter, self.reading)
        return list(rows if self.plan.describes_vertex else map(edge_attributes, rows))

    def _says_undirected(self) -> bool:
        """As the first line of SNAP's and KONECT's files does."""
        first = self.table.comments[0] if self.table.comments else ""
        if first.startswith("bip "):
            self.reading.note("the graph is bipartite, but equal ids of its two sides were merged")
        if is_undirected := _UNDIRECTED.match(first) is not None:
            self.reading.note("the edges were read as undirected, as the first comment says")
        return is_undirected

    def _report_counts(self, ends: Indices) -> None:
        if self.header is None and self.reading.options.header is None and len(ends) > 3:
            line, cells = self.table.head[0]
            if cells[1:2] == [str(len(ends) - 1)] and cells[0] in map(
                str, range(len(self.index) - 2, len(self.index) + 1)
            ):
                self.reading.note(
                    f"line {line} was read as an edge; if it holds counts, use --header"
                )


def _implied_names(table: Table, plan: EdgePlan, reading: Reading) -> list[str]:
    """Without a header, a third column holds weights or labels."""
    rows = [cells for _, cells in table.head]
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
        reading.note(f"the columns were read as source, target and label; {advice}")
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
        reading.note(
            "the third cell of some lines was read as a weight; --from adjlist reads it as a target"
        )


def _plain_weights(texts: list[str], table: Table, reading: Reading) -> list[Attributes] | None:
    """A short cut for the commonest large table, whose weights may all differ."""
    if (
        table.delimiter == ";"
        or reading.options.decimal
        or re.search(r"[^-+.eE0-9]", "".join(texts))
    ):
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


def _is_undirected(attributes: Attributes, default: bool) -> bool:
    """Gephi's Type column, or one named "directed"."""
    for key, value in attributes.items():
        if key == "weight":
            continue
        said = key.lower(), str(value).lower()
        if said[0] == "type" and said[1] in ("directed", "undirected", "mutual"):
            return said[1] != "directed"
        if said[0] == "directed":
            return said[1] in ("false", "no", "0")
    return default


def _mirrored(ends: Indices, kind_of: Indices, both_ways: Any) -> tuple[Indices, Indices]:
    """Each such edge followed by its reverse."""
    copies = 1 + (both_ways & (ends[:, 0] != ends[:, 1]))
    ends = np.repeat(ends, copies, axis=0)
    seconds = (np.cumsum(copies) - 1)[copies == 2]
    ends[seconds] = ends[seconds, ::-1]
    return ends, np.repeat(kind_of, copies)
