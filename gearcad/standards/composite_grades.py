"""Radial composite tolerances of ISO 1328-2:1997, which a double-flank test is judged by."""

import math
from bisect import bisect_left

from gearcad.units import MICROMETERS

GRADES = range(4, 13)
_BASE_GRADE = 5  # the formulas give this one in micrometers, and each grade is √2 times the one before
_MODULE_BANDS = 0.2, 0.5, 0.8, 1.0, 1.5, 2.5, 4.0, 6.0, 10.0
_DIAMETER_BANDS = 5.0, 20.0, 50.0, 125.0, 280.0, 560.0, 1000.0
_DIGITS = 6  # a size on the edge of a band must not leave it by rounding error


def composite_tolerances(grade: int, module: float, diameter: float) -> dict[str, float]:
    """Return the total and the tooth-to-tooth tolerance in millimeters, for a normal module and a reference diameter.

    >>> composite_tolerances(5, 2, 40)
    {'total': 0.018, 'tooth_to_tooth': 0.0065}
    """
    m, d = _mean_of_band(module, _MODULE_BANDS), _mean_of_band(diameter, _DIAMETER_BANDS)
    grade_five = {
        "total": 3.2 * m + 1.01 * math.sqrt(d) + 6.4,
        "tooth_to_tooth": 2.96 * m + 0.01 * math.sqrt(d) + 0.8,
    }
    step = math.sqrt(2) ** (grade - _BASE_GRADE)
    return {name: _rounded(size * step) / MICROMETERS for name, size in grade_five.items()}


def why_ungraded(module: float, diameter: float) -> str | None:
    """Return why a gear has no grade, or None if it has one."""
    for name, size, bands in (
        ("module", module, _MODULE_BANDS),
        ("reference diameter", diameter, _DIAMETER_BANDS),
    ):
        if not bands[0] <= round(size, _DIGITS) <= bands[-1]:
            return (
                f"ISO 1328-2 has grades for a {name} of {bands[0]:g} to {bands[-1]:g} mm, not {size:.5g} mm."
            )
    return None


def _mean_of_band(size: float, bands: tuple[float, ...]) -> float:
    """A band holds its upper limit."""
    upper = max(1, bisect_left(bands, round(size, _DIGITS)))
    return math.sqrt(bands[upper - 1] * bands[upper])


def _rounded(micrometers: float) -> float:
    """To 1 µm above 10 µm, and to 0.5 µm below."""
    steps = 1 if micrometers > 10 else 2
    return math.floor(micrometers * steps + 0.5) / steps
