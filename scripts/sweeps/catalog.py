"""Gears as stock catalogs list them. None may be refused."""

from itertools import product
from pathlib import Path
from typing import Any

import gearcad
from gearcad import measurement

_SIZES = [{"module": one} for one in (0.3, 0.5, 0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)]
_PITCHES = [
    {"diametral_pitch": pitch, "pressure_angle": angle}
    for pitch, angle in product((3, 4, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64), (14.5, 20))
]
_TEETH = 10, 12, 14, 15, 16, 18, 20, 24, 25, 28, 30, 36, 40, 48, 50, 60, 72, 80, 96, 100, 120, 200
_BEVELS = (16, 16), (20, 20), (25, 25), (30, 30), (20, 30), (20, 40), (15, 45), (15, 60)
_FEW = _SIZES[3:9]
CATALOG: list[dict[str, Any]] = [
    *(size | {"teeth": teeth} for size, teeth in product(_SIZES + _PITCHES, _TEETH)),
    *(
        size | {"teeth": teeth, "helix_angle": helix}
        for size, teeth, helix in product(_FEW, _TEETH, (15, -21.5, 45))
    ),
    *(
        size | {"kind": "internal", "teeth": teeth}
        for size, teeth in product(_SIZES + _PITCHES, (48, 60, 80, 100))
    ),
    *(size | {"kind": "rack", "teeth": 50} for size in _SIZES + _PITCHES),
    *(
        size | {"kind": "bevel", "teeth": pair[side], "mate_teeth": pair[1 - side], "helix_angle": spiral}
        for size, pair, side, spiral in product(_FEW[::2], _BEVELS, (0, 1), (0, 35))
    ),
    *(size | {"kind": "worm", "teeth": starts} for size, starts in product(_FEW, (1, 2, 4))),
    *(
        size | {"kind": "worm_wheel", "teeth": teeth, "mate_teeth": starts}
        for size, teeth, starts in product(_FEW[::2], (20, 30, 40, 60), (1, 2, 4))
    ),
]


def check_catalog_gear(seed: int, folder: Path) -> None:
    """It is made, and some gauge can be taken on it."""
    options = CATALOG[seed % len(CATALOG)]
    try:
        sizes = measurement.inspection_sizes(gearcad.Gear(**options))
    except gearcad.GearError as refusal:
        raise AssertionError(f"{options} is refused: {refusal}") from None
    assert any(reading.usable for reading in vars(sizes).values()), f"no gauge suits {options}"
