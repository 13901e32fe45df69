"""The keyword types agree with the option classes, and type checkers hold callers to them."""

import inspect
import os
import pydoc
import re
import subprocess
import sys
from dataclasses import fields
from importlib.util import find_spec
from types import NoneType
from typing import Literal, SupportsFloat, SupportsIndex, get_args, get_origin, get_type_hints

import pytest

import ldrawing
from ldrawing import keywords
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.look import Look
from ldrawing.readers.options import ReadOptions
from ldrawing.views.options import DiffOptions, ImportOptions, ViewOptions

MIRRORS = {
    ReadOptions: keywords._Input,
    ViewOptions: keywords._View,
    LayoutOptions: keywords._Layout,
    Look: keywords._Look,
    ImportOptions: keywords._Import,
    DiffOptions: keywords._Diff,
}
TYPES = {bool: bool, int: SupportsIndex, float: SupportsFloat, str: str}
PAIRS = [("a", "b")]
CALLS = {
    ldrawing.read: [PAIRS],
    ldrawing.layout: [PAIRS],
    ldrawing.draw: [PAIRS],
    ldrawing.lower_bound: [PAIRS],
    ldrawing.imports: ["json"],
    ldrawing.info: [PAIRS],
    ldrawing.diff: [PAIRS, PAIRS],
    ldrawing.EditableDrawing().optimize: [],
}
each_call = pytest.mark.parametrize("function", CALLS, ids=lambda function: function.__name__)

ACCEPTED = """
from pathlib import Path
from typing import Any, Unpack
import numpy as np
import ldrawing
from ldrawing.keywords import DrawKeywords
loose: dict[str, Any] = {"style": "flow"}
ldrawing.draw("g.dot", **loose)
ldrawing.draw("g.dot", style=None, seed=None, theme="dark", time_limit=5, scale=np.float32(2))
ldrawing.draw("g.dot", seed=np.int64(1), focus=7, include={"a"}, exclude=["b"], depth=float("inf"))
ldrawing.layout("g.dot", like=ldrawing.draw("g.dot"), vertex_table=Path("v.csv"))
def mine(**options: Unpack[DrawKeywords]) -> ldrawing.Picture: return ldrawing.draw("g", **options)
ink: ldrawing.Ink = ldrawing.EditableDrawing(ldrawing.draw("g.dot")).ink
version: str = ldrawing.__version__
"""
REJECTED = """\
ldrawing.draw("g.dot", stlye="flow")
ldrawing.draw("g.dot", style="flwo")
ldrawing.draw("g.dot", seed="x")
ldrawing.read("g.dot", theme="dark")
ldrawing.EditableDrawing().optimize(effort="most")
"""


def typed_keywords(function):
    [keyword_type] = get_args(inspect.signature(function).parameters["options"].annotation)
    return set(get_type_hints(keyword_type))


@pytest.mark.parametrize("group", MIRRORS)
def test_each_option_has_its_type_in_keywords_py(group):
    hints = get_type_hints(MIRRORS[group])
    assert set(hints) == set(group.names())
    for field in fields(group):
        spec, hint = field.metadata["spec"], hints[field.name]
        if hint is object:
            assert spec.many or spec.kind not in TYPES, field.name
            continue
        first = get_args(hint)[0]
        assert NoneType in get_args(hint), field.name
        if spec.choices and not spec.many:
            assert (get_origin(first), set(get_args(first))) == (Literal, set(spec.choices))
        else:
            assert first is TYPES.get(spec.kind, first), field.name


@each_call
def test_a_function_takes_just_the_keywords_of_its_type(function):
    def takes(name):
        try:
            function(*CALLS[function], **{name: None}, no_such_option=None)
        except ldrawing.OptionError as error:
            return "no option 'no_such_option'" in str(error)

    every = {name for group in MIRRORS for name in group.names()}
    assert set(filter(takes, every)) == typed_keywords(function)


@each_call
def test_help_lists_the_keywords(function):
    text = pydoc.render_doc(function, renderer=pydoc.plaintext).partition("Other Parameters")[2]
    assert set(re.findall(r"^ +(\w+) : ", text, re.M)) == typed_keywords(function)


@pytest.mark.parametrize("checker", ["mypy", "basedpyright"])
def test_a_type_checker_rejects_the_mistakes_and_nothing_else(checker, tmp_path):
    if find_spec(checker) is None and checker != "mypy":
        pytest.skip(f"{checker} is not installed")
    (tmp_path / "program.py").write_text(ACCEPTED + REJECTED)
    (tmp_path / "pyrightconfig.json").write_text('{"typeCheckingMode": "standard"}')
    # Where ldrawing is installed as editable, checkers find it through its .pth file.
    flags = ["--strict"] if checker == "mypy" else ["--pythonpath", sys.executable]
    command = [sys.executable, "-m", checker, *flags, "program.py"]
    environment = os.environ | {"NO_COLOR": "1"}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    faulted = {int(line) for line in re.findall(r"program\.py:(\d+)\S* (?:- )?error", done.stdout)}
    first = ACCEPTED.count("\n") + 1
    assert faulted == set(range(first, first + REJECTED.count("\n"))), done.stdout + done.stderr
