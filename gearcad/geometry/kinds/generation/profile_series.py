"""A generated surface as one Chebyshev series a section, so that the equation of meshing is solved just once there."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.polynomial import chebyshev

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.tolerance import ROUNDING

Surface: TypeAlias = Callable[[Reals, Reals], Reals]
"""Cylindrical points by their fraction of the tool's profile (rows) and their section (columns)."""

_DEGREE = 32
_NODES = chebyshev.chebpts2(_DEGREE + 1)
_TO_TERMS = np.linalg.inv(chebyshev.chebvander(_NODES, _DEGREE))
_LAST_TERMS = 3
_CONVERGED = 1e-11  # radians, or of the radius: less than the solver's own last step
_SAME_SECTION_DECIMALS = 11


@dataclass(frozen=True, eq=False)
class BySection:
    """Remembers what a function of sections gives. Its first axis is theirs."""

    function: Callable[[Reals], Reals]
    _known: dict[float, Reals] = field(default_factory=dict)

    def __call__(self, sections: Reals) -> Reals:
        keys = np.round(sections, _SAME_SECTION_DECIMALS).tolist()
        if new := sorted(set(keys) - set(self._known)):
            self._known.update(zip(new, self.function(np.array(new)), strict=True))
        return np.array([self._known[key] for key in keys])


class ProfileSeries:
    """A `Surface` that stands for a costly one, up to the fraction `reach`.

    Beyond that, and in a section where no series converges, it asks that one.
    """

    def __init__(self, surface: Surface, reach: float = 1.0) -> None:
        self._surface, self._reach, self._terms = surface, reach, BySection(self._find_terms)

    def __call__(self, fractions: Reals, sections: Reals) -> Reals:
        if fractions.max() > self._reach + ROUNDING:
            return self._surface(fractions, sections)
        terms = self._terms(sections)
        powers = chebyshev.chebvander(2 * fractions.T / self._reach - 1, _DEGREE)
        points = np.swapaxes(powers @ terms, 0, 1)
        if (rough := np.isnan(terms[:, 0, 0])).any():
            own = fractions if fractions.shape[1] == 1 else fractions[:, rough]
            points[:, rough] = self._surface(own, sections[rough])
        return points

    def _find_terms(self, sections: Reals) -> Reals:
        points = np.swapaxes(self._surface(self._reach * (_NODES[:, None] + 1) / 2, sections), 0, 1)
        terms: Reals = _TO_TERMS @ points
        radius = points[..., 0].max(axis=1)
        left_out = np.abs(terms[:, -_LAST_TERMS:]).max(axis=1)
        converges = left_out[:, 1] + (left_out[:, 0] + left_out[:, 2]) / radius < _CONVERGED
        return np.where(converges[:, None, None], terms, np.nan)
