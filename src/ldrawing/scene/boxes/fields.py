"""Without levels, all lines of a box share one row and one column, which cannot reach the fields
that edges name. They then meet a part of the table that is no field."""

from ldrawing.model.appearance import APPEARANCE, Cell, Line, edge_appearance
from ldrawing.model.graph import Graph

_BAND = Cell((Line(""), Line("")))
"""As high as a heading."""
_GUTTER = Cell((Line(" " * 5),))
"""Wide enough for a box's first column to run down its middle."""


def named_ports(graph: Graph) -> dict[int, set[str]]:
    """By vertex, the ports at which its edges end."""
    ports: dict[int, set[str]] = {}
    for edge, attributes in enumerate(graph.edge_attributes):
        if APPEARANCE in attributes:
            own = edge_appearance(attributes)
            for ends, port in ((graph.sources, own.tail_cell), (graph.targets, own.head_cell)):
                if port is not None:
                    ports.setdefault(int(ends[edge]), set()).add(port)
    return ports


def heading_of(table: Cell, *, has_title: bool) -> Cell | None:
    """The cell across its top, unless that is a field like the others."""
    while table.rows:
        if len(table.rows[0]) > 1:
            return None
        table = table.rows[0][0]
    return table if table.lines and (has_title or table.port is None) else None


def ends_in_fields(table: Cell) -> bool:
    """Whether its foot is a row of several, of which a column would seem to leave just one."""
    while table.rows and len(table.rows[-1]) == 1:
        table = table.rows[-1][0]
    return bool(table.rows) and sum(_has_port(cell) for cell in table.rows[-1]) > 1


def _has_port(cell: Cell) -> bool:
    return any(inner.port for inner in cell.all_cells())


def with_band(table: Cell) -> Cell:
    return Cell(rows=((_BAND,), (table._replace(border=True),)))


def with_gutter(table: Cell) -> Cell:
    is_open = table.rows[0] == (_BAND,)
    return Cell(rows=((_GUTTER, table._replace(border=not is_open)),))
