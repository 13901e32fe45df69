"""The formats, and how to tell which one a text is in."""

import re
from pathlib import PurePath

from ldrawing.errors import InputError, OptionError
from ldrawing.readers.reading import Reading, shown

# Each format is read by `read(text, reading)` in the module of its name.
_EXTENSIONS = {
    "dot": "dot gv",
    "graphml": "graphml graphmlz",
    "gexf": "gexf",
    "gml": "gml",
    "pajek": "net paj",
    "mtx": "mtx",
    "tgf": "tgf",
    "mermaid": "mmd mermaid md markdown",
    "json": "json cyjs jgf jsonl ndjson",
    "adjlist": "adjlist",
    "table": "csv tsv tab edges edgelist ncol",
    "xlsx": "xlsx xlsm xlsb xls ods",
}
_BY_EXTENSION = {ext: name for name, listed in _EXTENSIONS.items() for ext in listed.split()}
_BY_NAME = _BY_EXTENSION | {"pajek": "pajek", "ldrawing": "json", "graphviz": "dot"}
_BY_NAME |= dict.fromkeys(("table", "matrix", "txt"), "table")
_LISTED = "dot, graphml, gexf, gml, pajek, mtx, tgf, mermaid, json, edgelist, adjlist, csv, tsv, "
_LISTED += "matrix, xlsx"

_DOT_GAP = r"(?:\s|//.*|#.*|/\*(?s:.*?)\*/)"
_XML_PROLOG = r"(?:\s|<\?(?s:.*?)\?>|<!--(?s:.*?)-->|<!DOCTYPE[^\[>]*+(?:\[(?s:.*?)\]\s*)?>)*+"
MERMAID_PROLOG = r"\s*+(?:---\n(?s:.*?)\n\s*---)?(?:\s|%%\{(?s:.*?)\}%%|%%.*)*+"
_SIGNATURES = {
    "mtx": r"(?i)\s*%+ ?MatrixMarket",
    "graphml": _XML_PROLOG + r"<(?:\w+:)?graphml\b",
    "gexf": _XML_PROLOG + r"<(?:\w+:)?gexf\b",
    "mermaid": MERMAID_PROLOG + r"(?:(?:graph|flowchart(?:-elk)?)"
    r"(?: +(?i:T[BD]|B[TR]|LR|RL)\b|[ \t]*[;\n])(?!\s*[{\[])|stateDiagram\b)",
    "dot": rf"(?i){_DOT_GAP}*+(?:strict{_DOT_GAP}++)?(?:di)?graph\b{_DOT_GAP}*+"
    rf'(?:(?:"(?:[^"\\]|\\.)*+"|<.*>|[^\s{{"]++){_DOT_GAP}*+)?\{{(?!\}}\n\S+ \S+ \{{|\')',
    "gml": r'(?:\s|#.*)*+(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++)\s++){0,9}graph\s*\[',
    "pajek": r"(?i)(?:\s|[%#].*|/\*.*)*+\*(?:vertices\s+\d|network\b|partition\b|vector\b)",
    "json": r'(?:\s|//.*+)*+(?:\{\s*(?:["\'}]|//|$)|\[\s*(?:[{\["]|\]\s*$|$))',
}
_CUES = ("graph", "flowchart", "diagram", "matrixmarket", "<", "*", "{", "[")
MERMAID_FENCE = r"(?m)^[ \t>]*+(?:```+|~~~+|:::) *\{?mermaid"
_OTHER_MARKUP = r"\s*<(?:\?xml|!--|!DOCTYPE|!doctype|html|svg)"
_OTHER_MERMAID = r"(?:sequence|class|er|requirement)Diagram\s*\n"
_TABLE_ROW = r"[^*{}<>\[\]=][^{}<>\[\]=]*"
_MTX_SIZES = r"(?:\s|%.*+)*+(\d++)[ \t]++\1[ \t]++\d++\s"
_DAMAGED_DOT = r"(?m)\A\s*+(?:strict )?digraph\b[^\n,;\t]*+\s*+\Z|^(?:strict )?digraph\b.*\{"
_UNREAD = {
    "nodedef>": "GDF",
    "@startuml": "PlantUML",
    "(tlp ": "Tulip",
    "leda.graph": "LEDA",
    "dl n=": "UCINET DL",
}
_YAML = r"(?:\s|#.*+|---)*+[^\s:]++:(?: *+\n *+- | *+\n ++\S+:| \[)"
_HEAD = 1 << 18


def unfenced(text: str) -> str:
    """Without a Markdown fence around the whole text, as when it is pasted from a page."""
    if "```" not in text[:9] or not (
        fence := re.match(r"\s*```(?! *\{?mermaid)[\w ]*(?=\n)", text)
    ):
        return text
    body, closing, rest = text[fence.end() :].partition("\n```")
    return text if not closing or rest.strip() else "\n" * fence[0].count("\n") + body + "\n"


def named_format(name: str) -> str:
    if (known := _BY_NAME.get(name.lower().lstrip("."))) is None:
        raise OptionError(f"there is no input format {name!r}; the formats are {_LISTED}")
    return known


def format_of_name(file_name: str) -> str | None:
    path = PurePath(re.sub(r"\.(gz|bz2|xz)$", "", file_name.lower()))
    return _BY_EXTENSION.get(path.suffix[1:])


def detect(text: str, file_name: str, reading: Reading) -> str:
    """What the content shows; failing that what the name says, so that a damaged file gets its
    own format's error and is never taken for an edge list."""
    hinted, found = format_of_name(file_name), _format_of_content(text)
    if hinted == "mermaid" and re.search(MERMAID_FENCE, text):
        found = hinted  # Markdown may start like anything else.
    elif found is None:
        _refuse_foreign(text, hinted)
        if hinted is None and _has_colon_lists(text):
            reading.note("read each line as a vertex, a colon and its successors")
            found = "adjlist"
        elif hinted in (None, "xlsx"):
            found = "table"
        elif _could_be(hinted, text):
            found = hinted
        else:
            found = "table" if _is_plain_table(text) else hinted
    elif found == "tgf" and hinted == "adjlist":
        found = hinted
    if hinted not in (None, found):
        reading.note(f"the name says {hinted}, but the content was read as {found}; see --from")
    return found


def _has_colon_lists(text: str) -> bool:
    lines = [words for line in text[:_HEAD].split("\n", 99)[:99] if (words := line.split(None, 1))]
    firsts = [words[0] for words in lines if not words[0].startswith("#")]
    return bool(firsts) and all(first.endswith(":") for first in firsts)


def _could_be(format: str, text: str) -> bool:
    """For the formats that, whole or damaged, look like an edge list."""
    if format == "tgf":
        ids = re.findall(r"(?m)^[ \t]*+(\S++)(?=[ \t]|$)", text[:_HEAD])
        return len(set(ids)) == len(ids) and not any("," in id for id in ids)
    return format == "adjlist" or (format == "mtx" and bool(re.match(_MTX_SIZES, text)))


def _format_of_content(text: str) -> str | None:
    head = text[:_HEAD]
    # Compiling the signatures would take longer than reading a small edge list.
    has_cue = any(cue in head.lower() for cue in _CUES)
    for name, signature in _SIGNATURES.items() if has_cue else ():
        if re.match(signature, head):
            return name
    if "mermaid" in text and re.search(MERMAID_FENCE, text):
        return "mermaid"
    if "digraph" in head and re.search(_DAMAGED_DOT, head):
        return "dot"
    return "tgf" if _is_tgf(text) else None


def _is_tgf(text: str) -> bool:
    """A lone # after lines that each start with a new id, then edges between those ids."""
    if "\n#" not in text or (mark := re.search(r"\n#[ \t]*(?:\n|$)", text)) is None:
        return False
    ids = re.findall(r"(?m)^[ \t]*(\S+)", text[: mark.start()])
    known = set(ids)
    if not ids or len(known) < len(ids) or any(id[0] in "#%" for id in ids):
        return False
    return known.issuperset(text[mark.end() : mark.end() + _HEAD].split(maxsplit=2)[:2])


def _refuse_foreign(text: str, hinted: str | None) -> None:
    head = text[:_HEAD]
    if (
        "<" in head
        and re.match(_OTHER_MARKUP, head)
        and hinted not in ("graphml", "gexf", "mermaid")
    ):
        root = re.match(_XML_PROLOG + r"<([\w:]+)", head)
        found = f"its root is {shown(root[1])}" if root else "it has no root element"
        raise InputError(f"this markup is neither GraphML nor GEXF: {found}", line=1)
    for start, name in _UNREAD.items():
        if head[:99].lstrip().lower().startswith(start):
            raise InputError(
                f"this is {name}, which is not read; the formats are {_LISTED}", line=1
            )
    if ":" in head and hinted != "mermaid" and re.match(_YAML, head):
        raise InputError("this is YAML, which is not read; save it as JSON", line=1)
    if "Diagram" in head and re.match(MERMAID_PROLOG + _OTHER_MERMAID, head):
        raise InputError("of Mermaid, only flowcharts and state diagrams are read", line=1)


def _is_plain_table(text: str) -> bool:
    """Two or more rows of equally many cells, without any other format's punctuation."""
    lines = [line.strip() for line in text[:_HEAD].split("\n")[:200]]
    rows = [line for line in lines if line and line[0] not in "#%"]
    if len(rows) < 2 or not all(re.fullmatch(_TABLE_ROW, row) for row in rows):
        return False
    if re.match(r"(?i)(creator|strict|(di)?graph)\b|[/(]", rows[0]):
        return False
    widths = ({len(row.split(delimiter)) for row in rows} for delimiter in (",", ";", "\t"))
    spaced = {len(row.split()) for row in rows}
    return spaced in ({2}, {3}) or any(len(found) == 1 and found != {1} for found in widths)
