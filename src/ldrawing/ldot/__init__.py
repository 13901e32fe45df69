"""The `ldot` command, which takes the flags of Graphviz's dot and draws compactly.

Programs run it once for each graph, so it imports only what the run needs.
"""

import atexit
import gc
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress

from ldrawing.ldot.arguments import USAGE, VARIABLE, Request, parse_arguments
from ldrawing.ldot.beside import run_beside
from ldrawing.ldot.beside.graphviz import Graphviz
from ldrawing.plumbing.errors import LDrawingError, LDrawingWarning, OptionError
from ldrawing.plumbing.phrases import printable

_GRAPHVIZ_VERSION = "2.43.0"
"""The release whose behaviour ldot follows. Callers look for a number, and for these words."""


def main() -> None:
    # As in the `ldrawing` command, these shorten the start and the end of a small run.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    sys.exit(run(sys.argv[1:], os.path.basename(sys.argv[0])))  # noqa: PTH119


def run(words: Sequence[str], program: str = "ldot") -> int:
    """Returns the exit status."""
    try:
        return _run(words, program)
    except LDrawingError as error:
        _say(f"Error: {error}")
    except MemoryError:
        _say("Error: out of memory")
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        return 141
    return 1


def _run(words: Sequence[str], program: str) -> int:
    setting = os.environ.get(VARIABLE)
    dot = Graphviz(setting, program) if setting else None
    try:
        request = parse_arguments(words, program)
    except OptionError:
        if dot:
            return dot.take_over(words)
        raise
    if request.help:
        print(USAGE)
        return 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore" if request.quiet else "always", LDrawingWarning)
        warnings.showwarning = lambda message, *_, **__: _say(f"Warning: {message}")
        if dot and "--version" not in words:
            return run_beside(dot, words, request)
        return _run_alone(request)


def _run_alone(request: Request) -> int:
    if request.version or request.verbose:
        from ldrawing import __version__

        _say(f"dot - graphviz version {_GRAPHVIZ_VERSION} (ldrawing {__version__})")
    if request.version:
        return 0
    from ldrawing.ldot.files import draw_files

    return draw_files(request, lambda error: _say(f"Error: {error}"))


def _say(message: str) -> None:
    if sys.stderr is not None:
        with suppress(OSError):  # A message that nobody can read is no reason to lose the work.
            print(printable(message), file=sys.stderr, flush=True)
