"""Gear options as people type them, on the command line and in files."""

import re
from collections.abc import Mapping
from typing import Any

from gearcad.errors import GearError, suggestion
from gearcad.geometry.option_checks import checked_option
from gearcad.geometry.option_types import Option, Quantity
from gearcad.geometry.options import OPTIONS, label_of
from gearcad.units import Units, parse_length, parse_number, parse_units

LISTED_OPTIONS = ("allowances", "index_errors", "cluster")
"""Options whose one value is a list."""
_TRUTHS = dict.fromkeys(["true", "yes", "1"], True) | dict.fromkeys(["false", "no", "0"], False)


def option_name(key: str) -> str:
    """Return a key in any case, with spaces or hyphens, as its option is spelled."""
    return re.sub(r"[\s_-]+", "_", key.strip().lower())


def units_of(typed: Mapping[str, object]) -> Units:
    """Return the units that options are in: the stated ones, else inches with a diametral pitch."""
    if typed.get("units") is not None:
        return parse_units(typed["units"])
    return Units.MM if typed.get("diametral_pitch") is None else Units.INCH


def parse_options(
    typed: Mapping[str, object], units: Units, table: Mapping[str, Option] = OPTIONS
) -> dict[str, Any]:
    """Return the options that have a value, checked and in millimeters and degrees.

    A list, with one value for each gear of a set, becomes a tuple. In it "none" leaves a gear out.
    """

    def parsed(name: str, value: object) -> Any:
        if isinstance(value, list) and len(value) > 1 and name not in LISTED_OPTIONS:
            return tuple(None if one == "none" else parse_option(name, one, units, table) for one in value)
        return parse_option(name, value, units, table)

    return {name: parsed(name, value) for name, value in typed.items() if value is not None}


def parse_option(name: str, value: object, units: Units, table: Mapping[str, Option] = OPTIONS) -> Any:
    """Return one option's value, checked and in millimeters or degrees."""
    if name not in table:
        raise GearError(f"There is no option {name!r} here. {suggestion(name, [*table, 'units'])}")
    option, label = table[name], label_of(name)
    if isinstance(value, str) and option.choices and value.strip()[:1].isalpha():
        return checked_option(name, value, table)
    match option.quantity:
        case Quantity.LENGTH:
            value = parse_length(label, value, units)
        case Quantity.MODULE:
            value = parse_length(label, value, Units.MM)
        case Quantity.ANGLE:
            value = parse_angle(label, value)
        case Quantity.NUMBER | Quantity.COUNT:
            value = parse_number(label, value)
            if name == "teeth" and value in (1, 2):
                # These may be a worm's starts, which only the whole gear can tell.
                return int(value)
        case Quantity.ALLOWANCES:
            parts = re.split(r"[\s;]+(?=[-+−.\d])", value.strip()) if isinstance(value, str) else value
            if isinstance(parts, list) and len(parts) == 2 and not str(parts[0])[:1].isalpha():
                value = [parse_length("allowance", part, units) for part in parts]
        case Quantity.BY_TOOTH:
            value = _by_tooth(label, value, units)
        case Quantity.GEARS:
            value = [
                parse_options(_step(one), units)
                for one in (value if isinstance(value, list) else str(value).split())
            ]
        case Quantity.FLAG if isinstance(value, str):
            value = _TRUTHS.get(value.strip().lower(), value)
    return checked_option(name, value, table)


def _step(value: object) -> dict[str, object]:
    """Return the options of a table, or of text like "14,width=8"."""
    if isinstance(value, dict):
        return {option_name(key): one for key, one in value.items()}
    pairs = (part.rpartition("=") for part in str(value).split(","))
    return {option_name(key) or "teeth": one for key, _, one in pairs}


def _by_tooth(label: str, value: Any, units: Units) -> list[tuple[float, float]]:
    """Return the pairs of "3=0.01 7=-0.02", of a list of such texts or pairs, or of a table."""
    items = (
        value.items()
        if isinstance(value, dict)
        else value
        if isinstance(value, list)
        else re.split(r"[\s;,]+(?=\d+ ?=)", str(value))
    )
    pairs = [item.split("=") if isinstance(item, str) else item for item in items]
    if not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
        raise GearError(
            f"The {label} are lengths by tooth number, not {value!r}. Write them like 3=0.01 7=-0.02."
        )
    return [
        (parse_number("tooth number", tooth), parse_length(label, length, units)) for tooth, length in pairs
    ]


def parse_angle(label: str, value: object) -> float:
    """Return degrees, which may be written with their sign or name."""
    return parse_number(
        label, re.sub(r"(?i)\s*(°|deg|degrees)\s*$", "", value) if isinstance(value, str) else value
    )
