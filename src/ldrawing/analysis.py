"""Questions about real systems: what imports what, what a change did, where the cycles are."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np

from ldrawing import api, views
from ldrawing.keywords import DiffKeywords, ImportsKeywords, InfoKeywords
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.model.look import Look
from ldrawing.picture import Picture
from ldrawing.plumbing.errors import OptionError, warn
from ldrawing.plumbing.inputs import tracking_inputs
from ldrawing.plumbing.option_specs import Options, lists_options, reject_unknown
from ldrawing.readers.document import Document
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import DiffOptions, ImportOptions, ViewOptions

if TYPE_CHECKING:
    from ldrawing.comparison.changes import Changes
    from ldrawing.reports.summary import Info

_Package = str | os.PathLike[str]


class Diff(Picture):
    """The picture of two versions of a graph, as `ldrawing.diff` returns it.

    Attributes
    ----------
    changes
        What differs between the versions.

    Examples
    --------
    >>> picture = ldrawing.diff([("a", "b")], [("a", "b"), ("b", "c")])
    >>> picture.save("changes.svg")
    >>> picture.changes.added_vertices
    ['c']
    """

    def __init__(self, drawing: Drawing, look: Look, changes: "Changes") -> None:
        super().__init__(drawing, look)
        self.changes = changes


@lists_options(ImportOptions, ViewOptions, LayoutOptions, Look)
def imports(package: _Package | Sequence[_Package], **options: Unpack[ImportsKeywords]) -> Picture:
    """Draw the imports within some Python source, without running it.

    An arc runs from a module to one that it imports, and subpackages are groups. Each edge has the
    attributes `file`, `line` and `kind`.

    Parameters
    ----------
    package
        The name of a package, a folder, "REV:PATH" for a folder in git, or a list of these.
    **options
        The options for imports, views, layout and look.

    Returns
    -------
    Picture
        Its `drawing.graph` is the graph of the imports.

    Raises
    ------
    InputError
        If the package cannot be found, or holds no Python source that can be read.
    OptionError
        If an option is unknown, has a wrong value, or contradicts another.

    Examples
    --------
    >>> graph = ldrawing.imports("json", style="flow").drawing.graph
    >>> "json.decoder" in graph.ids
    True
    """
    from ldrawing import codebase

    reject_unknown(options, ImportOptions, ViewOptions, LayoutOptions, Look)
    packages: Any = [package] if isinstance(package, str | os.PathLike) else package
    if not codebase.is_package_list(packages):
        raise OptionError(f"package must be a name or a folder, or a list of them, not {package!r}")
    how = ImportOptions.pick(options)
    with tracking_inputs():
        [graph] = codebase.import_graphs([codebase.find_source(packages, how)], how)
        return api.draw(graph, **_only(options, ViewOptions, LayoutOptions, Look))


@lists_options(ImportOptions, ReadOptions, ViewOptions)
def info(source: Any, **options: Unpack[InfoKeywords]) -> "Info":
    """Find a graph's size, its components, its cycles and the arcs to cut, without a layout.

    Parameters
    ----------
    source
        Anything that `read` or `imports` takes, or "REV:PATH" for a file in git.
    **options
        The options for imports, input and views.

    Returns
    -------
    Info
        The facts as attributes. Printing it gives the report of the command `ldrawing info`.

    Raises
    ------
    InputError
        If the source cannot be read.
    OptionError
        If an option is unknown, has a wrong value, or contradicts another.

    Examples
    --------
    >>> facts = ldrawing.info([("a", "b"), ("b", "a"), ("b", "c")])
    >>> facts.cycles, len(facts.cut)
    ([['a', 'b']], 1)
    """
    from ldrawing.reports.summary import describe
    from ldrawing.views.imports import is_import_graph
    from ldrawing.views.versions import new_version

    reject_unknown(options, ImportOptions, ReadOptions, ViewOptions)
    [document] = _load([source], options)
    graph = views.apply(new_version(document.graph), ViewOptions.pick(options))
    upward = None
    if is_import_graph(graph):
        from ldrawing.layouts.constraints import constraints_of

        upward = np.ones(len(graph.arcs), dtype=np.bool_)
        upward[constraints_of(graph, flow=True).downward] = False
    return describe(graph, upward)


@lists_options(DiffOptions, ImportOptions, ReadOptions, ViewOptions, LayoutOptions, Look)
def diff(old: Any, new: Any, **options: Unpack[DiffKeywords]) -> Diff:
    """Draw two versions of a graph on one layout, and list what differs.

    Parameters
    ----------
    old, new
        Anything that `info` takes. A saved drawing keeps its order.
    **options
        The options for diffs, imports, input, views, layout and look.

    Returns
    -------
    Diff
        A picture whose `changes` lists the differences.

    Raises
    ------
    InputError
        If either version cannot be read.
    OptionError
        If an option is unknown, has a wrong value, or contradicts another.

    Examples
    --------
    >>> changes = ldrawing.diff([("a", "b")], [("a", "b"), ("b", "a")]).changes
    >>> changes.added_arcs, changes.new_cycles[0].example
    ([('b', 'a')], ['b', 'a'])
    """
    from ldrawing.views.versions import changes_only

    groups = DiffOptions, ImportOptions, ReadOptions, ViewOptions, LayoutOptions, Look
    reject_unknown(options, *groups)
    with tracking_inputs():
        graph, changes, saved = compare(old, new, options)
        if DiffOptions.pick(options).changes_only:
            graph = changes_only(graph)
        given = Look.given(options)
        if hasattr(given.get("color_by"), "items"):  # The graph and `saved.look` hold it by now.
            del given["color_by"]
        look = replace(saved.look, **given)
        layout = _layout_of_diff(graph, saved.drawing, options) | given
        return Diff(api._drawing_of(Document(graph), layout, look), look, changes)


def _layout_of_diff(
    graph: Graph, saved: Drawing | None, options: Mapping[str, Any]
) -> dict[str, Any]:
    layout, view = LayoutOptions.given(options), ViewOptions.pick(options)
    if saved is not None and "like" not in layout:
        same_style = layout.get("style") in (None, saved.style, "auto" if saved.boxes else None)
        if same_style and layout.get("method") in (None, "auto", "incremental"):
            layout["like"] = saved
        else:
            warn("the saved drawing's order cannot be kept with another style or method")
    if graph.groups and view.asks_for_groups:
        layout["groups"] = True
    elif not graph.groups:
        layout["groups"] = False
    return layout


def compare(old: Any, new: Any, options: Mapping[str, Any]) -> tuple[Graph, "Changes", Document]:
    """The two versions as one graph, their differences, and the side whose order is to be kept."""
    from ldrawing.codebase import without_absent
    from ldrawing.comparison.changes import list_changes
    from ldrawing.comparison.saved import renamed
    from ldrawing.comparison.versions import join
    from ldrawing.views.versions import new_version

    if isinstance(old, str) and isinstance(new, str) and old == new == "-":
        raise OptionError("only one of the two versions can come from standard input")
    documents, options = api.colored(_load(without_absent(old, new), options), options)
    graphs = [new_version(document.graph) for document in documents]
    side = int(documents[0].drawing is None)
    saved = documents[side]
    color_by = options.get("color_by") or saved.look.color_by
    shown, whole, numbers = join(graphs[0], graphs[1], ViewOptions.pick(options), color_by)
    if saved.drawing is not None:
        moves = dict(zip(graphs[side].ids, numbers[side].tolist(), strict=True))
        places = np.array([moves.get(id, -1) for id in saved.drawing.graph.ids], dtype=np.int32)
        saved = replace(saved, drawing=renamed(saved.drawing, whole, places))
    return shown, list_changes(shown), saved


def _load(sources: Sequence[Any], options: Mapping[str, Any]) -> list[Document]:
    """Two versions of Python source are read together, so that their modules are named alike."""
    from ldrawing import codebase
    from ldrawing.views.imports import is_import_graph

    how = ImportOptions.pick(options)
    found = [codebase.find_input(source, how) for source in sources]
    code = [source for source in found if isinstance(source, codebase.Source)]
    graphs = iter(codebase.import_graphs(code, how) if code else ())
    documents = [
        api.load(next(graphs) if isinstance(source, codebase.Source) else source, options)
        for source in found
    ]
    if not code:
        saved_imports = any(is_import_graph(document.graph) for document in documents)
        for name in ImportOptions.names():
            is_set = getattr(how, name) != getattr(ImportOptions(), name)
            if is_set and not (saved_imports and name == "type_checking"):
                raise OptionError(
                    f"{name} applies only to Python source, and none of the inputs is Python source"
                )
    if how.type_checking:
        return documents
    return [replace(of, graph=codebase.without_type_checking(of.graph)) for of in documents]


def _only(options: Mapping[str, Any], *groups: type[Options]) -> dict[str, Any]:
    return {name: value for group in groups for name, value in group.given(options).items()}
