"""A gear's dimensions and inspection sizes, as `make` and `measure` print them."""

from typing import Any

from gearcad.cli.tables import print_table
from gearcad.exporters.records import gear_record, in_units, sizes_record
from gearcad.exporters.wording import gauge_rows, length_text
from gearcad.geometry.gear import Gear
from gearcad.measurement import ball_range, span_range
from gearcad.measurement.sizes import InspectionSizes
from gearcad.units import Units, show_range


def report_record(gear: Gear, sizes: InspectionSizes, units: Units) -> dict[str, Any]:
    """Return the JSON report."""
    record = {"gear": gear_record(gear, units), **sizes_record(sizes, units)}
    spans, balls = span_range(gear), ball_range(gear)
    record["span"]["range"] = spans and vars(spans)
    record["over_balls"]["range"] = balls and {
        name: in_units(size, units) for name, size in vars(balls).items()
    }
    return record


def print_report(gear: Gear, sizes: InspectionSizes, units: Units) -> None:
    """Print the dimensions, then the inspection sizes."""
    print_table(gear.body.name.capitalize(), dimension_rows(gear, units), left=(0, 1))
    ranges = {}
    if spans := span_range(gear):
        usable = (
            f"{spans.smallest} to {spans.largest}" if spans.largest > spans.smallest else f"only {spans.best}"
        )
        ranges["span"] = f"usable {usable}, best {spans.best}"
    if balls := ball_range(gear):
        usable = show_range(balls.smallest, balls.largest)
        ranges["over_balls"] = f"usable {usable}, best {length_text(balls.best, units)}"
    rows = [
        (row.label, length_text(row.reading.value, units), row.setting(units), ranges.get(name, ""))
        if row.reading.usable
        else (row.label, "none", row.setting(units), row.reading.reason or "")
        for name, row in gauge_rows(sizes).items()
    ]
    print_table("Inspection sizes", rows, left=(0, 2, 3))


def dimension_rows(gear: Gear, units: Units) -> list[tuple[str, str]]:
    """Return a name and a value for each dimension that the gear has."""
    hand = "right" if gear.helix_angle > 0 else "left"
    rows = [
        ("Module", f"{gear.module:.6g} mm"),
        ("Diametral pitch", f"{gear.diametral_pitch:.6g}" if units is Units.INCH else ""),
        ("Teeth", str(gear.teeth)),
        ("Pressure angle", f"{gear.pressure_angle:.6g}°"),
        ("Helix angle", f"{abs(gear.helix_angle):.6g}° {hand} hand" if gear.helix_angle else ""),
        ("Shift", f"{gear.shift:.6g}"),
        (
            "Addendum, dedendum, root radius",
            f"{gear.addendum:.4g}, {gear.dedendum:.4g}, {gear.root_radius:.4g} modules",
        ),
    ]
    for name in "lead", "width", "backlash", "bore":
        rows.append(
            (name.capitalize(), length_text(getattr(gear, name), units) if getattr(gear, name) else "")
        )
    for name in "reference", "base", "tip", "root", "form":
        rows.append((f"{name.capitalize()} diameter", length_text(getattr(gear, f"{name}_diameter"), units)))
    rows += [
        ("Tooth thickness", length_text(gear.tooth_thickness, units)),
        ("Tip thickness", length_text(gear.tip_thickness, units)),
        ("Undercut", "yes" if gear.undercut else "no"),
        ("Pointed", "yes" if gear.pointed else "no"),
    ]
    return [row for row in rows if row[1]]
