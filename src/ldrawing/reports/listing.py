"""Puts vertices and arcs into the words of a report."""

import json
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

from ldrawing.graph import Graph
from ldrawing.phrases import printable

Pair = tuple[Hashable, Hashable]

_MAX_IN_A_LINE = 8


def labels_of(graph: Graph, ids: Iterable[Hashable]) -> dict[Hashable, str]:
    """The labels of those of the vertices that are not just called by their ids."""
    labels = {id: graph.labels[graph.index[id]] for id in ids}
    return {id: label for id, label in labels.items() if label != str(id)}


class Names:
    """Calls a vertex by the first line of its label, and by its id too where that is unclear."""

    def __init__(self, labels: Mapping[Hashable, str]) -> None:
        self._lines = {id: label.strip().partition("\n")[0] for id, label in labels.items()}
        self._uses = Counter(self._lines.values())

    def vertex(self, id: Hashable) -> str:
        line = self._lines.get(id)
        return printable(str(id) if not line else line + f" ({id})" * (self._uses[line] > 1))

    def path(self, ids: Iterable[Hashable]) -> str:
        return " -> ".join(map(self.vertex, ids))

    def some(self, ids: Sequence[Hashable]) -> str:
        rest = len(ids) - _MAX_IN_A_LINE
        listed = ", ".join(map(self.vertex, ids[:_MAX_IN_A_LINE]))
        return f"{listed} and {rest:,} more" if rest > 0 else listed


def as_json(report: dict[str, Any]) -> str:
    """An id that JSON cannot hold is written as its text."""
    report["labels"] = {str(id): label for id, label in report["labels"].items()}
    return json.dumps(
        report, indent=1, default=lambda id: int(id) if isinstance(id, Integral) else str(id)
    )
