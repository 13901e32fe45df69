"""The order in which the views apply: group, filter, collapse, focus, cycles, reduce."""

import numpy as np

from ldrawing.errors import OptionError, warn
from ldrawing.graph import Graph, Indices
from ldrawing.views.collapse import collapse
from ldrawing.views.grouping import by_prefix, group_by
from ldrawing.views.options import ViewOptions
from ldrawing.views.parts import group_levels, keep_groups, subgraph
from ldrawing.views.paths import cycles_only, neighborhood, transitive_reduction
from ldrawing.views.patterns import select


def view(graph: Graph, options: ViewOptions) -> Graph:
    graph, centers = _filtered(_grouped(graph, options), options)
    if options.collapse:
        level = min(options.group_depth or 1, int(group_levels(graph).max(initial=0)))
        graph, new_numbers = collapse(graph, level)
        centers = new_numbers[centers]
    elif options.group_depth is not None:
        graph = keep_groups(graph, group_levels(graph) <= options.group_depth)
    if options.focus:
        depth = 1 if options.depth is None else options.depth
        graph = neighborhood(graph, centers, depth, options.direction or "both")
    if options.cycles:
        graph = cycles_only(graph)
    if options.reduce:
        graph = transitive_reduction(graph)
    return keep_groups(graph, [options.groups is not False] * len(graph.groups))


def _grouped(graph: Graph, options: ViewOptions) -> Graph:
    if not (options.asks_for_groups or options.collapse):
        return graph
    if options.group_by is not None:
        graph = group_by(graph, options.group_by)
        reason = f"grouping by {options.group_by!r} makes no groups"
    else:
        graph = graph if graph.groups else by_prefix(graph)
        reason = "the graph has no groups, and its names share no prefixes as a.b and a.c do"
    if len(graph) and not graph.groups:
        warn(reason)
    return graph


def _filtered(graph: Graph, options: ViewOptions) -> tuple[Graph, Indices]:
    """What `include` and `exclude` leave, and the vertices of the focus in it."""
    kept = ~select(graph, options.exclude, "exclude")
    if options.include:
        kept &= select(graph, options.include, "include")
    if len(graph) and not kept.any():
        raise OptionError("exclude leaves no vertex to show")
    centers = np.flatnonzero(select(graph, options.focus, "focus")[kept]).astype(np.int32)
    if options.focus and not len(centers):
        raise OptionError("include and exclude leave out every vertex of the focus")
    return subgraph(graph, kept), centers
