"""The facts about a graph that `ldrawing info` prints."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import numpy as np

from ldrawing.algorithms.components import cyclic_components, strong_components, weak_components
from ldrawing.model.graph import Graph
from ldrawing.plumbing.phrases import counted
from ldrawing.reports.listing import Names, Pair, as_json, labels_of, line_text, lines_behind
from ldrawing.views.cycles import arcs_on_cycles, is_collapsed_import_graph
from ldrawing.views.imports import ImportLine
from ldrawing.views.parts import Mask

_MAX_CYCLES_LISTED = 20


@dataclass(frozen=True, repr=False)
class Info:
    """The facts about a graph, as `ldrawing.info` returns them.

    Printing it gives the report of the command. Vertices are ids, and arcs are pairs of ids.

    Attributes
    ----------
    vertices, arcs, edges, loops, groups
        How many there are. Edges are as listed, and arcs are distinct pairs of different vertices.
    density
        The arcs, as a share of the n(n - 1) that there could be.
    sources, sinks, isolated
        How many vertices have only outgoing arcs, only incoming ones, or none.
    components
        The size of each weakly connected component, largest first.
    cycles
        The strongly connected components of several vertices, largest first.
    cut, cut_weight
        The arcs to cut and their weight. Without them no cycle is left, and none can be spared.
    labels
        The labels of the vertices that are named here, where they differ from the ids.
    between_groups
        For Python source, the arcs that lie on no cycle of modules, but run upward when groups
        are kept together or collapsed. None for other graphs.
    imports
        For Python source, the `ImportLine`s behind each arc of `cut` and `between_groups`. None
        for other graphs.

    Examples
    --------
    >>> facts = ldrawing.info([("a", "b"), ("b", "c"), ("d", "c")])
    >>> facts.vertices, facts.sources, facts.cycles
    (4, 2, [])
    """

    vertices: int
    arcs: int
    edges: int
    loops: int
    density: float
    groups: int
    sources: int
    sinks: int
    isolated: int
    components: list[int]
    cycles: list[list[Hashable]]
    cut: list[Pair]
    cut_weight: float
    labels: Mapping[Hashable, str]
    between_groups: list[Pair] | None = None
    imports: Mapping[Pair, list[ImportLine]] | None = None
    _names: Names = field(default_factory=Names, compare=False)
    _is_collapsed: bool = False

    def to_json(self) -> str:
        """Write the facts as `ldrawing info --json` does.

        Returns
        -------
        str
            A JSON object with a key for each attribute that is not None.

        Examples
        --------
        >>> import json
        >>> json.loads(ldrawing.info([("a", "b")]).to_json())["arcs"]
        1
        """
        return as_json(vars(self))

    def __repr__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        repeats = self.edges - self.loops - self.arcs
        cyclic = sum(map(len, self.cycles))
        rows: dict[str, Any] = {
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
        sections = self._arc_sections()
        if self._is_collapsed and self.cut:
            closing = len(set(self.cut) - set(self.between_groups or ()))
            rows["cycles"] = f"{len(self.cycles):,} between groups, with {cyclic:,} vertices"
            rows["arcs to cut"] = (
                f"{len(self.cut):,} between groups, {closing:,} of them on a cycle of modules"
            )
        elif self.between_groups:
            rows["between groups"] = (
                f"{counted(len(self.between_groups), 'upward arc')} on no cycle"
            )
        yield from (f"{name:<16}{value}" for name, value in rows.items() if value)
        if self.cycles:
            yield "\nCycles (strongly connected components):"
        for cycle in self.cycles[:_MAX_CYCLES_LISTED]:
            yield f"  {len(cycle):,} vertices: {self._names.some(cycle)}"
        if len(self.cycles) > _MAX_CYCLES_LISTED:
            yield f"  and {len(self.cycles) - _MAX_CYCLES_LISTED:,} more"
        for heading, arcs in sections.items():
            if arcs:
                yield f"\n{heading}:"
            for arc in arcs:
                yield f"  {self._names.path(arc)}"
                yield from (f"    {line_text(line)}" for line in (self.imports or {}).get(arc, ()))

    def _arc_sections(self) -> dict[str, list[Pair]]:
        upward = self.between_groups or []
        closing = [arc for arc in self.cut if arc not in upward]
        cut = "Arcs to cut" + " that close a cycle of modules" * self._is_collapsed
        return {cut: closing, "Arcs that only run upward between groups": upward}


def describe(graph: Graph, cut: Mask, upward: Mask | None = None) -> Info:
    """`cut` marks the arcs to cut and, for imports, `upward` those that groups turn upward."""
    n, ids, sources, targets = len(graph), graph.ids, graph.arcs.sources, graph.arcs.targets
    leaves, enters = (np.bincount(ends, minlength=n) > 0 for ends in (sources, targets))
    components = strong_components(n, sources, targets)
    cycles = [
        [ids[vertex] for vertex in component.tolist()]
        for component in cyclic_components(components)
    ]

    def pairs(arcs: Mask) -> list[Pair]:
        ends = zip(sources[arcs].tolist(), targets[arcs].tolist(), strict=True)
        return [(ids[source], ids[target]) for source, target in ends]

    between_groups = None if upward is None else pairs((cut | upward) & ~arcs_on_cycles(graph))
    named = list(chain(*cycles, *(between_groups or ())))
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
        cut=pairs(cut),
        cut_weight=float(graph.arc_weights[cut].sum()),
        labels=labels_of(graph, named),
        between_groups=between_groups,
        imports=lines_behind(graph, [*pairs(cut), *(between_groups or ())]),
        _names=Names.of(graph, named),
        _is_collapsed=is_collapsed_import_graph(graph),
    )
