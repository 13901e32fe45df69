"""How an input is to be read."""

import os
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from ldrawing.options import Options, option


def _rare(default: Any, kind: type, help: str, **details: Any) -> Any:
    return option(default, kind, help, rare=True, **details)


def _limit(default: int, help: str) -> Any:
    return _rare(default, int, help, metavar="N", minimum=1)


@dataclass(frozen=True, kw_only=True)
class ReadOptions(Options):
    format: str | None = option(
        None, str, "Input format, if not the one detected.", metavar="FORMAT", flag="--from"
    )
    encoding: str | None = option(None, str, "Text encoding of the input.", metavar="NAME")
    reverse: bool = option(False, bool, "Turn every edge around.")
    source_column: str | int | None = option(
        None, str, "The table's column of sources, by name or number.", metavar="NAME"
    )
    target_column: str | int | None = option(
        None, str, "The table's column of targets, by name or number.", metavar="NAME"
    )
    vertex_table: Any = option(
        None, os.PathLike, "A table of vertex labels, groups and so on.", metavar="FILE"
    )
    header: bool | None = _rare(None, bool, "Whether a table names its columns.")
    delimiter: str | None = _rare(
        None, str, "Between cells: a character, 'tab' or 'space'.", metavar="CHAR"
    )
    decimal: str | None = _rare(
        None, str, "A table's decimal mark.", choices=("point", "comma"), metavar="point|comma"
    )
    part: str | None = _rare(
        None, str, "Which sheet or graph of a file with several.", metavar="NAME"
    )
    max_megabytes: int = _limit(500, "Largest input, packed or unpacked.")
    max_vertices: int = _limit(5_000_000, "Most vertices to read.")
    max_edges: int = _limit(25_000_000, "Most edges to read.")
    max_nesting: int = _limit(500, "Deepest nesting to read.")

    def __post_init__(self) -> None:
        for name in ("source_column", "target_column"):
            if isinstance(value := getattr(self, name), Integral) and not isinstance(value, bool):
                object.__setattr__(self, name, str(value))
        super().__post_init__()
