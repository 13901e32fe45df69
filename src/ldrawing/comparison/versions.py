"""Applies the views to two versions of a graph, and joins the versions."""

from typing import NamedTuple

import numpy as np

from ldrawing.comparison.union import union
from ldrawing.model.graph import Graph, Indices
from ldrawing.plumbing.errors import warn
from ldrawing.views.collapse import is_collapsed
from ldrawing.views.options import ViewOptions
from ldrawing.views.steps import narrow, reshape, with_chosen_edges


class Joined(NamedTuple):
    shown: Graph
    """What the views leave of both versions."""
    whole: Graph
    """The same before the views that follow paths."""
    numbers: tuple[Indices, Indices]
    """For the old version and the new, where each vertex went in `whole`, or -1."""


def join(old: Graph, new: Graph, options: ViewOptions, color_by: str | None = None) -> Joined:
    """Groups are merged in each version apart, since a vertex may have moved to another group."""
    old, new = with_chosen_edges([old, new], options)
    if options.merges:
        before, after = reshape([old, new], options, color_by)
        whole, moves = union(before.graph, after.graph)
        centers = np.concatenate([moves[before.centers], after.centers])
        numbers = np.append(moves, -1)[before.numbers], after.numbers
    else:
        if is_collapsed(old, new) or is_collapsed(new, old):
            warn("only one of the versions is collapsed; give the options that it was saved with")
        both, moves = union(old, new)
        [(whole, centers, kept)] = reshape([both], options)
        numbers = kept[moves], kept[: len(new)]
    return Joined(narrow(whole, centers, options), whole, numbers)
