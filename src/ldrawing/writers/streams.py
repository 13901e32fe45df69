"""Writes to a file that the caller has opened, as bytes or as text."""

import codecs
from collections.abc import Callable
from io import UnsupportedOperation
from pathlib import Path
from typing import IO, Any

from ldrawing.plumbing.errors import LDrawingError, OptionError
from ldrawing.writers import format_of

_BINARY = ("png", "pdf")


def write(file: IO[Any], render: Callable[[str], bytes], format: str | None) -> None:
    if not hasattr(file, "write"):
        raise TypeError(f"save needs a path or an open file, not {type(file).__name__}")
    given = getattr(file, "name", None)
    path = Path(given if isinstance(given, str | Path) else "")
    format = format or (format_of(path) if path.suffix else "svg")
    name, is_text = str(path) if path.name else "the file", hasattr(file, "encoding")
    if is_text and format in _BINARY:
        raise OptionError(f'{name} is open as text, which cannot hold {format}; open it with "wb"')
    content = render(format)
    encoding = codecs.lookup(getattr(file, "encoding", None) or "utf-8").name
    # Only plain text can be read in any encoding; the other formats are taken for UTF-8.
    if not (encoding.startswith("utf-8") or format == "text" or content.isascii()):
        raise OptionError(f'{format} is UTF-8, but {name} is open as {encoding}; open it with "wb"')
    try:
        file.write(content.decode() if is_text else content)
    except BrokenPipeError:
        raise
    except (OSError, ValueError) as error:
        cause = "it is not open for writing" if isinstance(error, UnsupportedOperation) else error
        raise LDrawingError(f"cannot write {name}: {cause}") from error
