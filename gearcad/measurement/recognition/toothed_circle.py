"""Even teeth about a center, before anything is known of their flanks.

Metal may lie on either side, so this folder speaks of lobes and valleys. A lobe points outward: it is a tooth of an
external gear, or a space of a ring. A level is a share of the way from the valleys to the lobes.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.curves.arrays import Points
from gearcad.standards.splines import spline

FEWEST_TEETH = 3
# The depth of real teeth over their pitch. Polygons such as a hexagonal bore lie below.
_DEPTH_LIMITS = 0.27, 2.5
_SHALLOWEST_SPLINE = 0.2  # a square is deeper, but has too few corners for a spline
_SHALLOWEST_TEETH = 1.5  # modules of whole depth


@dataclass(frozen=True, eq=False)
class ToothedCircle:
    """Lobes about a center. Each side runs from the middle of a valley to the middle of a lobe, about that center."""

    center: complex
    rising: list[Points]  # the clockwise side of each lobe
    falling: list[Points]
    noise: float = 0.0  # standard deviation of scattered points
    ordered: bool = True  # whether the points are the corners of a contour, and not samples of one
    blur: float = 0.0  # of an image, which rounds every corner by about this much

    @property
    def count(self) -> int:
        """The number of teeth."""
        return len(self.rising)

    @property
    def sides(self) -> list[Points]:
        """The rising sides, then the falling ones."""
        return self.rising + self.falling

    @cached_property
    def inner(self) -> float:
        """The radius of the valleys."""
        return float(np.median([np.abs(side).min() for side in self.rising]))

    @cached_property
    def outer(self) -> float:
        """The radius of the lobes."""
        return float(np.median([np.abs(side).max() for side in self.rising]))

    @property
    def rough_module(self) -> float:
        """About one module: the scale of every threshold here that is given in modules."""
        return min((self.inner + self.outer) / self.count, (self.outer - self.inner) / _SHALLOWEST_TEETH)

    def level(self, share: float) -> float:
        """Return the radius that is this share of the way from the valleys to the lobes."""
        return self.inner + share * (self.outer - self.inner)

    def tip_and_root(self, internal: bool) -> tuple[float, float]:
        """Return their radii."""
        return (self.inner, self.outer) if internal else (self.outer, self.inner)


def is_toothed(count: int, inner: float, outer: float) -> bool:
    """Return whether lobes of these proportions could be teeth."""
    if count < FEWEST_TEETH:
        return False
    pitch = math.pi * (outer + inner) / count
    shallowest = _SHALLOWEST_SPLINE if count >= spline.FEWEST_TEETH else _DEPTH_LIMITS[0]
    return shallowest < (outer - inner) / pitch < _DEPTH_LIMITS[1]
