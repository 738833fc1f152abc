"""A gear given by options, by a TOML file or by both."""

from collections.abc import Mapping
from dataclasses import dataclass
from inspect import Parameter
from pathlib import Path
from typing import Annotated, Any

import typer

from gearcad.errors import FileError
from gearcad.geometry.gear import Gear
from gearcad.geometry.options import OPTIONS, Option, Quantity, overridden
from gearcad.readers.gear_file import read_gear_file
from gearcad.readers.values import parse_options, units_of
from gearcad.units import Units, messages_in, parse_length

GearFile = Annotated[
    Path | None,
    typer.Argument(
        metavar="[GEAR.toml]", help="A file of gear options; those given here win.", show_default=False
    ),
]
_METAVARS = {Quantity.LENGTH: "LENGTH", Quantity.ANGLE: "DEGREES", Quantity.MODULE: "MM", Quantity.COUNT: "N"}


@dataclass(frozen=True)
class GearInput:
    """A command's parameter of this type stands for all the gear options and `--units`."""

    options: dict[str, Any]  # in millimeters
    units: Units

    def gear(self) -> Gear:
        """Return the gear."""
        return Gear(**self.options)

    def length(self, label: str, typed: str | None) -> float | None:
        """Return in millimeters a length that was typed for another option."""
        return None if typed is None else parse_length(label, typed, self.units)


def gear_parameters() -> list[Parameter]:
    """Return a keyword parameter for each gear option. All are text, so that errors are our own."""
    units = Option(
        Quantity.CHOICE, "Units of lengths; in with a diametral pitch, else mm.", choices=("mm", "in")
    )
    return [_parameter(name, option) for name, option in (OPTIONS | {"units": units}).items()]


def gear_input(typed: Mapping[str, Any], file: Path | None) -> GearInput:
    """Return the options of the file, if any, with the typed ones winning."""
    saved: dict[str, Any] = {}
    if file is not None:
        if file.suffix.lower() != ".toml":
            raise FileError(f"{file} is not a gear file. Give a .toml file, and files to write after -o.")
        saved = read_gear_file(file)
    units = units_of(overridden(saved, {name: value for name, value in typed.items() if value is not None}))
    saved.pop("units", None)
    with messages_in(units):
        given = parse_options({name: value for name, value in typed.items() if name != "units"}, units)
    return GearInput(overridden(saved, given), units)


def _parameter(name: str, option: Option) -> Parameter:
    is_choice = option.quantity is Quantity.CHOICE
    listed = f" One of: {', '.join(option.choices)}." if is_choice else ""
    declared = typer.Option(
        f"--{name.replace('_', '-')}",
        metavar="NAME" if is_choice else _METAVARS.get(option.quantity, "NUMBER"),
        help=option.help + listed,
        rich_help_panel="Gear",
        show_default=False,
    )
    return Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[str | None, declared])
