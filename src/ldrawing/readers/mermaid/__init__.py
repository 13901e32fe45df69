"""Mermaid's flowcharts and state diagrams, alone or fenced in Markdown."""

import re

from ldrawing.errors import InputError
from ldrawing.graph import Graph
from ldrawing.readers.collector import Collector
from ldrawing.readers.formats import MERMAID_FENCE, MERMAID_PROLOG
from ldrawing.readers.mermaid.flowchart import Flowchart
from ldrawing.readers.mermaid.scanner import Scanner
from ldrawing.readers.mermaid.states import StateDiagram
from ldrawing.readers.reading import Reading

_HEADER = re.compile(
    MERMAID_PROLOG + r"(?:(?P<states>stateDiagram(?:-v2)?)\b|"
    r"(?:flowchart(?:-elk)?|graph)\b(?:[ \t]+(?i:T[BD]|B[TR]|LR|RL|[v<>^])(?!\w))?)"
)
_TITLE = re.compile(r"""(?m)^[ \t]{0,8}title:[ \t]*+["']?(.*)""")


def read(text: str, reading: Reading) -> Graph:
    if not _HEADER.match(text) and re.search(MERMAID_FENCE, text):
        text = _fenced_diagram(text, reading)
    if (header := _HEADER.match(text)) is None:
        scanner = Scanner(text, 0)
        scanner.take(re.compile(MERMAID_PROLOG))
        raise scanner.unexpected("a Mermaid 'flowchart', 'graph' or 'stateDiagram'")
    collector = Collector(reading)
    if title := _TITLE.search(header[0]):
        collector.attributes["label"] = title[1].rstrip("\"' \t")
    # Comments leave their lines behind, so that positions hold.
    body = re.sub(r"(?m)^[ \t]*+%%(?!\{).*", "", text[header.end() :])
    scanner = Scanner(header[0] + body, header.end())
    (StateDiagram if header["states"] else Flowchart)(scanner, collector).parse()
    return collector.build()


def _fenced_diagram(text: str, reading: Reading) -> str:
    """The chosen block, on the lines where it stands."""
    blocks: list[tuple[int, str]] = []
    lines = iter(enumerate(text.split("\n"), 1))
    for number, opening in lines:
        if re.match(MERMAID_FENCE, opening):
            margin = re.compile(rf"(?:[ \t]*>){{0,{opening.count('>', 0, 99)}}}")
            body = []
            for _, line in lines:
                if re.fullmatch(r"[ \t>]*+(?:```+|~~~+|:::)\s*", line):
                    break
                body.append(margin.sub("", line, count=1))
            else:
                raise InputError("this fence is never closed", line=number)
            blocks.append((number, "\n".join(body)))
    if not (graphs := [block for block in blocks if _HEADER.match(block[1])]):
        first = blocks[0][0] + 1 if blocks else 1
        raise InputError("of Mermaid, only flowcharts and state diagrams are read", line=first)
    number, diagram = graphs[reading.choose("diagram", [""] * len(graphs))]
    return "\n" * number + diagram
