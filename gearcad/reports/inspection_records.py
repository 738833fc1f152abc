"""What was found on a real gear or in a file, with the keys of the JSON reports."""

from functools import singledispatch
from typing import Any

from gearcad.geometry.kinds.table import row_of
from gearcad.measurement.gauges.table import GAUGES
from gearcad.measurement.inspection.deviations import ShapeInspection
from gearcad.measurement.inspection.readings import ReadingsInspection
from gearcad.measurement.recognition.found import Found, FoundGear
from gearcad.measurement.recognition.found_crossing import FoundCrossingGear
from gearcad.reports.records import gear_record, in_units, setting_in_units
from gearcad.units import Units


def inspection_record(result: ReadingsInspection, units: Units) -> dict[str, Any]:
    """Return the comparison of one gauge's readings with the nominal."""
    lengths = "nominal", "mean", "std", "range", "error", "thickness", "eccentricity", "limits"
    wave = result.wave and vars(result.wave) | {
        name: in_units(getattr(result.wave, name), units) for name in ("amplitude", "level")
    }
    return (
        {"setting": setting_in_units(GAUGES[result.gauge], result.setting, units)}
        | {name: in_units(getattr(result, name), units) for name in lengths}
        | {name: getattr(result, name) for name in ("count", "error_percent", "outliers", "failed", "passed")}
        | {"wave": wave}
        | {
            "teeth": [
                one._asdict() | {"value": in_units(one.value, units), "error": in_units(one.error, units)}
                for one in sorted(result.readings)
            ]
        }
    )


def found_record(found: Found, units: Units) -> dict[str, Any]:
    """Return a gear from a file: what it was identified as, with the dimensions that were measured on it."""
    named = gear_record(found.gear, units) if found.gear else dict.fromkeys(row_of(found.kind).dimensions)
    lengths = "tip_diameter root_diameter width lead bore center"

    blank = {
        name: one if isinstance(one, str | bool) else in_units(one, units)
        for name, one in found.blank.items()
    }
    return (
        named
        | {name: getattr(found, name) for name in ("kind", "teeth", "axis")}
        | {name: in_units(getattr(found, name), units) for name in lengths.split()}
        | _own_record(found, units)
        | {"blank": blank}
    )


@singledispatch
def _own_record(found: Found, units: Units) -> dict[str, Any]:
    raise NotImplementedError(type(found))


@_own_record.register
def _flat_record(found: FoundGear, units: Units) -> dict[str, Any]:
    lengths = "base_diameter form_diameter tip_thickness eccentricity involute_deviation tip_form_diameter"
    return {
        **{name: getattr(found, name) for name in ("undercut", "pointed", "involute")},
        **{name: in_units(getattr(found, name), units) for name in lengths.split()},
        "herringbone": found.body.herringbone,
        "name": found.candidates[0].name if found.candidates else None,
        "bad_teeth": [{"tooth": number, "damage": damage} for number, damage in found.bad_teeth.items()],
        "uncertainty": {
            name: doubt if name == "shift" else in_units(doubt, units)
            for name, doubt in found.uncertainty.items()
        },
    }


@_own_record.register
def _crossing_record(found: FoundCrossingGear, units: Units) -> dict[str, Any]:
    measured = {name: getattr(found, name) for name in ("module", "pressure_angle", "pitch_angle", "hand")}
    standard = {"pressure_angle": found.gear.pressure_angle} if found.gear else {}
    return {name: one for name, one in measured.items() if one} | standard | {"name": found.size_name}


def shape_inspection_record(result: ShapeInspection, units: Units) -> dict[str, Any]:
    """Return the deviations with their tolerances and classes, and the figures of every tooth."""
    stated = result.nominal.flank_class or result.flank_class
    tolerances = result.tolerances(stated) if stated else {}
    traces = {
        name: [
            {"tooth": one.tooth, "side": one.side.name.lower()}
            | {figure: in_units(getattr(one, figure), units) for figure in ("total", "form", "slope")}
            for one in own
        ]
        for name, own in (("profiles", result.profiles), ("helixes", result.helixes))
    }
    return {
        "deviations": {name: in_units(size, units) for name, size in result.deviations.items()},
        "tolerances": {name: in_units(size, units) for name, size in tolerances.items()},
        **{name: getattr(result, name) for name in ("classes", "flank_class", "passed", "failed", "datum")},
        "modifications": {name: in_units(size, units) for name, size in result.modifications.items()},
        "control_diameter": in_units(result.control_diameter, units),
        "measurement_diameter": in_units(result.measurement_diameter, units),
        "judge_runout": result.judge_runout,
        "form_diameter": in_units(result.form_diameter, units),
        "pitches": {side: in_units(own.tolist(), units) for side, own in result.pitches.items()},
        **{name: in_units(getattr(result, name).tolist(), units) for name in ("radial", "thicknesses")},
        **traces,
    }
