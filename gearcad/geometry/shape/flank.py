"""One flank of a spatial body as a smooth function, for whatever has to find its way about on it."""

import math
from enum import IntEnum
from functools import lru_cache

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.space import cartesian, components, vector_product, vectors
from gearcad.geometry.curves.tolerance import ROUNDING
from gearcad.geometry.shape.spatial_body import SpatialBody

_DEGREE = 5
_RISES, _SECTIONS = np.linspace(0, 1, 41), 41
_DIFFERENCE_STEP = 1e-5  # of the rise, and of the face


class Facing(IntEnum):
    """Which way about the axis a flank faces. The value is the sign of that angle."""

    CLOCKWISE = -1
    COUNTERCLOCKWISE = 1

    def flank_of(self, sides: tuple[Reals, Reals, Reals, Reals]) -> Reals:
        """Return its own among the four surfaces that a body's `sides` gives."""
        return sides[1] if self < 0 else sides[3]


class Flank:
    """A flank of tooth 1, within about 1e-6 module, or 1e-4 beside the kink in a worm wheel's rim.

    A place on it is a section and a rise: the square root of its share of the flank's height there. That keeps the
    surface smooth at the foot of an involute. `grid` has its cylindrical points, by rise and section.
    """

    def __init__(self, body: SpatialBody, facing: Facing, sections: Reals, grid: Reals) -> None:
        from scipy.interpolate import InterpolatedUnivariateSpline, RectBivariateSpline, make_interp_spline

        self.facing, self.upward = facing, body.upward
        self.first, self.last = body.bands[0], body.bands[-1]
        radius, angle, z = components(grid)
        across = (radius + 1j * z) / self.upward
        levels, self._first_place = across.real, float(across.imag[0, 0])
        # With the slightest undercut, a flank may dip by rounding error before it rises.
        feet, tops = levels.min(axis=0), levels[-1]
        rises = np.sqrt((levels - feet) / (tops - feet))
        angles = np.column_stack(
            [
                InterpolatedUnivariateSpline(own[start:], column[start:], k=_DEGREE)(_RISES)
                for own, column, start in zip(rises.T, angle.T, levels.argmin(axis=0), strict=True)
            ]
        )
        self._foot_and_top = make_interp_spline(sections, [feet, tops], _DEGREE, axis=1)
        self._angle = RectBivariateSpline(_RISES, sections, angles, kx=_DEGREE, ky=_DEGREE)

    def cylindrical(self, rise: Reals | float, section: Reals | float) -> Reals:
        """Return radius, angle and z."""
        foot, top = self._foot_and_top(section)
        across = foot + rise**2 * (top - foot) + 1j * (self._first_place + section - self.first)
        place = across * self.upward
        return vectors(place.real, self._angle.ev(rise, section), place.imag)

    def points(self, rise: Reals | float, section: Reals | float) -> Reals:
        """Return x, y and z."""
        return cartesian(self.cylindrical(rise, section))

    def normals(self, rise: Reals | float, section: Reals | float) -> Reals:
        """Return the unit normals out of the metal."""
        return self.evaluate(rise, section)[1]

    def evaluate(self, rise: Reals | float, section: Reals | float) -> tuple[Reals, Reals]:
        """Return points and those normals."""
        rise, section = np.broadcast_arrays(rise, section)
        step = _DIFFERENCE_STEP * (self.last - self.first)
        lower, higher = np.maximum(rise - _DIFFERENCE_STEP, 0), np.minimum(rise + _DIFFERENCE_STEP, 1)
        before, after = np.maximum(section - step, self.first), np.minimum(section + step, self.last)
        here, below, above, behind, ahead = self.points(
            np.array([rise, lower, higher, rise, rise]), np.array([section, section, section, before, after])
        )
        return here, outward_normals(self.facing, above - below, ahead - behind)

    def place_of(self, radius: Reals, z: Reals, slack: float = ROUNDING) -> tuple[Reals, Reals]:
        """Return the rise and the section at which a circle about the axis meets it.

        The rise is NaN if the circle misses by more than `slack`, a share of the flank's height.
        """
        across = (radius + 1j * z) / self.upward
        section = across.imag - self._first_place + self.first
        within = np.clip(section, self.first, self.last)
        foot, top = self._foot_and_top(within)
        share = (across.real - foot) / (top - foot)
        is_on = (np.abs(share - 0.5) <= 0.5 + slack) & (np.abs(section - within) <= slack * (top - foot))
        return np.where(is_on, np.sqrt(np.clip(share, 0, 1)), math.nan), within

    def angle_at(self, radius: Reals, z: Reals, slack: float = ROUNDING) -> Reals:
        """Return the angle at which a circle about the axis meets it, or NaN."""
        rise, section = self.place_of(radius, z, slack)
        angles, is_on = np.full(np.shape(rise), math.nan), np.isfinite(rise)
        angles[is_on] = self._angle.ev(rise[is_on], section[is_on])
        return angles


def outward_normals(facing: Facing, up: Reals, along: Reals) -> Reals:
    """Return a flank's unit normals, from its tangents toward the tip and toward the later sections."""
    normals = facing * vector_product(along, up)
    return np.asarray(normals / np.linalg.norm(normals, axis=-1, keepdims=True))


@lru_cache(maxsize=16)
def flanks_of(body: SpatialBody) -> tuple[Flank, Flank]:
    """Return the clockwise flank of tooth 1, and the counterclockwise one."""
    sections = np.linspace(body.bands[0], body.bands[-1], _SECTIONS)
    sides = body.sides(_RISES**2, sections)
    clockwise, counterclockwise = (
        Flank(body, facing, sections, facing.flank_of(sides))
        for facing in (Facing.CLOCKWISE, Facing.COUNTERCLOCKWISE)
    )
    return clockwise, counterclockwise
