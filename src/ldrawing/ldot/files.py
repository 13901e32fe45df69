"""Reads each input, and draws each of its graphs."""

import re
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ldrawing.ldot.arguments import Request
from ldrawing.ldot.diagram import Diagram, diagram_of
from ldrawing.ldot.drawing import draw, omissions
from ldrawing.ldot.formats import render
from ldrawing.ldot.outputs import jobs_of, write
from ldrawing.plumbing.errors import InputError, LDrawingError, warn
from ldrawing.plumbing.inputs import note_input, tracking_inputs
from ldrawing.readers.decoding import decode
from ldrawing.readers.dot.parser import Defaults, parse
from ldrawing.readers.dot.tokens import END, Tokens
from ldrawing.readers.options import ReadOptions
from ldrawing.readers.reading import Reading
from ldrawing.readers.source import fetch, name_of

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
                if jobs := jobs_of(request, source, number, written):
                    write(jobs, partial(render, draw(diagram.graph, request.engine), diagram))
                    written.update(path for _, path in jobs if path)
    return status


def draw_whole(request: Request, content: bytes) -> Callable[[str], bytes] | None:
    """What renders an input's one graph in a format, after its warnings. None if there are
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

    def rendered(format: str) -> bytes:
        while held:
            warn(str(held.pop(0).message))
        return render(scene, diagrams[0], format)

    return rendered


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
