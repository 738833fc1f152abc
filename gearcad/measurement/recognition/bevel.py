"""A bevel gear from its tooth zone. Places are radius + i z, and a zone's own frame has x up the teeth."""

import cmath
import math
from typing import Any, NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals, cross, dot
from gearcad.geometry.curves.tolerance import TINY
from gearcad.geometry.options.kind import Kind
from gearcad.measurement.recognition.identified import Identified
from gearcad.measurement.recognition.standard_size import (
    WHOLE_DEPTH,
    FoundSize,
    likeliest_size,
    pitch_levels,
    standard_angle,
)
from gearcad.measurement.recognition.tooth_zone import ToothZone

_FEWEST_TEETH = 6
_LEAST_CONE = math.radians(4)  # less is a cylindrical gear with draft or crown
_MID_FACE, _BINS = (0.2, 0.85), 12
_DEPTH_PER_PITCH = 0.45, 1.0
_FLANK_ANGLES = 8, 38  # degrees
_NEAR_THE_LEVEL, _FEWEST_CELLS = 0.1, 12  # of the depth
_TURNED_OFF = 0.06  # of the depth
_STRAIGHT = 0.03  # pitches by which a straight tooth's middle may wander along the face


class _Face(NamedTuple):
    """The zone in its own frame: heights up the teeth, and distances along them toward the heel."""

    up: complex
    along: complex
    heights: Reals
    distances: Reals
    root: Reals  # lines of height over distance
    tip: Reals
    toe: float
    heel: float

    def place(self, level: Reals | float, distance: float) -> Points:
        root, tip = (np.polyval(line, distance) for line in (self.root, self.tip))
        return np.asarray((root + level * (tip - root)) * self.up + distance * self.along)

    @property
    def levels(self) -> Reals:
        root, tip = (np.polyval(line, self.distances) for line in (self.root, self.tip))
        return np.asarray((self.heights - root) / np.maximum(tip - root, TINY))

    @property
    def in_mid_face(self) -> Reals:
        share = (self.distances - self.toe) / (self.heel - self.toe)
        return (share > _MID_FACE[0]) & (share < _MID_FACE[1])


def up_the_teeth(zone: ToothZone) -> complex:
    """Return the direction in which the teeth get thinner."""
    places = zone.places
    terms = np.column_stack([places.real, places.imag, np.ones(len(places))])
    falling = -complex(*np.linalg.lstsq(terms, zone.fills[zone.inside])[0][:2])
    return falling / (abs(falling) + TINY)


def looks_conical(zone: ToothZone) -> bool:
    """Return whether the teeth stand on the outside of a cone."""
    lean = abs(cmath.phase(up_the_teeth(zone)))
    return zone.teeth >= _FEWEST_TEETH and _LEAST_CONE < lean < math.pi / 2 + _LEAST_CONE


def bevel_in(zone: ToothZone) -> Identified | None:
    """Return the bevel gear with this zone; None if its proportions are no gear's."""
    if not (face := _face(zone, up_the_teeth(zone))):
        return None
    # The middle of the depth is a better guide to the cone than the first guess was.
    if not (face := _face(zone, face.up * cmath.exp(-1j * _lean(face, (face.root[0] + face.tip[0]) / 2)))):
        return None
    root, tip = complex(face.place(0, face.heel)), complex(face.place(1, face.heel))
    depth, pitch = abs(tip - root), math.pi * (root + tip).real / zone.teeth
    spiral = _spiral_angle(zone, face)
    # A hypoid's depth follows its normal pitch.
    shallowest, deepest = _DEPTH_PER_PITCH[0] * pitch * math.cos(spiral), _DEPTH_PER_PITCH[1] * pitch
    if not shallowest < depth < deepest or not _tapers(face):
        return None
    levels = pitch_levels()
    leans, angles = np.transpose([_flank_at(zone, face, level, spiral) for level in levels.tolist()])
    size = likeliest_size(zone.teeth, face.place(levels, face.heel).real, angles, depth)
    index = int(np.abs(levels - (1 - (1 + size.shift) / WHOLE_DEPTH)).argmin())
    cone = abs(cmath.phase(face.up * cmath.exp(-1j * leans[index])))
    if not _FLANK_ANGLES[0] < angles[index] < _FLANK_ANGLES[1] or cone < _LEAST_CONE:
        return None
    width, angle = face.heel - face.toe, float(angles[index])
    options, doubts = _options(zone.teeth, size, cone, width, angle, spiral)
    tip_radius = min(tip.real, float(zone.rows[2].max()))
    if tip_radius < tip.real - _TURNED_OFF * depth:
        doubts.insert(0, "The outer corner of the teeth is turned off. A saved gear has it whole.")
    corners = [complex(face.place(level, end)) for level, end in ((0, face.toe), (1, face.toe))] + [tip, root]
    return Identified(
        Kind.BEVEL,
        f"{'spiral' if spiral else 'straight'} bevel gear with {zone.teeth} teeth",
        size,
        {"pressure_angle": angle, "tip_diameter": 2 * tip_radius, "root_diameter": 2 * root.real}
        | {"width": width, "pitch_angle": math.degrees(cone)},
        options,
        doubts,
        np.array(corners),
    )


def _options(
    teeth: int, size: FoundSize, cone: float, width: float, angle: float, spiral: float
) -> tuple[dict[str, Any] | None, list[str]]:
    if spiral:
        return None, [
            f"The teeth run at about {math.degrees(spiral):.0f}° to the cone, so this is a spiral bevel or a hypoid "
            "gear. Its cutter and its mate are not known, so its module is an estimate."
        ]
    mate = max(1, round(teeth / math.tan(cone)))
    options = {"mate_teeth": mate, "width": round(width, 1), "pressure_angle": standard_angle(angle)}
    return options | {"shift": round(size.shift, 1) + 0.0}, [
        f"The mate is taken to have {mate} teeth, on shafts at 90°. Count its teeth before you order this gear."
    ]


def _face(zone: ToothZone, up: complex) -> _Face | None:
    along = -1j * up * math.copysign(1, up.imag)
    heights, distances = dot(zone.places, np.array(up)), dot(zone.places, np.array(along))
    edges = distances.min() + np.ptp(distances) * np.linspace(*_MID_FACE, _BINS + 1)
    bins = [np.flatnonzero(np.digitize(distances, edges) == index + 1) for index in range(_BINS)]
    if not all(map(len, bins)):
        return None
    root, tip = (
        np.polyfit(distances[own], heights[own], 1)
        for own in ([one[pick(heights[one])] for one in bins] for pick in (np.argmin, np.argmax))
    )
    face = _Face(up, along, heights, distances, root, tip, 0.0, 0.0)
    # Chamfers and a turned tip shorten the teeth above and below, so their length is that of their middle.
    middle = distances[np.abs(face.levels - 0.5) < _NEAR_THE_LEVEL]
    return face._replace(toe=float(middle.min()), heel=float(middle.max())) if len(middle) > 1 else None


def _lean(face: _Face, slope: float) -> float:
    """Return the clockwise turn of the frame that makes a line of this slope level."""
    return math.atan(slope) * math.copysign(1, cross(np.array(face.up), np.array(face.along)))


def _tapers(face: _Face) -> bool:
    """Return whether the root is a cone too, and not a cylinder under teeth that were only turned conical."""
    return abs(cmath.phase(face.up * cmath.exp(-1j * _lean(face, face.root[0])))) > _LEAST_CONE / 2


def _flank_at(zone: ToothZone, face: _Face, level: float, spiral: float) -> tuple[float, float]:
    """Return the lean of the cone on which the teeth fill an even share, and the normal pressure angle there."""
    near = face.in_mid_face & (np.abs(face.levels - level) < _NEAR_THE_LEVEL)
    if near.sum() < _FEWEST_CELLS:
        return 0.0, 0.0
    terms = np.column_stack([face.heights[near], face.distances[near], np.ones(near.sum())])
    by_height, by_distance, _ = np.linalg.lstsq(terms, zone.fills[zone.inside][near])[0].tolist()
    half_pitch = math.pi * zone.places[near].real.mean() / zone.teeth
    tangent = math.hypot(by_height, by_distance) * half_pitch * math.cos(spiral)
    return _lean(face, -by_distance / min(by_height, -TINY)), math.degrees(math.atan(tangent))


def _spiral_angle(zone: ToothZone, face: _Face) -> float:
    """Return the mean angle between the teeth and the cone's lines; zero for straight teeth."""
    near = np.flatnonzero(face.in_mid_face & (np.abs(face.levels - 0.5) < _NEAR_THE_LEVEL))
    near = near[np.argsort(face.distances[near])]
    phases = np.unwrap(zone.phases[zone.inside][near]) if len(near) > 2 else np.zeros(1)
    if np.ptp(np.quantile(phases, [0.05, 0.95])) < _STRAIGHT * 2 * math.pi:
        return 0.0
    rate = np.polyfit(face.distances[near], phases, 1)[0] / zone.teeth
    return math.atan(abs(rate) * zone.places[near].real.mean()) + TINY
