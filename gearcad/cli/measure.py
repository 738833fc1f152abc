"""`gearcad measure`"""

from pathlib import Path
from typing import Annotated, Any

from gearcad import measurement
from gearcad.cli.common import AsJson, option, outputs, print_json, print_written, warn
from gearcad.cli.gauge_options import (
    Ball,
    BallSizes,
    Chords,
    Height,
    Spans,
    SpanTeeth,
    TypedReading,
    gauge_settings,
    parse_count,
    typed_readings,
)
from gearcad.cli.gear_input import GearFile, GearInput
from gearcad.cli.gear_report import print_report, report_record
from gearcad.cli.tables import print_table
from gearcad.errors import GearError
from gearcad.exporters.files import write_files
from gearcad.exporters.records import in_units, setting_in_units
from gearcad.exporters.wording import GAUGE_LABELS, length_text
from gearcad.geometry.gear import Gear, toothed
from gearcad.measurement.sizes import THICKNESS_GAUGES
from gearcad.units import Units, show


def measure(
    given: GearInput,
    gear_file: GearFile = None,
    span_teeth: SpanTeeth = None,
    ball: Ball = None,
    height: Height = None,
    tooth: Annotated[
        str, option("--tooth", "N", "The tooth to gauge; 1, on +X, by default.", "Gauges")
    ] = "1",
    span: Spans = None,
    over_balls: BallSizes = None,
    chordal: Chords = None,
    output: Annotated[
        list[Path] | None, outputs("A .svg, .png or .pdf picture of the gauges in place.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Put the gauges on a gear. Given readings, also find the shift or backlash that explains each."""
    gear, units, paths = given.gear(), given.units, output or []
    settings = gauge_settings(given, span_teeth, ball, height)
    sizes = measurement.inspection_sizes(gear, tooth=parse_count("tooth number", tooth), **settings)
    readings = typed_readings(units, span=span, over_balls=over_balls, chordal=chordal)
    solved = [_solved(gear, reading, units) for reading in readings]
    if paths:
        from gearcad.exporters.figures import figure_writer
        from gearcad.exporters.gauge_picture import gauge_figure

        figure = gauge_figure(gear.body, sizes, units)
        write_files({path: figure_writer(figure, path) for path in paths})
    chosen = [(span_teeth, sizes.span), (ball, sizes.over_balls), (height, sizes.chordal)]
    warnings = [*gear.warnings, *(reading.reason for typed, reading in chosen if typed and reading.reason)]
    warnings += [warning for record in solved for warning in record["warnings"]]
    warn(warnings)
    if as_json:
        print_json(units, warnings, {**report_record(gear, sizes, units), "readings": solved}, paths)
        return
    print_report(gear, sizes, units)
    if solved:
        header = ("Gauge", "Setting", "Reading", "Shift that gives it", "or backlash")
        print_table("Readings", [_solved_row(record, units) for record in solved], header)
    print_written(paths)


def _solved(gear: Gear, reading: TypedReading, units: Units) -> dict[str, Any]:
    gauge, keyword = THICKNESS_GAUGES[reading.gauge]
    setting: dict[str, Any] = {keyword: reading.setting}
    if reading.teeth_apart:
        setting["teeth_apart"] = reading.teeth_apart
    found: dict[str, float | None] = {"shift": None, "backlash": None}
    reasons, refusals = [], []
    for name, solve in ("shift", measurement.shift_for), ("backlash", measurement.backlash_for):
        try:
            found[name] = solve(gear, gauge, reading.value, **setting)
        except GearError as refusal:
            refusals.append(refusal)
            reasons.append(f"No {name} is given for the reading {show(reading.value)}. {refusal}")
        else:
            fault = gauge(toothed(gear, **{name: found[name]}), **setting).reason
            reasons += [f"With the {name} that reads {show(reading.value)}: {fault}"] if fault else []
    if len(refusals) == len(found):
        raise refusals[-1]
    return {
        "gauge": reading.gauge,
        "setting": setting_in_units(reading.gauge, reading.setting, units),
        "value": in_units(reading.value, units),
        "shift": found["shift"],
        "backlash": in_units(found["backlash"], units),
        "warnings": reasons,
    }


def _solved_row(record: dict[str, Any], units: Units) -> tuple[str, ...]:
    return (
        GAUGE_LABELS[record["gauge"]],
        f"{record['setting']:g}",
        length_text(record["value"] * units.millimeters, units),
        "none" if record["shift"] is None else f"{record['shift']:.4f}",
        length_text(record["backlash"] and record["backlash"] * units.millimeters, units),
    )
