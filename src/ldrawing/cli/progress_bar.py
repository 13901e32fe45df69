"""Shows progress on a terminal."""

import time
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

_PATIENCE = 1.0
"""Seconds before a bar appears, so that quick work neither flickers nor pays to import rich."""


class ProgressBar:
    """A `progress.Listener` that draws one line on standard error and erases it afterwards."""

    def __init__(self) -> None:
        self._task: str | None = None
        self._start = 0.0
        self._display: Progress | None = None

    def __call__(self, task: str, share: float) -> None:
        if task != self._task or share >= 1:
            self.erase()
            self._task, self._start = task if share < 1 else None, time.monotonic()
        elif time.monotonic() - self._start > _PATIENCE:
            self._display = self._display or _show(task)
            self._display.update(self._display.task_ids[0], completed=share)

    def erase(self) -> None:
        if self._display:
            self._display.stop()
            self._display = None


def _show(task: str) -> "Progress":
    from rich.console import Console
    from rich.progress import Progress

    display = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    display.add_task(task, total=1)
    display.start()
    return display
