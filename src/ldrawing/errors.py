"""What can go wrong, and how it is told to the user."""

import warnings
from collections.abc import Iterable


class LDrawingError(Exception):
    """Base of every error that ldrawing raises on purpose. Its text is one line for the user."""


class InputError(LDrawingError):
    """A file or object that cannot be read as a graph, with the place of the fault where known."""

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


class OptionError(LDrawingError, ValueError):
    """An option, or a combination of options, that makes no sense."""


class LDrawingWarning(UserWarning):
    """A guess, an omission or a compromise that the user should know of."""


def warn(message: str) -> None:
    warnings.warn(message, LDrawingWarning, stacklevel=2)


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The tail of an error message that offers near matches, or "" when there are none."""
    from difflib import get_close_matches

    known = list(known)
    containing = sorted((other for other in known if name.lower() in other.lower()), key=len)
    near = list(dict.fromkeys([*get_close_matches(name, known), *containing[:3]]))[:4]
    return f"; did you mean {', '.join(map(repr, near))}?" if near else ""
