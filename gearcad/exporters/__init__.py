"""Gears as files. Each format's library is loaded when that format is first written."""

import warnings
from collections.abc import Iterable, Sequence
from functools import partial
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from gearcad.errors import GearError, as_path, one_of
from gearcad.exporters.files import Writer, checked_suffix, write_files
from gearcad.exporters.settings import DXF_VERSIONS, Curves, Settings
from gearcad.geometry.curves.offset import smallest_inside_radius
from gearcad.geometry.kinds.allowance_check import outside_allowances
from gearcad.geometry.shape.body import Part
from gearcad.geometry.shape.form import FLAT_FORMS
from gearcad.geometry.shape.placement import Parts, Placed, parts_of, placed_parts
from gearcad.units import Units, parse_units, positive_length, show, show_roughly


class _Format(NamedTuple):
    module: str
    function: str
    settings: tuple[str, ...]  # those that change this format
    is_flat: bool = False  # whether its writer takes flat parts, and not bodies in space
    in_space: "_Format | None" = None  # what stands for a flat one, for gears that have no flat outline


_STEP = _Format("step", "write_step", ())
FORMATS = {
    ".step": _STEP,
    ".stp": _STEP,
    ".dxf": _Format("dxf", "write_dxf", ("tolerance", "curves", "dxf_version", "kerf"), is_flat=True),
    ".svg": _Format("svg", "write_svg", ("tolerance", "curves", "kerf"), is_flat=True),
    ".stl": _Format("stl_and_3mf", "write_stl", ("tolerance",)),
    ".3mf": _Format("stl_and_3mf", "write_3mf", ("tolerance",)),
    ".csv": _Format(
        "points",
        "write_points",
        ("tolerance", "kerf"),
        is_flat=True,
        in_space=_Format("flank_grid", "write_flank_grid", ()),
    ),
}


def export(
    gear: Parts,
    path: str | PathLike[str],
    *,
    tolerance: float | None = None,
    units: Units | str = Units.MM,
    curves: Curves | str | None = None,
    dxf_version: str | None = None,
    kerf: float | None = None,
    animate: bool = False,
) -> None:
    """Write a gear, or gears in mesh, to a file. A write that fails leaves an existing file as it was.

    An argument that cannot change this format gives a `UserWarning`.

    Args:
        gear: A gear of any kind, its body, a pair or a planetary set.
        path: Its suffix names the format: .step, .stp, .dxf, .svg, .stl, .3mf or .csv. A CSV holds the outline,
            or a grid on the flanks of a bevel, hypoid or worm gear.
        tolerance: How far in millimeters the file may stray from the exact shape. By default the smaller of 0.001 mm
            and module/2000, and ten times that for STL and 3MF. A STEP file is always within 1e-5 module.
        units: Those of DXF, SVG and CSV files: "mm" or "in".
        curves: "arcs" (the default), "splines" or "lines", for DXF and SVG.
        dxf_version: "R12", or "R2000" (the default) to "R2018".
        kerf: The width of a cut in millimeters. Contours in DXF, SVG and CSV files move half of it away from the part.
        animate: Whether the SVG of a pair shows it running.
    """
    settings = checked_settings(tolerance, units, curves, dxf_version, kerf)
    paths = [as_path(path)]
    write_files(gear_writers(gear, paths, settings, animate))
    for warning in export_warnings(gear, paths, settings):
        warnings.warn(warning, stacklevel=2)


def checked_settings(
    tolerance: float | None, units: object, curves: object, dxf_version: object, kerf: float | None = None
) -> Settings:
    """Return the settings that these arguments spell."""
    settings = Settings(
        tolerance,
        parse_units(units),
        None if curves is None else Curves(one_of("kind of curves", curves, map(str, Curves))),
        None if dxf_version is None else one_of("DXF version", dxf_version, DXF_VERSIONS),
        None if kerf is None or kerf == 0 else positive_length("kerf", kerf),
    )
    if settings.dxf_version == "R12" and settings.curves is Curves.SPLINES:
        raise GearError("DXF R12 has no splines. Use arcs or lines, or R2000 or later.")
    return settings


def gear_writers(
    gear: Parts, paths: Iterable[Path], settings: Settings, animate: bool = False
) -> dict[Path, Writer]:
    """Return a writer for each path, having checked all that can be checked before writing."""
    parts = placed_parts(gear)
    for part in parts:
        settings.tolerance_for(part.body)
        if part.body.is_from_a_file:
            raise GearError(
                "A gear that was read from a file cannot be written again. Write its `gear` instead."
            )
    suffixes = {path: checked_suffix(path, FORMATS) for path in paths}
    formats = {path: _format_for(gear, path) for path in suffixes}
    writers: dict[Path, Writer] = {
        path: partial(_write, chosen, parts_of(gear) if chosen.is_flat else parts, settings)
        for path, chosen in formats.items()
    }
    if not animate:
        return writers
    from gearcad.exporters.animation import write_running_pair
    from gearcad.geometry.pairs.pair import Pair

    if not isinstance(gear, Pair) or ".svg" not in suffixes.values():
        raise GearError("An animation shows a pair in an SVG file. Write a pair to a name that ends in .svg.")
    running = partial(write_running_pair, pair=gear, settings=settings)
    return writers | {path: running for path, suffix in suffixes.items() if suffix == ".svg"}


def export_warnings(gear: Parts, paths: Sequence[Path], settings: Settings) -> list[str]:
    """Return warnings for settings that change none of these files, or that lose something."""
    used = {name for path in paths for name in _format_for(gear, path).settings}
    found = [
        f"The {name.replace('dxf_', 'DXF ')} option changes none of these files. It is for "
        f"{', '.join(suffix for suffix, chosen in FORMATS.items() if name in chosen.settings)}."
        for name in ("tolerance", "curves", "dxf_version", "kerf")
        if getattr(settings, name) is not None and name not in used
    ]
    if settings.dxf_version == "R12" and "dxf_version" in used:
        units = "inches" if settings.units is Units.INCH else "mm"
        found.append(f"DXF R12 cannot state its units. Tell the shop that they are {units}.")
    if settings.units is Units.INCH and any(path.suffix.lower() == ".stl" for path in paths):
        found.append("STL cannot state its units, and is written in millimeters. Import it as such.")
    if len(getattr(gear, "gears", ())) > 1 and any(
        _format_for(gear, path) is FORMATS[".csv"].in_space for path in paths
    ):
        found.append(
            "The flanks' points are those of the gears in mesh. For a measuring machine, make each by itself."
        )
    if paths:
        found += outside_allowances(gear)
    if settings.kerf and "kerf" in used:
        for place, radius in (
            ("teeth", inside_radius(gear, holes=False)),
            ("holes", inside_radius(gear, teeth=False)),
        ):
            if radius is not None and radius < settings.kerf / 2:
                hollow = f"inside radius of {show_roughly(radius)}" if radius else "sharp inside corners"
                cure = "Use a finer cutter or a larger radius." if radius else "Finish them by hand."
                found.append(
                    f"A kerf of {show(settings.kerf)} cannot reach the {hollow} in the {place}: some "
                    f"metal stays there. {cure}"
                )
    return found


def inside_radius(gear: Parts, *, teeth: bool = True, holes: bool = True) -> float | None:
    """Return the smallest inside radius of the contours that are cut: 0 for a sharp corner."""
    radii = [
        smallest_inside_radius(contour, is_hole=index > 0)
        for part in parts_of(gear)
        for index, contour in enumerate(part.body.contours)
        if (teeth if index == part.body.toothed_index else holes)
    ]
    return min((radius for radius in radii if radius is not None), default=None)


def _format_for(gear: Parts, path: Path) -> _Format:
    chosen = FORMATS[checked_suffix(path, FORMATS)]
    return (
        chosen.in_space if chosen.in_space and placed_parts(gear)[0].body.form not in FLAT_FORMS else chosen
    )


def _write(chosen: _Format, parts: Sequence[Part | Placed], settings: Settings, path: Path) -> None:
    getattr(import_module(f"{__name__}.{chosen.module}"), chosen.function)(path, parts, settings)
