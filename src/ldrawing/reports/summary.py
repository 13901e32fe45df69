"""The facts about a graph that `ldrawing info` prints."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import numpy as np

from ldrawing.algorithms.components import cyclic_components, strong_components, weak_components
from ldrawing.model.graph import Graph
from ldrawing.plumbing.phrases import counted
from ldrawing.reports.listing import (
    Names,
    Pair,
    Step,
    as_json,
    at_most,
    labels_of,
    line_text,
    lines_behind,
    steps_of,
)
from ldrawing.views.cycles import arcs_on_cycles, cut_arcs, is_collapsed_import_graph
from ldrawing.views.imports import ImportLine
from ldrawing.views.parts import Mask
from ldrawing.views.startup import CYCLE_KINDS, STARTUP, cycle_kinds, startup_cut, startup_cycles

_MAX_CYCLES_LISTED = 20
_MAX_LINES_OF_A_STEP = 3
_AROUND_STARTUP = "Larger cycles around those, closed inside functions or for type checking"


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
        For Python source, the `ImportLine`s behind each arc of `cut`, `startup_cut` and
        `between_groups`, and behind an example of each start-up cycle. None for other graphs.
    startup_cycles
        For Python source, the sets of modules that import each other at start-up, largest first.
        Importing `a.b.c` counts as running `a.b` too. None for other graphs.
    startup_cut
        For Python source, arcs without which no start-up cycle is left. None for other graphs.
    cycle_kinds
        For Python source, the gravest kind of cycle in each of `cycles`: "startup", "function",
        "type-checking" or, after a collapse, "between-groups". None for other graphs.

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
    startup_cycles: list[list[Hashable]] | None = None
    startup_cut: list[Pair] | None = None
    cycle_kinds: list[str] | None = None
    _examples: Sequence[list[Step]] = ()
    """One for each start-up cycle."""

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
        return "\n".join([*self._figures(), *self._cycle_sections(), *self._arc_sections()])

    def _figures(self) -> Iterator[str]:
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
            "start-up cycles": (cyclic or self.startup_cycles) and self._startup_figure(),
            "cycles": f"{len(self.cycles):,}, with {cyclic:,} vertices" if cyclic else "none",
            "arcs to cut": f"{len(self.cut):,}"
            + f", of weight {self.cut_weight:g}" * (self.cut_weight != len(self.cut)),
        }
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
        if self.startup_cycles and not cyclic:
            rows["cycles"] = "none among the arcs alone"
        if more := len(set(self.startup_cut or ()) - set(self.cut)):
            rows["arcs to cut"] += f", and {more:,} for cycles through an __init__.py"
        yield from (f"{name:<16}{value}" for name, value in rows.items() if value)

    def _startup_figure(self) -> str | None:
        if not self.startup_cycles:
            return None if self.startup_cycles is None else "none"
        return f"{len(self.startup_cycles):,}, with {sum(map(len, self.startup_cycles)):,} vertices"

    def _cycle_sections(self) -> Iterator[str]:
        startup = self.startup_cycles or []
        sections = {
            "Cycles at start-up": [
                self._component(cycle) + self._example(steps)
                for cycle, steps in zip(startup, self._examples, strict=True)
            ]
        }
        if self.cycle_kinds is None:
            sections["Cycles (strongly connected components)"] = list(
                map(self._component, self.cycles)
            )
        else:
            for kind, words in CYCLE_KINDS.items():
                heading = _AROUND_STARTUP if kind == STARTUP else f"Cycles {words}"
                sections[heading] = [
                    self._component(cycle)
                    for cycle, own in zip(self.cycles, self.cycle_kinds, strict=True)
                    if own == kind and not any(set(cycle) <= set(other) for other in startup)
                ]
        for heading, entries in sections.items():
            if entries:
                yield f"\n{heading}:"
                yield from (f"  {entry}" for entry in at_most(_MAX_CYCLES_LISTED, entries))

    def _component(self, vertices: Sequence[Hashable]) -> str:
        return f"{len(vertices):,} vertices: {self._names.some(vertices)}"

    def _example(self, steps: Sequence[Step]) -> str:
        text = "\n    " + self._names.path([steps[-1].end, *(step.end for step in steps)])
        for step in steps:
            lines = step.texts((self.imports or {})[step.arc], at_startup=True)
            text += "".join(f"\n      {line}" for line in at_most(_MAX_LINES_OF_A_STEP, lines))
        return text

    def _arc_sections(self) -> Iterator[str]:
        """Each arc stands in the first section that has it."""
        startup, upward, cut = self.startup_cut or [], self.between_groups or [], set(self.cut)
        others = "Other arcs to cut" if startup else "Arcs to cut"
        sections = {
            "Arcs to cut for cycles at start-up": [arc for arc in startup if arc in cut],
            "Arcs to cut for cycles at start-up through an __init__.py": startup,
            others + " that close a cycle of modules" * self._is_collapsed: [
                arc for arc in self.cut if arc not in upward
            ],
            "Arcs that only run upward between groups": upward,
        }
        listed: set[Pair] = set()
        for heading, arcs in sections.items():
            if not listed.issuperset(arcs):
                yield f"\n{heading}:"
            for arc in (arc for arc in arcs if arc not in listed):
                yield f"  {self._names.path(arc)}"
                yield from (f"    {line_text(line)}" for line in (self.imports or {}).get(arc, ()))
            listed.update(arcs)


def describe(graph: Graph, upward: Mask | None = None) -> Info:
    """For imports, `upward` marks the arcs that groups turn upward."""
    n, ids, sources, targets = len(graph), graph.ids, graph.arcs.sources, graph.arcs.targets
    leaves, enters = (np.bincount(ends, minlength=n) > 0 for ends in (sources, targets))
    components, cut = cyclic_components(strong_components(n, sources, targets)), cut_arcs(graph)
    cycles = [[ids[vertex] for vertex in component.tolist()] for component in components]
    named = list(chain(*cycles))
    facts = Info(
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
        cut=_pairs(graph, cut),
        cut_weight=float(graph.arc_weights[cut].sum()),
        labels=labels_of(graph, named),
        _names=Names.of(graph, named),
        _is_collapsed=is_collapsed_import_graph(graph),
    )
    if upward is None:
        return facts
    first, startup = startup_cut(graph, cut), startup_cycles(graph)
    cycles = [[ids[vertex] for vertex in cycle.vertices.tolist()] for cycle in startup]
    examples = [steps_of(graph, cycle.edges) for cycle in startup]
    between_groups = _pairs(graph, (cut | upward) & ~arcs_on_cycles(graph))
    arcs = [*_pairs(graph, first), *facts.cut, *between_groups]
    arcs += [step.arc for step in chain(*examples)]
    named += chain(*cycles, *arcs)
    return replace(
        facts,
        cut=_pairs(graph, cut & first) + _pairs(graph, cut & ~first),
        labels=labels_of(graph, named),
        between_groups=between_groups,
        imports=lines_behind(graph, arcs),
        startup_cycles=cycles,
        startup_cut=_pairs(graph, first),
        cycle_kinds=cycle_kinds(graph, components),
        _names=Names.of(graph, named),
        _examples=examples,
    )


def _pairs(graph: Graph, arcs: Mask) -> list[Pair]:
    ends = zip(graph.arcs.sources[arcs].tolist(), graph.arcs.targets[arcs].tolist(), strict=True)
    return [(graph.ids[source], graph.ids[target]) for source, target in ends]
