"""The threads that work on one layout or one image, and what stops them."""

import math
import os
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np

from ldrawing.plumbing import progress
from ldrawing.plumbing.errors import holding_warnings, warn

Result = TypeVar("Result")

_POLL_INTERVAL = 0.1
"""Seconds between the waiting thread's looks at Ctrl-C and at progress."""


class WorkerPool:
    """Jobs share nothing and results keep their order, so more threads change only the time."""

    def __init__(self, threads: int | None = None, time_limit: float | None = None) -> None:
        self._threads = threads or core_count()
        self._deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
        self._start = time.monotonic()
        self.stop = np.zeros(1, dtype=np.int32)
        """Set at the deadline or on Ctrl-C. Kernels poll it, and return what they have."""
        self._lock = threading.Lock()
        self.begin("", 1)

    @property
    def has_deadline(self) -> bool:
        return self._deadline < math.inf

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    @property
    def stopped(self) -> bool:
        if time.monotonic() >= self._deadline:
            self.stop[0] = 1
        return bool(self.stop[0])

    def begin(self, task: str, work: float) -> None:
        self._task, self._work, self._done = task, max(work, 1), 0.0

    def advance(self, work: float) -> None:
        with self._lock:
            self._done += work

    def finish(self) -> None:
        progress.report(self._task, 1)

    def run(self, jobs: Sequence[Callable[[], Result]], at_once: int | None = None) -> list[Result]:
        count = min(self._threads, len(jobs), at_once or len(jobs))
        # Asking sets `stop` before any kernel starts, so a limit of 0 gives one result.
        if self.stopped and count == 1:
            return [job() for job in jobs]
        results: list[Any] = [None] * len(jobs)
        messages: list[list[str]] = [[] for _ in jobs]
        waiting, failures = list(enumerate(jobs))[::-1], list[BaseException]()

        def work() -> None:
            while not failures:
                with self._lock:
                    if not waiting:
                        return
                    number, job = waiting.pop()
                try:
                    with holding_warnings(messages[number]):
                        results[number] = job()
                except BaseException as failure:
                    failures.append(failure)
                    self.stop[0] = 1

        workers = [threading.Thread(target=work, daemon=True) for _ in range(count)]
        try:
            for worker in workers:
                worker.start()
            for worker in workers:
                self._wait_for(worker)
        except BaseException as interruption:
            failures.append(interruption)
            self.stop[0] = 1
        if failures:
            raise failures[0]
        for message in (message for of_job in messages for message in of_job):
            warn(message)
        return results

    def _wait_for(self, worker: threading.Thread) -> None:
        while worker.is_alive():
            now = time.monotonic()
            worker.join(
                _POLL_INTERVAL if self.stopped else min(_POLL_INTERVAL, self._deadline - now)
            )
            elapsed = (now - self._start) / max(self._deadline - self._start, _POLL_INTERVAL)
            progress.report(self._task, min(max(self._done / self._work, elapsed), 0.99))


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
