"""The `ldrawing` command: parse, call the library, report."""

import atexit
import gc
import os
from importlib import import_module

import click

from ldrawing.cli.report import reporting

_COMMANDS = ("draw", "imports", "diff", "info", "stream", "study")


class _LazyGroup(click.Group):
    """Each command is `command` in the module of its name, imported only when it is wanted."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"ldrawing.cli.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if "." in args[0] and not ctx.resilient_parsing:
            ctx.fail(f"No such command {args[0]!r}. To draw a file, use 'ldrawing draw FILE'.")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        with reporting():
            return super().invoke(ctx)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="ldrawing", prog_name="ldrawing")
def _ldrawing() -> None:
    """Draw directed graphs as L-drawings: an arc leaves its source along a column and enters
    its target along a row.

    \b
      ldrawing draw deps.dot -o deps.svg
      ldrawing imports flask --style flow --open
    """


def main() -> None:
    # Nothing here multiplies matrices, and starting BLAS threads slows NumPy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports leave little garbage; not looking for it there or at exit shortens a small run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    _ldrawing(prog_name="ldrawing")
