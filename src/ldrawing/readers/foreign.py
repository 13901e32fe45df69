"""Names the syntaxes that are not read, so that none of them passes for an edge list."""

import re
from itertools import pairwise
from typing import NamedTuple, NoReturn

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.formats import MERMAID_PROLOG, XML_PROLOG
from ldrawing.readers.reading import Reading, shown

MERMAID_KINDS = "of Mermaid, only flowcharts and state, class and ER diagrams are read"

_YAML = "YAML other than a Compose file"
_TOML = "TOML or INI other than a lock file"
_CODE = "source code"
_BY_EXTENSION = {
    _YAML: "yaml yml",
    _TOML: "toml ini cfg",
    "D2": "d2",
    "PlantUML": "puml plantuml pu iuml",
    "Structurizr's C4 language": "dsl",
    "RDF": "ttl nt n3",
    "TeX": "tex tikz",
    _CODE: "py js ts java c h cpp cs go rs rb php sh sql css r cypher",
}
_OPENINGS = {
    "nodedef>": "GDF",
    "(tlp ": "Tulip",
    "leda.graph": "LEDA",
    "dl n=": "UCINET DL",
    "#!/": _CODE,
    "traceback (most recent": "a Python traceback",
}
_OTHER_MARKUP = (
    r"\s*<(?:\?xml|!--|!DOCTYPE|!doctype|html|svg|[\w:]++(?: [\w:]++=|>\s*+<(?s:.*?)</))"
)
_OTHER_MERMAID = (
    r"(?:(?:sequence|requirement)Diagram|gantt|mindmap|journey|timeline|kanban|quadrantChart|zenuml"
    r"|sankey|[a-z]++-beta(?: horizontal)?|gitGraph(?: \w\w)?:?|pie(?: title .*| showData.*)?)"
    r"[ \t]*\n(?=\s*\S)"
)
_FUNCTION_WORDS = frozenset(
    {"the", "is", "are", "was", "of", "to", "and", "that", "it", "in", "on", "for", "with", "this"}
    | {"we", "you", "i", "not", "be", "has", "have", "which", "can", "will", "an", "as", "by", "or"}
    | {"und", "ist", "nicht", "wir", "ich", "ein", "eine", "für", "wenn", "das", "mit", "zu", "die"}
    | {"est", "une", "que", "qui", "pour", "nous", "je", "pas", "dans", "et", "avec", "ne", "il"}
    | {"es", "una", "por", "para", "con", "se", "si", "che", "è", "não", "uma", "het", "een", "te"}
    | {"и", "в", "не", "на", "что", "мы", "я", "это", "за", "если"}
)
_CUES = (*"@({[<\\=:。", "gem ", "participant ", "- ", "* ", "import ", "SELECT ", "INFO ")
_SAMPLE_LINES = 60


class _Syntax(NamedTuple):
    name: str
    cues: str
    """The text holds one of these characters. Compiling every pattern would slow a small run."""
    line: str
    """What its lines look like, and no table's."""
    share: float
    """Of the lines that must look so. At 0, one is enough."""


_REQUIREMENT = (
    r"[A-Za-z][\w.-]*(?:\[[\w, -]+\])? ?(?:,? ?(?:[=~<>!]=|[<>]) ?\d[\w.*+!-]*)+"
    r"(?: *; *(?:python_|sys_|platform_|os_|extra|implementation_).*| +[#\\].*)?$"
)
_SYNTAXES = (
    _Syntax("PlantUML", "@", r"@start(?:uml|mindmap|wbs|gantt|json|yaml)\b", 0),
    _Syntax("PlantUML", ">", r"(?:participant|skinparam) \w[^>]*$", 0),
    _Syntax("a list of Python requirements", "=", _REQUIREMENT, 0.3),
    _Syntax("Go's go.mod", "(", r"require \($", 0),
    _Syntax("Go's go.sum", ":", r"\S+ v\d\S+ h1:\S+$", 0.5),
    _Syntax("a Gemfile", "\"'", r"""\s*gem ["'][\w-]+["']""", 0.4),
    _Syntax("C4", "(", r"\s*(?:C4[A-Z]\w+$|(?:Person|System|Container|Rel)\w*\(\w+, ?[\w\"])", 0),
    _Syntax("Structurizr's C4 language", "{", r'workspace(?: "[^"]*")* \{$', 0),
    _Syntax("RDF", "<", r"@prefix |<\w+:\S+> <\w+:\S+> .* \.$", 0),
    _Syntax("TeX", "\\", r"\s*\\(?:begin|documentclass|usepackage)[{\[]", 0),
    _Syntax("NetworkX's multiline adjacency list", "{", r"\S+ \{(?:'.*)?\}$", 0.2),
    _Syntax(_CODE, "iS", r"import [\w.]+(?: as \w+)?;?$|(?:SELECT|FROM|WHERE) ", 0.4),
    _Syntax("a list in Markdown or YAML", "-*", r"\s*[-*] \S", 0.5),
    _Syntax("a diff", "@", r"@@ -\d+(?:,\d+)? \+\d", 0),
    _Syntax(
        _CODE,
        " ",
        r"\s*(?:(?:def|func|fn|function) \w+\(.*[:{]$|class \w+(?:\(.*\))?:$|from [\w.]+ import "
        r"|#include ?[<\"]|import .* from ['\"]|(?:const|let|var) \w+ = "
        r"|(?i:create table|insert into) )",
        0,
    ),
    _Syntax(_TOML, "=[", r"\s*(?:\[\[?[\w.\"' :-]+\]\]?$|[\w.\"'-]+(?: += |=[^\s=>,]*$))", 0.2),
    _Syntax(
        "a log",
        ":[I",
        r"\[?(?:(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL)(?:\]|:| +(?:[a-z\[]|\S+ \S+ \S))"
        r"|[\w/ -]{0,12}[ T]?\d\d:\d\d:\d\d[^\s,;]*(?:,\d{3})? +"
        r"(?:\S+ +\S+ +\S*[a-zA-Z]|[A-Z]{4,7}\b))"
        r"|\S+ - \S+ \[\d\d/\w{3}/\d{4}:",
        0.5,
    ),
)
_CODE_LINE = r".*(?:\{|\);|\) ?:)$|\s*\}[;,)]*$"
# D2 has arrows among lines that YAML could have.
_D2_ARROW = r"\s*[^:]+ (?:<?->|<-|--) "
_D2_SHAPE = r"\s*[\w .-]+(?:: [^>]*|:? ?\{.*)$"
_YAML_START = r"""---\n|(?:- )?[\w"'./-]+:(?:\s|$)"""
_YAML_LINE = (
    r"""---$|\s*- \S|\s+[\w"'./-]+:(?: |$)"""
    r"""|[\w.-]+: +(?:[\[{"'|>&]|(?:true|false|null|[\^~]?v?\d+\.\d[\d.]*)$|\w+://)"""
)


def refuse_foreign(head: str, hinted: str | None, extension: str, reading: Reading) -> None:
    """`hinted` is the format that the file's name suggests, whose own error says more."""
    if (
        hinted not in ("graphml", "gexf", "mermaid")
        and "<" in head
        and re.match(_OTHER_MARKUP, head)
    ):
        root = re.match(XML_PROLOG + r"<([\w:]+)", head)
        found = f"its root is {shown(root[1])}" if root else "it has no root element"
        raise InputError(f"this markup is neither GraphML nor GEXF: {found}", line=1)
    start = head[:99].lstrip().lower()
    for name in (name for opening, name in _OPENINGS.items() if start.startswith(opening)):
        _refuse(name, 1)
    first = start.partition("\n")[0]
    may_be_mermaid = first.startswith(("%%", "---", "pie ", "gitgraph", "xy")) or " " not in first
    if may_be_mermaid and "," not in first and re.match(MERMAID_PROLOG + _OTHER_MERMAID, head):
        raise InputError(MERMAID_KINDS, line=1)
    for name in (name for name, listed in _BY_EXTENSION.items() if extension in listed.split()):
        _refuse(name, 1)
    is_told = reading.options.delimiter or any(reading.columns) or start.startswith("sep=")
    if hinted in (None, "table") and not is_told:
        numbered = enumerate(head.split("\n", 10 * _SAMPLE_LINES)[: 10 * _SAMPLE_LINES], 1)
        lines = [(at, line.rstrip()[:300]) for at, line in numbered if _is_content(line)]
        if lines and not _is_delimited([line for _, line in lines[:_SAMPLE_LINES]]):
            _refuse_by_lines(lines[:_SAMPLE_LINES])


def _is_content(line: str) -> bool:
    return line.startswith("#include") or line.lstrip()[:1] not in ("", "#", "%")


def _is_delimited(lines: list[str]) -> bool:
    """A table's cells may hold anything, code and sentences too. It starts with short headings."""
    for mark in ",;\t":
        if (
            len(cells := lines[0].split(mark)) > 1
            and not lines[0].startswith("SELECT ")
            and all(
                len(cell.split()) < 4 and not any(sign in cell for sign in "=[{:。")
                for cell in cells
            )
        ):
            is_headed = [cell.strip('" ').lower() for cell in cells[:2]] == ["source", "target"]
            return is_headed or len(lines) == 1 or any(mark in line for line in lines[1:3])
    return False


def _refuse_by_lines(lines: list[tuple[int, str]]) -> None:
    text = "\n".join(line for _, line in lines)
    if not any(cue in text for cue in _CUES) and text.count(" ") < 3 * len(lines):
        return

    def matching(pattern: str) -> list[int]:
        return [at for at, line in lines if re.match(pattern, line)]

    for syntax in _SYNTAXES:
        found = matching(syntax.line) if any(cue in text for cue in syntax.cues) else []
        if len(found) > syntax.share * len(lines):
            _refuse(syntax.name, found[0])
    arrows = matching(_D2_ARROW)
    if arrows and (shapes := [at for at in matching(_D2_SHAPE) if at not in arrows]):
        _refuse("D2", shapes[0])
    if re.match(_YAML_START, text) and matching(_YAML_LINE):
        _refuse(_YAML, lines[0][0])
    if 3 * len(found := matching(_CODE_LINE)) > len(lines):
        _refuse(_CODE, found[0])
    if _is_prose(text):
        _refuse("prose", lines[0][0])


def _is_prose(text: str) -> bool:
    """Long lines that are full of small words, or that end as sentences do."""
    words, lines = text.lower().split(), text.split("\n")
    if any(mark in text for mark in ("\t", "->", '","', "|")):
        return False
    if 2 * sum(line.endswith(("。", "！", "？")) for line in lines) > len(lines):
        return True  # Chinese and Japanese have no spaces to count words by.
    if len(words) < 5 * len(lines):
        return False
    small = sum(word in _FUNCTION_WORDS for word in words)
    sentences = sum(line.endswith((".", "!", "?")) and line[-2:-1].isalpha() for line in lines)
    is_spaced = not re.search(r"[,;][^\s\d\"]", text)
    # In any language, commas fall unevenly and a sentence ends within a line now and then.
    is_running = len({line.count(",") for line in lines}) > 1 and any(
        before[-4:-1].isalpha() and before[-4:-1].islower() and before[-1] == "." and word.istitle()
        for before, word in pairwise(text.split())
        if len(before) > 4
    )
    return is_spaced and (6 * small > len(words) or 2 * sentences > len(lines) or is_running)


def _refuse(name: str, line: int) -> NoReturn:
    raise InputError(
        f"this looks like {name}, which is not read; if not, name its format with --from",
        line=line,
    )
