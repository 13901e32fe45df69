"""Turns option groups into flags, and shows them in `--help` under headings."""

import os
from collections.abc import Callable, Collection
from dataclasses import fields, replace
from typing import Any

import click
from click.core import ParameterSource

from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.look import Look
from ldrawing.plumbing.inputs import note_input
from ldrawing.plumbing.option_specs import Function, Options, Spec
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import DiffOptions, ImportOptions, ViewOptions

_HEADINGS: dict[type[Options], str] = {
    ReadOptions: "Input",
    ImportOptions: "Input",
    ViewOptions: "View",
    DiffOptions: "View",
    LayoutOptions: "Layout",
    Look: "Look",
}
_SHOW_ALL = "ldrawing.show_all"


class Flag(click.Option):
    def __init__(
        self, *args: Any, heading: str, rare: bool = False, is_input: bool = False, **keywords: Any
    ) -> None:
        super().__init__(*args, **keywords)
        self.heading = heading
        self.rare = rare
        self.is_input = is_input
        """It names a file that is read, and so must not be written over."""


class Command(click.Command):
    """Passes on only the `flags` that were typed, so that defaults live in the library alone."""

    def invoke(self, ctx: click.Context) -> Any:
        for name in [name for group in _HEADINGS for name in group.names()]:
            if ctx.get_parameter_source(name) is ParameterSource.DEFAULT:
                declared = next(param for param in self.params if param.name == name)
                if isinstance(declared, Flag):
                    del ctx.params[name]
        for param in self.params:
            if isinstance(param, Flag) and param.is_input:
                value = ctx.params.get(param.name or "")
                for path in value if isinstance(value, tuple) else [value]:
                    note_input(path)
        return super().invoke(ctx)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except click.NoSuchOption as error:
            if error.option_name == "-T":  # A habit from Graphviz.
                ctx.fail("No such option '-T'. Name the format with --to, or use the command ldot.")
            raise

    def get_params(self, ctx: click.Context) -> list[click.Parameter]:
        params = super().get_params(ctx)
        has_rare = any(isinstance(param, Flag) and param.rare for param in params)
        return [*params, _HELP_ALL] if has_rare else params

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {}
        for param in self.get_params(ctx):
            record = param.get_help_record(ctx)
            shown = ctx.meta.get(_SHOW_ALL) or not getattr(param, "rare", False)
            if record and shown and isinstance(param, click.Option):
                sections.setdefault(getattr(param, "heading", "Options"), []).append(record)
        for heading, records in sections.items():
            with formatter.section(heading):
                formatter.write_dl(records, col_max=24)


def _show_all(ctx: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted and not ctx.resilient_parsing:
        ctx.meta[_SHOW_ALL] = True
        click.echo(ctx.get_help())
        ctx.exit()


_HELP_ALL = click.Option(
    ["--help-all"],
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_all,
    help="Show all options, including the less common ones.",
)


def flags(
    *groups: type[Options], rare: Collection[type[Options]] = ()
) -> Callable[[Function], Function]:
    """Give a `Command` a flag for each field of the option groups.

    The flags of the groups in `rare` are shown by `--help-all` only.
    """

    def decorate(function: Function) -> Function:
        for group in reversed(groups):
            for entry in reversed(fields(group)):
                spec = entry.metadata["spec"]
                spec = replace(spec, rare=True) if group in rare else spec
                if spec.kind is not object:  # Those take Python objects.
                    _flag(entry.name, entry.default, spec, _HEADINGS[group])(function)
        return function

    return decorate


def _flag(name: str, default: Any, spec: Spec, heading: str) -> Callable[[Any], Any]:
    flag = spec.flag or "--" + name.replace("_", "-")
    details: dict[str, Any] = {"help": spec.help, "heading": heading, "rare": spec.rare}
    if spec.kind is bool:
        flag += "" if default is False else f"/--no-{flag[2:]}"
        details["is_flag"] = True
    else:
        kind = click.Path() if spec.kind is os.PathLike else spec.kind
        details["type"] = click.Choice(spec.choices) if spec.choices else kind
        details |= {"metavar": spec.metavar, "multiple": spec.many}
        details["is_input"] = spec.kind is os.PathLike and name != "like"
        if default not in (None, ()) and "[default: " not in spec.help:
            details["help"] += f" [default: {default}]"
    return click.option(flag, name, cls=Flag, **details)
