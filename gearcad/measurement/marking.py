"""Where the unloaded flanks of a pair on crossing shafts touch, as marking compound would show.

The wheel is stepped through its mesh. At each step the pinion is turned until it touches some tooth, and every point of
the wheel's flank that it then comes nearer to than the compound is thick is marked.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gearcad.errors import GearError, GeometryError, finite_number, number_within
from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.space import components, spun
from gearcad.geometry.curves.tolerance import ROUNDING
from gearcad.geometry.kinds.generation.spatial_gear import SpatialGear
from gearcad.geometry.pairs.crossing_pair import CrossingPair
from gearcad.geometry.shape.flank import Facing, flanks_of
from gearcad.geometry.shape.placement import moving
from gearcad.geometry.shape.spatial_body import SpatialBody
from gearcad.units import positive_length, show, show_roughly

COMPOUND = 0.00635
"""Millimeters: the thickness that tooth contact analysis has long taken, a quarter of a thousandth of an inch."""
_HEIGHTS, _SECTIONS, _STEPS_IN_A_PITCH = 61, 101, 24
_COARSE = 10  # every so many points tell whether a tooth is near the pinion
_DEEPEST_OVERLAP = 0.25  # of a pitch; a point that seems to be deeper in a tooth is in the space behind it
_MOST_MODULES, _MOST_DEGREES, _THICKEST_COMPOUND = 0.25, 1.0, 0.05  # the last in modules
_JAMMED = 2e-4  # modules of overlap that the grid's own error cannot explain


class MountingErrors(NamedTuple):
    """Millimeters and degrees."""

    pinion_axial_error: float = 0.0
    wheel_axial_error: float = 0.0
    offset_error: float = 0.0
    shaft_angle_error: float = 0.0


@dataclass(frozen=True, eq=False)
class FlankPattern:
    """The mark on one flank of the wheel. Places are shares of the face from its first end, or of the flank."""

    name: str
    points: Points
    """A grid on the flank, as its place along the face + i its height above the flank's lowest point."""
    gaps: Reals
    """The nearest that the pinion comes to each of those; infinite where it never passes."""
    start: float
    end: float
    center: float
    center_height: float
    touches_edge: bool
    """Whether the mark reaches an end of the face."""
    transmission_error: float
    """In degrees of the wheel, from peak to peak."""


@dataclass(frozen=True, eq=False)
class ContactPattern:
    """The marks on both flanks of a pair's second gear."""

    driven: FlankPattern
    """The flank that the pinion drives in turning counterclockwise."""
    coasting: FlankPattern
    backlash: float
    """The least that the mounting leaves, in the normal plane; negative if the teeth jam."""
    errors: MountingErrors
    compound: float
    warnings: tuple[str, ...]


def contact_pattern(
    pair: CrossingPair,
    *,
    pinion_axial_error: float = 0.0,
    wheel_axial_error: float = 0.0,
    offset_error: float = 0.0,
    shaft_angle_error: float = 0.0,
    compound: float = COMPOUND,
) -> ContactPattern:
    """Roll a pair without load, and return the marks on both flanks of its wheel. Lengths are in millimeters.

    Args:
        pair: A bevel, hypoid or worm pair.
        pinion_axial_error: How far the pinion or the worm is moved along its axis, toward its face at z = 0. That
            lengthens a mounting distance.
        wheel_axial_error: The same for the wheel.
        offset_error: How much further apart the axes are: an error of offset, or of a worm's center distance.
        shaft_angle_error: Added to the shaft angle, in degrees.
        compound: The thickness of the marking compound.
    """
    pinion, wheel = _rolling_gears(pair)
    most = _MOST_MODULES * wheel.module
    errors = MountingErrors(
        _length_within("pinion axial error", pinion_axial_error, most),
        _length_within("wheel axial error", wheel_axial_error, most),
        _length_within("offset error", offset_error, most),
        number_within("shaft angle error", shaft_angle_error, -_MOST_DEGREES, _MOST_DEGREES, "°"),
    )
    compound = positive_length("compound", compound)
    if compound > (thickest := max(COMPOUND, _THICKEST_COMPOUND * wheel.module)):
        raise GearError(
            f"A compound {show(compound)} thick would mark the whole flank. Use up to {show(thickest)}."
        )
    place = _mounted(np.linalg.inv(pair.placed[0].matrix) @ pair.placed[1].matrix, errors)
    rolls = [_Roll(pinion.body, wheel.body, place, pair.driven_way, facing) for facing in Facing]
    driven, coasting = rolls[:: pair.driven_way]
    backlash = float((driven.approaches + coasting.approaches).min()) / pinion.turn_for(1.0)
    backlash = 0.0 if abs(backlash) < _JAMMED * wheel.module else backlash
    patterns = driven.pattern("driven", compound), coasting.pattern("coasting", compound)
    return ContactPattern(*patterns, backlash, errors, compound, tuple(_warnings(backlash)))


def _warnings(backlash: float) -> Iterator[str]:
    if backlash < 0:
        yield (
            f"Mounted so, the teeth jam by {show_roughly(-backlash)}. Each flank is shown as if the other were free. "
            "Use more backlash."
        )


def _rolling_gears(pair: Any) -> tuple[SpatialGear, SpatialGear]:
    if not isinstance(getattr(pair, "gears", [None])[0], SpatialGear):
        raise GearError(
            "A contact pattern is rolled only for a bevel, hypoid or worm pair. For other gears, use the contact ratio."
        )
    first, second = pair.gears
    if second.body.halves:
        raise GearError(
            "Each half of a split wheel touches on one flank. Leave the split backlash out to see both."
        )
    return first, second


def _length_within(label: str, length: float, most: float) -> float:
    if abs(finite_number(label, length)) > most:
        raise GearError(
            f"The {label} is {show(length)}, which takes the gears out of mesh. Use up to {show(most)}, either way."
        )
    return float(length)


def _mounted(place: Reals, errors: MountingErrors) -> Reals:
    """Return the wheel's place in the pinion's frame. The shaft angle opens about the axes' common perpendicular."""
    from scipy.spatial.transform import Rotation

    origin, axis, own_axis = place[:3, 3], place[:3, 2], np.array([0.0, 0.0, 1.0])
    across = np.cross(own_axis, axis)
    across /= np.linalg.norm(across)
    _, along, apart = np.linalg.solve(np.column_stack([own_axis, -axis, across]), origin)
    pivot, outward = origin + along * axis, -across if apart < -ROUNDING else across
    error = np.eye(4)
    error[:3, :3] = Rotation.from_rotvec(math.radians(errors.shaft_angle_error) * across).as_matrix()
    error[:3, 3] = (
        pivot - error[:3, :3] @ pivot + errors.offset_error * outward + errors.pinion_axial_error * own_axis
    )
    return np.asarray(error @ place @ moving(0, 0, -errors.wheel_axial_error))


class _Roll:
    """One flank of the wheel's tooth 1, carried past the pinion."""

    def __init__(
        self, pinion: SpatialBody, wheel: SpatialBody, place: Reals, way: int, facing: Facing
    ) -> None:
        self.pinion, self.wheel, self.place, self.way = pinion, wheel, place, way
        self.flank, self.mate = flanks_of(wheel)[facing > 0], flanks_of(pinion)[facing * way < 0]
        self.rises, self.sections = np.meshgrid(
            np.sqrt(np.linspace(0, 1, _HEIGHTS)),
            np.linspace(self.flank.first, self.flank.last, _SECTIONS),
            indexing="ij",
        )
        self.points = self.flank.points(self.rises, self.sections)
        self.turns = {step: self._turns_to_touch(step, self.points) for step in self._steps_in_mesh()}
        self.approaches = np.full(_STEPS_IN_A_PITCH, math.inf)
        """The radians by which the pinion turns to its first touch, at each step of a pitch."""
        for step, turns in self.turns.items():
            self.approaches[step % _STEPS_IN_A_PITCH] = min(
                self.approaches[step % _STEPS_IN_A_PITCH], turns.min()
            )
        if not np.isfinite(self.approaches).all():
            raise GeometryError(
                "For part of each pitch no flanks face each other. Use more teeth, or longer ones."
            )

    def pattern(self, name: str, compound: float) -> FlankPattern:
        """Return the mark. A turn of the pinion closes a gap by the moment arm of the normal, about its axis."""
        turns = np.min(
            [own - self.approaches[step % _STEPS_IN_A_PITCH] for step, own in self.turns.items()], axis=0
        )
        normals = self.flank.normals(np.clip(self.rises, 1 / _HEIGHTS, 1), self.sections)
        arms = np.abs(np.cross(self.points, normals)[..., 2]) * self.pinion.teeth / self.wheel.teeth
        gaps = turns * arms
        along = (self.sections - self.flank.first) / (self.flank.last - self.flank.first)
        radius, _, z = components(self.flank.cylindrical(self.rises, self.sections))
        heights = ((radius + 1j * z) / self.flank.upward).real
        is_marked = gaps <= compound
        return FlankPattern(
            name,
            self.sections - self.flank.first + 1j * (heights - heights.min()),
            gaps,
            start=float(along[is_marked].min()),
            end=float(along[is_marked].max()),
            center=float(along[is_marked].mean()),
            center_height=float((self.rises**2)[is_marked].mean()),
            touches_edge=bool(is_marked[:, [0, -1]].any()),
            transmission_error=math.degrees(np.ptp(self.approaches)) * self.pinion.teeth / self.wheel.teeth,
        )

    def _steps_in_mesh(self) -> list[int]:
        """Return those of the pitches in which the tooth passes the pinion's flanks, and of one more each way."""
        coarse, teeth = self.points[::_COARSE, ::_COARSE], self.wheel.teeth
        steps = range(0, teeth * _STEPS_IN_A_PITCH, _STEPS_IN_A_PITCH // 2)
        passing = {
            step // _STEPS_IN_A_PITCH
            for step in steps
            if np.isfinite(self._turns_to_touch(step, coarse)).any()
        }
        pitches = {(pitch + more) % teeth for pitch in passing for more in (-1, 0, 1)}
        return [
            pitch * _STEPS_IN_A_PITCH + step for pitch in sorted(pitches) for step in range(_STEPS_IN_A_PITCH)
        ]

    def _turns_to_touch(self, step: int, points: Reals) -> Reals:
        """Return the radians that the pinion has to turn to touch each point; infinite if it passes them by."""
        pitches, own_pitch = step / _STEPS_IN_A_PITCH, 2 * math.pi / self.pinion.teeth
        turned = spun(points, self.way * 2 * math.pi * pitches / self.wheel.teeth)
        x, y, z = components(turned @ self.place[:3, :3].T + self.place[:3, 3])
        ahead = np.arctan2(y, x) - pitches * own_pitch - self.mate.angle_at(np.hypot(x, y), z)
        turns = (self.mate.facing * ahead / own_pitch + _DEEPEST_OVERLAP) % 1 - _DEEPEST_OVERLAP
        return np.where(np.isnan(turns), math.inf, turns * own_pitch)
