"""What makes one grid better than another, in tables for the search. A bend costs 100."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ldrawing.layouts.levels._search import Search
from ldrawing.layouts.levels.hierarchy import DOWN, UP, Hierarchy
from ldrawing.layouts.levels.problem import X, Y
from ldrawing.layouts.levels.start import usual_kind
from ldrawing.model.graph import Indices
from ldrawing.model.lines import NO_SIZE, NOT_SHARED, Size

_BEFORE, _EQUAL, _NOT_AFTER = range(3)


class Prices(NamedTuple):
    """In the order of the kernel's struct."""

    crossing: int = 350
    """Readers mind it more than three bends, but less than an arc that runs the wrong way."""
    collision: int = 1500
    overlap: int = 1000
    """A line through a box, and on a stranger's line. Legalizing mends these, but less well."""
    lane_overlap: int = 150
    """Two lanes in one column only have to move apart."""
    parted: int = 150
    """For two lines between the same vertices that do not run side by side."""
    second_bend: int = 80
    """On top of the bends. Twice this for a jog between levels, which looks needless."""
    over_quota: int = 500
    quota: int = 1
    """One line and a tenth of all may bend twice; more would no longer be an L-drawing."""
    flat: int = 550
    backward: int = 1400
    """For a line that should run down. Either hides the levels."""
    length: int = 12
    """For each column that a line spans, and twice this for each row."""
    row: int = 60
    """For each row, so that vertices join the levels that exist."""
    frame: int = 6
    """For half a column or row of a group's extent, which keeps its members together."""
    through_frame: int = 300
    """A line through a stranger's frame seems to belong to it."""
    page: int = 0
    """For text that shrinks by the factor e."""
    page_width: int = 1
    page_height: int = 1
    """The most that shows with text of a comfortable size."""
    gap_across: int = 24
    gap_down: int = 32
    """Between boxes, for the estimate of the drawing's size."""


_BEND, _MAIN_BEND, _CHAIN_BEND = 100, 170, 450
"""A bend in a chain has no reason that a reader can see."""
_UNUSUAL, _UNUSUAL_IN_LIST = 25, 600
"""For the other kind of L, so that the lines of one fan look alike."""
_SHARE, _TRACK, _POINTED_TRACK = 25, 110, 300
"""For two lines on one side of a box, as one line or side by side. Hubs pay less."""
_MISSED_CELL, _MISSED_COMPASS = 1200, 250
_EQUAL_FAN, _UNEQUAL_FAN = 190, 50
"""For each child more on one side than on the other. Centring two children costs one bend."""
_OFF_LEVEL, _OUT_OF_ORDER = 220, 45
"""For siblings. The file's order gives way to a crossing, but not to a little length."""
_HINT, _LAW = 400, 100_000
"""For what invisible and level edges suggest, and for what the file demands."""
_PAGE_PER_VERTEX = 90


def new_search(hierarchy: Hierarchy, page: Size) -> Search:
    problem = hierarchy.problem
    n, m = len(problem), len(problem.lines)
    prices = Prices(quota=1 + m // 10, page=_PAGE_PER_VERTEX * (n + 10))
    ends = np.array([[end.vertex for end in line.ends] for line in problem.lines]).ravel()
    starts = np.append(0, np.bincount(ends, minlength=n).cumsum())
    holds = np.zeros((len(problem.frames), n), np.uint8)
    for vertex in range(n):
        holds[list(problem.groups_around(vertex)), vertex] = 1
    fans, members = _fans(hierarchy)
    return Search(
        _table(prices._replace(page_width=page[X], page_height=page[Y])),
        _table(list(_vertices(hierarchy))),
        _table(list(_lines(hierarchy))),
        _table([*_hinted_pairs(hierarchy), *_sibling_pairs(hierarchy)]).reshape(-1, 5),
        _table(fans).reshape(-1, 4),
        _table(members),
        _table(starts),
        _table(np.argsort(ends, kind="stable") // 2),
        _table([frame.parent for frame in problem.frames]),
        holds,
    )


def _table(rows: object) -> Indices:
    return np.array(rows, dtype=np.int32)


def _vertices(hierarchy: Hierarchy) -> Iterator[tuple[int, ...]]:
    """A vertex's size includes the labels of its lines, which will stand beside it."""
    problem = hierarchy.problem
    labels = [NO_SIZE] * len(problem)
    for line in (*problem.lines, *problem.loops):
        lower = max((end.vertex for end in line.ends), key=hierarchy.ranks.__getitem__)
        labels[lower] = max(labels[lower][X], line.label[X]), max(labels[lower][Y], line.label[Y])
    for number, (vertex, label) in enumerate(zip(problem.vertices, labels, strict=True)):
        width, height = vertex.size
        lines = max(len(hierarchy.neighbors[number]), 4)
        yield (
            max(width, width // 2 + label[X]),
            height + label[Y],
            vertex.group,
            vertex.level,
            hierarchy.hubs.get(number, -1),
            _SHARE * 4 // lines,
            (_POINTED_TRACK if vertex.is_pointed else _TRACK) * 4 // lines,
        )


def _lines(hierarchy: Hierarchy) -> Iterator[tuple[int, ...]]:
    problem, ranks, below = hierarchy.problem, hierarchy.ranks, hierarchy.depths[DOWN]
    weights = {tie.line: tie.weight for tie in problem.ties}
    for number, line in enumerate(problem.lines):
        tail, head = line.tail.vertex, line.head.vertex
        upper, lower = sorted((tail, head), key=ranks.__getitem__)
        children, parents = hierarchy.next[DOWN][upper], hierarchy.next[UP][lower]
        sense = (ranks[head] > ranks[tail]) - (ranks[head] < ranks[tail])
        bend = _BEND
        if sense and hierarchy.nearest(upper, DOWN) == [lower]:
            is_only = hierarchy.nearest(lower, UP) == [upper]
            bend = _CHAIN_BEND if children == [lower] and parents == [upper] else _BEND
            bend = max(bend, _MAIN_BEND * is_only)
        elif sense and all(below[other] < below[lower] for other in children if other != lower):
            bend = _MAIN_BEND
        if weights.get(number, 1) > min(weights.values(), default=1) or not sense:
            bend = max(bend, _MAIN_BEND)
        is_listed = tail in hierarchy.hubs or head in hierarchy.hubs
        yield (
            tail,
            head,
            *(
                NOT_SHARED if end.look == NOT_SHARED else 2 * end.look + at
                for at, end in enumerate(line.ends)
            ),
            *(sum(allowed << side for side, allowed in enumerate(end.sides)) for end in line.ends),
            *(_MISSED_CELL if end.cell else _MISSED_COMPASS for end in line.ends),
            line.label != NO_SIZE,
            any(end.cell for end in line.ends),
            sense * (number in weights),
            bend,
            usual_kind(hierarchy, number),
            _UNUSUAL_IN_LIST if is_listed else _UNUSUAL,
            problem.line_groups[number],
        )


def _fans(hierarchy: Hierarchy) -> tuple[list[tuple[int, ...]], list[int]]:
    fans, members = list[tuple[int, ...]](), list[int]()
    for way, depths in enumerate(hierarchy.depths):
        for vertex in range(len(depths)):
            others = hierarchy.nearest(vertex, way)
            if len(others) > 1:
                is_equal = len({depths[other] for other in others}) == 1
                price = _EQUAL_FAN if is_equal else _UNEQUAL_FAN
                fans.append((vertex, len(members), len(members) + len(others), price))
                members += others
    return fans, members


def _sibling_pairs(hierarchy: Hierarchy) -> Iterator[tuple[int, ...]]:
    pairs: dict[tuple[int, int], None] = {}
    for way in (DOWN, UP):
        for vertex in range(len(hierarchy.ranks)):
            others = [of for of in hierarchy.nearest(vertex, way) if of not in hierarchy.hubs]
            pairs |= {pair: None for pair in pairwise(others) if pair[::-1] not in pairs}
    for first, second in pairs:
        yield Y, first, second, _EQUAL, _OFF_LEVEL
        yield X, first, second, _BEFORE, _OUT_OF_ORDER
    for leaves in hierarchy.lists.values():
        yield X, leaves[0], leaves[1], _BEFORE, _HINT
    lone = [vertex for vertex, near in enumerate(hierarchy.neighbors) if not near]
    groups = [vertex.group for vertex in hierarchy.problem.vertices]
    for first, second in pairwise(sorted(lone, key=groups.__getitem__)):
        if groups[first] == groups[second]:
            yield Y, first, second, _NOT_AFTER, _OUT_OF_ORDER
            yield X, first, second, _BEFORE, _OUT_OF_ORDER


def _hinted_pairs(hierarchy: Hierarchy) -> Iterator[tuple[int, ...]]:
    problem, ranks = hierarchy.problem, hierarchy.ranks
    yield from ((X, *pair, _BEFORE, _LAW) for pair in hierarchy.fixed_orders())
    for first, second, _, _, line in problem.ties:
        if ranks[first] == ranks[second]:
            yield X, first, second, _BEFORE, _HINT
            yield Y, first, second, _EQUAL, _HINT
        elif line < 0 and ranks[first] < ranks[second]:
            yield Y, first, second, _BEFORE, _LAW
            yield X, first, second, _EQUAL, _BEND
    firsts: dict[int, int] = {}
    for number, vertex in enumerate(problem.vertices):
        if vertex.level >= 0 and firsts.setdefault(vertex.level, number) != number:
            yield Y, firsts[vertex.level], number, _EQUAL, _LAW
        elif vertex.rank:
            for other in range(len(problem)):
                pair = (number, other) if vertex.rank == "min" else (other, number)
                yield Y, *pair, _NOT_AFTER, _LAW
