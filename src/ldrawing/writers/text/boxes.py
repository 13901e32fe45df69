"""A compact drawing in box characters."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ldrawing.model.appearance import ARROWS
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Indices
from ldrawing.model.look import Look
from ldrawing.scene.boxes.contents import Content
from ldrawing.scene.boxes.measure import measures_of
from ldrawing.scene.boxes.tags import Kind, Tag
from ldrawing.scene.text import wording
from ldrawing.views.patterns import matching
from ldrawing.writers.end_marks import shared_marks
from ldrawing.writers.text import compartments
from ldrawing.writers.text.canvas import DOWN, JOINTS, LEFT, RIGHT, UP, Canvas, width_of
from ldrawing.writers.text.compartments import Block
from ldrawing.writers.text.grid import Needs, fit
from ldrawing.writers.text.signs import JUNCTION, LOOP, UPWARD


class _Outline(NamedTuple):
    signs: str
    """As `Canvas.rectangle` takes them."""
    outer: str = "┤┴├┬"
    inner: str = "├┬┤┴"
    """By side, where a line meets it from outside, and from inside."""


_SQUARE, _ROUND, _POINTED = map(_Outline, ("─│┌┐└┘", "─│╭╮╰╯", "─│╱╲╲╱"))
_DOUBLE = _Outline("═║╔╗╚╝", "╢╧╟╤", "╟╤╢╧")
_HEAVY = _Outline("━┃┏┓┗┛", "┨┷┠┯", "┠┯┨┷")
_FRAME = "┈┊╭╮╰╯"
_OUTLINES = {
    **dict.fromkeys(("rounded", "stadium", "ellipse", "circle", "point", "cylinder"), _ROUND),
    **dict.fromkeys(("diamond", "hexagon", "octagon"), _POINTED),
}
_SOLID, _DASHED, _BOLD = "─│", "╌╎", "━┃"
_TURNS = str.maketrans("┌┐└┘┼", "╭╮╰╯" + JUNCTION)
_MARKS = {
    **dict.fromkeys(ARROWS, "◄▲►▼"),
    "hollow triangle": "◁△▷▽",
    "inverted": "▸▾◂▴",
    "diamond": "◆◆◆◆",
    "hollow diamond": "◇◇◇◇",
    "dot": "••••",
    "hollow dot": "○○○○",
    "box": "■■■■",
    "hollow box": "□□□□",
    "tee": "⊢⊤⊣⊥",
    "cross": "xxxx",
}
"""Pointing left, up, right and down."""
_COUNTS = {
    "one": "1",
    "zero or one": "0..1",
    "many": "*",
    "one or many": "1..*",
    "zero or many": "0..*",
}


class BoxText:
    """`signs` has, for each arc, `JUNCTION` or the sign that takes the place of its turn."""

    def __init__(self, drawing: Drawing, look: Look, signs: Sequence[str]) -> None:
        assert drawing.boxes
        graph, arcs = drawing.graph, drawing.graph.arcs
        self._graph, self._signs, self._measures = graph, signs, measures_of(drawing, look)
        self._ends = list(zip(arcs.sources.tolist(), arcs.targets.tolist(), strict=True))
        tags = self._measures.tags.arcs
        self._heads, self._tails = shared_marks(drawing, tags)
        self._rightward = (drawing.x[arcs.sources] < drawing.x[arcs.targets]).tolist()
        self._labels = [
            list(_label(*parts))
            for parts in zip(tags, self._heads, self._tails, self._rightward, strict=True)
        ]
        self._blocks = [self._block(vertex) for vertex in range(len(graph))]
        self._titles = [
            f" {' '.join(title.split())} " if title else ""
            for title in self._measures.titles.strings
        ]
        lit = sum((matching(graph, pattern) for pattern in look.highlight), np.zeros(len(graph)))
        self._outlines = list(map(_outline, self._measures.contents.vertices, (lit > 0).tolist()))
        ups = [_entry_line(block) + 1 for block in self._blocks]
        needs = Needs(
            width=_array(block.width + 2 for block in self._blocks),
            up=_array(ups),
            down=_array(of.height + 1 - up for of, up in zip(self._blocks, ups, strict=True)),
            label_width=_array(max(map(width_of, lines), default=0) for lines in self._labels),
            label_height=_array(map(len, self._labels)),
            title_width=_array(map(width_of, self._titles)),
        )
        self._grid = grid = fit(drawing.boxes, arcs, needs)
        self._tops, self._bottoms = (grid.row - needs.up).tolist(), (grid.row + needs.down).tolist()
        width = max(grid.right + [frame[2] for frame in grid.frames.values()])
        height = max(self._bottoms + [frame[3] for frame in grid.frames.values()])
        self._canvas = Canvas(width + 1, height + 1)

    def lines(self) -> list[str]:
        """Columns pass over rows, and both over the borders of groups."""
        grid, canvas = self._grid, self._canvas
        for group, (left, top, right, bottom, title) in grid.frames.items():
            canvas.rectangle(left, top, right, bottom, _FRAME)
            canvas.write(title, top, self._titles[group])
        for vertex, (block, outline) in enumerate(zip(self._blocks, self._outlines, strict=True)):
            left, right = grid.left[vertex], grid.right[vertex]
            top, bottom = self._tops[vertex], self._bottoms[vertex]
            canvas.rectangle(left, top, right, bottom, outline.signs)
            compartments.paint(canvas, block, (left + 1, top + 1, right, bottom), outline.inner)
        rows, columns = defaultdict(list), defaultdict(list)
        for arc, (source, target) in enumerate(self._ends):
            x, y = grid.column[source], grid.row[target]
            rows[target, self._rightward[arc]].append((x, arc))
            columns[source, grid.row[source] < y].append((y, arc))
        ways = [0] * len(self._ends)
        for (vertex, rightward), junctions in rows.items():
            self._paint_row(vertex, rightward, sorted(junctions, reverse=not rightward), ways)
        for (vertex, down), junctions in columns.items():
            self._paint_column(vertex, down, sorted(junctions, reverse=down), ways)
        for arc, (source, target) in enumerate(self._ends):
            x, y, sign, label = (
                grid.column[source],
                grid.row[target],
                self._signs[arc],
                self._labels[arc],
            )
            canvas.write(x, y, JOINTS[ways[arc]].translate(_TURNS) if sign == JUNCTION else sign)
            for line, text in enumerate(label, y - len(label) if grid.row[source] < y else y + 1):
                canvas.write(x + 2 if self._rightward[arc] else x - 1 - width_of(text), line, text)
        return canvas.lines()

    def _paint_row(
        self, vertex: int, rightward: bool, junctions: list[tuple[int, int]], ways: list[int]
    ) -> None:
        """The farthest junction comes first. Each notes in `ways` the lines that leave it."""
        grid, canvas = self._grid, self._canvas
        side, y = (grid.left if rightward else grid.right)[vertex], grid.row[vertex]
        for (x, arc), end, pen in self._stretches(junctions, side):
            canvas.across(x, end, y, pen[0])
            ways[arc] |= LEFT | RIGHT if x != junctions[0][0] else RIGHT if rightward else LEFT
        tags = self._measures.tags.arcs
        has_arrow = any(of.kind.head in ARROWS for _, arc in junctions for of in tags[arc].entries)
        if signs := _MARKS.get("normal" if has_arrow else self._heads[junctions[0][1]]):
            canvas.write(side - 1 if rightward else side + 1, y, signs[2 if rightward else 0])
        else:
            canvas.write(side, y, self._outlines[vertex].outer[0 if rightward else 2])

    def _paint_column(
        self, vertex: int, down: bool, junctions: list[tuple[int, int]], ways: list[int]
    ) -> None:
        x, side = self._grid.column[vertex], (self._bottoms if down else self._tops)[vertex]
        for (y, arc), end, pen in self._stretches(junctions, side):
            self._canvas.down(x, y, end, pen[1])
            ways[arc] |= UP | DOWN if y != junctions[0][0] else UP if down else DOWN
        tail, port = self._tails[junctions[0][1]], self._outlines[vertex].outer[3 if down else 1]
        self._canvas.write(x, side, _MARKS[tail][1 if down else 3] if tail in _MARKS else port)

    def _stretches(
        self, junctions: list[tuple[int, int]], side: int
    ) -> Iterator[tuple[tuple[int, int], int, str]]:
        """Each junction, where the stretch after it ends, and the pen of all arcs on that."""
        pens = set()
        ends = [place for place, _ in junctions[1:]] + [side]
        for (place, arc), end in zip(junctions, ends, strict=True):
            entries = self._measures.tags.arcs[arc].entries
            pens |= {_BOLD} if self._signs[arc] == UPWARD else {_pen(of.kind) for of in entries}
            yield (place, arc), end, min(pens) if len(pens) == 1 else _SOLID

    def _block(self, vertex: int) -> Block:
        """The name or the table, with what a diff says of the vertex, and its loops."""
        contents, loop = self._measures.contents, self._measures.tags.loops.get(vertex)
        content, name = contents.vertices[vertex], contents.names.strings[vertex]
        change = wording.change_of(self._graph.vertex_attributes[vertex])
        notes = [f"({change})"] if change else []
        if loop:
            labels = list(_label(loop, "normal", "none", True)) or [""]
            notes += [f"{LOOP} {label}".rstrip() for label in labels]
        if content.table:
            block = compartments.of_table(content.table, (run.text for run in content.runs))
        else:
            lines = (name or "•" * (content.form.shape == "point")).split("\n")
            if notes[-1:] == [LOOP]:
                lines[-1] += f" {notes.pop()}"
            block = compartments.of_lines([(line, "center") for line in lines])
        return compartments.with_lines(block, notes)


def _outline(content: Content, is_lit: bool) -> _Outline:
    outline = _OUTLINES.get(content.form.shape, _SQUARE)
    if is_lit or content.form.rings > 1:
        return _HEAVY if is_lit else _DOUBLE
    dashed = outline._replace(signs=_DASHED + outline.signs[2:])
    return dashed if content.appearance.dashes else outline


def _pen(kind: Kind) -> str:
    return _DASHED if kind.style in ("dashed", "dotted") else _SOLID


def _entry_line(block: Block) -> int:
    """The line of text nearest to the middle, at which the row enters."""
    lines = set(range(block.height)) - compartments.rule_rows(block)
    return min(sorted(lines), key=lambda line: abs(2 * line + 1 - block.height), default=0)


def _label(tag: Tag, head: str, tail: str, rightward: bool) -> Iterator[str]:
    """An edge whose marks do not stand at its vertices is shown by a short copy of itself.

    `head` and `tail` are the marks that all arcs on its lines have.
    """
    for entry in tag.entries:
        kind, text = entry.kind, entry.texts[not rightward]
        shows_head = kind.head not in _COUNTS and (kind.head == head or kind.head in ARROWS)
        shows_tail = kind.tail not in _COUNTS and kind.tail in (tail, "none")
        if text in wording.CHANGE_SIGNS.values():
            text = ""
        if len(tag.entries) > 1 or not (shows_head and shows_tail):
            first, last = (kind.tail, kind.head) if rightward else (kind.head, kind.tail)
            sample = _end(first, 0) + 2 * _pen(kind)[0] + _end(last, 2)
            text = (f"{sample} {text}" if rightward else f"{text} {sample}").strip()
        yield from text.split("\n") if text else ()


def _end(mark: str, way: int) -> str:
    return _MARKS[mark][way] if mark in _MARKS else _COUNTS.get(mark, "")


def _array(numbers: Iterable[int]) -> Indices:
    return np.fromiter(numbers, dtype=np.int32)
