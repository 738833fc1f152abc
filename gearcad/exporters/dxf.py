"""DXF for cutting and for CAD: one closed entity for each contour, on layer OUTLINE."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from ezdxf import units as dxf_units
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from gearcad.exporters.paths import FlatPath, flat_paths
from gearcad.exporters.settings import Curves, Settings
from gearcad.geometry.arrays import as_rows
from gearcad.geometry.body import Part
from gearcad.units import Units

LAYER = "OUTLINE"


def write_dxf(path: Path, parts: Sequence[Part], settings: Settings) -> None:
    """Write the parts' sections at z = 0."""
    document = new_document(settings.dxf_version or "R2000", settings.units)
    document.layers.add(LAYER)
    paths = [flat for part in parts for flat in flat_paths(part, settings)]
    for flat in paths:
        _add(document.modelspace(), flat, legacy=settings.dxf_version == "R12")
    corners = as_rows(np.concatenate([flat.extremes for flat in paths]))
    low, high = corners.min(0), corners.max(0)
    document.modelspace().reset_extents((*low, 0), (*high, 0))
    document.set_modelspace_vport(1.1 * float((high - low).max()), tuple((low + high) / 2))
    document.saveas(path)


def new_document(version: str, units: Units) -> Drawing:
    """Return an empty drawing whose header states its units, where the version has a place for that."""
    code = dxf_units.IN if units is Units.INCH else dxf_units.MM
    return new(version, units=0 if version == "R12" else code)


def _add(space: Modelspace, flat: FlatPath, legacy: bool) -> None:
    attributes = {"layer": LAYER}
    rows = as_rows(flat.points)
    if flat.curves is Curves.SPLINES:
        spans = len(rows) // 3
        knots = [0, *np.repeat(np.arange(spans + 1), 3).tolist(), spans]
        # The CLOSED flag would make readers wrap the poles again; equal ends close it for all of them.
        space.add_open_spline([*rows.tolist(), rows[0].tolist()], 3, knots, attributes)
    elif legacy:
        vertices = np.column_stack([rows, flat.bulges]).tolist()
        space.add_polyline2d(vertices, format="xyb", close=True, dxfattribs=attributes)
    else:
        # Adding points one by one takes time that grows with the square of their number.
        polyline = space.add_lwpolyline([], close=True, dxfattribs=attributes)
        polyline.lwpoints.extend(np.column_stack([rows, np.zeros((len(rows), 2)), flat.bulges]))
