"""The part of a body's axial half-plane in which circles about its axis pass through teeth.

Its shape tells a bevel gear, a worm and a worm wheel from a cylindrical gear, whose zone is a rectangle.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals, as_rows
from gearcad.measurement.recognition.polylines import Circle, fit_circle
from gearcad.measurement.recognition.triangles import Triangles, on_circle

_COARSE, _FINE = (48, 240), (200, 120)  # heights and radii
_NEAR_THE_AXIS = 0.1  # of the body's radius
_COUNTS_TRIED, _MOST_MISSING = 3, 0.25
# A circle is in the zone if it meets at least and at most this many flanks of each hand for each tooth, in step.
_FLANKS_MET, _IN_STEP = (0.6, 2), 0.85
_FEWEST_CELLS = 40
_MARGIN = 1.5  # coarse cells around the zone, for the fine look
_SAME_CENTER = 2e-3  # of the radius


@dataclass(frozen=True, eq=False)
class ToothZone:
    """Circles in the teeth, by height and radius."""

    center: complex
    teeth: int
    heights: Reals
    radii: Reals
    inside: Reals
    """Whether each circle, by the index of its height and of its radius, passes through the teeth."""
    fills: Reals
    """The share of each circle that lies in metal."""
    phases: Reals
    """`teeth` times the angle of a tooth's middle on each."""

    @property
    def places(self) -> Points:
        """Each circle in the zone as its radius + i z."""
        return np.asarray((self.radii + 1j * self.heights[:, None])[self.inside])

    @property
    def rows(self) -> tuple[Reals, Reals, Reals]:
        """The heights at which there are teeth, with the radii of root and tip at each."""
        radii, half = np.where(self.inside, self.radii, np.nan), (self.radii[1] - self.radii[0]) / 2
        has_teeth = self.inside.any(axis=1)
        roots, tips = np.nanmin(radii[has_teeth], axis=1), np.nanmax(radii[has_teeth], axis=1)
        return self.heights[has_teeth], roots - half, tips + half


class _Passes(NamedTuple):
    """Where the circles of a grid meet the surface: the flat index of the circle, and the angle."""

    cells: Reals
    angles: Reals
    enter: Reals  # whether a circle that runs counterclockwise enters the metal there


def tooth_zones(triangles: Triangles) -> Iterator[ToothZone]:
    """Yield coarsely the zones of the likeliest numbers of teeth about the Z direction."""
    for center, radius in _outer_circles(triangles):
        heights = _middles(triangles.bottom, triangles.top, _COARSE[0])
        radii = _middles(_NEAR_THE_AXIS * radius, radius, _COARSE[1])
        passes = _passes(triangles, center, heights, radii)
        met = np.bincount(passes.cells[passes.enter], minlength=len(heights) * len(radii))
        merits = np.bincount(met) * np.sqrt(np.arange(met.max() + 1))
        for count in np.argsort(-merits)[: min(_COUNTS_TRIED, np.count_nonzero(merits))].tolist():
            teeth = _full_count(passes, met, count)
            if zone := _zone(passes, center, teeth, heights, radii):
                yield zone


def looked_at_closely(triangles: Triangles, zone: ToothZone) -> ToothZone | None:
    """Return the same zone on a fine grid."""
    places = zone.places
    heights, radii = (
        _middles(own.min() - _MARGIN * (grid[1] - grid[0]), own.max() + _MARGIN * (grid[1] - grid[0]), count)
        for own, grid, count in zip(
            (places.imag, places.real), (zone.heights, zone.radii), _FINE, strict=True
        )
    )
    return _zone(_passes(triangles, zone.center, heights, radii), zone.center, zone.teeth, heights, radii)


def _middles(low: float, high: float, count: int) -> Reals:
    return np.asarray(low + (high - low) * (np.arange(count) + 0.5) / count)


def _outer_circles(triangles: Triangles) -> list[Circle]:
    """Return the circle that encloses the body, and that of most of its hull if a screw or a lug makes it another."""
    import shapely

    hull = shapely.convex_hull(shapely.linestrings(as_rows(triangles.points)))
    if hull.area == 0:
        return []
    enclosing = complex(*shapely.minimum_bounding_circle(hull).centroid.coords[0])
    fitted = fit_circle(shapely.get_coordinates(hull) @ np.array([1, 1j]))[0]
    size = float(shapely.minimum_bounding_radius(hull))
    centers = [enclosing, fitted] if _SAME_CENTER * size < abs(fitted - enclosing) < size else [enclosing]
    return [(center, float(np.abs(triangles.points - center).max())) for center in centers]


def _passes(triangles: Triangles, center: complex, heights: Reals, radii: Reals) -> _Passes:
    cells, angles, enter = [], [], []
    for row, z in enumerate(heights.tolist()):
        starts, ends = (points - center for points in triangles.cut(z))
        first, last = np.searchsorted(radii, np.abs(starts)), np.searchsorted(radii, np.abs(ends))
        counts = np.abs(last - first)
        owners = np.repeat(np.arange(len(starts)), counts)
        columns = (np.minimum(first, last) - np.cumsum(counts) + counts)[owners] + np.arange(len(owners))
        cells.append(row * len(radii) + columns)
        angles.append(np.angle(on_circle(starts[owners], ends[owners], radii[columns])))
        enter.append((last > first)[owners])
    return _Passes(*map(np.concatenate, (cells, angles, enter)))


def _full_count(passes: _Passes, met: Reals, count: int) -> int:
    """Return the number of teeth that a circle which meets `count` of them has, with those that are missing."""
    cells = np.flatnonzero(met == count)
    angles = passes.angles[passes.enter & (passes.cells == cells[len(cells) // 2])]
    trials = np.arange(count, int(count / (1 - _MOST_MISSING)) + 1)
    return int(trials[np.abs(np.exp(1j * trials[:, None] * angles).sum(axis=1)).argmax()])


def _zone(passes: _Passes, center: complex, teeth: int, heights: Reals, radii: Reals) -> ToothZone | None:
    from scipy.ndimage import label

    shape = len(heights), len(radii)
    inside, sums = np.ones(shape, bool), []
    for own in passes.enter, ~passes.enter:
        cells, turns = passes.cells[own], teeth * passes.angles[own]
        met, cosines, sines = (
            np.bincount(cells, weights, inside.size).reshape(shape)
            for weights in (None, np.cos(turns), np.sin(turns))
        )
        sums.append(cosines + 1j * sines)
        inside &= (met >= _FLANKS_MET[0] * teeth) & (met <= _FLANKS_MET[1] * teeth)
        inside &= np.abs(sums[-1]) > _IN_STEP * met
    patches = label(inside, np.ones((3, 3)))[0]
    sizes = np.bincount(patches.ravel())[1:]
    if sizes.max(initial=0) < _FEWEST_CELLS:
        return None
    widths = np.angle(sums[1] * sums[0].conj()) % (2 * np.pi)
    phases = np.angle(sums[0]) + widths / 2
    return ToothZone(
        center, teeth, heights, radii, patches == 1 + sizes.argmax(), widths / (2 * np.pi), phases
    )
