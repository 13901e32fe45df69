"""Unicode box drawing for a terminal. Names stand to the right, where their width is no matter."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ldrawing.drawing import Drawing
from ldrawing.errors import OptionError
from ldrawing.graph import NO_GROUP, Graph
from ldrawing.look import Look
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import clean
from ldrawing.views.cycles import upward_arcs
from ldrawing.views.imports import is_import_graph
from ldrawing.writers.figure import Figure

MAX_VERTICES = 2000

_VERTEX, _JUNCTION, _UPWARD, _LEADER, _LOOP = "■", "●", "▲", "·", "↺"
_BETWEEN_GROUPS = "△"
_CHANGED = {"added": "+", "removed": "×"}
_MEANINGS = {
    _VERTEX: "vertex",
    _JUNCTION: "arc from this column's vertex to this row's",
    _UPWARD: "upward arc, to cut",
    _BETWEEN_GROUPS: "import that only runs upward between groups",
    **{sign: f"{change} arc" for change, sign in _CHANGED.items()},
}

Cells = NDArray[np.str_]


def render(figure: Figure) -> bytes:
    drawing, graph = figure.drawing, figure.drawing.graph
    if len(graph) > MAX_VERTICES:
        raise OptionError(
            f"text holds at most {MAX_VERTICES:,} vertices, and this graph has {len(graph):,}; "
            "cut it down with --focus or --collapse"
        )
    title = graph.attributes.get("label") if figure.look.title is None else figure.look.title
    lines = [clean(str(title)), ""] if title else []
    signs = _junction_signs(drawing)
    lines += (
        _rows(drawing, figure.look, _cells(drawing, signs))
        if len(graph)
        else ["The graph is empty."]
    )
    shown = {_VERTEX, *signs.tolist()}
    if len(signs) and (figure.look.key or shown != {_VERTEX, _JUNCTION}):
        lines += [
            "",
            *(f"{sign} {meaning}" for sign, meaning in _MEANINGS.items() if sign in shown),
        ]
    return "\n".join([*lines, ""]).encode()


def _junction_signs(drawing: Drawing) -> Cells:
    graph, arcs = drawing.graph, drawing.graph.arcs
    signs = np.full(len(arcs), _JUNCTION)
    upward = upward_arcs(drawing)
    signs[upward.on_cycle] = _UPWARD
    signs[upward.between_groups] = _BETWEEN_GROUPS if is_import_graph(graph) else _UPWARD
    for edge, arc in zip(graph.edge_attributes, arcs.of_edge.tolist(), strict=True):
        if arc >= 0 and (change := wording.change_of(edge)):
            signs[arc] = _CHANGED[change]
    return signs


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
    cells[y, x] = _VERTEX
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
    names = list(map(_one_line, plain))
    notes = defaultdict(list)
    for vertex, label in wording.loop_labels(graph).items():
        notes[vertex].append(f"{_LOOP} {_one_line(label, ', ') * look.edge_labels}".rstrip())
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
