"""`gearcad measure`"""

from pathlib import Path
from typing import Annotated, Any

import typer

from gearcad import measurement
from gearcad.cli.common import AsJson, option, outputs, print_json, print_written, warn
from gearcad.cli.gauge_options import (
    AcrossTips,
    Ball,
    BallSizes,
    Chords,
    Height,
    Spans,
    SpanTeeth,
    gauge_settings,
)
from gearcad.cli.gauge_picture import write_gauge_picture
from gearcad.cli.gear_input import AnyGearInput
from gearcad.cli.shape_file import FileUnits, GearNumber, Resolution
from gearcad.cli.tables import print_tables
from gearcad.errors import GearError
from gearcad.geometry.kinds.cylindrical.trial_gears import trial_body
from gearcad.geometry.kinds.table import row_of
from gearcad.geometry.options.table import FLAWS
from gearcad.geometry.shape.placement import body_of
from gearcad.measurement.gauges.gauge import SETTINGS
from gearcad.measurement.gauges.table import GAUGES, gauge_set_by, sheet_gauges
from gearcad.measurement.sizes import reading_of
from gearcad.readers.typed_readings import TypedReading, image_keywords, parse_count, typed_readings
from gearcad.reports.gear_tables import gear_tables, spread_table
from gearcad.reports.records import in_units, report_record, setting_in_units, spreads_record
from gearcad.reports.tables import TableBlock
from gearcad.reports.text import length_text
from gearcad.units import Units, show


def measure(
    given: AnyGearInput,
    file: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FILE]",
            help="A .toml gear, or a CAD file, a mesh, a scanned image or a table of points.",
            show_default=False,
        ),
    ] = None,
    span_teeth: SpanTeeth = None,
    ball: Ball = None,
    height: Height = None,
    tooth: Annotated[
        str | None, option("--tooth", "N", "The tooth to gauge; 1, on +X, by default.", "Gauges")
    ] = None,
    span: Spans = None,
    over_balls: BallSizes = None,
    chordal: Chords = None,
    across_tips: AcrossTips = None,
    number: GearNumber = None,
    file_units: FileUnits = None,
    dpi: Resolution = None,
    output: Annotated[
        list[Path] | None,
        outputs(
            "A .svg, .png or .pdf picture of the gauges and of a file's fit, or a .toml file of its gear."
        ),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Put the gauges on a gear, or on the one in a file. Readings give their shift or backlash."""
    units, paths = given.units, output or []
    settings = gauge_settings(given, span_teeth, ball, height)
    if tooth is not None:
        settings["tooth"] = parse_count("tooth number", tooth)
    if file:
        from gearcad.cli.measure_file import measure_file

        picked = parse_count("gear number", number) if number else None
        typed = {"span": span, "over_balls": over_balls, "chordal": chordal, "across_tips": across_tips}
        reading = {"file_units": file_units, **image_keywords(dpi, typed, units)}
        measure_file(file, given, picked, reading, settings, paths, as_json)
        return
    if number or file_units or dpi or across_tips:
        raise GearError(
            "--gear, --file-units, --dpi and --across-tips are for a shape file. Give one, or leave them out."
        )
    gear = given.any_gear()
    sizes = measurement.inspection_sizes(gear, **settings)
    chosen = [gauge_set_by(one, gear.body.form) for one in SETTINGS if settings[one.option] is not None]
    warnings = [*gear.warnings, *filter(None, (reading_of(sizes, gauge).reason for gauge in chosen))]
    readings = typed_readings(units, span=span, over_balls=over_balls, chordal=chordal)
    solved = [_solved(gear, reading, units) for reading in readings]
    write_gauge_picture(gear.body, sizes, units, paths)
    is_nominal = set(gear.options).isdisjoint([*FLAWS, "cut_to"])
    takes_flaws = not set(FLAWS).isdisjoint(row_of(gear.kind).options)
    spreads = {} if is_nominal or not takes_flaws else measurement.on_every_tooth(body_of(gear), sizes)
    warnings += [warning for record in solved for warning in record["warnings"]]
    warn(warnings)
    if as_json:
        print_json(
            units,
            warnings,
            {
                **report_record(gear, sizes, units),
                "every_tooth": spreads_record(sizes, spreads, units),
                "readings": solved,
            },
            paths,
        )
        return
    tables = gear_tables(gear, sizes, units)
    if spreads:
        tables.append(spread_table(body_of(gear), sizes, spreads, units))
    if solved:
        header = ("Gauge", "Setting", "Reading", "Shift that gives it", "or backlash")
        tables.append(TableBlock("Readings", [_solved_row(record, units) for record in solved], header))
    print_tables(tables)
    print_written(paths)


def _solved(gear: Any, reading: TypedReading, units: Units) -> dict[str, Any]:
    row = GAUGES[reading.gauge]
    gauge, keyword = row.function, sheet_gauges()[row.key].keyword
    setting: dict[str, Any] = {keyword: reading.setting}
    if reading.teeth_apart:
        setting["teeth_apart"] = reading.teeth_apart
    found: dict[str, float | None] = {"shift": None, "backlash": None}
    solvers = {"backlash": measurement.backlash_for}
    if "spline" not in gear.options:
        solvers = {"shift": measurement.shift_for, **solvers}
    reasons, refusals = [], []
    for name, solve in solvers.items():
        try:
            found[name] = solve(gear, gauge, reading.value, **setting)
        except GearError as refusal:
            refusals.append(refusal)
            reasons.append(f"No {name} is given for the reading {show(reading.value)}. {refusal}")
        else:
            fault = gauge(trial_body(gear, **{name: found[name]}), **setting).reason
            if fault:
                reasons.append(f"With the {name} that reads {show(reading.value)}: {fault}")
    if len(refusals) == len(solvers):
        raise refusals[-1]
    return {
        "gauge": reading.gauge,
        "setting": setting_in_units(row, reading.setting, units),
        "value": in_units(reading.value, units),
        "shift": found["shift"],
        "backlash": in_units(found["backlash"], units),
        "warnings": reasons,
    }


def _solved_row(record: dict[str, Any], units: Units) -> tuple[str, ...]:
    return (
        GAUGES[record["gauge"]].label,
        f"{record['setting']:g}",
        length_text(record["value"] * units.millimeters, units),
        "none" if record["shift"] is None else f"{record['shift']:.4f}",
        length_text(record["backlash"] and record["backlash"] * units.millimeters, units),
    )
