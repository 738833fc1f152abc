"""A gear given by options, by a TOML file or by both."""

from collections.abc import Mapping
from dataclasses import dataclass
from inspect import Parameter
from pathlib import Path
from typing import Annotated, Any, ClassVar

import typer

from gearcad.cli.words import SEVERAL, values_of
from gearcad.errors import FileError, GearError
from gearcad.geometry.kinds.base import BaseGear
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.kinds.table import kind_of, row_of
from gearcad.geometry.options.gear_sets import PAIR_OPTIONS
from gearcad.geometry.options.option import Option, Quantity, Stage, Trait
from gearcad.geometry.options.signature import meaning_of
from gearcad.geometry.options.table import OPTIONS, options_with, overridden
from gearcad.geometry.pairs.options import PLANETARY_OPTIONS
from gearcad.readers.gear_file import read_gear_file
from gearcad.readers.values import parse_options, units_of
from gearcad.units import Units, messages_in, parse_length

GearFile = Annotated[
    Path | None,
    typer.Argument(
        metavar="[GEAR.toml]", help="A file of gear options; those given here win.", show_default=False
    ),
]
_METAVARS = {
    Quantity.LENGTH: "LENGTH",
    Quantity.ANGLE: "DEGREES",
    Quantity.HELIX: "DEGREES",
    Quantity.MODULE: "MM",
    Quantity.COUNT: "N",
    Quantity.DESIGNATION: "TEXT",
    Quantity.ALLOWANCES: "LIMITS...",
    Quantity.GEARS: "GEAR...",
    Quantity.BY_TOOTH: "N=LENGTH...",
}


@dataclass(frozen=True)
class GearInput:
    """A command's parameter of this type stands for all the gear options and `--units`."""

    options: dict[str, Any]  # in millimeters
    units: Units
    units_are_stated: bool = False
    table: ClassVar[Mapping[str, Option]] = OPTIONS
    count: ClassVar[int] = 1
    several: ClassVar[tuple[str, ...]] = ()
    """The options that take `count` values."""
    takes_crossing: ClassVar[bool] = False

    def gear(self) -> Gear:
        """Return the gear."""
        return Gear(**self.options)

    def length(self, label: str, typed: str | None) -> float | None:
        """Return in millimeters a length that was typed for another option."""
        return None if typed is None else parse_length(label, typed, self.units)


@dataclass(frozen=True)
class AnyGearInput(GearInput):
    """Stands for a gear that may also be of a kind for crossing shafts."""

    takes_crossing: ClassVar[bool] = True

    def any_gear(self) -> BaseGear:
        """Return the gear."""
        return self.gear()


@dataclass(frozen=True)
class PairInput(AnyGearInput):
    """Stands for the options of two gears and their mesh."""

    table: ClassVar[Mapping[str, Option]] = PAIR_OPTIONS
    count: ClassVar[int] = 2
    several: ClassVar[tuple[str, ...]] = options_with(Trait.PER_GEAR)


@dataclass(frozen=True)
class PlanetaryInput(GearInput):
    """Stands for the options of a sun, its planets and a ring."""

    table: ClassVar[Mapping[str, Option]] = PLANETARY_OPTIONS
    count: ClassVar[int] = 3
    several: ClassVar[tuple[str, ...]] = options_with(Trait.PER_GEAR)


@dataclass(frozen=True)
class RangeInput(GearInput):
    """Stands for the options of gears over a range of tooth counts."""

    count: ClassVar[int] = 2
    several: ClassVar[tuple[str, ...]] = ("teeth",)


def gear_parameters(kind: type[GearInput]) -> list[Parameter]:
    """Return a keyword parameter for each option. Values are text, so that errors are our own."""
    units = Option(
        Quantity.CHOICE,
        "Units of lengths: inches by default with a diametral pitch or an ANSI spline, else mm.",
        choices=("mm", "in"),
        stage=Stage.TEETH,
    )
    return [
        _parameter(name, option, name in kind.several)
        for name, option in {**kind.table, "units": units}.items()
    ]


def _counts(kind: type[GearInput], name: str) -> tuple[int, ...]:
    if name not in kind.several:
        return ()
    # A planetary set's ring takes the shift that fits, unless it is given one.
    return (2, kind.count) if name == "shift" else (kind.count,)


def gear_input(kind: type[GearInput], typed: Mapping[str, Any], file: Path | None) -> GearInput:
    """Return the options of the file, if any, with the typed ones winning."""
    saved: dict[str, Any] = {}
    if file is not None:
        if file.suffix.lower() != ".toml":
            raise FileError(f"{file} is not a gear file. Give a .toml file, and files to write after -o.")
        saved = read_gear_file(file, kind.table, kind.several)
    given = {
        name: values_of(_flag(name), value, _counts(kind, name)) if isinstance(value, str) else value
        for name, value in typed.items()
        if value is not None
    }
    units = units_of(overridden(saved, given))
    stated = "units" in saved or "units" in given
    for options in saved, given:
        options.pop("units", None)
    with messages_in(units):
        options = parse_options(given, units, kind.table, over=saved, several=kind.several)
    if not kind.takes_crossing and not row_of(own := kind_of(options)).on_parallel_shafts:
        raise GearError(
            f"This command is for gears on parallel shafts. The kind {own} works in make, measure, "
            "draw, pair, inspect and batch."
        )
    return kind(options, units, stated)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _parameter(name: str, option: Option, takes_several: bool) -> Parameter:
    is_choice, is_flag = option.quantity is Quantity.CHOICE, option.quantity is Quantity.FLAG
    metavar = "NAME" if is_choice else _METAVARS.get(option.quantity, "NUMBER")
    declared = typer.Option(
        f"{_flag(name)}/--no-{_flag(name)[2:]}" if is_flag else _flag(name),
        metavar="" if is_flag else metavar + SEVERAL if takes_several else metavar,
        help=meaning_of(option),
        rich_help_panel=option.stage.value,
        show_default=False,
    )
    annotation = Annotated[bool | None, declared] if is_flag else Annotated[str | None, declared]
    return Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
