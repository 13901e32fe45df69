"""Questions about real systems: what imports what, what a change did, where the cycles are."""

import os
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ldrawing import api, views
from ldrawing.drawing import Drawing
from ldrawing.errors import OptionError, warn
from ldrawing.graph import Graph
from ldrawing.layouts.options import LayoutOptions
from ldrawing.look import Look
from ldrawing.options import Options, reject_unknown
from ldrawing.picture import Picture
from ldrawing.readers.document import Document
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import DiffOptions, ImportOptions, ViewOptions

if TYPE_CHECKING:
    from ldrawing.comparison.changes import Changes
    from ldrawing.reports.summary import Info

_EXTERNAL = {"external": True, "color": "#999999"}


class Diff(Picture):
    """The picture of two versions of a graph, with the list of what changed."""

    def __init__(self, drawing: Drawing, look: Look, changes: "Changes") -> None:
        super().__init__(drawing, look)
        self.changes = changes


def imports(package: str | os.PathLike[str], **options: Any) -> Picture:
    """Draw the imports within a Python package, given by name or folder, without running it.

    An arc runs from a module to one that it imports, and subpackages are groups.
    """
    reject_unknown(options, ImportOptions, ViewOptions, LayoutOptions, Look)
    if not isinstance(package, str | os.PathLike):
        raise OptionError(f"package must be a name or a folder, not {package!r}")
    graph = _import_graph(package, ImportOptions.pick(options))
    return api.draw(graph, **_only(options, ViewOptions, LayoutOptions, Look))


def info(source: Any, **options: Any) -> "Info":
    """Size, density, components, cycles and the arcs to cut, of a graph or a package's folder."""
    from ldrawing.algorithms.feedback import feedback_arcs
    from ldrawing.reports.summary import describe
    from ldrawing.views.versions import new_version

    reject_unknown(options, ReadOptions, ViewOptions)
    graph = views.apply(new_version(_load(source, options).graph), ViewOptions.pick(options))
    arcs = graph.arcs
    return describe(graph, feedback_arcs(len(graph), arcs.sources, arcs.targets, graph.arc_weights))


def diff(old: Any, new: Any, **options: Any) -> Diff:
    """Draw two versions of a graph on one layout. `changes` on the result lists what differs.

    Each is anything that `draw` takes, or a package's folder. A saved drawing keeps its order.
    """
    from ldrawing.views.versions import changes_only

    reject_unknown(options, DiffOptions, ReadOptions, ViewOptions, LayoutOptions, Look)
    graph, changes, saved = compare(old, new, options)
    if DiffOptions.pick(options).changes_only:
        graph = changes_only(graph)
    layout = LayoutOptions.given(options)
    if saved.drawing is not None and "like" not in layout:
        same_style = layout.get("style") in (None, saved.drawing.style)
        if same_style and layout.get("method") in (None, "auto", "incremental"):
            layout["like"] = saved.drawing
        else:
            warn("the saved drawing's order is not kept under another style or method")
    if graph.groups and ViewOptions.pick(options).asks_for_groups:
        layout["groups"] = True
    return Diff(api.layout(graph, **layout), replace(saved.look, **Look.given(options)), changes)


def compare(old: Any, new: Any, options: Mapping[str, Any]) -> tuple[Graph, "Changes", Document]:
    """The two versions as one graph, their differences, and the side whose order is to be kept."""
    from ldrawing.comparison.changes import list_changes
    from ldrawing.comparison.union import union
    from ldrawing.views.versions import new_version

    if isinstance(old, str) and isinstance(new, str) and old == new == "-":
        raise OptionError("only one of the two versions can come from standard input")
    before, after = _load(old, options), _load(new, options)
    old_graph, new_graph = new_version(before.graph), new_version(after.graph)
    both, numbers = union(old_graph, new_graph)
    if before.drawing is not None:
        ids = [both.ids[number] for number in numbers.tolist()]
        saved = replace(before, drawing=_renamed(before.drawing, old_graph, ids))
    else:
        saved = after
    graph = views.apply(both, ViewOptions.pick(options))
    return graph, list_changes(graph), saved


def _renamed(drawing: Drawing, part: Graph, ids: Sequence[Hashable]) -> Drawing:
    """The drawing of a part of its graph, under other ids."""
    kept = [drawing.graph.index[id] for id in part.ids]
    x, y = (axis[kept].argsort().argsort().astype(np.int32) + 1 for axis in (drawing.x, drawing.y))
    optimal = drawing.optimal and part is drawing.graph
    return replace(drawing, graph=replace(part, ids=ids), x=x, y=y, optimal=optimal)


def _load(source: Any, options: Mapping[str, Any]) -> Document:
    if isinstance(source, str | os.PathLike) and source != "-" and os.path.isdir(source):  # noqa: PTH112
        source = _import_graph(source, ImportOptions())
    return api.load(source, options)


def _import_graph(package: str | os.PathLike[str], options: ImportOptions) -> Graph:
    from ldrawing.builder import GraphBuilder
    from ldrawing.readers.python_imports import find_imports
    from ldrawing.views.grouping import by_prefix

    modules, pairs = find_imports(package, type_checking=options.type_checking)
    builder = GraphBuilder()
    for module in modules:
        builder.vertex(module)
    grouped = by_prefix(builder.build())
    if options.external:
        for name in sorted({imported for _, imported in pairs} - builder.index.keys()):
            builder.vertex(name, _EXTERNAL)
    for importer, imported in pairs:
        if imported in builder.index:
            builder.edge(importer, imported)
    graph = builder.build()
    membership = np.concatenate([grouped.membership, graph.membership[len(modules) :]])
    return replace(graph, groups=grouped.groups, membership=membership)


def _only(options: Mapping[str, Any], *groups: type[Options]) -> dict[str, Any]:
    return {name: value for group in groups for name, value in group.given(options).items()}
