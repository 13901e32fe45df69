"""The files and reports of package tools. An edge runs from a package to one that it needs.

Each dialect is a module that fits `TextDialect` or `JsonDialect`. Recognition asks for evidence
that only this kind of file has, and a file that shows it is then read whole or refused.
"""

from collections.abc import Iterator
from typing import Any, Protocol

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import HEAD, Record
from ldrawing.readers.reading import Reading

_TREE_CUES = ("─", "━", "öÇ", "”€", "+-", "\\-", "`--", "|--", "==", " (/", ":\\", "INFO")
_JSON_CUES = (
    *("bomFormat", "spdxVersion", "sbom", "@graph", "lockfileVersion", "packages"),
    *("metadata", "graph", "dependencies", "services"),
)


class TextDialect(Protocol):
    def recognizes(self, text: str, file_name: str) -> bool: ...

    def read(self, text: str, reading: Reading) -> Graph: ...


class JsonDialect(Protocol):
    def recognizes(self, data: Any) -> bool: ...

    def read(self, data: Any, reading: Reading) -> Graph: ...


def text_dialect(text: str, file_name: str = "") -> TextDialect | None:
    """The dialect of a text that is not JSON. The file's name may be a path, or empty."""
    file_name = file_name.replace("\\", "/").rpartition("/")[2].lower()
    return next((d for d in _text_dialects(text, file_name) if d.recognizes(text, file_name)), None)


def read_json(data: Any, reading: Reading) -> Graph | None:
    """A parsed JSON value, if it is in a dialect and the options do not name its ends."""
    for dialect in () if any(reading.columns) else _json_dialects(data):
        if dialect.recognizes(data):
            return dialect.read(Record(data) if isinstance(data, dict) else data, reading)
    return None


def read(text: str, reading: Reading) -> Graph:
    """Read a text that was recognised, or that the user says is a dependency file."""
    from ldrawing.readers.dependencies import trees

    return (text_dialect(text, reading.file_name) or trees).read(text, reading)


def _text_dialects(text: str, file_name: str) -> Iterator[TextDialect]:
    """Those worth asking, so that other input does not pay for importing them."""
    head = text[:HEAD]
    if file_name.endswith(".lock") or "[[package]]" in head:
        from ldrawing.readers.dependencies import cargo_lock, poetry_lock, uv_lock

        yield from (uv_lock, poetry_lock, cargo_lock)
    if ("services" in head or "compose" in file_name) and not head.lstrip().startswith("{"):
        from ldrawing.readers.dependencies import compose_yaml

        yield compose_yaml
    if "Depends:" in head or ("\n " in head and ": " in head):
        from ldrawing.readers.dependencies import apt

        yield apt
    if any(cue in head for cue in _TREE_CUES):
        from ldrawing.readers.dependencies import trees

        yield trees


def _json_dialects(data: Any) -> Iterator[JsonDialect]:
    if isinstance(data, list):
        from ldrawing.readers.dependencies import npm_query

        yield npm_query
    elif isinstance(data, dict) and any(key in data for key in _JSON_CUES):
        from ldrawing.readers.dependencies import (
            cargo_metadata,
            compose,
            cyclonedx,
            dbt,
            npm_lock,
            npm_ls,
            nx,
            spdx,
            spdx3,
        )

        yield from (cyclonedx, spdx, spdx3, npm_lock, cargo_metadata, dbt, nx, npm_ls, compose)
