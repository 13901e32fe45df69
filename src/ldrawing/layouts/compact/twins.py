"""Twins have the same arcs and the same group, so any of them can take another's place.

`with_leaves_alike` comes before the search. The others need a legal placement, and keep it so.
"""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ldrawing.layouts.compact.goal import count_crossings
from ldrawing.layouts.compact.legalize import legalized
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.model.graph import Indices
from ldrawing.views.parts import Mask

_MIN_LIST = 4
"""Fewer leaves fit around their hub, and form no list."""
_MAX_HUBS = 8
"""Each that is tried costs a check of the whole drawing, so only the largest are."""
_USUAL_WIDTH = 1.6
"""Of the median. One long name would otherwise widen a whole list."""


def with_leaves_alike(problem: Problem, may_widen: Mask) -> Problem:
    """The leaves of a hub get one width, so that they can be sorted wherever they end up."""
    width = problem.width.copy()
    for twins in _twins(problem, may_widen & _leaves(problem), problem.up, problem.down):
        usual = twins[width[twins] <= _USUAL_WIDTH * np.median(width[twins])]
        if len(usual) >= _MIN_LIST:
            width[usual] = width[usual].max()
    return replace(problem, width=width, last_port=problem.last_port + width - problem.width)


def with_strays_in_line(problem: Problem, at: Placement) -> Placement:
    """Leaves that alternate between two lists can fall out of step, which leaves one outside both.

    No single move mends that, as all the leaves below it must change sides.
    """
    problem = replace(problem, flow=False)  # No row moves, and the arcs may run upward.
    sets = _twins(problem, _leaves(problem), problem.width, problem.up, problem.down)
    for twins in sorted(sets, key=len, reverse=True)[:_MAX_HUBS]:
        lefts, counts = np.unique(at.left[twins], return_counts=True)
        if len(lefts) < 3 or len(twins) < _MIN_LIST:
            continue
        lists = lefts[np.argsort(-counts, kind="stable")[:2]]
        twins = twins[np.argsort(at.row[twins])]
        sides = np.cumsum(np.diff(at.row[twins], prepend=0) == 1)
        for first in (0, 1):
            shifts = np.zeros(len(problem), dtype=np.int32)
            shifts[twins] = lists[(sides + first) % 2] - at.left[twins]
            tried = at.moved(shifts, 0)
            is_legal = np.array_equal(legalized(problem, tried), tried)
            if is_legal and count_crossings(problem, tried) <= count_crossings(problem, at):
                at = tried
                break
    return at


def with_twins_sorted(problem: Problem, at: Placement, alphabet: Indices) -> Placement:
    """Twins with equal slots read in order: down each list, and the lists from the left."""
    slots = problem.width, problem.up, problem.down, problem.first_port, problem.last_port
    has_arcs = np.isin(np.arange(len(problem)), [problem.sources, problem.targets])
    places = np.arange(len(problem), dtype=np.int32)
    for twins in _twins(problem, has_arcs, *slots):
        in_reading_order = twins[np.lexsort((at.row[twins], at.left[twins]))]
        places[twins[np.argsort(alphabet[twins])]] = in_reading_order
    return at.take(places)


def _leaves(problem: Problem) -> Mask:
    is_leaf = np.zeros(len(problem), dtype=np.bool_)
    is_leaf[problem.targets], is_leaf[problem.sources] = True, False
    return is_leaf


def _twins(problem: Problem, among: Mask, *equal: Indices) -> list[Indices]:
    keys = np.column_stack([problem.group, *equal]).tolist()
    kinds = np.column_stack([problem.label_width, problem.label_height, problem.downward]).tolist()
    for tail, head, kind in zip(
        problem.sources.tolist(), problem.targets.tolist(), kinds, strict=True
    ):
        keys[tail].append((0, head, *kind))
        keys[head].append((1, tail, *kind))
    sets, plain = defaultdict(list), 1 + len(equal)
    for vertex in np.flatnonzero(among).tolist():
        sets[(*keys[vertex][:plain], *sorted(keys[vertex][plain:]))].append(vertex)
    return [np.array(twins, dtype=np.int32) for twins in sets.values() if len(twins) > 1]
