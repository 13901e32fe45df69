"""ldot beside the real dot, which does all the work but the pictures that it would draw badly.

dot first lays a graph out on trial. If its picture is good, dot then takes this process's place,
with the caller's own arguments, so that bytes, messages and exit status are dot's. That way
through must start quickly, and so imports neither NumPy nor a reader.
"""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress

from ldrawing.ldot.arguments import BITMAPS, COORDINATES, Request
from ldrawing.ldot.beside import rule
from ldrawing.ldot.beside.graphviz import Graphviz
from ldrawing.ldot.beside.verdicts import Verdict

_Renderer = Callable[[str], bytes]
"""Gives our picture in a format."""


def run_beside(dot: Graphviz, words: Sequence[str], request: Request) -> int:
    """Returns the exit status."""
    if not _asks_for_pictures(request):
        return dot.take_over(words)
    sources = request.files or ["-"]
    contents = list(map(_content, sources))
    ours = [_choose(dot, request, content) if content else None for content in contents]
    if not any(ours):
        return dot.take_over(words, None if request.files else contents[0])
    status = 0
    for source, render in zip(sources, ours, strict=True):
        if render:
            _write(request, source, render)
        else:
            status = max(status, dot.run([*request.flags, source]))
    return status


def _asks_for_pictures(request: Request) -> bool:
    """Who names another engine wants its kind of picture. And inputs that share an output file
    cannot be dealt out to two programs."""
    return (
        request.names_formats
        and any(output.format not in COORDINATES for output in request.outputs)
        and request.engine == "dot"
        and "-" not in request.files
        and (len(request.files) <= 1 or not any(output.path for output in request.outputs))
    )


def _content(source: str) -> bytes | None:
    """None for what dot is to report, and for a named pipe, which cannot be read again."""
    with suppress(OSError):
        if source == "-":
            return sys.stdin.buffer.read() if sys.stdin else None
        if os.path.isfile(source):
            with open(source, "rb") as file:
                return file.read()
    return None


def _choose(dot: Graphviz, request: Request, content: bytes) -> _Renderer | None:
    """None if dot's picture is kept. The formats have no say in this."""
    if rule.needs_graphviz(content, request.attributes):
        return None
    settings = [flag for flag in request.flags if flag[1] in "GNE"]
    verdict = Verdict(dot.path, settings, content)
    is_ours = verdict.recall()
    if {of.format for of in request.outputs} == {"cmapx"} and (kept := verdict.recall_map()):
        return lambda _: kept
    if is_ours is None:
        # A clock may have a say only if the next call can learn what it said.
        trial = dot.try_out(settings, content, rule.PATIENCE if verdict.can_be_kept else None)
        is_ours = trial is None or rule.draws_badly(trial)

    def draw() -> _Renderer | None:
        from ldrawing.ldot.files import draw_whole

        return draw_whole(request, content)

    render = draw() if is_ours else None
    # Another call may have settled it meanwhile.
    if not verdict.settle(render is not None) or not (render := render or draw()):
        return None
    if any(output.format in BITMAPS for output in request.outputs):
        verdict.keep_map(render("cmapx"))  # Doxygen asks for it next, in another call.
    return render


def _write(request: Request, source: str, render: _Renderer) -> None:
    from ldrawing.ldot.outputs import jobs_of, write
    from ldrawing.plumbing.inputs import note_input, tracking_inputs

    with tracking_inputs():
        note_input(source)
        write(jobs_of(request, source, 1, set()), render)
