"""`ldrawing imports`."""

from typing import Any

import click

from ldrawing import analysis
from ldrawing.cli.flags import Command, flags
from ldrawing.cli.output import deliver, output_flags, plan
from ldrawing.layouts.options import LayoutOptions
from ldrawing.look import Look
from ldrawing.views.options import ImportOptions, ViewOptions


@click.command("imports", cls=Command)
@click.argument("package", type=click.Path(readable=False))
@output_flags
@flags(ImportOptions, ViewOptions, LayoutOptions, Look)
def command(package: str, outputs: list[str], to: str | None, show: bool, **options: Any) -> None:
    """Draw a Python package's imports, without running it.

    PACKAGE is the name of an installed package, or a folder.

    \b
      ldrawing imports src/shop --style flow -o shop.svg
      ldrawing imports pandas --exclude pandas.tests --collapse --open
    """
    # The default output drops an extension from the name, and "django.db" has none.
    targets = plan(
        outputs, to, show, [package if package.endswith((".", "/")) else f"{package}.py"]
    )
    deliver(analysis.imports(package, **options), targets, show)
