"""Tells the import cycles that run at start-up from those that close later, or never.

Importing `a.b.c` runs `a` and `a.b` first. So one import gives several *loads*: of the module that
it names, and of each package above that. The importer's own packages are left out, since Python
has begun to run them already. A start-up cycle is a cycle of loads, and it need be none of arcs.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.algorithms.cycles import Cycles
from ldrawing.algorithms.feedback import feedback_arcs
from ldrawing.model.graph import Attributes, Graph, Indices
from ldrawing.readers.python import FOR_CHECKERS, IN_FUNCTION
from ldrawing.views.cycles import ON_CYCLE, arcs_with, cycles_among
from ldrawing.views.imports import edge_costs, import_lines, runs_at_startup
from ldrawing.views.parts import Mask
from ldrawing.views.versions import edges_by_version

STARTUP, BETWEEN_GROUPS = "startup", "between-groups"
CYCLE_KINDS = {
    STARTUP: "at start-up",
    IN_FUNCTION: "closed only inside functions",
    FOR_CHECKERS: "closed only for type checking",
    BETWEEN_GROUPS: "only between groups",
}
"""The gravest first, and what reports call them. Only a collapse makes the last."""
CYCLE_KIND = "ldrawing:cycle_kind"
"""The attribute of a collapsed import graph's edges: the gravest cycle that one lay on."""


class StartupCycle(NamedTuple):
    vertices: Indices
    """A strong component of the loads."""
    edges: Indices
    """The import behind each step of a short cycle. It may name a module below the step's end."""


class Loads(Cycles):
    """What the marked edges of an import graph make Python run."""

    def __init__(self, graph: Graph, edges: Mask) -> None:
        @cache
        def chain(vertex: int) -> list[int]:
            """The module and the packages above it."""
            parts = str(graph.ids[vertex]).split(".")
            names = (".".join(parts[:end]) for end in range(1, len(parts)))
            return [*(graph.index[name] for name in names if name in graph.index), vertex]

        named = np.flatnonzero(edges).tolist()
        sources, targets = graph.sources.tolist(), graph.targets.tolist()
        # The named loads come last, where `shortest` prefers them.
        loads = [
            (edge, package)
            for edge in named
            for package in chain(targets[edge])[:-1]
            if package not in chain(sources[edge])
        ] + [(edge, targets[edge]) for edge in named]
        self.edges, loaded = np.array(loads, dtype=np.int32).reshape(-1, 2).T
        """The import behind each load."""
        self.is_named = graph.targets[self.edges] == loaded
        self.pairs = graph.sources[self.edges].astype(np.int64) << 32 | loaded
        super().__init__(len(graph), graph.sources[self.edges], loaded)

    def not_in(self, other: "Loads") -> Mask:
        """To name a package that was only run is new: its members may not be defined yet."""
        was_named = np.isin(self.pairs, other.pairs[other.is_named])
        return ~np.where(self.is_named, was_named, np.isin(self.pairs, other.pairs))


def edges_by_kind(graph: Graph) -> Iterator[tuple[str, Mask]]:
    """For each kind of cycle, the edges that it may use. Of a diff, the new version's."""
    kinds = np.array(list(map(gravest_kind, graph.edge_attributes)), dtype=str)
    current, usable = edges_by_version(graph)[-1], np.zeros(len(kinds), dtype=np.bool_)
    for kind in CYCLE_KINDS:
        usable |= kinds == kind
        yield kind, usable & current


def gravest_kind(edge: Attributes) -> str:
    """The gravest kind of cycle that this import could be part of."""
    if (kind := str(edge.get(CYCLE_KIND))) in CYCLE_KINDS:
        return kind
    if edge.get(ON_CYCLE) is False:
        return BETWEEN_GROUPS
    if any(map(runs_at_startup, import_lines(edge))):
        return STARTUP
    return FOR_CHECKERS if edge.get("kind") == FOR_CHECKERS else IN_FUNCTION


def startup_edges(graph: Graph) -> Mask:
    return next(edges_by_kind(graph))[1]


def edge_kinds(graph: Graph) -> NDArray[np.object_]:
    """By edge, the kind of the gravest cycle that it lies on, or else `BETWEEN_GROUPS`."""
    kinds = np.full(len(graph.sources), BETWEEN_GROUPS, dtype=object)
    by_kind = dict(edges_by_kind(graph))
    for kind, usable in reversed(by_kind.items()):
        kinds[np.flatnonzero(usable)[cycles_among(graph, usable).has_edge]] = kind
    kinds[_on_cycles_of_loads(graph, by_kind[STARTUP])] = STARTUP
    return kinds


def cycle_kinds(graph: Graph, components: Sequence[Indices]) -> list[str]:
    """For each strong component, the kind of the gravest cycle of arcs in it."""
    cyclic = {kind: cycles_among(graph, usable).has_vertex for kind, usable in edges_by_kind(graph)}
    return [
        next((kind for kind, has in cyclic.items() if has[vertices].any()), BETWEEN_GROUPS)
        for vertices in components
    ]


def startup_cycles(graph: Graph) -> list[StartupCycle]:
    """The largest first."""
    loads = Loads(graph, startup_edges(graph))
    return [
        StartupCycle(of.vertices, loads.edges[loads.shortest(of, of.edges[0])])
        for of in loads.components()
    ]


def arcs_at_startup(graph: Graph) -> Mask:
    return arcs_with(graph, _on_cycles_of_loads(graph, startup_edges(graph)))


def _on_cycles_of_loads(graph: Graph, edges: Mask) -> Mask:
    loads = Loads(graph, edges)
    return np.bincount(loads.edges[loads.has_edge], minlength=len(graph.sources)) > 0


def startup_cut(graph: Graph, cut: Mask) -> Mask:
    """Arcs without which no start-up cycle is left.

    They are those of `cut` that lie on one, and others for the cycles that then remain, each of
    which runs through a package that is not named.
    """
    runs, is_cut = startup_edges(graph), np.append(cut, False)[graph.arcs.of_edge]
    loads = Loads(graph, runs & ~is_cut)
    edges = loads.edges[loads.has_edge]
    pairs, pair_of = np.unique(loads.pairs[loads.has_edge], return_inverse=True)
    # Of equals, cut the import that runs a package only in passing.
    costs = edge_costs(graph)[edges] + loads.is_named[loads.has_edge]
    costs = np.bincount(pair_of, costs).astype(np.float64)
    ends = (pairs >> 32).astype(np.int32), pairs.astype(np.int32)
    extra = edges[feedback_arcs(len(graph), *ends, costs)[pair_of]]
    return cut & arcs_with(graph, _on_cycles_of_loads(graph, runs)) | arcs_with(graph, extra)
