"""The input formats: what each is called, and which function reads it."""

import re
from collections.abc import Callable
from pathlib import PurePath
from typing import NamedTuple, Protocol

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import OptionError
from ldrawing.readers.document import Document
from ldrawing.readers.reading import Reading


class Reader(Protocol):
    """Reads a whole text. It raises `InputError` for a fault and tells `reading` of a guess."""

    def __call__(self, text: str, reading: Reading, /) -> Graph | Document: ...


class Format(NamedTuple):
    load: Callable[[], Reader]
    """Imports the reader, so that a run pays only for the format that it reads."""
    extensions: str
    aliases: str = ""
    """Other values of --from, beside the format's name and its extensions."""
    has_columns: bool = False
    """Whether --source-column, --header and the other options for tables apply."""
    states_edges: bool = True
    """Whether the syntax says what is an edge, so that a file without any surely has none."""


def _dot() -> Reader:
    from ldrawing.readers.dot import read

    return read


def _graphml() -> Reader:
    from ldrawing.readers.graphml import read

    return read


def _gexf() -> Reader:
    from ldrawing.readers.gexf import read

    return read


def _gml() -> Reader:
    from ldrawing.readers.gml import read

    return read


def _pajek() -> Reader:
    from ldrawing.readers.pajek import read

    return read


def _mtx() -> Reader:
    from ldrawing.readers.mtx import read

    return read


def _tgf() -> Reader:
    from ldrawing.readers.tgf import read

    return read


def _mermaid() -> Reader:
    from ldrawing.readers.mermaid import read

    return read


def _markdown() -> Reader:
    from ldrawing.readers.markdown import read

    return read


def _dependencies() -> Reader:
    from ldrawing.readers.dependencies import read

    return read


def _json() -> Reader:
    from ldrawing.readers.json import read

    return read


def _adjlist() -> Reader:
    from ldrawing.readers.adjlist import read

    return read


def _table() -> Reader:
    from ldrawing.readers.table import read

    return read


FORMATS = {
    "dot": Format(_dot, "dot gv", "graphviz"),
    "graphml": Format(_graphml, "graphml graphmlz"),
    "gexf": Format(_gexf, "gexf"),
    "gml": Format(_gml, "gml"),
    "pajek": Format(_pajek, "net paj"),
    "mtx": Format(_mtx, "mtx"),
    "tgf": Format(_tgf, "tgf"),
    "mermaid": Format(_mermaid, "mmd mermaid"),
    "markdown": Format(_markdown, "md markdown", has_columns=True, states_edges=False),
    "dependencies": Format(_dependencies, "", states_edges=False),
    "json": Format(
        _json, "json cyjs jgf jsonl ndjson", "ldrawing", has_columns=True, states_edges=False
    ),
    "adjlist": Format(_adjlist, "adjlist", has_columns=True, states_edges=False),
    "table": Format(
        _table,
        "csv tsv tab edges edgelist ncol",
        "matrix txt",
        has_columns=True,
        states_edges=False,
    ),
}
WORKBOOK = "xlsx"
"""The one format that is not text, and so has no `Reader`."""

LISTED = (
    "dot, graphml, gexf, gml, pajek, mtx, tgf, mermaid, markdown, json, edgelist, adjlist, csv, "
    "tsv, matrix, xlsx, dependencies"
)
_BY_EXTENSION = dict.fromkeys(("xlsx", "xlsm", "xlsb", "xls", "ods"), WORKBOOK) | {
    extension: name for name, format in FORMATS.items() for extension in format.extensions.split()
}
_BY_NAME = _BY_EXTENSION | {
    alias: name for name, format in FORMATS.items() for alias in (name, *format.aliases.split())
}


def named_format(name: str) -> str:
    if (known := _BY_NAME.get(name.lower().lstrip("."))) is None:
        raise OptionError(f"there is no input format {name!r}; the formats are {LISTED}")
    return known


def extension_of(file_name: str) -> str:
    return PurePath(re.sub(r"\.(gz|bz2|xz)$", "", file_name.lower())).suffix[1:]


def format_of_name(file_name: str) -> str | None:
    return _BY_EXTENSION.get(extension_of(file_name))
