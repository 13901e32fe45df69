"""How an input is to be read."""

import os
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from ldrawing.plumbing.option_specs import Options, option


def _rare(default: Any, kind: type, help: str, **details: Any) -> Any:
    return option(default, kind, help, rare=True, **details)


def _limit(default: int, help: str) -> Any:
    return _rare(default, int, help, metavar="N", minimum=1)


@dataclass(frozen=True, kw_only=True)
class ReadOptions(Options):
    format: str | None = option(
        None,
        str,
        "Name the input's format, if it is not recognised.",
        metavar="FORMAT",
        flag="--from",
    )
    encoding: str | None = _rare(None, str, "Name the input's text encoding.", metavar="NAME")
    reverse: bool = option(False, bool, "Turn every edge around.")
    source_column: str | int | None = option(
        None,
        str,
        "The column of a table that holds the edges' sources, by name or number.",
        metavar="NAME",
    )
    target_column: str | int | None = option(
        None, str, "The column that holds their targets.", metavar="NAME"
    )
    vertex_table: Any = _rare(
        None,
        os.PathLike,
        "Add labels, groups and other attributes from a table with a row for each vertex.",
        metavar="FILE",
    )
    header: bool | None = _rare(None, bool, "Say whether a table's first row names its columns.")
    delimiter: str | None = _rare(
        None, str, "What separates a table's cells: a character, 'tab' or 'space'.", metavar="CHAR"
    )
    decimal: str | None = _rare(
        None,
        str,
        "The decimal mark of the numbers in a table.",
        choices=("point", "comma"),
        metavar="point|comma",
    )
    part: str | None = _rare(
        None,
        str,
        "Pick a sheet or a graph, by name or number, from a file that has several.",
        metavar="NAME",
    )
    max_megabytes: int = _limit(500, "Refuse a larger input, whether packed or unpacked.")
    max_vertices: int = _limit(5_000_000, "Refuse a graph with more vertices.")
    max_edges: int = _limit(25_000_000, "Refuse a graph with more edges.")
    max_nesting: int = _limit(500, "Refuse an input that is nested more deeply.")

    def __post_init__(self) -> None:
        for name in ("source_column", "target_column"):
            if isinstance(value := getattr(self, name), Integral) and not isinstance(value, bool):
                object.__setattr__(self, name, str(value))
        super().__post_init__()
