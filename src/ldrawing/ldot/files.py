"""Reads each input, and writes each of its graphs where dot would."""

import os
import re
import sys
from collections.abc import Callable
from pathlib import Path

from ldrawing.ldot.arguments import FORMATS, Output, Request
from ldrawing.ldot.drawing import Diagram, draw
from ldrawing.ldot.formats import render
from ldrawing.plumbing.errors import InputError, LDrawingError, OptionError, warn
from ldrawing.plumbing.inputs import note_input, refuse_input, tracking_inputs
from ldrawing.readers.decoding import decode
from ldrawing.readers.dot.build import build_graph
from ldrawing.readers.dot.parser import Defaults, parse
from ldrawing.readers.dot.tokens import END, Tokens
from ldrawing.readers.options import ReadOptions
from ldrawing.readers.reading import Reading
from ldrawing.readers.source import fetch, name_of
from ldrawing.writers.atomic import check_writable, descriptor_of, write_atomically

_BAD_GRAPH, _UNREADABLE = 1, 2
"""Exit statuses."""


def draw_files(request: Request, report: Callable[[InputError], None]) -> int:
    """A bad input is reported, and the others are still drawn. Returns the exit status."""
    status, written = 0, set[Path]()
    with tracking_inputs():
        for source in request.files or ["-"]:
            note_input(source)
        for source in request.files or ["-"]:
            reading, failure = Reading(ReadOptions()), _UNREADABLE
            try:
                content, _ = fetch(source, reading)
                failure = _BAD_GRAPH
                diagrams = _read(content, reading, request)
            except InputError as error:
                report(InputError(_fault(error.message), name_of(source), error.line, error.column))
                status = max(status, failure)
                continue
            for number, diagram in enumerate(diagrams, 1):
                paths = [_path(output, request, source, number) for output in request.outputs]
                _write(diagram, request, paths, written)
    return status


def _read(content: bytes | str, reading: Reading, request: Request) -> list[Diagram]:
    text = decode(content, reading)
    for note in reading.notes():  # Later ones say only that invisible things are not shown.
        warn(_fault(note))
    if Tokens(text).take() == END:
        return []
    reading.size = len(text)
    graphs = parse(text, reading, Defaults(*(request.attributes[kind] for kind in "GNE")))
    return [Diagram(dot.root.name, build_graph(dot, reading, as_drawn=True)) for dot in graphs]


def _fault(message: str) -> str:
    """Without its advice, which names a flag or a command of `ldrawing`."""
    return re.sub(r"; (--|`imports`).*", "", message)


def _path(output: Output, request: Request, source: str, number: int) -> Path | None:
    """None for standard output."""
    if request.auto_names:
        name = "noname.gv" if source == "-" else source
        return Path(f"{name}{f'.{number}' * (number > 1)}.{output.ending}")
    is_piped = output.path is None or descriptor_of(Path(output.path)) == 1
    return None if is_piped else Path(str(output.path))


def _write(
    diagram: Diagram, request: Request, paths: list[Path | None], written: set[Path]
) -> None:
    """All formats are rendered first, so that the failure of one changes no file."""
    if not paths:
        formats = ", ".join(f"-T{format}" for format in FORMATS)
        raise OptionError(f"ldot does not write dot's default format; give one of {formats}")
    for path in written.intersection(paths):
        warn(f"{path} holds the first graph only; -O writes a file for each graph")
    jobs = [job for job in zip(request.outputs, paths, strict=True) if job[1] not in written]
    if not jobs:
        return
    for _, target in jobs:
        if target is None:
            refuse_input(sys.stdout, "standard output")
        else:
            check_writable(target)
    scene = draw(diagram.graph, request.engine)
    contents = [render(scene, diagram, output.format) for output, _ in jobs]
    for (_, target), content in zip(jobs, contents, strict=True):
        if target is None:
            _print(content)
        else:
            write_atomically(target, content)
            written.add(target)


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
