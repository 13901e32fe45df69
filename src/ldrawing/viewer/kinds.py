"""The kinds of edges, and of packages, that the viewer's switches can hide."""

from collections import Counter
from typing import Any

import numpy as np

from ldrawing.model.graph import DEPENDENCIES, Attributes, Graph
from ldrawing.readers.python import FOR_CHECKERS, IN_FUNCTION
from ldrawing.scene.text.typeset import clean
from ldrawing.views.imports import import_lines, is_import_graph

_OF_IMPORTS = {IN_FUNCTION: "in functions", FOR_CHECKERS: "type-only"}
_MAX_SWITCHES = 6
"""More would not fit the toolbar."""
_FIRST_BIT = 16
"""The bits below it stand for the changes of a diff."""


def kind_facts(graph: Graph) -> dict[str, Any]:
    """Each edge and vertex has the bits of its kinds, or 0 if no switch can hide it."""
    of_imports = is_import_graph(graph)
    of_packages = graph.attributes.get(DEPENDENCIES) == "package"
    edges = list(map(_import_kinds if of_imports else _own_kind, graph.edge_attributes))
    vertices = [_own_kind(vertex) if of_packages else () for vertex in graph.vertex_attributes]
    counts = Counter(kind for kinds in (*edges, *vertices) for kind in kinds)
    names = [kind for kind, _ in counts.most_common(_MAX_SWITCHES)]
    if len(names) == 1 and all(edges) and not any(vertices):
        names = []
    bits = {name: _FIRST_BIT << at for at, name in enumerate(sorted(names))}
    masks = {kinds: sum(bits.get(kind, 0) for kind in kinds) for kinds in {*edges, *vertices}}
    labels = _OF_IMPORTS if of_imports else {}
    return {
        "switches": [
            {"name": clean(name), "label": clean(labels.get(name, name)), "bit": bit}
            for name, bit in bits.items()
        ],
        "ofEdge": np.fromiter(map(masks.__getitem__, edges), np.int32),
        "ofVertex": np.fromiter(map(masks.__getitem__, vertices), np.int32),
        # A file that marks whole packages knows better, as it may not list the project itself.
        "dropsUnreached": of_packages and not any(vertices),
    }


def _own_kind(attributes: Attributes) -> tuple[str, ...]:
    kind = attributes.get("kind")
    return (kind,) if kind and isinstance(kind, str) else ()


def _import_kinds(edge: Attributes) -> tuple[str, ...]:
    """An import stays for as long as one of its statements does."""
    kinds = {line.kind for line in import_lines(edge)}
    return tuple(kinds) if kinds <= _OF_IMPORTS.keys() else ()
