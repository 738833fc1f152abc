"""B-splines that follow a curve within a tolerance.

Importing scipy.interpolate would add a third to the time of writing a STEP file, so the basis is worked out here.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from gearcad.errors import NoSolution
from gearcad.geometry.curves.arrays import Points, Reals

_SAMPLES = np.linspace(0, 1, 18)[1:-1]
_PATIENT_ROUNDS, _MOST_ROUNDS = 12, 24
# The error is sampled, so its true peak can lie a little above the greatest sample.
_MARGIN = 0.9
_RESPACING_LIMITS = 0.6, 4  # into how many spans one may turn in a round; more would overshoot


@dataclass(frozen=True, eq=False)
class BSpline:
    """A clamped B-spline from 0 to 1 with simple inner knots. `breaks` lists each knot once."""

    degree: int
    breaks: Reals
    poles: Points

    @property
    def knots(self) -> Reals:
        """The full knot vector."""
        return _clamped(self.breaks, self.degree)

    @property
    def pole_parameters(self) -> Reals:
        """The poles of the parameter itself (the Greville abscissae)."""
        return _greville(self.knots, self.degree)

    def mirrored(self) -> "BSpline":
        """Return its image in the X axis, run backward."""
        return BSpline(self.degree, 1 - self.breaks[::-1], self.poles[::-1].conj())

    def through(self, values: Points) -> "BSpline":
        """Return the spline on the same knots that has these values at the `pole_parameters`."""
        columns, weights = _basis(self.knots, self.degree, self.pole_parameters)
        return BSpline(self.degree, self.breaks, _interpolated(columns, weights, values))


def fit_b_spline(
    points: Callable[[Reals], Points], tolerance: float, degree: int = 5, spans: int = 1
) -> BSpline:
    """Return a spline through both ends that is within `tolerance` of `points` at every parameter.

    The fit starts from `spans` even spans.
    """
    breaks = np.linspace(0.0, 1.0, spans + 1)
    for attempt in range(_MOST_ROUNDS):
        places, columns, weights = _trial(breaks, degree) if attempt else _even_trial(spans, degree)
        exact, count = points(places), len(breaks) + degree - 1
        poles = _interpolated(columns[:count], weights[:count], exact[:count])
        residuals = np.abs((poles[columns] * weights).sum(axis=1) - exact)[count:]
        errors = residuals.reshape(-1, len(_SAMPLES)).max(1) / (_MARGIN * tolerance)
        if errors.max() <= 1:
            return BSpline(degree, breaks, poles)
        # A span's error goes with its length to the power degree + 1: space the knots to even it out.
        needed = np.concatenate([[0], np.cumsum(np.clip(errors ** (1 / (degree + 1)), *_RESPACING_LIMITS))])
        count = max(len(breaks), int(np.ceil(needed[-1])))
        if attempt >= _PATIENT_ROUNDS:
            # Moving the knots has only moved the error about, so add more.
            count += count // 4
        breaks = np.interp(np.linspace(0, needed[-1], count + 1), needed, breaks)
    raise NoSolution(f"No spline follows the curve within {tolerance} mm.")


def _trial(breaks: Reals, degree: int) -> tuple[Reals, NDArray[np.intp], Reals]:
    """Return the sites of the poles and then the places that check them, with the basis at each."""
    knots = _clamped(breaks, degree)
    checks = (breaks[:-1, None] + np.diff(breaks)[:, None] * _SAMPLES).ravel()
    places = np.concatenate([_greville(knots, degree), checks])
    return places, *_basis(knots, degree, places)


@lru_cache(maxsize=16)
def _even_trial(spans: int, degree: int) -> tuple[Reals, NDArray[np.intp], Reals]:
    return _trial(np.linspace(0.0, 1.0, spans + 1), degree)


def _interpolated(columns: NDArray[np.intp], weights: Reals, values: Points) -> Points:
    matrix = np.zeros((len(values), len(values)))
    matrix[np.arange(len(values))[:, None], columns] = weights
    return np.asarray(np.linalg.solve(matrix, values))


def _basis(knots: Reals, degree: int, places: Reals) -> tuple[NDArray[np.intp], Reals]:
    """Return for each place which poles count there, and by how much: the recurrence of Cox and de Boor."""
    spans = np.clip(np.searchsorted(knots, places, "right") - 1, degree, len(knots) - degree - 2)[:, None]
    near, weights = knots[spans + np.arange(1 - degree, degree + 1)].T, np.zeros((degree + 1, len(places)))
    weights[0] = 1
    for order in range(1, degree + 1):
        low, high = near[degree - order : degree], near[degree : degree + order]
        rising = weights[:order] * (places - low) / (high - low)
        weights[:order] -= rising
        weights[1 : order + 1] += rising
    return spans + np.arange(-degree, 1), weights.T


def _clamped(breaks: Reals, degree: int) -> Reals:
    return np.concatenate([np.zeros(degree), breaks, np.ones(degree)])


def _greville(knots: Reals, degree: int) -> Reals:
    return np.convolve(knots[1:-1], np.ones(degree), "valid") / degree
