"""What steers dot's ranks and orders without being drawn: rank sets, ordering, invisible edges."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from ldrawing.readers.dot.looks import is_true
from ldrawing.readers.dot.meaning import is_cluster
from ldrawing.readers.dot.parser import DotGraph, Scope

HiddenEdge = tuple[int, int, int]
"""A tail, a head and a least length."""

_RANKS = {"min": "min", "source": "min", "max": "max", "sink": "max"}
_MAX_STEPS = 100_000
"""Along invisible edges. Chains through a mesh of invisible vertices are far too many to list."""


def vertex_hints(dot: DotGraph) -> dict[int, dict[str, Any]]:
    """The fields `level`, `rank` and `ordered`, for each vertex that has any."""
    hints: defaultdict[int, dict[str, Any]] = defaultdict(dict)
    members = _members(dot)
    if dot.root.attributes.get("ordering") == "out":
        members[dot.root] = list(range(len(dot.names)))
    for scope, vertices in members.items():
        for vertex in vertices if scope.attributes.get("ordering") == "out" else ():
            hints[vertex]["ordered"] = True
    for vertex, values in enumerate(dot.vertex_values):
        if values.get("ordering") == "out":
            hints[vertex]["ordered"] = True
    for level, rank in _levels(dot, members):
        for vertex in level:
            hints[vertex] |= {"level": dot.names[level[0]]} | ({"rank": rank} if rank else {})
    return hints


def _rank(scope: Scope) -> str:
    rank = scope.attributes.get("rank", scope.inherited.get("rank", ""))
    return rank if scope.parent and (rank == "same" or rank in _RANKS) else ""


def _members(dot: DotGraph) -> dict[Scope, list[int]]:
    """Of the subgraphs that say something of ranks or order, with those of the ones within."""
    around: dict[Scope | None, tuple[Scope, ...]] = {dot.root: ()}
    for scope in dot.subgraphs:
        has_say = bool(_rank(scope)) or "ordering" in scope.attributes
        around[scope] = around[scope.parent] + (scope,) * has_say
    members: defaultdict[Scope, list[int]] = defaultdict(list)
    for vertex, scope in zip(dot.mentions, dot.mention_scopes, strict=True):
        for outer in around[scope]:
            members[outer].append(vertex)
    return members


def _levels(
    dot: DotGraph, members: Mapping[Scope, list[int]]
) -> Iterator[tuple[list[int], str | None]]:
    """Sets that share a vertex are one level. Within a cluster, "min" and "max" are only its own
    first and last level, and without `newrank` dot ignores the rank of a cluster itself."""
    is_global = is_true(dot.root.attributes.get("newrank", ""))
    clusters: dict[Scope | None, Scope | None] = {dot.root: None}
    sets: defaultdict[object, list[int]] = defaultdict(list)
    for scope in dot.subgraphs:
        clusters[scope] = scope if is_cluster(scope) else clusters[scope.parent]
        if (rank := _rank(scope)) and (is_global or clusters[scope] is not scope):
            key: object = (clusters[scope], _RANKS[rank]) if rank in _RANKS else scope
            sets[key] += members.get(scope, ())
    keys_of: defaultdict[int, list[object]] = defaultdict(list)
    for key, vertices in sets.items():
        for vertex in vertices:
            keys_of[vertex].append(key)
    while sets:
        keys, level = [next(reversed(sets))], set()
        for key in keys:
            for vertex in sets.pop(key, ()):
                level.add(vertex)
                keys += keys_of.pop(vertex, ())
        end = next((end for end in ("min", "max") if (None, end) in keys), None)
        if end or len(level) > 1:
            yield sorted(level), end


def contracted(
    edges: list[HiddenEdge], dropped: Collection[int], hints: Mapping[int, Mapping[str, Any]]
) -> list[HiddenEdge]:
    """The same constraints without the dropped vertices. Between levels, another vertex of its
    level stands in for one; otherwise the chains through it become single edges."""
    levels = {vertex: hint["level"] for vertex, hint in hints.items() if "level" in hint}
    kept = {levels[vertex]: vertex for vertex in sorted(levels)[::-1] if vertex not in dropped}
    stand_ins = {at: kept[levels[at]] for at in dropped if levels.get(at) in kept}
    leaving: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for tail, head, length in edges:
        if levels.get(tail) != levels.get(head):
            tail, head = stand_ins.get(tail, tail), stand_ins.get(head, head)
        leaving[tail].append((head, length))
    lengths: dict[tuple[int, int], int] = {}
    steps = 0
    for start in (vertex for vertex in leaving if vertex not in dropped):
        reached, seen = list(leaving[start]), set()
        for head, length in reached:
            if head not in dropped:
                lengths[start, head] = max(length, lengths.get((start, head), 0))
            elif head not in seen and steps < _MAX_STEPS:
                seen.add(head)
                steps += len(further := leaving.get(head, []))
                reached += [(end, length + more) for end, more in further]
    return [(tail, head, length) for (tail, head), length in lengths.items() if tail != head]
