"""The involute that best fits all flanks, and how far along them it holds."""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.errors import NoSolution
from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.involute import unwound
from gearcad.geometry.curves.tolerance import TINY
from gearcad.measurement.recognition.polylines import (
    angle_between_sides,
    between_lands,
    first_at_radius,
    point_at_radius,
)
from gearcad.measurement.recognition.toothed_circle import ToothedCircle

# Levels to start from. Any involute tooth or ring space is involute between the first two; coarse facets need more.
_STARTING_LEVELS = (0.58, 0.86), (0.45, 0.97), (0.3, 0.999), (0.0, 1.001)
_MID_FLANK = 0.7  # the level at which a lobe's direction is taken
_FLANK, _ADDED_LEVELS = (0.3, 0.99), np.linspace(0.1, 0.9, 9)
_MOST_POINTS = 480  # of one side
_LEAST_LEVELS, _DISTINCT_LEVELS = 3, 20  # radii that fix a base circle, in parts of the depth
# The base radius, as a share of the lowest point's: a usual one, and its limits.
_USUAL_BASE, _BASE_LIMITS = 0.93, (0.3, 1.2)
_WITHIN_THE_POINTS = 0.9999
_FIT_PRECISION = 1e-14
_GROWTH_STEPS = 3
_MOST_OF_THEM = 0.9  # the quantile of the residuals that leaves out a worn tooth
_WORST_PER_QUANTILE = 1.5  # on a sound flank
# A point has left the involute beyond the greatest of: facet depths, such quantiles, deviations of noise, and modules.
_OFF_FACETS, _OFF_QUANTILES, _OFF_DEVIATIONS = 2, 2.5, 4.5
_OFF_A_CONTOUR, _OFF_A_CLOUD = 1.5e-5, 2e-4
_STRAY = 4  # times that, beyond which a point within the flank is left out of the fit
# Points this near a flank's end may belong to the next curve.
_END_DEVIATIONS, _END_BLURS, _END_MODULES = 4, 2, 1e-4
_GAUGED_WITHIN = 1.5e-3  # modules off the involute, up to which a gauge may touch
_EXACT = 5e-5  # modules of deviation, below which the file shows just where the involute ends
_NOISE_LEVELS = 8
_RUNS_BEYOND = 8  # a run of points that ends a flank is at most this part of all beyond it
# Between these levels, a line must fit so many times better than an involute that is off by so many modules.
_STRAIGHT_LEVELS, _STRAIGHTER, _CLEARLY_OFF = (0.3, 0.95), 3, 1e-3
_CLEAR_OF_CORNERS, _DEEP_FACETS = 1e-3, 0.75  # modules from the flank's ends, and the quantile of depths
_ONE_FACET_DEPTH = 0.005  # modules; about that of a flank drawn as a single chord


@dataclass(frozen=True, eq=False)
class InvoluteFit:
    """One base circle, the radii between which the flanks follow it, and each lobe's place and width."""

    base_radius: float
    low: float
    high: float
    form: tuple[float, float]
    """The same radii, as closely as the geometry shows them."""
    deviation: float
    """The greatest distance of a flank from its own best involute on that circle."""
    typical: float
    """The same, leaving out the worst tenth of the points, such as those of a worn tooth."""
    uncertainty: float
    """Of the base radius."""
    facet_depth: float
    """How far straight facets stand off the curve that they stand for."""
    centers: Reals
    """The angle of each lobe."""
    half_angles: Reals
    """Half of the angle of each lobe on the base circle."""

    @property
    def middle(self) -> float:
        """The radius halfway up the involute."""
        return (self.low + self.high) / 2

    def half_angle_at(self, radius: float, base_half_angle: float) -> float:
        """Return half of a lobe's angle at a radius."""
        return base_half_angle - float(unwound(np.array(radius), self.base_radius))


class _Flanks:
    """The points of all sides, each with its radius and its angle outward from the middle of its lobe."""

    def __init__(self, teeth: ToothedCircle) -> None:
        self.teeth, level = teeth, teeth.level(_MID_FLANK)
        self.middles = np.array(
            [angle_between_sides(*pair, level) for pair in zip(teeth.rising, teeth.falling, strict=True)]
        )
        # Noisy points all count.
        sides = [self._thinned(side) for side in teeth.sides] if teeth.ordered else teeth.sides
        self.owners = np.repeat(np.arange(len(sides)), list(map(len, sides)))
        local = np.concatenate(sides) * np.exp(-1j * np.tile(self.middles, 2))[self.owners]
        self.radii, self.count = np.abs(local), len(sides)
        self.angles = np.angle(local) * np.where(self.owners < teeth.count, -1, 1)

    def _thinned(self, side: Points) -> Points:
        """Return fewer corners of a dense side, and more of one whose facets are too long to give a flank three."""
        side = between_lands(side, np.abs(side))
        radii, (low, high) = np.abs(side), map(self.teeth.level, _FLANK)
        if np.count_nonzero((radii > low) & (radii < high)) < 2:
            return np.append(
                side, [point_at_radius(side, self.teeth.level(share)) for share in _ADDED_LEVELS]
            )
        return np.append(side[:: max(1, len(side) // _MOST_POINTS)], side[-1])

    def between(self, low: float, high: float) -> Reals:
        """Return which points lie between two radii."""
        return np.asarray((self.radii >= low) & (self.radii <= high))

    def residuals(self, chosen: Reals, base_radius: float) -> tuple[Reals, Reals]:
        """Return each side's base half angle from the chosen points, and every point's distance from that involute."""
        base_angles = self.angles + unwound(self.radii, base_radius)
        counts = np.bincount(self.owners[chosen], minlength=self.count)
        means = np.bincount(self.owners[chosen], base_angles[chosen], self.count) / np.maximum(counts, 1)
        return means, (base_angles - means[self.owners]) * base_radius

    def best_base_radius(self, chosen: Reals) -> tuple[float, float]:
        """Return the base radius and its standard uncertainty."""
        from scipy.optimize import least_squares

        lowest, highest = float(self.radii[chosen].min()), float(self.radii[chosen].max())
        found = least_squares(
            # As arcs on a fixed circle, or else a small base circle would win by making every residual small.
            lambda trial: self.residuals(chosen, trial[0])[1][chosen] / trial[0] * lowest,
            [_USUAL_BASE * lowest],
            # Beyond every point a base circle would change nothing, and the fit would have no way to go.
            bounds=[_BASE_LIMITS[0] * lowest, min(_BASE_LIMITS[1] * lowest, _WITHIN_THE_POINTS * highest)],
            xtol=_FIT_PRECISION,
            ftol=_FIT_PRECISION,
            gtol=None,
        )
        if not found.success:
            raise NoSolution("The fit of a base circle to the flanks did not converge.")
        scatter = math.sqrt(2 * found.cost / max(1, chosen.sum() - self.count - 1))
        return float(found.x[0]), scatter / max(float(np.linalg.norm(found.jac)), TINY)

    def are_enough(self, chosen: Reals) -> bool:
        """Return whether every side has chosen points, at enough radii in all."""
        levels = np.unique(np.round(self.radii[chosen] / np.ptp(self.radii) * _DISTINCT_LEVELS))
        return bool(
            np.bincount(self.owners[chosen], minlength=self.count).all() and len(levels) >= _LEAST_LEVELS
        )

    def reach(self, astray: Reals, low: float, high: float, base_radius: float) -> tuple[float, float]:
        """Return the last radii, outward from `low` and `high`, before the points leave the involute."""
        lowest = max(self._last_on_the_involute(astray, low, -1), min(base_radius, low))
        return lowest, min(self._last_on_the_involute(astray, high, 1), self.teeth.outer)

    def _last_on_the_involute(self, astray: Reals, start: float, sign: int) -> float:
        beyond = sign * self.radii > sign * start
        if not beyond.any():
            return start
        order = np.argsort(sign * self.radii[beyond])
        levels, is_off = self.radii[beyond][order], astray[beyond][order]
        # A stray point or one faulty tooth does not end the flank: most of a run must be off.
        run = max(1, min(len(is_off) // _RUNS_BEYOND, self.teeth.count))
        runs_off = np.flatnonzero(np.convolve(is_off, np.ones(run), "valid") > run / 2)
        stop = runs_off[0] + int(is_off[runs_off[0] :].argmax()) if len(runs_off) else len(levels)
        return float(levels[stop - 1]) if stop else start


def fit_involute(teeth: ToothedCircle) -> InvoluteFit:
    """Fit the working depth, then follow the flanks up and down for as long as they keep to that involute."""
    flanks, module = _Flanks(teeth), teeth.rough_module
    for levels in _STARTING_LEVELS:
        low, high = map(teeth.level, levels)
        if flanks.are_enough(chosen := flanks.between(low, high)):
            break
    for _ in range(_GROWTH_STEPS):
        base_radius, _ = flanks.best_base_radius(chosen)
        distances = np.abs(flanks.residuals(chosen, base_radius)[1])
        allowed = max(
            _OFF_FACETS * _facet_depth(teeth, low, high),
            _OFF_QUANTILES * float(np.quantile(distances[chosen], _MOST_OF_THEM)),
            _OFF_DEVIATIONS * teeth.noise,
            (_OFF_A_CONTOUR if teeth.ordered else _OFF_A_CLOUD) * module,
        )
        low, high = flanks.reach(distances > allowed, low, high, base_radius)
        margin = _END_DEVIATIONS * teeth.noise + _END_BLURS * teeth.blur + _END_MODULES * module
        chosen = chosen | (flanks.between(low + margin, high - margin) & (distances <= _STRAY * allowed))

    base_radius, uncertainty = flanks.best_base_radius(chosen)
    half_angles, residuals = flanks.residuals(chosen, base_radius)
    distances, strict_ends = np.abs(residuals), (low, high)
    deviation = float(distances[chosen].max())
    # Arcs that stand for a flank stray unevenly, so the stretch that gauges may touch is judged more loosely.
    low, high = flanks.reach(distances > max(allowed, _GAUGED_WITHIN * module), low, high, base_radius)
    form = strict_ends if deviation < _EXACT * module or not teeth.ordered else (low, high)
    if teeth.noise:
        deviation = _shared_deviation(flanks.radii[chosen], residuals[chosen], low, high)
    rising, falling = half_angles[: teeth.count], half_angles[teeth.count :]
    return InvoluteFit(
        base_radius=base_radius,
        low=low,
        high=high,
        form=form,
        deviation=deviation,
        typical=min(deviation, _WORST_PER_QUANTILE * float(np.quantile(distances[chosen], _MOST_OF_THEM))),
        uncertainty=uncertainty,
        facet_depth=_facet_depth(teeth, low, high),
        centers=flanks.middles + (falling - rising) / 2,
        half_angles=(rising + falling) / 2,
    )


def is_straight(teeth: ToothedCircle, fit: InvoluteFit) -> bool:
    """Return whether a line fits the flanks far better than the involute does."""
    side = teeth.rising[0]
    (first, start), (last, end) = (first_at_radius(side, teeth.level(share)) for share in _STRAIGHT_LEVELS)
    off_line = np.abs(((side[first:last] - start) / (end - start)).imag).max(initial=0.0) * abs(end - start)
    return bool(
        teeth.ordered and fit.deviation > max(_CLEARLY_OFF * teeth.rough_module, _STRAIGHTER * off_line)
    )


def _shared_deviation(radii: Reals, residuals: Reals, low: float, high: float) -> float:
    """Scatter is the instrument's. What all flanks share at each level is theirs."""
    levels = np.digitize(radii, np.linspace(low, high, _NOISE_LEVELS + 1)[1:-1])
    return float(np.abs(np.bincount(levels, residuals) / np.maximum(np.bincount(levels), 1)).max())


def _facet_depth(teeth: ToothedCircle, low: float, high: float) -> float:
    if not teeth.ordered:
        return 0.0
    side, margin = teeth.rising[0], _CLEAR_OF_CORNERS * teeth.rough_module
    chords = np.diff(side)
    # A chord of length c that turns by θ from the one before stands for an arc with the sagitta c θ / 8.
    turns, lengths = (
        np.abs(np.angle(chords[1:] / chords[:-1])),
        np.minimum(np.abs(chords[1:]), np.abs(chords[:-1])),
    )
    on_flank = (np.abs(side[1:-1]) > low + margin) & (np.abs(side[1:-1]) < high - margin)
    if not on_flank.any():
        return _ONE_FACET_DEPTH * teeth.rough_module
    return float(np.quantile((turns * lengths / 8)[on_flank], _DEEP_FACETS))
