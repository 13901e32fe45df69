"""Rewrites the reference in docs/cli.md from the commands themselves."""

import inspect
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import click

from ldrawing.cli import _ldrawing
from ldrawing.ldot.arguments import USAGE

PAGE = Path(__file__).resolve().parent.parent / "docs" / "cli.md"
MARK = "<!-- scripts/reference.py writes the rest of this page. -->\n"


class Row(NamedTuple):
    heading: str
    flag: str
    help: str


def commands(context: click.Context) -> Iterator[click.Context]:
    """Each command under this one, before those under it."""
    if isinstance(group := context.command, click.Group):
        for name in group.list_commands(context):
            command = group.get_command(context, name)
            assert command
            yield (inner := click.Context(command, context, name))
            yield from commands(inner)


def rows(context: click.Context) -> list[Row]:
    return [
        Row(getattr(option, "heading", "Options"), *record)
        for option in context.command.params
        if isinstance(option, click.Option) and (record := option.get_help_record(context))
    ]


def prose(text: str) -> str:
    """Help as Markdown that shows every character."""
    parts = re.split(r"((?<![\w-])--?[a-z][\w-]*)", " ".join(text.split()))
    parts[::2] = (re.sub(r"[\\`*_<|]", r"\\\g<0>", part) for part in parts[::2])
    parts[1::2] = (f"`{flag}`" for flag in parts[1::2])
    return "".join(parts)


def code(flag: str) -> str:
    """No bar may stand in a table's cell, so choices are listed."""
    return listed(flag.replace("[", "").replace("]", "").split("|"), "or")


def table(lines: list[tuple[str, str]]) -> str:
    body = (f"| {code(flag)} | {effect} |" for flag, effect in lines)
    return "\n".join(["| Flag | Effect |", "|---|---|", *body])


def description(context: click.Context) -> str:
    """Without the indented examples, which the other pages have, and what leads up to them."""
    paragraphs = inspect.cleandoc(context.command.help or "").partition("\b")[0]
    return prose(re.sub(r"[^.]*:\s*$", "", paragraphs))


def listed(names: list[str], conjunction: str = "and") -> str:
    *others, last = (f"`{name}`" for name in names)
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def sections() -> Iterator[str]:
    """A flag that several commands show under one heading is described once."""
    contexts = list(commands(click.Context(_ldrawing, info_name="ldrawing")))
    users: dict[Row, list[str]] = {}
    for context in contexts:
        for row in rows(context):
            users.setdefault(row, []).append(context.command_path.removeprefix("ldrawing "))
    shared = [row for row, names in users.items() if len(names) > 1 and row.heading != "Options"]

    yield "## Commands"
    yield "Each takes the flags listed with it, and the [shared flags](#shared-flags) that name it."
    for context in contexts:
        usage = [context.command_path, *context.command.collect_usage_pieces(context)]
        yield f"### {context.command_path}"
        yield f"`{' '.join(usage)}`: {description(context)}"
        if own := [(row.flag, prose(row.help)) for row in rows(context) if row not in shared]:
            yield table(own)
    yield "### ldot"
    yield f"```text\n{USAGE}\n```"

    yield "## Shared flags"
    for heading in dict.fromkeys(row.heading for row in shared):
        members = [row for row in shared if row.heading == heading]
        lists = [users[row] for row in members]
        usual = max(lists, key=lists.count)
        notes = ["" if names == usual else f" For {listed(names)}." for names in lists]
        yield f"### {heading} flags"
        yield f"For {listed(usual)}."
        pairs = zip(members, notes, strict=True)
        yield table([(row.flag, prose(row.help) + note) for row, note in pairs])


def renewed(page: str) -> str:
    return page[: page.index(MARK)] + "\n".join([MARK, "\n\n".join(sections()), ""])


if __name__ == "__main__":
    PAGE.write_text(renewed(PAGE.read_text("utf-8")), "utf-8")
