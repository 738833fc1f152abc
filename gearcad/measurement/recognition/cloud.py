"""Teeth in scattered points, which need have no order and may be noisy."""

from itertools import pairwise

import numpy as np
from numpy.polynomial import Chebyshev

from gearcad.geometry.curves.arrays import Points, Reals, as_rows
from gearcad.geometry.curves.tolerance import TINY
from gearcad.geometry.options.teeth import MOST_TEETH
from gearcad.measurement.recognition.polylines import SPREAD_PER_MEDIAN, Circle, fit_circle
from gearcad.measurement.recognition.toothed_circle import FEWEST_TEETH, ToothedCircle, is_toothed

_LEAST_A_TOOTH, _LEAST_A_SIDE, _LEAST_A_BAND = 10, 4, 6  # points
_SAMPLE = 20_000  # points; more do not find the center or the count any better
_ANGLE_BINS = 1 << 16  # over ten for each of the most teeth
# Shares of the points that may be strays: beyond the bounds, beyond tip or root, and while the center is rough.
_BEYOND_BOUNDS, _BEYOND_TEETH, _BEYOND_ROUGH_TEETH = 0.002, 0.005, 0.01
_BAND_GAP = 0.03  # of the radius; a wider one parts the teeth from a bore or a rim
# Levels between which points lie on flanks: all that count, those clear of any fillet, and those nearly straight.
_FLANK, _CLEAN_FLANK, _UPPER_FLANK = (0.3, 0.85), (0.45, 0.88), (0.55, 0.88)
# This share of the flanks' points lies within so many half pitches of one smooth line, if the teeth are even.
_MOST_POINTS, _EVEN_WITHIN = 0.9, 0.13
_FLANK_DEGREE, _SHORT_FLANK_DEGREE = 5, 4  # of the polynomial that stands for a flank
_DISTINCT_LEVELS = 30  # points nearer than this part of their range count as one, and allow no higher degree
_CENTERING_STEPS, _UNWEIGHTED_STEPS = 8, 3
_OUTLIER = 3  # median residuals
_LEAST_RISE = 0.05  # of the depth; over less, a flank's slope is noise
# Sides to sample, and degrees of freedom that make their scatter trustworthy.
_NOISE_SIDES, _LEAST_FREEDOM = 40, 30
_MEAN_PER_MEDIAN = 1.2  # of variances that each rest on a few points
_MEANS_A_RUN = 24
# A share of a bore's points, which leaves room for a keyway; of its radius.
_ON_THE_CIRCLE, _ROUND_WITHIN = 0.6, 0.01
_IN_STEP = 0.3  # the mean resultant of points folded into one pitch; an even ring of points gives 0


def split_bands(points: Points) -> tuple[list[Points], list[float]]:
    """Return the points in concentric bands, innermost first, and the gaps between the bands."""
    center = _rough_center(points)
    radii = np.abs(points - center)
    order = np.argsort(radii)
    widest_step = _BAND_GAP * np.quantile(radii, 1 - _BEYOND_ROUGH_TEETH)
    starts = np.flatnonzero(np.diff(radii[order]) > widest_step) + 1
    bands = [band for band in np.split(points[order], starts) if len(band) >= _LEAST_A_BAND]
    return bands, [abs(outer[0] - center) - abs(inner[-1] - center) for inner, outer in pairwise(bands)]


def teeth_in_cloud(points: Points) -> ToothedCircle | None:
    """Return the teeth, each side's points sorted from valley to lobe; None if there are no even ones."""
    sample = points[np.random.default_rng(0).permutation(len(points))[:_SAMPLE]]
    center = _rough_center(points)
    count = _count_teeth(sample - center)
    if not count or len(points) < _LEAST_A_TOOTH * count:
        return None
    center = _centered(sample, center, count)
    local = points - center
    radii = np.abs(local)
    inner, outer = bounds_of_teeth(radii)
    on_flank = _between(radii, inner, outer, _FLANK)
    if not is_toothed(count, inner, outer) or on_flank.sum() < 2 * count:
        return None

    half_pitches = (np.angle(local) - _lobe_phase(local, count) / count) * count / np.pi % (2 * count)
    residuals = _folded_residuals(half_pitches[on_flank], radii[on_flank])
    if np.quantile(residuals, _MOST_POINTS) > _EVEN_WITHIN:
        return None

    side_numbers = np.minimum(half_pitches.astype(int), 2 * count - 1)
    order = np.lexsort((radii, side_numbers))
    sides = np.split(local[order], np.searchsorted(side_numbers[order], np.arange(1, 2 * count)))
    if min(map(len, sides)) < _LEAST_A_SIDE:
        return None
    noise = _scatter_of_single_flanks(sides, inner, outer)
    if noise is None:
        half_pitch = np.pi / count * float(radii[on_flank].mean())
        noise = SPREAD_PER_MEDIAN * float(np.median(residuals)) * half_pitch
    return ToothedCircle(center, [sides[-1], *sides[1:-1:2]], sides[::2], noise, ordered=False)


def center_and_count(points: Points) -> tuple[complex, int]:
    """Return roughly those of teeth that may have gaps, by the circle that most of their hull lies on; 0 for none."""
    import shapely

    hull = shapely.get_coordinates(shapely.multipoints(as_rows(points[:_SAMPLE])).convex_hull) @ np.array(
        [1, 1j]
    )
    if len(hull) <= FEWEST_TEETH:
        return 0j, 0
    center = fit_circle(hull)[0]
    return center, _count_teeth(points - center)


def bounds_of_teeth(radii: Reals) -> tuple[float, float]:
    """Return the least and the greatest radius, less strays."""
    return _bounds(radii, _BEYOND_TEETH)


def averaged(side: Points, start: complex, end: complex) -> Points:
    """Return scattered points as the means of runs, in order from `start` toward `end`."""
    if not len(side):
        return side
    ordered = side[np.argsort(np.abs(side - start) - np.abs(side - end))]
    return np.array([run.mean() for run in np.array_split(ordered, min(_MEANS_A_RUN, len(side)))])


def first_round_band(bands: list[Points]) -> Circle | None:
    """Return the circle of the first band that is one."""
    for band in bands:
        center, radius = fit_circle(band)
        if np.quantile(np.abs(np.abs(band - center) - radius), _ON_THE_CIRCLE) < _ROUND_WITHIN * radius:
            return center, radius
    return None


def repeats_with(teeth: ToothedCircle, band: Points) -> bool:
    """Return whether a band comes in a piece for each tooth, as roots do and a bore does not."""
    folded = np.exp(1j * teeth.count * np.angle(band - teeth.center))
    return len(band) > 2 * teeth.count and bool(abs(folded.mean()) > _IN_STEP)


def _bounds(values: Reals, strays: float) -> tuple[float, float]:
    low, high = np.quantile(values, [strays, 1 - strays])
    return float(low), float(high)


def _between(radii: Reals, inner: float, outer: float, levels: tuple[float, float]) -> Reals:
    low, high = (inner + level * (outer - inner) for level in levels)
    return (radii > low) & (radii < high)


def _rough_center(points: Points) -> complex:
    return complex(sum(_bounds(points.real, _BEYOND_BOUNDS)), sum(_bounds(points.imag, _BEYOND_BOUNDS))) / 2


def _smooth(x: Reals, y: Reals, degree: int = _FLANK_DEGREE) -> Reals:
    distinct = len(np.unique(np.round((x - x.min()) / (np.ptp(x) or 1) * _DISTINCT_LEVELS)))
    if distinct == 1:
        return np.full(len(y), y.mean())
    return np.asarray(Chebyshev.fit(x, y, min(degree, distinct - 1))(x))


def _folded_residuals(half_pitches: Reals, radii: Reals) -> Reals:
    """Lay all teeth on one, and return in half pitches how far each point is from a smooth line through its side."""
    from_lobe, is_falling = 1 - np.abs(half_pitches % 2 - 1), half_pitches % 2 < 1
    sides = [own for own in (is_falling, ~is_falling) if own.any()]
    return np.concatenate([np.abs(from_lobe[own] - _smooth(radii[own], from_lobe[own])) for own in sides])


def _lobe_phase(local: Points, count: int) -> float:
    """Return `count` times the angle of a lobe: the phase of that harmonic of the radius."""
    order = np.argsort(np.angle(local))
    angles, radii = np.angle(local[order]), np.abs(local[order])
    steps = np.gradient(angles)
    heights = radii - np.average(radii, weights=steps + TINY)
    return float(np.angle(np.sum(steps * heights * np.exp(1j * count * angles))))


def _count_teeth(local: Points) -> int:
    """Return the strongest harmonic of the radius around the center, beyond those of being off center."""
    highest = min(MOST_TEETH, len(local) // _LEAST_A_TOOTH)
    if highest < FEWEST_TEETH:
        return 0
    # Evenly spaced in angle, so that it does not matter where the points crowd.
    angles = 2 * np.pi * np.arange(_ANGLE_BINS) / _ANGLE_BINS
    amplitudes = np.abs(np.fft.rfft(np.interp(angles, np.angle(local), np.abs(local), period=2 * np.pi)))
    return FEWEST_TEETH + int(amplitudes[FEWEST_TEETH : highest + 1].argmax())


def _centered(points: Points, center: complex, count: int) -> complex:
    """Return the center about which the flanks of all teeth are most alike, by Gauss-Newton steps."""
    for step in range(_CENTERING_STEPS):
        linearized = _centering_residuals(points - center, count)
        if linearized is None:
            break
        residuals, jacobian = linearized
        weights = np.ones(len(residuals))
        if step >= _UNWEIGHTED_STEPS:
            # Once it is near, a single faulty tooth must not pull the center.
            weights = 1 / np.hypot(1, residuals / (_OUTLIER * np.median(np.abs(residuals)) + TINY))
        center += complex(*np.linalg.lstsq(jacobian * weights[:, None], residuals * weights)[0])
    return center


def _centering_residuals(local: Points, count: int) -> tuple[Reals, Reals] | None:
    """Return each flank point's arc from the mean flank, and how a move of the center along X and Y takes it away."""
    radii = np.abs(local)
    inner, outer = _bounds(radii, _BEYOND_ROUGH_TEETH)
    from_lobe = np.angle(np.exp(1j * (count * np.angle(local) - _lobe_phase(local, count)))) / count
    residuals, jacobian = [], []
    for side in (-1, 1):
        own = (side * from_lobe > 0) & _between(radii, inner, outer, _CLEAN_FLANK)
        if own.sum() < count / 2:
            return None
        mean_flank = _smooth(radii[own], from_lobe[own])
        rises = np.ptp(radii[own]) > _LEAST_RISE * (outer - inner)
        angle_by_radius = np.polyfit(radii[own], mean_flank, 1)[0] if rises else 0.0
        normals = local[own] / radii[own] * (1j - angle_by_radius * radii[own])
        jacobian.append(np.column_stack([normals.real, normals.imag]))
        residuals.append((from_lobe[own] - mean_flank) * radii[own])
    return np.concatenate(residuals), np.concatenate(jacobian)


def _scatter_of_single_flanks(sides: list[Points], inner: float, outer: float) -> float | None:
    """Return the scatter about a smooth line through each flank; None if each has too few points to show it."""
    variances, total_freedom = [], 0
    for side in sides[:: max(1, len(sides) // _NOISE_SIDES)]:
        flank = side[_between(np.abs(side), inner, outer, _UPPER_FLANK)]
        freedom = len(flank) - (_SHORT_FLANK_DEGREE + 1)
        if freedom > 1:
            chord = flank[-1] - flank[0]
            local = (flank - flank[0]) / chord * abs(chord)
            residuals = local.imag - _smooth(local.real, local.imag, _SHORT_FLANK_DEGREE)
            variances.append(np.sum(residuals**2) / freedom)
            total_freedom += freedom
    return float(np.sqrt(_MEAN_PER_MEDIAN * np.median(variances))) if total_freedom > _LEAST_FREEDOM else None
