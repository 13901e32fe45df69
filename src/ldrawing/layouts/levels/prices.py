"""What makes one grid better than another, in tables for the search. A bend costs 100."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import pairwise
from math import log
from typing import NamedTuple

import numpy as np

from ldrawing.layouts.levels._search import Search
from ldrawing.layouts.levels.hierarchy import DOWN, UP, Hierarchy
from ldrawing.layouts.levels.ports import LOOP_DEPTH
from ldrawing.layouts.levels.problem import Problem, X, Y
from ldrawing.layouts.levels.start import first_rows, usual_kind
from ldrawing.model.graph import Indices
from ldrawing.model.lines import NO_SIZE, NOT_SHARED, Size

_BEFORE, _EQUAL, _NOT_AFTER = range(3)


class Prices(NamedTuple):
    """In the order of the kernel's struct."""

    crossing: int = 320
    """Readers mind it more than three bends, but less than an arc that runs the wrong way."""
    collision: int = 1500
    overlap: int = 1000
    """A line through a box, and on a stranger's line. Legalizing mends these, but less well."""
    lane_overlap: int = 150
    """Two lanes in one column only have to move apart."""
    parted: int = 150
    """For two lines between the same vertices that do not run side by side."""
    jog: int = 120
    detour: int = 900
    """For a lane between its ends' levels, which looks needless, and for one beyond them."""
    over_quota: int = 500
    quota: int = 1
    """One line and a tenth of all may bend twice; more would no longer be an L-drawing."""
    flat: int = 620
    backward: int = 1600
    """For a line that should run down. Either hides the levels."""
    length: int = 16
    """For each column that a line spans, and twice this for each row."""
    row: int = 60
    """For each row, so that vertices join the levels that exist."""
    frame: int = 6
    """For half a column or row of a group's extent, which keeps its members together."""
    through_frame: int = 300
    """A line through a stranger's frame seems to belong to it."""
    page: int = 0
    """For text that shrinks by the factor e."""
    small_text: int = 400
    """In thousandths of that, the shrinkage to about 15 pixels, from which more costs treble."""
    page_width: int = 1
    page_height: int = 1
    """The most that shows with text of a comfortable size."""
    gap_across: int = 22
    gap_down: int = 32
    """Between boxes, for the estimate of the drawing's size."""


_BEND, _STEP_BEND, _MAIN_BEND, _CHAIN_BEND = 100, 160, 300, 450
"""In any line; in a vertex's only step to the next level; on the main path; and in a chain, where
it has no reason that a reader can see."""
_SECOND_BEND, _SECOND_BEND_AROUND = 120, 20
"""On top of the bends. A return or a skip is expected to go around."""
_MIN_MAIN_PATH, _MIN_MAIN_SHARE = 4, 0.35
"""The arcs and the share of all vertices that make the longest path stand out."""
_UNUSUAL, _UNUSUAL_IN_LIST = 80, 600
"""For the other kind of L, so that the lines of one fan look alike."""
_SHARE, _TRACK, _POINTED_TRACK = 45, 110, 300
"""For two lines on one side of a box, as one line or side by side. Hubs pay less, and a
shared line with a label double."""
_DOT_TRACK, _MAX_DOT = 600, 14
"""A dot, which is at most that many pixels wide, would have to swell."""
_MISSED_CELL, _MISSED_COMPASS = 1200, 250
_EQUAL_FAN, _UNEQUAL_FAN, _MAIN_FAN = 190, 130, 30
"""For each child more on one side than on the other. Centring two children costs one bend."""
_OFF_LEVEL, _OUT_OF_ORDER = 220, 80
"""For siblings. The file's order gives way to a crossing, but not to a little length."""
_HINT, _LAW = 400, 100_000
"""For what invisible and level edges suggest, and for what the file demands."""
_PAGE_PER_VERTEX = 90
"""At ten vertices, text a fifth larger is worth one crossing."""
_SPARSE = 1.4
"""Arcs for each vertex."""
_TIGHTENING = 1.15
"""A drawing may overflow by this much for free, as tighter spacing will make up for it."""


def searcher(hierarchy: Hierarchy, page: Size) -> Callable[[int], Search]:
    """Each run needs a search of its own, and gives a factor on the price of the page."""
    problem = hierarchy.problem
    n, m = len(problem), len(problem.lines)
    prices = Prices(quota=1 + m // 10, page=_page_price(problem))
    # In a dense graph one arc can save many crossings by running the wrong way.
    density = max(m / n / _SPARSE, 1)
    prices = prices._replace(
        flat=round(prices.flat * density), backward=round(prices.backward * density)
    )
    ends = np.array([[end.vertex for end in line.ends] for line in problem.lines]).ravel()
    starts = np.append(0, np.bincount(ends, minlength=n).cumsum())
    holds = np.zeros((len(problem.frames), n), np.uint8)
    for vertex in range(n):
        holds[list(problem.groups_around(vertex)), vertex] = 1
    width, height = (round(side * _TIGHTENING) for side in page)
    main = _main_path(hierarchy)
    fans, members = _fans(hierarchy, main)
    incidence = (
        _table(starts),
        _table(np.argsort(ends, kind="stable") // 2),
    )
    tables = (
        _table(list(_vertices(hierarchy))),
        _table(list(_lines(hierarchy, main))),
        _table([*_hinted_pairs(hierarchy), *_sibling_pairs(hierarchy)]).reshape(-1, 5),
        _table(fans).reshape(-1, 4),
        _table(members),
        _table([frame.parent for frame in problem.frames]),
        holds,
    )

    def new_search(factor: int) -> Search:
        own = prices._replace(page=factor * prices.page, page_width=width, page_height=height)
        return Search(*incidence, _table(own), *tables)

    return new_search


def page_cost(problem: Problem, excess: float) -> float:
    """Of a tightly spaced drawing that overflows its page by this factor, as the search has it."""
    shrinkage = log(max(excess, 1))
    return _page_price(problem) * (shrinkage + 2 * max(shrinkage - Prices().small_text / 1000, 0))


def _page_price(problem: Problem) -> int:
    return _PAGE_PER_VERTEX * (len(problem) + 10)


def _table(rows: object) -> Indices:
    return np.array(rows, dtype=np.int32)


def _vertices(hierarchy: Hierarchy) -> Iterator[tuple[int, ...]]:
    """A vertex's size includes its loops beside it, and the labels of its lines above it."""
    problem = hierarchy.problem
    beside, above = [0] * len(problem), [0] * len(problem)
    for line in problem.lines:
        lower = max((end.vertex for end in line.ends), key=hierarchy.ranks.__getitem__)
        above[lower] = max(above[lower], line.label[Y])
    for loop in problem.loops:
        beside[loop.tail.vertex] += LOOP_DEPTH + loop.label[X]
    for number, vertex in enumerate(problem.vertices):
        width, height = vertex.size
        lines = max(len(hierarchy.neighbors[number]), 4)
        track = _POINTED_TRACK if vertex.is_pointed else _TRACK
        yield (
            width + beside[number],
            height + above[number],
            vertex.group,
            vertex.level,
            hierarchy.hubs.get(number, -1),
            _SHARE * 4 // lines,
            _DOT_TRACK if max(vertex.size) <= _MAX_DOT else track * 4 // lines,
        )


def _main_path(hierarchy: Hierarchy) -> set[tuple[int, int]]:
    """The steps that every longest path takes, if those paths stand out."""
    below, above = hierarchy.depths
    longest = max(below)
    if longest < max(_MIN_MAIN_PATH, _MIN_MAIN_SHARE * len(below) - 1):
        return set()
    steps = [
        (upper, lower)
        for upper, children in enumerate(hierarchy.next[DOWN])
        for lower in children
        if above[upper] + 1 + below[lower] == longest
    ]
    counts = Counter(above[upper] for upper, _ in steps)
    return {step for step in steps if counts[above[step[0]]] == 1}


def _bend(hierarchy: Hierarchy, upper: int, lower: int, main: set[tuple[int, int]]) -> int:
    if hierarchy.next[DOWN][upper] == [lower] and hierarchy.next[UP][lower] == [upper]:
        return _CHAIN_BEND
    if (upper, lower) in main:
        return _MAIN_BEND
    is_step = hierarchy.nearest(upper, DOWN) == [lower] and hierarchy.nearest(lower, UP) == [upper]
    return _STEP_BEND if is_step or hierarchy.ranks[upper] == hierarchy.ranks[lower] else _BEND


def _lines(hierarchy: Hierarchy, main: set[tuple[int, int]]) -> Iterator[tuple[int, ...]]:
    problem, ranks = hierarchy.problem, hierarchy.ranks
    weights = {tie.line: tie.weight for tie in problem.ties}
    flanks = Counter(vertex for pair in set(map(frozenset, hierarchy.beside)) for vertex in pair)
    lightest = max(min(weights.values(), default=1), 1)
    for number, line in enumerate(problem.lines):
        tail, head = line.tail.vertex, line.head.vertex
        upper, lower = sorted((tail, head), key=ranks.__getitem__)
        fall, has_cell = ranks[head] - ranks[tail], any(end.cell for end in line.ends)
        # A fan cannot leave by sides that level lines have taken, as a couple's children show.
        may_jog = has_cell or (abs(fall) == 1 and flanks[upper] > 1)
        bend = _BEND if has_cell else _bend(hierarchy, upper, lower, main)
        if weights.get(number, 0) > lightest:
            bend = max(bend, _MAIN_BEND)
        is_listed = hierarchy.is_listed(tail, head)
        yield (
            tail,
            head,
            *(
                NOT_SHARED if end.look == NOT_SHARED else 2 * end.look + at
                for at, end in enumerate(line.ends)
            ),
            *(sum(allowed << side for side, allowed in enumerate(end.sides)) for end in line.ends),
            *(_MISSED_CELL if end.cell else _MISSED_COMPASS for end in line.ends),
            line.label[X],
            line.label != NO_SIZE,
            has_cell,
            may_jog,
            ((fall > 0) - (fall < 0)) * (number in weights),
            bend,
            _SECOND_BEND if abs(fall) == 1 and not may_jog else _SECOND_BEND_AROUND,
            usual_kind(hierarchy, number),
            _UNUSUAL_IN_LIST if is_listed else _UNUSUAL,
            problem.line_groups[number],
        )


def _fans(
    hierarchy: Hierarchy, main: set[tuple[int, int]]
) -> tuple[list[tuple[int, ...]], list[int]]:
    fans, members = list[tuple[int, ...]](), list[int]()
    for way, depths in enumerate(hierarchy.depths):
        for vertex in range(len(depths)):
            others = hierarchy.nearest(vertex, way)
            if len(others) > 1:
                is_equal = len({depths[other] for other in others}) == 1
                price = _EQUAL_FAN if is_equal else _UNEQUAL_FAN
                if any((vertex, of) in main or (of, vertex) in main for of in others):
                    price = _MAIN_FAN
                fans.append((vertex, len(members), len(members) + len(others), price))
                members += others
    return fans, members


def _sibling_pairs(hierarchy: Hierarchy) -> Iterator[tuple[int, ...]]:
    pairs: dict[tuple[int, int], None] = {}
    for way in (DOWN, UP):
        for vertex in range(len(hierarchy.ranks)):
            others = [of for of in hierarchy.nearest(vertex, way) if of not in hierarchy.hubs]
            pairs |= {pair: None for pair in pairwise(others) if pair[::-1] not in pairs}
    # Groups can make a tree's order impossible.
    order = _HINT if hierarchy.is_tree else _OUT_OF_ORDER
    for first, second in pairs:
        yield Y, first, second, _EQUAL, _OFF_LEVEL
        yield X, first, second, _BEFORE, order
    for leaves in hierarchy.lists.values():
        left, right = sorted(leaves[:2], key=hierarchy.list_places.__getitem__)
        yield X, left, right, _BEFORE, _HINT
    # Those that have no parent in their group are siblings too, if less closely.
    groups, rows = [of.group for of in hierarchy.problem.vertices], first_rows(hierarchy)
    roots = [
        (groups[vertex], rows[vertex], vertex)
        for vertex, parents in enumerate(hierarchy.next[UP])
        if vertex not in hierarchy.hubs and all(groups[of] != groups[vertex] for of in parents)
    ]
    for (*one, first), (*other, second) in pairwise(sorted(roots)):
        if one == other and (first, second) not in pairs and (second, first) not in pairs:
            yield Y, first, second, _EQUAL, _OFF_LEVEL // 2
            yield X, first, second, _BEFORE, _OUT_OF_ORDER


def _hinted_pairs(hierarchy: Hierarchy) -> Iterator[tuple[int, ...]]:
    problem, ranks = hierarchy.problem, hierarchy.ranks
    yield from ((X, *pair, _BEFORE, _LAW) for pair in hierarchy.fixed_orders())
    for first, second, length, weight, line in problem.ties:
        for sibling in hierarchy.next[DOWN][first] if length > 1 else ():
            if ranks[sibling] < ranks[second]:
                yield Y, sibling, second, _BEFORE, _LAW
        if ranks[first] == ranks[second]:
            yield X, first, second, _BEFORE, _HINT
            yield Y, first, second, _EQUAL, _HINT
        elif line < 0 and ranks[first] < ranks[second]:
            yield Y, first, second, _BEFORE, _LAW
            yield X, first, second, _EQUAL, _BEND * bool(weight)
    firsts: dict[int, int] = {}
    for number, vertex in enumerate(problem.vertices):
        if vertex.level >= 0 and firsts.setdefault(vertex.level, number) != number:
            yield Y, firsts[vertex.level], number, _EQUAL, _LAW
        elif vertex.rank:
            for other in range(len(problem)):
                pair = (number, other) if vertex.rank == "min" else (other, number)
                yield Y, *pair, _NOT_AFTER, _LAW
