"""Times whole processes, so that ldrawing and its peers are measured the same way."""

import os
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

LDRAWING = str(Path(sys.executable).with_name("ldrawing"))


@dataclass(frozen=True)
class Timing:
    seconds: float
    peak_megabytes: float
    finished: bool
    """False when the process was stopped at its time limit."""
    said: str
    """Its standard error."""


def time_process(command: Sequence[object], runs: int = 3, limit: float = 3600) -> Timing:
    """The median of several runs; a run of over ten seconds is not repeated."""
    timings = [_time_once(command, limit)]
    if timings[0].seconds < 10:
        timings += [_time_once(command, limit) for _ in range(runs - 1)]
    seconds = statistics.median(timing.seconds for timing in timings)
    peak = max(timing.peak_megabytes for timing in timings)
    return replace(timings[0], seconds=seconds, peak_megabytes=peak)


def _time_once(command: Sequence[object], limit: float) -> Timing:
    words = [str(word) for word in command]
    # An installed package has its bytecode, so let the first run write what a checkout lacks.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    start = time.perf_counter()
    process = subprocess.Popen(
        words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, env=environment
    )
    alarm = threading.Timer(limit, process.kill)
    alarm.start()
    said = process.stderr.read().decode(errors="replace") if process.stderr else ""
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    alarm.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode and seconds < limit:
        raise subprocess.CalledProcessError(process.returncode, words, stderr=said)
    return Timing(seconds, usage.ru_maxrss / 1024, seconds < limit, said)
