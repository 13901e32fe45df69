"""Writes a file whole or not at all."""

import os
import shutil
import sys
from pathlib import Path

from ldrawing.plumbing.errors import LDrawingError
from ldrawing.plumbing.inputs import refuse_input

_MAX_LINKS = 40


def check_writable(path: Path) -> None:
    """Fail now rather than after a long layout."""
    if path.is_dir():
        raise LDrawingError(f"cannot write {path}: it is a folder")
    if not path.parent.is_dir():
        raise LDrawingError(f"cannot write {path}: the folder {path.parent} does not exist")
    refuse_input(path, str(path))


def descriptor_of(path: Path) -> int | None:
    """The open file that a name like /dev/stdout or /dev/fd/3 stands for."""
    folders = {os.path.realpath(folder) for folder in ("/dev/fd", "/proc/self/fd")}
    for _ in range(_MAX_LINKS):
        if path.name.isdecimal() and os.path.realpath(path.parent) in folders:
            return int(path.name)
        if not os.path.islink(path):  # noqa: PTH114
            break
        path = path.parent / path.readlink()
    return None


def write_atomically(path: Path, content: bytes) -> None:
    """A failure or an interrupt leaves an existing file as it was."""
    check_writable(path)
    try:
        if (descriptor := descriptor_of(path)) is not None:
            _write_to_open_file(descriptor, content)
        elif path.exists() and not path.is_file():
            path.write_bytes(content)  # A pipe or device cannot be replaced.
        else:
            _replace(path.resolve(), content)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise LDrawingError(f"cannot write {path}: {error.strerror}") from error


def _write_to_open_file(descriptor: int, content: bytes) -> None:
    """Opening it again by name would erase what is there, such as a log that is appended to."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    with open(descriptor, "wb", closefd=False) as file:
        file.write(content)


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
