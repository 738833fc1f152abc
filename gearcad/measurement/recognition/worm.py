"""A worm or a worm wheel from its tooth zone."""

import math

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.options.kind import Kind
from gearcad.measurement.recognition.identified import Identified
from gearcad.measurement.recognition.standard_size import (
    likeliest_size,
    nearest_size,
    pitch_levels,
    standard_angle,
)
from gearcad.measurement.recognition.tooth_zone import ToothZone

_MOST_STARTS, _FEWEST_WHEEL_TEETH = 6, 10
_MID_FACE = 0.15, 0.85
_LEAST_TURNS = 1.0  # pitches along a worm
_MOST_LEAD_ANGLE = math.radians(40)
# A worm's thread is deeper for its pitch than a screw's, and its flanks are steeper than a screw's 30°.
_DEPTH_PER_PITCH, _FLANK_ANGLES = (0.635, 0.95), (8, 28)
_MID_DEPTH = 0.35, 0.8
_NEAR_THE_LEVEL = 0.1  # of the depth
_STEADY = 0.1  # radians of phase, within which a thread keeps to one lead
# A wheel's root rises toward both faces by this share of the depth, and keeps to an arc within that of its rise.
_THROAT, _ROUND_WITHIN, _CENTERED = 0.04, 0.12, 0.25
_AT_A_FACE = 0.35, 0.75  # of the face, from its middle
_WHEEL_FACE, _WHEEL_MIDDLE = (0.04, 0.96), 0.1
_WHEEL_DEPTH_PER_PITCH = 0.45, 1.0


def _rows_within(zone: ToothZone, shares: tuple[float, float]) -> tuple[Reals, Reals, Reals]:
    heights, roots, tips = zone.rows
    low, high = (heights[0] + share * np.ptp(heights) for share in shares)
    chosen = (heights >= low) & (heights <= high)
    return heights[chosen], roots[chosen], tips[chosen]


def looks_threaded(zone: ToothZone) -> bool:
    """Return whether a few teeth wind around the axis."""
    column = int(zone.inside.sum(axis=0).argmax())
    phases = zone.phases[zone.inside[:, column], column]
    return zone.teeth <= _MOST_STARTS and abs(np.exp(1j * phases).mean()) < 1 - _STEADY


def worm_in(zone: ToothZone) -> Identified | None:
    """Return the worm with this zone; None if it is a screw, or no thread."""
    heights, roots, tips = _rows_within(zone, _MID_FACE)
    if len(heights) < 3:
        return None
    root, tip = float(np.median(roots)), float(np.median(tips))
    column = int(np.abs(zone.radii - (root + tip) / 2).argmin())
    rows = np.isin(zone.heights, heights) & zone.inside[:, column]
    if rows.sum() < 3:
        return None
    phases = np.unwrap(zone.phases[rows, column])
    line = np.polyfit(zone.heights[rows], phases, 1)
    if (
        np.ptp(phases) < 2 * math.pi * _LEAST_TURNS
        or np.std(phases - np.polyval(line, zone.heights[rows])) > _STEADY
    ):
        return None
    pitch = 2 * math.pi / abs(line[0])
    size = nearest_size(pitch / math.pi)
    diameter = 2 * (tip - size.module)
    lead_angle = math.atan2(pitch * zone.teeth, math.pi * diameter)
    normal_size = nearest_size(pitch / math.pi * math.cos(lead_angle))
    levels = (zone.radii - root) / (tip - root)
    near = zone.inside & rows[:, None] & (levels > _MID_DEPTH[0]) & (levels < _MID_DEPTH[1])
    thinning = -np.polyfit(np.broadcast_to(zone.radii, near.shape)[near], zone.fills[near], 1)[0]
    angle = math.degrees(math.atan(thinning * pitch / 2 * math.cos(lead_angle)))
    depth = (tip - root) / pitch
    if not (
        lead_angle < _MOST_LEAD_ANGLE
        and _DEPTH_PER_PITCH[0] * math.cos(lead_angle) < depth < _DEPTH_PER_PITCH[1]
        and _FLANK_ANGLES[0] < angle < _FLANK_ANGLES[1]
    ):
        return None
    doubts = ["The thread's form is taken as ZA, straight in the axial section."]
    if size.size is None and normal_size.size:
        doubts.append(f"In the normal plane the thread has a standard size, {normal_size.name}.")
        diameter = 2 * (tip - normal_size.module)
    low, high = (zone.rows[0][[0, -1]] + np.array([-0.5, 0.5]) * (zone.heights[1] - zone.heights[0])).tolist()
    hand = "right" if line[0] > 0 else "left"
    return Identified(
        Kind.WORM,
        f"worm with {zone.teeth} start{'s' * (zone.teeth > 1)}",
        size,
        {"pressure_angle": angle, "tip_diameter": 2 * tip, "root_diameter": 2 * root, "width": high - low}
        | {"lead": pitch * zone.teeth, "hand": hand},
        {"worm_diameter": round(diameter, 1), "width": round(high - low, 1), "hand": hand}
        | {"pressure_angle": standard_angle(angle)},
        doubts,
        np.array([root + 1j * low, tip + 1j * low, tip + 1j * high, root + 1j * high]),
    )


def _throat(zone: ToothZone) -> Reals | None:
    """Return the parabola of the root's radius over the height, if that is a wheel's."""
    heights, roots, tips = _rows_within(zone, _WHEEL_FACE)
    if zone.teeth < _FEWEST_WHEEL_TEETH or len(heights) < 5:
        return None
    parabola = np.polyfit(heights, roots, 2)
    rise, least_rise = parabola[0] * np.ptp(heights) ** 2 / 4, _THROAT * (tips - roots).max()
    if 4 * rise < least_rise:
        return None
    off_center = (-parabola[1] / (2 * parabola[0]) - heights.mean()) / np.ptp(heights)
    is_whole = abs(off_center) < _CENTERED and rise >= least_rise
    # Half of a split wheel is lowest at one face. So is a root where a hob runs out, but its tips are not.
    lowest_tip = tips[-1 if off_center > 0 else 0]
    is_half = _AT_A_FACE[0] < abs(off_center) < _AT_A_FACE[1] and tips.max() - lowest_tip > least_rise
    allowed = _ROUND_WITHIN * rise + (zone.radii[1] - zone.radii[0]) / 2
    is_round = np.std(roots - np.polyval(parabola, heights)) < allowed
    return parabola if is_round and (is_whole or is_half) else None


def looks_throated(zone: ToothZone) -> bool:
    """Return whether the root wraps around a worm."""
    return _throat(zone) is not None


def wheel_in(zone: ToothZone) -> Identified | None:
    """Return the worm wheel with this zone; None if it has no throat."""
    if (parabola := _throat(zone)) is None:
        return None
    heights, roots, tips = zone.rows
    middle = np.clip(-parabola[1] / (2 * parabola[0]), heights[0], heights[-1])
    in_throat = np.abs(heights - middle) <= _WHEEL_MIDDLE * np.ptp(heights)
    root, tip = float(np.median(roots[in_throat])), float(np.median(tips[in_throat]))
    pitch = math.pi * (root + tip) / zone.teeth
    if not _WHEEL_DEPTH_PER_PITCH[0] * pitch < tip - root < _WHEEL_DEPTH_PER_PITCH[1] * pitch:
        return None
    cells = zone.inside & np.isin(zone.heights, heights[in_throat])[:, None]
    cell_radii, fills = np.broadcast_to(zone.radii, cells.shape)[cells], zone.fills[cells]

    def pressure_angle(radius: float) -> float:
        near = np.abs(cell_radii - radius) < _NEAR_THE_LEVEL * (tip - root)
        if not near.any() or not np.ptp(cell_radii[near]):
            return 0.0
        thinning = -np.polyfit(cell_radii[near], fills[near], 1)[0]
        return math.degrees(math.atan(thinning * math.pi * radius / zone.teeth))

    radii = root + pitch_levels() * (tip - root)
    size = likeliest_size(zone.teeth, radii, np.array([*map(pressure_angle, radii.tolist())]), tip - root)
    return Identified(
        Kind.WORM_WHEEL,
        f"worm wheel with {zone.teeth} teeth",
        size,
        {"pressure_angle": pressure_angle(size.module * zone.teeth / 2), "width": float(np.ptp(heights))}
        | {"tip_diameter": 2 * tip, "root_diameter": 2 * root},
        None,
        ["A wheel's flanks follow from its worm, so its module is an estimate. Measure the worm too."],
        np.append(tips + 1j * heights, (roots + 1j * heights)[::-1]),
    )
