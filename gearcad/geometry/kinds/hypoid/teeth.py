"""The surfaces of both gears before backlash, each with its apex at the origin.

The wheel has the blades' cones. The pinion is the envelope of a wheel whose tips are longer by the clearance, and
rounded. Tooth 1 of each is centered on +X at the mean point.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.space import components, vectors
from gearcad.geometry.kinds.conical.blank import ToothCones, heights_of
from gearcad.geometry.kinds.generation.equation_of_meshing import Generation
from gearcad.geometry.kinds.generation.tooth_side import ToothSide
from gearcad.geometry.kinds.hypoid.design import Design
from gearcad.geometry.kinds.hypoid.face_mill import Blade, Round, blades_for, cone_directions, wheel_cone
from gearcad.geometry.kinds.hypoid.pitch_cones import PitchCone
from gearcad.geometry.shape.flank import Facing

_LEAST_SECANT, _CONVERGED, _MOST_STEPS = 1e-8, 1e-11, 20  # radians about the mill's axis
_LONGEST_STEP = 0.2  # a longer one could carry a point to the far side of the mill
_OVERRUN = (
    1.4  # whole depths of blade that are searched, so that the trim at the tip always has a flank to cut
)


def generation_of(design: Design) -> Generation:
    """Return the wheel as the tool of the pinion. Their cones touch on +X, their generators crossing at ζp."""
    own, mate = design.cones.pinion, design.cones.wheel
    generator, across, up = cone_directions(own.angle)
    skew = own.spiral_angle - mate.spiral_angle
    mate_generator = math.cos(skew) * generator - design.hand * math.sin(skew) * across
    outward = math.sin(mate.angle) * mate_generator - math.cos(mate.angle) * up
    axis = -math.cos(mate.angle) * mate_generator - math.sin(mate.angle) * up
    apex = own.distance * generator - mate.distance * mate_generator
    return Generation(
        apex, np.array([outward, np.cross(axis, outward), axis]), -design.teeth[1] / design.teeth[0]
    )


@dataclass(frozen=True)
class HypoidSide:
    """One side of a tooth of either gear. Its angles count the way that it faces."""

    design: Design
    is_pinion: bool
    facing: Facing
    round_radius: float

    @cached_property
    def cones(self) -> ToothCones:
        """Those of its own gear."""
        return self.design.pinion if self.is_pinion else self.design.wheel

    @property
    def mean(self) -> PitchCone:
        """Its gear's mean point."""
        return self.design.cones.pinion if self.is_pinion else self.design.cones.wheel

    @cached_property
    def trimmed(self) -> ToothSide:
        """What is left of it between root and tip."""
        heights = partial(heights_of, pitch_angle=self.cones.pitch_angle)
        return ToothSide(self.fillet, self.flank, heights, self.cones.tip_height)

    def fillet(self, fractions: Reals, sections: Reals) -> Reals:
        """Return cylindrical points from the root on."""
        return self._in_sections(
            lambda along: self._blade.rounded(along, self._ball, fractions), fractions, sections
        )[0]

    def flank(self, fractions: Reals, sections: Reals) -> Reals:
        """Return those from the fillet to past the tip."""
        return self.contacts(fractions, sections)[0]

    def contacts(self, fractions: Reals, sections: Reals) -> tuple[Reals, Reals, Reals]:
        """Return points of the flank, those of the blade's cone that leave them, and the wheel's turn then."""
        wheel = self.design.wheel
        length = _OVERRUN * (wheel.addendum + wheel.dedendum) * (-1 if self.is_pinion else 1)

        def on_blade(along: Reals) -> tuple[Reals, Reals]:
            return self._blade.flank(along, self._blade.touch_heights(along, self._ball) + fractions * length)

        return self._in_sections(on_blade, fractions, sections)

    @cached_property
    def _blade(self) -> Blade:
        return blades_for(self.design)[self.facing]

    @cached_property
    def _ball(self) -> Round:
        design, wheel = self.design, self.design.wheel
        if self.is_pinion:
            tips = wheel_cone(design, wheel.addendum + design.clearance, design.addendum_angle)
            return Round(tips, -self.round_radius)
        return Round(wheel_cone(design, -wheel.dedendum, -design.dedendum_angle), self.round_radius)

    @cached_property
    def _generation(self) -> Generation:
        return generation_of(self.design)

    def _left_by(self, points: Reals, normals: Reals) -> tuple[Reals, Reals]:
        if self.is_pinion:
            cylindrical, turn = self._generation.contact(points, normals)
            return cylindrical * [1, self.facing, 1], turn
        x, y, z = components(points)
        return vectors(
            np.hypot(x, y), self.facing * np.arctan2(y, x) + math.pi / self.design.teeth[1], z
        ), 0 * z

    def _in_sections(
        self, tool: Callable[[Reals], tuple[Reals, Reals]], fractions: Reals, sections: Reals
    ) -> tuple[Reals, Reals, Reals]:
        """Find by the secant method the angles about the mill at which its points land in the sections; else NaN."""
        cones, mean = self.cones, self.mean
        sine, cosine, distances = math.sin(mean.angle), math.cos(mean.angle), cones.distance - sections

        def miss(cylindrical: Reals) -> Reals:
            return np.asarray(cylindrical[..., 0] * sine - cylindrical[..., 2] * cosine - distances)

        # The first guess falls short, as there may be no contact far beyond the face.
        along = (distances - mean.distance) / self.design.cutter_radius + 0 * fractions
        slope, step, before = np.full_like(along, self.design.cutter_radius), 0 * along, 0 * along
        with np.errstate(all="ignore"):
            for _ in range(_MOST_STEPS):
                on_tool, normals = tool(along)
                points, turn = self._left_by(on_tool, normals)
                off = miss(points)
                slope = np.where(np.abs(step) > _LEAST_SECANT, (before - off) / step, slope)
                step, before = np.clip(off / slope, -_LONGEST_STEP, _LONGEST_STEP), off
                if not (np.abs(step) > _CONVERGED).any():
                    break
                along = along - step
        return np.where((np.abs(step) <= _CONVERGED)[..., None], points, np.nan), on_tool, turn


def hypoid_sides(
    sides: tuple[HypoidSide, HypoidSide], thinning: float, fractions: Reals, sections: Reals
) -> tuple[Reals, Reals, Reals, Reals]:
    """Return the surfaces of a `SpatialBody`. Turning each side by half the `thinning` keeps it conjugate."""
    first, second, third, fourth = (
        (surface - [0, thinning / 2, 0]) * [1, side.facing, 1]
        for side in sides
        for surface in side.trimmed.surfaces(fractions, sections)
    )
    return first, second, third, fourth
