"""The order in which the views apply: group, filter, collapse and fold, focus, cycles, reduce.

The steps up to the collapse take a list, because a diff applies them to each of its versions.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ldrawing.model.graph import Graph, Indices
from ldrawing.plumbing.errors import OptionError, warn
from ldrawing.views.collapse import groups_to_collapse, is_collapsed, merge_groups
from ldrawing.views.edges import filter_edges
from ldrawing.views.grouping import by_prefix, group_by, has_grouping
from ldrawing.views.options import ViewOptions
from ldrawing.views.parts import group_levels, keep_groups, renumbering, subgraph
from ldrawing.views.paths import cycles_only, neighborhood, transitive_reduction
from ldrawing.views.patterns import select_groups, select_in_each


class Reshaped(NamedTuple):
    graph: Graph
    centers: Indices
    """The vertices of the focus."""
    numbers: Indices
    """Where each vertex of the original went, or -1."""


def view(graph: Graph, options: ViewOptions, color_by: str | None = None) -> Graph:
    [reshaped] = reshape(with_chosen_edges([graph], options), options, color_by)
    return narrow(reshaped.graph, reshaped.centers, options)


def with_chosen_edges(graphs: Sequence[Graph], options: ViewOptions) -> Sequence[Graph]:
    if not (options.include_arcs or options.exclude_arcs):
        return graphs
    return filter_edges(graphs, options.include_arcs, options.exclude_arcs)


def reshape(
    graphs: Sequence[Graph], options: ViewOptions, color_by: str | None = None
) -> list[Reshaped]:
    """Group, filter and merge the versions of a graph. Merging keeps what `color_by` needs."""
    grouped = _grouped(graphs, options)
    # A drawing that was saved collapsed is not collapsed again beside its source.
    done = [
        options.merges and any(is_collapsed(own, other) for other in grouped if other is not own)
        for own in grouped
    ]
    chosen = [old if skip else new for old, new, skip in zip(graphs, grouped, done, strict=True)]
    parts = _filtered(chosen, options)
    folded = select_groups([part.graph for part in parts], options.fold, "fold")
    for at, (graph, centers, numbers) in enumerate(parts):
        if options.merges and not done[at]:
            merging = folded[at]
            if options.collapse:
                merging = merging | groups_to_collapse(graph, options.group_depth or 1)
            graph, moves = merge_groups(graph, merging, color_by)
            centers, numbers = moves[centers], np.append(moves, -1)[numbers]
        if options.group_depth is not None and not options.collapse:
            graph = keep_groups(graph, group_levels(graph) <= options.group_depth)
        parts[at] = Reshaped(graph, centers, numbers)
    return parts


def narrow(graph: Graph, centers: Indices, options: ViewOptions) -> Graph:
    """The steps that follow paths."""
    if options.focus:
        depth = 1 if options.depth is None else options.depth
        graph = neighborhood(graph, centers, depth, options.direction or "both")
    if options.cycles:
        graph = cycles_only(graph)
    if options.reduce:
        graph = transitive_reduction(graph)
    return keep_groups(graph, [options.groups is not False] * len(graph.groups))


def _grouped(graphs: Sequence[Graph], options: ViewOptions) -> Sequence[Graph]:
    if not (options.asks_for_groups or options.merges):
        return graphs
    if (name := options.group_by) is not None:
        able = [graph for graph in graphs if has_grouping(graph, name)] or graphs
        graphs = [
            group_by(graph, name)
            if graph in able
            else keep_groups(graph, [False] * len(graph.groups))
            for graph in graphs
        ]
        reason = f"grouping by {name!r} makes no groups"
    else:
        graphs = [graph if graph.groups else by_prefix(graph) for graph in graphs]
        reason = "the graph has no groups, and its names share no prefixes as a.b and a.c do"
    if any(map(len, graphs)) and not any(graph.groups for graph in graphs):
        warn(reason)
    return graphs


def _filtered(graphs: Sequence[Graph], options: ViewOptions) -> list[Reshaped]:
    """What `include` and `exclude` leave."""
    kept = [~found for found in select_in_each(graphs, options.exclude, "exclude")]
    if options.include:
        included = select_in_each(graphs, options.include, "include")
        kept = [one & other for one, other in zip(kept, included, strict=True)]
    if any(map(len, graphs)) and not any(mask.any() for mask in kept):
        raise OptionError("exclude leaves no vertex to show")
    parts = [
        Reshaped(
            subgraph(graph, mask),
            np.flatnonzero(focus[mask]).astype(np.int32),
            np.where(mask, renumbering(mask), -1),
        )
        for graph, mask, focus in zip(
            graphs, kept, select_in_each(graphs, options.focus, "focus"), strict=True
        )
    ]
    if options.focus and not any(len(part.centers) for part in parts):
        raise OptionError("include and exclude leave out every vertex of the focus")
    return parts
