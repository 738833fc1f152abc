"""`gearcad roll`"""

from pathlib import Path
from typing import Annotated

import typer

from gearcad import measurement
from gearcad.cli.common import OUT_OF_TOLERANCE, AsJson, option, outputs, print_json, print_written, warn
from gearcad.cli.gear_input import GearFile, GearInput
from gearcad.cli.progress_line import stopping_at_once
from gearcad.cli.shape_file import Datum, FileUnits, GearNumber
from gearcad.cli.tables import print_tables
from gearcad.errors import GearError
from gearcad.exporters.files import checked_suffix, write_files
from gearcad.geometry.shape.placement import Shape
from gearcad.measurement.rolling.traces import FIGURES
from gearcad.readers.rolling_options import read_rolled, rolling_keywords
from gearcad.readers.typed_readings import parse_count
from gearcad.reports.inspection_text import out_of_tolerance
from gearcad.reports.rolling import rolling_record, rolling_subject, rolling_tables

_PANEL = "Rolling test"


def roll(
    given: GearInput,
    file: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FILE]",
            help="A .toml gear, or a CAD file, a mesh or a table of points.",
            show_default=False,
        ),
    ] = None,
    gear_file: GearFile = None,
    master: Annotated[
        Path | None, option("--master", "FILE", "Your own master: a .toml or a shape file.", _PANEL)
    ] = None,
    master_teeth: Annotated[
        str | None,
        option("--master-teeth", "N", "Those of the master that is proposed; about 40 by default.", _PANEL),
    ] = None,
    center_distance: Annotated[
        str | None,
        option(
            "--center-distance",
            "LENGTH",
            "Of the single-flank test; by default just clear of tight mesh.",
            _PANEL,
        ),
    ] = None,
    composite_grade: Annotated[
        str | None,
        typer.Option(
            "--composite-grade",
            "--grade",
            metavar="N",
            help="The grade of ISO 1328-2:1997 to meet, 4 to 12.",
            rich_help_panel=_PANEL,
        ),
    ] = None,
    limit: Annotated[
        list[str] | None, option("--limit", "NAME=LENGTH", f"For {', '.join(FIGURES)}; repeatable.", _PANEL)
    ] = None,
    gear: GearNumber = None,
    file_units: FileUnits = None,
    datum: Datum = None,
    output: Annotated[list[Path] | None, outputs("A .pdf or .html chart; repeatable.")] = None,
    as_json: AsJson = False,
) -> None:
    """Roll a gear against a master, on a double-flank and a single-flank tester. Both are rigid and unloaded."""
    paths, units = output or [], given.units
    for path in paths:
        checked_suffix(path, [".html", ".pdf"])
    keywords = rolling_keywords(units, master_teeth, composite_grade, limit)
    keywords["center_distance"] = given.length("center distance", center_distance)
    if not file and (gear or file_units):
        raise GearError("--gear and --file-units are for a shape file. Give one, or leave them out.")
    shape: Shape
    with stopping_at_once():
        if file:
            options = given.gear().nominal.options if gear_file else given.options
            number = parse_count("gear number", gear) if gear else None
            shape, nominal, warnings = read_rolled(file, units, options, file_units, number)
        else:
            shape, nominal, warnings = given.gear(), None, []
        mate, _, of_master = read_rolled(master, units) if master else (None, None, [])
    result = measurement.roll(shape, mate, nominal=nominal, datum=datum, **keywords)
    warnings += [*(f"Master: {text}" for text in of_master), *result.warnings]
    if paths:
        from gearcad.reports.documents import report_writer
        from gearcad.reports.documents.rolling import rolling_report

        subject = rolling_subject(*(one.name if one else None for one in (file, master)))
        report = rolling_report(result, units, [subject], [*out_of_tolerance(result.failed), *warnings])
        write_files({path: report_writer(report, path) for path in paths})
    warn(warnings)
    if as_json:
        print_json(units, warnings, rolling_record(result, units), paths)
    else:
        print_tables(rolling_tables(result, units))
        print_written(paths)
    if result.passed is False:
        raise typer.Exit(OUT_OF_TOLERANCE)
