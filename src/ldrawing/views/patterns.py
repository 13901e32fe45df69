"""Finds the vertices and groups that a user names."""

import re
from collections.abc import Iterable, Sequence
from fnmatch import translate

import numpy as np

from ldrawing.model.graph import SEPARATORS, Graph
from ldrawing.plumbing.errors import OptionError, did_you_mean
from ldrawing.views.parts import Mask, members

_Names = tuple[Sequence[str], Sequence[str]]
"""Ids and labels."""


def select(graph: Graph, patterns: Sequence[str], purpose: str) -> Mask:
    """The vertices that match any pattern, and the members of the groups that do."""
    return select_in_each([graph], patterns, purpose)[0]


def select_in_each(graphs: Sequence[Graph], patterns: Sequence[str], purpose: str) -> list[Mask]:
    """As `select`, for the versions of a graph: a pattern need only match in one of them."""
    selected = [np.zeros(len(graph), dtype=np.bool_) for graph in graphs]
    for pattern in patterns:
        found = [matching(graph, pattern) for graph in graphs]
        if not any(mask.any() for mask in found):
            names = (of for graph in graphs for of in (*_vertices(graph), *_groups(graph)))
            hint = _hint(pattern, names)
            raise OptionError(f"{purpose}: no vertex or group matches {pattern!r}{hint}")
        selected = [old | new for old, new in zip(selected, found, strict=True)]
    return selected


def select_groups(graphs: Sequence[Graph], patterns: Sequence[str], purpose: str) -> list[Mask]:
    """In each version of a graph, the groups that match any pattern."""
    selected = [np.zeros(len(graph.groups), dtype=np.bool_) for graph in graphs]
    for pattern in patterns:
        found = [np.array(_matches(pattern, *_groups(graph)), dtype=np.bool_) for graph in graphs]
        if not any(mask.any() for mask in found):
            hint = _hint(pattern, (names for graph in graphs for names in _groups(graph)))
            raise OptionError(f"{purpose}: no group matches {pattern!r}{hint}")
        selected = [old | new for old, new in zip(selected, found, strict=True)]
    return selected


def matching(graph: Graph, pattern: str) -> Mask:
    """A pattern that matches no vertex or group may still be a prefix, as `a.b` is of `a.b.c`."""
    vertices = _vertices(graph)
    found = np.array(_matches(pattern, *vertices), dtype=np.bool_)
    found |= members(graph, _matches(pattern, *_groups(graph)))
    # The versions of `a` come before whatever lies below it, which is other packages.
    for ends in (["@"], SEPARATORS):
        if not found.any():
            found = _starting(tuple(pattern.removesuffix(end) + end for end in ends), *vertices)
    return found


def _vertices(graph: Graph) -> _Names:
    return [str(id) for id in graph.ids], graph.labels


def _groups(graph: Graph) -> _Names:
    return [group.id for group in graph.groups], [group.label for group in graph.groups]


def _hint(pattern: str, lists: Iterable[Sequence[str]]) -> str:
    return did_you_mean(pattern.strip("*"), dict.fromkeys(name for of in lists for name in of))


def _matches(pattern: str, ids: Sequence[str], labels: Sequence[str]) -> list[bool]:
    """A name is first taken as typed, since `operator[]` and `char*` are names too."""
    for names in (ids, labels):
        if pattern in names:
            return [name == pattern for name in names]
    match = re.compile(translate(pattern)).match
    return [
        bool(match(id) or match(label) or ("\n" in label and match(label.partition("\n")[0])))
        for id, label in zip(ids, labels, strict=True)
    ]


def _starting(starts: tuple[str, ...], ids: Sequence[str], labels: Sequence[str]) -> Mask:
    pairs = zip(ids, labels, strict=True)
    return np.array(
        [id.startswith(starts) or label.startswith(starts) for id, label in pairs], bool
    )
