"""The compartments of a box as a table in the HTML that both Graphviz and yEd take for a label."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ldrawing.model.appearance import EMPHASES, Span
from ldrawing.scene.boxes import outlines
from ldrawing.scene.boxes.contents import Content
from ldrawing.scene.boxes.tables import Table, is_grid
from ldrawing.scene.model import NONE, Role, Scene
from ldrawing.scene.text.emphasis import Run, stretches


class StyledLine(NamedTuple):
    text: str
    align: str
    color: str
    size: float
    spans: tuple[Span, ...]

    def tagged(self, escape: Callable[[str], str]) -> str:
        """The text with the tags for its emphasis."""
        parts = []
        for text, kinds in stretches(self.text, self.spans):
            tags = [kind[0] for kind in EMPHASES if kind in kinds]
            parts += [*(f"<{tag}>" for tag in tags), escape(text)]
            parts += (f"</{tag}>" for tag in reversed(tags))
        return "".join(parts)


class StyledCell(NamedTuple):
    """A cell as the picture shows it: with lines of text, or with rows of further cells."""

    width: float
    height: float
    colspan: int
    rowspan: int
    lines: list[StyledLine]
    rows: list[list["StyledCell"]]
    fill: str | None
    rules: str
    """The sides that have a line, as some of the letters "LTRB"."""


class Tables:
    """The scene knows the colours, and the contents know which cell lies where."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._texts = defaultdict[tuple[int, str], deque[tuple[np.ndarray, str]]](deque)
        for name, texts in scene.graph.texts.items():
            for at, owner in enumerate([] if "labels" in name else texts.owner.tolist()):
                middle = (texts.bounds[at, :2] + texts.bounds[at, 2:]) / 2
                self._texts[owner, texts.strings[at]].append(
                    (middle, scene.colors[texts.color[at]])
                )
        self._patches = defaultdict(list)
        patches = scene.graph.marks["compartments"]
        for at, owner in enumerate(patches.owner.tolist()):
            steps = scene.shapes[patches.shape[at]].steps
            points = np.array([step[-2:] for step in steps]) + np.array(
                [patches.x[at], patches.y[at]]
            )
            fill = scene.colors[scene.paints[patches.paint[at]].fill]
            self._patches[owner].append((points.min(axis=0), points.max(axis=0), fill))

    def of(self, vertex: int, content: Content) -> StyledCell:
        """Each vertex can be asked for once."""
        assert content.table
        width, height = content.table.size
        outer = ""
        if content.form.shape in outlines.RADII:
            left, top, right, bottom = self._scene.vertices.bounds[vertex].tolist()
            rim = 2 * content.form.rim + 2
            width, height, outer = (
                right - left - rim,
                bottom - top - rim,
                "LTRB" * content.has_outline,
            )
        # In a grid, two sides of each cell are enough, and four would double every line.
        fills_grid = bool(outer) and is_grid(content.table)
        return self._cell(
            vertex, content.table, (width, height), iter(content.runs), outer, fills_grid
        )

    def rule_color(self, vertex: int) -> str:
        stroke = self._scene.paints[self._scene.graph.marks["vertices"].paint[vertex]].stroke
        return self._scene.colors[Role.LINE if stroke == NONE else stroke]

    def _cell(
        self,
        vertex: int,
        table: Table,
        size: tuple[float, float],
        runs: Iterator[Run],
        outer: str,
        fills_grid: bool,
    ) -> StyledCell:
        """`outer` has the sides on which the vertex's outline runs."""
        cell, lines, fill = table.cell, [], None
        rows: list[list[StyledCell]] = []
        for line in cell.lines:
            run, color = next(runs), self._scene.colors[Role.TEXT]
            painted = (self._texts[vertex, piece.text] for piece in run.pieces if piece.text)
            for found in filter(None, painted):
                middle, color = found.popleft()
                patches = self._patches[vertex]
                fill = next(
                    (of for a, b, of in patches if ((a <= middle) & (middle <= b)).all()), None
                )
            whole = [("bold", 0, len(run.text))] * run.face.bold
            whole += [("italic", 0, len(run.text))] * run.face.italic
            style = line.align, color, run.face.size, (*whole, *run.spans)
            lines += [StyledLine(text, *style) for text in run.text.split("\n")]
        scales = size[0] / table.size[0], size[1] / table.size[1]
        for _, slots in groupby(table.slots, lambda slot: slot.row):
            rows.append([])
            for inner, column, row in slots:
                right, bottom = column + inner.cell.colspan, row + inner.cell.rowspan
                own = (
                    sum(table.widths[column:right]) * scales[0],
                    sum(table.heights[row:bottom]) * scales[1],
                )
                touches = (
                    not column,
                    not row,
                    right == len(table.widths),
                    bottom == len(table.heights),
                )
                sides = "".join(
                    of for of, does in zip("LTRB", touches, strict=True) if does and of in outer
                )
                rows[-1].append(self._cell(vertex, inner, own, runs, sides, fills_grid))
        wanted = "LTRB" if cell.border else "T" * cell.rule
        if fills_grid:
            wanted = "" if cell.rows else "LT"
        rules = "".join(side for side in wanted if side not in outer)
        return StyledCell(*size, cell.colspan, cell.rowspan, lines, rows, fill, rules)


def markup(table: StyledCell, attributes: str, td: Callable[[StyledCell, str], str]) -> str:
    """`td` makes a cell's element, given the markup of the table in it, if it has one."""

    def element(rows: list[list[StyledCell]]) -> str:
        cells = ("".join(td(of, element(of.rows) if of.rows else "") for of in row) for row in rows)
        return f"<table {attributes}><tr>{'</tr><tr>'.join(cells)}</tr></table>"

    return element(table.rows or [[table]])
