"""The options of commands that read a gear from a shape file or an image."""

from typing import Annotated

import typer

from gearcad.cli.common import option

GearNumber = Annotated[
    str | None, option("--gear", "N", "Which gear, if the file holds several.", "Shape file")
]
FileUnits = Annotated[
    str | None,
    option(
        "--file-units", "NAME", "mm, in, cm or m: overrules what a flat file or a mesh states.", "Shape file"
    ),
]

Resolution = Annotated[
    str | None,
    option("--dpi", "NUMBER", "At which an image was scanned; overrules the file's.", "Shape file"),
]
Datum = Annotated[
    str | None, option("--datum", "NAME", "bore (the default, if any), teeth or origin.", "Shape file")
]
ControlDiameter = Annotated[
    str | None,
    option(
        "--control-diameter",
        "LENGTH",
        "Where profiles begin; as deep as a rack reaches by default.",
        "Shape file",
    ),
]
MeasurementDiameter = Annotated[
    str | None,
    option(
        "--measurement-diameter",
        "LENGTH",
        "Where pitch and helix are taken: a length, reference (the default), or iso for 2 modules from the tip.",
        "Shape file",
    ),
]
JudgeRunout = Annotated[
    bool,
    typer.Option(
        "--judge-runout/--no-judge-runout",
        help="Whether runout counts toward the flank class.",
        rich_help_panel="Shape file",
    ),
]
