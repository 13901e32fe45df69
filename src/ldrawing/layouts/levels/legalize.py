"""Opens further columns and rows until no line meets a box or runs on a stranger's line.

Needs any grid. Gives one of whole numbers, in which each column holds one lane or one stack of
vertices that straight lines join, and nothing on a row overlaps. What was left of or above
something stays so, and thus groups stay apart.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import pairwise
from math import inf

from ldrawing.layouts.levels.problem import Grid, Kind, Problem, X, Y
from ldrawing.model.lines import NOT_SHARED, End

_Reach = tuple[float, float, int]
"""A column, the place within its box, and whether a line comes there from the left or right."""


@dataclass
class _Block:
    """What must stay on one column, or one row."""

    at: float
    vertices: list[int] = field(default_factory=list)
    lanes: list[int] = field(default_factory=list)


def legalized(problem: Problem, grid: Grid) -> Grid:
    grid = Grid(list(grid.columns), list(grid.rows), list(grid.kinds), list(grid.lanes))
    _split_columns(problem, grid)
    _split_rows(problem, grid)
    return grid


def place_of(end: End, axis: int) -> float:
    """Where a line is meant to meet a side that lies along this axis, from 0 to 1."""
    return (end.cell[axis] + end.cell[axis + 2]) / 2 if end.cell else 0.5


def _split_columns(problem: Problem, grid: Grid) -> None:
    """Blocks that shared a column move towards the side where their lines turn."""
    blocks = _blocks(problem, grid, X)
    of_vertex, of_lane = _owners(blocks)
    leans, lengths = [0] * len(blocks), [0.0] * len(blocks)
    for number, line in enumerate(problem.lines):
        tail, head = of_vertex[line.tail.vertex], of_vertex[line.head.vertex]
        path = [tail, of_lane[number], head] if number in of_lane else [tail, head]
        for one, other in pairwise(path):
            way = (blocks[other].at > blocks[one].at) - (blocks[other].at < blocks[one].at)
            leans[one] += way
            leans[other] -= way
        if number in of_lane:
            lengths[of_lane[number]] = abs(
                grid.rows[line.tail.vertex] - grid.rows[line.head.vertex]
            )

    def key(number: int) -> tuple[float, ...]:
        lean = (leans[number] > 0) - (leans[number] < 0)
        return blocks[number].at, lean, -lean * lengths[number]

    for column, number in enumerate(sorted(range(len(blocks)), key=key)):
        _put(grid, X, blocks[number], column)


def _split_rows(problem: Problem, grid: Grid) -> None:
    """A row becomes a band of as few rows as its blocks need."""
    blocks = _blocks(problem, grid, Y)
    reaches: list[list[_Reach]] = [
        [(grid.columns[vertex], side, 0) for vertex in block.vertices for side in (-inf, inf)]
        for block in blocks
    ]
    of_vertex, of_lane = _owners(blocks)
    for number, line in enumerate(problem.lines):
        for owner, reach in _row_reaches(problem, grid, number):
            at = of_lane[number] if owner is None else of_vertex[line.ends[owner].vertex]
            reaches[at].append(reach)
    bands = defaultdict(list)
    for block, own in zip(blocks, reaches, strict=True):
        bands[block.at].append((min(own), max(own), block))
    top = 0
    for level in sorted(bands):
        busy: list[tuple[_Reach, int]] = []
        free: list[int] = []
        for left, right, block in sorted(bands[level], key=lambda entry: entry[:2]):
            while busy and busy[0][0] < left:
                heappush(free, heappop(busy)[1])
            row = heappop(free) if free else len(busy)
            heappush(busy, (right, row))
            _put(grid, Y, block, top + row)
        top += len(busy) + len(free)


def _row_reaches(problem: Problem, grid: Grid, number: int) -> Iterator[tuple[int | None, _Reach]]:
    """The corners of a line, each with the end whose row leads there, or None for its lane."""
    ends, kind = problem.lines[number].ends, grid.kinds[number]
    columns = [grid.columns[end.vertex] for end in ends]
    for at, end in enumerate(ends):
        if kind == Kind.BY_COLUMN:
            yield at, (grid.lanes[number], 0.5, 1 if columns[at] > grid.lanes[number] else -1)
        elif columns[0] != columns[1] and (kind == Kind.BY_ROW or at == kind):
            reach = columns[at], place_of(end, X), 1 if columns[1 - at] > columns[at] else -1
            yield None if kind == Kind.BY_ROW else 1 - at, reach


def _put(grid: Grid, axis: int, block: _Block, at: int) -> None:
    for vertex in block.vertices:
        grid.along(axis)[vertex] = at
    for number in block.lanes:
        grid.lanes[number] = at


def _owners(blocks: list[_Block]) -> tuple[dict[int, int], dict[int, int]]:
    return (
        {vertex: at for at, block in enumerate(blocks) for vertex in block.vertices},
        {lane: at for at, block in enumerate(blocks) for lane in block.lanes},
    )


def _blocks(problem: Problem, grid: Grid, axis: int) -> list[_Block]:
    """In the words of columns: two vertices stay on one if a straight line joins them, and the
    other lines that leave them towards each other turn before they meet."""
    at, along = grid.along(axis), grid.along(1 - axis)
    order = sorted(range(len(problem)), key=lambda vertex: (at[vertex], along[vertex]))
    place = {vertex: number for number, vertex in enumerate(order)}
    first, last = list(along), list(along)
    straight: defaultdict[int, list[int]] = defaultdict(list)
    for number, line in enumerate(problem.lines):
        ends, kind = [end.vertex for end in line.ends], grid.kinds[number]
        if kind == Kind.BY_ROW - axis:
            reached = [(vertex, grid.lanes[number]) for vertex in ends]
        elif kind >= Kind.BY_COLUMN:
            reached = []
        elif at[ends[0]] == at[ends[1]] and abs(place[ends[0]] - place[ends[1]]) == 1:
            straight[min(place[vertex] for vertex in ends)].append(number)
            reached = []
        else:
            reached = [(ends[kind ^ axis], along[ends[1 - (kind ^ axis)]])]
        for vertex, reach in reached:
            first[vertex], last[vertex] = min(first[vertex], reach), max(last[vertex], reach)
    blocks: list[_Block] = []
    for number, vertex in enumerate(order):
        lines = [problem.lines[line] for line in straight.get(number - 1, ())]
        may_align = len(lines) == 1 or not any(end.cell for line in lines for end in line.ends)
        if not (lines and may_align and last[order[number - 1]] < first[vertex]):
            blocks.append(_Block(at[vertex]))
        blocks[-1].vertices.append(vertex)
    return blocks + _lane_blocks(problem, grid, axis)


def _lane_blocks(problem: Problem, grid: Grid, axis: int) -> list[_Block]:
    """Lines share a lane if they go on to one head or, failing that, come from one tail."""
    alone = [number for number, kind in enumerate(grid.kinds) if kind == Kind.BY_COLUMN + axis]
    shared: list[list[int]] = []
    for at in (1, 0):
        found: defaultdict[Hashable, list[int]] = defaultdict(list)
        for number in alone:
            end = problem.lines[number].ends[at]
            found[number if end.look == NOT_SHARED else (grid.lanes[number], end)].append(number)
        shared += [lines for lines in found.values() if len(lines) > 1]
        alone = [lines[0] for lines in found.values() if len(lines) == 1]
    return [_Block(grid.lanes[of[0]], lanes=of) for of in shared + [[number] for number in alone]]
