"""Decides which format a text is in, before anything reads it."""

import re

from ldrawing.readers.dependencies import text_dialect
from ldrawing.readers.foreign import refuse_by_opening, refuse_foreign
from ldrawing.readers.formats import WORKBOOK, extension_of, format_of_name
from ldrawing.readers.openings import MERMAID_COMMENT, MERMAID_HEADER, XML_PROLOG
from ldrawing.readers.reading import Reading

_DOT_GAP = r"(?:\s|//.*|#.*|/\*(?s:.*?)\*/)"
_SIGNATURES = {
    "mtx": r"(?i)\s*%+ ?MatrixMarket",
    "graphml": XML_PROLOG + r"<(?:\w+:)?graphml\b",
    "gexf": XML_PROLOG + r"<(?:\w+:)?gexf\b",
    "mermaid": MERMAID_HEADER,
    "dot": rf"(?i){_DOT_GAP}*+(?:strict{_DOT_GAP}++)?(?:di)?graph\b{_DOT_GAP}*+"
    rf'(?:(?:"(?:[^"\\]|\\.)*+"|<.*>|[^\s{{"]++){_DOT_GAP}*+)?\{{(?!\}}\n\S+ \S+ \{{|\')',
    "gml": r'(?:\s|#.*)*+(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++)\s++){0,9}graph\s*\[',
    "pajek": r"(?i)(?:\s|[%#].*|/\*.*)*+\*(?:vertices\s+\d|network\b|partition\b|vector\b)",
}
# TOML's [[table]] starts like a list of lists.
_JSON = (
    r"(?:\s|//.*+)*+(?!\[\[[A-Za-z_][\w.-]*+\]\][ \t]*+\n)"
    r'(?:\{\s*(?:["\'}]|//|$)|\[\s*(?:[{\["]|\]\s*$|$))'
)
_CUES = ("graph", "flowchart", "diagram", "matrixmarket", "<", "*")
_DIAGRAM_FENCE = (
    r"(?m)^[ \t>]*+(?:```+|~~~+|:::) *\{?\.?"
    r"(?:mermaid|(?:dot|graphviz|gv)\b|\n\s*+(?:strict )?digraph\b)"
)
_PIPE_RULE = r"(?m)^ *+\|? *+:?-++:? *+(?:\| *+:?-++:? *+)++\|? *+$"
_TABLE_ROW = r"[^*{}<>\[\]=][^{}<>\[\]=]*"
_MTX_SIZES = r"(?:\s|%.*+)*+(\d++)[ \t]++\1[ \t]++\d++\s"
_DAMAGED_DOT = r"(?m)\A\s*+(?:strict )?digraph\b[^\n,;\t]*+\s*+\Z|^(?:strict )?digraph\b.*\{"
_HEAD = 1 << 18


def unfenced(text: str) -> str:
    """Without a Markdown fence around the whole text, as when it is pasted from a page."""
    if "```" not in text[:9] or not (
        fence := re.match(r"\s*```(?! *\{?mermaid)[\w ]*(?=\n)", text)
    ):
        return text
    body, closing, rest = text[fence.end() :].partition("\n```")
    return text if not closing or rest.strip() else "\n" * fence[0].count("\n") + body + "\n"


def format_of(text: str, named: str | None, file_name: str, reading: Reading) -> str:
    """`named` is the format that the options give, which the text may hold within another."""
    if named is None or named == "dependencies":
        refuse_by_opening(text)
    if named == "mermaid" and not re.match(MERMAID_HEADER, text) and _has_diagram(text):
        return "markdown"
    format = named or _detect(text, file_name, reading)
    return "json" if format == "dependencies" and _is_json(text) else format


def _detect(text: str, file_name: str, reading: Reading) -> str:
    """What the content shows; failing that what the name says, so that a damaged file gets its
    own format's error and is never taken for an edge list."""
    hinted = format_of_name(file_name)
    found = _format_of_content(text, file_name) or _unmarked_format(text, file_name, reading)
    is_page = "markdown" in (hinted, found) and {hinted, found} <= {"markdown", "mermaid", "table"}
    if hinted not in (None, found) and not is_page and found != "dependencies":
        reading.note(
            f"the file's name suggests {hinted}, but it was read as {found}; --from sets the format"
        )
    return found


def _is_json(text: str) -> bool:
    return re.match(_JSON, text[:_HEAD]) is not None


def _has_diagram(text: str) -> bool:
    if "<!--" in text and re.search(MERMAID_COMMENT, text[:_HEAD]):
        return True
    has_fence = any(mark in text for mark in ("```", "~~~", ":::"))
    return has_fence and re.search(_DIAGRAM_FENCE, text) is not None


def _states_ends(head: str) -> bool:
    """Under a header such as source,target, no name can make the text another format."""
    from ldrawing.readers.table.names import stated_ends

    first = head[:2000].partition("\n")[0]
    marks = [mark for mark in ",;\t" if mark in first and first[0] not in "#<"]
    return any(stated_ends(first.split(mark)) for mark in marks)


def _format_of_content(text: str, file_name: str) -> str | None:
    hinted, head = format_of_name(file_name), text[:_HEAD]
    is_fenced = _has_diagram(text)
    if is_fenced and hinted in ("markdown", "mermaid"):
        return "markdown"  # It may start like anything else.
    # Compiling the signatures would take longer than reading a small edge list.
    lower = head.lower()
    for name, signature in _SIGNATURES.items() if any(cue in lower for cue in _CUES) else ():
        if re.match(signature, head):
            return name
    if ("{" in head or "[" in head) and _is_json(head):
        return "json"
    if hinted != "adjlist" and _states_ends(head):
        return "table"
    if is_fenced or (hinted != "table" and _has_pipe_table(head)):
        return "markdown"
    if text_dialect(text, file_name):
        return "dependencies"
    if "digraph" in head and re.search(_DAMAGED_DOT, head):
        return "dot"
    # In a table, the lone # may be a line of a quoted cell.
    if _is_tgf(text) and not (extension_of(file_name) in ("csv", "tsv") and '"' in head):
        return "adjlist" if hinted == "adjlist" else "tgf"
    return None


def _unmarked_format(text: str, file_name: str, reading: Reading) -> str:
    """For a text without any format's opening words."""
    hinted, head = format_of_name(file_name), text[:_HEAD]
    is_plain = _is_plain_table(head)
    if hinted == "markdown" and not is_plain:
        return hinted
    is_told = bool(reading.options.delimiter) or any(reading.columns)
    refuse_foreign(head, hinted, extension_of(file_name), is_told)
    if hinted is None and _has_colon_lists(head):
        reading.guess("each line was read as a vertex, a colon and its successors", "see --from")
        return "adjlist"
    if hinted is None and re.match(r"#.*\n# GMT .*\n#", head):  # As NetworkX begins one.
        return "adjlist"
    if hinted in (None, WORKBOOK):
        return "table"
    return "table" if is_plain and not _could_be(hinted, head) else hinted


def _has_pipe_table(head: str) -> bool:
    return "|" in head and "-" in head and re.search(_PIPE_RULE, head) is not None


def _has_colon_lists(head: str) -> bool:
    lines = [words for line in head.split("\n", 99)[:99] if (words := line.split(None, 1))]
    firsts = [words[0] for words in lines if not words[0].startswith("#")]
    return bool(firsts) and all(first.endswith(":") for first in firsts)


def _could_be(format: str, head: str) -> bool:
    """For the formats that, whole or damaged, look like an edge list."""
    if format == "tgf":
        ids = re.findall(r"(?m)^[ \t]*+(\S++)(?=[ \t]|$)", head)
        return len(set(ids)) == len(ids) and not any("," in id for id in ids)
    return format == "adjlist" or (format == "mtx" and bool(re.match(_MTX_SIZES, head)))


def _is_tgf(text: str) -> bool:
    """A lone # after lines that each start with a new id, then edges between those ids."""
    if "\n#" not in text or (mark := re.search(r"\n#[ \t]*(?:\n|$)", text)) is None:
        return False
    ids = re.findall(r"(?m)^[ \t]*(\S+)", text[: mark.start()])
    known = set(ids)
    if not ids or len(known) < len(ids) or any(id[0] in "#%" for id in ids):
        return False
    return known.issuperset(text[mark.end() : mark.end() + _HEAD].split(maxsplit=2)[:2])


def _is_plain_table(head: str) -> bool:
    """Two or more rows of equally many cells, without any other format's punctuation."""
    lines = [line.strip() for line in head.split("\n", 200)[:200]]
    rows = [line for line in lines if line and line[0] not in "#%"]
    if len(rows) < 2 or not all(re.fullmatch(_TABLE_ROW, row) for row in rows):
        return False
    if re.match(r"(?i)(creator|strict|(di)?graph)\b|[/(]|\S+: ", rows[0]):
        return False
    widths = ({len(row.split(delimiter)) for row in rows} for delimiter in (",", ";", "\t"))
    spaced = {len(row.split()) for row in rows}
    return spaced in ({2}, {3}) or any(len(found) == 1 and found != {1} for found in widths)
