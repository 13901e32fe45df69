"""What a table has been decided to be. Deciding looks at a sample; reading follows the plan."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class EdgePlan:
    """Each row is an edge, or a vertex with the vertices that it links to."""

    source: int
    target: int
    names: list[str] | None = None
    """Of the columns, if there is a header."""
    start: int = 0
    """How many rows stand above the first edge."""
    links: int | None = None
    """The one of the two columns, such as "depends on", that may list several names or none."""
    describes_vertex: bool = False
    """Whether the other cells belong to the row's own vertex, and not to its edges."""


@dataclass(frozen=True)
class MatrixPlan:
    """Each entry is an edge from its row to its column."""

    columns: Mapping[int, str]
    """The vertex that each column of entries stands for."""
    width: int
    start: int = 0
    """How many rows stand above the first row of entries."""
    label: int | None = None
    """The column that names the rows. Without one, they are in the order of the columns."""
    key: int | None = None
    """The column whose cells are the headings of the columns of entries, if one is."""
    marks: Mapping[int, str] = field(default_factory=dict)
    """The heading of each column, which the diagonal may repeat."""
    beside: Mapping[int, str] = field(default_factory=dict)
    """The names of the columns that describe a row's vertex."""
