"""Writes a graph's outputs where dot would."""

import os
import sys
from collections.abc import Callable
from pathlib import Path

from ldrawing.ldot.arguments import Output, Request
from ldrawing.plumbing.errors import LDrawingError, warn
from ldrawing.plumbing.inputs import refuse_input
from ldrawing.writers.atomic import check_writable, descriptor_of, write_atomically

Job = tuple[str, Path | None]
"""A format and its file."""


def jobs_of(request: Request, source: str, number: int, written: set[Path]) -> list[Job]:
    """Where the graph of this number goes. A file that cannot be written fails before a layout."""
    jobs = []
    for output in request.outputs:
        path = _path(output, request, source, number)
        if path in written:
            warn(f"{path} holds the first graph only; -O writes a file for each graph")
            continue
        if path is None:
            refuse_input(sys.stdout, "standard output")
        else:
            check_writable(path)
        jobs.append((output.format, path))
    return jobs


def write(jobs: list[Job], render: Callable[[str], bytes]) -> None:
    """All formats are rendered first, so that the failure of one changes no file."""
    contents = [render(format) for format, _ in jobs]
    for (_, path), content in zip(jobs, contents, strict=True):
        if path is None:
            _print(content)
        else:
            write_atomically(path, content)


def _path(output: Output, request: Request, source: str, number: int) -> Path | None:
    """None for standard output."""
    if request.auto_names:
        name = "noname.gv" if source == "-" else source
        return Path(f"{name}{f'.{number}' * (number > 1)}.{output.ending}")
    is_piped = output.path is None or descriptor_of(Path(output.path)) == 1
    return None if is_piped else Path(str(output.path))


def _print(content: bytes) -> None:
    """Python's own buffer would keep what it could not write, and fail again at exit."""
    rest = memoryview(content)
    try:
        while rest:
            rest = rest[os.write(1, rest) :]
    except BrokenPipeError:
        raise
    except OSError as error:
        raise LDrawingError(f"cannot write to standard output: {error.strerror}") from error
