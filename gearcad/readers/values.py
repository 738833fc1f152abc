"""Gear options as people type them, on the command line and in files."""

import re
from collections.abc import Mapping
from typing import Any

from gearcad.errors import GearError, suggestion
from gearcad.geometry.options import OPTIONS, Quantity, checked_option, label_of
from gearcad.units import Units, parse_length, parse_number, parse_units


def option_name(key: str) -> str:
    """Return a key in any case, with spaces or hyphens, as its option is spelled."""
    return re.sub(r"[\s_-]+", "_", key.strip().lower())


def units_of(typed: Mapping[str, object]) -> Units:
    """Return the units that options are in: the stated ones, else inches with a diametral pitch."""
    if typed.get("units") is not None:
        return parse_units(typed["units"])
    return Units.MM if typed.get("diametral_pitch") is None else Units.INCH


def parse_options(typed: Mapping[str, object], units: Units) -> dict[str, Any]:
    """Return the options that have a value, checked and in millimeters and degrees."""
    return {name: parse_option(name, value, units) for name, value in typed.items() if value is not None}


def parse_option(name: str, value: object, units: Units) -> Any:
    """Return one option's value, checked and in millimeters or degrees."""
    if name not in OPTIONS:
        raise GearError(f"A gear has no option {name!r}. {suggestion(name, [*OPTIONS, 'units'])}")
    option, label = OPTIONS[name], label_of(name)
    if isinstance(value, str) and value.strip().lower() in option.choices:
        return checked_option(name, value)
    match option.quantity:
        case Quantity.LENGTH:
            value = parse_length(label, value, units)
        case Quantity.MODULE:
            value = parse_length(label, value, Units.MM)
        case Quantity.ANGLE:
            value = parse_angle(label, value)
        case Quantity.NUMBER | Quantity.COUNT:
            value = parse_number(label, value)
    return checked_option(name, value)


def parse_angle(label: str, value: object) -> float:
    """Return degrees, which may be written with their sign or name."""
    return parse_number(
        label, re.sub(r"(?i)\s*(°|deg|degrees)\s*$", "", value) if isinstance(value, str) else value
    )
