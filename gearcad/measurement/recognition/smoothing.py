"""A smooth line through the scattered points of each side, so that a gauge does not rest on noise."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.involute import unwound
from gearcad.geometry.curves.tolerance import ROUNDING
from gearcad.measurement.recognition.cloud import averaged
from gearcad.measurement.recognition.involute_fit import InvoluteFit
from gearcad.measurement.recognition.polylines import without_repeats
from gearcad.measurement.recognition.toothed_circle import ToothedCircle


class _Allowance(NamedTuple):
    """A length made of standard deviations of the noise, and of modules."""

    deviations: float
    modules: float

    def on(self, teeth: ToothedCircle) -> float:
        return self.deviations * teeth.noise + self.modules * teeth.rough_module


_REACHES_THE_LAND = _Allowance(6, 0.02)  # a flank that ends this near a land runs right up to it
_CLEAR_OF_THE_ENDS = _Allowance(4, 2e-3)
_STRAY, _STRAY_MODULES = 6, 0.01  # standard or median deviations, and at least this far
_NOISELESS = 1e-5  # modules
# A higher degree follows form errors better, and noise too. These are the most, and the points that each one needs.
_EXACT_DEGREES, _NOISY_DEGREES, _POINTS_FOR_A_SLOPE = (6, 5), (5, 25), 9
_FLANK_LEVELS = np.linspace(0, 1, 300) ** 1.5  # closer at the foot, where an involute bends most
_ARC_FRACTIONS = np.linspace(0, 1, 12)[1:-1]
# A land is the median of the points within so many deviations of it, found in a few steps from near the extreme.
_LAND_START, _LAND_DEVIATIONS, _LAND_STEPS = 0.995, 2.5, 4
_LAND_MIDDLE, _LEAST_IN_THE_MIDDLE = 0.03, 11  # modules to either side, and points


class _Radii(NamedTuple):
    valley: float
    flank_foot: float
    flank_top: float
    lobe: float


def smoothed(teeth: ToothedCircle, fit: InvoluteFit, low: float, high: float) -> ToothedCircle:
    """Return a cloud's teeth as ordered lines, with their flanks from the radius `low` to `high`."""
    lobes = fit.centers
    following = np.append(lobes[1:], lobes[0] + 2 * np.pi)
    valleys_after = lobes + np.angle(np.exp(1j * (following - lobes))) % (2 * np.pi) / 2
    valleys_before = np.roll(valleys_after, 1)
    inner = _land_radius(teeth, np.concatenate([valleys_before, valleys_after]), -1)
    outer = _land_radius(teeth, np.tile(lobes, 2), 1)
    near = _REACHES_THE_LAND.on(teeth)
    radii = _Radii(inner, inner if low < inner + near else low, outer if high > outer - near else high, outer)
    line = partial(_line_through, teeth, fit.base_radius, radii)
    rising = [line(-1, *own) for own in zip(teeth.rising, lobes, valleys_before, strict=True)]
    falling = [line(1, *own) for own in zip(teeth.falling, lobes, valleys_after, strict=True)]
    return replace(teeth, rising=rising, falling=falling, ordered=True)


def _line_through(
    teeth: ToothedCircle,
    base_radius: float,
    radii: _Radii,
    sign: int,
    side: Points,
    lobe: float,
    valley: float,
) -> Points:
    """Return one side, from the angle of its `valley` to that of its `lobe`. `sign` is 1 for a counterclockwise one."""
    inner, low, high, outer = radii
    own_radii, margin = np.abs(side), _CLEAR_OF_THE_ENDS.on(teeth)
    on_flank = side[(own_radii > low + margin) & (own_radii < high - margin)]
    if len(on_flank) < 2:
        on_flank = side[np.argsort(np.abs(own_radii - (low + high) / 2))[:2]]
    levels = low + (high - low) * _FLANK_LEVELS
    angles = sign * np.angle(on_flank * np.exp(-1j * lobe))
    half_angles = _smooth_half_angles(teeth, base_radius, np.abs(on_flank), angles, levels)
    flank = levels * np.exp(1j * (lobe + sign * np.maximum(half_angles, 0)))

    start, end = inner * np.exp(1j * valley), outer * np.exp(1j * lobe)
    below = (
        averaged(side[own_radii < low - margin], start, flank[0]) if low > inner else _arc(start, flank[0])
    )
    above = (
        averaged(side[own_radii > high + margin], flank[-1], end) if high < outer else _arc(flank[-1], end)
    )
    points = np.concatenate([[start], below, flank, above, [end]])
    points *= np.clip(np.abs(points), inner, outer) / np.abs(points)
    return without_repeats(points, ROUNDING * teeth.rough_module)


def _smooth_half_angles(
    teeth: ToothedCircle, base_radius: float, radii: Reals, angles: Reals, levels: Reals
) -> Reals:
    """Return a flank's angles at `levels`: the involute, plus a polynomial through what the points leave over."""
    base_angles = angles + unwound(radii, base_radius)
    # A stray point, or one from a land, lies far off the rest.
    distances = np.abs(base_angles - np.median(base_angles)) * base_radius
    kept = distances <= max(
        _STRAY * teeth.noise, _STRAY * np.median(distances), _STRAY_MODULES * teeth.rough_module
    )
    radii, base_angles = radii[kept], base_angles[kept]
    if degree := _degree_for(len(radii), teeth):
        smooth = Chebyshev.fit(radii, base_angles, degree)(np.clip(levels, radii.min(), radii.max()))
    else:
        smooth = base_angles.mean()
    return np.asarray(smooth - unwound(levels, base_radius))


def _degree_for(points: int, teeth: ToothedCircle) -> int:
    if teeth.noise < _NOISELESS * teeth.rough_module:
        most, each = _EXACT_DEGREES
        return min(most, points // each)
    most, each = _NOISY_DEGREES
    return min(most, points // each + 1) if points >= _POINTS_FOR_A_SLOPE else 0


def _land_radius(teeth: ToothedCircle, middles: Reals, sign: int) -> float:
    """Return the radius of the lobes (`sign` 1) or the valleys (−1), whose middles are at these angles."""
    points = np.concatenate(
        [side * np.exp(-1j * middle) for side, middle in zip(teeth.sides, middles, strict=True)]
    )
    heights = sign * np.abs(points)
    land = float(np.quantile(heights, _LAND_START))
    for _ in range(_LAND_STEPS):
        land = float(
            np.median(heights[heights > land - _LAND_DEVIATIONS * teeth.noise - ROUNDING * abs(land)])
        )
    # The extreme of the scatter lies beyond a narrow land; the points at its very middle do not.
    is_central = np.abs(points.imag) < _LAND_MIDDLE * teeth.rough_module
    central = heights[is_central & (heights > land - _STRAY * teeth.noise)]
    return sign * (float(central.mean()) if len(central) >= _LEAST_IN_THE_MIDDLE else land)


def _arc(start: complex, end: complex) -> Points:
    return np.asarray(start * np.exp(1j * np.angle(end / start) * _ARC_FRACTIONS))
