import json
import os
import signal
import socket
import subprocess
import sys
import time

import pytest
from distributed import Client, LocalCluster

ROWS = 24


@pytest.mark.slow
def test_a_batch_on_a_cluster_outlives_a_worker(run, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    (tmp_path / "gears.csv").write_text(
        "name,module,teeth\n" + "".join(f"g{n},2,{20 + n}\n" for n in range(ROWS))
    )
    line = "batch gears.csv --format step --json"
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, Client(cluster) as client:
        victim = min(client.run(os.getpid).values())
        command = [
            sys.executable,
            "-m",
            "gearcad",
            *line.split(),
            "-o",
            "far",
            "--scheduler",
            cluster.scheduler_address,
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            while process.poll() is None and len(done := list(tmp_path.glob("far/*.step"))) < 3:
                time.sleep(0.02)
            os.kill(victim, signal.SIGTERM)
            report = json.loads(process.communicate()[0])
        assert len(done) < ROWS
        assert victim not in client.run(os.getpid).values()
    assert (process.returncode, len(report["written"]), report["failures"]) == (0, ROWS, [])
    run(f"{line} -o near")
    far, near = (
        json.loads((tmp_path / one / "manifest.json").read_text())["gears"] for one in ("far", "near")
    )
    assert [one["span"] for one in far] == [one["span"] for one in near]
    assert [one["fingerprint"] for one in far] == [one["fingerprint"] for one in near]


def test_a_scheduler_that_does_not_answer_is_refused(run, tmp_path, monkeypatch):
    monkeypatch.setattr("gearcad.batches.cluster._PATIENCE", 0.3)
    (tmp_path / "gears.csv").write_text("module,teeth\n2,20\n")
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        result = run(f"batch gears.csv -o set --scheduler tcp://127.0.0.1:{unanswered.getsockname()[1]}")
    assert (result.status, "No Dask scheduler" in result.err, (tmp_path / "set").exists()) == (2, True, False)


def test_without_dask_the_extra_is_named(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "gearcad[dask]" in run("batch gears.csv -o set --scheduler tcp://127.0.0.1:1").err
