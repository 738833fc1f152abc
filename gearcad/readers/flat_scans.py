"""The scans of curves that lie in planes, from whatever format."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gearcad.geometry.curves.arrays import Reals, as_rows
from gearcad.measurement.recognition.polylines import perimeter_of
from gearcad.measurement.recognition.scan import Scan
from gearcad.readers.linework import closed_contours, united
from gearcad.readers.planes import by_plane
from gearcad.units import show_roughly

_NOTICEABLE_GAP = 1e-3  # millimeters
FEWEST_LOOSE_TEETH = 5
LOOSE_TEETH = "The teeth are separate shapes, which were joined to their blank."
_SAME_LENGTH = 0.01  # as a share, of the outlines of loose teeth
_SLIVER = 1e-4  # of the drawing's size: a gap between a tooth and its disk that is no gap
_LARGEST_BLANK = 1.5  # times the spread of the teeth; a larger contour is a border


def scans_of_curves(pieces: list[Reals], warnings: list[str]) -> Iterator[list[Scan]]:
    """Yield a scan for each plane of rows of x, y and z; then the same with any loose teeth joined to their blank."""
    scans = []
    for plane, flat in by_plane(pieces):
        contours, gap = closed_contours(flat)
        closed = (
            [f"Gaps of up to {show_roughly(gap)} between entities were closed."]
            if gap > _NOTICEABLE_GAP
            else []
        )
        scans.append(Scan(contours, z=plane.z, axes=plane.axes, warnings=(*warnings, *closed)))
    yield scans
    yield [joined for scan in scans if (joined := _with_teeth_joined(scan))]


def _with_teeth_joined(scan: Scan) -> Scan | None:
    import shapely

    contours = [contour for contour in scan.contours if len(contour) > 2]
    teeth = largest_family([perimeter_of(contour) for contour in contours], _SAME_LENGTH)
    if len(teeth) < FEWEST_LOOSE_TEETH:
        return None
    corners = np.concatenate([contours[index] for index in teeth])
    size = np.ptp(corners.real) + np.ptp(corners.imag)
    areas = [shapely.make_valid(shapely.Polygon(as_rows(contour))) for contour in contours]
    touched = shapely.STRtree(areas).query([areas[index] for index in teeth], "dwithin", _SLIVER * size)[1]
    parts = {
        index
        for index in touched.tolist()
        if np.ptp(contours[index].real) + np.ptp(contours[index].imag) < _LARGEST_BLANK * size
    }
    if len(parts) == len(teeth):
        return None
    others = [contour for index, contour in enumerate(contours) if index not in parts]
    joined = united([[contours[index]] for index in parts], _SLIVER * size)
    return replace(scan, contours=[*joined, *others], warnings=(*scan.warnings, LOOSE_TEETH))


def largest_family(sizes: list[float], within: float) -> list[int]:
    """Return the indexes of the most sizes that agree within a share."""
    order = np.argsort(sizes)
    ordered = np.array(sizes)[order]
    ends = np.searchsorted(ordered, ordered * (1 + within), side="right")
    if not len(ends):
        return []
    first = int((ends - np.arange(len(ends))).argmax())
    return list(order[first : ends[first]].tolist())
