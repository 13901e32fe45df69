"""A plain drawing in box characters. Names stand to the right, where their width is no matter."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import NO_GROUP, Graph
from ldrawing.model.look import Look
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import clean
from ldrawing.writers.text.signs import LOOP, VERTEX, Cells

_LEADER = "·"


def lines_of(drawing: Drawing, look: Look, signs: Cells) -> list[str]:
    return list(_rows(drawing, look, _cells(drawing, signs)))


def _cells(drawing: Drawing, signs: Cells) -> Cells:
    """A character for each grid point, and one between neighbours. Columns pass over rows."""
    n, arcs = len(drawing.graph), drawing.graph.arcs
    x, y = 2 * (drawing.x - 1), drawing.y - 1
    cells = np.full((n, 2 * n), " ")
    for column, row, first, last in zip(
        x, y, *(2 * (end - 1) for end in drawing.rows), strict=True
    ):
        cells[row, last + 2 :: 2] = _LEADER
        cells[row, first:last] = "─"
        if first < column:
            cells[row, column - 1] = "►"
        if last > column:
            cells[row, column + 1] = "◄"
    for column, first, last in zip(x, *drawing.columns, strict=True):
        cells[first - 1 : last, column] = "│"
    cells[y[arcs.targets], x[arcs.sources]] = signs
    cells[y, x] = VERTEX
    return cells


def _rows(drawing: Drawing, look: Look, cells: Cells) -> Iterator[str]:
    """A group opens with a line of its own, and its members are indented below that."""
    graph, names = drawing.graph, _names(drawing, look)
    headings = wording.group_labels(graph.groups, "")
    by_column = np.argsort(drawing.x)
    tops, bottoms = (end[by_column] for end in drawing.columns)
    opened: list[int] = []
    for row, vertex in enumerate(np.argsort(drawing.y).tolist()):
        around = _groups_around(graph, vertex) if drawing.grouped else []
        for depth, group in enumerate(around):
            if group not in opened:
                passing = "".join(np.where((tops <= row) & (row < bottoms), "│ ", "  "))
                yield f"{passing}{'  ' * depth}[{_one_line(headings[group])}]"
        opened = around
        yield f"{''.join(cells[row].tolist())}{'  ' * len(around)}{names[vertex]}".rstrip()


def _groups_around(graph: Graph, vertex: int) -> list[int]:
    """Outermost first."""
    groups, group = [], int(graph.membership[vertex])
    while group != NO_GROUP:
        groups.append(group)
        group = graph.groups[group].parent
    return groups[::-1]


def _names(drawing: Drawing, look: Look) -> list[str]:
    """Each vertex's name, then what the picture would say at its loop and its row's junctions."""
    graph = drawing.graph
    shorten = drawing.grouped and not look.full_names
    plain = wording.names_within_groups(graph, graph.labels) if shorten else graph.labels
    plain = wording.bare_names(graph, plain) if look.names_only else plain
    names = list(map(_one_line, plain))
    notes = defaultdict(list)
    for vertex, label in wording.loop_labels(graph).items():
        notes[vertex].append(f"{LOOP} {_one_line(label, ', ') * look.edge_labels}".rstrip())
    for arc, label in wording.arc_labels(graph).items() if look.edge_labels else ():
        if label and label not in wording.CHANGE_SIGNS.values():
            source, target = graph.arcs.sources[arc], int(graph.arcs.targets[arc])
            notes[target].append(f"← {names[source]}: {_one_line(label, ', ')}")
    for vertex, attributes in enumerate(graph.vertex_attributes):
        change = wording.change_of(attributes)
        names[vertex] = "  ".join([names[vertex] + f" ({change})" * bool(change), *notes[vertex]])
    return names


def _one_line(text: str, separator: str = " ") -> str:
    return clean(text).replace("\n", separator)
