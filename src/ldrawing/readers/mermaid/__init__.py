"""Mermaid's flowcharts and its state, class and ER diagrams."""

import re

from ldrawing.model.graph import Graph
from ldrawing.readers.collector import Collector
from ldrawing.readers.mermaid.diagram import Diagram
from ldrawing.readers.mermaid.scanner import Scanner
from ldrawing.readers.openings import MERMAID_PROLOG
from ldrawing.readers.reading import Reading

_HEADER = re.compile(
    MERMAID_PROLOG + r"(?:(?P<kind>state|class|er)Diagram(?:-v2)?\b|(?:flowchart(?:-elk)?|graph)\b"
    r"(?:[ \t]+(?P<direction>(?i:T[BD]|B[TR]|LR|RL|[v<>^]))(?!\w))?)"
)
_TITLE = re.compile(r"""(?m)^[ \t]{0,8}title:[ \t]*+["']?(.*)""")


def read(text: str, reading: Reading) -> Graph:
    if (header := _HEADER.match(text)) is None:
        scanner = Scanner(text, 0)
        scanner.take(re.compile(MERMAID_PROLOG))
        kinds = "'flowchart', 'graph', 'stateDiagram', 'classDiagram' or 'erDiagram'"
        raise scanner.unexpected(f"a Mermaid {kinds}")
    collector = Collector(reading)
    if title := _TITLE.search(header[0]):
        collector.attributes["label"] = title[1].rstrip("\"' \t")
    # Comments leave their lines behind, so that positions hold.
    body = re.sub(r"(?m)^[ \t]*+%%(?!\{).*", "", text[header.end() :].replace("\xa0", " "))
    diagram = _parser(header["kind"])(Scanner(header[0] + body, header.end()), collector)
    diagram.direction = header["direction"] or "TB"
    return diagram.read()


def _parser(kind: str | None) -> type[Diagram]:
    """Each compiles its own patterns, so only the one needed is imported."""
    if kind == "state":
        from ldrawing.readers.mermaid.states import StateDiagram

        return StateDiagram
    if kind == "class":
        from ldrawing.readers.mermaid.classes import ClassDiagram

        return ClassDiagram
    if kind == "er":
        from ldrawing.readers.mermaid.entities import EntityDiagram

        return EntityDiagram
    from ldrawing.readers.mermaid.flowchart import Flowchart

    return Flowchart
