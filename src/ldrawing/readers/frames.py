"""pandas' frames and series. Their ids keep their types, where a file's are all text."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from ldrawing.model.graph import NO_ATTRIBUTES, Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import edge_attributes
from ldrawing.readers.collector import Collector
from ldrawing.readers.entries import graph_of_array
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.records import read_records
from ldrawing.readers.records.fields import id_of, values_of
from ldrawing.readers.table import ends
from ldrawing.readers.table.linked import read_linked
from ldrawing.readers.table.names import stated_ends
from ldrawing.readers.table.plan import EdgePlan, LinkPlan
from ldrawing.readers.table.rows import LONG_SAMPLE_ROWS, SAMPLE_ROWS, Table
from ldrawing.readers.table.values import texts_of

_AS_MATRIX = "the square frame was read as a matrix", "name its columns if it lists edges"


def read_series(series: Any, reading: Reading) -> Graph:
    """Values under pairs, as `groupby(...).size()` gives; values under names; or edges."""
    if series.index.nlevels > 1:
        is_named = series.name is not None and series.name not in series.index.names
        return read_frame(series.to_frame(series.name if is_named else "weight"), reading)
    if _has_own_index(series) and not all(isinstance(value, tuple | dict) for value in series):
        return read_frame(series.to_frame("targets").rename_axis("source"), reading)
    return read_records(series.tolist(), reading)


def read_frame(frame: Any, reading: Reading) -> Graph:
    if _names(frame)[:1] == ["Unnamed: 0"] and frame.dtypes.iloc[0].kind == "i":
        # The row numbers of a frame that was saved and read back.
        frame = frame if any(reading.columns) else frame.set_index("Unnamed: 0").rename_axis(None)
    if not any(reading.columns) and (square := _as_matrix(frame, reading)) is not None:
        return graph_of_array(square.to_numpy(float, na_value=0), reading, list(square.index))
    if _has_ends_in_index(frame, reading):
        frame = _with_index_as_columns(frame)
    names = _names(frame)
    if len(names) < 2:
        raise InputError("an edge frame needs a column of sources and one of targets")
    names = [name or "?" for name in names]
    sample = _texts(frame.head(SAMPLE_ROWS if stated_ends(names) else LONG_SAMPLE_ROWS))
    if isinstance(plan := ends.plan_under(names, sample, reading, None), LinkPlan):
        return _read_links(frame, names, plan, reading)
    return _read_edges(frame, names, plan, reading)


def vertex_table(frame: Any) -> Table:
    """The index may be what holds the ids."""
    if _has_own_index(frame):
        frame = _with_index_as_columns(frame)
    rows = enumerate([_names(frame), *_texts(frame)], 1)
    return Table.of_rows([row for row in rows if any(row[1])])


def _names(frame: Any) -> list[str]:
    """Aggregating gives columns such as ("weight", "sum")."""
    parts = (name if isinstance(name, tuple) else (name,) for name in frame.columns)
    return [" ".join(map(str, name)).strip() for name in parts]


def _texts(frame: Any) -> list[list[str]]:
    return texts_of(_rows(frame))


def _has_own_index(frame: Any) -> bool:
    return frame.index.name is not None or type(frame.index).__name__ != "RangeIndex"


def _with_index_as_columns(frame: Any) -> Any:
    return frame.reset_index(allow_duplicates=True)


def _has_ends_in_index(frame: Any, reading: Reading) -> bool:
    """As after `groupby` or `set_index`. The columns come first if they name both ends."""
    names = _names(frame)
    if any(reading.columns):
        levels = [str(name) for name in frame.index.names if name is not None]
        wanted = [
            name for name in reading.columns if name and ends.column_named(name, names) is None
        ]
        return any(ends.column_named(name, levels) is not None for name in wanted)
    head = frame.head(SAMPLE_ROWS)
    if not _has_own_index(frame) or ends.named_plan(names, _texts(head)):
        return False
    widened = _with_index_as_columns(head)
    if len(names) < 2 or ends.named_plan(_names(widened), _texts(widened)):
        return True
    if frame.index.nlevels < 2:
        # Names that the first column has too, while the second shares none with it.
        own, first, second = ({row[at] for row in _texts(widened)} for at in range(3))
        are_names = frame.index.name is not None and frame.index.dtype.kind == "O"
        return are_names and not own.isdisjoint(first) and first.isdisjoint(second)
    # Unnamed levels of numbers are only what is left of row numbers, as after `concat`.
    keys = (frame.index.get_level_values(at) for at in (0, 1))
    return all(key.name is not None or key.dtype.kind == "O" for key in keys)


def _read_links(frame: Any, names: list[str], plan: LinkPlan, reading: Reading) -> Graph:
    used = (plan.key, *plan.links)
    others = [(at, name) for at, name in enumerate(names) if at not in used]
    rows, values = [], []
    for label, row in zip(frame.index, _rows(frame), strict=True):
        owner = f"row {shown(label)}"
        cells = {at: [id_of(end, owner) for end in _listed(row[at])] for at in used}
        # A text may still hold a list. Of several keys, each has the row's links.
        texts = {at: row[at] for at in used if isinstance(row[at], str)}
        for id in cells[plan.key] or [None]:
            rows.append([*map((cells | texts | {plan.key: id}).get, range(len(row)))])
            values.append(values_of({name: row[at] for at, name in others}))
    return read_linked(plan, names, rows, values, reading)


def _read_edges(frame: Any, names: list[str], plan: EdgePlan, reading: Reading) -> Graph:
    collector, columns = Collector(reading), (plan.source, plan.target)
    others = [(at, name) for at, name in enumerate(names) if at not in columns]
    for label, row in zip(frame.index, _rows(frame), strict=True):
        owner = f"row {shown(label)}"
        sides = [[id_of(end, owner) for end in _listed(row[at])] for at in columns]
        values = values_of({name: row[at] for at, name in others})
        for id in (*sides[0], *sides[1]):
            collector.vertex(id)
        attributes = edge_attributes(values) or NO_ATTRIBUTES
        for tail, head in product(*sides):
            collector.edge(tail, head, attributes)
        if not any(sides):
            reading.note("skipped rows with neither end", owner)
        elif not all(sides):
            reading.note("rows with one end were read as a vertex without an edge", owner)
    return collector.build()


def _listed(cell: Any) -> list[Any]:
    """A list or an array names several vertices, and a tuple is one."""
    if isinstance(cell, set):
        return sorted(cell, key=repr)
    if isinstance(cell, list) or getattr(cell, "ndim", 0) == 1:
        return list(cell)
    return [] if cell is None else [cell]


def _as_matrix(frame: Any, reading: Reading) -> Any:
    """The frame with the same labels both ways, if it holds an adjacency matrix."""
    is_flat = frame.index.nlevels == frame.columns.nlevels == 1
    if frame.empty or not (is_flat and frame.columns.is_unique):
        return None
    if not _has_own_index(frame) and frame.dtypes.iloc[0].kind == "O":
        if not all(isinstance(label, str) for label in frame.iloc[:, 0]):
            return None
        frame = frame.set_index(frame.columns[0])  # As read_csv gives it without index_col.
    if not frame.index.is_unique or not all(kind.kind in "biuf" for kind in frame.dtypes):
        return None
    rows, columns = list(frame.index), list(frame.columns)
    if frame.empty or (columns == [0, 1] and frame.columns.name is None):
        return None  # Two columns without names are pairs.
    if set(map(str, rows)) == set(map(str, columns)):
        if columns == [0, 1, 2]:
            reading.guess(*_AS_MATRIX)
        spelled = dict(zip(map(str, columns), columns, strict=True))
        return frame[[spelled[str(row)] for row in rows]]
    if ends.named_plan(_names(frame), []):
        return None
    is_crosstab = frame.columns.name is not None and frame.index.name is not None
    if is_crosstab or (frame.index.dtype.kind == "O" and not set(rows).isdisjoint(columns)):
        labels = list(dict.fromkeys(rows + columns))
        reading.check_size(8 * len(labels) ** 2, "has a matrix of")
        return frame.reindex(index=labels, columns=labels, fill_value=0)
    if len(rows) == len(columns) > 3 and not _has_own_index(frame):
        reading.guess(*_AS_MATRIX)
        return frame.set_axis(columns, axis=0)
    return None


def _rows(frame: Any) -> Iterator[tuple[Any, ...]]:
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
