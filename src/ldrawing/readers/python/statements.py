"""Finds the import statements in a file of Python source, and when each of them runs."""

import re
import unicodedata
from collections.abc import Iterator
from importlib.util import decode_source
from typing import NamedTuple

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.python import FOR_CHECKERS, IN_FUNCTION, TOP_LEVEL
from ldrawing.readers.python.literals import CONTINUED, MAIN, UnreadableError, without_literals

# The word comes first so that the search can skip ahead to it.
_IMPORT = re.compile(r"import(?<!\wimport)(?<![^\0-\x7f]import)(?!\w|[^\0-\x7f])")
_HEAD = re.compile(r"\s*(lazy\s+)?(?:from\b([\s.]*)(.*?))?\s*")
_TAIL = re.compile(r"[ \t\f\0]*(?:\(([^()]*)\)|([^\n;]*))")
_ALIAS = re.compile(r"\sas\s+\S+\s*\Z")
_BRACKET = re.compile(r"[][(){}]")
_INDENT = re.compile(r"\n\f*([ \t]*)")
_BLOCK = re.compile(r"(?:async\s+)?(def|if|elif|else)\b([^:]{0,1000})")
_FLAG = r"(?:[\w.]+\.)?TYPE_CHECKING"
_ONLY_FOR_CHECKERS = re.compile(rf"(?:.* and )?{_FLAG}(?: and .*)?")
_NOT_FOR_CHECKERS = re.compile(rf"not {_FLAG}(?: or .*)?")
_ONLY_AS_SCRIPT = re.compile(
    rf"(?:__name__ ?== ?{MAIN}|{MAIN} ?== ?__name__)(?: and (?!.* or ).*)?"
)


class Statement(NamedTuple):
    """One imported name. `from ..a import b` has level 2 and the name ("a", "b")."""

    level: int
    name: tuple[str, ...]
    line: int
    kind: str
    deferred: bool = False
    """At the top level, but `lazy` or under `if __name__ == "__main__"`: not run on import."""


def find_statements(source: bytes, file: str) -> list[Statement]:
    """Raises `InputError` if strings, brackets or imports are malformed; other faults pass."""
    try:
        text = decode_source(source)
    except (SyntaxError, UnicodeError, LookupError):
        text = CONTINUED
    if CONTINUED in text:
        raise InputError("cannot be read as Python source", file)
    try:
        text = without_literals(text)
        _check_brackets(text)
        return list(_statements(text))
    except UnreadableError as error:
        raise InputError("syntax error", file, 1 + _line_breaks(text, 0, error.offset)) from None
    except RecursionError:
        raise InputError("its strings are nested too deeply", file) from None


def _line_breaks(code: str, start: int, end: int) -> int:
    return code.count("\n", start, end) + code.count(CONTINUED, start, end)


def _open_brackets(code: str) -> int:
    count = code.count
    return count("(") + count("[") + count("{") - count(")") - count("]") - count("}")


def _check_brackets(code: str) -> None:
    if _open_brackets(code):
        opened = []
        for match in _BRACKET.finditer(code):
            if match[0] in "([{":
                opened.append(match.start())
            elif opened:
                opened.pop()
            else:
                raise UnreadableError(match.start())
        raise UnreadableError(opened[0])


def _statements(code: str) -> Iterator[Statement]:
    blocks, line, counted = _Blocks(code), 1, 0
    for keyword in _IMPORT.finditer(code):
        line_start = code.rfind("\n", 0, keyword.start()) + 1
        before = code[line_start : keyword.start()].replace(CONTINUED, " ")
        head = before[max(before.rfind(";"), before.rfind(":")) + 1 :].lstrip()
        start = keyword.start() - len(head)
        line, counted = line + _line_breaks(code, counted, start), start
        block = _MODULE if start == line_start else blocks.around(line_start)
        parsed, tail = _HEAD.fullmatch(head), _TAIL.match(code, keyword.end())
        if parsed is None or tail is None:
            raise UnreadableError(start)
        level = (parsed[2] or "").count(".")
        module = _dotted(parsed[3], start) if parsed[3] else ()
        deferred = block.kind == TOP_LEVEL and bool(parsed[1] or block.is_for_scripts)
        names = (tail[1] or tail[2] or "").replace(CONTINUED, " ").strip().removesuffix(",")
        for name in names.split(","):
            last = ("*",) if name == "*" else _dotted(_ALIAS.sub("", name), start)
            yield Statement(level, module + last, line, block.kind, deferred)


def _dotted(name: str, offset: int) -> tuple[str, ...]:
    parts = tuple(part.strip() for part in unicodedata.normalize("NFKC", name).split("."))
    if not all(map(str.isidentifier, parts)):
        raise UnreadableError(offset)
    return parts


class _Block(NamedTuple):
    indent: int
    kind: str
    """Of the imports inside it."""
    rest_is_for_checkers: bool = False
    """It, or a branch before it, is `if not TYPE_CHECKING`."""
    is_for_scripts: bool = False


_MODULE = _Block(-1, TOP_LEVEL)


class _Blocks:
    """Follows the indentation, but only of the lines that could enclose an import."""

    def __init__(self, code: str) -> None:
        self._code, self._end = "\n" + code, 0
        self._brackets = 0
        self._open = [_MODULE]

    def around(self, line_start: int) -> _Block:
        """Lines must be asked for in their order."""
        code, counted = self._code, self._end
        own = _INDENT.match(code, line_start)
        assert own is not None
        no_deeper = re.compile(rf"\n\f*([ \t]{{0,{len(own[1])}}})(?=\S)")
        for line in no_deeper.finditer(code, self._end, own.end() + 1):
            self._brackets += _open_brackets(code[counted : line.end()])
            counted = self._end = line.end()
            if not self._brackets:
                self._enter(len(line[1]), _BLOCK.match(code, line.end()))
        return self._open[-1]

    def _enter(self, indent: int, header: re.Match[str] | None) -> None:
        """Every line counts as a block, which settles `if TYPE_CHECKING: import a` as well."""
        sibling = None
        while self._open[-1].indent >= indent:
            sibling = self._open.pop()
        kind, rest_is_for_checkers = self._open[-1].kind, False
        is_for_scripts = self._open[-1].is_for_scripts
        if header and kind != FOR_CHECKERS:
            if header[1] == "def":
                kind = IN_FUNCTION
            elif header[1] != "if" and sibling and sibling.rest_is_for_checkers:
                kind, rest_is_for_checkers = FOR_CHECKERS, True
            elif "TYPE_CHECKING" in header[2]:
                condition = _condition(header[2])
                if " or " not in condition and _ONLY_FOR_CHECKERS.fullmatch(condition):
                    kind = FOR_CHECKERS
                rest_is_for_checkers = bool(_NOT_FOR_CHECKERS.fullmatch(condition))
            elif _ONLY_AS_SCRIPT.fullmatch(_condition(header[2])):
                is_for_scripts = True
        self._open.append(_Block(indent, kind, rest_is_for_checkers, is_for_scripts))


def _condition(text: str) -> str:
    """What stands between `if` and the colon, on one line and without brackets around it."""
    condition = " ".join(text.replace(CONTINUED, " ").split())
    if re.fullmatch(r"\([^()]*\)", condition):
        return condition[1:-1].strip()
    return condition
