"""Every public name is documented, and the examples in its docstring run."""

import doctest
import inspect
import re
from dataclasses import fields, is_dataclass
from functools import cached_property

import pytest

import ldrawing


def public_things():
    yield "ldrawing", ldrawing
    for name in sorted(set(ldrawing.__all__) - {"__version__"}):
        thing = getattr(ldrawing, name)
        yield name, thing
        for member, value in vars(thing).items() if inspect.isclass(thing) else ():
            is_code = inspect.isroutine(value) or isinstance(value, property | cached_property)
            if is_code and not member.startswith("_"):
                yield f"{name}.{member}", getattr(thing, member)


THINGS = dict(public_things())
PROPERTIES = [name for name in THINGS if isinstance(THINGS[name], property | cached_property)]


def sections(thing):
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(thing.__doc__ or ""), flags=re.M)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def entries(section):
    """The names that stand unindented in it."""
    return set(re.findall(r"\w+", " ".join(re.findall(r"^\S[^:\n]*", section, re.M))))


@pytest.mark.parametrize("name", PROPERTIES)
def test_a_property_says_what_it_holds(name):
    assert len((THINGS[name].__doc__ or "").split()) >= 3


@pytest.mark.parametrize("name", [name for name in THINGS if inspect.isfunction(THINGS[name])])
def test_a_function_describes_its_parameters_result_and_errors(name):
    found, signature = sections(THINGS[name]), inspect.signature(THINGS[name])
    assert entries(found.get("Parameters", "")) == set(signature.parameters) - {"self"}
    assert ("Returns" in found) == (signature.return_annotation is not None)
    assert "Raises" in found or set(signature.parameters) == {"self"}


@pytest.mark.parametrize("name", [name for name in THINGS if inspect.isclass(THINGS[name])])
def test_a_class_describes_its_fields(name):
    thing, found = THINGS[name], sections(THINGS[name])
    names = (
        [f.name for f in fields(thing)] if is_dataclass(thing) else getattr(thing, "_fields", ())
    )
    described = entries(found.get("Parameters", "") + found.get("Attributes", ""))
    assert {name for name in names if not name.startswith("_")} <= described


@pytest.mark.parametrize("name", [name for name in THINGS if name not in PROPERTIES])
def test_the_example_runs(name, tmp_path, monkeypatch):
    """In an empty folder, with `ldrawing` imported."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    text = sections(THINGS[name]).get("Examples", "")
    example = doctest.DocTestParser().get_doctest(text, {"ldrawing": ldrawing}, name, None, 0)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert results.attempted > 0
    assert results.failed == 0
