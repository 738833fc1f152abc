"""Gears from other programs' files, scanned images, CadQuery shapes, shapely polygons and arrays of points."""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from gearcad.errors import FileError, GearError, finite_number, one_of, whole_number
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.options.checks import checked_option
from gearcad.geometry.options.kind import Kind
from gearcad.measurement.identification.evidence import BySetting, Repeats
from gearcad.measurement.recognition.found import Found, FoundGear
from gearcad.measurement.recognition.scan import TOO_COARSE
from gearcad.progress import progress
from gearcad.readers.shape_sources import (
    IMAGE_SUFFIXES,
    SHAPE_READERS,
    TABLE_SUFFIXES,
    Hints,
    in_flat_geometry,
    in_kernel_shape,
)
from gearcad.units import INCH, Units, parse_units, show

FILE_UNITS = {"mm": 1.0, "in": INCH, "cm": 10.0, "m": 1000.0}
_DPI_LIMITS = 50, 20_000
_KINDS = "external", "internal", "rack", "bevel", "worm", "worm_wheel"


def read_gears(
    source: Any,
    *,
    units: Units | str = Units.MM,
    file_units: str | None = None,
    kind: Kind | str | None = None,
    helix_angle: float | None = None,
    dpi: float | None = None,
    tip_diameter: Repeats | None = None,
    root_diameter: Repeats | None = None,
    across_tips: BySetting | None = None,
    span: BySetting | None = None,
    over_balls: BySetting | None = None,
    chordal: BySetting | None = None,
) -> list[Found]:
    """Return every gear in a shape: whole round ones in order of position, then the others.

    A bevel gear, a worm or a worm wheel is a `FoundCrossingGear`, and any other a `FoundGear`. The arguments from `dpi`
    on are for images. Their readings are in millimeters, and are given as for `measurement.identify`.

    Args:
        source: A CAD, mesh, image or point file, a CadQuery shape, a shapely polygon, or rows of x and y.
        units: Those of geometry that states none.
        file_units: "mm", "in", "cm" or "m". They overrule what a flat file or a mesh states.
        kind: "external" or "internal", where an outline does not show which side is metal; or the kind to look for.
        helix_angle: In degrees, for the section of a helical gear. Flat geometry does not show it.
        dpi: The resolution at which an image was scanned. It overrules the file's.
        tip_diameter: The true one, which a caliper does not read across an odd number of teeth.
        root_diameter: The true one.
        across_tips: A caliper's readings, by how many teeth apart its jaws were.
        span: Base tangent lengths, by the number of teeth spanned.
        over_balls: Sizes over or between balls, by their diameter.
        chordal: Vernier readings, by their height below the tip.
    """
    readings = {
        "tip_diameter": tip_diameter,
        "root_diameter": root_diameter,
        "across_tips": across_tips,
        "span": span,
        "over_balls": over_balls,
        "chordal": chordal,
    }
    hints = Hints(
        parse_units(units),
        None if file_units is None else FILE_UNITS[one_of("file unit", file_units, FILE_UNITS)],
        None if kind is None else Kind(one_of("kind of gear in a file", kind, _KINDS)),
        None if helix_angle is None else checked_option("helix_angle", helix_angle),
        None if dpi is None else _checked_dpi(dpi),
        {gauge: given for gauge, given in readings.items() if given not in (None, [], {})},
    )
    path = Path(source) if isinstance(source, str | PathLike) else None
    is_image = path is not None and path.suffix.lower() in IMAGE_SUFFIXES
    if (hints.dpi or hints.readings) and not is_image:
        raise GearError(
            "A resolution, diameters and caliper readings are for an image. A shape file has its own size, so leave "
            "them out."
        )
    every = _found_in(path or source, hints)
    if found := [gear for gear in every if hints.kind in (None, gear.kind)]:
        return sorted(found, key=_order)
    if every:
        raise GearError(f"The shape's gear is {every[0].kind}, not {hints.kind}. Give that kind.")
    advice = (
        "Scan it flat at 600 dpi or more, against a plain lid of another shade; or with the lid open, for less shadow."
        if is_image
        else "A piece needs four sound teeth, and an outline may have only small gaps."
    )
    raise FileError(
        f"{path or 'The shape'} holds no gear: no closed outline shows evenly spaced teeth around an axis or "
        f"along a line. {advice}"
    )


def may_be_a_table(path: Path) -> bool:
    """Return whether a file's suffix is not that of a CAD file, a mesh or an image."""
    return path.suffix.lower() in TABLE_SUFFIXES or path.suffix.lower() not in SHAPE_READERS


def refuse_an_image(path: Path, cannot: str) -> None:
    """Refuse an image for a job that needs micrometers. `cannot` begins the sentence."""
    if path.suffix.lower() in IMAGE_SUFFIXES:
        raise GearError(f"{cannot} on an image such as {path}, {TOO_COARSE}")


def _checked_dpi(dpi: float) -> float:
    if not _DPI_LIMITS[0] <= (number := finite_number("dpi", dpi)) <= _DPI_LIMITS[1]:
        raise GearError(
            f"A resolution of {number:g} dpi is no scanner's. Use {_DPI_LIMITS[0]} to {_DPI_LIMITS[1]:,}."
        )
    return number


def _found_in(source: Any, hints: Hints) -> list[Found]:
    if not isinstance(source, Path):
        is_kernels = type(source).__module__.startswith(("OCP", "cadquery"))
        return in_kernel_shape(source, hints) if is_kernels else in_flat_geometry(source, hints)
    if source.suffix.lower() not in SHAPE_READERS:
        known = ", ".join(suffix for suffix in SHAPE_READERS if suffix not in TABLE_SUFFIXES)
        raise FileError(f"{source} is no kind of file that holds a shape. Use {known}, or a .csv of points.")
    progress(f"Reading {source.name}")
    return SHAPE_READERS[source.suffix.lower()](source, hints)


def _order(found: Found) -> tuple[float, ...]:
    if not found.is_whole_and_round:
        return (1, *np.round(found.center, 1).tolist(), found.teeth)
    module = found.flat().body.module
    return (0, *(round(place / module, 1) * module for place in found.center), found.teeth)


def read_gear(source: Any, number: int | None = None, **options: Any) -> Found:
    """Return the only gear in a shape, or one of several.

    Args:
        source: A file or a shape, as for `read_gears`.
        number: Its place in that function's list, from 1. By default the only gear, or the only whole involute one.
        options: The keywords of `read_gears`.
    """
    return pick(read_gears(source, **options), number)


def pick(found: list[Found], number: int | None) -> Found:
    """Return a gear by its number from 1, or a refusal that lists them."""
    if number is not None or len(found) == 1:
        return found[whole_number("gear number", 1 if number is None else number, 1, len(found)) - 1]
    texts = [describe(gear) for gear in found]
    for index, gear in enumerate(found):
        if gear.is_whole_and_round and [describe(other) for other in found].count(texts[index]) > 1:
            texts[index] += f", tips {show(gear.flat().tip_thickness)} thick"
    lines = [f"{place}: {text}" for place, text in enumerate(texts, 1)]
    whole = [index for index, gear in enumerate(found) if gear.is_whole_and_round]
    # A splined bore or a knurl has teeth too, but is not what people mean.
    if len(likely := [index for index in whole if found[index].gear] or whole) == 1:
        index, others = likely[0], "; ".join(line for place, line in enumerate(lines) if place not in likely)
        warning = f"This is gear {index + 1} of {len(found)}. Pick another by its number. {others}."
        return replace(found[index], warnings=(*found[index].warnings, warning))
    raise GearError(
        f"There are {len(found)} gears. Pick one by its number, as --gear N on the command line:\n  "
        + "\n  ".join(lines)
    )


def pick_like(found: list[Found], nominal: Gear, number: int | None) -> FoundGear:
    """Return the gear that was picked, or the only one with the nominal's teeth. A flat one gets its helix."""
    alike = [one for one in found if one.teeth == nominal.teeth]
    gear = (alike[0] if number is None and len(alike) == 1 else pick(found, number)).flat()
    return gear if gear.width else replace(gear, body=replace(gear.body, twist=nominal.body.twist))


def describe(gear: Found) -> str:
    """Return what tells a gear from the others in its file."""
    place = ", ".join(show(round(one, 3) + 0.0).split()[0] for one in gear.center)
    size = f"tip diameter {show(gear.tip_diameter)}, " if gear.tip_diameter else ""
    return f"{gear.kind}, {gear.teeth} {'tooth' if gear.teeth == 1 else 'teeth'}, {size}at ({place})"
