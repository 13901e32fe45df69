"""Figure -> file. Each format is a module, which is imported only when it is used."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Protocol

from ldrawing.plumbing.errors import OptionError

if TYPE_CHECKING:  # ldot writes some files without loading NumPy.
    from ldrawing.writers.figure import Figure


class Writer(Protocol):
    """A module that turns a figure into the content of a file."""

    def render(self, figure: "Figure") -> bytes: ...


class Format(NamedTuple):
    extensions: tuple[str, ...]
    """The usual one first."""
    load: Callable[[], Writer]


def format_of(path: Path) -> str:
    for name, format in FORMATS.items():
        if path.suffix.lower() in format.extensions:
            return name
    known = ", ".join(format.extensions[0] for format in FORMATS.values())
    raise OptionError(f"cannot tell a format from the name {str(path)!r}; end it in one of {known}")


def render(figure: "Figure", format: str) -> bytes:
    if format not in FORMATS:
        raise OptionError(f"format must be one of {', '.join(FORMATS)}, not {format!r}")
    return FORMATS[format].load().render(figure)


def _svg() -> Writer:
    from ldrawing.writers import svg

    return svg


def _png() -> Writer:
    from ldrawing.writers import png

    return png


def _pdf() -> Writer:
    from ldrawing.writers import pdf

    return pdf


def _html() -> Writer:
    from ldrawing.writers import html

    return html


def _json() -> Writer:
    from ldrawing.writers import json

    return json


def _tikz() -> Writer:
    from ldrawing.writers import tikz

    return tikz


def _dot() -> Writer:
    from ldrawing.writers import dot

    return dot


def _graphml() -> Writer:
    from ldrawing.writers import graphml

    return graphml


def _text() -> Writer:
    from ldrawing.writers import text

    return text


FORMATS = {
    "svg": Format((".svg",), _svg),
    "png": Format((".png",), _png),
    "pdf": Format((".pdf",), _pdf),
    "html": Format((".html", ".htm"), _html),
    "json": Format((".json",), _json),
    "tikz": Format((".tex", ".tikz"), _tikz),
    "dot": Format((".dot", ".gv"), _dot),
    "graphml": Format((".graphml",), _graphml),
    "text": Format((".txt",), _text),
}
EXTENSIONS = {name: format.extensions for name, format in FORMATS.items()}
