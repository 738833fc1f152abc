"""A gear as a TOML file that `make` reads."""

import json
from pathlib import Path

from gearcad.geometry.gear import Gear
from gearcad.geometry.options import GEAR_FILE_VERSION


def write_gear_file(path: Path, gear: Gear, comment: str = "") -> None:
    """Write the gear's options in millimeters, under a comment."""
    lines = [f"# {line}" for line in comment.splitlines()]
    options = {"format_version": GEAR_FILE_VERSION, "units": "mm", **gear.options}
    # TOML spells numbers, truth values, plain strings and lists as JSON does.
    lines += [f"{name} = {json.dumps(value)}" for name, value in options.items()]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
