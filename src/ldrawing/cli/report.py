"""Everything that goes to standard error, and the exit status."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import click

from ldrawing import progress
from ldrawing.cli.progress_bar import ProgressBar
from ldrawing.errors import LDrawingError, LDrawingWarning, OptionError
from ldrawing.phrases import printable

_BAR = ProgressBar()


def say(message: str) -> None:
    _BAR.erase()
    click.echo(printable(message), err=True)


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
            _fail("out of memory; cut the graph down with --focus, --exclude or --collapse", 1)
        except KeyboardInterrupt:
            _fail("interrupted", 130)
        except BrokenPipeError:
            # The reader has what it wanted; keep Python from complaining as it flushes at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(141)
        finally:
            _BAR.erase()


def _fail(message: str, status: int) -> NoReturn:
    say(f"error: {message}")
    sys.exit(status)
