"""What a table has been decided to be. Deciding looks at a sample; reading follows the plan."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class EdgePlan:
    """Each row is an edge, and each of its ends is one name as written."""

    source: int
    target: int

    def arcs(self) -> list[tuple[int, int]]:
        return [(self.source, self.target)]


@dataclass(frozen=True)
class LinkPlan:
    """Each row is a vertex, with cells that name any number of others."""

    key: int
    links: Mapping[int, bool]
    """For each link column, whether the edges run from the row to what it names."""
    by_number: bool = False
    """Whether links give the rows' places, counted from 1, and not their keys."""
    has_keys: bool = True
    """False if some vertex is known to have several rows."""

    def arcs(self) -> list[tuple[int, int]]:
        return [(self.key, at) if is_out else (at, self.key) for at, is_out in self.links.items()]


Plan = EdgePlan | LinkPlan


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
    marks: Mapping[int, str] = field(default_factory=dict)
    """The heading of each column, which the diagonal may repeat."""
    beside: Mapping[int, str] = field(default_factory=dict)
    """The names of the columns that describe a row's vertex."""
