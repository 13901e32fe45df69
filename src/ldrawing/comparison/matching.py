"""Tells which vertex of a graph's new version is which of the old."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

import numpy as np

from ldrawing.model.graph import Graph, Indices
from ldrawing.plumbing.errors import warn

_MEASUREMENT = re.compile(r"\n(of )?\(?\d.*")
"""A profiler puts figures under a function's name, and they differ in every run."""


def names_of(graph: Graph) -> list[str]:
    return list(map(name_in, graph.labels))


def name_in(label: str) -> str:
    return _MEASUREMENT.sub("", label) if "\n" in label else label


def match_vertices(old: Graph, new: Graph, *, quietly: bool = False) -> Indices:
    """For each old vertex, its number in `new`, or -1. By id, unless the ids were dealt anew."""
    matches = [-1] * len(old)
    _pair(matches, old.ids, new.ids)
    # A file gives "7" where Python had 7, and JSON saves an unusual id as its text.
    _pair(matches, [str(id) for id in old.ids], [str(id) for id in new.ids])
    old_names, new_names = names_of(old), names_of(new)
    if _renumbered(matches, old_names, new_names):
        if not quietly:
            warn(
                "the two versions give their vertices different ids, so they were matched by label"
            )
        matches = [-1] * len(old)
        _pair(matches, _surroundings(old, old_names), _surroundings(new, new_names))
        _pair(matches, old_names, new_names)
    return np.array(matches, dtype=np.int32)


def _pair(matches: list[int], old_keys: Sequence[Hashable], new_keys: Sequence[Hashable]) -> None:
    """Match the vertices still single that have equal keys, first with first."""
    taken = set(matches)
    waiting = defaultdict(list)
    for vertex in reversed(range(len(new_keys))):
        if vertex not in taken:
            waiting[new_keys[vertex]].append(vertex)
    for vertex, key in enumerate(old_keys):
        if matches[vertex] < 0 and waiting.get(key):
            matches[vertex] = waiting[key].pop()


def _renumbered(by_id: Sequence[int], old_names: Sequence[str], new_names: Sequence[str]) -> bool:
    """Most names have moved to other ids, or one has moved from or to an id that both sides use."""
    old_counts, new_counts = Counter(old_names), Counter(new_names)
    place = {name: vertex for vertex, name in enumerate(new_names)}
    pairs = [
        (by_id[vertex], place[name])
        for vertex, name in enumerate(old_names)
        if old_counts[name] == new_counts[name] == 1
    ]
    moves = [(same_id, same_name) for same_id, same_name in pairs if same_id != same_name]
    shared = set(by_id)
    return 2 * len(moves) > len(pairs) or any(
        same_id >= 0 or same_name in shared for same_id, same_name in moves
    )


def _surroundings(graph: Graph, names: Sequence[str]) -> list[Hashable]:
    """Each name with those of its neighbours, which tells namesakes apart."""
    around: list[list[tuple[str, str]]] = [[] for _ in names]
    for source, target in zip(graph.sources.tolist(), graph.targets.tolist(), strict=True):
        around[source].append(("to", names[target]))
        around[target].append(("from", names[source]))
    return [(name, frozenset(near)) for name, near in zip(names, around, strict=True)]
