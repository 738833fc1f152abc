"""Each kind of file or object that holds a shape, and the gears in it. Heavy libraries load with their format."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from gearcad.errors import GearError
from gearcad.geometry.curves.arrays import Points
from gearcad.geometry.options.kind import Kind
from gearcad.measurement.recognition.calibration import Readings
from gearcad.measurement.recognition.found import Found
from gearcad.measurement.recognition.recognize import gears_in
from gearcad.measurement.recognition.scan import Scan
from gearcad.units import Units


class Hints(NamedTuple):
    """What the user says of a shape."""

    units: Units
    file_unit: float | None
    kind: Kind | None
    helix_angle: float | None
    dpi: float | None
    readings: Readings

    @property
    def is_ring(self) -> bool | None:
        """None if the user has not said."""
        return self.kind is Kind.INTERNAL if self.kind else None


def _in_first_place_with_gears(places: Iterable[list[Scan]], hints: Hints) -> list[Found]:
    for scans in places:
        if found := [gear for scan in scans for gear in gears_in(scan, hints.is_ring, hints.helix_angle)]:
            return list(found)
    return []


def _in_dxf(path: Path, hints: Hints) -> list[Found]:
    from gearcad.readers.dxf import scan_dxf

    return _in_first_place_with_gears(scan_dxf(path, hints.units, hints.file_unit), hints)


def _in_svg(path: Path, hints: Hints) -> list[Found]:
    from gearcad.readers.svg import scan_svg

    return _in_first_place_with_gears(scan_svg(path, hints.file_unit), hints)


def _in_table(path: Path, hints: Hints) -> list[Found]:
    from gearcad.readers.points import scan_points

    return _in_first_place_with_gears([[scan_points(path, hints.units, hints.file_unit)]], hints)


def _in_step(path: Path, hints: Hints) -> list[Found]:
    from gearcad.readers.step import read_step

    shape, warnings = read_step(path)
    return _warned(in_kernel_shape(shape, hints), warnings)


def _in_iges(path: Path, hints: Hints) -> list[Found]:
    from gearcad.readers.iges import read_iges

    return in_kernel_shape(read_iges(path), hints)


def _in_mesh(path: Path, hints: Hints) -> list[Found]:
    from gearcad.readers.bodies import SolidBody, gears_in_bodies
    from gearcad.readers.mesh_files import read_mesh
    from gearcad.readers.meshes import separate_bodies

    if hints.helix_angle is not None:
        raise GearError("A mesh has its own helix. Leave out the helix angle.")
    mesh, warnings = read_mesh(path, hints.units, hints.file_unit)
    found = gears_in_bodies([SolidBody(body) for body in separate_bodies(mesh)])
    return _warned(found, warnings)


def _in_image(path: Path, hints: Hints) -> list[Found]:
    from gearcad.measurement.recognition.calibration import gears_in_image
    from gearcad.readers.images import scans_of_image

    if hints.file_unit:
        raise GearError("An image has no units. Give its dpi, or the gear's tip diameter.")
    scans = scans_of_image(path, hints.dpi, bool(hints.readings), may_be_a_plate=bool(hints.is_ring))
    return list(gears_in_image(scans, hints.readings, hints.is_ring, hints.helix_angle))


def in_kernel_shape(source: Any, hints: Hints) -> list[Found]:
    """Return the gears of a shape's bodies, or of its curves if it has none."""
    from gearcad.readers.bodies import gears_in_bodies
    from gearcad.readers.flat_scans import scans_of_curves
    from gearcad.readers.kernel_bodies import bodies_in, kernel_shapes_of
    from gearcad.readers.kernel_sections import curves_in, kernel_slicers

    shapes = kernel_shapes_of(source)
    bodies = [body for shape in shapes for body in bodies_in(shape)]
    if hints.file_unit or (bodies and hints.helix_angle is not None):
        raise GearError("A solid has its own units and helix. Leave out the file units and the helix angle.")
    if bodies:
        return gears_in_bodies(bodies, kernel_slicers)
    curves = [curve for shape in shapes for curve in curves_in(shape)]
    return _in_first_place_with_gears(scans_of_curves(curves, []), hints)


def in_flat_geometry(source: Any, hints: Hints) -> list[Found]:
    """Return the gears of a shapely geometry, or of rows of x and y."""
    scale = (hints.file_unit or hints.units.millimeters) * np.array([1, 1j])
    scan = _shapely_scan(source, scale) if hasattr(source, "geom_type") else _cloud_scan(source, scale)
    return _in_first_place_with_gears([[scan]], hints)


def _shapely_scan(geometry: Any, scale: Points) -> Scan:
    import shapely

    parts = shapely.get_parts(geometry)
    rings = [
        ring
        for part in parts
        for ring in (shapely.get_rings(part) if part.geom_type == "Polygon" else [part])
    ]
    return Scan(
        [shapely.get_coordinates(ring) @ scale for ring in rings if not ring.is_empty],
        material_is_known=len(rings) > len(parts),
    )


def _cloud_scan(rows: Any, scale: Points) -> Scan:
    try:
        cloud = np.asarray(rows, float) @ scale
    except (TypeError, ValueError):
        cloud = np.array(np.nan)
    if cloud.ndim != 1 or not len(cloud) or not np.isfinite(cloud).all():
        raise GearError(
            f"A gear cannot be read from this {type(rows).__name__}. Give a file, a shape, a "
            "polygon, or finite rows of x and y."
        )
    return Scan(cloud=cloud)


def _warned(found: list[Found], warnings: list[str]) -> list[Found]:
    return [replace(gear, warnings=(*warnings, *gear.warnings)) for gear in found]


IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xyz", ".xlsx", ".xls", ".ods")
SHAPE_READERS: dict[str, Callable[[Path, Hints], list[Found]]] = {
    ".dxf": _in_dxf,
    ".svg": _in_svg,
    **dict.fromkeys((".step", ".stp"), _in_step),
    **dict.fromkeys((".iges", ".igs"), _in_iges),
    **dict.fromkeys((".stl", ".3mf", ".obj", ".ply"), _in_mesh),
    **dict.fromkeys(IMAGE_SUFFIXES, _in_image),
    **dict.fromkeys(TABLE_SUFFIXES, _in_table),
}
"""By suffix."""
