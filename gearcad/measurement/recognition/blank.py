"""The bore of a gear that was found, as the options that would cut it again."""

import cmath
import math
from collections.abc import Iterator
from typing import Any, NamedTuple, TypeVar

import numpy as np

from gearcad.errors import GearError
from gearcad.geometry.curves.approximation import contour_points
from gearcad.geometry.curves.arrays import Points, as_rows, dot
from gearcad.geometry.kinds.base import BaseGear
from gearcad.geometry.shape.bore import Bore
from gearcad.measurement.recognition.polylines import Circle, evenly_spaced, fit_circle, perimeter_of

_SAMPLES = 1440
# Shares of the bore's size, within which most of its outline must follow a shape, and all of it. The first allows
# for facets, and the second for rounded corners.
_MOSTLY_WITHIN, _ALL_WITHIN, _MOST = 0.01, 0.06, 0.93
_NOISE_DEVIATIONS = 3
_CORNERS_OF_FACETS = 0.9  # the quantile of their distances at which the corners of a faceted circle lie
_WALLS, _FLOOR = 0.75, 0.25  # shares of a keyway's depth and of its width, within which each is taken
_EXACT_DECIMALS, _SAMPLED_DECIMALS = 3, 2
_NEAR_THE_AXIS = 0.15  # of the bore's size
_FACETS, _ON_THE_CIRCLE, _LONGEST_SIDE = (
    (8, 24),
    1e-3,
    1.05,
)  # the last two are shares, of the size and of a side
_NO_BACKLASH = 2e-4  # modules
_POLYGONS = {"hexagon": 6, "square": 4}

_Gear = TypeVar("_Gear", bound=BaseGear)


class FoundBore(NamedTuple):
    """A hole, with the direction in which its keyway or a flat faces."""

    center: complex
    facing: complex
    bore: Bore

    def options(self, decimals: int) -> dict[str, Any]:
        """Return the keywords of `Gear` that cut it."""
        lengths = {"bore": self.bore.size, "bore_flat": self.bore.flat}
        lengths |= zip(("keyway_width", "keyway_depth"), self.bore.keyway or (), strict=False)
        shape = {} if self.bore.shape == "round" else {"bore_shape": self.bore.shape}
        return {name: round(length, decimals) for name, length in lengths.items() if length} | shape


class Blank(NamedTuple):
    """What a section shows of the metal around the teeth."""

    options: dict[str, Any]
    circle: Circle | None = None
    """That of a round bore, even with a keyway or a flat."""
    warnings: tuple[str, ...] = ()


def hole_about(contours: list[Points], center: complex, root_radius: float) -> Points | None:
    """Return the smallest contour around an axis that keeps within the root circle."""
    import shapely

    holes = [
        contour
        for contour in contours
        if len(contour) > 2
        and np.abs(contour - center).max() < root_radius
        and shapely.contains_xy(shapely.Polygon(as_rows(contour)), center.real, center.imag)
    ]
    return min(holes, key=lambda contour: np.abs(contour - center).max(), default=None)


def blank_inside(contours: list[Points], center: complex, root_radius: float, noise: float) -> Blank:
    """Return the smallest hole about an axis. With `noise` the contours are samples, and else facets."""
    if (hole := hole_about(contours, center, root_radius)) is None:
        return Blank({})
    if not noise and (facets := _circle_through_corners(hole)):
        return Blank({"bore": round(2 * facets[1], _EXACT_DECIMALS)}, facets)
    points = evenly_spaced(hole, perimeter_of(hole) / _SAMPLES)
    for found in _shapes(points, None if noise else hole, noise):
        if _follows(points, found, noise) and abs(found.center - center) < _NEAR_THE_AXIS * found.bore.size:
            circle = None if found.bore.shape in _POLYGONS else (found.center, found.bore.size / 2)
            return Blank(found.options(_SAMPLED_DECIMALS if noise else _EXACT_DECIMALS), circle)
    return Blank(
        {},
        warnings=(
            "The bore is not round, D-shaped, square or hexagonal, with one keyway at most, so a saved gear has none.",
        ),
    )


def with_blank(gear: _Gear | None, blank: Blank) -> tuple[_Gear | None, tuple[str, ...]]:
    """Return the gear with as much of the blank as can be made, and warnings."""
    if gear is None:
        return None, ()
    # What the last digits of a file's coordinates leave is no order to the shop.
    traces = {"backlash": None} if abs(gear.options.get("backlash", 1)) < _NO_BACKLASH * gear.module else {}
    try:
        return gear.replace(**blank.options, **traces), blank.warnings
    except GearError as refusal:
        warning = f"A saved gear has its teeth alone. {refusal}"
    return gear, (*blank.warnings, warning)


def _circle_through_corners(hole: Points) -> Circle | None:
    """Return the circle of a hole that is drawn as a regular polygon of a few sides, as on printed parts."""
    import shapely

    ring = shapely.Polygon(as_rows(hole)).simplify(_ON_THE_CIRCLE * np.ptp(hole.real)).exterior
    corners = shapely.get_coordinates(ring)[:-1] @ np.array([1, 1j])
    if not _FACETS[0] <= len(corners) <= _FACETS[1]:
        return None
    center, radius = fit_circle(corners)
    sides = np.abs(np.roll(corners, -1) - corners)
    is_round = np.quantile(np.abs(np.abs(corners - center) - radius), _MOST) < 4 * _ON_THE_CIRCLE * radius
    return (center, radius) if is_round and sides.max() < _LONGEST_SIDE * np.median(sides) else None


def _shapes(points: Points, corners: Points | None, noise: float) -> Iterator[FoundBore]:
    """Yield the bore of each shape that comes nearest to evenly spaced points."""
    center, radius = fit_circle(points)
    allowed = _allowed(2 * radius, noise)
    off = np.abs(points - center) - radius
    if corners is not None:
        radii = np.abs(corners - center)
        on_circle = radii[np.abs(radii - radius) < 2 * allowed]
        radius = float(np.quantile(on_circle, _CORNERS_OF_FACETS)) if len(on_circle) else radius
    yield FoundBore(center, 1, Bore(2 * radius))
    if (keyway := points[off > 2 * allowed] - center).size:
        yield _with_keyway(center, radius, keyway)
    if (flat := points[off < -2 * allowed] - center).size:
        facing = cmath.exp(1j * cmath.phase(flat.mean()))
        yield FoundBore(
            center, facing, Bore(2 * radius, "D", radius + float(np.median((flat / facing).real)))
        )
    local = points - points.mean()
    for shape, sides in _POLYGONS.items():
        harmonic = -np.sum((np.abs(local) - np.abs(local).mean()) * np.exp(1j * sides * np.angle(local)))
        normals = np.exp(1j * (cmath.phase(harmonic) + 2 * math.pi * np.arange(sides)) / sides)
        size = 2 * float(np.median(dot(local[:, None], normals).max(axis=1)))
        yield FoundBore(complex(points.mean()), complex(normals[0]), Bore(size, shape))


def _with_keyway(center: complex, radius: float, beyond: Points) -> FoundBore:
    facing = cmath.exp(1j * cmath.phase(beyond.mean()))
    local = beyond / facing
    floor = float(
        np.median(local.real[np.abs(local.imag) <= _FLOOR * np.ptp(local.imag)].tolist() or [radius])
    )
    on_walls = local.real <= local.real.min() + _WALLS * abs(floor - local.real.min())
    width = min(2 * float(np.median(np.abs(local.imag[on_walls]))), 2 * radius)
    return FoundBore(center, facing, Bore(2 * radius, keyway=(width, floor - radius)))


def _allowed(size: float, noise: float) -> float:
    return max(_MOSTLY_WITHIN * size, _NOISE_DEVIATIONS * noise)


def _follows(points: Points, found: FoundBore, noise: float) -> bool:
    import shapely

    size = found.bore.size
    if not 0 < (found.bore.flat or size / 2) < size:
        return False
    allowed = _allowed(size, noise)
    model = found.center + found.facing * contour_points(found.bore.contour, allowed / 10)
    distances = shapely.distance(shapely.LinearRing(as_rows(model)), shapely.points(as_rows(points)))
    return bool(np.quantile(distances, _MOST) < allowed and distances.max() < _ALL_WITHIN * size + allowed)
