"""What an import graph records beyond its arcs: the statements that each arc stands for.

There is one edge for each pair of modules, however many statements join them. Its attributes
`file`, `line` and `kind` are those of the statement that runs soonest, `imported` names the module
(which a collapse would hide), and `other_lines` lists any further statements as `[line, kind]`.
`deferred_lines` lists those at the top level that do not run when the module is imported.
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import Attributes, Graph
from ldrawing.readers.python import FOR_CHECKERS, IN_FUNCTION, TOP_LEVEL

IMPORTS = "ldrawing:imports"
"""The attribute of a graph whose vertices are modules and whose arcs are imports."""
KINDS = {TOP_LEVEL: "top level", IN_FUNCTION: "in a function", FOR_CHECKERS: "type checking only"}
"""The values of `kind`, the soonest to run first, and what reports call them."""
_STARTUP_COST, _FUNCTION_COST, _TYPE_CHECKING_COST = 100, 2, 1
"""Of cutting a statement. The imports that run at start-up show the layers that were meant."""


class ImportLine(NamedTuple):
    """An import statement behind an arc.

    Attributes
    ----------
    file, line
        Where the statement starts.
    kind
        "top-level", "function", or "type-checking" under `if TYPE_CHECKING`.
    imported
        The name of the module that it imports.

    Examples
    --------
    >>> changes = ldrawing.diff([], ldrawing.imports("json")).changes
    >>> [line] = changes.imports["json.decoder", "json.scanner"]
    >>> line.file.endswith("json/decoder.py"), line.kind, line.imported
    (True, 'top-level', 'json.scanner')
    """

    file: str
    line: int
    kind: str
    imported: str

    @property
    def place(self) -> str:
        """The file and line as editors take them: `shop/db.py:19`."""
        return f"{self.file}:{self.line}"


class DeferredLine(ImportLine):
    """One at the top level that is `lazy`, or stands under `if __name__ == "__main__"`."""

    __slots__ = ()


def runs_at_startup(line: ImportLine) -> bool:
    return line.kind == TOP_LEVEL and not isinstance(line, DeferredLine)


def when(line: ImportLine) -> str:
    return (
        "top level, but not run on import" if isinstance(line, DeferredLine) else KINDS[line.kind]
    )


def is_import_graph(graph: Graph) -> bool:
    return graph.attributes.get(IMPORTS) is True


def edge_attributes(lines: Iterable[ImportLine]) -> Attributes:
    """For the statements of one file that import one module."""
    first, *others = sorted(set(lines), key=lambda of: (list(KINDS).index(of.kind), of.line))
    more = {
        "other_lines": [[other.line, other.kind] for other in others],
        "deferred_lines": [of.line for of in (first, *others) if isinstance(of, DeferredLine)],
    }
    return first._asdict() | {name: value for name, value in more.items() if value}


def import_lines(edge: Attributes) -> list[ImportLine]:
    """The statements behind an edge. A saved file may have been edited, so nothing is assumed."""
    file, imported = edge.get("file"), edge.get("imported")
    if not (isinstance(file, str) and isinstance(imported, str)):
        return []
    others, deferred = (
        value if isinstance(value := edge.get(name), list) else []
        for name in ("other_lines", "deferred_lines")
    )
    return [
        (DeferredLine if pair[0] in deferred else ImportLine)(file, pair[0], str(pair[1]), imported)
        for pair in ([edge.get("line"), edge.get("kind")], *others)
        if isinstance(pair, Sequence)
        and len(pair) == 2
        and isinstance(pair[0], int)
        and str(pair[1]) in KINDS
    ]


def edge_costs(graph: Graph) -> NDArray[np.float64]:
    """By edge, how much it would take to remove its statements.

    What a package imports from within itself counts double, as others may import it from there.
    """

    def cost(line: ImportLine, importer: Hashable) -> int:
        if runs_at_startup(line):
            return _STARTUP_COST * (1 + line.imported.startswith(f"{importer}."))
        return _TYPE_CHECKING_COST if line.kind == FOR_CHECKERS else _FUNCTION_COST

    costs = [
        sum(cost(line, graph.ids[source]) for line in import_lines(edge)) or _STARTUP_COST
        for source, edge in zip(graph.sources.tolist(), graph.edge_attributes, strict=True)
    ]
    return np.array(costs, dtype=np.float64)
