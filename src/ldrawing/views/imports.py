"""What an import graph records beyond its arcs: the statements that each arc stands for.

There is one edge for each pair of modules, however many statements join them. Its attributes
`file`, `line` and `kind` are those of the statement that runs soonest, `imported` names the module
(which a collapse would hide), and `other_lines` lists any further statements as `[line, kind]`.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ldrawing.model.graph import Attributes, Graph
from ldrawing.readers.python import FOR_CHECKERS, IN_FUNCTION, TOP_LEVEL

IMPORTS = "ldrawing:imports"
"""The attribute of a graph whose vertices are modules and whose arcs are imports."""
KINDS = {TOP_LEVEL: "top level", IN_FUNCTION: "in a function", FOR_CHECKERS: "type checking only"}
"""The values of `kind`, the soonest to run first, and what reports call them."""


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


def is_import_graph(graph: Graph) -> bool:
    return graph.attributes.get(IMPORTS) is True


def edge_attributes(lines: Iterable[ImportLine]) -> Attributes:
    """For the statements of one file that import one module."""
    first, *others = sorted(set(lines), key=lambda of: (list(KINDS).index(of.kind), of.line))
    more = {"other_lines": [[other.line, other.kind] for other in others]} if others else {}
    return first._asdict() | more


def import_lines(edge: Attributes) -> list[ImportLine]:
    """The statements behind an edge. A saved file may have been edited, so nothing is assumed."""
    file, imported, others = edge.get("file"), edge.get("imported"), edge.get("other_lines")
    if not (isinstance(file, str) and isinstance(imported, str)):
        return []
    pairs = [[edge.get("line"), edge.get("kind")], *(others if isinstance(others, list) else ())]
    return [
        ImportLine(file, pair[0], str(pair[1]), imported)
        for pair in pairs
        if isinstance(pair, Sequence)
        and len(pair) == 2
        and isinstance(pair[0], int)
        and str(pair[1]) in KINDS
    ]
