"""What releases have promised, one fact a line in tests/surface/. See docs/contributing.md."""

import inspect
import json
from dataclasses import fields, is_dataclass
from hashlib import sha256
from importlib.metadata import version
from typing import get_type_hints

import click
import pytest

import ldrawing
from ldrawing import keywords
from ldrawing.cli import _ldrawing
from ldrawing.ldot import arguments as ldot
from ldrawing.study import orders, reduction
from tests.compact.contract import check
from tests.support import ROOT

VERSION_1 = ROOT / "tests" / "saved" / "version-1.json"
LISTS = {file.stem: file.read_text("utf-8") for file in (ROOT / "tests" / "surface").glob("*.txt")}
RELEASED = {"1.0.0": "1a0e514a7332c689", "1.1.0": "091a8bcef8d3679b", "1.2.0": "cff3aafb1c0e142a"}
"""The digest of each released list, which is never edited again."""

KEYWORDS = {
    "read": keywords.ReadKeywords,
    "layout": keywords.LayoutKeywords,
    "draw": keywords.DrawKeywords,
    "lower_bound": keywords.ReadKeywords,
    "imports": keywords.ImportsKeywords,
    "info": keywords.InfoKeywords,
    "diff": keywords.DiffKeywords,
    "EditableDrawing.optimize": keywords.OptimizeKeywords,
}


def commands(command=_ldrawing, words="ldrawing"):
    yield words, command
    context = click.Context(command)
    for name in command.list_commands(context) if isinstance(command, click.Group) else ():
        yield from commands(command.get_command(context, name), f"{words} {name}")


def flags_of(command):
    options = [param for param in command.params if isinstance(param, click.Option)]
    return {flag for option in options for flag in option.opts + option.secondary_opts}


def facts_of_commands():
    for words, command in commands():
        yield f"command {words}"
        yield from (f"flag {words} {flag}" for flag in flags_of(command))
        for param in command.params:
            for choice in getattr(param.type, "choices", ()):
                yield f"choice {param.opts[-1]} {choice}"


def facts_of_ldot():
    yield "command ldot"
    yield from (f"flag ldot {flag}" for flag in ldot.FLAGS)
    yield from (f"choice -T {format}" for format in ldot.FORMATS)
    yield from (f"choice -K {engine}" for engine in ldot.ENGINES)


def facts_of_parameters(name, function):
    """A parameter's place is a promise too, and so is that it may be left out."""
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        if each.kind is each.VAR_KEYWORD:
            yield from (f"keyword {name} {keyword}" for keyword in get_type_hints(KEYWORDS[name]))
        elif each.name != "self":
            where = "by-name" if each.kind is each.KEYWORD_ONLY else place
            yield f"parameter {name} {each.name} {where}"
            if each.default is not each.empty:
                yield f"optional {name} {each.name}"


def facts_of_class(name, thing):
    own = [base for base in thing.__mro__ if base.__module__.startswith("ldrawing")]
    members = {member for base in own for member in vars(base)}
    members |= {field.name for field in fields(thing)} if is_dataclass(thing) else set()
    for member in (member for member in members if not member.startswith("_")):
        yield f"member {name}.{member}"
        if inspect.isfunction(getattr(thing, member, None)):
            yield from facts_of_parameters(f"{name}.{member}", getattr(thing, member))
    if issubclass(thing, Exception):
        bases = [base.__name__ for base in thing.__mro__[1:-2]]
        yield from (f"base {name} {base}" for base in bases)
    if name in ("Drawing", "EditableDrawing", "Graph", "Group", "InputError"):
        yield from facts_of_parameters(name, thing)


def facts_of_api():
    yield from (f"name {name}" for name in ldrawing.__all__)
    things = {name: getattr(ldrawing, name) for name in ldrawing.__all__}
    things |= {f"reduction.{f.__name__}": f for f in (reduction.profile, reduction.reduce_profile)}
    things["reduction.result"] = get_type_hints(reduction.reduce_profile)["return"]
    things["orders.best_order"] = orders.best_order
    things["orders.result"] = get_type_hints(orders.best_order)["return"]
    for name, thing in things.items():
        if inspect.isclass(thing):
            yield from facts_of_class(name, thing)
        elif callable(thing):
            yield from facts_of_parameters(name, thing)


def surface():
    return {*facts_of_api(), *facts_of_commands(), *facts_of_ldot()}


def promised():
    return {line for text in LISTS.values() for line in text.splitlines()}


def test_every_promise_is_kept():
    assert sorted(promised() - surface()) == []


def test_all_that_is_public_is_promised():
    new = "\n".join(sorted(surface() - promised()))
    assert not new, f"add these lines to the next release's file in tests/surface/:\n{new}"


def test_a_released_function_gains_only_optional_parameters():
    released = {line for name in RELEASED for line in LISTS[name].splitlines()}
    functions = {line.split()[1] for line in released if line.startswith("parameter")}
    now = surface()
    for _, function, name, _ in (fact.split() for fact in now - released if "parameter " in fact):
        assert function not in functions or f"optional {function} {name}" in now


def test_the_lists_of_past_releases_stay_as_they_were():
    digests = {name: sha256(LISTS[name].encode()).hexdigest()[:16] for name in RELEASED}
    assert digests == RELEASED
    assert len(LISTS.keys() - RELEASED.keys()) <= 1


def test_the_version():
    assert ldrawing.__version__ == version("ldrawing")


def test_results_are_of_the_exported_types():
    picture = ldrawing.diff([("a", "b")], [("a", "b"), ("b", "a")])
    assert isinstance(picture, ldrawing.Diff)
    assert isinstance(picture.changes, ldrawing.Changes)
    assert isinstance(picture.changes.new_cycles[0], ldrawing.CycleChange)
    assert isinstance(ldrawing.info(picture), ldrawing.Info)
    error = ldrawing.InputError("bad", "a.dot", 1, 2)
    assert (error.message, error.file, error.line, error.column) == ("bad", "a.dot", 1, 2)


def test_the_manual_and_the_help_mention_every_flag_of_ldot():
    manual = (ROOT / "docs" / "ldot.md").read_text("utf-8")
    assert [flag for flag in ldot.FLAGS if f"`{flag}" not in manual] == []
    assert [flag for flag in ldot.FLAGS if f" {flag}" not in ldot.USAGE] == []


def test_a_version_1_drawing_opens_whole():
    picture = ldrawing.draw(VERSION_1)
    drawing, graph = picture.drawing, picture.drawing.graph
    places = {"fax": 1, "db": 2, "log": 3, "web": 4, "cart": 5, "007": 6, "alone": 7}
    assert drawing.positions == {name: (place, place) for name, place in places.items()}
    assert (drawing.ink, drawing.optimal, drawing.style) == ((10, 9, 19), True, "flow")
    assert [(group.label, group.parent) for group in graph.groups] == [("Front", -1), ("In", 0)]
    assert graph.labels[0] == "Wéb\nshop"
    assert graph.edge_attributes[0] == {"weight": 2.5, "style": "dashed", "label": "go"}
    assert "Two versions" in picture.render("svg").decode()
    old, new = json.loads(VERSION_1.read_bytes()), json.loads(picture.render("json"))
    assert old.pop("look").items() <= new["look"].items()
    assert old.items() <= (new | {"version": 1}).items()


def test_a_compact_drawing_of_version_1_opens_whole():
    path = VERSION_1.with_name("version-1-compact.json")
    picture = ldrawing.draw(path)
    old, new = json.loads(path.read_bytes()), json.loads(picture.render("json"))
    assert old.pop("look").items() <= new["look"].items()
    for edge in new["edges"]:
        edge.pop("route", None)
    assert old.items() <= (new | {"version": 1}).items()
    assert check(picture) == picture.drawing.crossings
    svg = picture.render("svg").decode()
    assert all(f">{text}<" in svg for text in ("Front", "total()", "paid?", "retry", "依存"))


def test_a_newer_format_version_is_refused_clearly(tmp_path):
    newer = tmp_path / "newer.json"
    newer.write_text(json.dumps(json.loads(VERSION_1.read_bytes()) | {"version": 99}))
    with pytest.raises(ldrawing.InputError, match=r"version 99.*a newer ldrawing"):
        ldrawing.draw(newer)
