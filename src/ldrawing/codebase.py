"""Python source as a graph: which inputs are source, and the graph of their imports."""

import os
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ldrawing.model.builder import GraphBuilder
from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError, warn
from ldrawing.readers.python import FOR_CHECKERS
from ldrawing.readers.python.places import (
    Place,
    is_dotted_name,
    locate,
    names_revision,
    one_sided,
    place_of,
)
from ldrawing.views.grouping import by_prefix
from ldrawing.views.imports import (
    IMPORTS,
    DeferredLine,
    ImportLine,
    edge_attributes,
    is_import_graph,
)
from ldrawing.views.options import ImportOptions
from ldrawing.views.parts import subgraph

if TYPE_CHECKING:
    from ldrawing.readers.python.imports import Imports

_EXTERNAL = {"external": True, "color": "#999999"}


class Source(tuple[Place, ...]):
    """The places of one version of some Python source."""


def is_package_list(source: Any) -> bool:
    return (
        isinstance(source, list | tuple)
        and len(source) > 0
        and all(isinstance(item, str | os.PathLike) for item in source)
    )


def find_source(packages: Sequence[str | os.PathLike[str]], options: ImportOptions) -> Source:
    return Source(place for package in packages for place in locate(package, _roots(options)))


def without_absent(old: Any, new: Any) -> list[Any]:
    """Two versions, less each package or file that a change in git has added or deleted."""
    olds, news = (of if is_package_list(of) else [of] for of in (old, new))
    both = []
    only: tuple[list[Any], list[Any]] = [], []
    for pair in zip(olds, news, strict=True) if len(olds) == len(news) else ():
        if (side := one_sided(*pair)) is None:
            both.append(pair)
        else:
            there, change = pair[1 - side], ("added", "removed")[side]
            warn(f"{pair[side]} holds nothing, so all of {there} counts as {change}")
            only[1 - side].append(there)
    if not any(only):
        return [old, new]
    left = ([pair[side] for pair in both] + only[side] for side in (0, 1))
    return [(items if items[1:] else items[0]) if items else Source() for items in left]


def find_input(source: Any, options: ImportOptions) -> Any:
    """A `Source` for Python source, an open file for a file in git, and anything else as it is."""
    if isinstance(source, Source):
        return source
    if is_package_list(source):
        try:
            return find_source(source, options)
        except InputError as error:
            raise InputError(f"several inputs must all be Python source, but {error}") from None
    if not isinstance(source, str | os.PathLike) or source == "-":
        return source
    if os.path.isdir(source):  # noqa: PTH112
        return find_source([source], options)
    if isinstance(source, str) and names_revision(source):
        from ldrawing.readers.git import Revision

        revision = Revision(source)
        if revision.is_folder:
            return Source([place_of(source, revision, revision.path)])
        return revision.open()
    if isinstance(source, str) and is_dotted_name(source) and not os.path.lexists(source):
        return _package_or_file(source, options)
    return source


def _package_or_file(name: str, options: ImportOptions) -> Any:
    """`deps.dot` has the form of a package's name, and its reader says best that it is missing."""
    try:
        found = find_source([name], options)
    except InputError as error:
        if "." in name:
            return name
        raise InputError(f"there is no such file, and {error}", name) from None
    for place in found:
        folders, files, links = place.tree.listing(place.chosen[:-1])
        if place.chosen[-1] in (*folders, *links) or f"{place.chosen[-1]}.py" in files:
            return found
    return name


def import_graphs(versions: Sequence[Source], options: ImportOptions) -> list[Graph]:
    from ldrawing.readers.python.imports import find_imports

    return [_graph_of(found, options) for found in find_imports(versions, _roots(options))]


def without_type_checking(graph: Graph) -> Graph:
    """For an import graph that was saved with those imports in it."""
    if not is_import_graph(graph):
        return graph
    runs = np.array([edge.get("kind") != FOR_CHECKERS for edge in graph.edge_attributes], np.bool_)
    return subgraph(graph, np.ones(len(graph), dtype=np.bool_), runs)


def _roots(options: ImportOptions) -> list[str]:
    return [os.fspath(root) for root in options.root]


def _graph_of(found: "Imports", options: ImportOptions) -> Graph:
    lines = defaultdict(list)
    for importer, imported, file, statement in found.imports:
        if options.type_checking or statement.kind != FOR_CHECKERS:
            line = DeferredLine if statement.deferred else ImportLine
            lines[importer, imported].append(line(file, statement.line, statement.kind, imported))
    builder = GraphBuilder()
    builder.attributes[IMPORTS] = True
    for module in found.modules:
        builder.vertex(module)
    grouped = by_prefix(builder.build())
    if options.external:
        for name in sorted({imported for _, imported in lines} - builder.index.keys()):
            builder.vertex(name, dict(_EXTERNAL))
    for importer, imported in sorted(lines):
        if imported in builder.index:
            builder.edge(importer, imported, edge_attributes(lines[importer, imported]))
    graph = builder.build()
    membership = np.concatenate([grouped.membership, graph.membership[len(found.modules) :]])
    return replace(graph, groups=grouped.groups, membership=membership)
