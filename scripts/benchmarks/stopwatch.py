"""Time and memory of whole processes."""

import statistics
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

PYTHON = sys.executable
COMMAND = str(Path(PYTHON).with_name("gearcad"))
# A child's peak memory starts at its parent's, so a small process stands between.
_STOPWATCH = """import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"""


class Cost(NamedTuple):
    """Medians."""

    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def processes(folder: str, *commands: list[str], repeats: int) -> list[Cost]:
    """Return the cost of each command, run in turn."""
    runs = [
        [
            subprocess.check_output([PYTHON, "-c", _STOPWATCH, *command], cwd=folder).split()
            for command in commands
        ]
        for _ in range(repeats)
    ]
    return [
        Cost(*(statistics.median(float(run[column]) for run in own) for column in (0, 1)))
        for own in zip(*runs, strict=True)
    ]


def row(*cells: object) -> None:
    """Print a row of a Markdown table."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)
