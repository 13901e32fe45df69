"""Long work says how far it is; whoever wants to show that listens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str, float], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(task: str, share: float) -> None:
    """`share` of the task is done, and 1 ends it. Call this from the thread that began the work."""
    if listener := _listener.get():
        listener(task, share)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    """None silences the steps of a larger task that reports for itself."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
