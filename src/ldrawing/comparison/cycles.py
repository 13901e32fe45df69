"""The cycles that only one version of a graph has."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np

from ldrawing.algorithms.cycles import Cycles
from ldrawing.model.graph import Graph, Indices
from ldrawing.reports.listing import Pair, Step, steps_of
from ldrawing.views.cycles import cycles_among
from ldrawing.views.parts import Mask
from ldrawing.views.startup import STARTUP, Loads, edges_by_kind, gravest_kind
from ldrawing.views.versions import ADDED, REMOVED, WAS_AT_STARTUP, having


class CycleChange(NamedTuple):
    """A strong component of one version of a graph, with cycles that the other version lacks.

    Attributes
    ----------
    vertices
        The ids of all its vertices.
    arcs
        Its arcs that only this version has, as (source, target). Each lies on such a cycle.
    example
        A shortest cycle through the first of `arcs`, starting at that arc's source.
    only_here
        Its vertices that lie on no cycle in the other version.

    Examples
    --------
    >>> [cycle] = ldrawing.diff([("a", "b")], [("a", "b"), ("b", "a")]).changes.new_cycles
    >>> cycle.arcs, cycle.example
    ([('b', 'a')], ['b', 'a'])
    """

    vertices: list[Hashable]
    arcs: list[Pair]
    example: list[Hashable]
    only_here: list[Hashable]


class Finding(NamedTuple):
    change: CycleChange
    steps: list[Step]
    """Of the example."""
    edges: Indices
    """Those behind the change's arcs."""


def changed_cycles(graph: Graph) -> tuple[list[Finding], list[Finding]]:
    """The new cycles of a diff, and the broken ones."""
    added, removed = having(ADDED, graph.edge_attributes), having(REMOVED, graph.edge_attributes)
    return _among(graph, ~removed, added, ~added), _among(graph, ~added, removed, ~removed)


def changed_startup_cycles(graph: Graph) -> tuple[list[Finding], list[Finding]]:
    """The same for the cycles that run at start-up."""
    edges = graph.edge_attributes
    runs = np.array([gravest_kind(edge) == STARTUP for edge in edges], dtype=np.bool_)
    ran = [
        edge.get(WAS_AT_STARTUP, now) is True
        for edge, now in zip(edges, runs.tolist(), strict=True)
    ]
    old = Loads(graph, np.array(ran, dtype=np.bool_) & ~having(ADDED, edges))
    new = Loads(graph, runs & ~having(REMOVED, edges))
    return (
        list(_findings(graph, new, new.edges, new.not_in(old), old)),
        list(_findings(graph, old, old.edges, old.not_in(new), new)),
    )


def new_cycles_by_kind(graph: Graph, at_startup: list[Finding]) -> dict[str, list[Finding]]:
    """Each added import counts for the gravest cycle that it closes."""
    added, found = having(ADDED, graph.edge_attributes), {STARTUP: at_startup}
    waiting = added.copy()
    for kind, usable in edges_by_kind(graph):
        if kind not in found:
            found[kind] = _among(graph, usable, waiting, ~added)
        for finding in found[kind]:
            waiting[finding.edges] = False
    return found


def _among(graph: Graph, edges: Mask, own: Mask, others: Mask) -> list[Finding]:
    """The cycles of `edges` through one of `own`. `others` are the other version's edges."""
    behind = np.flatnonzero(edges).astype(np.int32)
    cycles, other = cycles_among(graph, edges), cycles_among(graph, others)
    return list(_findings(graph, cycles, behind, own[edges], other))


def _findings(
    graph: Graph, cycles: Cycles, behind: Indices, own: Mask, other: Cycles
) -> Iterator[Finding]:
    """`behind` gives the graph's edge for each edge of `cycles`."""
    for component in cycles.components():
        closing = component.edges[own[component.edges]]
        if len(closing):
            # An arc that ties together what was apart tells more than one in an old component.
            ends = other.numbers[cycles.sources[closing]], other.numbers[cycles.targets[closing]]
            closing = closing[np.argsort(ends[0] == ends[1], kind="stable")]
            steps = steps_of(graph, behind[cycles.shortest(component, closing[0])])
            vertices, only_here = (
                [graph.ids[vertex] for vertex in part.tolist()]
                for part in (
                    component.vertices,
                    component.vertices[~other.has_vertex[component.vertices]],
                )
            )
            example = [step.arc[0] for step in steps]
            change = CycleChange(vertices, pairs_of(graph, behind[closing]), example, only_here)
            yield Finding(change, steps, behind[closing])


def pairs_of(graph: Graph, edges: Mask | Indices) -> list[Pair]:
    ends = zip(graph.sources[edges].tolist(), graph.targets[edges].tolist(), strict=True)
    return [(graph.ids[source], graph.ids[target]) for source, target in dict.fromkeys(ends)]
