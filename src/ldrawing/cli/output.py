"""Where a command's picture goes."""

import sys
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from ldrawing import writers
from ldrawing.cli.flags import Flag
from ldrawing.cli.report import say
from ldrawing.cli.summary import summary
from ldrawing.layouts.options import LEVEL_STYLES
from ldrawing.picture import Picture
from ldrawing.plumbing.inputs import note_input, refuse_input
from ldrawing.plumbing.option_specs import Function
from ldrawing.writers.atomic import check_writable, descriptor_of, write_atomically

_TERMINAL_PAGE = "480px"
"""As text, this is about 80 columns."""
_CHOICES = {"style", "method", "compact", "like"}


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
    has_boxes = options.get("compact") or options.get("rankdir")
    is_new = (has_boxes or options.get("style") in LEVEL_STYLES) and not options.get("like")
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


def deliver(
    picture: Picture, targets: Sequence[Target], show: bool, given: Collection[str] | None = None
) -> None:
    """Render everything first, so that one format's failure changes no file.

    With the names of the options `given`, the summary may suggest a style if they choose none.
    """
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
    written = ", ".join(str(t.path or f"{t.format} to standard output") for t in targets)
    formats = [target.format for target in targets]
    by_default = given is not None and _CHOICES.isdisjoint(given) and not picture._is_whole_input
    line = summary(picture._figure, formats, contents[0], by_default=by_default)
    say(f"{line}; wrote {written}")
    if show:
        _open([target.path for target in targets if target.path])


def _open(paths: Sequence[Path]) -> None:
    import webbrowser

    if not paths:
        say("warning: there is no file to open, as the picture went to standard output")
    elif not webbrowser.open(paths[0].resolve().as_uri()):
        say(f"warning: no browser was found to open {paths[0]}")
