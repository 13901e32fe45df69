"""A position in a diagram, and the text of its labels."""

import re

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import tidy_lines, without_entities
from ldrawing.readers.reading import error_at, shown

_END = re.compile(r"[ \t\xa0]*+(?=[;\n]|%%|\Z)")
_BREAK = re.compile(r"(?i)<(?:br|hr|/?(?:p|div|li|tr|h[1-6]))\b[^<>]*+>|\\n")
_TAG = re.compile(
    r"(?i)</?(?:[abisu]|em|strong|small|big|sub|sup|code|span|font|center|img|[ou]l|table|t[dh]|pre)"
    r"(?:\s[^<>]*+|/)?>"
)


class Scanner:
    def __init__(self, text: str, offset: int) -> None:
        self.text = text
        self.offset = offset

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.offset):
            self.offset = match.end()
        return match

    def need(self, pattern: re.Pattern[str], expected: str) -> re.Match[str]:
        if (match := self.take(pattern)) is None:
            raise self.unexpected(expected)
        return match

    def is_next(self, word: str) -> bool:
        return self.text[self.offset : self.offset + 20].lstrip(" \t").startswith(word)

    def end_statement(self, expected: str) -> None:
        self.need(_END, expected)

    def line(self) -> int:
        return self.text.count("\n", 0, self.offset) + 1

    def unexpected(self, expected: str) -> InputError:
        rest = self.text[self.offset : self.offset + 200]
        line = rest.partition("\n")[0]
        found = "the end of the line" if rest.strip() else "the end of the diagram"
        offset = self.offset + len(line) - len(line.lstrip())
        found = shown(line.strip()) if line.strip() else found
        return error_at(self.text, offset, f"expected {expected}, found {found}")


def label_text(label: str) -> str:
    """Without quotes, Markdown, HTML and icons. `List<int>` is no HTML, and stays."""
    label = label.strip()
    if len(label) > 1 and label[0] == label[-1] == '"':
        label = label[1:-1]
    if len(label) > 1 and label[0] == label[-1] == "`":
        label = re.sub(r"\*++|(?<!\w)_++|_++(?!\w)", "", label[1:-1])
    label = _TAG.sub("", _BREAK.sub("\n", label))
    label = re.sub(r"\bfa[bklrs]?:fa-[\w-]++", "", label).strip() or label
    label = re.sub(r"(?<!&)#(\w{1,32});", _entity, label)
    return tidy_lines(without_entities(label))


def _entity(match: re.Match[str]) -> str:
    """Mermaid writes &quot; as #quot; and &#35; as #35;."""
    entity = f"&{'#' * match[1].isdecimal()}{match[1]};"
    return entity if without_entities(entity) != entity else match[0]
