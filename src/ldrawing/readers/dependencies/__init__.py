"""The files and reports of package tools. An edge runs from a package to one that it needs.

Each dialect is a module that fits `TextDialect` or `JsonDialect`. Recognition asks for evidence
that only this kind of file has, and a file that shows it is then read whole or refused.
"""

from collections.abc import Iterator
from typing import Any, Protocol

from ldrawing.errors import InputError
from ldrawing.graph import Graph
from ldrawing.readers.reading import Reading


class TextDialect(Protocol):
    NAME: str

    def recognizes(self, text: str, file_name: str) -> bool: ...

    def read(self, text: str, reading: Reading) -> Graph: ...


class JsonDialect(Protocol):
    NAME: str

    def recognizes(self, data: Any) -> bool: ...

    def read(self, data: Any, reading: Reading) -> Graph: ...


def text_dialect(text: str, file_name: str = "") -> TextDialect | None:
    """The dialect of a text that is not JSON. The file's name may be a path, or empty."""
    file_name = file_name.replace("\\", "/").rpartition("/")[2].lower()
    return next((d for d in _text_dialects(text, file_name) if d.recognizes(text, file_name)), None)


def json_dialect(data: Any) -> JsonDialect | None:
    """The dialect of a parsed JSON value."""
    return next((d for d in _json_dialects(data) if d.recognizes(data)), None)


def read(text: str, reading: Reading) -> Graph:
    """For a text that the user says is a dependency file."""
    if (dialect := text_dialect(text)) is None:
        raise InputError("this is no lock file, dependency tree or Compose file", line=1)
    return dialect.read(text, reading)


def _text_dialects(text: str, file_name: str) -> Iterator[TextDialect]:
    """Those worth asking, so that other input does not pay for importing them."""
    if file_name.endswith(".lock") or "[[package]]" in text[: 1 << 16]:
        from ldrawing.readers.dependencies import cargo_lock

        yield cargo_lock


def _json_dialects(data: Any) -> Iterator[JsonDialect]:
    if isinstance(data, dict):
        from ldrawing.readers.dependencies import nx

        yield nx
