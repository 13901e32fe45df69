"""`ldrawing stream`."""

import sys
import warnings
from collections.abc import Sequence
from dataclasses import replace
from io import BufferedReader, FileIO
from pathlib import Path
from typing import Any

import click

from ldrawing import api
from ldrawing.cli.flags import Command, flags
from ldrawing.cli.output import Target, plan
from ldrawing.cli.report import say
from ldrawing.cli.stream_session import NO_COMPACT_REPLAY, Session, write_each
from ldrawing.editable import EditableDrawing
from ldrawing.layouts.options import LEVEL_STYLES
from ldrawing.model.look import Look
from ldrawing.model.pixels import RANKDIRS
from ldrawing.picture import Picture
from ldrawing.plumbing.errors import InputError, LDrawingWarning, OptionError
from ldrawing.plumbing.inputs import refuse_input, tracking_inputs
from ldrawing.plumbing.phrases import counted
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import ViewOptions
from ldrawing.writers.animation import svg as animation
from ldrawing.writers.animation.frames import Frame, Recorder, construction
from ldrawing.writers.atomic import descriptor_of, write_atomically

_FILE: dict[str, Any] = {"type": click.Path(allow_dash=True, readable=False)}


@click.command("stream", cls=Command)
@click.argument("edits", required=False, **_FILE)
@click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    metavar="FILE",
    help="Keep this file up to date, in the format of its extension. Can be repeated.",
    **_FILE,
)
@click.option(
    "--start", metavar="OLD.json", help="Begin with a drawing that was saved as JSON.", **_FILE
)
@click.option(
    "--replay", metavar="FILE.svg", help="At the end, write an animation of the edits.", **_FILE
)
@click.option(
    "--graph",
    metavar="INPUT",
    help="Read no edits, and let --replay show this graph being built one vertex at a time.",
    **_FILE,
)
@click.option(
    "--seed",
    type=click.IntRange(0),
    metavar="N",
    help="Seed the order in which --graph adds the vertices. [default: 0]",
)
@click.option("--compact", is_flag=True, help="Draw vertices as boxes, as draw --compact does.")
@click.option(
    "--page",
    metavar="SHAPE",
    help="Make compact drawings for this page. [default: 16:9, or 1:1 for levels]",
)
@click.option(
    "--style",
    type=click.Choice(LEVEL_STYLES),
    help="Draw on levels, as draw does. auto chooses once, for the first drawing.",
)
@click.option("--rankdir", type=click.Choice(RANKDIRS), help="The direction of the levels.")
@flags(Look, ViewOptions, ReadOptions, rare=(ViewOptions, ReadOptions))
def command(
    edits: str | None,
    outputs: list[str],
    start: str | None,
    replay: str | None,
    graph: str | None,
    seed: int | None,
    compact: bool,
    page: str | None,
    style: str | None,
    rankdir: str | None,
    **options: Any,
) -> None:
    """Keep a drawing up to date from a stream of edits.

    The edits come from standard input, or from the file EDITS, as one JSON object on each line.
    Each gets a line of JSON as its answer. These are the kinds of edit:

    \b
      {"op": "add_vertex", "id": "b", "predecessors": ["a"], "successors": []}
      {"op": "add_arc", "source": "b", "target": "a"}
      {"op": "remove_arc", "source": "b", "target": "a"}
      {"op": "remove_vertex", "id": "b"}
      {"op": "cost_curves", "predecessors": ["a"], "successors": []}
      {"op": "optimize", "effort": "high"}
      {"op": "save"}

    \b
      watcher | ldrawing stream -o live.svg -o live.json
      watcher | ldrawing stream --compact --page A4 -o live.pdf
      ldrawing stream --graph deps.dot --replay deps.svg
    """
    compact = compact or (page, style, rankdir) != (None, None, None)
    if compact and replay:
        raise OptionError(NO_COMPACT_REPLAY)
    if compact and graph:
        raise OptionError("--graph builds a plain drawing; for a compact one, use draw --compact")
    if graph and (edits or start):
        raise OptionError(
            "--graph starts from an empty drawing, so it takes neither EDITS nor --start"
        )
    if graph and not (replay or outputs):
        raise OptionError("--graph needs --replay FILE.svg")
    if seed is not None and not graph:
        raise OptionError('--seed is for --graph; an "optimize" edit takes a "seed" of its own')
    if not graph and set(options) - set(Look.names()):
        raise OptionError("the Input and View options only apply with --graph")
    if start == "-" == (edits or "-"):
        raise OptionError("standard input cannot hold both --start and the edits")
    targets = _plan(outputs, replay, graph or edits or "-")
    if graph:
        _build(graph, targets, replay, seed or 0, options)
    else:
        layout = (
            {"compact": True, "page": page, "style": style, "rankdir": rankdir} if compact else {}
        )
        _follow(edits or "-", start, targets, replay, options, layout)


def _plan(outputs: list[str], replay: str | None, source: str) -> list[Target]:
    if any(name == "-" or descriptor_of(Path(name)) == 1 for name in (*outputs, replay or "")):
        raise OptionError("standard output carries the answers to the edits; name a file instead")
    if replay:
        if Path(replay).suffix.lower() != ".svg":
            raise OptionError("the replay is an animated SVG: end its name in .svg")
        if Path(replay).resolve() in [Path(output).resolve() for output in outputs]:
            raise OptionError(f"{replay} cannot be both the picture and the replay")
        plan([replay], None, False, [source])
    return plan(outputs, None, False, [source]) if outputs else []


def _build(
    source: str, targets: list[Target], replay: str | None, seed: int, options: dict[str, Any]
) -> None:
    picture = api.draw(source, method="incremental", seed=seed, **options)
    frames = construction(picture.drawing, seed) if replay else []
    _finish(picture, targets, replay, frames, "")


def _follow(
    edits: str,
    start: str | None,
    targets: list[Target],
    replay: str | None,
    options: dict[str, Any],
    layout: dict[str, Any],
) -> None:
    """`layout` has the options that make the first drawing compact, if it is to be."""
    # Saving the drawing where it came from is how a stream goes on; another format would lose it.
    others = [str(t.path) for t in targets if t.format != "json"] + ([replay] if replay else [])
    with tracking_inputs(replaceable=True):
        saved = api.load(start or EditableDrawing().drawing, {})
        for name in others:
            refuse_input(name, name)
    if saved.drawing is None:
        raise InputError(
            "this is no saved drawing; make one with ldrawing draw -o FILE.json", start
        )
    if saved.drawing.boxes and replay:
        raise OptionError(NO_COMPACT_REPLAY)
    look = replace(saved.look, **Look.given(options))
    first = Picture(saved.drawing, look)
    sketch = EditableDrawing(api.draw(first, **layout) if layout else first)
    recorder = Recorder(sketch) if replay else None
    session, lines = Session(sketch, look, targets, recorder), _opened(edits)
    if lines.isatty():
        say("reading edits, one JSON object on each line; end with Ctrl-D, or see --help")
    warnings.simplefilter("once", LDrawingWarning)  # Each rewrite would repeat them.
    with session.handling_signals():
        try:
            session.follow(lines)
        finally:
            if not (start or session.changes):  # Nothing is no reason to wipe a file.
                targets = [target for target in targets if target.path and not target.path.exists()]
                replay = None if replay and Path(replay).exists() else replay
            frames = recorder.frames(sketch) if recorder else []
            rejected = f", {counted(session.rejected, 'line')} rejected" * bool(session.rejected)
            tally = f"{counted(session.changes, 'edit')}{rejected}; "
            _finish(Picture(sketch.drawing, look), targets, replay, frames, tally)
    if session.interrupted:
        raise KeyboardInterrupt
    if session.rejected:
        sys.exit(1)


def _opened(edits: str) -> BufferedReader:
    """Never `sys.stdin` itself, which Python cannot close at exit while a thread waits on it."""
    try:
        return BufferedReader(FileIO(0, closefd=False) if edits == "-" else FileIO(edits))
    except OSError as error:
        raise InputError(f"cannot read {edits}: {error.strerror}") from None


def _finish(
    picture: Picture,
    targets: Sequence[Target],
    replay: str | None,
    frames: Sequence[Frame],
    tally: str,
) -> None:
    write_each(picture, targets)
    if replay:
        write_atomically(Path(replay), animation.render(frames, api.load(picture, {}).look))
    drawing = picture.drawing
    ink = "" if drawing.boxes else f", ink {drawing.ink.total:,}"
    written = ", ".join([str(target.path) for target in targets] + ([replay] if replay else []))
    say(
        f"{tally}{counted(len(drawing.graph), 'vertex', 'vertices')}, "
        f"{counted(len(drawing.graph.arcs), 'arc')}{ink}; "
        f"wrote {written or 'no file'}"
    )
