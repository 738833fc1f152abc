"""A run of straight segments as one curve that gauges can touch."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.plane import Curve

_FINE_FACETS = 40  # on one flank
_LEAST_TURN = 1e-13  # radians; keeps the parameter rising at a hollow corner, where the ball does not swing


@dataclass(frozen=True, eq=False)
class Facets(Curve):
    """Straight segments through `corners`. At a corner of the material the normal swings while the point rests.

    `outward` is 1 if the normals point out of the material, else −1. The parameter follows the center of a
    ball of radius `reach` that rolls over the facets, so that a gauge's search runs evenly.
    """

    corners: Points
    reach: float
    outward: int = 1

    @cached_property
    def _stations(self) -> tuple[Reals, Points, Reals]:
        """Return the parameter, the point and the normal's angle at both ends of every segment."""
        runs = np.diff(self.corners)
        angles = np.unwrap(np.angle(-1j * runs))
        steps = np.empty(2 * len(runs) - 1)
        steps[::2] = np.abs(runs)
        steps[1::2] = self.reach * np.maximum(self.outward * np.diff(angles), _LEAST_TURN)
        along = np.concatenate([[0], np.cumsum(steps)])
        return along / along[-1], np.repeat(self.corners, 2)[1:-1], np.repeat(angles, 2)

    def evaluate(self, t: Reals) -> tuple[Points, Points]:
        stations, points, angles = self._stations
        return np.interp(t, stations, points), np.exp(1j * np.interp(t, stations, angles))


@dataclass(frozen=True, eq=False)
class _Unfaceted(Curve):
    """The same points, with normals that turn evenly from the middle of one facet to that of the next."""

    corners: Points

    @cached_property
    def _stations(self) -> tuple[Reals, Reals]:
        """Each corner's parameter, and the angle of each facet's normal."""
        runs = np.diff(self.corners)
        return np.append(0, np.cumsum(np.abs(runs))) / np.abs(runs).sum(), np.unwrap(np.angle(-1j * runs))

    def evaluate(self, t: Reals) -> tuple[Points, Points]:
        along, facet_angles = self._stations
        angles = np.interp(t, (along[:-1] + along[1:]) / 2, facet_angles)
        return np.interp(t, along, self.corners), np.exp(1j * angles)


def unfaceted(curve: Curve) -> Curve:
    """Return the smooth curve that fine facets stand for. Coarse facets, and any other curve, stay as they are."""
    if isinstance(curve, Facets) and len(curve.corners) > _FINE_FACETS:
        return _Unfaceted(curve.corners)
    return curve
