"""Ordinary jobs beside a plain gear, as whole processes. Any arguments are STEP files to time `measure` on."""

import os
import shlex
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from stopwatch import COMMAND, PYTHON, processes, row

REPEATS = int(os.environ.get("REPEATS", "3"))
PLAIN = "--module 2 --teeth 40 --helix-angle 20 --width 20"
FITTED = f"{PLAIN} --bore 20 --keyway --hub-diameter 36 --hub-length 16 --set-screw M5 --end-chamfer 0.8"
SPOKED = f"{FITTED} --teeth 85 --spokes 5 --crowning 0.01 --tip-relief 0.02"
# Each with the line that it is set beside.
JOBS = {
    f"make {PLAIN} -o x.stl": {
        "STL of a worm": "make --kind worm --module 2 --teeth 1 -o x.stl",
        "STL of a worm with four starts": "make --kind worm --module 2 --teeth 4 -o x.stl",
        "STL of a worm wheel": "make --kind worm_wheel --module 2 --teeth 40 --mate-teeth 2 -o x.stl",
        "STL of a spiral bevel": "make --kind bevel --module 2 --teeth 40 --mate-teeth 20 --helix-angle 35 -o x.stl",
        "STL of a hypoid pinion": "make --kind hypoid --module 3 --teeth 11 --mate-teeth 38 --offset 22 -o x.stl",
    },
    f"make {PLAIN} -o x.step": {
        "STEP with keyway, hub, set screw and end chamfer": f"make {FITTED} -o x.step",
        "the same with spokes, crowning and relief, 85 teeth": f"make {SPOKED} -o x.step",
        "STEP with 2,000 teeth": f"make {PLAIN} --teeth 2000 -o x.step",
    },
    f"make {PLAIN} -o x.dxf": {
        "DXF with a kerf of 12": f"make {PLAIN} --kerf 12 -o x.dxf",
        "DXF with a kerf of 39": f"make {PLAIN} --kerf 39 -o x.dxf",
    },
    f"inspect {PLAIN} --helix-angle 0 --eccentricity 0.02": {
        "roll, beside inspect": f"roll {PLAIN} --helix-angle 0 --eccentricity 0.02",
    },
    f"roll {PLAIN} --teeth 400 --eccentricity 0.02": {
        "roll with 1,600 teeth, beside 400": f"roll {PLAIN} --teeth 1600 --eccentricity 0.02",
    },
}
LOAD = "import sys, pathlib; from gearcad.readers.step import read_step; read_step(pathlib.Path(sys.argv[1]))"


def compare(folder: str, beside: list[str], jobs: dict[str, list[str]]) -> None:
    plain, *costs = processes(folder, beside, *jobs.values(), repeats=REPEATS)
    for label, cost in zip(jobs, costs, strict=True):
        row(
            label,
            cost,
            plain,
            f"{cost.seconds / plain.seconds:.1f}",
            f"{cost.megabytes / plain.megabytes:.1f}",
        )


def main(files: list[str]) -> None:
    row("Job", "This", "Beside", "Ratio of time", "Of memory")
    with TemporaryDirectory() as folder:
        for beside, jobs in JOBS.items():
            commands = {label: [COMMAND, *shlex.split(line)] for label, line in jobs.items()}
            compare(folder, [COMMAND, *shlex.split(beside)], commands)
        for path in (Path(name).absolute() for name in files):
            job = {f"measure {path.name}, beside loading it": [COMMAND, "measure", str(path)]}
            compare(folder, [PYTHON, "-c", LOAD, str(path)], job)


if __name__ == "__main__":
    main(sys.argv[1:])
