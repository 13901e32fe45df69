"""The bold, italic and underlined parts of a label, as HTML or Markdown marks them."""

import re

from ldrawing.model.appearance import Cell, Line, Span
from ldrawing.readers.mermaid.scanner import label_text

_KINDS = {"\ufdd0": "bold", "\ufdd1": "italic", "\ufdd2": "underline", "\ufdd3": "strike"}
"""Noncharacters, which stand for the tags while the rest of a label is made plain."""
_BOLD, _ITALIC, _UNDERLINE, _STRIKE = _KINDS
_TAGS = {"b": _BOLD, "strong": _BOLD, "i": _ITALIC, "em": _ITALIC, "u": _UNDERLINE, "s": _STRIKE}
_TAG = re.compile(rf"(?i)</?({'|'.join(_TAGS)})>")
_MARKDOWN = re.compile(r"(\*\*|__|\*|(?<!\w)_)(?=\S)(.{1,500}?)(?<=\S)\1")


def stressed_content(label: str) -> Cell | None:
    """None for a label without emphasis."""
    marked = _TAG.sub(lambda tag: _TAGS[tag[1].lower()], label)
    if label.strip().strip('"').startswith("`"):
        for _ in range(2):  # Bold may lie within italic, or around it.
            marked = _MARKDOWN.sub(_marked, marked)
    if marked == label:
        return None
    lines, starts = [], dict[str, int]()
    for written in label_text(marked).split("\n"):
        text, spans = "", list[Span]()
        for part in re.split(f"([{''.join(_KINDS)}])", written):
            if part not in _KINDS:
                text += part.lstrip() if text[-1:] in ("", " ") else part
            elif part in starts:
                spans.append((_KINDS[part], starts.pop(part), len(text)))
            else:
                starts[part] = len(text)
        spans += ((_KINDS[mark], start, len(text)) for mark, start in starts.items())
        starts = dict.fromkeys(starts, 0)
        if text:
            lines.append(Line(text.rstrip(), spans=tuple(of for of in spans if of[1] < of[2])))
    content = Cell(tuple(lines))
    return content if content.is_stressed else None


def _marked(match: re.Match[str]) -> str:
    mark = _BOLD if len(match[1]) == 2 else _ITALIC
    return mark + match[2] + mark
