"""One line on a terminal that says what a long command is doing."""

import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from gearcad.progress import watched_progress

_QUIET_AT_FIRST, _TICK = 1.0, 0.5  # seconds


class _Line:
    """The CAD kernel lets no other thread run, so a step is written as it begins, and the clock only adds to it."""

    def __init__(self) -> None:
        self._lock, self._ended = threading.Lock(), threading.Event()
        self._step, self._shown, self._start = "Working", 0, 0.0
        self._ended.set()

    def begin(self) -> None:
        self._step, self._start = "Working", time.monotonic()
        self._ended.clear()
        threading.Thread(target=self._tick, daemon=True).start()

    def _tick(self) -> None:
        pause = _QUIET_AT_FIRST
        while not self._ended.wait(pause):
            self.show(self._step)
            pause = _TICK

    def show(self, step: str) -> None:
        with self._lock:
            if not self._ended.is_set():
                self._step, seconds = step, time.monotonic() - self._start
                self._write(f"{step}... {seconds:.0f} s" if seconds > _QUIET_AT_FIRST else f"{step}...")

    @contextmanager
    def cleared(self) -> Iterator[None]:
        with self._lock:
            if self._shown:
                self._write("")
            yield

    def end(self) -> None:
        with self.cleared():
            self._ended.set()

    def _write(self, text: str) -> None:
        text = "".join(filter(str.isprintable, text))[: shutil.get_terminal_size().columns - 1]
        sys.stderr.write(f"\r{text.ljust(self._shown)}\r")
        sys.stderr.flush()
        self._shown = len(text)


_LINE = _Line()
progress_cleared, end_progress = _LINE.cleared, _LINE.end


@contextmanager
def shown_progress() -> Iterator[None]:
    """Show the block's steps, if standard error is a terminal, until it ends or calls `end_progress`."""
    if sys.stderr.isatty():
        _LINE.begin()
    try:
        with watched_progress(_LINE.show):
            yield
    finally:
        end_progress()


@contextmanager
def stopping_at_once() -> Iterator[None]:
    """Let a signal end a block that writes nothing. Python's own handlers would wait for the CAD kernel."""
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [one for one in (signal.SIGINT, signal.SIGTERM) if is_main and callable(signal.getsignal(one))]
    handlers = {number: signal.signal(number, signal.SIG_DFL) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
