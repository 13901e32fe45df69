"""The `ldrawing` command: parse, call the library, report."""

import atexit
import gc
import os
from collections.abc import Callable

import click

from ldrawing.cli.report import guard_standard_streams, reporting
from ldrawing.plumbing.inputs import tracking_inputs


def _draw() -> click.Command:
    from ldrawing.cli.draw import command

    return command


def _imports() -> click.Command:
    from ldrawing.cli.imports import command

    return command


def _diff() -> click.Command:
    from ldrawing.cli.diff import command

    return command


def _info() -> click.Command:
    from ldrawing.cli.info import command

    return command


def _stream() -> click.Command:
    from ldrawing.cli.stream import command

    return command


def _study() -> click.Command:
    from ldrawing.cli.study import command

    return command


_COMMANDS: dict[str, Callable[[], click.Command]] = {
    "draw": _draw,
    "imports": _imports,
    "diff": _diff,
    "info": _info,
    "stream": _stream,
    "study": _study,
}


class _LazyGroup(click.Group):
    """Imports a command only when it is wanted."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return _COMMANDS[cmd_name]() if cmd_name in _COMMANDS else None

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if "." in args[0] and not ctx.resilient_parsing:
            ctx.fail(f"No such command {args[0]!r}. To draw a file, use 'ldrawing draw FILE'.")
        return super().resolve_command(ctx, args)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with reporting():  # --help and --version print from here.
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        with reporting(), tracking_inputs():
            return super().invoke(ctx)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="ldrawing", prog_name="ldrawing")
def _ldrawing() -> None:
    """Draw directed graphs as L-drawings, in which every edge leaves its source vertically, turns
    once, and enters its target horizontally.

    \b
      ldrawing draw deps.dot --style auto -o deps.svg
      ldrawing imports src/shop --open
      ldrawing draw --help
    """


def main() -> None:
    # Nothing here multiplies matrices, and starting BLAS threads slows NumPy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports leave little garbage; not looking for it there or at exit shortens a small run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    guard_standard_streams()
    _ldrawing(prog_name="ldrawing")
