"""The loop of `ldrawing stream`: read a line, edit, answer, and let the files catch up."""

import json
import queue
import signal
import sys
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from io import BufferedReader
from typing import Any

from ldrawing.cli.output import Target
from ldrawing.cli.report import say
from ldrawing.cli.stream_edits import Answer, Edit, parse_edit
from ldrawing.editable import EditableDrawing
from ldrawing.layouts.options import LEVEL_STYLES
from ldrawing.model.look import Look
from ldrawing.picture import Picture
from ldrawing.plumbing.errors import InputError, LDrawingError, OptionError
from ldrawing.writers.animation.frames import Recorder
from ldrawing.writers.atomic import write_atomically

LONGEST_LINE = 2**25
NO_COMPACT_REPLAY = "--replay animates plain drawings only, and this one would be compact"
_LINES_AHEAD = 16
_POLL_SECONDS = 0.05
_REST_PER_WRITE = 4
"""After a write, edits get this many times as long, so a slow picture cannot starve them."""


class Session:
    def __init__(
        self,
        sketch: EditableDrawing,
        look: Look,
        targets: Sequence[Target],
        recorder: Recorder | None,
    ) -> None:
        self.changes = self.rejected = 0
        self.interrupted = False
        self._sketch, self._look, self._targets, self._recorder = sketch, look, targets, recorder
        self._stale, self._next_write = len(sketch) > 0, 0.0
        self._may_break_off = False

    @contextmanager
    def handling_signals(self) -> Iterator[None]:
        """Ctrl-C waits for the edit in hand, so that none is half made. A second one does not."""

        def stop(*_: object) -> None:
            again, self.interrupted = self.interrupted, True
            if again or self._may_break_off:
                raise KeyboardInterrupt

        names = ("SIGINT", "SIGTERM", "SIGHUP")
        numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
        heeded = [number for number in numbers if signal.getsignal(number) != signal.SIG_IGN]
        before = [signal.signal(number, stop) for number in heeded]
        try:
            yield
        finally:
            for number, handler in zip(heeded, before, strict=True):
                signal.signal(number, handler)

    def follow(self, edits: BufferedReader) -> None:
        """Until the input ends or a signal comes."""
        lines: queue.Queue[bytes | OSError] = queue.Queue(_LINES_AHEAD)
        threading.Thread(target=_read_lines, args=(edits, lines), daemon=True).start()
        number = 0
        while not self.interrupted:
            self._catch_up()
            try:
                line = lines.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if isinstance(line, OSError):
                raise InputError(f"cannot read the edits: {line.strerror}")
            if not line:
                return
            number += 1
            if line.strip() or len(line) > LONGEST_LINE:
                answer = json.dumps({"line": number, **self._answer(line, number)})
                with self._breakable():  # Nobody may be reading.
                    print(answer, file=sys.stdout, flush=True)

    def _answer(self, line: bytes, number: int) -> Answer:
        try:
            if len(line) > LONGEST_LINE:
                raise InputError(f"the line is longer than {LONGEST_LINE >> 20} MiB")
            return self._apply(parse_edit(line))
        except LDrawingError as error:
            self.rejected += 1
            say(f"error: line {number}: {error}")
            return {"error": str(error)}

    def _apply(self, edit: Edit) -> Answer:
        if self._recorder and _asks_for_boxes(edit.arguments):
            raise OptionError(NO_COMPACT_REPLAY)
        with self._breakable(edit.op == "optimize"):
            answer = edit.apply(self._sketch)
        if edit.changes:
            self.changes, self._stale = self.changes + 1, True
            if self._recorder:
                self._recorder.note(self._sketch, str(edit))
        elif edit.op == "save":
            self._write()
        return answer

    @contextmanager
    def _breakable(self, safe: bool = True) -> Iterator[None]:
        self._may_break_off = safe
        try:
            yield
        finally:
            self._may_break_off = False

    def _catch_up(self) -> None:
        if self._stale and time.monotonic() >= self._next_write:
            try:
                self._write()
            except LDrawingError as error:
                say(f"warning: {error}; the edits are kept, and writing is tried again later")

    def _write(self) -> None:
        start, self._stale = time.monotonic(), False
        try:
            if self._targets:
                write_each(Picture(self._sketch.drawing, self._look), self._targets)
        finally:
            end = time.monotonic()
            self._next_write = end + max(_POLL_SECONDS, _REST_PER_WRITE * (end - start))


def write_each(picture: Picture, targets: Sequence[Target]) -> None:
    """The edits cannot be read again, so one file's failure must not cost the others."""
    failures = []
    for target in targets:
        assert target.path
        try:
            write_atomically(target.path, picture.render(target.format))
        except LDrawingError as error:
            failures.append(error)
    if failures:
        raise failures[0]


def _read_lines(edits: BufferedReader, lines: "queue.Queue[bytes | OSError]") -> None:
    """Of a line that is too long, only the start is kept. An empty one marks the end."""
    try:
        while line := edits.readline(LONGEST_LINE + 1):
            rest = line
            while len(rest) > LONGEST_LINE and not rest.endswith(b"\n"):
                rest = edits.readline(LONGEST_LINE + 1)
            lines.put(line)
        lines.put(b"")
    except OSError as error:
        lines.put(error)


def _asks_for_boxes(options: Mapping[str, Any]) -> bool:
    implied = options.get("style") in LEVEL_STYLES or "page" in options or "rankdir" in options
    return implied or bool(options.get("compact"))
