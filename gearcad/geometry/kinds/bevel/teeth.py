"""The surfaces that the crown gear leaves. Sections are parallel to the back cone, and count from it in millimeters."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from gearcad.errors import GeometryError
from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.space import components, vectors
from gearcad.geometry.kinds.bevel.cones import Cones
from gearcad.geometry.kinds.conical.blank import heights_of
from gearcad.geometry.kinds.generation.tooth_side import ToothSide

# The tool's flank runs on a little past the face cone, so that the trim at the tip always has a flank to cut.
_OVERRUN_FACTOR, _OVERRUN = 1.1, 0.01
_THINNEST_NECK = 0.01  # modules; anything thinner is no face that a kernel can hold
_NECK_SAMPLES = np.linspace(0, 1, 33)
_OUTER_END = np.zeros(1)


@dataclass(frozen=True)
class _StraightTooth:
    """A tooth with its apex at the origin. A curved one is this with each section turned along the trace."""

    cones: Cones

    def fillet(self, fractions: Reals, sections: Reals) -> Reals:
        return self._on_sections(self.cones.crown_gear.fillet(fractions), sections)

    def flank(self, fractions: Reals, sections: Reals) -> Reals:
        cones = self.cones
        end_sine = (
            _OVERRUN_FACTOR * math.sin(cones.addendum_angle) / math.sin(cones.pressure_angle) + _OVERRUN
        )
        start, end = cones.crown_gear.flank_start, math.asin(min(1.0, end_sine))
        return self._on_sections(cones.crown_gear.flank(start + fractions * (end - start)), sections)

    def _on_sections(self, on_sphere: Reals, sections: Reals) -> Reals:
        """Carry points of the unit sphere along their rays from the apex."""
        radius, angle, z = components(on_sphere)
        along = radius * math.sin(self.cones.pitch_angle) - z * math.cos(self.cones.pitch_angle)
        scale = (self.cones.distance - sections) / along
        return vectors(radius * scale, angle, z * scale)


def straight_side(cones: Cones) -> ToothSide:
    """Return the side of a straight tooth with its apex at the origin."""
    tooth = _StraightTooth(cones)
    return ToothSide(
        tooth.fillet,
        tooth.flank,
        partial(heights_of, pitch_angle=cones.pitch_angle),
        cones.tooth_cones.tip_height,
    )


def bevel_sides(
    cones: Cones, side: ToothSide, fractions: Reals, sections: Reals
) -> tuple[Reals, Reals, Reals, Reals]:
    """Return the surfaces of a `SpatialBody`, with the apex at the origin."""

    def in_place(points: Reals, sign: int) -> Reals:
        radius, angle, z = components(points)
        return vectors(radius, sign * angle + cones.trace(np.hypot(radius, z)), z)

    fillet, flank = side.surfaces(fractions, sections)
    return in_place(fillet, -1), in_place(flank, -1), in_place(fillet, 1), in_place(flank, 1)


def refuse_thin_neck(side: ToothSide, module: float) -> None:
    """Refuse teeth that the undercut goes through."""
    fillet = side.surfaces(_NECK_SAMPLES, _OUTER_END)[0]
    if (fillet[..., 0] * fillet[..., 1]).min() < _THINNEST_NECK * module:
        raise GeometryError("The undercut goes through the teeth. Use more teeth or shift, or less backlash.")


def action_arcs(cones: Cones) -> tuple[float, float]:
    """Return the arcs from the pitch point, along the line of action, at which the outer flank starts and ends.

    A point at the angle γ from the axis lies arccos(cos γ / cos δb) from the base cone.
    """
    radius, _, z = straight_side(cones).surfaces(np.array([0.0, 1.0]), _OUTER_END)[1][:, 0].T
    cosines = -z / np.hypot(radius, z) / math.cos(cones.base_angle)
    start, end = np.arccos(np.minimum(cosines, 1)) - cones.crown_gear.base_arc
    return float(start), float(end)
