"""Splits DOT into tokens, which are plain strings; positions are worked out only for errors."""

import re
from collections.abc import Callable
from itertools import islice
from operator import length_hint
from typing import Any

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import error_at, shown

END = ""
KEYWORDS = frozenset({"strict", "graph", "digraph", "subgraph", "node", "edge"})

# Letters, _ and all that is not ASCII. Naming the rest instead compiles far faster.
_NO_NAME = r"\x00-\x2d/:-@\[-^`{-\x7f"
_NAME = rf"[^{_NO_NAME}.0-9][^{_NO_NAME}.]*+"
_NUMERAL = r"-?(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)"
_QUOTED = r'"[^"\\]*+(?:\\[\s\S][^"\\]*+)*+"'
_HTML = r"<(?:[^<>]++|" * 12 + r"<[^<>]*+>" + r")*+>" * 12
_SPACE = r"[ \t\n\f\v\xa0]*+"
_GAP = rf"{_SPACE}(?:(?://.*|#.*|/\*[\s\S]*?\*/){_SPACE})*+"
# A numeral that runs into a name, as in 2nd or 1.2.3, is two ids to Graphviz and so a wrong graph.
_VALID = rf"->|[=;,\[\]{{}}:+]|{_NAME}|{_QUOTED}|--|{_NUMERAL}[^{_NO_NAME}]*+|{_HTML}"
# What is no token takes the rest of the text with it, so that nothing is scanned twice.
_TOKEN = re.compile(rf"{_GAP}({_VALID}|[\s\S]*)")
_STRING = re.compile(rf"{_NAME}|{_QUOTED}|{_NUMERAL}|{_HTML}")
_UNCLOSED = {'"': "a quote", "<": "an HTML string", "/*": "a comment"}


class Html(str):
    """A string that was written <like this>."""

    __slots__ = ()


class Tokens:
    """`take()` gives the next token, and `END` after the last."""

    def __init__(self, text: str) -> None:
        self._text = text
        tokens = [*_TOKEN.findall(text), END]
        self._count = len(tokens)
        self._rest: Any = iter(tokens)
        self.take: Callable[[], str] = self._rest.__next__
        self.strings: dict[str, str] = {}
        """The value of each token that has been found to be a string."""

    def put_back(self) -> None:
        self._rest.__setstate__(self._count - length_hint(self._rest) - 1)

    def string(self, token: str, expected: str) -> tuple[str, str]:
        """The string that starts at the token just taken, and the token after it."""
        value = self.strings.get(token)
        if value is None:
            value = self.strings[token] = self._value(token, expected)
        following = self.take()
        if following != "+" or token[0] not in '"<':
            return value, following
        parts = [value]
        while following == "+":
            if (token := self.take())[:1] not in ('"', "<"):
                raise self.unexpected("a quoted string after '+'")
            parts.append(self._value(token, "a quoted string after '+'"))
            following = self.take()
        return "".join(parts), following

    def _value(self, token: str, expected: str) -> str:
        if not _STRING.fullmatch(token) or token.lower() in KEYWORDS:
            raise self.unexpected(expected)
        if token[0] == '"':
            value = token[1:-1]
            return re.sub(r'\\([\\"\n])', _unescaped, value) if "\\" in value else value
        return Html(token[1:-1]) if token[0] == "<" else token

    def _place(self) -> tuple[int, str]:
        """The offset of the token last taken, and the token."""
        taken = self._count - length_hint(self._rest) - 1
        match = next(islice(_TOKEN.finditer(self._text), taken, None), None)
        return (match.start(1), match[1]) if match else (len(self._text), END)

    def line(self) -> int:
        return self._text.count("\n", 0, self._place()[0]) + 1

    def unexpected(self, expected: str) -> InputError:
        offset, token = self._place()
        found = shown(token) if token else "the end of the file"
        if token and not re.fullmatch(_VALID, token):
            unclosed = [what for start, what in _UNCLOSED.items() if token.startswith(start)]
            found = f"{unclosed[0]} that is never closed" if unclosed else shown(token[0])
        if found in ("'.'", "'-'", "'/'") or (
            re.match(_NUMERAL, token) and not _STRING.fullmatch(token)
        ):
            found += " (such a name needs quotes)"
        return error_at(self._text, offset, f"expected {expected}, found {found}")


def _unescaped(match: re.Match[str]) -> str:
    """Two backslashes stay two: it is labels that make them one."""
    return {'"': '"', "\n": ""}.get(match[1], match[0])
