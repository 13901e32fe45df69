"""The public functions: each takes keywords, sorts them into option groups and runs the stages."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Unpack

from ldrawing import layouts, readers, views
from ldrawing.keywords import DrawKeywords, LayoutKeywords, ReadKeywords
from ldrawing.layouts.options import STYLED_METHODS, LayoutOptions, settled
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import COLOR_BY, Graph
from ldrawing.model.look import Look
from ldrawing.picture import Picture
from ldrawing.plumbing.errors import InputError, OptionError, warn
from ldrawing.plumbing.inputs import add_inputs, note_input, tracking_inputs
from ldrawing.plumbing.option_specs import lists_options, reject_unknown
from ldrawing.readers.document import Document
from ldrawing.readers.options import ReadOptions
from ldrawing.readers.reading import Reading
from ldrawing.views.options import ViewOptions

_FOR_THE_SOURCE_FILE = ("format", "part", "header", "source_column", "target_column")
_FOR_ANY_FILE = ("encoding", "delimiter", "decimal")


@lists_options(ReadOptions, ViewOptions)
def read(source: Any, **options: Unpack[ReadKeywords]) -> Graph:
    """Read a graph from a file or a Python object, and filter or group it as the options ask.

    Parameters
    ----------
    source
        A path, an open file, a list of pairs, a dict of successors, a data frame, a matrix, a
        graph of NetworkX, igraph or rustworkx, or a `Graph`, `Drawing` or `Picture`.
    **options
        The options for input and views.

    Returns
    -------
    Graph
        The vertices, edges and groups, without positions.

    Raises
    ------
    InputError
        If the source cannot be read as a graph.
    OptionError
        If an option is unknown, has a wrong value, or contradicts another.

    Examples
    --------
    >>> graph = ldrawing.read([("app", "db"), ("app", "log"), ("db", "log")], exclude="log")
    >>> graph.ids
    ['app', 'db']
    """
    reject_unknown(options, ReadOptions, ViewOptions)
    _warn_of_unused(source, options)
    return views.apply(load(source, options).graph, ViewOptions.pick(options))


@lists_options(ReadOptions, ViewOptions, LayoutOptions)
def layout(source: Any, **options: Unpack[LayoutKeywords]) -> Drawing:
    """Give each vertex of a graph its column and its row.

    Parameters
    ----------
    source
        Anything that `read` takes. A drawing keeps its positions unless a layout option is given,
        and then it still keeps its style.
    **options
        The options for input, views and layout.

    Returns
    -------
    Drawing
        The graph with its positions, and measures such as `ink`, the total length of its lines.

    Raises
    ------
    InputError
        If the source cannot be read as a graph, or `like` as a drawing.
    OptionError
        If an option is unknown, has a wrong value, or contradicts another.

    Examples
    --------
    >>> drawing = ldrawing.layout([("app", "db"), ("db", "log")], style="flow")
    >>> drawing.positions
    {'app': (1, 1), 'db': (2, 2), 'log': (3, 3)}
    """
    reject_unknown(options, ReadOptions, ViewOptions, LayoutOptions)
    _warn_of_unused(source, options)
    document = load(source, options)
    return _drawing_of(document, options, document.look)


@lists_options(ReadOptions, ViewOptions, LayoutOptions, Look)
def draw(source: Any, **options: Unpack[DrawKeywords]) -> Picture:
    """Read a graph, lay it out, and return a picture that can be saved or shown in a notebook.

    Parameters
    ----------
    source
        A path, an open file, a list of pairs, a NetworkX graph, or anything else that `read`
        takes. A drawing keeps its positions unless a layout option is given.
    **options
        The options for input, views, layout and look. `color_by` may also be a dict from vertex
        ids to categories, numbers or colours.

    Returns
    -------
    Picture
        Its `save` writes SVG, PNG, PDF, HTML and other formats.

    Raises
    ------
    InputError
        If the source cannot be read as a graph, or `like` as a drawing.
    OptionError
        If an option is unknown, has a wrong value, or contradicts another.

    Examples
    --------
    >>> picture = ldrawing.draw([("app", "db"), ("db", "log")], style="flow", title="Imports")
    >>> picture.save("imports.svg")
    >>> len(picture.drawing.graph)
    3
    """
    reject_unknown(options, ReadOptions, ViewOptions, LayoutOptions, Look)
    _warn_of_unused(source, options)
    with tracking_inputs():
        [document], rest = colored([load(source, options)], options)
        look = replace(document.look, **Look.given(rest))
        drawing = _drawing_of(document, rest, look)
        picture = Picture(drawing, look)
    if document.drawing is not None and drawing.graph is document.graph:
        picture._is_whole_input = source._is_whole_input if isinstance(source, Picture) else True
    return picture


@lists_options(ReadOptions, ViewOptions)
def lower_bound(source: Any, **options: Unpack[ReadKeywords]) -> int:
    """Find an amount of ink that no L-drawing of a graph can go below.

    Parameters
    ----------
    source
        Anything that `read` takes.
    **options
        The options for input and views.

    Returns
    -------
    int
        A length in grid units, to compare with `Drawing.ink.total`. The best drawing may need more.

    Raises
    ------
    InputError
        If the source cannot be read as a graph.
    OptionError
        If an option is unknown, has a wrong value, or contradicts another.

    Examples
    --------
    >>> ldrawing.lower_bound([("app", "db"), ("db", "log")])
    4
    """
    from ldrawing.layouts.axes import axis_nets
    from ldrawing.ordering.bound import span_lower_bound

    return sum(map(span_lower_bound, axis_nets(read(source, **options))))


def load(source: Any, options: Mapping[str, Any]) -> Document:
    """Any source under the input options among `options`."""
    how = ReadOptions.pick(options)
    note_input(source)
    note_input(how.vertex_table)
    if isinstance(source, Picture):
        add_inputs(source._inputs)
        document = Document(source.drawing.graph, source.drawing, source._figure.look)
    elif isinstance(source, Drawing):
        document = Document(source.graph, source)
    elif isinstance(source, Graph):
        document = Document(source)
    else:
        return readers.load(source, how)
    _check_limits(document.graph, options)
    return document.with_graph(readers.load(document.graph, how).graph)


def colored(
    documents: list[Document], options: Mapping[str, Any]
) -> tuple[list[Document], Mapping[str, Any]]:
    """Moves a `color_by` that is a dict, or a series of pandas, into the documents."""
    if not hasattr(options.get("color_by"), "items"):
        return documents, options
    from ldrawing.views.values import with_values

    return with_values(documents, options["color_by"]), {**options, "color_by": None}


def _check_limits(graph: Graph, options: Mapping[str, Any]) -> None:
    """The default limits guard against files, so a graph in memory is held only to given ones."""
    reading, given = Reading(ReadOptions.pick(options)), ReadOptions.given(options)
    if "max_vertices" in given:
        reading.check_vertices(len(graph))
    if "max_edges" in given:
        reading.check_edges(len(graph.sources))


def _warn_of_unused(source: Any, options: Mapping[str, Any]) -> None:
    if isinstance(source, Graph | Drawing | Picture):
        given = ReadOptions.given(options)
        names = _FOR_THE_SOURCE_FILE + (() if "vertex_table" in given else _FOR_ANY_FILE)
        for name in (name for name in names if name in given):
            warn(f"{name} says how to read a file, and has no effect on a {type(source).__name__}")


def _drawing_of(document: Document, options: Mapping[str, Any], look: Look) -> Drawing:
    view = ViewOptions.pick(options)
    graph = views.apply(document.graph, view, look.color_by)
    _check_highlight(graph, document.graph, options, look)
    _check_color_by(graph, document.graph, view, look)
    layout_options = LayoutOptions.pick(options)
    moot = {"threads"}
    if document.drawing is not None and options.get("compact") == bool(document.drawing.boxes):
        moot.add("compact")
    if document.drawing is not None and LayoutOptions.given(options).keys() <= moot:
        if graph is document.graph:
            return document.drawing
        layout_options = LayoutOptions(like=document.drawing, style=document.drawing.style)
    elif layout_options.like is not None:
        with tracking_inputs(replaceable=True):
            old = load(layout_options.like, {}).drawing
        if old is None:
            raise InputError("like needs a saved drawing, but this graph has no positions")
        if not view.chooses_groups:
            from ldrawing.comparison.saved import with_saved_groups

            graph = with_saved_groups(graph, old)
        layout_options = replace(layout_options, like=old, style=options.get("style") or old.style)
    elif (old := document.drawing or document.outdated) and layout_options.method in STYLED_METHODS:
        layout_options = replace(layout_options, style=options.get("style") or old.style)
    model = layout_options.like or document.drawing or document.outdated
    layout_options = settled(layout_options, options, model)
    if not layout_options.compact:
        return layouts.lay_out(graph, layout_options, view.asks_for_groups)
    from ldrawing import arrange
    from ldrawing.scene.losses import warn_of_losses

    drawing = arrange.lay_out(graph, look, layout_options, lean=options.get("style") is None)
    warn_of_losses(drawing, layout_options.rankdir)
    return drawing


def _check_highlight(graph: Graph, whole: Graph, options: Mapping[str, Any], look: Look) -> None:
    """One that is given must match. A saved one may have lost its vertices to a view."""
    if look.highlight and options.get("highlight") is not None:
        from ldrawing.views.patterns import matching, select

        for pattern in look.highlight:
            if not matching(graph, pattern).any() and matching(whole, pattern).any():
                raise OptionError(
                    f"highlight: {pattern!r} is not drawn, because a filter leaves it out "
                    "or its group is drawn as one vertex"
                )
        select(graph, look.highlight, "highlight")


def _check_color_by(graph: Graph, whole: Graph, view: ViewOptions, look: Look) -> None:
    """The scene would say that no vertex has the attribute, though the input's vertices do."""
    name = look.color_by
    if view.merges and name not in (None, "group", "component") and len(graph):
        is_drawn, is_given = (
            any(name in vertex for vertex in of.vertex_attributes) for of in (graph, whole)
        )
        if is_given and not is_drawn:
            shown = "the dict" if name == COLOR_BY else repr(name)
            raise OptionError(
                f"cannot colour by {shown}: a group that is drawn as one vertex has a value "
                "only if all its members share it, and no vertex that is drawn has one"
            )
