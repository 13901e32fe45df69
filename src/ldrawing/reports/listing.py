"""Puts vertices and arcs into the words of a report."""

import json
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any, NamedTuple

from ldrawing.model.graph import Graph, Indices
from ldrawing.plumbing.phrases import printable
from ldrawing.views.imports import ImportLine, import_lines, is_import_graph, runs_at_startup, when

Pair = tuple[Hashable, Hashable]
Quote = Callable[[str], str]
"""Keeps a user's text from being taken for markup."""

_MAX_IN_A_LINE = 8


def labels_of(graph: Graph, ids: Iterable[Hashable]) -> dict[Hashable, str]:
    """The labels of those of the vertices that are not just called by their ids."""
    labels = {id: graph.labels[graph.index[id]] for id in ids}
    return {id: label for id, label in labels.items() if label != str(id)}


class Names:
    """Calls a vertex by the first line of its label, and by its id too where that is unclear."""

    def __init__(self, names: Mapping[Hashable, str] | None = None) -> None:
        self._names = names or {}

    @classmethod
    def of(cls, graph: Graph, ids: Sequence[Hashable]) -> "Names":
        """Knows the given vertices. A namesake counts wherever in the graph it is."""
        lines = [label.strip().partition("\n")[0] for label in (graph.labels if ids else ())]
        uses, names = Counter(lines), {}
        for id in ids:
            line = lines[graph.index[id]]
            is_clear = uses[line] == 1 or line == str(id)
            names[id] = (line if is_clear else f"{line} ({id})") if line else str(id)
        return cls(names)

    def vertex(self, id: Hashable) -> str:
        return printable(self._names.get(id, str(id)))

    def path(self, ids: Iterable[Hashable]) -> str:
        return " -> ".join(map(self.vertex, ids))

    def some(self, ids: Sequence[Hashable], quote: Quote = str) -> str:
        rest = len(ids) - _MAX_IN_A_LINE
        listed = ", ".join(quote(self.vertex(id)) for id in ids[:_MAX_IN_A_LINE])
        return f"{listed} and {rest:,} more" if rest > 0 else listed


def lines_behind(graph: Graph, arcs: Iterable[Pair]) -> dict[Pair, list[ImportLine]] | None:
    """The import statements behind each of these arcs; None unless the graph is one of imports."""
    if not is_import_graph(graph):
        return None
    found: dict[Pair, list[ImportLine]] = {arc: [] for arc in arcs}
    ends = zip(graph.sources.tolist(), graph.targets.tolist(), strict=True)
    for (source, target), edge in zip(ends, graph.edge_attributes, strict=True):
        if (lines := found.get((graph.ids[source], graph.ids[target]))) is not None:
            lines += import_lines(edge)
    return found


def line_text(line: ImportLine, quote: Quote = str) -> str:
    place, module = quote(printable(line.place)), quote(printable(line.imported))
    return f"{place} imports {module} ({when(line)})"


class Step(NamedTuple):
    """One step along a cycle."""

    arc: Pair
    end: Hashable
    """The arc's target or, at start-up, a package above it."""

    def texts(self, lines: Iterable[ImportLine], at_startup: bool, quote: Quote = str) -> list[str]:
        """A line for each of the arc's statements that takes part."""
        detour = f", which first runs {quote(printable(str(self.end)))}" * (self.end != self.arc[1])
        return [
            line_text(of, quote) + detour for of in lines if runs_at_startup(of) or not at_startup
        ]


def steps_of(graph: Graph, edges: Indices) -> list[Step]:
    """The cycle that has these edges behind its steps."""
    ids, sources, targets = graph.ids, graph.sources[edges].tolist(), graph.targets[edges].tolist()
    steps = zip(sources, targets, [*sources[1:], sources[0]], strict=True)
    return [Step((ids[source], ids[target]), ids[end]) for source, target, end in steps]


def at_most(limit: int, lines: list[str]) -> list[str]:
    return lines if len(lines) <= limit else [*lines[:limit], f"and {len(lines) - limit:,} more"]


def as_json(fields: Mapping[str, Any]) -> str:
    """An id that JSON cannot hold is written as its text."""
    report = {key: value for key, value in fields.items() if key[0] != "_" and value is not None}
    report["labels"] = {str(id): label for id, label in report["labels"].items()}
    if "imports" in report:
        report["imports"] = [
            {"arc": arc, **line._asdict()}
            for arc, lines in report["imports"].items()
            for line in lines
        ]
    return json.dumps(
        report, indent=1, default=lambda id: int(id) if isinstance(id, Integral) else str(id)
    )
