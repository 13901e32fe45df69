"""Remembers which files were read, so that none is written over and a page can name them."""

import os
import stat
import sys
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from io import IOBase
from pathlib import Path
from typing import Any

from ldrawing.plumbing.errors import OptionError

FileId = tuple[int, int, int]
"""Device, inode and time of change: links share it, and a file that reuses the inode does not."""

_inputs: ContextVar[dict[FileId, str] | None] = ContextVar("inputs", default=None)


@contextmanager
def tracking_inputs(*, replaceable: bool = False) -> Iterator[None]:
    """Begin a list of inputs. It joins the list around it, unless these may be written over."""
    outer, inner = _inputs.get(), dict[FileId, str]()
    token = _inputs.set(inner)
    try:
        yield
    finally:
        _inputs.reset(token)
        if outer is not None and not replaceable:
            outer |= inner


def note_input(source: object) -> None:
    """`source` is a path, "-" or an open file. Anything else is passed over."""
    if file := _identify(sys.stdin if isinstance(source, str) and source == "-" else source):
        add_inputs({file: _name_of(source)})


def add_inputs(files: Mapping[FileId, str]) -> None:
    if (inputs := _inputs.get()) is not None:
        inputs.update(files)


def noted_inputs() -> dict[FileId, str]:
    """In the order of reading, each with its name, or "" if it has none."""
    return dict(_inputs.get() or {})


def refuse_input(target: object, name: str, others: Collection[FileId] = ()) -> None:
    """Raise if `target`, a path or an open file, is among the noted inputs or the `others`."""
    file = _identify(target)
    if file in others or file in (_inputs.get() or ()):
        raise OptionError(f"{name} is the input; write to another file")


def _name_of(source: object) -> str:
    path = getattr(source, "name", "") if isinstance(source, IOBase) else source
    if not isinstance(path, str | os.PathLike) or path in ("-", "<stdin>"):
        return ""
    return Path(os.fsdecode(path)).name


def _identify(file: Any) -> FileId | None:
    """None for what is no regular file: a terminal or a pipe may be both read and written."""
    try:
        if not isinstance(file, str | os.PathLike):
            file = type(file).fileno(file)
        status = os.stat(file)  # noqa: PTH116
    except (OSError, ValueError, AttributeError, TypeError):
        return None
    regular = stat.S_ISREG(status.st_mode)
    return (status.st_dev, status.st_ino, status.st_mtime_ns) if regular else None
