"""Everything that goes to standard error, and the exit status."""

import io
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

import click

from ldrawing.cli.progress_bar import ProgressBar
from ldrawing.plumbing import progress
from ldrawing.plumbing.errors import LDrawingError, LDrawingWarning, OptionError
from ldrawing.plumbing.phrases import printable

_BAR = ProgressBar()


def say(message: str) -> None:
    _BAR.erase()
    try:
        click.echo(printable(message), err=True)
    except OSError:  # A message that nobody can read is no reason to lose the work.
        _discard(sys.stderr.fileno())


class _StandardOutput(io.BufferedWriter):
    """Not the raw file: Ctrl-C in a `write` of that would have the buffer write its bytes twice."""

    def write(self, content: Any, /) -> int:
        with self._explained():
            return super().write(content)

    def flush(self) -> None:
        with self._explained():
            super().flush()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except BrokenPipeError:
            raise
        except OSError as error:
            _discard(self.fileno())
            raise LDrawingError(f"cannot write to standard output: {error.strerror}") from error


def guard_standard_streams() -> None:
    """Make a full or closed standard output an `LDrawingError`, whoever writes to it."""
    if sys.stderr is None:
        sys.stderr = io.StringIO()
    old, is_original = sys.stdout, sys.stdout is sys.__stdout__
    if old is None:  # Closed, so writing must fail; a run that writes only files must not.
        raw = io.FileIO(os.open(os.devnull, os.O_RDONLY), "w")
        sys.stdout = io.TextIOWrapper(_StandardOutput(raw), "utf-8")
    elif is_original and not old.isatty():
        raw = io.FileIO(old.fileno(), "w", closefd=False)
        sys.stdout = io.TextIOWrapper(_StandardOutput(raw), old.encoding, old.errors)


def _discard(descriptor: int) -> None:
    """Keeps Python from failing again as it flushes at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


@contextmanager
def reporting() -> Iterator[None]:
    """Show warnings and errors as single lines, and turn errors into exit statuses."""
    with warnings.catch_warnings(), progress.listening(_BAR if sys.stderr.isatty() else None):
        warnings.simplefilter("always", LDrawingWarning)
        warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
        try:
            yield
            sys.stdout.flush()
        except OptionError as error:
            _fail(str(error), 2)
        except LDrawingError as error:
            _fail(str(error), 1)
        except MemoryError:
            _fail("out of memory; draw less of the graph with --focus, --exclude or --collapse", 1)
        except KeyboardInterrupt:
            _fail("interrupted", 130)
        except BrokenPipeError:
            _discard(sys.stdout.fileno())  # The reader has what it wanted.
            sys.exit(141)
        finally:
            _BAR.erase()


def _fail(message: str, status: int) -> NoReturn:
    say(f"error: {message}")
    sys.exit(status)
