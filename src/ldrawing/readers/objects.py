"""Python objects. A library is recognised by its classes' names, so none is ever imported."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ldrawing.errors import InputError
from ldrawing.graph import NO_ATTRIBUTES, Attributes, Graph
from ldrawing.readers.attributes import edge_attributes, graph_attributes, vertex_attributes
from ldrawing.readers.collector import Collector
from ldrawing.readers.entries import graph_of_entries
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.records import read_records
from ldrawing.readers.records.fields import id_of, values_of
from ldrawing.readers.table.header import chosen_ends
from ldrawing.readers.table.names import end_columns
from ldrawing.readers.table.rows import Row, Table


def read_object(source: Any, reading: Reading) -> Graph:
    classes = _classes_of(source)
    for name, read in _READERS.items():
        if name in classes:
            return read(source, reading)
    if isinstance(source, Mapping):
        return read_records(source, reading)
    if isinstance(source, bytes | bytearray):
        raise InputError("to read a graph from bytes, wrap them in io.BytesIO")
    if not isinstance(source, Iterable):
        kinds = (
            "a path, a graph of NetworkX, rustworkx or igraph, a frame, a matrix, pairs or a dict"
        )
        raise InputError(f"cannot read a graph from {type(source).__name__}; give {kinds}")
    items = []
    for item in sorted(source, key=repr) if isinstance(source, set | frozenset) else source:
        items.append(item.tolist() if isinstance(item, np.ndarray) else item)
        reading.check_edges(len(items))
    if len(items) > 2 and all(_is_matrix_row(item, len(items)) for item in items):
        reading.note("read the square list of lists as an adjacency matrix; tuples are edges")
        return _from_array(np.array(items), reading)
    return read_records(items, reading)


def _is_matrix_row(item: Any, size: int) -> bool:
    if not isinstance(item, list) or len(item) != size:
        return False
    return all(isinstance(x, int | float) and (size > 3 or x in (0, 1)) for x in item)


def _classes_of(source: Any) -> set[str]:
    return {f"{kind.__module__.partition('.')[0]}.{kind.__name__}" for kind in type(source).__mro__}


def _from_networkx(source: Any, reading: Reading) -> Graph:
    collector, directed = Collector(reading), source.is_directed()
    collector.attributes = graph_attributes(values_of(source.graph))
    for id, values in source.nodes(data=True):
        collector.vertex(id, vertex_attributes(values_of(values), ()))
    for tail, head, values in source.edges(data=True):
        collector.edge(tail, head, edge_attributes(values_of(values)), directed=directed)
    return collector.build()


def _from_rustworkx(source: Any, reading: Reading) -> Graph:
    """Ids are the indices, as in rustworkx's own layouts; payloads give labels and attributes."""
    collector, directed = Collector(reading), "rustworkx.PyDiGraph" in _classes_of(source)
    if isinstance(source.attrs, Mapping):
        collector.attributes = graph_attributes(values_of(source.attrs))
    for index in source.node_indices():
        collector.vertex(index, vertex_attributes(_payload(source[index], "label")))
    for tail, head, payload in source.weighted_edge_list():
        key = "weight" if isinstance(payload, int | float | np.number) else "label"
        collector.edge(tail, head, edge_attributes(_payload(payload, key)), directed=directed)
    return collector.build()


def _payload(payload: Any, key: str) -> Attributes:
    if isinstance(payload, Mapping):
        return values_of(payload)
    if payload is None:
        return NO_ATTRIBUTES
    return values_of({key: str(payload) if key == "label" else payload})


def _from_igraph(source: Any, reading: Reading) -> Graph:
    """Ids are the names if every vertex has its own, or else the indices."""
    collector, directed = Collector(reading), source.is_directed()
    collector.attributes = graph_attributes(values_of({k: source[k] for k in source.attributes()}))
    names = source.vs["name"] if "name" in source.vs.attributes() else [None]
    is_named = all(isinstance(name, Hashable) and name is not None for name in names)
    is_named = is_named and len(set(names)) == source.vcount()
    for vertex in source.vs:
        values = values_of(vertex.attributes(), "name" if is_named else None)
        collector.vertex(vertex["name"] if is_named else vertex.index, vertex_attributes(values))
    for edge in source.es:
        attributes = edge_attributes(values_of(edge.attributes()))
        collector.link(edge.source, edge.target, attributes, directed=directed)
    return collector.build()


def _from_frame(frame: Any, reading: Reading) -> Graph:
    names, options = [str(name) for name in frame.columns], reading.options
    is_told = options.source_column or options.target_column
    if not is_told and _is_adjacency_frame(frame):
        if list(frame.columns) == [0, 1, 2]:
            reading.note("read the 3 by 3 frame as a matrix; name its columns if it lists edges")
        square = frame[list(frame.index)].to_numpy(dtype=float, na_value=0)
        return _from_matrix(square, reading, list(frame.index))
    if len(names) < 2:
        raise InputError("an edge frame needs a column of sources and one of targets")
    ends = chosen_ends(names, reading)
    if not is_told and len(names) > 2 and not end_columns(names):
        pair = " -> ".join(shown(names[at]) for at in ends)
        reading.note(f"read the edges as {pair}; source_column and target_column name others")
    collector = Collector(reading)
    others = [(at, name) for at, name in enumerate(names) if at not in ends]
    for label, row in zip(frame.index, _frame_rows(frame), strict=True):
        owner = f"row {shown(label)}"
        ids = [id_of(row[at], owner) for at in ends if row[at] is not None]
        if len(ids) == 2:
            values = values_of({name: row[at] for at, name in others})
            collector.edge(ids[0], ids[1], edge_attributes(values))
        elif ids:
            collector.vertex(ids[0])
            reading.note("read rows with one end as a vertex without an edge", owner)
        else:
            reading.note("skipped rows with neither end", owner)
    return collector.build()


def _is_adjacency_frame(frame: Any) -> bool:
    """Numbers under the same labels both ways. Two rows of 0 and 1 are two edges, though."""
    if frame.empty or not (frame.index.is_unique and frame.columns.is_unique):
        return False
    if set(frame.index) != set(frame.columns) or list(frame.columns) == [0, 1]:
        return False
    return all(kind.kind in "biuf" for kind in frame.dtypes)


def _frame_rows(frame: Any) -> Iterator[tuple[Any, ...]]:
    """With None for what is missing. Whole numbers that a gap made floats are whole again."""
    columns = []
    for at in range(frame.shape[1]):
        column = frame.iloc[:, at]
        gaps, values = column.isna().tolist(), column.tolist()
        values = [None if gap else value for gap, value in zip(gaps, values, strict=True)]
        if any(gaps) and all(
            v is None or (isinstance(v, float) and v.is_integer()) for v in values
        ):
            values = [value if value is None else int(value) for value in values]
        columns.append(values)
    return zip(*columns, strict=True)


def table_of_frame(frame: Any) -> Table:
    """A frame as a vertex table. Its index may be what holds the ids."""
    if "pandas.DataFrame" not in _classes_of(frame):
        raise InputError(f"a vertex table is a file or a pandas frame, not {type(frame).__name__}")
    if frame.index.name is not None or type(frame.index).__name__ != "RangeIndex":
        frame = frame.reset_index()
    cells = (["" if value is None else str(value) for value in row] for row in _frame_rows(frame))
    rows: Iterator[Row] = enumerate([[str(name) for name in frame.columns], *cells], 1)
    return Table.of_rows(row for row in rows if any(row[1]))


def _from_array(source: Any, reading: Reading) -> Graph:
    """A square of numbers is a matrix; anything else with two or three columns lists edges."""
    array = np.asarray(source.filled(0) if np.ma.isMaskedArray(source) else source)
    if array.ndim == 2 and array.shape[0] == array.shape[1] and array.dtype.kind in "biufc":
        if array.shape == (2, 2) and array.dtype.kind in "iu" and array.max() > 1:
            reading.note("read the 2 by 2 array as a matrix; a list of pairs is read as edges")
        return _from_matrix(array, reading)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        fault = f"an array of shape {array.shape} is neither a square matrix nor a list of edges"
        raise InputError(fault)
    reading.check_edges(len(array))
    rows = array.tolist()
    if array.dtype.kind == "f":
        if (array[:, :2] != np.round(array[:, :2])).any() or not np.isfinite(array[:, :2]).all():
            raise InputError(f"an array of shape {array.shape} is not a square matrix")
        rows = [(int(row[0]), int(row[1]), *row[2:]) for row in rows]
    return read_records(rows, reading)


def _from_matrix(array: Any, reading: Reading, ids: Sequence[Hashable] | None = None) -> Graph:
    present = (array != 0) & np.isfinite(array)
    if not np.isfinite(array).all():
        reading.note("took the matrix's NaN and infinite entries as no edge")
    reading.check_edges(int(np.count_nonzero(present)))
    rows, columns = np.nonzero(present)
    ids = range(len(array)) if ids is None else ids
    return graph_of_entries(ids, rows, columns, array[rows, columns], reading)


def _from_sparse(matrix: Any, reading: Reading) -> Graph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, and this has shape {matrix.shape}")
    entries = matrix.tocoo()
    return graph_of_entries(range(matrix.shape[0]), entries.row, entries.col, entries.data, reading)


_READERS = {
    "networkx.Graph": _from_networkx,
    "rustworkx.PyDiGraph": _from_rustworkx,
    "rustworkx.PyGraph": _from_rustworkx,
    "igraph.Graph": _from_igraph,
    "pandas.DataFrame": _from_frame,
    "numpy.ndarray": _from_array,
    "scipy.sparray": _from_sparse,
    "scipy.spmatrix": _from_sparse,
}
