"""`gearcad inspect`"""

from pathlib import Path
from typing import Annotated

import typer

from gearcad import measurement
from gearcad.cli.common import OUT_OF_TOLERANCE, AsJson, outputs
from gearcad.cli.gauge_options import Ball, Height, SpanTeeth, gauge_settings
from gearcad.cli.gear_input import AnyGearInput, GearFile
from gearcad.cli.inspect_readings import report_sheet
from gearcad.cli.inspect_shape import report_shape
from gearcad.cli.progress_line import stopping_at_once
from gearcad.cli.shape_file import (
    ControlDiameter,
    Datum,
    FileUnits,
    GearNumber,
    JudgeRunout,
    MeasurementDiameter,
)
from gearcad.errors import GearError
from gearcad.exporters.files import checked_suffix
from gearcad.geometry.options.table import FLAWS, label_of
from gearcad.geometry.shape.placement import Shape
from gearcad.measurement.nominal import require_nominal_gear
from gearcad.readers.points import LARGEST
from gearcad.readers.readings import holds_readings
from gearcad.readers.shapes import may_be_a_table, pick_like, read_gears, refuse_an_image
from gearcad.readers.typed_readings import parse_count


def inspect(
    given: AnyGearInput,
    file: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FILE]",
            help="A table of readings, or a CAD file, a mesh or a table of points.",
            show_default=False,
        ),
    ] = None,
    gear_file: GearFile = None,
    span_teeth: SpanTeeth = None,
    ball: Ball = None,
    height: Height = None,
    gear: GearNumber = None,
    file_units: FileUnits = None,
    datum: Datum = None,
    control_diameter: ControlDiameter = None,
    measurement_diameter: MeasurementDiameter = None,
    judge_runout: JudgeRunout = True,
    output: Annotated[list[Path] | None, outputs("A .html or .pdf report; repeatable.")] = None,
    as_json: AsJson = False,
) -> None:
    """Compare a real gear with its nominal. With no FILE, the gear's own flaws are inspected."""
    paths = output or []
    for path in paths:
        checked_suffix(path, [".html", ".pdf"])
    settings = gauge_settings(given, span_teeth, ball, height)
    if file and may_be_a_table(file) and holds_readings(file, LARGEST):
        if gear or file_units or datum or control_diameter or measurement_diameter or not judge_runout:
            raise GearError(f"{file} is a table of readings. Leave out the options for shape files.")
        passed = report_sheet(file, given.any_gear().nominal, settings, given.units, paths, as_json)
    else:
        nominal = require_nominal_gear(given.any_gear(), "Shapes are inspected", "Give a table of readings.")
        shape: Shape = nominal
        subject, reading_warnings = "The gear as made, with its flaws", tuple[str, ...]()
        if not file and (gear or file_units):
            raise GearError("--gear and --file-units are for a shape file. Give one, or leave them out.")
        if file and (flaws := set(FLAWS) & set(given.options)) and gear_file is None:
            raise GearError(
                f"A file is compared with the gear without flaws. Leave out the {label_of(min(flaws))}."
            )
        if file:
            refuse_an_image(file, "A class cannot be judged")
            with stopping_at_once():
                found = read_gears(file, units=given.units, file_units=file_units, kind=nominal.kind)
            shape = pick_like(found, nominal, parse_count("gear number", gear) if gear else None)
            subject, reading_warnings = f"Shape from {file.name}", shape.warnings
        control = given.length("control diameter", control_diameter)
        is_named = measurement_diameter is None or measurement_diameter.isalpha()
        result = measurement.inspect_shape(
            shape,
            nominal,
            datum=datum,
            ball=settings["ball"],
            control_diameter=control,
            measurement_diameter=measurement_diameter
            if is_named
            else given.length("measurement diameter", measurement_diameter),
            judge_runout=judge_runout,
        )
        report_shape(
            shape,
            result,
            subject,
            reading_warnings,
            settings,
            given.units,
            paths,
            as_json,
        )
        passed = result.passed
    if passed is False:
        raise typer.Exit(OUT_OF_TOLERANCE)
