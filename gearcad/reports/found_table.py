"""A gear that was found in a file, as tables."""

from collections.abc import Mapping
from functools import singledispatch

from gearcad.geometry.options.table import label_of
from gearcad.measurement.all_teeth import Spread
from gearcad.measurement.recognition.damage import damage_text
from gearcad.measurement.recognition.found import Found, FoundGear
from gearcad.measurement.recognition.found_crossing import FoundCrossingGear
from gearcad.measurement.sizes import InspectionSizes
from gearcad.reports.dimension_text import helix_text
from gearcad.reports.gear_tables import spread_table
from gearcad.reports.tables import TableBlock
from gearcad.reports.text import capitalized, deviation_text, length_text
from gearcad.units import Units

_Rows = list[tuple[str, str]]


def found_tables(
    found: Found, sizes: InspectionSizes | None, spreads: Mapping[str, Spread], units: Units
) -> list[TableBlock]:
    """Return what a gear in a file was identified as with its dimensions as measured, and then its gauges."""
    rows = [*_own_rows(found, units), *_blank_rows(found, units)]
    rows += [
        ("Center", ", ".join(f"{one / units.millimeters:z.4f}" for one in found.center)),
        ("Axis", ", ".join(f"{one:z.5f}" for one in found.axis)),
    ]
    tables = [TableBlock(capitalized(found.name), [row for row in rows if row[1]], left=(0, 1))]
    if sizes:
        tables.append(spread_table(found.flat().body, sizes, spreads, units))
    return tables


def _lengths(lengths: dict[str, float | None], units: Units) -> _Rows:
    return [(label, length_text(length, units)) for label, length in lengths.items() if length is not None]


@singledispatch
def _own_rows(found: Found, units: Units) -> _Rows:
    raise NotImplementedError(type(found))


@_own_rows.register
def _flat_rows(found: FoundGear, units: Units) -> _Rows:
    def within(name: str) -> str:
        doubt = found.uncertainty.get(name)
        if doubt is None:
            return ""
        return f" ± {doubt:.2f}" if name == "shift" else f" ± {doubt / units.millimeters:.2g} {units}"

    curve = "involute" if found.tip_diameter else "straight"
    verdict = f"{curve} within" if found.involute else "not involute; the nearest is off by"
    rows = [("Flanks", f"{verdict} {deviation_text(found.involute_deviation, units)}")]
    if gear := found.gear:
        rows += [
            ("Identified as", found.candidates[0].name),
            ("Normal module", f"{gear.module:.6g} mm"),
            ("Helix angle", helix_text(gear)),
            ("Shift", f"{gear.shift:.4f}{within('shift')}" if found.tip_diameter else ""),
            ("Backlash", length_text(gear.backlash, units) + within("backlash")),
        ]
    rows.append(("Teeth left out", damage_text(found.bad_teeth)))
    rows += _lengths({"Lead": found.lead, "Width": found.width, "Base diameter": found.base_diameter}, units)
    if found.tip_diameter:
        rows.append(("Tip diameter", length_text(found.tip_diameter, units) + within("tip_diameter")))
    has_broken_tips = found.tip_form_diameter != found.tip_diameter
    lengths = {
        "Root diameter": found.root_diameter,
        "Form diameter": found.form_diameter,
        "Tip form diameter": found.tip_form_diameter if has_broken_tips else None,
        "Tip thickness": found.tip_thickness,
        "Outside diameter" if found.body.outline.internal else "Bore": found.bore,
        "Its offset from the teeth": found.eccentricity,
    }
    undercut = [("Undercut", "yes" if found.undercut else "no")] if found.root_diameter else []
    doubts = {"Root diameter": within("tip_diameter"), "Bore": within("bore")}
    return [
        *rows,
        *undercut,
        *((label, text + doubts.get(label, "")) for label, text in _lengths(lengths, units)),
    ]


@_own_rows.register
def _crossing_rows(found: FoundCrossingGear, units: Units) -> _Rows:
    plane = "Outer" if found.pitch_angle else "Axial"
    lengths = {
        "Lead": found.lead,
        "Width": found.width,
        "Tip diameter": found.tip_diameter,
        "Root diameter": found.root_diameter,
        "Bore": found.bore,
    }
    return [
        ("Identified as", found.size_name),
        (f"{plane} module", f"{found.module:.6g} mm"),
        ("Pressure angle", f"about {found.pressure_angle:.1f}°"),
        ("Pitch angle", f"about {found.pitch_angle:.1f}°" if found.pitch_angle else ""),
        ("Hand", found.hand or ""),
        *((label, f"about {text}") for label, text in _lengths(lengths, units)),
    ]


def _blank_rows(found: Found, units: Units) -> _Rows:
    blank = found.blank
    rows = _lengths(
        {
            capitalized(label_of(name)): blank.get(name)
            for name in ("bore_flat", "keyway_width", "keyway_depth", "pitch_height")
        },
        units,
    )
    if shape := blank.get("bore_shape"):
        across = "" if found.bore else f", {length_text(blank['bore'], units)} across the flats"
        rows.insert(0, ("Bore shape", f"{shape}{across}"))
    return rows
