"""The rolling tests of a gear, as tables and with the keys of the JSON report."""

from typing import Any

import numpy as np

from gearcad.measurement.rolling.traces import FIGURES, RollingTest, RollTrace
from gearcad.reports.dimension_text import helix_text
from gearcad.reports.records import gear_record, in_units
from gearcad.reports.tables import TableBlock
from gearcad.reports.text import deviation_text, length_text, limits_text
from gearcad.units import Units

RIGID = "Gear and master are rigid and carry no load, so no tooth bends."
_STRONGEST = 4  # orders
_FAINTEST = 1e-5  # millimeters of amplitude


def rolling_record(result: RollingTest, units: Units) -> dict[str, Any]:
    """Return both tests, with the master and the verdict."""
    double, single, radii = result.double_flank, result.single_flank, result.double_flank.test_radius_limits
    flanks = {name: _trace_record(getattr(single, name), units) for name in ("left", "right")}
    return {
        "gear": gear_record(result.nominal, units) if result.nominal else None,
        "master": gear_record(result.master, units) if result.master else {"teeth": result.master_teeth},
        "datum": result.datum,
        "angles": result.angles.tolist(),
        "double_flank": {
            **{
                name: in_units(getattr(double, name), units)
                for name in ("center_distance", "runout", "test_radius")
            },
            "test_radius_limits": radii
            and dict(zip(("upper", "lower"), in_units(radii, units), strict=True)),
            **_trace_record(double, units),
        },
        "single_flank": {
            **flanks[single.flank],
            **{
                name: in_units(getattr(single, name), units)
                for name in ("center_distance", "total", "tooth_to_tooth")
            },
            "flank": single.flank,
            **flanks,
        },
        "limits": {name: in_units(size, units) for name, size in result.limits.items()},
        **{name: getattr(result, name) for name in ("grade", "grades", "required_grade", "failed", "passed")},
    }


def _trace_record(trace: RollTrace, units: Units) -> dict[str, Any]:
    amplitudes = in_units(trace.spectrum.tolist(), units)
    return {
        "total": in_units(trace.total, units),
        "tooth_to_tooth": in_units(trace.tooth_to_tooth, units),
        "trace": in_units(trace.trace.tolist(), units),
        "spectrum": [{"order": order, "amplitude": one} for order, one in enumerate(amplitudes) if order],
    }


def rolling_tables(result: RollingTest, units: Units) -> list[TableBlock]:
    """Return the set-up, the figures beside their limits, and the strongest orders."""
    return [_setup_table(result, units), _figure_table(result, units), *_order_table(result, units)]


def _setup_table(result: RollingTest, units: Units) -> TableBlock:
    rows = [("Master's teeth", str(result.master_teeth))]
    if master := result.master:
        rows += [
            ("Master's helix", helix_text(master)),
            ("Master's shift", f"{master.shift:.4g}"),
            ("Master's tip diameter", length_text(master.tip_diameter, units)),
            ("Master's root diameter", length_text(master.root_diameter, units)),
        ]
    rows += [
        ("Gear turns about its", result.datum),
        ("Mean tight distance", length_text(result.double_flank.center_distance, units)),
        ("Single-flank distance", length_text(result.single_flank.center_distance, units)),
    ]
    return TableBlock("Set-up", [row for row in rows if row[1]], left=(0, 1))


def _figure_table(result: RollingTest, units: Units) -> TableBlock:
    grades, failed, double = result.grades, result.failed, result.double_flank

    def judged(name: str, limit: object) -> str:
        return ("FAIL" if name in failed else "pass") if limit else ""

    rows = [
        [
            f"{FIGURES[name].label}, {FIGURES[name].symbol}",
            deviation_text(size, units),
            deviation_text(result.limits[name], units) if name in result.limits else "",
            str(grades[name] or "above 12") if name in grades else "",
            judged(name, name in result.limits),
        ]
        for name, size in result.figures.items()
    ]
    radii = double.test_radius_limits
    allowed = limits_text(*radii, units) if radii else ""
    rows.insert(
        0, ["Test radius", length_text(double.test_radius, units), allowed, "", judged("test_radius", radii)]
    )
    if result.is_graded:
        rows.append(["Grade reached, ISO 1328-2:1997", "", "", str(result.grade or "above 12"), ""])
    limit = f"Limit, grade {result.required_grade}" if result.required_grade else "Limit"
    header = "", "Measured", limit * (result.passed is not None), "Grade" * result.is_graded, ""
    return TableBlock("Double flank (″) and single flank (′)", rows, header, notes=[RIGID])


def _order_table(result: RollingTest, units: Units) -> list[TableBlock]:
    left, right = result.single_flank.left.spectrum, result.single_flank.right.spectrum
    greater = np.maximum(left, right)
    rows = [
        [
            str(order),
            *(deviation_text(float(one[order]), units) for one in (left, right)),
            _cause(order, result.teeth),
        ]
        for order in sorted(np.argsort(-greater)[:_STRONGEST].tolist())
        if greater[order] > _FAINTEST
    ]
    header = "Order", "Left flanks", "Right flanks", "Points to"
    return (
        [TableBlock("Strongest amplitudes of the single-flank test", rows, header, left=(0, 3))]
        if rows
        else []
    )


def _cause(order: int, teeth: int) -> str:
    if order == 1:
        return "eccentricity or motion error"
    return "pitch errors" if order % teeth else "profile error or relief"


def rolling_subject(gear_file: str | None, master_file: str | None) -> str:
    """Return what was rolled against what."""
    gear = f"The shape from {gear_file}" if gear_file else "The gear as made, with its flaws,"
    return f"{gear} against {f'the master from {master_file}' if master_file else 'a true master'}"
