"""`gearcad inspect`"""

from pathlib import Path
from typing import Annotated

import typer

from gearcad.cli.common import OUT_OF_TOLERANCE, AsJson, outputs
from gearcad.cli.gauge_options import Ball, Height, SpanTeeth, gauge_settings
from gearcad.cli.gear_input import GearFile, GearInput
from gearcad.cli.inspect_readings import inspect_sheet
from gearcad.exporters.files import checked_suffix


def inspect(
    given: GearInput,
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A table of readings by tooth.", show_default=False)
    ],
    gear_file: GearFile = None,
    span_teeth: SpanTeeth = None,
    ball: Ball = None,
    height: Height = None,
    output: Annotated[list[Path] | None, outputs("A .html or .pdf report; repeatable.")] = None,
    as_json: AsJson = False,
) -> None:
    """Compare a real gear with its nominal. With --allowances, each tooth passes or fails."""
    for path in output or []:
        checked_suffix(path, [".html", ".pdf"])
    settings = gauge_settings(given, span_teeth, ball, height)
    if inspect_sheet(file, given.gear(), settings, given.units, output or [], as_json) is False:
        raise typer.Exit(OUT_OF_TOLERANCE)
