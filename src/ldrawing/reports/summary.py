"""The facts about a graph that `ldrawing info` prints."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain

import numpy as np

from ldrawing.algorithms.components import cyclic_components, strong_components, weak_components
from ldrawing.graph import Graph
from ldrawing.reports.listing import Names, Pair, as_json, labels_of
from ldrawing.views.parts import Mask

_MAX_CYCLES_LISTED = 20


@dataclass(frozen=True, repr=False)
class Info:
    """Size, components, cycles and the arcs to cut. `str` gives the report; vertices are ids."""

    vertices: int
    arcs: int
    edges: int
    """As listed, loops and repeats included."""
    loops: int
    density: float
    """Arcs, as a share of the n(n - 1) that could be."""
    groups: int
    sources: int
    sinks: int
    isolated: int
    components: list[int]
    """The size of each weakly connected component, largest first."""
    cycles: list[list[Hashable]]
    """The strongly connected components of several vertices, largest first."""
    cut: list[Pair]
    """Without these arcs no cycle is left, and none of them can be spared."""
    cut_weight: float
    labels: Mapping[Hashable, str]
    """Of the vertices named above, where they differ from the ids."""

    def to_json(self) -> str:
        return as_json(dict(vars(self)))

    def __repr__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        repeats = self.edges - self.loops - self.arcs
        cyclic = sum(map(len, self.cycles))
        rows = {
            "vertices": f"{self.vertices:,}",
            "arcs": f"{self.arcs:,}",
            "parallel edges": repeats and f"{repeats:,}",
            "loops": self.loops and f"{self.loops:,}",
            "density": f"{100 * self.density:.3g}%",
            "groups": self.groups and f"{self.groups:,}",
            "sources": f"{self.sources:,}",
            "sinks": f"{self.sinks:,}",
            "isolated": self.isolated and f"{self.isolated:,}",
            "components": f"{len(self.components):,}"
            + (f", the largest of size {self.components[0]:,}" if self.components[1:] else ""),
            "cycles": f"{len(self.cycles):,}, with {cyclic:,} vertices" if cyclic else "none",
            "arcs to cut": f"{len(self.cut):,}"
            + f", of weight {self.cut_weight:g}" * (self.cut_weight != len(self.cut)),
        }
        yield from (f"{name:<16}{value}" for name, value in rows.items() if value)
        if not self.cycles:
            return
        names = Names(self.labels)
        yield "\nCycles (strongly connected components):"
        for cycle in self.cycles[:_MAX_CYCLES_LISTED]:
            yield f"  {len(cycle):,} vertices: {names.some(cycle)}"
        if len(self.cycles) > _MAX_CYCLES_LISTED:
            yield f"  and {len(self.cycles) - _MAX_CYCLES_LISTED:,} more"
        yield "\nArcs to cut:"
        yield from (f"  {names.path(pair)}" for pair in self.cut)


def describe(graph: Graph, cut: Mask) -> Info:
    """`cut` marks the arcs to cut."""
    n, ids, sources, targets = len(graph), graph.ids, graph.arcs.sources, graph.arcs.targets
    leaves, enters = (np.bincount(ends, minlength=n) > 0 for ends in (sources, targets))
    components = strong_components(n, sources, targets)
    cycles = [
        [ids[vertex] for vertex in component.tolist()]
        for component in cyclic_components(components)
    ]
    pairs = zip(sources[cut].tolist(), targets[cut].tolist(), strict=True)
    return Info(
        vertices=n,
        arcs=len(sources),
        edges=len(graph.sources),
        loops=int(np.sum(graph.sources == graph.targets)),
        density=len(sources) / max(n * (n - 1), 1),
        groups=len(graph.groups),
        sources=int(np.sum(leaves & ~enters)),
        sinks=int(np.sum(enters & ~leaves)),
        isolated=int(np.sum(~enters & ~leaves)),
        components=sorted(np.bincount(weak_components(n, sources, targets)).tolist(), reverse=True),
        cycles=cycles,
        cut=[(ids[source], ids[target]) for source, target in pairs],
        cut_weight=float(graph.arc_weights[cut].sum()),
        labels=labels_of(graph, chain.from_iterable(cycles)),
    )
