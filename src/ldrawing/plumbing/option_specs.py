"""Options are declared once, as dataclass fields, and serve both the API and the command line.

The field `time_limit` is the keyword `time_limit=` and the flag `--time-limit`. Its type, for
editors, stands in keywords.py.
"""

import os
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from inspect import cleandoc
from math import inf
from numbers import Integral, Real
from typing import Any, Self, TypeVar

from ldrawing.plumbing.errors import OptionError, did_you_mean

Function = TypeVar("Function", bound=Callable[..., Any])

_ACCEPTED: dict[type, tuple[Any, str]] = {
    bool: (bool, "True or False"),
    int: (Integral, "a whole number"),
    float: (Real, "a number"),
    str: (str, "text"),
    os.PathLike: (object, "a path"),  # Or the loaded thing itself, which its user checks.
    object: (object, "anything"),
}


@dataclass(frozen=True)
class Spec:
    """What an option accepts, and how `--help` shows it."""

    kind: type
    help: str
    metavar: str | None = None
    choices: Sequence[str] = ()
    minimum: float | None = None
    finite: bool = False
    """Otherwise infinity is a value, and stands for no limit."""
    many: bool = False
    """The flag may repeat; the keyword takes one value or a list, and the field holds a tuple."""
    flag: str | None = None
    """The flag, where it cannot be the field's name."""
    rare: bool = False
    """Shown by `--help-all` only."""

    def check(self, name: str, value: Any) -> Any:
        """The value, with a number of NumPy or the like as Python's own, which JSON can hold."""
        accepted, described = _ACCEPTED[self.kind]
        if not isinstance(value, accepted):
            raise OptionError(f"{name} must be {described}, not {value!r}")
        if self.choices and value not in self.choices:
            raise OptionError(f"{name} must be one of {', '.join(self.choices)}, not {value!r}")
        if self.minimum is not None and not value >= self.minimum:
            raise OptionError(f"{name} must be at least {self.minimum:g}, not {value!r}")
        if self.kind is float:
            if value == value and abs(value) != inf and abs(int(value)) <= sys.float_info.max:
                return int(value) if isinstance(value, Integral) else float(value)
            if value > 0 and not self.finite:
                return inf
            raise OptionError(f"{name} must be a finite number, not {value!r}")
        return int(value) if self.kind is int else value


def option(default: Any, kind: type, help: str, **details: Any) -> Any:
    """A field of an `Options` class; `details` are the other fields of `Spec`."""
    return field(default=default, metadata={"spec": Spec(kind, help, **details)})


@dataclass(frozen=True, kw_only=True)
class Options:
    """Base of the option groups: checks every value against its `Spec`."""

    def __post_init__(self) -> None:
        for entry in fields(self):
            spec, value = entry.metadata["spec"], getattr(self, entry.name)
            if spec.many:
                values = tuple(value) if isinstance(value, list | tuple | set) else (value,)
                value = tuple(spec.check(entry.name, item) for item in values)
            elif value is not None or entry.default is not None:
                value = spec.check(entry.name, value)
            object.__setattr__(self, entry.name, value)

    @classmethod
    def names(cls) -> list[str]:
        return [entry.name for entry in fields(cls)]

    @classmethod
    def given(cls, keywords: Mapping[str, Any]) -> dict[str, Any]:
        """The keywords that belong to this group. None stands for "not given"."""
        return {name: keywords[name] for name in cls.names() if keywords.get(name) is not None}

    @classmethod
    def pick(cls, keywords: Mapping[str, Any]) -> Self:
        return cls(**cls.given(keywords))


def reject_unknown(keywords: Mapping[str, Any], *groups: type[Options]) -> None:
    known = [name for group in groups for name in group.names()]
    for name in keywords:
        if name not in known:
            raise OptionError(f"there is no option {name!r} here{did_you_mean(name, known)}")


def lists_options(*groups: type[Options]) -> Callable[[Function], Function]:
    """Ends a function's docstring with its keywords, so that `help()` shows them."""

    def decorate(function: Function) -> Function:
        lines = [cleandoc(function.__doc__ or ""), "", "Other Parameters", "----------------"]
        for entry in (entry for group in groups for entry in fields(group)):
            spec = entry.metadata["spec"]
            values = ", ".join(map(repr, spec.choices)) or _ACCEPTED[spec.kind][1]
            values += ", or a list" if spec.many else ""
            default = "" if entry.default in (None, ()) else f"; default {entry.default!r}"
            lines += [f"{entry.name} : {values}{default}", f"    {spec.help}"]
        function.__doc__ = "\n".join(lines)
        return function

    return decorate
