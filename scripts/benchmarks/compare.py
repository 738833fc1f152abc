"""Print gearcad's figures beside its peers'. Run it through scripts/benchmark, on a machine that is otherwise idle."""

import json
import os
import platform
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from contender import GEARS
from stopwatch import COMMAND, PYTHON, processes, row

HERE = Path(__file__).parent
ROUNDS, REPEATS = 3, 5
GEAR = ["--module", "2", "--teeth", "20", "--width", "10"]
CASES = {
    "gearcad": [*GEARS, "bevel pair", "worm pair", "gauges"],
    "py_gearworks": [*list(GEARS)[:4], "spur 400", "bevel pair"],
    "bd_warehouse": [*list(GEARS)[:4], "worm pair"],
}
PEER_SCRIPT = """from py_gearworks import SpurGear
from build123d import export_step
export_step(SpurGear(20, module=2, height=10, dedendum_coefficient=1.25).build_part(), "peer.step")"""


def report_of(library: str, peers: str, folder: str) -> Any:
    python = PYTHON if library == "gearcad" else peers
    command = [python, str(HERE / "contender.py"), library, folder, *CASES[library]]
    return json.loads(subprocess.check_output(command).splitlines()[-1])


def print_builds(peers: str, folder: str) -> None:
    # A shared machine has slow spells, so the libraries take turns, and each case keeps its best round.
    rounds = [{library: report_of(library, peers, folder) for library in CASES} for _ in range(ROUNDS)]
    seconds = {
        library: {case: min(one[library]["seconds"][case] for one in rounds) for case in cases}
        for library, cases in CASES.items()
    }
    for library, report in rounds[0].items():
        print(library, report["version"])
    ours = seconds.pop("gearcad")
    row("Parameters to solid", "gearcad", *seconds, "Beside the faster")
    for case in [*CASES["py_gearworks"], "worm pair"]:
        theirs = [own.get(case) for own in seconds.values()]
        cells = [f"{1000 * one:.1f} ms" if one else "" for one in (ours[case], *theirs)]
        row(case, *cells, f"{min(filter(None, theirs)) / ours[case]:.1f}× as fast")
    row(
        "spur 200",
        f"{1000 * ours['spur 200']:.1f} ms",
        "",
        "",
        f"{ours['spur 200'] / ours['spur 20']:.1f}× our spur 20",
    )
    ratio = seconds["py_gearworks"]["spur 20"] / ours["gauges"]
    row(
        "outline and four gauges",
        f"{1000 * ours['gauges']:.1f} ms",
        "",
        "",
        f"{ratio:.1f}× as fast as its spur 20",
    )


def print_processes(peers: str, folder: str) -> None:
    make = [COMMAND, "make", *GEAR, "-o", "ours.step"]
    ours, theirs, measure, numpy, tenfold = processes(
        folder,
        make,
        [peers, "-c", PEER_SCRIPT],
        [COMMAND, "measure", *GEAR, "--json"],
        [PYTHON, "-c", "import numpy"],
        [*make, "--teeth", "200"],
        repeats=REPEATS,
    )
    row("Whole process", "This", "Beside", "Ratio of time")
    for label, first, second in [
        ("make to STEP, beside a py-gearworks script", ours, theirs),
        ("measure --json, beside importing numpy", measure, numpy),
        ("make with 200 teeth, beside 20", tenfold, ours),
    ]:
        row(
            label,
            first,
            second,
            f"{first[0] / second[0]:.2f}",
        )


def print_exactness(folder: str) -> None:
    from exactness import misses

    row(
        "STEP file",
        "Size",
        "Flank miss in modules",
        "Root miss, cutter round 0.38",
        "Root miss, sharp cutter",
    )
    for case in "spur 20", "helical 20":
        for library in CASES:
            path, (module, teeth, helix, _) = Path(folder, f"{library} {case}.step"), GEARS[case]
            flank, root = misses(path, module, teeth, helix, 0.38)
            sharp = ""
            if library == "py_gearworks":
                own_flank, own_root = misses(path, module, teeth, helix, 0)
                flank, sharp = min(flank, own_flank), f"{own_root:.1e}"
            row(
                f"{library}, {case}",
                f"{path.stat().st_size / 1000:.0f} kB",
                f"{flank:.1e}",
                f"{root:.1e}",
                sharp,
            )


def main(peers: str) -> None:
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    )
    with TemporaryDirectory() as folder:
        print_builds(peers, folder)
        print_processes(str(Path(peers).absolute()), folder)
        print_exactness(folder)


if __name__ == "__main__":
    main(sys.argv[1])
