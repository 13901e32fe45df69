"""Sheets of xlsx, xls and ods workbooks."""

import datetime
import io
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table import read_table
from ldrawing.readers.table.ends import named_plan
from ldrawing.readers.table.extent import Merge, survey
from ldrawing.readers.table.rows import SAMPLE_ROWS, Row, Table
from ldrawing.readers.table.vertices import add_vertex_table

_VERTEX_SHEETS = ("nodes", "node", "vertices", "vertex", "elements")
_EDGE_SHEETS = ("edges", "edge", "links", "arcs", "connections", "matrix")


class _Sheet(NamedTuple):
    rows: list[Row]
    is_visible: bool


Sheets = dict[str, _Sheet]


def read_workbook(content: bytes, reading: Reading) -> Graph:
    sheets = _sheets(content, reading)
    if reading.options.part is None:
        sheets = _visible(sheets, reading)
    vertices = _vertex_sheet(sheets) if len(sheets) > 1 else None
    if vertices is not None and reading.options.part in (
        vertices,
        str([*sheets].index(vertices) + 1),
    ):
        vertices = None
    names = [name for name in sheets if name != vertices or reading.options.part]
    merits = [(_is_named(name, _EDGE_SHEETS), _has_ends(sheets[name].rows)) for name in names]
    name = names[reading.choose("sheet", names, merits.index(max(merits)))]
    graph = read_table(Table.of_rows(sheets[name].rows), reading)
    if vertices is None or reading.options.vertex_table is not None:
        return graph
    reading.note(f"sheet {shown(vertices)} was read as the vertex table")
    return add_vertex_table(graph, Table.of_rows(sheets[vertices].rows), reading)


def vertex_sheet(content: bytes, reading: Reading) -> Table:
    sheets = _visible(_sheets(content, reading), reading)
    return Table.of_rows(sheets[_vertex_sheet(sheets) or next(iter(sheets))].rows)


def _visible(sheets: Sheets, reading: Reading) -> Sheets:
    visible = {name: sheet for name, sheet in sheets.items() if sheet.is_visible} or sheets
    for name in (name for name in sheets if name not in visible):
        reading.note("left out hidden sheets; --part reads one", shown(name))
    return visible


def _vertex_sheet(sheets: Sheets) -> str | None:
    named = (name for name, sheet in sheets.items() if _is_named(name, _VERTEX_SHEETS))
    return next((name for name in named if sheets[name].is_visible), None)


def _is_named(name: str, usual: tuple[str, ...]) -> bool:
    return name.lower().replace("list", "").replace("table", "").strip(" _-") in usual


def _has_ends(rows: list[Row]) -> bool:
    sample = [cells for _, cells in rows[:SAMPLE_ROWS]]
    return any(named_plan(cells, sample[at:]) for at, cells in enumerate(sample[:20], 1))


def _sheets(content: bytes, reading: Reading) -> Sheets:
    """Those that are not blank."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    sheets = {}
    try:
        surveyed = survey(content, reading)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for entry in workbook.sheets_metadata:
            if entry.typ == SheetTypeEnum.WorkSheet:
                sheet = workbook.get_sheet_by_name(entry.name)
                merged = sheet.merged_cell_ranges or surveyed.get(entry.name, [])
                if rows := list(_rows(sheet, merged)):
                    sheets[entry.name] = _Sheet(rows, entry.visible == SheetVisibleEnum.Visible)
    except (KeyboardInterrupt, MemoryError, InputError):
        raise
    except BaseException as error:  # A panic in the library is no Exception.
        raise InputError(f"the workbook cannot be read: {' '.join(str(error).split())}") from None
    if not sheets:
        raise InputError("the workbook is blank")
    return sheets


def _rows(sheet: Any, merged: Iterable[Merge]) -> Iterator[Row]:
    """A cell that is merged over several rows counts in each. One that spans columns is mostly a
    title, and counts once."""
    top, left = sheet.start or (0, 0)
    starts: dict[int, list[tuple[int, int]]] = {}
    for (first, column), (last, _) in merged:
        starts.setdefault(first, []).append((column - left, last))
    reaching: dict[int, tuple[str, int]] = {}
    for number, values in enumerate(sheet.to_python(), top):
        cells = [_text(value) for value in values]
        if not any(cells):
            continue
        reaching = {at: held for at, held in reaching.items() if held[1] >= number}
        for at, (text, _) in reaching.items():
            cells[at] = text
        for at, last in starts.get(number, ()):
            if 0 <= at < len(cells):
                reaching[at] = cells[at], last
        yield number + 1, cells


def _text(value: object) -> str:
    """As the sheet shows it: all numbers are stored as floats, so the id 5 arrives as 5.0."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e18:
        return str(int(value))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value).replace("\0", "").strip()
