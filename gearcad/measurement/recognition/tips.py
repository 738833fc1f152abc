"""The tips of teeth that were found in a file: the land that is left, and where a chamfer or a round begins."""

import math

import numpy as np

from gearcad.geometry.curves.approximation import chord_points
from gearcad.geometry.curves.arrays import Points
from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.outline import Tooth
from gearcad.measurement.recognition.polylines import LAND_SLOPE, without_repeats

_ON_THE_LAND = 2e-5  # modules below the tip circle
_UNBROKEN = 1e-3  # modules: flanks that end this near the tip have no chamfer
_SAMPLED_TEETH = 12
_SAME_CORNER = 1e-7  # modules
_MIDDLE_THIRD = np.linspace(1 / 3, 2 / 3, 9)
_INTO_A_ROUND = 0.2  # modules; the flank that gauges may touch can run this far into one
_LEAST_TURN = 1e-3  # radians; below it, a short chord's curvature is rounding
# Radians. Relief bends a flank less than this from where it leaves the involute; a chamfer turns it at once.
_BREAK = 0.12
_TIGHTEST_FLANK = 1.0  # modules of radius near the tip; anything tighter is a round


def tip_thickness(body: Body, tip_radius: float) -> float:
    """Return the mean normal arc of the lands."""
    angles = [_land_angle(tooth, body) for tooth in _present(body)]
    return float(np.mean(angles)) * tip_radius / math.hypot(1, body.twist * tip_radius)


def _present(body: Body) -> list[Tooth]:
    return [tooth for index, tooth in enumerate(body.outline.teeth) if index not in body.outline.absent]


def _land_angle(tooth: Tooth, body: Body) -> float:
    points = without_repeats(_over_the_tip(tooth, body.module), _SAME_CORNER * body.module)
    angles, heights = np.angle(points), np.abs(points) * (-1 if body.outline.internal else 1)
    flat = np.flatnonzero(np.abs(np.diff(heights)) < LAND_SLOPE * np.abs(np.diff(points)))
    if not len(flat) or heights.max() - heights[[0, -1]].min() < _UNBROKEN * body.module:
        return max(0.0, float(angles[-1] - angles[0]))
    # The top of a round is nearly flat too. The middle third shows how far the land itself strays from a circle.
    middle = np.interp(_MIDDLE_THIRD, (0, 1), (angles[flat[0]], angles[flat[-1] + 1]))
    levels = np.interp(middle, np.maximum.accumulate(angles), heights)
    return float(np.ptp(angles[heights >= levels.min() - 2 * np.ptp(levels) - _ON_THE_LAND * body.module]))


def tip_form_radius(body: Body, tip_radius: float) -> float:
    """Return the radius at which the flanks break away toward the land. Tip relief is part of the flank."""
    teeth = _present(body)[:: max(1, len(body.outline.teeth) // _SAMPLED_TEETH)]
    return float(np.median([_break_radius(tooth, body, tip_radius) for tooth in teeth]))


def _break_radius(tooth: Tooth, body: Body, tip_radius: float) -> float:
    flank = chord_points(tooth.right_flank, body.module)
    first = min(len(flank) - 2, int(np.argmax(np.abs(flank - flank[-1]) < _INTO_A_ROUND * body.module)))
    points = without_repeats(
        np.append(flank[first:-1], _over_the_tip(tooth, body.module)), _SAME_CORNER * body.module
    )
    runs = np.diff(points[points.imag <= 0])
    turns = np.abs(np.angle(runs[1:] / runs[:-1]))
    curvatures = turns / ((np.abs(runs[1:]) + np.abs(runs[:-1])) / 2)
    # A round is far tighter than any flank near its tip, and a chamfer begins with a corner.
    is_round = (curvatures > 1 / (_TIGHTEST_FLANK * body.module)) & (turns > _LEAST_TURN)
    breaks = np.flatnonzero(is_round | (turns > _BREAK))
    if not len(breaks):
        return tip_radius
    radius = float(abs(points[breaks[0] + 1]))
    return tip_radius if abs(radius - tip_radius) < 2 * _UNBROKEN * body.module else radius


def _over_the_tip(tooth: Tooth, module: float) -> Points:
    """Return the corners from the end of the right flank to that of the left."""
    middle = [chord_points(curve, module) for curve in tooth.tip]
    return np.concatenate([[tooth.right_flank.ends[1]], *middle, [tooth.left_flank.ends[0]]])
