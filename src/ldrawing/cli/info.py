"""`ldrawing info`."""

import sys
from collections.abc import Sequence
from typing import Any

import click

from ldrawing import analysis
from ldrawing.cli.flags import Command, Flag, flags
from ldrawing.cli.imports import one_or_list
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import ImportOptions, ViewOptions


@click.command("info", cls=Command)
@click.argument(
    "sources",
    metavar="INPUT...",
    nargs=-1,
    required=True,
    type=click.Path(allow_dash=True, readable=False),
)
@click.option(
    "--json", "as_json", cls=Flag, heading="Output", is_flag=True, help="Print the facts as JSON."
)
@flags(ViewOptions, ImportOptions, ReadOptions)
def command(sources: Sequence[str], as_json: bool, **options: Any) -> None:
    """Print a graph's size, its cycles, and the arcs to cut.

    INPUT is a graph file, - for standard input, or one or more Python packages or folders. REV:PATH
    reads a file or folder from git.

    \b
      ldrawing info deps.dot
      ldrawing info src/app --exclude '*.tests' --json
    """
    facts = analysis.info(one_or_list(sources), **options)
    print_result(facts.to_json() if as_json else str(facts))


def print_result(text: str) -> None:
    """What the terminal's encoding lacks is escaped."""
    click.echo(text.encode(sys.stdout.encoding or "utf-8", "backslashreplace"))
