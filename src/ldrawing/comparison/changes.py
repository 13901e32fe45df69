"""What a diff found."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain, compress, pairwise

import numpy as np

from ldrawing.comparison import summary
from ldrawing.comparison.cycles import CycleChange as CycleChange
from ldrawing.comparison.cycles import (
    Finding,
    changed_cycles,
    changed_startup_cycles,
    new_cycles_by_kind,
    pairs_of,
)
from ldrawing.model.graph import Graph
from ldrawing.reports.listing import Names, Pair, as_json, labels_of, lines_behind
from ldrawing.views.cycles import edges_on_cycles, is_collapsed_import_graph
from ldrawing.views.imports import ImportLine, is_import_graph
from ldrawing.views.startup import BETWEEN_GROUPS, CYCLE_KINDS
from ldrawing.views.versions import ADDED, ALTERED, OLD_LABEL, REMOVED, having


@dataclass(frozen=True, repr=False)
class Changes:
    """What differs between two versions of a graph. It is false if no vertex or arc does.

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
        The arcs of both versions whose labels, end marks, ports, weights or edge counts differ.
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
    new_startup_cycles, broken_startup_cycles
        For Python source, a `CycleChange` for each set of modules that import each other at
        start-up in a way that the other version lacks. Importing `a.b.c` counts as running `a.b`
        too, and an import that moved to or from the top level counts. None for other graphs.
    new_cycle_kinds
        For Python source, the gravest kind of new cycle in each of `new_cycles`: "startup",
        "function", "type-checking" or, after a collapse, "between-groups". None for other graphs.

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
    new_startup_cycles: list[CycleChange] | None = None
    broken_startup_cycles: list[CycleChange] | None = None
    new_cycle_kinds: list[str] | None = None
    _findings: Mapping[str, list[Finding]] = field(default_factory=dict, compare=False)
    """The new cycles as the summary tells them, by kind. The kind is empty but for imports."""

    def __bool__(self) -> bool:
        vertices = self.added_vertices, self.removed_vertices, self.relabeled_vertices
        return any((*vertices, self.added_arcs, self.removed_arcs, self.altered_arcs))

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
            name: [cycle._asdict() for cycle in found]
            for name, found in vars(self).items()
            if name.endswith("_cycles") and found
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
        return summary.as_markdown(self)

    def __repr__(self) -> str:
        return summary.as_text(self)


def list_changes(graph: Graph) -> Changes:
    """Read the marks that `union` left on a graph."""
    ids, vertices, edges = graph.ids, graph.vertex_attributes, graph.edge_attributes
    listed = [list(compress(ids, having(change, vertices))) for change in (ADDED, REMOVED)]
    relabeled = [
        (id, of[OLD_LABEL]) for id, of in zip(ids, vertices, strict=True) if OLD_LABEL in of
    ]
    altered = np.array([ALTERED in edge for edge in edges], dtype=np.bool_)
    arcs = [pairs_of(graph, of) for of in (having(ADDED, edges), having(REMOVED, edges), altered)]
    new, broken = changed_cycles(graph)
    changes = Changes(
        added_vertices=listed[0],
        removed_vertices=listed[1],
        relabeled_vertices=relabeled,
        added_arcs=arcs[0],
        removed_arcs=arcs[1],
        altered_arcs=arcs[2],
        new_cycles=[finding.change for finding in new],
        broken_cycles=[finding.change for finding in broken],
        labels={},
        _findings={"": new},
    )
    if is_import_graph(graph):
        changes = _with_imports(changes, graph)
    cycles = changes.new_cycles + changes.broken_cycles
    cycles += (changes.new_startup_cycles or []) + (changes.broken_startup_cycles or [])
    named: list[Hashable] = list(
        chain(*listed, dict(relabeled), *chain(*arcs), *(cycle.vertices for cycle in cycles))
    )
    return replace(changes, labels=labels_of(graph, named), _names=Names.of(graph, named))


def _with_imports(changes: Changes, graph: Graph) -> Changes:
    new, broken = changed_startup_cycles(graph)
    by_kind = new_cycles_by_kind(graph, new)
    kinds = {
        arc: kind for kind in reversed(by_kind) for of in by_kind[kind] for arc in of.change.arcs
    }

    def rank(cycle: CycleChange) -> int:
        return min(list(CYCLE_KINDS).index(kinds.get(arc, BETWEEN_GROUPS)) for arc in cycle.arcs)

    cycles, between_groups = sorted(changes.new_cycles, key=rank), None
    if is_collapsed_import_graph(graph):
        closing = set(pairs_of(graph, edges_on_cycles(graph)))
        between_groups = [arc for cycle in cycles for arc in cycle.arcs if arc not in closing]
    examples = (pairwise([*cycle.example, cycle.example[0]]) for cycle in cycles)
    steps = (step.arc for finding in chain(*by_kind.values()) for step in finding.steps)
    arcs = chain(changes.added_arcs, changes.removed_arcs, *examples, kinds, steps)
    return replace(
        changes,
        new_cycles=cycles,
        imports=lines_behind(graph, arcs),
        between_groups=between_groups,
        new_startup_cycles=[finding.change for finding in new],
        broken_startup_cycles=[finding.change for finding in broken],
        new_cycle_kinds=[list(CYCLE_KINDS)[rank(cycle)] for cycle in cycles],
        _findings=by_kind,
    )
