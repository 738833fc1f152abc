"""The rows of a drawing that ask for rolling tests."""

from collections.abc import Mapping
from typing import Any

from gearcad.measurement.rolling.roll import roll
from gearcad.measurement.rolling.traces import FIGURES
from gearcad.notices import notice
from gearcad.readers.rolling_options import rolling_keywords
from gearcad.reports.text import deviation_text, length_text, limits_text
from gearcad.units import Units


def rolling_rows(
    gear: Any,
    units: Units,
    master_teeth: int | str | None,
    grade: int | str | None,
    limits: Mapping[str, float] | str | None,
) -> list[tuple[str, str]]:
    """Return the master, the test radius and the tolerances; nothing if none of them is asked for."""
    if master_teeth is None and grade is None and not limits:
        return []
    result = roll(gear.nominal, **rolling_keywords(units, master_teeth, grade, limits))
    master, double = result.master, result.double_flank
    for warning in result.warnings:
        notice(warning)
    radii = double.test_radius_limits
    return [
        ("Master, unshifted: teeth", str(result.master_teeth)),
        ("Master's tip diameter", length_text(master.tip_diameter if master else None, units)),
        ("Test radius", limits_text(*radii, units) if radii else length_text(double.test_radius, units)),
        *(
            [("Composite grade", f"{result.required_grade}, ISO 1328-2:1997")]
            if result.required_grade
            else []
        ),
        *(
            (f"{figure.label}, {figure.symbol}", deviation_text(result.limits[name], units))
            for name, figure in FIGURES.items()
            if name in result.limits
        ),
    ]
