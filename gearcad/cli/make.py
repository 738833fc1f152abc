"""`gearcad make`"""

from pathlib import Path
from typing import Annotated

from gearcad.cli.common import AsJson, outputs, print_json, print_written, warn
from gearcad.cli.file_options import CurveKind, DxfVersion, Tolerance
from gearcad.cli.gear_input import GearFile, GearInput
from gearcad.cli.gear_report import print_report, report_record
from gearcad.exporters import checked_settings, export_warnings, part_writers, parts_of
from gearcad.exporters.files import write_files
from gearcad.measurement import inspection_sizes


def make(
    given: GearInput,
    gear_file: GearFile = None,
    output: Annotated[
        list[Path] | None, outputs("A .step, .dxf, .svg, .stl, .3mf or .csv file; repeatable.")
    ] = None,
    tolerance: Tolerance = None,
    curves: CurveKind = None,
    dxf_version: DxfVersion = None,
    as_json: AsJson = False,
) -> None:
    """Write a gear, and print its dimensions and inspection sizes."""
    gear, paths = given.gear(), output or []
    settings = checked_settings(given.length("tolerance", tolerance), given.units, curves, dxf_version)
    writers = part_writers(parts_of(gear), paths, settings)
    sizes = inspection_sizes(gear, units=given.units)
    write_files(writers)
    warnings = [*gear.warnings, *export_warnings(paths, settings)]
    if not paths:
        warnings.append("No file was written. Name one with -o, for example -o gear.step.")
    warn(warnings)
    if as_json:
        files = [str(path) for path in writers]
        print_json(given.units, warnings, {**report_record(gear, sizes, given.units), "files": files})
    else:
        print_report(gear, sizes, given.units)
        print_written(writers)
