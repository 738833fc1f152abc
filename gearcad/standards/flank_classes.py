"""Flank tolerances of ISO 1328-1:2013."""

import math

from gearcad.units import show

CLASSES = range(1, 12)


def flank_tolerances(flank_class: int, module: float, diameter: float, width: float) -> dict[str, float]:
    """Return each deviation's tolerance in millimeters, for a reference diameter and a face width.

    >>> flank_tolerances(5, 8, 141.34, 100)["single_pitch"]
    0.0085
    """
    total_pitch = 0.002 * diameter + 0.55 * math.sqrt(diameter) + 0.7 * module + 12
    profile = 0.4 * module + 0.001 * diameter + 4, 0.55 * module + 5
    helix = (
        0.05 * math.sqrt(diameter) + 0.35 * math.sqrt(width) + 4,
        0.07 * math.sqrt(diameter) + 0.45 * math.sqrt(width) + 4,
    )
    class_five = {
        "single_pitch": 0.001 * diameter + 0.4 * module + 5,
        "total_pitch": total_pitch,
        "runout": 0.9 * total_pitch,
        "profile_total": math.hypot(*profile),
        "profile_form": profile[1],
        "profile_slope": profile[0],
        "helix_total": math.hypot(*helix),
        "helix_form": helix[1],
        "helix_slope": helix[0],
    }
    return {
        name: _rounded(size * math.sqrt(2) ** (flank_class - 5)) / 1000 for name, size in class_five.items()
    }


def outside_the_standard(
    teeth: int, module: float, diameter: float, width: float, helix_angle: float
) -> str | None:
    """Return why a gear has no flank class, or None if it has one."""
    lengths = (
        ("module", module, 0.5, 70),
        ("reference diameter", diameter, 5, 15000),
        ("face width", width, 4, 1200),
    )
    for name, length, low, high in lengths:
        if not low * (1 - 1e-6) <= length <= high:
            return f"ISO 1328-1 has classes for a {name} of {show(low)} to {show(high)}, not {show(length)}."
    if not 5 <= teeth <= 1000:
        return f"ISO 1328-1 has classes for 5 to 1000 teeth, not {teeth}."
    return (
        f"ISO 1328-1 has classes up to a helix of 45°, not {abs(helix_angle):g}°."
        if abs(helix_angle) > 45
        else None
    )


def _rounded(micrometers: float) -> float:
    steps = 1 if micrometers > 10 else 2 if micrometers >= 5 else 10
    return math.floor(micrometers * steps + 0.5) / steps
