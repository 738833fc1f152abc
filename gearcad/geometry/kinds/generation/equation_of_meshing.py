"""The envelope of a tool that turns about any axis in space while the blank turns about Z.

A point of the tool cuts the blank at the moment when their relative velocity v has no part along the tool's normal n:

    n · v = 0,   v = ω × (p − o) − i Z × p

That is the equation of meshing. The tool turns at unit speed about the axis ω through o, the blank turns i times as
fast, and p is the point. A crown gear's axis meets the blank's, and a hob's or a hypoid wheel's passes it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.space import components, spun, vector_product, vectors

ToolSurface: TypeAlias = Callable[[Reals], tuple[Reals, Reals]]
"""The tool's points and normals in its own frame, by their place along its teeth."""

_DIFFERENCE_STEP = 1e-6  # for the Jacobian: small beside any bend of the tool, and large beside rounding
_CONVERGED = 1e-10  # the last Newton step, as a share of the turn
_MOST_NEWTON_STEPS = 12  # a start that needs more is far from any contact
_Z = np.array([0.0, 0.0, 1.0])


class _Residuals(NamedTuple):
    meshing: Reals  # n · v
    section: Reals  # how far the point is off the wanted section
    point: Reals


@dataclass(frozen=True, eq=False)
class Generation:
    """A tool that turns about the third of its `axes` through `origin`; the blank turns `ratio` times as far."""

    origin: Reals
    axes: Reals
    ratio: float

    def envelope(
        self, surface: ToolSurface, section: Callable[[Reals], Reals], along: Reals, turn: Reals
    ) -> Reals:
        """Return the cylindrical points that the tool leaves in a section of the blank; NaN where it leaves none.

        Two equations, that of meshing and section(p) = 0, are solved for two unknowns by Newton's method.

        Args:
            surface: The tool.
            section: Zero for the points of the section.
            along: For each point, an estimate of its place along the tool's teeth.
            turn: An estimate of the tool's angle at which it touches.
        """
        with np.errstate(all="ignore"):
            for _ in range(_MOST_NEWTON_STEPS):
                tool = surface(along)
                here = self._residuals(tool, turn, section)
                further = self._residuals(surface(along + _DIFFERENCE_STEP), turn, section)
                later = self._residuals(tool, turn + _DIFFERENCE_STEP, section)
                along_step, turn_step = _newton_step(here, further, later)
                converged = np.abs(along_step) + np.abs(turn_step) <= _CONVERGED * (1 + np.abs(turn))
                if (converged | np.isnan(along_step)).all():
                    break
                along, turn = along - along_step, turn - turn_step
        return np.where(converged[..., None], self._on_blank(here.point, turn), np.nan)

    def contact(self, points: Reals, normals: Reals) -> tuple[Reals, Reals]:
        """Return the cylindrical points that points of the tool leave, and its turn then; NaN where they never cut.

        With the moment M = p × n, the equation of meshing is A cos φ + B sin φ = C in the tool's turn φ. Of its two
        solutions, that one counts which brings the point nearer to the tool's own +X, where the blank is.
        """
        moments, (force, torque) = vector_product(points, normals), self._blank_axis
        harmonic = np.conj(_across(normals)) * _across(force) + np.conj(_across(moments)) * _across(torque)
        constant = moments[..., 2] * (1 / self.ratio - torque[2]) - normals[..., 2] * force[2]
        with np.errstate(all="ignore"):
            spread = np.arccos(constant / np.abs(harmonic))
            own = np.angle(_across(points))
            first, second = (np.angle(harmonic * np.exp(1j * (own + sign * spread))) for sign in (1, -1))
        turn = np.where(np.abs(first) < np.abs(second), first, second) - own
        return self._on_blank(self.origin + spun(points, turn) @ self.axes, turn), turn

    def _on_blank(self, point: Reals, turn: Reals) -> Reals:
        x, y, z = components(point)
        return vectors(np.hypot(x, y), np.arctan2(y, x) - self.ratio * turn, z)

    def _residuals(
        self, tool: tuple[Reals, Reals], turn: Reals, section: Callable[[Reals], Reals]
    ) -> _Residuals:
        arm, normal = (spun(own, turn) @ self.axes for own in tool)
        point, (per_arm, at_origin) = self.origin + arm, self._velocity
        return _Residuals(np.einsum("...i,...i", arm @ per_arm + at_origin, normal), section(point), point)

    @cached_property
    def _blank_axis(self) -> tuple[Reals, Reals]:
        """Its moment about the tool's origin, and its direction, both in the tool's frame."""
        return self.axes @ vector_product(_Z, self.origin), self.axes @ _Z

    @cached_property
    def _velocity(self) -> tuple[Reals, Reals]:
        """v = (ω − i Z) × (p − o) − i Z × o, as a matrix for p − o and the rest."""
        per_arm = vector_product(self.axes[2] - self.ratio * _Z, np.eye(3))
        return per_arm, -self.ratio * vector_product(_Z, self.origin)


def _across(vector: Reals) -> Points:
    return vector[..., 0] + 1j * vector[..., 1]


def _newton_step(here: _Residuals, further: _Residuals, later: _Residuals) -> tuple[Reals, Reals]:
    """Return the steps of place and turn by Cramer's rule, on the Jacobian that forward differences give."""
    meshing_by_place = (further.meshing - here.meshing) / _DIFFERENCE_STEP
    section_by_place = (further.section - here.section) / _DIFFERENCE_STEP
    meshing_by_turn = (later.meshing - here.meshing) / _DIFFERENCE_STEP
    section_by_turn = (later.section - here.section) / _DIFFERENCE_STEP
    determinant = meshing_by_place * section_by_turn - meshing_by_turn * section_by_place
    return (
        (section_by_turn * here.meshing - meshing_by_turn * here.section) / determinant,
        (meshing_by_place * here.section - section_by_place * here.meshing) / determinant,
    )
