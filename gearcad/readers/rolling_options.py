"""The options of a rolling test as people type them: for the command, a drawing and the workbench alike."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from gearcad.errors import GearError
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.options.table import FLAWS, OPTIONS, SIZE_OPTIONS, label_of
from gearcad.geometry.shape.placement import Shape
from gearcad.readers.gear_file import load_gear
from gearcad.readers.notation import without_mark
from gearcad.units import Units, parse_length, parse_number


def rolling_keywords(
    units: Units,
    master_teeth: str | int | None = None,
    composite_grade: str | int | None = None,
    limits: Iterable[str] | Mapping[str, float] | str | None = None,
) -> dict[str, Any]:
    """Return the keywords of `measurement.roll`. Limits are NAME=LENGTH, or already millimeters by their names."""
    teeth = without_mark(master_teeth, OPTIONS["teeth"].marks)
    return {
        "master_teeth": None if master_teeth is None else parse_number("number of master teeth", teeth),
        "grade": None if composite_grade is None else parse_number("composite grade", composite_grade),
        "limits": limits if isinstance(limits, Mapping) else _limits(limits or (), units),
    }


def _limits(typed: Iterable[str] | str, units: Units) -> dict[str, float]:
    limits: dict[str, float] = {}
    for text in re.split(r";|,\s*(?=[^\W\d])", typed if isinstance(typed, str) else ";".join(typed)):
        if not text.strip():
            continue
        words, sign, length = text.partition("=")
        name = re.sub(r"[\s-]+", "_", words.strip().lower())
        if not sign:
            raise GearError(
                f"A limit takes a name and a length, not {text.strip()!r}. Write it like total=0.03."
            )
        if name in limits:
            raise GearError(f"The limit {name} is given twice. Leave one out.")
        limits[name] = parse_length(f"limit {name}", length.strip(), units)
    return limits


def read_rolled(
    path: Path,
    units: Units,
    options: Mapping[str, Any] | None = None,
    file_units: str | None = None,
    number: int | None = None,
) -> tuple[Shape, Gear | None, list[str]]:
    """Return the gear of a TOML or a shape file, its nominal if `options` give one, and warnings."""
    if path.suffix.lower() == ".toml":
        return load_gear(path), None, []
    from gearcad.readers.shapes import pick, pick_like, read_gears, refuse_an_image

    refuse_an_image(path, "A rolling test cannot be run")
    given = dict(options or {})
    if flaws := set(FLAWS) & set(given):
        raise GearError(f"A file has its own flaws. Leave out the {label_of(min(flaws))}.")
    nominal = Gear(**given) if {"teeth", "spline", *SIZE_OPTIONS} & set(given) else None
    hints = (
        {"kind": nominal.kind} if nominal else {one: given.pop(one, None) for one in ("kind", "helix_angle")}
    )
    every = read_gears(path, units=units, file_units=file_units, **hints)
    if nominal:
        found = pick_like(every, nominal, number)
        return found, nominal, list(found.warnings)
    found = pick(every, number).flat()
    if given:
        raise GearError(
            f"Only a nominal gear takes the {label_of(next(iter(given)))}. Give its size and teeth too."
        )
    return found, None, [*found.warnings, *found.doubts]
