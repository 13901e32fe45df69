"""Twins have the same arcs and the same group, so any of them can take another's place."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ldrawing.graph import Indices
from ldrawing.layouts.compact.problem import Mask, Placement, Problem

_MIN_LIST = 4


def with_leaves_alike(problem: Problem, may_widen: Mask) -> Problem:
    """The leaves of a hub get one width, so that they can be sorted wherever they end up."""
    width = problem.width.copy()
    is_leaf = may_widen & (np.bincount(problem.sources, minlength=len(problem)) == 0)
    is_leaf &= np.bincount(problem.targets, minlength=len(problem)) > 0
    for twins in _twins(problem, is_leaf, problem.up, problem.down):
        usual = twins[width[twins] <= 1.6 * np.median(width[twins])]
        if len(usual) >= _MIN_LIST:
            width[usual] = width[usual].max()
    return replace(problem, width=width, last_port=problem.last_port + width - problem.width)


def with_twins_sorted(problem: Problem, at: Placement, alphabet: Indices) -> Placement:
    """Twins with equal slots read in order: down each list, and the lists from the left."""
    slots = problem.width, problem.up, problem.down, problem.first_port, problem.last_port
    has_arcs = np.isin(np.arange(len(problem)), [problem.sources, problem.targets])
    places = np.arange(len(problem), dtype=np.int32)
    for twins in _twins(problem, has_arcs, *slots):
        in_reading_order = twins[np.lexsort((at.row[twins], at.left[twins]))]
        places[twins[np.argsort(alphabet[twins])]] = in_reading_order
    return at.take(places)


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
