"""`ldrawing diff`."""

from typing import Any

import click

from ldrawing import analysis
from ldrawing.cli.flags import Command, Flag, flags
from ldrawing.cli.info import print_result
from ldrawing.cli.output import deliver, output_flags, plan
from ldrawing.cli.report import say
from ldrawing.errors import OptionError
from ldrawing.layouts.options import LayoutOptions
from ldrawing.look import Look
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import DiffOptions, ViewOptions


@click.command("diff", cls=Command)
@click.argument("old", type=click.Path(allow_dash=True, readable=False))
@click.argument("new", type=click.Path(allow_dash=True, readable=False))
@output_flags
@click.option(
    "--json",
    "as_json",
    cls=Flag,
    heading="Output",
    is_flag=True,
    help="Print the summary as JSON, and draw only for -o or --open.",
)
@flags(DiffOptions, ReadOptions, ViewOptions, LayoutOptions, Look)
def command(
    old: str,
    new: str,
    outputs: list[str],
    to: str | None,
    show: bool,
    as_json: bool,
    **options: Any,
) -> None:
    """Draw what changed between two graphs, and print a summary.

    Each is a graph file, a Python package's folder or a saved drawing, whose order is kept.

    \b
      ldrawing diff before.dot after.dot -o changes.svg
      ldrawing diff imports.json src/shop --json
    """
    if as_json and not (outputs or to or show):
        print_result(analysis.compare(old, new, options)[1].to_json())
        return
    targets = plan(outputs, to, show, [old, new])
    stdout_is_taken = any(target.path is None for target in targets)
    if as_json and stdout_is_taken:
        raise OptionError("the picture and --json cannot both go to standard output; use -o FILE")
    picture = analysis.diff(old, new, **options)
    deliver(picture, targets, show)
    if stdout_is_taken:
        for line in str(picture.changes).split("\n"):
            say(line)
    else:
        print_result(picture.changes.to_json() if as_json else str(picture.changes))
