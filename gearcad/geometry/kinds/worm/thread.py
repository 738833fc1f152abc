"""The thread of a worm or of its hob: a profile in the axial section, screwed along the axis.

Symbols: m axial module, z starts, r reference radius, γ lead angle, α normal pressure angle. A flank of the form ZA is
straight in the axial section, ZN in the section square to the middle of the space, and ZI is an involute helicoid.
Source of the dimensions: KHK, Gear Technical Reference, on worms of axial module.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from gearcad.errors import GearError, GeometryError, whole_number
from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.roots import boundary, root_between
from gearcad.geometry.curves.space import components, spun, vectors
from gearcad.geometry.curves.tolerance import LAST_DIGITS
from gearcad.geometry.options.table import OPTIONS, limits_of, value_of
from gearcad.geometry.options.tooth_size import module_of
from gearcad.units import show, show_at_least

MOST_STARTS = 6
_SLOPE_STEP = 1e-4  # modules: the central difference then errs by less than rounding shows
_CLEAR_OF_THE_LEAST_RADIUS = 1.001  # the flank's slope is not defined on it
_FLATTEST_FLANK = 1e-3  # radians; a round on a flank with no slope would have no length
_QUOTIENT_PER_START = 2.5  # keeps the default lead angle below 22°
_LEAST_CORE = 0.5  # modules of root radius
_LEAST_CLEARANCE, _LEAST_FLANK = 0.05, 0.01  # modules
_THICK_ENOUGH = 1000  # modules of radius, at which any thread has its flank
_RADIUS_PRECISION = 1e-4  # modules


@dataclass(frozen=True)
class Thread:
    """Millimeters and radians. The pressure angle is the normal one, and `thinning` is axial."""

    module: float
    starts: int
    radius: float
    form: str
    hand: int
    pressure_angle: float
    thinning: float = 0.0
    correction: tuple[float, ...] = ()
    """What an oversize hob adds to its half thickness, as a polynomial in the height above its reference cylinder."""

    @property
    def rise(self) -> float:
        """m z / 2: how far the thread advances in one radian, whichever its hand."""
        return self.module * self.starts / 2

    @cached_property
    def lead_angle(self) -> float:
        """γ = arctan(m z / 2r), on the reference cylinder."""
        return math.atan(self.rise / self.radius)

    @cached_property
    def least_radius(self) -> float:
        """Where the flank's generating line comes nearest to the axis. There is no flank inside it."""
        cosine, sine = math.cos(self.lead_angle), math.sin(self.lead_angle)
        slope = math.tan(self.pressure_angle)
        if self.form == "ZI":
            return self.radius * sine / math.hypot(sine, slope)
        if self.form == "ZN":
            offset = (self.radius * slope - math.pi * self.module / 4 * cosine) * sine
            return abs(offset) / math.hypot(1, slope * sine)
        return 0.0

    @cached_property
    def _reference_fall(self) -> Reals:
        return self._fall(self.radius)

    def half_thickness(self, radius: Reals | float) -> Reals:
        """Return half of the thread's axial thickness, which is π m / 4 on the reference cylinder before thinning."""
        plain = math.pi * self.module / 4 - self.thinning / 2 + self._reference_fall - self._fall(radius)
        return np.asarray(
            plain + np.polyval(self.correction, radius - self.radius) if self.correction else plain
        )

    def flank_angle(self, radius: Reals | float) -> Reals:
        """Return the pressure angle in the axial section."""
        step = _SLOPE_STEP * self.module
        slope = (self._fall(radius + step) - self._fall(radius - step)) / (2 * step)
        if self.correction:
            slope = slope - np.polyval(np.polyder(self.correction), radius - self.radius)
        return np.asarray(np.arctan(slope))

    def flank(self, radius: Reals | float) -> Reals:
        """Return the profile: radius, half thickness, and the normal's angle to the axis."""
        return vectors(radius, self.half_thickness(radius), self.flank_angle(radius))

    def rounded(self, level: float, size: float, outward: int, fractions: Reals) -> Reals:
        """Return the profile of a round from the cylinder at `level` to the flank; `outward` is 1 at a tip."""
        half, angle = _end_of_round(self, level, size, outward)
        # Even steps in asinh of the normal's slope spread the bends of a generated fillet evenly.
        angles = np.arctan2(1, np.sinh(fractions * math.asinh(1 / math.tan(angle))))
        return vectors(
            level - outward * size * (1 - np.sin(angles)),
            half + outward * size * (np.cos(angles) - math.cos(angle)),
            angles,
        )

    def surface(
        self, profile: Reals, along: Reals, side: int = 1, middle: float = 0.0
    ) -> tuple[Reals, Reals]:
        """Return points and unit normals of the upper or lower `side` of a thread that crosses +X at z = `middle`.

        `along` is the angle in radians through which the profile is screwed.
        """
        radius, half, angle = components(profile)
        rise, axial = self.hand * self.rise, side * np.cos(angle)
        normals = vectors(np.sin(angle), -axial * rise / radius, axial)
        points = vectors(radius, 0.0, middle + side * half + rise * along)
        return spun(points, along), spun(normals / np.linalg.norm(normals, axis=-1, keepdims=True), along)

    def _fall(self, radius: Reals | float) -> Reals:
        """Return how far the flank has fallen back along the axis, from any one level."""
        cosine, sine = math.cos(self.lead_angle), math.sin(self.lead_angle)
        slope = math.tan(self.pressure_angle)
        if self.form == "ZA":
            return np.asarray(radius * slope / cosine)
        tangent = np.sqrt(np.maximum(np.square(radius) - self.least_radius**2, 0))
        if self.form == "ZI":
            # The transverse involute's angle, screwed back into the axial section.
            return np.asarray(
                self.rise * (tangent / self.least_radius - np.arctan2(tangent, self.least_radius))
            )
        # In the normal plane the flank is the line across = at_axis + out · tan α. Find its point at this radius,
        # and screw that back into the axial section.
        at_axis, scale = math.pi * self.module / 4 * cosine - self.radius * slope, 1 + (slope * sine) ** 2
        out = tangent / math.sqrt(scale) - at_axis * slope * sine**2 / scale
        across = at_axis + out * slope
        return np.asarray(across * cosine + self.rise * np.arctan2(across * sine, out))


@lru_cache(maxsize=64)
def _end_of_round(thread: Thread, level: float, size: float, outward: int) -> tuple[float, float]:
    """Return the half thickness and the flank's angle αx where a round of radius ρ meets it, ρ (1 − sin αx) along."""

    def off_flank(radius: float) -> float:
        sine = math.sin(thread.flank_angle(max(radius, _CLEAR_OF_THE_LEAST_RADIUS * thread.least_radius)))
        return outward * (level - radius) - size * (1 - sine)

    # The round ends between no rise and twice its size from its cylinder, whatever the flank's angle.
    _, half, angle = thread.flank(
        root_between(off_flank, level, level - 2 * outward * size, LAST_DIGITS * level)
    )
    return float(half), max(float(angle), _FLATTEST_FLANK)


def thread_from(options: Mapping[str, Any], starts: int) -> Thread:
    """Return the nominal thread of checked options."""
    module, starts = module_of(options), whole_number("number of starts", starts, 1, MOST_STARTS)
    if "worm_diameter" in options and "diameter_quotient" in options:
        raise GearError("The worm's diameter is given twice, also by the diameter quotient. Keep one.")
    usual_quotient = max(OPTIONS["diameter_quotient"].default, _QUOTIENT_PER_START * starts)
    diameter = options.get("worm_diameter", module * options.get("diameter_quotient", usual_quotient))
    hand = -1 if options.get("hand") == "left" else 1
    pressure_angle = math.radians(value_of(options, "pressure_angle"))
    thread = Thread(module, starts, diameter / 2, value_of(options, "worm_form"), hand, pressure_angle)
    largest = limits_of("diameter_quotient")[1] * module

    def has_flank(radius: float) -> bool:
        root = lowest = radius - module * value_of(options, "dedendum")
        if thread.form == "ZI":
            # Inside its base cylinder it has only to clear the wheel's tips.
            lowest = radius - module * (value_of(options, "addendum") + _LEAST_CLEARANCE)
        least = replace(thread, radius=radius).least_radius + _LEAST_FLANK * module
        return bool(root > _LEAST_CORE * module and lowest > least)

    if not has_flank(thread.radius):
        least = 2 * boundary(has_flank, _THICK_ENOUGH * module, thread.radius, _RADIUS_PRECISION * module)
        if not {"worm_diameter", "diameter_quotient"} & set(options) and least < largest:
            # The next whole quotient that leaves half a module to spare.
            return replace(thread, radius=module * math.ceil(least / module + 0.5) / 2)
        raise GeometryError(
            f"A {thread.form} worm with {starts} starts has no flank down to its root at a diameter of "
            f"{show(diameter)}. Use {show_at_least(least)} or more, or fewer starts."
        )
    if diameter > largest:
        raise GeometryError(f"A worm diameter of {show(diameter)} is too large. Use up to {show(largest)}.")
    return thread
