"""Whether a straight row of lobes is a rack, and the lines that its flanks follow."""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.tolerance import TINY
from gearcad.measurement.recognition.damage import Damage, bad_teeth
from gearcad.measurement.recognition.survey import Survey

_FEWEST_TEETH = 4
_FLANK = -0.2, 0.3  # depths from mid-depth, between which the flanks are fitted
_LAND = 0.05  # modules to either side of a land's middle
# Screw threads, saws, belts and finger joints repeat too, but not with these depths over their pitch and these angles.
_DEPTH_PER_PITCH, _FLANK_ANGLES = (0.45, 0.95), (10, 28.5)
_SYMMETRIC, _STRAIGHT = 2.0, 0.012  # degrees between the two flanks, and modules off a line
_LEVELS = 6


class RackSighting(NamedTuple):
    """A rack's teeth, in the heights and arcs of its survey."""

    survey: Survey
    contour: Points
    sides: Reals
    """For each tooth in turn, the indexes of its rising and its falling side."""
    bad: dict[int, Damage]
    middles: Reals
    """The arc of each tooth's middle; NaN on a bad one."""
    half_widths: Reals
    """At mid-depth."""
    slope: float
    """The tangent of the transverse pressure angle."""
    deviation: float
    root: float
    tip: float


def rack_in(survey: Survey, contour: Points, is_hole: bool) -> RackSighting | None:
    """Return the rack that a straight row is; None if its lobes are not a rack's teeth."""
    if is_hole:
        survey = Survey(survey.row.turned_over(), survey.points)
    row, damage = survey.row, {tooth.sides[0]: tooth.damage for tooth in bad_teeth(survey, 1)}
    firsts = [side for side in range(1, survey.side_count - 1, 2) if damage.get(side) is not Damage.MISSING]
    if sum(side not in damage for side in firsts) < _FEWEST_TEETH:
        return None
    rising = np.arange(firsts[0], firsts[-1] + 1, 2)
    sides, is_sound = np.column_stack([rising, rising + 1]), ~np.isin(rising, list(damage))

    heights, aside = survey.heights, survey.from_the_lobe(survey.arcs)
    on_sound = np.isin(survey.owners, sides[is_sound])
    on_flank = on_sound & (heights > _FLANK[0] * row.depth) & (heights < _FLANK[1] * row.depth)
    slopes = [_slope(survey, aside, on_flank & (survey.owners % 2 == hand)) for hand in (0, 1)]
    angles, slope = np.degrees(np.arctan(slopes)), sum(slopes) / 2
    at_mid_depth = _mean_of_each_side(survey, aside + slope * heights, on_flank)
    off_line = (aside + slope * heights - at_mid_depth[survey.owners])[on_flank]
    levels = np.array_split(off_line[np.argsort(heights[on_flank])], _LEVELS)
    deviation = max(abs(float(level.mean())) for level in levels)
    tips, roots = (heights[on_sound & (gap < _LAND * row.module)] for gap in (aside, row.pitch / 2 - aside))
    if not (len(tips) and len(roots)):
        return None
    root, tip = float(np.median(roots)), float(np.median(tips))
    if not (
        _DEPTH_PER_PITCH[0] * row.pitch < tip - root < _DEPTH_PER_PITCH[1] * row.pitch
        and _FLANK_ANGLES[0] < angles.mean() < _FLANK_ANGLES[1]
        and np.ptp(angles) < _SYMMETRIC
        and deviation < _STRAIGHT * row.module
    ):
        return None
    before, after = np.where(is_sound, at_mid_depth[sides].T, np.nan)
    middles = (survey.first_side + rising + 1) * row.pitch / 2 + (after - before) / 2
    bad = {number: damage[side] for number, side in enumerate(rising.tolist(), 1) if side in damage}
    return RackSighting(
        survey, contour, sides, bad, middles, (before + after) / 2, slope, deviation, root, tip
    )


def _mean_of_each_side(survey: Survey, values: Reals, chosen: Reals) -> Reals:
    owners = survey.owners[chosen]
    counts = np.maximum(np.bincount(owners, minlength=survey.side_count), 1)
    return np.asarray(np.bincount(owners, values[chosen], survey.side_count) / counts)


def _slope(survey: Survey, aside: Reals, chosen: Reals) -> float:
    """Return the slope that parallel lines through these points share."""
    rises = (survey.heights - _mean_of_each_side(survey, survey.heights, chosen)[survey.owners])[chosen]
    return -float(rises @ aside[chosen] / (rises @ rises + TINY))
