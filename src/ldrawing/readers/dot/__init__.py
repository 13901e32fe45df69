"""Graphviz's DOT language: tokens, then statements, then what their attributes mean."""

import re

from ldrawing.model.graph import Graph
from ldrawing.readers.dot.build import build_graph
from ldrawing.readers.dot.parser import Defaults, parse
from ldrawing.readers.reading import Reading, shown

_HEADER = re.compile(r"(?mi)^[ \t]*+(?:strict\s++)?(?:di)?graph\b[^\n{]*+\s*+\{")
_NO_CHATTER = re.compile(r"(?mi)[{}]|->|/\*|^\s*+(?:strict|(?:di)?graph)\b")


def read(text: str, reading: Reading) -> Graph:
    graphs = parse(_without_chatter(text, reading), reading, Defaults())
    chosen = graphs[reading.choose("graph", [graph.root.name for graph in graphs])]
    return build_graph(chosen, reading, as_drawn=False)


def _without_chatter(text: str, reading: Reading) -> str:
    """Some tools print a few lines of their own before the graph."""
    if (header := _HEADER.search(text, 0, 1 << 16)) is None:
        return text
    before = text[: header.start()]
    said = re.sub(r"(?m)^[ \t]*+(?://|#).*", "", before).strip()
    if not said or _NO_CHATTER.search(said):
        return text
    lines = before.count("\n")
    skipped = f"lines 1 to {lines}" if lines > 1 else "line 1"
    reading.note(f"skipped {skipped}, before the graph", shown(said))
    return "\n" * lines + text[header.start() :]
