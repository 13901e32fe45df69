"""`ldrawing imports`."""

from collections.abc import Sequence
from typing import Any

import click

from ldrawing import analysis
from ldrawing.cli.flags import Command, flags
from ldrawing.cli.output import deliver, output_flags, plan, with_default_page
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.look import Look
from ldrawing.readers.python.places import names_revision
from ldrawing.views.options import ImportOptions, ViewOptions


@click.command("imports", cls=Command)
@click.argument(
    "packages", metavar="PACKAGE...", nargs=-1, required=True, type=click.Path(readable=False)
)
@output_flags
@flags(LayoutOptions, ViewOptions, Look, ImportOptions)
def command(
    packages: Sequence[str], outputs: list[str], to: str | None, show: bool, **options: Any
) -> None:
    """Draw the imports of Python code, without running it.

    PACKAGE is the name of an installed package, a folder, or REV:PATH for a folder in git. Several
    packages are drawn together.

    \b
      ldrawing imports src/shop --compact --style flow -o shop.svg
      ldrawing imports pandas --exclude pandas.tests --collapse --open
    """
    # The default output drops an extension from the name, and "django.db" has none.
    name = named_after(packages[0])
    targets = plan(outputs, to, show, [name if name.endswith((".", "/")) else f"{name}.py"])
    picture = analysis.imports(packages, **with_default_page(options, targets))
    deliver(picture, targets, show, options)


def named_after(source: str) -> str:
    """What the default output is named after: of REV:PATH, the path."""
    if not names_revision(source):
        return source
    from ldrawing.readers.git import path_in

    return path_in(source) or "."


def one_or_list(sources: Sequence[str]) -> str | Sequence[str]:
    """A list always stands for Python packages, so a single input must not be one."""
    return sources[0] if len(sources) == 1 else sources
