"""Time one library in its own environment: contender.py LIBRARY FOLDER CASE... prints JSON, and writes each STEP."""

import json
import math
import statistics
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

LEAST_CALLS, LEAST_SECONDS = 2, 1.0
GEARS = {
    "spur 20": (2, 20, 0, 10),
    "spur 100": (2, 100, 0, 10),
    "helical 20": (2, 20, 20, 20),
    "helical 100": (2, 100, 20, 20),
    "spur 200": (2, 200, 0, 10),
    "spur 400": (1, 400, 0, 10),
}
"""Module, teeth, helix angle and width."""


def gearcad(case: str, scale: float) -> list[Any]:
    from gearcad import Gear, design_pair, measurement, polygon, solid

    if case == "bevel pair":
        return [solid(design_pair(kind="bevel", module=3 * scale, teeth=(20, 40), width=22))]
    if case == "worm pair":
        return [
            solid(design_pair(kind="worm", module=3 * scale, teeth=(2, 30), width=(48, 20), worm_form="ZI"))
        ]
    if case == "gauges":
        gear = Gear(module=2 * scale, teeth=20, width=10)
        gauges = measurement.chordal, measurement.constant_chord, measurement.span, measurement.over_balls
        return [polygon(gear), *(gauge(gear) for gauge in gauges)]
    module, teeth, helix, width = GEARS[case]
    return [solid(Gear(module=module * scale, teeth=teeth, helix_angle=helix, width=width))]


def py_gearworks(case: str, scale: float) -> list[Any]:
    from py_gearworks import BevelGear, HelicalGear, SpurGear

    if case == "bevel pair":
        return [
            BevelGear(
                own, 2 * math.atan2(own, mate), height=22, module=3 * scale, dedendum_coefficient=1.25
            ).build_part()
            for own, mate in ((20, 40), (40, 20))
        ]
    module, teeth, helix, width = GEARS[case]
    sizes = {"module": module * scale, "height": width, "dedendum_coefficient": 1.25}
    return [
        (HelicalGear(teeth, math.radians(helix), **sizes) if helix else SpurGear(teeth, **sizes)).build_part()
    ]


def bd_warehouse(case: str, scale: float) -> list[Any]:
    from bd_warehouse.gear import HelicalGear, SpurGear, Worm, WormWheel

    if case == "worm pair":
        return [Worm(3 * scale, 2, 10, 48), WormWheel(3 * scale, 30, 20, starts=2)]
    module, teeth, helix, width = GEARS[case]
    # Its root fillets fail on the helical gears, so all go without, which is also faster.
    if helix:
        return [HelicalGear(module * scale, teeth, 20, helix, width)]
    return [SpurGear(module * scale, teeth, 20, width)]


def median_seconds(build: Callable[[str, float], object], case: str) -> float:
    """Every call has a slightly different module, so that no cache can answer it."""
    build(case, 1.0)  # the first call imports what it needs
    times: list[float] = []
    while len(times) < LEAST_CALLS or sum(times) < LEAST_SECONDS:
        start = time.perf_counter()
        build(case, 1 + (1 + len(times)) * 1e-6)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def write_step(library: str, case: str, path: str) -> None:
    if library == "gearcad":
        from gearcad import Gear, export

        module, teeth, helix, width = GEARS[case]
        export(Gear(module=module, teeth=teeth, helix_angle=helix, width=width), path)
    else:
        from build123d import export_step

        export_step(globals()[library](case, 1.0)[0], path)


def main(library: str, folder: str, *cases: str) -> None:
    seconds = {}
    for case in cases:
        if case.endswith(" 20"):
            write_step(library, case, f"{folder}/{library} {case}.step")
        seconds[case] = median_seconds(globals()[library], case)
    print(json.dumps({"version": version(library), "seconds": seconds}))


if __name__ == "__main__":
    main(*sys.argv[1:])
