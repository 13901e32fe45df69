"""What a diff found: the summary that `ldrawing diff` prints."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from ldrawing.algorithms._walks import distances
from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.components import cyclic_components, strong_components
from ldrawing.graph import Graph, Indices
from ldrawing.phrases import printable
from ldrawing.reports.listing import Names, Pair, as_json, labels_of
from ldrawing.views.parts import Mask
from ldrawing.views.versions import ADDED, ALTERED, OLD_LABEL, REMOVED, having

_MAX_LISTED = 20


class CycleChange(NamedTuple):
    """A strong component of one version, with cycles that the other version lacks."""

    vertices: list[Hashable]
    arcs: list[Pair]
    """Its arcs that only this version has; each lies on such a cycle."""
    example: list[Hashable]
    """A shortest cycle through the first of `arcs`, from that arc's source."""
    only_here: list[Hashable]
    """Its vertices that lie on no cycle in the other version."""


@dataclass(frozen=True, repr=False)
class Changes:
    """False when nothing changed. `str` gives the summary; vertices are ids."""

    added_vertices: list[Hashable]
    removed_vertices: list[Hashable]
    relabeled_vertices: list[tuple[Hashable, str]]
    """Each with its old label."""
    added_arcs: list[Pair]
    """Loops are listed among the arcs."""
    removed_arcs: list[Pair]
    altered_arcs: list[Pair]
    """In both versions, with other labels, weights or numbers of parallel edges."""
    new_cycles: list[CycleChange]
    broken_cycles: list[CycleChange]
    labels: Mapping[Hashable, str]
    """Of the vertices named above, where they differ from the ids."""

    def __bool__(self) -> bool:
        return any(vars(self).values())

    def to_json(self) -> str:
        cycles = {
            name: [cycle._asdict() for cycle in getattr(self, name)]
            for name in ("new_cycles", "broken_cycles")
        }
        return as_json(vars(self) | cycles)

    def __repr__(self) -> str:
        return "\n".join(self._lines()) if self else "No changes."

    def _lines(self) -> Iterator[str]:
        names = Names(self.labels)
        relabeled = [
            f"{names.vertex(id)}, was {printable(label)}" for id, label in self.relabeled_vertices
        ]
        sections = {
            "New cycles": [_cycle_text(cycle, names, "newly") for cycle in self.new_cycles],
            "Broken cycles": [_cycle_text(one, names, "no longer") for one in self.broken_cycles],
            "Added vertices": list(map(names.vertex, self.added_vertices)),
            "Removed vertices": list(map(names.vertex, self.removed_vertices)),
            "Relabeled vertices": relabeled,
            "Added arcs": list(map(names.path, self.added_arcs)),
            "Removed arcs": list(map(names.path, self.removed_arcs)),
            "Arcs with other labels, weights or counts": list(map(names.path, self.altered_arcs)),
        }
        yield (
            f"Vertices +{len(self.added_vertices):,} -{len(self.removed_vertices):,}, "
            f"arcs +{len(self.added_arcs):,} -{len(self.removed_arcs):,}, "
            f"new cycles: {len(self.new_cycles) or 'none'}"
        )
        for heading, entries in sections.items():
            if entries:
                yield f"\n{heading} ({len(entries):,}):"
                yield from ("  " + entry.replace("\n", "\n    ") for entry in entries[:_MAX_LISTED])
            if len(entries) > _MAX_LISTED:
                yield f"  and {len(entries) - _MAX_LISTED:,} more"


def _cycle_text(cycle: CycleChange, names: Names, when: str) -> str:
    text = names.path([*cycle.example, cycle.example[0]])
    if len(cycle.vertices) > len(cycle.example):
        text += f"\nin a strong component of {len(cycle.vertices):,} vertices"
        if cycle.only_here:
            text += f"; {when} on a cycle: {names.some(cycle.only_here)}"
    return text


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
    named: Iterable[Hashable] = chain(
        *listed, dict(relabeled), *chain(*arcs), *(cycle.vertices for cycle in chain(*cycles))
    )
    return Changes(
        listed[0], listed[1], relabeled, arcs[0], arcs[1], arcs[2], *cycles, labels_of(graph, named)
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
                # An arc that ties together what was apart tells more than one within an old knot.
                was_knotted = other.components[sources[own]] == other.components[targets[own]]
                own = own[np.argsort(was_knotted, kind="stable")]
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
