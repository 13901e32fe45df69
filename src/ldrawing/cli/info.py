"""`ldrawing info`."""

import sys
from typing import Any

import click

from ldrawing import analysis
from ldrawing.cli.flags import Command, Flag, flags
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import ViewOptions


@click.command("info", cls=Command)
@click.argument("source", metavar="INPUT", type=click.Path(allow_dash=True, readable=False))
@click.option("--json", "as_json", cls=Flag, heading="Output", is_flag=True, help="Print JSON.")
@flags(ReadOptions, ViewOptions)
def command(source: str, as_json: bool, **options: Any) -> None:
    """Print a graph's size, components, cycles and arcs to cut.

    INPUT is a graph file, a Python package's folder, or - for standard input.

    \b
      ldrawing info deps.dot
      ldrawing info src/app --exclude '*.tests' --json
    """
    facts = analysis.info(source, **options)
    print_result(facts.to_json() if as_json else str(facts))


def print_result(text: str) -> None:
    """What the terminal's encoding lacks is escaped."""
    click.echo(text.encode(sys.stdout.encoding or "utf-8", "backslashreplace"))
