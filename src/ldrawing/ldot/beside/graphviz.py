"""Finds the real dot and runs it."""

import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import IO

from ldrawing.ldot.arguments import VARIABLE, engine_of
from ldrawing.plumbing.errors import LDrawingError

_CALLED_BACK = "(called by ldot)"
"""The variable's value for dot. An ldot that finds it was reached through a script or a copy."""
_LOOP = f"{VARIABLE} leads back to ldot; set it to the path of Graphviz's own dot"


class Graphviz:
    def __init__(self, setting: str, program: str) -> None:
        """`program` is the name that ldot was called by, which may be that of an engine."""
        self.path, engine = _find(setting), engine_of(program)
        self._command = [self.path] if engine == "dot" else [self.path, f"-K{engine}"]
        self._environment = os.environ | {VARIABLE: _CALLED_BACK}

    def take_over(self, words: Sequence[str], stdin: bytes | None = None) -> int:
        """Become dot. Only Windows, which cannot, returns. `stdin` is what was already read."""
        if stdin is not None:
            with _file_of(stdin) as file:
                os.dup2(file.fileno(), 0)
        if sys.platform != "win32":
            for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
                signal.signal(ignored_by_python, signal.SIG_DFL)
            with self._starting():
                os.execve(self.path, [*self._command, *words], self._environment)
        return self.run(words)

    def run(self, words: Sequence[str]) -> int:
        status, _ = self._wait_for(words, None, None)
        return status if status >= 0 else 128 - status

    def try_out(self, settings: Sequence[str], content: bytes, seconds: int | None) -> bytes | None:
        """The graph as SVG, which is empty if dot fails. None if dot is not done in time."""
        from subprocess import TimeoutExpired

        try:
            with _file_of(content) as file:
                status, svg = self._wait_for([*settings, "-Tsvg"], file, seconds)
        except TimeoutExpired:
            return None
        if sys.platform != "win32" and status == -signal.SIGALRM:
            return None
        return b"" if status else svg

    def _wait_for(
        self, words: Sequence[str], trial: IO[bytes] | None, seconds: int | None
    ) -> tuple[int, bytes]:
        """A trial reads that file and shows nothing. However the wait ends, dot ends too, and so
        does all that it started, since it may be a script."""
        from subprocess import DEVNULL, PIPE, Popen

        def set_alarm() -> None:
            """It outlasts exec, and ends dot even if ldot has been killed outright."""
            signal.alarm(seconds + 1 if seconds else 0)

        is_posix = sys.platform != "win32"
        with _signals_as_exits():
            with self._starting():
                process = Popen(
                    [*self._command, *words],
                    stdin=trial,
                    stdout=trial and PIPE,
                    stderr=trial and DEVNULL,
                    env=self._environment,
                    start_new_session=is_posix,
                    preexec_fn=set_alarm if is_posix else None,
                )
            with process:
                try:
                    output, _ = process.communicate(timeout=seconds)
                finally:
                    with suppress(OSError):
                        os.killpg(process.pid, signal.SIGKILL) if is_posix else process.kill()
                    process.wait()
        return process.returncode, output

    @contextmanager
    def _starting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise LDrawingError(f"{VARIABLE}: cannot run {self.path}: {error.strerror}") from error


def _find(setting: str) -> str:
    """A bare name is looked for on the path, where a link to ldot may well come first."""
    if setting == _CALLED_BACK:
        raise LDrawingError(_LOOP)
    folders = [""] if os.path.dirname(setting) else os.get_exec_path()
    endings = ("", ".exe") if sys.platform == "win32" else ("",)
    paths = (os.path.join(folder, setting + ending) for folder in folders for ending in endings)
    problem = f"{VARIABLE} is {setting!r}, which is no program; set it to the path of dot"
    for path in paths:
        if os.path.isfile(path) and os.access(path, os.X_OK):
            if not (os.path.exists(sys.argv[0]) and os.path.samefile(path, sys.argv[0])):
                return os.path.abspath(path)
            problem = _LOOP
    raise LDrawingError(problem)


@contextmanager
def _file_of(content: bytes) -> Iterator[IO[bytes]]:
    """It has no name, so nothing is left of it."""

    def create() -> IO[bytes]:
        with suppress(AttributeError, OSError):
            return open(os.memfd_create("graph"), "w+b")
        from tempfile import TemporaryFile  # This is slow to import.

        return TemporaryFile()

    with create() as file:
        file.write(content)
        file.seek(0)
        yield file


@contextmanager
def _signals_as_exits() -> Iterator[None]:
    """By default these signals would end Python with no chance to clean up."""
    numbers = [getattr(signal, name, None) for name in ("SIGTERM", "SIGHUP", "SIGQUIT")]
    fatal = [number for number in numbers if number and signal.getsignal(number) == signal.SIG_DFL]
    for number in fatal:
        signal.signal(number, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)
