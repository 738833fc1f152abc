"""The surface that one curve of an outline sweeps over the face width, fitted once for all teeth."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from OCP.Geom import Geom_CylindricalSurface, Geom_Plane, Geom_SurfaceOfLinearExtrusion
from OCP.gp import gp_Ax3, gp_Dir, gp_Vec

from gearcad.geometry.curves.b_splines import BSpline, fit_b_spline
from gearcad.geometry.curves.plane import Arc, Curve, Line, Mirrored, Motion
from gearcad.solids import kernel
from gearcad.solids.kernel import Bounded, KernelGeometry

# A fit that starts with whole turns in one span cannot tell where it needs more knots.
_SPANS_A_RADIAN = 3
# Times the cube of the turn. On a very large gear a parabola follows the helix, with half as many poles to write.
_PARABOLA_ERROR = 0.01


@dataclass(frozen=True)
class Sweep:
    """A rise of `height` during which the section turns by `turn` radians or slides by `slide`."""

    height: float
    turn: float = 0.0
    slide: complex = 0.0
    turn_tolerance: float = 1e-9  # radians
    swell: float = 0.0  # radians of further turn at half the height, for a crown

    @property
    def is_straight(self) -> bool:
        """Whether every point moves on a line."""
        return not (self.turn or self.swell)

    @property
    def motion(self) -> Motion:
        """From the bottom section to the top one."""
        return Motion.rotation(self.turn, self.slide)

    @cached_property
    def helix(self) -> BSpline:
        """The turn as a spline of unit complex numbers: times a point, it is that point's helix."""
        is_slight = not self.swell and _PARABOLA_ERROR * abs(self.turn) ** 3 < self.turn_tolerance
        return fit_b_spline(
            lambda v: np.exp(1j * (self.turn * v + 4 * self.swell * v * (1 - v))),
            self.turn_tolerance,
            degree=2 if is_slight else 5,
            spans=max(1, int(_SPANS_A_RADIAN * abs(self.turn))),
        )

    def rail(self, start: complex) -> Bounded:
        """Return the path of one point."""
        if self.is_straight:
            return kernel.segment(kernel.point(start, 0), kernel.point(start + self.slide, self.height))
        return kernel.spline_curve(
            self.helix, start * self.helix.poles, self.height * self.helix.pole_parameters
        )


class Patch(NamedTuple):
    """A surface with its bottom edge and its first rail, and the paths of all four edges on it."""

    surface: KernelGeometry
    bottom: Bounded
    rail: Bounded
    paths: tuple[KernelGeometry, ...]  # bottom, far rail, top, near rail; none on a plane
    inward: bool  # whether the surface's own normal points to the left of the curve


def fit_patch(curve: Curve, start: complex, end: complex, sweep: Sweep, tolerance: float) -> Patch:
    """Return the patch of `curve`: a plane or a cylinder where it truly is one, else a spline surface."""
    rail = sweep.rail(start)
    rise = gp_Vec(sweep.slide.real, sweep.slide.imag, sweep.height)
    if isinstance(curve, Line) and sweep.is_straight:
        bottom = kernel.line_curve(Line(start, end))
        normal = gp_Vec(bottom.curve.Position().Direction()).Crossed(rise)
        return Patch(Geom_Plane(kernel.point(start, 0), gp_Dir(normal)), bottom, rail, (), inward=False)
    if isinstance(curve, Arc) and not sweep.slide and (sweep.is_straight or not curve.center):
        bottom, sign = kernel.arc_curve(curve), np.sign(curve.sweep)
        surface = Geom_CylindricalSurface(gp_Ax3(kernel.arc_frame(curve)), curve.radius)
        paths = _paths(bottom, rail, sign * complex(sweep.turn, sweep.height), sign * sweep.swell)
        return Patch(surface, bottom, rail, paths, inward=bool(sign < 0))

    spline = _fitted(curve, tolerance)
    poles = np.concatenate([[start], spline.poles[1:-1], [end]])
    bottom = kernel.spline_curve(spline, poles, np.zeros(len(poles)))
    if sweep.is_straight:
        surface = Geom_SurfaceOfLinearExtrusion(bottom.curve, gp_Dir(rise))
        return Patch(surface, bottom, rail, _paths(bottom, rail, 1j * rail.last), inward=False)
    heights = sweep.height * sweep.helix.pole_parameters
    surface = kernel.spline_surface(spline, sweep.helix, np.outer(poles, sweep.helix.poles), heights)
    return Patch(surface, bottom, rail, _paths(bottom, rail, 1j), inward=False)


@lru_cache(maxsize=32)
def _fitted(curve: Curve, tolerance: float) -> BSpline:
    """The two sides of a tooth are mostly mirror images, and share one fit."""
    if isinstance(curve, Mirrored):
        return _fitted(curve.curve, tolerance).mirrored()
    return fit_b_spline(curve.points, tolerance)


def _paths(bottom: Bounded, rail: Bounded, rise: complex, swell: float = 0.0) -> tuple[KernelGeometry, ...]:
    """A land lies between two sides, which swell in opposite directions."""
    run = bottom.last
    return (
        kernel.parameter_line(0, run, 0, run),
        kernel.parameter_line(run, run + rise, 0, rail.last, -swell),
        kernel.parameter_line(rise, run + rise, 0, run),
        kernel.parameter_line(0, rise, 0, rail.last, swell),
    )
