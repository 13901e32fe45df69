"""Finds the vertices that a user names."""

import re
from collections.abc import Sequence
from fnmatch import translate

import numpy as np

from ldrawing.errors import OptionError, did_you_mean
from ldrawing.graph import SEPARATORS, Graph
from ldrawing.views.parts import Mask, members


def select(graph: Graph, patterns: Sequence[str], purpose: str) -> Mask:
    """The vertices that match any pattern, and the members of the groups that do.

    A pattern that matches neither may still be a prefix, as `a.b` is of `a.b.c`.
    """
    selected = np.zeros(len(graph), dtype=np.bool_)
    if not patterns:
        return selected
    vertices = [str(id) for id in graph.ids], graph.labels
    groups = [group.id for group in graph.groups], [group.label for group in graph.groups]
    for pattern in patterns:
        found = np.array(_matches(pattern, *vertices), dtype=np.bool_)
        found |= members(graph, _matches(pattern, *groups))
        if not found.any():
            found = _below(pattern, *vertices)
        if not found.any():
            names = dict.fromkeys(name for names in (*vertices, *groups) for name in names)
            hint = did_you_mean(pattern.strip("*"), names)
            raise OptionError(f"{purpose}: no vertex or group matches {pattern!r}{hint}")
        selected |= found
    return selected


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


def _below(prefix: str, ids: Sequence[str], labels: Sequence[str]) -> Mask:
    starts = tuple(prefix.removesuffix(separator) + separator for separator in SEPARATORS)
    pairs = zip(ids, labels, strict=True)
    return np.array(
        [id.startswith(starts) or label.startswith(starts) for id, label in pairs], bool
    )
