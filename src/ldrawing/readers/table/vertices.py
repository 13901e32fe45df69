"""A table with a vertex in each row, which adds labels, groups and attributes to a graph."""

from dataclasses import replace

import numpy as np

from ldrawing.model.graph import NO_ATTRIBUTES, NO_GROUP, Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import vertex_attributes
from ldrawing.readers.collector import grouped_by_attribute
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.cells import typed_rows
from ldrawing.readers.table.header import skip_titles
from ldrawing.readers.table.names import words_of
from ldrawing.readers.table.rows import Table, cell_at, width_of

_ID_NAMES = ("id", "key", "node", "vertex", "name", "label")


def add_vertex_table(graph: Graph, table: Table, reading: Reading) -> Graph:
    """Rows meet vertices by the text of their ids; a row that meets none adds a vertex."""
    if not table.head:
        raise InputError("the vertex table is empty")
    skip_titles(table, reading)
    (line, header), *rows = table.rows()
    for number, cells in rows:
        if width_of(cells) > len(header):
            fault = f"this row has {width_of(cells)} cells, not {len(header)}"
            raise InputError(fault, line=number)
    index = {str(id): number for number, id in enumerate(graph.ids)}
    key = _id_column(header, [cells for _, cells in rows], index, line)
    typed = typed_rows(header, [cells for _, cells in rows], [key], table.delimiter, reading)
    ids, attributes, seen = list(graph.ids), list(graph.vertex_attributes), set()
    for (line, cells), values in zip(rows, typed, strict=True):
        if not (id := cell_at(cells, key)):
            reading.note("skipped rows without an id", f"line {line}")
            continue
        if id in seen:
            reading.note("vertices listed twice under one id were merged", shown(id))
        seen.add(id)
        if (number := index.setdefault(id, len(ids))) == len(ids):
            ids.append(id)
            attributes.append(NO_ATTRIBUTES)
        attributes[number] = {**attributes[number], **vertex_attributes(values)}
    for id in (id for id in index if id not in seen):
        reading.note("the vertex table has no row for some vertices", shown(id))
    reading.check_vertices(len(ids))
    membership = np.pad(graph.membership, (0, len(ids) - len(graph)), constant_values=NO_GROUP)
    return grouped_by_attribute(
        replace(graph, ids=ids, vertex_attributes=attributes, membership=membership)
    )


def _id_column(header: list[str], rows: list[list[str]], index: dict[str, int], line: int) -> int:
    """The column that names the most vertices; among equals, one that is called an id."""

    def merit(at: int) -> tuple[int, int]:
        words = words_of(header[at])
        rank = next((rank for rank, name in enumerate(_ID_NAMES) if name in words), len(_ID_NAMES))
        return len({cell_at(cells, at) for cells in rows} & index.keys()), -rank

    best = max(range(len(header)), key=merit)
    if index and not merit(best)[0]:
        example = shown(next(iter(index)))
        raise InputError(f"no column holds the graph's vertices, such as {example}", line=line)
    if header[best] in index and header[best].lower() not in _ID_NAMES:
        raise InputError("a vertex table needs a header that names its columns", line=line)
    return best
