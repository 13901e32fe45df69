"""What a diff found."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from itertools import chain, compress, pairwise
from typing import NamedTuple

import numpy as np

from ldrawing.algorithms._walks import distances
from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.components import cyclic_components, strong_components
from ldrawing.comparison import summary
from ldrawing.model.graph import Graph, Indices
from ldrawing.reports.listing import Names, Pair, as_json, labels_of, lines_behind
from ldrawing.views.cycles import edges_on_cycles, is_collapsed_import_graph
from ldrawing.views.imports import ImportLine
from ldrawing.views.parts import Mask
from ldrawing.views.versions import ADDED, ALTERED, OLD_LABEL, REMOVED, having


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


@dataclass(frozen=True, repr=False)
class Changes:
    """What differs between two versions of a graph. It is false when nothing does.

    Printing it gives the summary of `ldrawing diff`. Vertices are ids, and arcs are pairs of ids.

    Attributes
    ----------
    added_vertices, removed_vertices
        The vertices that only the new version has, and only the old.
    relabeled_vertices
        The vertices whose label or members changed, each with its old text.
    added_arcs, removed_arcs
        The arcs that only the new version has, and only the old. Loops are among them.
    altered_arcs
        The arcs of both versions whose labels, end marks, weights or numbers of edges differ.
    new_cycles, broken_cycles
        A `CycleChange` for each strong component with cycles that the other version lacks.
    labels
        The labels of the vertices named above, where they differ from the ids.
    imports
        For Python source, the `ImportLine`s behind each added or removed arc, and behind each arc
        of a new cycle's example. None for other graphs.
    between_groups
        For collapsed Python source, the arcs of new cycles that lie on no cycle of modules. None
        for other graphs.

    Examples
    --------
    >>> changes = ldrawing.diff([("a", "b")], [("a", "c")]).changes
    >>> bool(changes), changes.added_arcs, changes.removed_vertices
    (True, [('a', 'c')], ['b'])
    """

    added_vertices: list[Hashable]
    removed_vertices: list[Hashable]
    relabeled_vertices: list[tuple[Hashable, str]]
    added_arcs: list[Pair]
    removed_arcs: list[Pair]
    altered_arcs: list[Pair]
    new_cycles: list[CycleChange]
    broken_cycles: list[CycleChange]
    labels: Mapping[Hashable, str]
    imports: Mapping[Pair, list[ImportLine]] | None = None
    between_groups: list[Pair] | None = None
    _names: Names = field(default_factory=Names, compare=False)

    def __bool__(self) -> bool:
        return any(value for key, value in vars(self).items() if key != "_names")

    def to_json(self) -> str:
        """Write the changes as `ldrawing diff --json` does.

        Returns
        -------
        str
            A JSON object with a key for each attribute that is not None.

        Examples
        --------
        >>> import json
        >>> json.loads(ldrawing.diff([("a", "b")], [("b", "a")]).changes.to_json())["added_arcs"]
        [['b', 'a']]
        """
        cycles = {
            name: [cycle._asdict() for cycle in getattr(self, name)]
            for name in ("new_cycles", "broken_cycles")
        }
        return as_json(vars(self) | cycles)

    def to_markdown(self) -> str:
        """Write the summary as `ldrawing diff --markdown` does, for a review comment.

        Returns
        -------
        str
            Markdown in which every name is a code span, so that none is taken for markup.

        Examples
        --------
        >>> "- `b -> a`" in ldrawing.diff([("a", "b")], [("b", "a")]).changes.to_markdown()
        True
        """
        return summary.as_markdown(self, self._names)

    def __repr__(self) -> str:
        return summary.as_text(self, self._names)


def list_changes(graph: Graph) -> Changes:
    """Read the marks that `union` left on a graph."""
    ids, vertices, edges = graph.ids, graph.vertex_attributes, graph.edge_attributes
    added, removed = having(ADDED, edges), having(REMOVED, edges)
    old, new = _Version(graph, ~added), _Version(graph, ~removed)
    listed = [list(compress(ids, having(change, vertices))) for change in (ADDED, REMOVED)]
    relabeled = [
        (id, of[OLD_LABEL]) for id, of in zip(ids, vertices, strict=True) if OLD_LABEL in of
    ]
    altered = np.array([ALTERED in edge for edge in edges], dtype=np.bool_)
    arcs = [_pairs(graph, np.flatnonzero(marks)) for marks in (added, removed, altered)]
    cycles = new.cycles_not_in(old), old.cycles_not_in(new)
    named: list[Hashable] = list(
        chain(*listed, dict(relabeled), *chain(*arcs), *(of.vertices for of in chain(*cycles)))
    )
    examples = (pairwise([*cycle.example, cycle.example[0]]) for cycle in cycles[0])
    between_groups = None
    if is_collapsed_import_graph(graph):
        closing = set(_pairs(graph, np.flatnonzero(edges_on_cycles(graph))))
        between_groups = [arc for cycle in cycles[0] for arc in cycle.arcs if arc not in closing]
    return Changes(
        added_vertices=listed[0],
        removed_vertices=listed[1],
        relabeled_vertices=relabeled,
        added_arcs=arcs[0],
        removed_arcs=arcs[1],
        altered_arcs=arcs[2],
        new_cycles=cycles[0],
        broken_cycles=cycles[1],
        labels=labels_of(graph, named),
        imports=lines_behind(graph, chain(arcs[0], arcs[1], *examples)),
        between_groups=between_groups,
        _names=Names.of(graph, named),
    )


def _pairs(graph: Graph, edges: np.ndarray) -> list[Pair]:
    ends = zip(graph.sources[edges].tolist(), graph.targets[edges].tolist(), strict=True)
    return [(graph.ids[source], graph.ids[target]) for source, target in dict.fromkeys(ends)]


class _Version:
    def __init__(self, graph: Graph, edges: Mask) -> None:
        self.graph, self.edges = graph, edges
        self.components = strong_components(len(graph), graph.sources[edges], graph.targets[edges])
        self.on_cycle = np.bincount(self.components)[self.components] > 1

    def cycles_not_in(self, other: "_Version") -> list[CycleChange]:
        graph, ids, components = self.graph, self.graph.ids, self.components
        sources, targets = graph.sources, graph.targets
        inner = self.edges & (components[sources] == components[targets]) & (sources != targets)
        by_component = Adjacency.of(len(graph), components[sources[inner]], targets[inner])
        inner_edges = np.flatnonzero(inner)[by_component.arcs]
        changes = []
        for component in cyclic_components(components):
            start, end = by_component.starts[components[component[0]] :][:2]
            edges = inner_edges[start:end]
            own = edges[~other.edges[edges]]
            if len(own):
                # An arc that ties together what was apart tells more than one in an old component.
                was_cyclic = other.components[sources[own]] == other.components[targets[own]]
                own = own[np.argsort(was_cyclic, kind="stable")]
                cycle = _shortest_cycle(graph, component, edges, own[0])
                only_here = component[~other.on_cycle[component]]
                named = [[ids[v] for v in part.tolist()] for part in (component, cycle, only_here)]
                changes.append(CycleChange(named[0], _pairs(graph, own), named[1], named[2]))
        return changes


def _shortest_cycle(graph: Graph, component: Indices, edges: np.ndarray, through: int) -> Indices:
    """Works in the component's own numbering, so that many small components take little time."""
    tails, heads, (source, target) = (
        np.searchsorted(component, vertices).astype(np.int32)
        for vertices in (
            graph.sources[edges],
            graph.targets[edges],
            np.array([graph.sources[through], graph.targets[through]]),
        )
    )
    way_back = distances(Adjacency.of(len(component), heads, tails), np.array([source], np.int32))
    closer = way_back[heads] < way_back[tails]
    following = dict(zip(tails[closer].tolist(), heads[closer].tolist(), strict=True))
    cycle = [source]
    while target != source:
        cycle.append(target)
        target = following[target]
    return component[cycle]
