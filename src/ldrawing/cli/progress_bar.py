"""Shows progress on a terminal."""

import os
import sys
import time

_PATIENCE = 1.0
"""Seconds before a bar appears, so that quick work does not flicker."""
_LONGEST_BAR = 30


class ProgressBar:
    """A `progress.Listener` that draws one line on standard error and erases it afterwards.

    It needs only a carriage return, which every terminal understands.
    """

    def __init__(self) -> None:
        self._task: str | None = None
        self._start = 0.0
        self._shown = ""

    def __call__(self, task: str, share: float) -> None:
        if task != self._task or share >= 1:
            self.erase()
            self._task, self._start = task if share < 1 else None, time.monotonic()
        elif (elapsed := time.monotonic() - self._start) > _PATIENCE:
            self._show(_line(task, share, elapsed, _terminal_width() - 1))

    def erase(self) -> None:
        self._show("")

    def _show(self, line: str) -> None:
        if line != self._shown:
            sys.stderr.write(f"\r{line.ljust(len(self._shown))}" + ("" if line else "\r"))
            sys.stderr.flush()
            self._shown = line


def _line(task: str, share: float, elapsed: float, width: int) -> str:
    """No longer than `width`: a line that wraps cannot be erased."""
    figures = f"{int(share * 100):3}%"
    if share >= 0.01:
        minutes, seconds = divmod(round(elapsed * (1 - share) / share), 60)
        figures += f", about {minutes}:{seconds:02} left"
    size = min(_LONGEST_BAR, width - len(f"{task} [] {figures}"))
    bar = f" [{'#' * int(share * size):-<{size}}]" if size >= 5 else ""
    return f"{task}{bar} {figures}"[:width]


def _terminal_width() -> int:
    try:
        return os.get_terminal_size(sys.stderr.fileno()).columns or 80
    except OSError:
        return 80
