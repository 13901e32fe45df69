"""Tables and matrices kept in maps and lists, as pandas' to_json and to_dict keep them."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.entries import graph_of_array
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.records.fields import are_objects, is_name
from ldrawing.readers.table.ends import column_named, named_plan
from ldrawing.readers.table.names import end_columns
from ldrawing.readers.table.plan import LinkPlan
from ldrawing.readers.table.rows import SAMPLE_ROWS
from ldrawing.readers.table.values import texts_of

_MAX_COLUMNS = 200
_MATRIX_KEYS = ("matrix", "adjacency", "adjacency_matrix", "adjacencyMatrix", "data")
_LABEL_KEYS = ("columns", "nodes", "vertices", "names", "labels", "packageNames")

Matrix = tuple[Sequence[Any] | None, Sequence[Sequence[Any]]]
"""The labels, if there are any, and the rows."""


def _ends_among(names: Sequence[Any], reading: Reading | None) -> list[int] | None:
    """Only by names that leave no doubt, since vertices are called "parent" and "child" too."""
    texts = [str(name) for name in names]
    if reading and (wanted := [name for name in reading.columns if name]):
        found = [at for name in wanted if (at := column_named(name, texts)) is not None]
        return found if len(found) == len(wanted) else None
    ends = end_columns(texts)
    return list(ends[:2]) if ends and ends[2] else None


def column_keys(data: Mapping[Any, Any], reading: Reading | None = None) -> list[Any]:
    """The keys of equally long columns, among which are the sources and the targets."""
    if len(data) > _MAX_COLUMNS or not (ends := _ends_among(list(data), reading)):
        return []
    columns = [_cells(data[list(data)[at]]) for at in ends]
    size = len(columns[0])
    if not all(cells and all(map(is_name, cells)) for cells in columns):
        return []
    if any(cell in data for cells in columns for cell in cells):
        return []  # A map of successors, with vertices called "source" and "target".
    rows = [data[list(data)[at]] for at in ends]
    if isinstance(rows[0], Mapping) and list(rows[0]) != list(rows[-1]):
        return []
    if len(columns[-1]) != size:
        raise InputError(f"the columns of the ends have {size} and {len(columns[-1])} cells")
    return [key for key, column in data.items() if len(_cells(column)) == size]


def _cells(column: Any) -> list[Any]:
    if isinstance(column, Mapping):
        return list(column.values())
    return list(column) if isinstance(column, list | tuple | np.ndarray) else []


def as_records(data: Mapping[Any, Any], reading: Reading) -> list[Any] | None:
    """The edges of a table that is kept by column, by numbered row, or as "columns" and "data"."""
    if keys := column_keys(data, reading):
        used = {str(cell) for key in keys for cell in _cells(data[key])}
        for key, cells in ((key, _cells(data[key])) for key in data if key not in keys):
            # A list of the vertices is read later.
            if cells and not are_objects(cells) and used.isdisjoint(map(str, cells)):
                reading.note("left out columns of another length", shown(key))
        rows = zip(*(_cells(data[key]) for key in keys), strict=True)
        return [dict(zip(keys, row, strict=True)) for row in rows]
    if isinstance(data.get("columns"), list) and isinstance(data.get("data"), list):
        return under_header([data["columns"], *data["data"]], reading)
    first = next(iter(data.values()), None)
    if isinstance(first, Mapping) and (ends := _ends_among(list(first), reading)):
        keys, records = [list(first)[at] for at in ends], list(data.values())
        is_table = are_objects(records) and not any(key in data for key in keys)
        if is_table and all(is_name(record.get(key)) for record in records for key in keys):
            return records
    return None


def under_header(rows: list[Any], reading: Reading) -> list[Any] | None:
    """The records of a list of rows whose first names the columns."""
    are_rows = len(rows) > 1 and all(isinstance(row, list) for row in rows)
    if reading.options.header is False or not (
        are_rows and all(isinstance(n, str) for n in rows[0])
    ):
        return None
    header, sample = rows[0], texts_of(rows[1:SAMPLE_ROWS])
    has_links = any("" in row for row in sample) and isinstance(
        named_plan(header, sample), LinkPlan
    )
    if not (has_links or _ends_among(header, reading)):
        return None
    if any(name in row[:2] for row in rows[1:] for name in header[:2]):
        return None
    for number, row in enumerate(rows[1:], 1):
        if len(row) > len(header):
            raise InputError(
                f"row {number} under the header has {len(row)} cells, not {len(header)}"
            )
    return [dict(zip(header, row, strict=False)) for row in rows[1:]]


def is_square(rows: Any, smallest: int = 3) -> bool:
    """Of numbers. Three rows of three could be weighted edges, unless all are 0 or 1."""
    if not isinstance(rows, list) or (size := len(rows)) < smallest:
        return False
    is_sure = size != 3 or smallest < 3
    return all(isinstance(row, list) and len(row) == size for row in rows) and all(
        (isinstance(x, float) or (isinstance(x, int) and abs(x) < 1 << 63))
        and (is_sure or x in (0, 1))
        for row in rows
        for x in row
    )


def keyed_matrix(data: Mapping[Any, Any]) -> Matrix | None:
    """A full row of numbers, zeros and all, under each name."""
    names, rows = list(data), list(data.values())
    if all(isinstance(row, Mapping) and row.keys() == data.keys() for row in rows):
        rows = [[row[name] for name in names] for row in rows]
    elif not all(isinstance(name, str) and not name.isdecimal() for name in names):
        return None
    has_zeros = is_square(rows, 2) and any(0 in row for row in rows)
    return (names, rows) if has_zeros else None


def labelled_matrix(data: Mapping[Any, Any]) -> Matrix | None:
    for key in (key for key in _MATRIX_KEYS if "matrix" in key.lower()):
        if len({len(row) for row in _cells(data.get(key)) if isinstance(row, list)}) > 1:
            raise InputError(f"the rows of {shown(key)} differ in length")
    rows = next((data[key] for key in _MATRIX_KEYS if is_square(data.get(key), 1)), None)
    for labels in (data.get(key) for key in _LABEL_KEYS) if rows else ():
        if are_objects(labels):
            labels = [label.get("id", label.get("name")) for label in labels]
        if not isinstance(labels, list) or not all(map(is_name, labels)):
            continue
        # pandas names the rows apart, and they may be no vertices at all.
        if (
            len(set(labels)) == len(labels) == len(rows or ())
            and data.get("index", labels) == labels
        ):
            return labels, rows or ()
    return None


def read_matrix(matrix: Matrix, reading: Reading) -> Graph:
    labels, rows = matrix
    return graph_of_array(np.array(rows), reading, labels)
