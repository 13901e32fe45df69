"""What can go wrong, and how it is told to the user."""

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType

_held: ContextVar[list[str] | None] = ContextVar("held warnings", default=None)


class LDrawingError(Exception):
    """The base of every error that ldrawing raises on purpose. Its text is one line for the user.

    Examples
    --------
    >>> try:
    ...     ldrawing.draw([("a", "b")]).save("nowhere/graph.svg")
    ... except ldrawing.LDrawingError as error:
    ...     print(error)
    cannot write nowhere/graph.svg: the folder nowhere does not exist
    """


class InputError(LDrawingError):
    """A file or object cannot be read as a graph, or an edit does not fit the graph.

    Attributes
    ----------
    message
        What is wrong, without the place.
    file, line, column
        Where it is wrong. Each is None if it is not known. Lines and columns count from 1.

    Examples
    --------
    >>> try:
    ...     ldrawing.read("missing.dot")
    ... except ldrawing.InputError as error:
    ...     print(error.file, "-", error.message)
    missing.dot - no such file
    """

    def __init__(
        self,
        message: str,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(message, file, line, column)
        self.message = message
        self.file = file
        self.line = line
        self.column = column

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return f"{place}: {self.message}" if place else self.message


class InconsistencyError(InputError, ValueError):
    """The parts of a `Drawing` contradict each other, whether a program or a file gave them."""


class OptionError(LDrawingError, ValueError):
    """An option is unknown, has a wrong value, or contradicts another. It is a `ValueError` too.

    Examples
    --------
    >>> try:
    ...     ldrawing.draw([("a", "b")], seed=-1)
    ... except ldrawing.OptionError as error:
    ...     print(error)
    seed must be at least 0, not -1
    """


class LDrawingWarning(UserWarning):
    """A guess, an omission or a compromise that you should know of. It names the line of your call.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     graph = ldrawing.read([("a", "b")], cycles=True)
    >>> caught[0].category is ldrawing.LDrawingWarning
    True
    """


def warn(message: str) -> None:
    """Warn at the line that called into ldrawing, however deep the call has gone since."""
    if (held := _held.get()) is not None:
        held.append(message)
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and _is_library_code(frame):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, LDrawingWarning, stacklevel=level)


def _is_library_code(frame: FrameType) -> bool:
    package = str(frame.f_globals.get("__name__")).partition(".")[0]
    return package in ("ldrawing", "contextlib", "dataclasses", "functools")


@contextmanager
def holding_warnings(messages: list[str]) -> Iterator[None]:
    """A worker thread has no caller's line, so it leaves its warnings to the thread that waits."""
    token = _held.set(messages)
    try:
        yield
    finally:
        _held.reset(token)


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The tail of an error message that offers near matches, or "" when there are none."""
    from difflib import get_close_matches

    known = list(known)
    containing = sorted((other for other in known if name.lower() in other.lower()), key=len)
    near = list(dict.fromkeys([*get_close_matches(name, known), *containing[:3]]))[:4]
    return f"; did you mean {', '.join(map(repr, near))}?" if near else ""
