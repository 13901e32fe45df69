"""`ldrawing draw`."""

from typing import Any

import click

from ldrawing import api
from ldrawing.cli.flags import Command, flags
from ldrawing.cli.output import deliver, output_flags, plan, with_default_page
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.look import Look
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import ViewOptions


@click.command("draw", cls=Command)
@click.argument("source", metavar="INPUT", type=click.Path(allow_dash=True, readable=False))
@output_flags
@flags(LayoutOptions, ViewOptions, Look, ReadOptions)
def command(source: str, outputs: list[str], to: str | None, show: bool, **options: Any) -> None:
    """Draw a graph file, or standard input if INPUT is -.

    INPUT may be DOT, Mermaid, GraphML, JSON, an edge list, a spreadsheet or a lock file, among
    others. A vertex is what Graphviz calls a node, and an arc is a directed edge.

    \b
      ldrawing draw deps.dot --style auto -o deps.svg
      ldrawing draw uv.lock --style auto --focus flask --open
    """
    targets = plan(outputs, to, show, [source])
    deliver(api.draw(source, **with_default_page(options, targets)), targets, show, options)
