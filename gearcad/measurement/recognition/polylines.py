"""Small tools for chains of points about an axis."""

import cmath
import math
from typing import TypeAlias

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals, cross
from gearcad.geometry.curves.tolerance import LAST_DIGITS, TINY

Circle: TypeAlias = tuple[complex, float]
"""A center and a radius."""

LAND_SLOPE = 0.12
"""The steepest rise along a land, as a share of the way."""
SPREAD_PER_MEDIAN = 1.48
"""A normal distribution's standard deviation over its median absolute deviation."""

SAME_POINT = 1e-10
"""As a share of a contour's size."""
_REWEIGHINGS = 12
_MOST_PARTS = 2000  # of one side; one that needs more is no part of any teeth
_OUTLIER = 2  # median residuals, at which a point's weight begins to fall


def fit_circle(points: Points) -> Circle:
    """Return the circle that most of the points lie on, by least squares in which far points count less each time."""
    origin, weights = points.mean(), np.ones(len(points))
    local = points - origin
    terms = np.column_stack([2 * local.real, 2 * local.imag, np.ones(len(local))])
    for _ in range(_REWEIGHINGS):
        x, y, _ = np.linalg.lstsq(terms * weights[:, None], np.abs(local) ** 2 * weights)[0]
        radii = np.abs(local - complex(x, y))
        residuals = np.abs(radii - np.median(radii))
        scale = _OUTLIER * np.median(residuals) + LAST_DIGITS * radii.max() + TINY
        weights = 1 / np.hypot(1, residuals / scale)
    return complex(origin + complex(x, y)), float(np.median(radii))


def counterclockwise(contour: Points) -> Points:
    """Return a closed contour's distinct corners in counterclockwise order."""
    size = np.ptp(contour.real) + np.ptp(contour.imag)
    points = contour[np.abs(contour - np.roll(contour, 1)) > SAME_POINT * size]
    local = points - points[:1]
    return np.asarray(points if cross(local, np.roll(local, -1)).sum() > 0 else points[::-1])


def perimeter_of(contour: Points) -> float:
    """Return the length of a closed contour."""
    return float(np.abs(np.roll(contour, -1) - contour).sum())


def evenly_spaced(contour: Points, step: float) -> Points:
    """Return points along a closed contour, a `step` apart."""
    closed = np.append(contour, contour[0])
    along = np.append(0, np.cumsum(np.abs(np.diff(closed))))
    return np.asarray(np.interp(np.arange(0, along[-1] - step / 2, step), along, closed))


def subdivided(contour: Points, longest: float) -> Points:
    """Return a closed contour's corners, with more on each side that is longer than `longest`."""
    runs = np.roll(contour, -1) - contour
    parts = np.clip(np.ceil(np.abs(runs) / longest), 1, _MOST_PARTS).astype(int)
    owners = np.repeat(np.arange(len(contour)), parts)
    steps = np.arange(len(owners)) - (np.cumsum(parts) - parts)[owners]
    return np.asarray(contour[owners] + runs[owners] * steps / parts[owners])


def between_lands(side: Points, climb: Reals) -> Points:
    """Return a side less the lands at its ends. `climb` rises along it: its radii, or their negatives."""
    steep = np.flatnonzero(np.diff(climb) > LAND_SLOPE * np.abs(np.diff(side)))
    return side[steep[0] : steep[-1] + 2] if len(steep) else side


def first_at_radius(side: Points, radius: float) -> tuple[int, complex]:
    """Return how many of a side's points come before it first reaches `radius`, and the point where it does."""
    radii = np.abs(side)
    reached = int(np.argmax(radii >= radius) if radii.max() >= radius else radii.argmax())
    index = min(max(reached, 1), len(side) - 1)
    start, chord = complex(side[index - 1]), complex(side[index] - side[index - 1])
    # The greater root of |start + share · chord| = radius.
    along = (start.conjugate() * chord).real / abs(chord) ** 2
    share = -along + math.sqrt(max(0.0, along**2 + (radius**2 - abs(start) ** 2) / abs(chord) ** 2))
    return index, start + min(max(share, 0.0), 1.0) * chord


def point_at_radius(side: Points, radius: float) -> complex:
    """Return where a side first reaches `radius`."""
    return first_at_radius(side, radius)[1]


def angle_between_sides(first: Points, second: Points, radius: float) -> float:
    """Return the direction midway between two sides at a radius."""
    return cmath.phase(point_at_radius(first, radius) + point_at_radius(second, radius))


def without_repeats(points: Points, within: float) -> Points:
    """Return the points less those that lie within this distance of the one before."""
    return np.asarray(points[np.append(True, np.abs(np.diff(points)) > within)])
