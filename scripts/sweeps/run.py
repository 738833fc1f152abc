"""Share the seeds among the cores, and count the outcomes. Run it through scripts/sweep."""

import argparse
import faulthandler
import logging
import multiprocessing
import os
import signal
import sys
import traceback
import warnings
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from catalog import CATALOG, check_catalog_gear
from damaged_files import check_file
from random_gears import check_drawing, check_dxf, check_gear, check_mesh, check_step, random_options
from random_sets import check_roll, check_set, random_set

from gearcad.errors import GearError, NoSolution, NoSuchDimension


class Check(NamedTuple):
    """What is run on each seed, on how many by default, and what gives a seed's options."""

    run: Callable[[int, Path], None]
    count: int
    options: Callable[[int], object] | None = None
    chunk: int = 36
    """How many seeds share a process."""


CHECKS = {
    "catalog": Check(check_catalog_gear, len(CATALOG), chunk=400),
    "gears": Check(check_gear, 100_000, random_options, chunk=1000),
    "dxfs": Check(check_dxf, 5000, random_options, chunk=250),
    "meshes": Check(check_mesh, 1000, random_options, chunk=250),
    "steps": Check(check_step, 1000, random_options),
    "drawings": Check(check_drawing, 500, random_options),
    "sets": Check(check_set, 1000, random_set),
    "rolls": Check(check_roll, 1000, random_options),
    "files": Check(check_file, 3000),
}
_HANG = 60  # seconds of the processor


class Hang(BaseException):
    """Nothing in the product may catch this."""


def _hung(*_: object) -> None:
    raise Hang


def outcome(name: str, seed: int) -> str:
    warnings.simplefilter("error", RuntimeWarning)
    warnings.simplefilter("ignore", UserWarning)
    logging.disable()
    signal.signal(signal.SIGPROF, _hung)
    signal.setitimer(signal.ITIMER_PROF, _HANG)
    # No signal interrupts the kernel, so a hang in it ends the process, as a crash does.
    faulthandler.dump_traceback_later(2 * _HANG, exit=True)
    try:
        with TemporaryDirectory() as folder:
            CHECKS[name].run(seed, Path(folder))
    except (Exception, Hang) as error:
        # The kernel's failure to make one solid is worded as a refusal, but is ours to mend.
        if (
            isinstance(error, GearError)
            and not isinstance(error, NoSolution | NoSuchDimension)
            and "solids, not one" not in str(error)
        ):
            return "refused"
        places = [
            frame
            for frame in traceback.extract_tb(error.__traceback__)
            if "site-packages" not in frame.filename
        ]
        options = options_of(seed) if (options_of := CHECKS[name].options) else ""
        print(
            f"{name} {seed}: {error!r:.200} in {Path(places[-1].filename).name}:{places[-1].lineno} {options}",
            flush=True,
        )
        return "faulty"
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        faulthandler.cancel_dump_traceback_later()
    return "right"


def outcomes(name: str, seeds: range) -> Counter[str]:
    """Run seeds in a process of their own. If it dies, halve them until the one that kills it is alone."""
    with (
        ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool,
        suppress(BrokenProcessPool),
    ):
        return Counter(pool.map(partial(outcome, name), seeds, chunksize=len(seeds)))
    if len(seeds) > 1:
        return outcomes(name, seeds[: len(seeds) // 2]) + outcomes(name, seeds[len(seeds) // 2 :])
    print(f"{name} {seeds[0]}: the process crashed or hung", flush=True)
    return Counter(faulty=1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--share", type=float, default=1.0, help="of each default count")
    parser.add_argument("parts", nargs="*", help=f"which of {', '.join(CHECKS)}; all by default")
    for name, check in CHECKS.items():
        parser.add_argument(f"--{name}", type=int, help=f"how many; {check.count} by default")
    given, faults = vars(parser.parse_args()), 0
    if unknown := set(given["parts"]) - set(CHECKS):
        parser.error(f"there is no part {unknown.pop()}")
    multiprocessing.set_forkserver_preload(
        ["cadquery", "damaged_files", "random_sets", "gearcad.readers.bodies", "scipy.interpolate"]
    )
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for name in given["parts"] or CHECKS:
            check = CHECKS[name]
            count = round(given["share"] * check.count) if given[name] is None else given[name]
            seeds = range(given["first"], given["first"] + count)
            chunks = [seeds[start : start + check.chunk] for start in range(0, count, check.chunk)]
            counts = sum(pool.map(partial(outcomes, name), chunks), Counter[str]())
            print(
                f"{name}: {counts['right']} right, {counts['refused']} refused, {counts['faulty']} faulty",
                flush=True,
            )
            faults += counts["faulty"]
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
