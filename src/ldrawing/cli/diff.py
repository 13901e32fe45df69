"""`ldrawing diff`."""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import click

from ldrawing import analysis
from ldrawing.cli.flags import Command, Flag, flags
from ldrawing.cli.imports import named_after, one_or_list
from ldrawing.cli.info import print_result
from ldrawing.cli.output import deliver, output_flags, plan
from ldrawing.cli.report import say
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.look import Look
from ldrawing.plumbing.errors import OptionError
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import DiffOptions, ImportOptions, ViewOptions

if TYPE_CHECKING:
    from ldrawing.comparison.changes import Changes

_FAILED = 3
_CONDITIONS = "new-startup-cycle", "new-cycle", "new-arc", "change"


@click.command("diff", cls=Command)
@click.argument(
    "versions",
    metavar="OLD NEW",
    nargs=-1,
    required=True,
    type=click.Path(allow_dash=True, readable=False),
)
@output_flags
@click.option(
    "--json", "as_json", cls=Flag, heading="Output", is_flag=True, help="Print the summary as JSON."
)
@click.option(
    "--markdown",
    cls=Flag,
    heading="Output",
    is_flag=True,
    help="Print the summary as Markdown, for a review comment.",
)
@click.option(
    "--fail-on",
    cls=Flag,
    heading="Output",
    type=click.Choice(_CONDITIONS),
    metavar="WHAT",
    help=f"Exit with status {_FAILED} if there is a new-startup-cycle (of Python imports), a "
    "new-cycle, a new-arc, or any change.",
)
@flags(
    LayoutOptions,
    DiffOptions,
    ViewOptions,
    Look,
    ImportOptions,
    ReadOptions,
    rare=(ReadOptions, Look),
)
def command(
    versions: Sequence[str],
    outputs: list[str],
    to: str | None,
    show: bool,
    as_json: bool,
    markdown: bool,
    fail_on: str | None,
    **options: Any,
) -> None:
    """Draw what changed between two graphs, and print a summary.

    OLD and NEW are each a graph file, a saved drawing, or a Python package or folder. REV:PATH
    reads a file or folder from git. With --json, --markdown or --fail-on, a picture is drawn only
    if -o, --to or --open asks for one.

    \b
      ldrawing diff before.dot after.dot --compact -o changes.svg
      ldrawing diff main:src/shop src/shop --fail-on new-startup-cycle
    """
    if len(versions) % 2:
        raise click.UsageError("Give an OLD and a NEW version, or equally many packages of each.")
    if as_json and markdown:
        raise OptionError("the summary can be --json or --markdown, but not both")
    half = len(versions) // 2
    old, new = one_or_list(versions[:half]), one_or_list(versions[half:])
    stdout_is_taken = False
    if (as_json or markdown or fail_on) and not (outputs or to or show):
        changes = analysis.compare(old, new, options)[1]
    else:
        targets = plan(outputs, to, show, [*versions, named_after(versions[-1])])
        stdout_is_taken = any(target.path is None for target in targets)
        if (as_json or markdown) and stdout_is_taken:
            flag = "--json" if as_json else "--markdown"
            raise OptionError(
                f"the picture and {flag} cannot both go to standard output; use -o FILE"
            )
        picture = analysis.diff(old, new, **options)
        deliver(picture, targets, show)
        changes = picture.changes
    reasons = _failure(changes, fail_on) if fail_on else []
    summary = changes.to_json() if as_json else changes.to_markdown() if markdown else str(changes)
    if stdout_is_taken:
        for line in summary.split("\n"):
            say(line)
    else:
        print_result(summary)
    if reasons:
        sys.stdout.flush()
        for line in reasons:
            say(line)
        sys.exit(_FAILED)


def _failure(changes: "Changes", condition: str) -> list[str]:
    """Why the check fails, for the log of a build whose standard output goes elsewhere."""
    from ldrawing.comparison import summary

    if condition == "new-startup-cycle" and changes.new_startup_cycles is None:
        raise OptionError("--fail-on new-startup-cycle applies only to Python source")
    return summary.failure(changes, condition)
