"""`gearcad draw`"""

from pathlib import Path
from typing import Annotated, Any

from gearcad.cli.common import AsJson, option, outputs, print_json, print_written, warn
from gearcad.cli.gauge_options import Ball, Height, SpanTeeth, gauge_settings
from gearcad.cli.gear_input import AnyGearInput, GearFile
from gearcad.errors import GearError
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.readers.gear_file import load_gear
from gearcad.readers.sheet_options import SHEET_OPTIONS
from gearcad.readers.typed_readings import parse_count
from gearcad.reports import drawing
from gearcad.reports.drawing.data import drawn_sizes
from gearcad.reports.records import gauged_record


def _flag(name: str, more_help: str = "") -> Any:
    row = SHEET_OPTIONS[name]
    return option(f"--{name.replace('_', '-')}", row.metavar, row.help + more_help, "Sheet")


def draw(
    given: AnyGearInput,
    gear_file: GearFile = None,
    output: Annotated[list[Path] | None, outputs("A .pdf, .dxf, .svg or .png file; repeatable.")] = None,
    paper: Annotated[str | None, _flag("paper")] = None,
    projection: Annotated[str | None, _flag("projection")] = None,
    title: Annotated[str | None, _flag("title")] = None,
    number: Annotated[str, _flag("number")] = "",
    revision: Annotated[str | None, _flag("revision")] = None,
    material: Annotated[str, _flag("material")] = "",
    heat_treatment: Annotated[str | None, _flag("heat_treatment")] = None,
    author: Annotated[str, _flag("author")] = "",
    bore_fit: Annotated[str | None, _flag("bore_fit")] = None,
    keyway_fit: Annotated[str | None, _flag("keyway_fit")] = None,
    tip_fit: Annotated[str | None, _flag("tip_fit")] = None,
    general_tolerance: Annotated[str | None, _flag("general_tolerance")] = None,
    roughness: Annotated[str | None, _flag("roughness")] = None,
    master_teeth: Annotated[str | None, _flag("master_teeth")] = None,
    composite_grade: Annotated[str | None, _flag("composite_grade")] = None,
    rolling_limits: Annotated[str | None, _flag("rolling_limits")] = None,
    note: Annotated[list[str] | None, _flag("note", " Repeatable.")] = None,
    mate: Annotated[
        str | None, option("--mate", "TEETH|FILE", "The mate's teeth, or its .toml file.", "Sheet")
    ] = None,
    center_distance: Annotated[
        str | None, option("--center-distance", "LENGTH", "To the mate.", "Sheet")
    ] = None,
    span_teeth: SpanTeeth = None,
    ball: Ball = None,
    height: Height = None,
    as_json: AsJson = False,
) -> None:
    """Write a manufacturing drawing."""
    if not output:
        raise GearError("A drawing needs a file. Name one with -o, for example -o gear.pdf.")
    gear = given.any_gear()
    other: Gear | int | None = None
    if mate:
        other = (
            load_gear(mate) if mate.lower().endswith(".toml") else parse_count("mate's number of teeth", mate)
        )
    settings = gauge_settings(given, span_teeth, ball, height)
    drawing.draw(
        gear,
        output,
        paper=paper,
        projection=projection,
        title=title,
        number=number,
        revision=revision,
        material=material,
        heat_treatment=heat_treatment,
        author=author,
        bore_fit=bore_fit,
        keyway_fit=keyway_fit,
        tip_fit=tip_fit,
        general_tolerance=general_tolerance,
        roughness=roughness,
        master_teeth=master_teeth,
        composite_grade=composite_grade,
        rolling_limits=rolling_limits,
        notes=note or (),
        mate=other,
        center_distance=given.length("center distance", center_distance),
        **settings,
    )
    warn(gear.warnings)
    if as_json:
        report = gauged_record(gear, drawn_sizes(gear, **settings), given.units)
        print_json(given.units, gear.warnings, report, output)
    else:
        print_written(output)
