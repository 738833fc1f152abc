"""Hypoid gears. The mounting face is at z = 0, the apex above it, and tooth 1 has its mean point on +X."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any, Unpack

from gearcad.geometry.curves.tolerance import tidied
from gearcad.geometry.kinds.conical.gear import RELIEF_DEPTH, ConeGear, ConeOptions
from gearcad.geometry.kinds.generation.spatial_gear import THIN_LAND, own_kind
from gearcad.geometry.kinds.hypoid.advice import checked_design
from gearcad.geometry.kinds.hypoid.cutting import Teeth, cut_teeth
from gearcad.geometry.kinds.hypoid.pitch_cones import PitchCone
from gearcad.geometry.kinds.hypoid.teeth import hypoid_sides
from gearcad.geometry.options.kind import Kind
from gearcad.units import show_roughly


class HypoidOptions(ConeOptions, total=False):
    """The keyword arguments of `HypoidGear`."""

    offset: float | None
    wheel_addendum_angle: float | None
    wheel_dedendum_angle: float | None


_CHANGES: dict[str, dict[str, Any]] = {
    "kind": own_kind(Kind.HYPOID),
    "module": {"meaning": "The wheel's outer transverse module, always in mm."},
    "diametral_pitch": {"meaning": "The wheel's outer transverse diametral pitch, in teeth per inch."},
    "circular_pitch": {"meaning": "The wheel's outer transverse circular pitch."},
    "mate_teeth": {"meaning": "Teeth of its mate. The gear with fewer is the pinion."},
    "helix_angle": {
        "meaning": "The pinion's mean spiral angle, up to 65; negative for left hand; by default by ratio and offset.",
        "default": None,
        "usual": (25, 55, 1),
    },
    "shift": {"meaning": "The pinion's profile shift; by default by the ratio.", "default": None},
    "width": {"meaning": "The wheel's face width; by default 0.3 of its cone distance, up to 10 modules."},
    "tip_relief_length": RELIEF_DEPTH,
}


class HypoidGear(ConeGear, keywords=HypoidOptions, changes=_CHANGES):
    """The pinion or the wheel of a hypoid pair. Both take the same options, with `teeth` and `mate_teeth` exchanged.

    Each reports its own sizes. Depths and shifts count in mean normal modules.

    >>> axle = dict(module=4.0476, offset=15, width=30, helix_angle=50, cutter_radius=63.5)
    >>> wheel = HypoidGear(teeth=42, mate_teeth=13, **axle)
    >>> round(wheel.pitch_angle, 1), round(wheel.helix_angle, 1)
    (68.3, -38.6)
    """

    __slots__ = ("_design", "_teeth")

    def __init__(self, **options: Unpack[HypoidOptions]) -> None:
        self._make(options, Kind.HYPOID)

    def _cut_teeth(self) -> None:
        design = self._design = checked_design(self._options)
        teeth = self._teeth = cut_teeth(design, self._is_pinion, self._options.get("root_radius"))
        self._take_allowances(2 * teeth.cones.point(0.0, 0.0).real)
        sides = partial(hypoid_sides, teeth.sides, self.turn_for(self.backlash))
        self._set_teeth(
            f"hypoid {self.member}", teeth.cones, sides, 2 * design.addendum * design.normal_module
        )
        self._warnings = tuple(self._find_warnings())

    def _find_warnings(self) -> Iterator[str]:
        if self.undercut:
            yield "The wheel's tips undercut part of the face. Use more shift, or more teeth."
        if self.tip_thickness < THIN_LAND * self.normal_module:
            cure = "less shift" if self._is_pinion else "more shift"
            yield f"The tips are only {show_roughly(self.tip_thickness)} wide. Use {cure}, or a smaller addendum."

    def turn_for(self, backlash: float) -> float:
        """Return the radians that the gear turns through in taking up a backlash.

        Args:
            backlash: A length in the normal plane, at the mean point.
        """
        return 2 * backlash / (self.normal_module * self.teeth)

    @property
    def _is_pinion(self) -> bool:
        return self.teeth < self.mate_teeth

    @property
    def _sign(self) -> int:
        return 1 if self._is_pinion else -1

    @property
    def _mean(self) -> PitchCone:
        return self._teeth.sides[0].mean

    @property
    def member(self) -> str:
        """Whether it is the "pinion" or the "wheel"."""
        return "pinion" if self._is_pinion else "wheel"

    @property
    def offset(self) -> float:
        """a: between the axes; positive on the side that makes the pinion larger."""
        return self._design.offset

    @property
    def hand(self) -> str:
        """Right or left."""
        return (
            "right"
            if self._sign * self._design.hand * math.copysign(1, self._mean.spiral_angle) > 0
            else "left"
        )

    @property
    def helix_angle(self) -> float:
        """βm: its own mean spiral angle, positive for right hand."""
        return tidied(self._sign * self._design.hand * math.degrees(self._mean.spiral_angle))

    @property
    def cutter_radius(self) -> float:
        """rc: the face mill's, in the middle of the wheel's space at the mean point."""
        return self._design.cutter_radius

    @property
    def normal_module(self) -> float:
        """mmn = dm cos βm / z"""
        return self._design.normal_module

    @property
    def limit_pressure_angle(self) -> float:
        """αlim: by this much the two flanks' pressure angles differ from the nominal one."""
        return math.degrees(self._design.cones.limit_angle)

    @property
    def drive_pressure_angle(self) -> float:
        """α + αlim, on the pinion's concave flank and the wheel's convex one."""
        return self.pressure_angle + self.limit_pressure_angle

    @property
    def coast_pressure_angle(self) -> float:
        """α − αlim, on the other two."""
        return self.pressure_angle - self.limit_pressure_angle

    @property
    def shift(self) -> float:
        """x: its own profile shift, in mean normal modules."""
        return self._sign * self._design.shift + 0.0

    @property
    def thickness_shift(self) -> float:
        """xsm: half of what its teeth gain in thickness at their mate's cost, in mean normal modules."""
        return self._sign * self._design.thickness_shift + 0.0

    @property
    def root_radius(self) -> float:
        """The radius of the tool's tip round, in mean normal modules."""
        return self._teeth.sides[0].round_radius / self.normal_module

    @property
    def tooth_thickness(self) -> float:
        """smn: the normal arc on the mean pitch circle, after backlash and crowning."""
        eased = self._eased_arc(self.cone_distance - self.mean_cone_distance)
        arc = self._teeth.mean_angle * self._mean.radius - eased
        return arc * math.cos(self._mean.spiral_angle) - self.backlash

    @property
    def undercut(self) -> bool:
        """Whether the generating wheel's tips take away some of the flank, anywhere along the face."""
        return self._teeth.undercut

    @property
    def mean_cone_distance(self) -> float:
        """Rm: from the apex to the point at which the pitch cones touch."""
        return self._mean.distance

    @property
    def mean_dedendum(self) -> float:
        """hfm"""
        return self._teeth.mean_dedendum

    @property
    def apex_beyond_crossing(self) -> float:
        """tz: how far the pitch apex lies beyond the point of the axis that is nearest to the mate's."""
        return self._design.apexes_beyond_crossing[0 if self._is_pinion else 1]

    @property
    def crown_to_crossing(self) -> float:
        """txo: from the outer tips to that crossing point, along the axis."""
        return self.apex_to_crown - self.apex_beyond_crossing

    @property
    def mounting_distance(self) -> float:
        """From the crossing point to the mounting face."""
        return self.crown_to_back + self.crown_to_crossing


def teeth_of_hypoid(gear: HypoidGear) -> Teeth:
    """Return what cutting left. Only this folder may ask."""
    return gear._teeth


def options_of_the_pair(gear: HypoidGear) -> dict[str, float]:
    """Return what the options came to that describe one gear of the pair, whichever this is."""
    design = gear._design
    return {
        "helix_angle": tidied(design.hand * math.degrees(design.cones.pinion.spiral_angle)),
        "shift": design.shift,
        "thickness_shift": design.thickness_shift,
        "width": design.width,
        "wheel_addendum_angle": tidied(math.degrees(design.addendum_angle)),
        "wheel_dedendum_angle": tidied(math.degrees(design.dedendum_angle)),
    }
