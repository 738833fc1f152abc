"""Where a scan shows teeth, and what surrounds them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals, as_rows, cross
from gearcad.measurement.recognition.cloud import first_round_band, repeats_with, split_bands
from gearcad.measurement.recognition.lobes import Lobes, lobes_in_cloud, lobes_in_contour
from gearcad.measurement.recognition.polylines import Circle, counterclockwise, fit_circle
from gearcad.measurement.recognition.rack_fit import RackSighting, rack_in
from gearcad.measurement.recognition.scan import Scan
from gearcad.measurement.recognition.survey import Survey
from gearcad.measurement.recognition.toothed_circle import ToothedCircle

_MOST_BANDS = 8  # with more, the gaps are only those between sparse points
_APART = 2  # times the widest gap among the teeth's own bands: where a bore or a rim begins
# In modules: two outlines are one gear if their centers and tips are this near, and their mean distance this small.
_SAME_PLACE, _SAME_OUTLINE = 1e-3, 5e-4
_CLEAR_OF_THE_TEETH = 0.02  # modules
_FARTHEST_RIM = 2.5  # times the radius of the teeth; beyond it lies a sheet's border
NEAR_THE_AXIS = 2
"""In modules: how far a bore may be off the center of the teeth."""
# A round contour keeps within this share of its radius, and has corners and short sides as a 12-gon does at least.
_ROUND_WITHIN, _FEWEST_CORNERS, _LONGEST_SIDE = 2e-3, 12, 0.55
_NOISE_DEVIATIONS = 3


class Sighting(NamedTuple):
    """Teeth and what surrounds them."""

    lobes: Lobes
    contour: Points | None
    enclosed: bool
    """Whether they are a hole in something, or the hollow side of a piece of a ring."""
    bore: Circle | None
    rim: Circle | None

    @property
    def teeth(self) -> ToothedCircle:
        """The circle of lobes."""
        return self.lobes.teeth


def sightings_in(scan: Scan) -> Iterator[Sighting | RackSighting]:
    """Yield each toothed circle of a scan once, and each rack."""
    return _in_contours(scan) if scan.cloud is None else _in_cloud(scan, scan.cloud)


def _in_cloud(scan: Scan, points: Points) -> Iterator[Sighting]:
    """Sparse points on deep teeth fall into several bands, so try runs of them, the longest first."""
    bands, gaps = split_bands(points)
    if len(bands) > _MOST_BANDS:
        bands, gaps = [np.concatenate(bands)], []
    runs = [(first, stop) for stop in range(1, len(bands) + 1) for first in range(stop)]
    runs.sort(
        key=lambda run: (
            _ends_in_a_circle(bands[run[0] : run[1]], gaps[run[0] : run[1] - 1]),
            run[0] - run[1],
        )
    )
    for first, stop in runs:
        inside, outside = bands[:first], bands[stop:]
        lobes = lobes_in_cloud(scan, np.concatenate(bands[first:stop]))
        if lobes and not any(repeats_with(lobes.teeth, band) for band in inside[-1:] + outside[:1]):
            yield Sighting(
                lobes, None, bool(outside), first_round_band(inside), first_round_band(outside[::-1])
            )
            return


def _ends_in_a_circle(bands: list[Points], gaps: list[float]) -> bool:
    """Return whether the first or the last of these bands is a bore or a rim: round, and far from the rest."""
    far = _APART * max(gaps[1:-1], default=0.0)
    return bool(gaps) and any(gaps[end] > far and first_round_band([bands[end]]) for end in (0, -1))


class _Contour(NamedTuple):
    points: Points
    teeth: ToothedCircle | None


def _in_contours(scan: Scan) -> Iterator[Sighting | RackSighting]:
    closed = [points for points in map(counterclockwise, scan.contours) if len(points) > 2]
    rows = [lobes_in_contour(scan, points) for points in closed]
    contours = [
        _Contour(points, row.teeth if isinstance(row, Lobes) else None)
        for points, row in zip(closed, rows, strict=True)
    ]
    seen: list[tuple[Points, ToothedCircle]] = []
    for points, row in zip(closed, rows, strict=True):
        others = [other for other in contours if other.points is not points] if row else []
        if isinstance(row, Survey):
            is_hole = scan.material_is_known and _depth_of_nesting(points, others) % 2 == 1
            if rack := rack_in(row, points, is_hole):
                yield rack
        elif row and not any(_drawn_twice(points, row.teeth, *earlier) for earlier in seen):
            seen.append((points, row.teeth))
            yield _surrounded(scan, row, points, others)


def _surrounded(scan: Scan, lobes: Lobes, points: Points, others: list[_Contour]) -> Sighting:
    teeth = lobes.teeth
    around, inside = _around_and_inside(teeth, others)
    # In a true section, metal and air take turns from the outside in.
    enclosed = len(around) % 2 == 1
    if not scan.material_is_known:
        enclosed = bool(around) and not inside and _could_be_a_rim(around[0], teeth)
    if lobes.damaged and lobes.damaged.is_hollow:
        enclosed = True
    bores = (_as_circle(other.points, teeth) for other in inside)
    rim = _as_circle(around[0].points, teeth) if around else None
    return Sighting(lobes, points, enclosed, next(filter(None, bores), None), rim)


def _depth_of_nesting(points: Points, others: list[_Contour]) -> int:
    import shapely

    x, y = points[0].real, points[0].imag
    return sum(bool(shapely.contains_xy(shapely.Polygon(as_rows(one.points)), x, y)) for one in others)


def _around_and_inside(teeth: ToothedCircle, others: list[_Contour]) -> tuple[list[_Contour], list[_Contour]]:
    """Return the contours about the same axis that lie outside the teeth and inside them, each smallest first."""
    import shapely

    def radii(contour: _Contour) -> Reals:
        return np.abs(contour.points - teeth.center)

    x, y = teeth.center.real, teeth.center.imag
    coaxial = [one for one in others if shapely.contains_xy(shapely.Polygon(as_rows(one.points)), x, y)]
    around = [
        one for one in coaxial if radii(one).min() > teeth.outer + _CLEAR_OF_THE_TEETH * teeth.rough_module
    ]
    inside = [one for one in coaxial if radii(one).max() < teeth.inner and not one.teeth]
    # Within a smaller gear on the same axis, any bore is that gear's.
    if any(
        other and other.outer < teeth.inner and abs(other.center - teeth.center) < other.inner
        for _, other in others
    ):
        inside = []
    return sorted(around, key=lambda one: radii(one).min()), sorted(inside, key=lambda one: radii(one).max())


def _could_be_a_rim(contour: _Contour, teeth: ToothedCircle) -> bool:
    nearest = np.abs(contour.points - teeth.center).min()
    return contour.teeth is None and bool(nearest < _FARTHEST_RIM * teeth.outer)


def _drawn_twice(points: Points, teeth: ToothedCircle, other_points: Points, other: ToothedCircle) -> bool:
    """Two gears on one center that have other thicknesses differ in area."""
    offset = abs(teeth.center - other.center) + abs(teeth.outer - other.outer)
    if teeth.count != other.count or offset >= _SAME_PLACE * teeth.rough_module:
        return False
    area, other_area = (
        cross(one - teeth.center, np.roll(one, -1) - teeth.center).sum() / 2 for one in (points, other_points)
    )
    perimeter = np.abs(np.roll(points, -1) - points).sum()
    return bool(abs(area - other_area) / perimeter < _SAME_OUTLINE * teeth.rough_module)


def _as_circle(points: Points, teeth: ToothedCircle) -> Circle | None:
    """Return the circle of a contour that is mostly one, such as a bore with a keyway, if it is near the axis."""
    center, radius = fit_circle(points)
    allowed = max(_ROUND_WITHIN * radius, _NOISE_DEVIATIONS * teeth.noise + teeth.blur)
    on_circle = np.abs(np.abs(points - center) - radius) < allowed
    sides = np.abs(np.roll(points, -1) - points)
    along_circle = on_circle & np.roll(on_circle, -1) & (sides < _LONGEST_SIDE * radius)
    is_round = len(points) >= _FEWEST_CORNERS and sides[along_circle].sum() > sides.sum() / 2
    is_near = abs(center - teeth.center) < NEAR_THE_AXIS * teeth.rough_module
    return (center, radius) if is_round and is_near else None
