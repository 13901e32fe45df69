"""The input formats: what each is called, and which module reads it."""

import re
from pathlib import PurePath
from typing import Protocol

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import OptionError
from ldrawing.readers.document import Document
from ldrawing.readers.reading import Reading

WORKBOOK = "xlsx"
"""The one format that is not text, and so has no `Reader`."""
WITH_COLUMNS = ("markdown", "json", "adjlist", "table")
"""To these, --source-column, --header and the other options for tables apply."""

_EXTENSIONS = {
    "dot": "dot gv",
    "graphml": "graphml graphmlz",
    "gexf": "gexf",
    "gml": "gml",
    "pajek": "net paj",
    "mtx": "mtx",
    "tgf": "tgf",
    "mermaid": "mmd mermaid",
    "markdown": "md markdown",
    "dependencies": "",
    "json": "json cyjs jgf jsonl ndjson",
    "adjlist": "adjlist",
    "table": "csv tsv tab edges edgelist ncol",
    WORKBOOK: "xlsx xlsm xlsb xls ods",
}
_BY_EXTENSION = {one: name for name, listed in _EXTENSIONS.items() for one in listed.split()}
_ALIASES = {"graphviz": "dot", "ldrawing": "json", "matrix": "table", "txt": "table"}
_BY_NAME = _BY_EXTENSION | _ALIASES | {name: name for name in _EXTENSIONS}
LISTED = (
    "dot, graphml, gexf, gml, pajek, mtx, tgf, mermaid, markdown, json, edgelist, adjlist, csv, "
    "tsv, matrix, xlsx, dependencies"
)


class Reader(Protocol):
    """Reads a whole text. It raises `InputError` for a fault and tells `reading` of a guess."""

    def __call__(self, text: str, reading: Reading, /) -> Graph | Document: ...


def reader_of(format: str) -> Reader:  # noqa: C901
    """Imports it, so that a run pays only for the format that it reads."""
    read: Reader
    match format:
        case "dot":
            from ldrawing.readers.dot import read
        case "graphml":
            from ldrawing.readers.graphml import read
        case "gexf":
            from ldrawing.readers.gexf import read
        case "gml":
            from ldrawing.readers.gml import read
        case "pajek":
            from ldrawing.readers.pajek import read
        case "mtx":
            from ldrawing.readers.mtx import read
        case "tgf":
            from ldrawing.readers.tgf import read
        case "mermaid":
            from ldrawing.readers.mermaid import read
        case "markdown":
            from ldrawing.readers.markdown import read
        case "dependencies":
            from ldrawing.readers.dependencies import read
        case "json":
            from ldrawing.readers.json import read
        case "adjlist":
            from ldrawing.readers.adjlist import read
        case _:
            from ldrawing.readers.table import read
    return read


def named_format(name: str) -> str:
    if (known := _BY_NAME.get(name.lower().lstrip("."))) is None:
        raise OptionError(f"there is no input format {name!r}; the formats are {LISTED}")
    return known


def extension_of(file_name: str) -> str:
    return PurePath(re.sub(r"\.(gz|bz2|xz)$", "", file_name.lower())).suffix[1:]


def format_of_name(file_name: str) -> str | None:
    return _BY_EXTENSION.get(extension_of(file_name))
