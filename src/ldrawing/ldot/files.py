"""Reads each input, and writes each of its graphs where dot would."""

import os
import re
import sys
import warnings
from collections.abc import Callable
from pathlib import Path

from ldrawing.ldot.arguments import Output, Request
from ldrawing.ldot.diagram import Diagram, diagram_of
from ldrawing.ldot.drawing import draw, omissions
from ldrawing.ldot.formats import render
from ldrawing.plumbing.errors import InputError, LDrawingError, warn
from ldrawing.plumbing.inputs import note_input, refuse_input, tracking_inputs
from ldrawing.readers.decoding import decode
from ldrawing.readers.dot.parser import Defaults, parse
from ldrawing.readers.dot.tokens import END, Tokens
from ldrawing.readers.options import ReadOptions
from ldrawing.readers.reading import Reading
from ldrawing.readers.source import fetch, name_of
from ldrawing.scene.model import Scene
from ldrawing.writers.atomic import check_writable, descriptor_of, write_atomically

_BAD_GRAPH, _UNREADABLE = 1, 2
"""Exit statuses."""
_Job = tuple[str, Path | None]
"""A format and its file."""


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
                if jobs := _jobs(request, source, number, written):
                    _write(draw(diagram.graph, request.engine), diagram, jobs)
                    written.update(path for _, path in jobs if path)
    return status


def draw_whole(request: Request, source: str, content: bytes) -> Callable[[], None] | None:
    """What writes the picture of an input's one graph, and gives its warnings. None if there are
    more graphs, if no node has a text, or if we cannot draw all of it."""
    with warnings.catch_warnings(record=True) as held:
        try:
            diagrams = _read(content, Reading(ReadOptions()), request)
            if len(diagrams) != 1:
                return None
            graph = diagrams[0].graph
            if any(omissions(graph)) or not any(map(str.strip, graph.labels)):
                return None
            scene = draw(graph, request.engine)
        except LDrawingError:
            return None

    def write() -> None:
        for warning in held:
            warn(str(warning.message))
        with tracking_inputs():
            note_input(source)
            _write(scene, diagrams[0], _jobs(request, source, 1, set()))

    return write


def _read(content: bytes | str, reading: Reading, request: Request) -> list[Diagram]:
    text = decode(content, reading)
    for note in reading.notes():  # Later ones say only that invisible things are not shown.
        warn(_fault(note))
    if Tokens(text).take() == END:
        return []
    reading.size = len(text)
    graphs = parse(text, reading, Defaults(*(request.attributes[kind] for kind in "GNE")))
    return [diagram_of(dot, reading) for dot in graphs]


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


def _jobs(request: Request, source: str, number: int, written: set[Path]) -> list[_Job]:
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


def _write(scene: Scene, diagram: Diagram, jobs: list[_Job]) -> None:
    """All formats are rendered first, so that the failure of one changes no file."""
    contents = [render(scene, diagram, format) for format, _ in jobs]
    for (_, path), content in zip(jobs, contents, strict=True):
        if path is None:
            _print(content)
        else:
            write_atomically(path, content)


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
