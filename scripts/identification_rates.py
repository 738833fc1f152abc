"""How often `identify` finds seeded random standard gears: .venv/bin/python scripts/identification_rates.py"""

import math
import random
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from gearcad import Gear, GearError, measurement
from gearcad.standards.sizes import FIRST_MODULES, PRESSURE_ANGLES, SECOND_MODULES

MODULES = [module for module in FIRST_MODULES + SECOND_MODULES if 1 <= module <= 10]


def random_gear(seed: int) -> Gear:
    """Return a gear that has two usable spans and a usable ball; odd seeds are helical."""
    chance = random.Random(seed)
    while True:
        module = chance.choice(MODULES)
        try:
            gear = Gear(
                module=module,
                teeth=chance.randint(12, 100),
                pressure_angle=chance.choice(PRESSURE_ANGLES),
                helix_angle=chance.uniform(8, 35) if seed % 2 else 0,
                shift=chance.choice([0, chance.uniform(-0.4, 0.7)]),
                backlash=chance.choice([0, chance.uniform(0, 0.06) * module]),
                width=40 * module,
            )
        except GearError:
            continue
        spans = measurement.span_range(gear)
        if (
            spans
            and spans.largest > spans.smallest
            and not gear.pointed
            and measurement.over_balls(gear).usable
        ):
            return gear


def rank_of_truth(seed: int, resolution: float) -> int:
    """Return the truth's place from 1, or 99. It must have the module, the angle and the helix within 2°."""
    gear = random_gear(seed)
    spans, balls = measurement.span_range(gear), measurement.over_balls(gear)
    fewer = min(spans.best, spans.largest - 1)

    def read(length: float) -> float:
        return round(length / resolution) * resolution

    found = measurement.identify(
        gear.teeth,
        span={teeth: read(measurement.span(gear, teeth).value) for teeth in (fewer, fewer + 1)},
        over_balls={balls.diameter: read(balls.value)},
        tip_diameter=read(gear.tip_diameter),
        resolution=resolution,
    )
    for place, one in enumerate(found.candidates, 1):
        same_size = math.isclose(one.module, gear.module) and math.isclose(
            one.pressure_angle, gear.pressure_angle
        )
        if (
            same_size
            and abs(one.helix_angle - gear.helix_angle) < 2
            and bool(one.helix_angle) == bool(gear.helix_angle)
        ):
            return place
    return 99


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 500
    with ProcessPoolExecutor() as pool:
        for step in 0.001, 0.02:
            places = list(pool.map(partial(rank_of_truth, resolution=step), range(count), chunksize=10))
            first, three = (100 * sum(place <= most for place in places) / count for most in (1, 3))
            missed = [seed for seed, place in enumerate(places) if place > (1 if step < 0.01 else 3)]
            print(
                f"{step} mm: first {first:.1f} %, in the first three {three:.1f} % of {count}; missed {missed}"
            )
