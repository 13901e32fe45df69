"""Gets an input's bytes, unpacked and within the size limit."""

import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import IO, Any

from ldrawing.plumbing.errors import InputError, LDrawingError, did_you_mean
from ldrawing.readers.formats import format_of_name
from ldrawing.readers.reading import Reading

_CHUNK = 1 << 20
_KEPT_UNCOUNTED = 32 << 20
_GREATEST_RATIO = 300
_COMPRESSED = re.compile(rb"(?P<gzip>\x1f\x8b)|(?P<bz2>BZh[1-9](1AY|\x17rE))|(?P<lzma>\xfd7zXZ)")
_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_WORKBOOK_MEMBERS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


def is_file(source: object) -> bool:
    return isinstance(source, str | os.PathLike) or callable(getattr(type(source), "read", None))


def name_of(source: Any) -> str:
    if isinstance(source, str | os.PathLike):
        return "<stdin>" if source == "-" else os.fsdecode(source)
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else "<stream>"


def is_workbook(content: bytes | str) -> bool:
    """For what `fetch` returns, which has opened every other kind of zip file."""
    return isinstance(content, bytes) and content.startswith((_ZIP, _OLD_EXCEL))


def fetch(source: Any, reading: Reading) -> tuple[bytes | str, str]:
    """The content of a path or an open file, and the name that hints at its format."""
    name = name_of(source)
    try:
        content = _read_source(source, reading)
    except FileNotFoundError:
        raise InputError(_missing(name)) from None
    except IsADirectoryError:
        raise InputError(
            "this is a folder; to draw the Python code in it, use `ldrawing imports`"
        ) from None
    except OSError as error:
        raise InputError(f"cannot be read: {(error.strerror or str(error)).lower()}") from None
    except ValueError as error:
        raise InputError(f"cannot be read: {error}") from None
    if isinstance(content, str):
        return content, name
    packed = content
    if match := _COMPRESSED.match(packed):
        module = import_module(str(match.lastgroup))
        with _unpacking():
            content = _unpack(lambda: module.open(io.BytesIO(packed)), len(packed), reading)
    if content.startswith(_ZIP):
        with _unpacking():
            return _open_zip(content, name, reading)
    return content, name


def _read_source(source: Any, reading: Reading) -> bytes | str:
    if not isinstance(source, str | os.PathLike):
        return _read_stream(source, reading)
    if source == "-":
        if sys.stdin is None:
            raise InputError("standard input is closed")
        return _read_stream(getattr(sys.stdin, "buffer", sys.stdin), reading)
    with Path(os.fsdecode(source)).open("rb") as file:
        reading.check_size(os.fstat(file.fileno()).st_size)
        return _read_stream(file, reading)


def _read_stream(stream: IO[Any], reading: Reading) -> bytes | str:
    chunks, size = [], 0
    while chunk := stream.read(_CHUNK):
        chunks.append(chunk)
        size += len(chunk)
        reading.check_size(size)
        if chunks[0][:8] == bytes(8):  # Binary, as decoding will report; it may have no end.
            break
    return "".join(chunks) if isinstance(chunk, str) else b"".join(chunks)


def _missing(name: str) -> str:
    if "://" in name:
        return "no such file; addresses are not fetched, so download it first"
    if "\n" in name or "->" in name:
        return "no such file; to read a graph from a string, wrap it in io.StringIO"
    path = Path(name)
    try:
        neighbours = [entry.name for entry in path.parent.iterdir()]
    except OSError:
        neighbours = []
    return f"no such file{did_you_mean(path.name, neighbours)}"


@contextmanager
def _unpacking() -> Iterator[None]:
    try:
        yield
    except (LDrawingError, MemoryError):
        raise
    except Exception as error:  # Each decompressor has several exceptions of its own.
        raise InputError(f"the compressed data is cut short or damaged: {error}") from None


def _unpack(open_stream: Callable[[], IO[bytes]], packed: int, reading: Reading) -> bytes:
    """Large content is measured before it is kept, so refusing it takes little memory."""
    with open_stream() as stream:
        start = stream.read(_KEPT_UNCOUNTED)
        if _measure(stream, len(start), packed, reading) == len(start):
            return start
    with open_stream() as stream:
        return stream.read()


def _measure(stream: IO[bytes], size: int, packed: int, reading: Reading) -> int:
    while True:
        reading.check_size(size, "unpacks to")
        if size > max(_KEPT_UNCOUNTED, _GREATEST_RATIO * packed):
            fault = f"the input unpacks to more than {_GREATEST_RATIO} times its size"
            raise InputError(f"{fault}, as no real graph does; if it is one, unpack it first")
        if not (chunk := stream.read(_CHUNK)):
            return size
        size += len(chunk)


def _open_zip(content: bytes, name: str, reading: Reading) -> tuple[bytes, str]:
    """A workbook as it is, or the graph file in any other archive."""
    from zipfile import ZipFile

    with ZipFile(io.BytesIO(content)) as archive:
        members = [
            member.filename
            for member in archive.infolist()
            if not member.is_dir() and not member.filename.startswith("__MACOSX/")
        ]
        if _WORKBOOK_MEMBERS.intersection(members):
            reading.check_size(sum(entry.file_size for entry in archive.infolist()), "unpacks to")
            size = 0
            for member in members:  # The stated sizes may lie.
                with archive.open(member) as stream:
                    size = _measure(stream, size, len(content), reading)
            return content, name
        if not members:
            raise InputError("the archive is empty")
        likely = [format_of_name(member) not in (None, "table") for member in members]
        member = members[reading.choose("file", members, likely.index(max(likely)))]
        inner = _unpack(lambda: archive.open(member), len(content), reading)
    if inner.startswith(_ZIP):
        raise InputError(f"{member} is itself an archive or a workbook; unpack it first")
    return inner, member
