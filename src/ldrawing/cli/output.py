"""Where a command's picture goes."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from ldrawing import writers
from ldrawing.cli.flags import Flag
from ldrawing.cli.report import say
from ldrawing.model.page import DEFAULT_PAGE, parse_page
from ldrawing.picture import Picture
from ldrawing.plumbing.inputs import note_input, refuse_input
from ldrawing.plumbing.option_specs import Function
from ldrawing.plumbing.phrases import counted
from ldrawing.writers.atomic import check_writable, descriptor_of, write_atomically

_LEGIBLE_ZOOM = 0.75
_TERMINAL_PAGE = "480px"
"""As text, this is about 80 columns."""


@dataclass(frozen=True)
class Target:
    path: Path | None
    """None for standard output."""
    format: str


def output_flags(function: Function) -> Function:
    """Adds the parameters `outputs`, `to` and `show`."""
    for names, details in (
        (
            ("--open", "show"),
            {"is_flag": True, "help": "Open the result in a browser. Without -o, it is HTML."},
        ),
        (
            ("--to",),
            {
                "type": click.Choice(list(writers.EXTENSIONS)),
                "metavar": "FORMAT",
                "help": f"Name the format: {', '.join(writers.EXTENSIONS)}.",
            },
        ),
        (
            ("-o", "--output", "outputs"),
            {
                "type": click.Path(allow_dash=True, readable=False),
                "multiple": True,
                "metavar": "FILE",
                "help": "Write this file, in the format of its extension. Can be repeated. "
                "[default: NAME.ldrawing.svg, or standard output if that is redirected]",
            },
        ),
    ):
        click.option(*names, cls=Flag, heading="Output", **details)(function)
    return function


def plan(outputs: Sequence[str], to: str | None, show: bool, inputs: Sequence[str]) -> list[Target]:
    """Settle and check every target before the work starts. The last input names the default."""
    targets = [_target(output, to) for output in outputs] or [_default(to, show, inputs[-1])]
    for name in inputs:
        note_input(name)
    for target in targets:
        if target.path:
            check_writable(target.path)
        else:
            refuse_input(sys.stdout, "standard output")
    return targets


def with_default_page(options: dict[str, Any], targets: Sequence[Target]) -> dict[str, Any]:
    """A terminal is narrow and scrolls, so a new compact drawing for it alone fills no screen."""
    is_new = options.get("compact") and not options.get("like")
    for_terminal = is_new and all(target.format == "text" for target in targets)
    return {"page": _TERMINAL_PAGE, **options} if for_terminal else options


def _target(output: str, to: str | None) -> Target:
    if output == "-" or descriptor_of(Path(output)) == 1:
        return Target(None, to or "svg")
    return Target(Path(output), to or writers.format_of(Path(output)))


def _default(to: str | None, show: bool, source: str) -> Target:
    binary = to in ("png", "pdf")
    if not show and (not sys.stdout.isatty() or (to and not binary)):
        return Target(None, to or "svg")
    format = to or ("html" if show else "svg")
    name = "graph" if source == "-" else Path(Path(source).resolve().name.removesuffix(".gz")).stem
    return Target(Path(f"{name}.ldrawing{writers.EXTENSIONS[format][0]}"), format)


def deliver(picture: Picture, targets: Sequence[Target], show: bool) -> None:
    """Render everything first, so that one format's failure changes no file."""
    for path in (target.path for target in targets if target.path):
        check_writable(path)  # Reading may have led to more files.
    contents = [picture.render(target.format) for target in targets]
    for target, content in zip(targets, contents, strict=True):
        if target.path:
            write_atomically(target.path, content)
        else:
            sys.stdout.flush()
            sys.stdout.buffer.write(content)
            sys.stdout.flush()
    drawing = picture.drawing
    written = ", ".join(str(t.path or f"{t.format} to standard output") for t in targets)
    say(
        f"{counted(len(drawing.graph), 'vertex', 'vertices')}, "
        f"{counted(len(drawing.graph.arcs), 'arc')}, "
        f"{_measures(picture, targets, contents[0])}; wrote {written}"
    )
    if show:
        _open([target.path for target in targets if target.path])


def _measures(picture: Picture, targets: Sequence[Target], content: bytes) -> str:
    """The size of a compact drawing's text, or the ink of a plain one and advice if it is tiny.

    `content` is that of the first target.
    """
    drawing = picture.drawing
    if drawing.boxes and all(target.format == "text" for target in targets):
        from ldrawing.writers.text.canvas import width_of

        return f"{max(map(width_of, content.decode().splitlines())):,} columns"
    if drawing.boxes:
        scene = picture._figure.scene
        return parse_page(drawing.boxes.page).describe_text(scene.width, scene.height)
    ink = f"ink {drawing.ink.total:,}{' (optimal)' if drawing.optimal else ''}"
    if any(target.format in ("svg", "png", "pdf") for target in targets):
        scene, screen = picture._figure.scene, parse_page(DEFAULT_PAGE)
        if screen.zoom(scene.width, scene.height) < _LEGIBLE_ZOOM:
            return f"{ink}; {screen.describe_text(scene.width, scene.height)}, so try --compact"
    return ink


def _open(paths: Sequence[Path]) -> None:
    import webbrowser

    if not paths:
        say("warning: there is no file to open, as the picture went to standard output")
    elif not webbrowser.open(paths[0].resolve().as_uri()):
        say(f"warning: no browser was found to open {paths[0]}")
