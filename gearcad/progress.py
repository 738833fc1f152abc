"""What a long job is doing, from wherever it runs to whoever shows it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_watcher: ContextVar[Callable[[str], object] | None] = ContextVar("watcher", default=None)


def progress(step: str) -> None:
    """Name the step that begins now. With nobody watching, nothing happens."""
    if show := _watcher.get():
        show(step)


@contextmanager
def watched_progress(show: Callable[[str], object]) -> Iterator[None]:
    """Hand each step of the block to `show`."""
    token = _watcher.set(show)
    try:
        yield
    finally:
        _watcher.reset(token)
