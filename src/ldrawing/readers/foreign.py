"""Names the syntaxes that are not read, so that none of them passes for an edge list."""

import re

from ldrawing.errors import InputError
from ldrawing.readers.formats import LISTED, MERMAID_PROLOG, XML_PROLOG
from ldrawing.readers.reading import shown

MERMAID_KINDS = "of Mermaid, only flowcharts and state, class and ER diagrams are read"

_OTHER_MARKUP = r"\s*<(?:\?xml|!--|!DOCTYPE|!doctype|html|svg)"
_OTHER_MERMAID = r"(?:sequence|requirement)Diagram\s*\n"
_UNREAD = {
    "nodedef>": "GDF",
    "@startuml": "PlantUML",
    "(tlp ": "Tulip",
    "leda.graph": "LEDA",
    "dl n=": "UCINET DL",
}
_YAML = r"(?:\s|#.*+|---)*+[^\s:]++:(?: *+\n *+- | *+\n ++\S+:| \[)"


def refuse_foreign(head: str, hinted: str | None, extension: str) -> None:
    if (
        "<" in head
        and re.match(_OTHER_MARKUP, head)
        and hinted not in ("graphml", "gexf", "mermaid")
    ):
        root = re.match(XML_PROLOG + r"<([\w:]+)", head)
        found = f"its root is {shown(root[1])}" if root else "it has no root element"
        raise InputError(f"this markup is neither GraphML nor GEXF: {found}", line=1)
    for start, name in _UNREAD.items():
        if head[:99].lstrip().lower().startswith(start):
            raise InputError(f"this is {name}, which is not read; the formats are {LISTED}", line=1)
    if ":" in head and hinted != "mermaid" and re.match(_YAML, head):
        raise InputError("this is YAML, which is not read; save it as JSON", line=1)
    if "Diagram" in head and re.match(MERMAID_PROLOG + _OTHER_MERMAID, head):
        raise InputError(MERMAID_KINDS, line=1)
