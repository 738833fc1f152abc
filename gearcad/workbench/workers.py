"""Processes that run the jobs.

The CAD kernel holds the interpreter's lock and cannot be interrupted, so threads would stall every tab. A process
leaves the server free, and can be stopped when its job is no longer wanted.
"""

import asyncio
import multiprocessing
import shutil
import signal
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from gearcad.workbench.outcomes import Done, Refused, Value, outcome_of

# At work at once; each has its own places, so that edits never wait for solids.
_MOST_EDITS, _MOST_OTHER_JOBS = 4, 4
_FEWEST_IDLE, _MOST_IDLE = 1, 3  # one spare hides the time that a process takes to start


class _Worker:
    def __init__(self, folder: Path, waiters: ThreadPoolExecutor) -> None:
        # Its own, so that what it leaves when it is killed can be removed.
        self._folder = tempfile.mkdtemp(dir=folder)
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_work, args=(far_end, self._folder), daemon=True)
        with _interrupts_held():
            self._process.start()
        far_end.close()
        self._waiters = waiters
        self.ready = self._answer()

    async def run(self, job: Callable[[], Value]) -> Done[Value] | Refused:
        # If the process has died, the answer says so.
        with suppress(OSError):
            self._pipe.send(job)
        outcome: Done[Value] | Refused = await self._answer()
        return outcome

    def stop(self) -> None:
        self._process.kill()
        shutil.rmtree(self._folder, ignore_errors=True)

    def _answer(self) -> asyncio.Future[Any]:
        return asyncio.get_running_loop().run_in_executor(self._waiters, self._receive)

    def _receive(self) -> Any:
        try:
            return self._pipe.recv()
        except (EOFError, OSError):
            self._process.join()
            return Refused("The work on this ended without an answer. It may need more memory than there is.")

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()


class Workers:
    """The server's processes. They keep their temporary files in `folder`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._edit_places = asyncio.Semaphore(_MOST_EDITS)
        self._other_places = asyncio.Semaphore(_MOST_OTHER_JOBS)
        self._waiters = ThreadPoolExecutor(2 * (_MOST_EDITS + _MOST_OTHER_JOBS) + _MOST_IDLE)

    def start(self) -> None:
        """Have a process ready for the first job."""
        self._idle = [worker for worker in self._idle if worker.is_alive]
        while len(self._idle) < _FEWEST_IDLE:
            self._idle.insert(0, _Worker(self.folder, self._waiters))

    def stop(self) -> None:
        """End them all."""
        for worker in (*self._idle, *self._busy):
            worker.stop()
        self._waiters.shutdown()

    async def run(self, job: Callable[[], Value], is_edit: bool = False) -> Done[Value] | Refused:
        """Return a job's outcome. Canceling this stops the work."""
        async with self._edit_places if is_edit else self._other_places:
            self.start()
            # The last one used has its libraries loaded and its gears cached.
            worker = self._idle.pop()
            self._busy.add(worker)
            is_reusable = True
            try:
                await asyncio.shield(worker.ready)
                self.start()
                is_reusable = False
                outcome = await worker.run(job)
                is_reusable = True
                return outcome
            finally:
                self._busy.remove(worker)
                if is_reusable:
                    self._idle.append(worker)
                else:
                    worker.stop()
                while len(self._idle) > _MOST_IDLE:
                    self._idle.pop(0).stop()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process that is started meanwhile holds Ctrl+C back too, all through its imports."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    # The first start would do this itself, and let the signal in again.
    resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _work(pipe: Connection, folder: str) -> None:
    # Ctrl+C reaches every process of the terminal, and the server ends this one itself.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = folder
    from gearcad.workbench.jobs.gear import warm_up

    warm_up()
    with suppress(EOFError, OSError):
        pipe.send(None)
        while True:
            pipe.send(outcome_of(pipe.recv()))
