"""A gear's dimensions and inspection sizes, as `make` and `measure` print them."""

from collections.abc import Mapping
from typing import Any

from gearcad.cli.tables import print_table
from gearcad.exporters.records import gear_record, in_units, reading_record, sizes_record
from gearcad.exporters.wording import dimension_texts, gauge_rows, length_text
from gearcad.geometry import limits
from gearcad.geometry.gear import Gear
from gearcad.geometry.options import Kind
from gearcad.measurement import ball_range, sizes_at_limits, span_range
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
    for name, (upper, lower) in sizes_at_limits(gear, sizes).items():
        record[name]["limits"] = {
            "upper": reading_record(upper, units)["value"],
            "lower": reading_record(lower, units)["value"],
        }
    return record | {"shift_limits": vars(limits.of_gear(gear)) if gear.kind is Kind.EXTERNAL else None}


def print_report(gear: Gear, sizes: InspectionSizes, units: Units) -> None:
    """Print the dimensions, then the inspection sizes."""
    print_gears(gear.body.name.capitalize(), {"": gear}, units)
    if gear.kind is Kind.EXTERNAL:
        print_table("Limits of shift", limit_rows(gear), left=(0, 1))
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
        for name, row in gauge_rows(sizes, gear.body).items()
    ]
    print_table("Inspection sizes", rows, left=(0, 2, 3))
    if at_limits := sizes_at_limits(gear, sizes):
        limited = [
            (
                row.label,
                *(length_text(one.value if one.usable else None, units) for one in at_limits[name]),
                row.setting(units),
            )
            for name, row in gauge_rows(sizes, gear.body).items()
            if name in at_limits
        ]
        print_table("At the limits of thickness", limited, ["", "Upper", "Lower"], left=(0, 3))


def limit_rows(gear: Gear) -> list[tuple[str, str]]:
    """Return the limits of an external gear's shift."""
    found = limits.of_gear(gear)
    shifts = {
        "Least shift without undercut": found.least_shift,
        "Greatest for a 0.4 m tip": found.sound_tip_shift,
        "Pointed from": found.pointed_shift,
    }
    return [
        ("Critical, practical teeth", f"{found.critical_teeth:.2f}, {found.practical_teeth:.2f}"),
        *((label, "none" if shift is None else f"{shift:.4f}") for label, shift in shifts.items()),
    ]


def print_gears(title: str, gears: Mapping[str, Gear], units: Units) -> None:
    """Print the dimensions of several gears side by side."""
    columns = [dimension_texts(gear, units) for gear in gears.values()]
    rows = [(label, *(column[label] for column in columns)) for label in columns[0]]
    header = ["", *gears] if len(gears) > 1 else []
    print_table(title, [row for row in rows if any(row[1:])], header, left=range(len(gears) + 1))
