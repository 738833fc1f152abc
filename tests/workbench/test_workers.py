"""Jobs in their own processes, and newer ones that supersede them."""

import asyncio
import multiprocessing
import os
import signal
import time
from functools import partial

import pytest

from gearcad import Gear
from gearcad.workbench.activity import Activity, Latest
from gearcad.workbench.outcomes import Done, Refused
from gearcad.workbench.workers import Workers

FOR_EVER = partial(time.sleep, 3600)


def test_a_newer_job_ends_one_that_never_would_and_a_crash_is_a_refusal(tmp_path):
    async def scenario():
        workers, shown, progress = Workers(tmp_path), asyncio.Queue(), asyncio.Queue()
        activity = Activity(workers, lambda labels: progress.put_nowait(list(labels)))
        edits = Latest(activity, "Cutting", are_edits=True)
        try:
            first = (await workers.run(os.getpid)).value
            edits.ask(FOR_EVER, shown.put_nowait)
            assert await progress.get() == ["Cutting"]
            # Another tab is not held up.
            assert await workers.run(partial(abs, -1)) == Done(1, [])
            edits.ask(partial(abs, -2), shown.put_nowait)
            edits.ask(os.getpid, shown.put_nowait)
            assert (await shown.get()).value not in (first, os.getpid(), 2)

            assert "without an answer" in (await workers.run(partial(os._exit, 1))).message
            refused = await workers.run(partial(Gear, module=2, teeth=2))
            assert refused == Refused("The number of teeth is 2, which is out of range. Use 3 to 5000.")
        finally:
            workers.stop()

    asyncio.run(scenario())


@pytest.mark.skipif(not hasattr(signal, "pthread_sigmask"), reason="this system cannot hold signals back")
def test_a_worker_that_is_still_starting_outlives_ctrl_c(tmp_path):
    async def scenario():
        workers, others = Workers(tmp_path), set(multiprocessing.active_children())
        try:
            workers.start()
            (worker,) = set(multiprocessing.active_children()) - others
            os.kill(worker.pid, signal.SIGINT)
            assert await workers.run(os.getpid) == Done(worker.pid, [])
        finally:
            workers.stop()

    asyncio.run(scenario())


def test_edits_do_not_wait_for_other_work(tmp_path):
    async def scenario():
        workers = Workers(tmp_path)
        endless = [asyncio.ensure_future(workers.run(FOR_EVER)) for _ in range(9)]
        try:
            await asyncio.sleep(0)
            assert await workers.run(partial(abs, -1), is_edit=True) == Done(1, [])
        finally:
            for task in endless:
                task.cancel()
            await asyncio.wait(endless)
            workers.stop()

    asyncio.run(scenario())
