"""Draws a graph like an older drawing: survivors keep their order, and new vertices slot in."""

from dataclasses import replace

import numpy as np

from ldrawing import layouts
from ldrawing.comparison.saved import find_survivors
from ldrawing.layouts.axes import axis_nets, coordinates
from ldrawing.layouts.incremental import complete
from ldrawing.layouts.options import LayoutOptions
from ldrawing.layouts.stable_rules import KeepArcsDownward, KeepGroupsTogether
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import NO_GROUP, Graph, Indices
from ldrawing.ordering.insertion.incremental import Rule
from ldrawing.plumbing.errors import OptionError, warn
from ldrawing.views.upward import runs_upward


def lay_out(graph: Graph, options: LayoutOptions) -> Drawing:
    old: Drawing = options.like
    _check(old, options)
    survivors, old_numbers = find_survivors(graph, old.graph)
    if len(graph) and not len(survivors):
        warn("the saved drawing shares no vertex with this graph, so the layout is new")
        return layouts.lay_out(graph, replace(options, like=None))

    kept_axes = (old.x, old.y) if options.style == "free" else (old.x,)
    orders = [survivors[np.argsort(axis[old_numbers])] for axis in kept_axes]
    # A drawing that had groups and did not box them stays that way.
    boxes_wanted = bool(graph.groups) and (old.grouped or not old.graph.groups)
    grouped = boxes_wanted and _groups_are_together(graph, orders)
    method = old.method
    if len(survivors) < len(graph):
        orders, method = _add_new_vertices(graph, orders, grouped, options), "incremental"
        grouped = grouped and _groups_are_together(graph, orders)  # A time limit may part them.
    if boxes_wanted and not grouped:
        warn("the saved order splits a group, so no group is framed; a new layout would frame them")

    x, y = coordinates(orders[0]), coordinates(orders[-1])
    drawing = Drawing(graph, x, y, style=options.style, method=method, grouped=grouped)
    if options.style == "flow":
        _warn_of_needless_upward_arcs(drawing)
    return replace(drawing, optimal=old.optimal and _problem_of(drawing) == _problem_of(old))


def _check(old: Drawing, options: LayoutOptions) -> None:
    if options.method not in ("auto", "incremental"):
        raise OptionError(
            f"like keeps the saved order, so it cannot be used with method {options.method}"
        )
    if options.style != "free" and (old.style == "free" or not np.array_equal(old.x, old.y)):
        raise OptionError(
            f"style {options.style} needs one order for both axes, and the saved drawing has two"
        )


def _groups_are_together(graph: Graph, orders: list[Indices]) -> bool:
    rules = (KeepGroupsTogether(graph.groups, graph.membership, order) for order in orders)
    return all(rule.holds_at_start for rule in rules)


def _add_new_vertices(
    graph: Graph, orders: list[Indices], grouped: bool, options: LayoutOptions
) -> list[Indices]:
    def rules_for(order: Indices) -> list[Rule]:
        rules: list[Rule] = []
        if grouped:
            rules.append(KeepGroupsTogether(graph.groups, graph.membership, order))
        if options.style == "flow":
            rules.append(KeepArcsDownward(graph, order, options.seed))
        return rules

    rows, columns = axis_nets(graph)
    axes = (rows, columns) if options.style == "free" else (rows + columns,)
    return complete(axes, orders, options, rules_for)


def _warn_of_needless_upward_arcs(drawing: Drawing) -> None:
    """Readers of the flow style take an upward arc for one to cut. Groups have their own."""
    from ldrawing.algorithms.components import strong_components

    if drawing.grouped:
        return
    sources, targets = drawing.graph.arcs.sources, drawing.graph.arcs.targets
    component = strong_components(len(drawing.graph), sources, targets)
    upward = runs_upward(drawing)
    if count := np.count_nonzero(upward & (component[sources] != component[targets])):
        warn(f"keeping the saved order turns arcs upward that lie on no cycle ({count:,} of them)")


def _problem_of(drawing: Drawing) -> tuple[object, ...]:
    """All that a proof of least ink rests on, with the vertices named by their columns."""
    graph, x = drawing.graph, drawing.x
    arcs = np.column_stack([x[graph.arcs.sources], x[graph.arcs.targets], graph.arc_weights])
    names = {NO_GROUP: None} | {at: group.id for at, group in enumerate(graph.groups)}
    nesting = {group.id: names[group.parent] for group in graph.groups}
    members = [names[group] for group in graph.membership[np.argsort(x)].tolist()]
    return drawing.style, len(x), sorted(arcs.tolist()), drawing.grouped and (nesting, members)
