"""File or Python object -> Graph."""

import gzip
from pathlib import Path
from typing import Any

from ldrawing.builder import GraphBuilder
from ldrawing.graph import Graph
from ldrawing.readers.document import Document
from ldrawing.readers.options import ReadOptions


def load(source: Any, options: ReadOptions) -> Document:
    """Read a path or a list of pairs."""
    if isinstance(source, Graph):
        return Document(source)
    if isinstance(source, str | Path):
        data = Path(source).read_bytes()
        text = (gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data).decode()
        source = [line.split()[:2] for line in text.splitlines() if line and line[0] != "#"]
    builder = GraphBuilder()
    for tail, head in source:
        builder.edge(tail, head)
    return Document(builder.build())
