"""The keywords of the public functions, as types that editors and type checkers can read.

The first six classes mirror the option classes, field for field, and a test keeps them in step.
Every keyword accepts None, which leaves the option at its default.
"""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, SupportsFloat, SupportsIndex, TypedDict


class _Input(TypedDict, total=False):
    format: str | None
    encoding: str | None
    reverse: bool | None
    source_column: str | int | None
    target_column: str | int | None
    vertex_table: object
    header: bool | None
    delimiter: str | None
    decimal: Literal["point", "comma"] | None
    part: str | None
    max_megabytes: SupportsIndex | None
    max_vertices: SupportsIndex | None
    max_edges: SupportsIndex | None
    max_nesting: SupportsIndex | None


class _View(TypedDict, total=False):
    groups: bool | None
    group_by: str | None
    group_depth: SupportsIndex | None
    collapse: bool | None
    fold: object
    include: object
    exclude: object
    include_arcs: str | Sequence[str] | None
    exclude_arcs: str | Sequence[str] | None
    focus: object
    depth: SupportsFloat | None
    direction: Literal["upstream", "downstream", "both"] | None
    cycles: bool | None
    reduce: bool | None


class _Layout(TypedDict, total=False):
    compact: bool | None
    page: str | None
    style: Literal["free", "diagonal", "flow", "levels", "auto"] | None
    rankdir: Literal["TB", "BT", "LR", "RL"] | None
    method: Literal["auto", "incremental", "exact", "ilp", "ood", "random"] | None
    effort: Literal["fast", "normal", "high"] | None
    time_limit: SupportsFloat | None
    seed: SupportsIndex | None
    like: object
    formulation: Literal["plain", "strong"] | None
    threads: SupportsIndex | None


class _Look(TypedDict, total=False):
    theme: Literal["light", "dark", "print"] | None
    title: str | None
    key: bool | None
    color_by: str | Mapping[Any, object] | None
    highlight: object
    edge_labels: bool | None
    names_only: bool | None
    full_names: bool | None
    grid: bool | None
    scale: SupportsFloat | None


class _Import(TypedDict, total=False):
    external: bool | None
    type_checking: bool | None
    root: object


class _Diff(TypedDict, total=False):
    changes_only: bool | None


class ReadKeywords(_Input, _View, total=False):
    """The keywords of `read` and `lower_bound`."""


class LayoutKeywords(ReadKeywords, _Layout, total=False):
    """The keywords of `layout`."""


class DrawKeywords(LayoutKeywords, _Look, total=False):
    """The keywords of `draw`."""


class ImportsKeywords(_Import, _View, _Layout, _Look, total=False):
    """The keywords of `imports`."""


class InfoKeywords(ReadKeywords, _Import, total=False):
    """The keywords of `info`."""


class DiffKeywords(DrawKeywords, _Import, _Diff, total=False):
    """The keywords of `diff`."""


class OptimizeKeywords(_Layout, total=False):
    """The keywords of `EditableDrawing.optimize`."""
