"""A gear as a TOML file that `make` reads."""

import json
from pathlib import Path

from gearcad.geometry.gear import Gear
from gearcad.geometry.option_types import Quantity
from gearcad.geometry.options import GEAR_FILE_VERSION, OPTIONS
from gearcad.units import Units


def write_gear_file(path: Path, gear: Gear, comment: str = "") -> None:
    """Write the gear's options under a comment, in inches if it has a diametral pitch."""
    lines = [f"# {line}" for line in comment.splitlines()]
    units = Units.INCH if "diametral_pitch" in gear.options else Units.MM
    options = {"format_version": GEAR_FILE_VERSION, "units": units, **gear.options}
    if units is Units.INCH:
        lengths = [name for name in gear.options if OPTIONS[name].quantity is Quantity.LENGTH]
        options |= {name: round(gear.options[name] / units.millimeters, 9) for name in lengths}
    # TOML spells numbers, truth values, plain strings and lists as JSON does.
    lines += [f"{name} = {json.dumps(value)}" for name, value in options.items()]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
