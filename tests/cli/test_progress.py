import os
import signal
import subprocess
import sys

import pytest

from gearcad import Gear, export

pty = pytest.importorskip("pty", reason="this system has no pseudo-terminals")


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
def test_a_read_shows_its_steps_and_a_signal_ends_it_without_waiting_for_the_kernel(tmp_path, stop):
    export(Gear(module=1, teeth=200, helix_angle=20), tmp_path / "large.step")
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "gearcad", "measure", str(tmp_path / "large.step")]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        os.close(theirs)
        shown = b""
        while b"Looking at body 1 of 1" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(stop)
        # The system itself ends it. A handler of Python's would have run late, and given an exit status.
        assert process.wait() == -stop
        assert process.stdout.read() == b""
    os.close(ours)
    assert b"Reading large.step" in shown


def test_nothing_is_shown_without_a_terminal(run):
    export(Gear(module=1, teeth=20), "gear.dxf")
    assert run("measure gear.dxf").err == ""
