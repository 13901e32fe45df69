"""Sheets of xlsx, xls and ods workbooks."""

import datetime
import io
from collections.abc import Iterator
from typing import Any

from ldrawing.errors import InputError
from ldrawing.graph import Graph
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table import read_table
from ldrawing.readers.table.names import end_columns
from ldrawing.readers.table.rows import Row, Table
from ldrawing.readers.table.vertices import add_vertex_table

_VERTEX_SHEETS = ("nodes", "node", "vertices", "vertex", "elements")
_EDGE_SHEETS = ("edges", "edge", "links", "arcs", "connections", "matrix")

Sheets = dict[str, list[Row]]


def read_workbook(content: bytes, reading: Reading) -> Graph:
    sheets = _sheets(content, reading)
    vertices = _vertex_sheet(sheets) if len(sheets) > 1 else None
    if vertices is not None and reading.options.part in (
        vertices,
        str([*sheets].index(vertices) + 1),
    ):
        vertices = None
    names = [name for name in sheets if name != vertices or reading.options.part]
    merits = [(_is_named(name, _EDGE_SHEETS), _has_ends(sheets[name])) for name in names]
    name = names[reading.choose("sheet", names, merits.index(max(merits)))]
    graph = read_table(Table.of_rows(sheets[name]), reading)
    if vertices is None or reading.options.vertex_table is not None:
        return graph
    reading.note(f"read sheet {shown(vertices)} as the vertex table")
    return add_vertex_table(graph, Table.of_rows(sheets[vertices]), reading)


def vertex_sheet(content: bytes, reading: Reading) -> Table:
    sheets = _sheets(content, reading)
    return Table.of_rows(sheets[_vertex_sheet(sheets) or next(iter(sheets))])


def _vertex_sheet(sheets: Sheets) -> str | None:
    return next((name for name in sheets if _is_named(name, _VERTEX_SHEETS)), None)


def _is_named(name: str, usual: tuple[str, ...]) -> bool:
    return name.lower().replace("list", "").replace("table", "").strip(" _-") in usual


def _has_ends(rows: list[Row]) -> bool:
    return any(end_columns(cells) for _, cells in rows[:20])


def _sheets(content: bytes, reading: Reading) -> Sheets:
    """Those that are not blank."""
    from python_calamine import CalamineWorkbook

    from ldrawing.readers.table.extent import check_extents

    check_extents(content, reading)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        grids = {name: workbook.get_sheet_by_name(name) for name in workbook.sheet_names}
        sheets = {name: list(_rows(sheet)) for name, sheet in grids.items()}
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in the library is no Exception.
        raise InputError(f"the workbook cannot be read: {' '.join(str(error).split())}") from None
    if not any(sheets.values()):
        raise InputError("the workbook is blank")
    return {name: rows for name, rows in sheets.items() if rows}


def _rows(sheet: Any) -> Iterator[Row]:
    first = sheet.start[0] + 1 if sheet.start else 1
    for line, values in enumerate(sheet.to_python(), first):
        if any(cells := [_text(value) for value in values]):
            yield line, cells


def _text(value: object) -> str:
    """As the sheet shows it: all numbers are stored as floats, so the id 5 arrives as 5.0."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e18:
        return str(int(value))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value).replace("\0", "").strip()
