"""Gears and readings as plain dictionaries, with the keys of the JSON reports."""

from dataclasses import fields
from typing import Any

from gearcad.geometry.gear import Gear
from gearcad.geometry.pairs.pair import Pair
from gearcad.measurement.inspection import ReadingsInspection
from gearcad.measurement.readings import Reading
from gearcad.measurement.sizes import InspectionSizes
from gearcad.units import Units

_PLAIN = (
    "kind module teeth pressure_angle helix_angle shift undercut pointed diametral_pitch transverse_module "
    "transverse_pressure_angle base_helix_angle generating_shift addendum dedendum root_radius "
    "herringbone shaper_teeth"
)
_LENGTHS = (
    "reference_diameter base_diameter tip_diameter root_diameter form_diameter tip_thickness tooth_thickness "
    "width backlash bore lead circular_pitch base_pitch transverse_pitch tooth_depth gap rim_diameter "
    "allowances pitch_height height length outer_rolling_diameter inner_rolling_diameter"
)
_PAIR_PLAIN = (
    "working_pressure_angle contact_ratio nominal_contact_ratio overlap_ratio total_contact_ratio ratio "
    "specific_sliding notes"
)
_PAIR_LENGTHS = (
    "center_distance mounting_distance backlash transverse_backlash working_diameters working_thicknesses "
    "working_spaces clearances active_root_diameters tip_shortening"
)
COUNTED_GAUGES = ("span", "across_tips", "across_roots")
"""Gauges whose setting is a number of teeth."""
_READING_LENGTHS = {"height", "diameter", "contact_diameter", "contacts", "centers"}


def in_units(lengths: Any, units: Units) -> Any:
    """Return a length, or nested sequences of them, in `units`; None stays None."""
    if isinstance(lengths, tuple | list):
        return [in_units(length, units) for length in lengths]
    return None if lengths is None else lengths / units.millimeters


def gear_record(gear: Gear, units: Units) -> dict[str, Any]:
    """Return a gear's dimensions. Modules stay in millimeters."""
    plain = {name: getattr(gear, name, None) for name in _PLAIN.split()}
    return plain | {name: in_units(getattr(gear, name, None), units) for name in _LENGTHS.split()}


def reading_record(reading: Reading, units: Units) -> dict[str, Any]:
    """Return a reading. Its `value` is null unless a real gauge could take it."""
    record = {field.name: getattr(reading, field.name) for field in fields(reading)}
    record |= {name: in_units(record[name], units) for name in _READING_LENGTHS.intersection(record)}
    value = in_units(reading.value, units)
    return record | {
        "value": value if reading.usable else None,
        "virtual_value": value,
        "usable": reading.usable,
    }


def sizes_record(sizes: InspectionSizes, units: Units) -> dict[str, Any]:
    """Return each gauge's reading under its name."""
    return {field.name: reading_record(getattr(sizes, field.name), units) for field in fields(sizes)}


def pair_record(pair: Pair, units: Units) -> dict[str, Any]:
    """Return a mesh. A list holds one value for each gear."""
    plain = {name: getattr(pair, name) for name in _PAIR_PLAIN.split()}
    lengths = {name: in_units(getattr(pair, name), units) for name in _PAIR_LENGTHS.split()}
    interference = pair.interference and vars(pair.interference)
    return {
        "gears": [gear_record(gear, units) for gear in pair.gears],
        **lengths,
        **plain,
        "interference": interference,
    }


def setting_in_units(gauge: str, setting: float | None, units: Units) -> Any:
    """Return a gauge's setting: a count as it is, and a length in `units`."""
    return setting if gauge in COUNTED_GAUGES else in_units(setting, units)


def inspection_record(result: ReadingsInspection, units: Units) -> dict[str, Any]:
    """Return the comparison of one gauge's readings with the nominal."""
    lengths = "nominal", "mean", "std", "range", "error", "thickness", "eccentricity", "limits"
    wave = result.wave and vars(result.wave) | {
        name: in_units(getattr(result.wave, name), units) for name in ("amplitude", "level")
    }
    return (
        {"setting": setting_in_units(result.gauge, result.setting, units)}
        | {name: in_units(getattr(result, name), units) for name in lengths}
        | {name: getattr(result, name) for name in ("count", "error_percent", "outliers", "failed", "passed")}
        | {"wave": wave}
        | {
            "teeth": [
                one._asdict() | {"value": in_units(one.value, units), "error": in_units(one.error, units)}
                for one in sorted(result.teeth)
            ]
        }
    )
