"""Figure -> file. Each format is a module with a function `render(figure) -> bytes`."""

from importlib import import_module
from pathlib import Path

from ldrawing.errors import OptionError
from ldrawing.writers.figure import Figure

EXTENSIONS = {
    "svg": (".svg",),
    "png": (".png",),
    "pdf": (".pdf",),
    "html": (".html", ".htm"),
    "json": (".json",),
    "tikz": (".tex", ".tikz"),
    "dot": (".dot", ".gv"),
    "graphml": (".graphml",),
    "text": (".txt",),
}


def format_of(path: Path) -> str:
    for format, extensions in EXTENSIONS.items():
        if path.suffix.lower() in extensions:
            return format
    known = ", ".join(extensions[0] for extensions in EXTENSIONS.values())
    raise OptionError(f"cannot tell a format from the name {str(path)!r}: end it in {known}")


def render(figure: Figure, format: str) -> bytes:
    if format not in EXTENSIONS:
        raise OptionError(f"format must be one of {', '.join(EXTENSIONS)}, not {format!r}")
    content: bytes = import_module(f"ldrawing.writers.{format}").render(figure)
    return content
