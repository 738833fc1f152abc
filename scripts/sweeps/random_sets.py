"""Random pairs, planetary sets and rolling tests, and the checks that each must pass unless it is refused."""

import json
import math
from pathlib import Path
from random import Random
from typing import Any

import shapely
from random_gears import random_options

import gearcad
from gearcad import measurement
from gearcad.geometry.curves.approximation import contour_points
from gearcad.reports.records import pair_record
from gearcad.reports.rolling import rolling_record
from gearcad.units import Units

_KINDS = {
    "external": 8,
    "internal": 3,
    "rack": 2,
    "cycloidal": 1,
    "planetary": 3,
    "bevel": 1,
    "worm": 1,
    "hypoid": 1,
}
_CHORDS, _OVERLAP = 1e-4, 1e-3  # modules


def random_set(seed: int) -> dict[str, Any]:
    """Return the options of a pair, or of a planetary set if there are three tooth counts."""
    random = Random(seed)
    between, kind = random.uniform, random.choices(list(_KINDS), list(_KINDS.values()))[0]
    module, pinion = 10 ** between(-1, 1.3), random.randint(1, 4) if kind == "worm" else random.randint(7, 40)
    wheel = pinion + random.randint(8 if kind != "external" else 0, 70)
    options: dict[str, Any] = {"kind": kind, "module": module, "teeth": (pinion, wheel)}
    if kind == "planetary":
        options = {
            "module": module,
            "teeth": (pinion, wheel // 2, pinion + 2 * (wheel // 2) + random.choice([0, 0, 1])),
        }
    if kind == "hypoid":
        options |= {
            "teeth": (random.randint(8, 15), random.randint(35, 55)),
            "offset": module * between(2, 8),
        }
    is_flat = kind in ("external", "internal", "rack", "planetary")
    groups = [
        (0.4, {"backlash": module * between(0, 0.15)}),
        (0.3 * (kind != "cycloidal"), {"pressure_angle": random.choice([17.5, 22.5, 25])}),
        (0.4 * (is_flat or kind == "bevel"), {"helix_angle": between(-35, 35)}),
        (0.4 * is_flat * (kind != "planetary"), {"shift": (between(-0.2, 0.6), None)}),
        (
            0.15 * is_flat,
            {random.choice(["tip_chamfer", "tip_round", "tip_relief"]): module * between(0.01, 0.12)},
        ),
        (0.5, {"turn": between(0, 360)}),
    ]
    for chance, group in groups:
        options |= group if random.random() < chance else {}
    return options


def check_set(seed: int, folder: Path) -> None:
    """Its figures are numbers, and flat gears that have no warning do not cut into each other."""
    options = random_set(seed)
    gears: Any = (gearcad.design_planetary if len(options["teeth"]) == 3 else gearcad.design_pair)(**options)
    for mesh in (gears.sun_mesh, gears.ring_mesh) if len(options["teeth"]) == 3 else (gears,):
        json.dumps(pair_record(mesh, Units.MM), allow_nan=False)
    if gears.warnings or not hasattr(gears, "parts"):
        return
    module, areas = options["module"], []
    for part in gears.parts:
        rings = [contour_points(one, _CHORDS * module) for one in part.contours]
        shell, *holes = ([(point.real, point.imag) for point in ring.tolist()] for ring in rings)
        areas.append(shapely.Polygon(shell, holes))
    for index, area in enumerate(areas):
        for other in areas[:index]:
            assert (area & other).buffer(-_OVERLAP * module / 2).is_empty, "the gears overlap"


def check_roll(seed: int, folder: Path) -> None:
    """A gear rolls to numbers. With no flaw and no warning its traces are flat, and an eccentricity shows twice."""
    options = random_options(seed)
    gear = gearcad.Gear(**options)
    result = measurement.roll(gear)
    json.dumps(rolling_record(result, Units.MM), allow_nan=False)
    if result.warnings or {"motion_error", "tip_relief", "crowning", "roughed", "end_chamfer"} & set(options):
        return
    expected = 2 * abs(options.get("eccentricity", 0.0))
    assert math.isclose(result.double_flank.total, expected, abs_tol=1e-5 * gear.module), (
        "wrong double-flank total"
    )
