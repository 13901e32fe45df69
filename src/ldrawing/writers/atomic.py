"""Writes a file whole or not at all."""

import os
import shutil
from pathlib import Path

from ldrawing.errors import LDrawingError


def check_writable(path: Path) -> None:
    """Fail now rather than after a long layout."""
    if path.is_dir():
        raise LDrawingError(f"cannot write {path}: it is a folder")
    if not path.parent.is_dir():
        raise LDrawingError(f"cannot write {path}: the folder {path.parent} does not exist")


def write_atomically(path: Path, content: bytes) -> None:
    """A failure or an interrupt leaves an existing file as it was."""
    check_writable(path)
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(content)  # A pipe or device cannot be replaced.
        else:
            _replace(path.resolve(), content)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise LDrawingError(f"cannot write {path}: {error.strerror}") from error


def _replace(path: Path, content: bytes) -> None:
    draft = path.with_name(f".ldrawing-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
