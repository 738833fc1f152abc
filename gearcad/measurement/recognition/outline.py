"""Teeth that were found in a file, as curves that the gauges can touch."""

from itertools import pairwise

import numpy as np

from gearcad.geometry.curves.arrays import Points
from gearcad.geometry.curves.facets import Facets
from gearcad.geometry.curves.plane import Curve
from gearcad.geometry.shape.outline import Outline, Tooth
from gearcad.measurement.recognition.polylines import (
    angle_between_sides,
    first_at_radius,
    point_at_radius,
    without_repeats,
)
from gearcad.measurement.recognition.toothed_circle import ToothedCircle

_MID_FLANK = 0.6  # the level at which a tooth's direction is taken
_BELOW_THE_LANDS = 2e-5  # of the depth, so that a flank ends before it turns into a land
_SAME_CORNER = 1e-8  # modules
_BALL_RADIUS = 0.85  # modules; about that of the ball which will search these facets


def outline_of(
    teeth: ToothedCircle, low: float, high: float, internal: bool, first_angle: float
) -> tuple[Outline, float]:
    """Return the teeth with their flanks between two radii, and the angle of tooth 1: the nearest to `first_angle`."""
    # A ring's tooth stands between two lobes, and its sides run inward.
    rights, lefts = (
        (teeth.falling, [*teeth.rising[1:], teeth.rising[0]]) if internal else (teeth.rising, teeth.falling)
    )
    pairs = list(zip(rights, lefts, strict=True))
    angles = np.array([angle_between_sides(*pair, teeth.level(_MID_FLANK)) for pair in pairs])
    first = int(np.cos(angles - first_angle).argmax())
    pairs, angles = pairs[first:] + pairs[:first], np.roll(angles, -first)

    each = []
    for pair, angle in zip(pairs, angles, strict=True):
        right, left = (fillet_flank_and_tip(side * np.exp(-1j * angle), low, high, internal) for side in pair)
        each.append(faceted_tooth(right, left, teeth.rough_module, internal))
    even = angles[0] + 2 * np.pi * np.arange(len(angles)) / len(angles)
    index_errors = np.angle(np.exp(1j * (angles - even)))
    return Outline(tuple(each), internal, tuple(index_errors.tolist())), float(angles[0])


def fillet_flank_and_tip(side: Points, low: float, high: float, internal: bool) -> list[Points]:
    """Return a side in three parts, from its root to the middle of its tip."""
    radii = np.abs(side)
    margin = _BELOW_THE_LANDS * np.ptp(radii)
    # A land of chords dips below its own corners, so look for the foot of the flank from the middle down.
    middle = first_at_radius(side, (low + high) / 2)[0]
    bottom = max(low, radii[:middle].min() + margin)
    below = int(np.flatnonzero(radii[:middle] < bottom)[-1])
    cuts = [
        (1, side[0]),
        (below + 1, point_at_radius(side[below:], bottom)),
        first_at_radius(side, min(high, radii.max() - margin)),
        (len(side) - 1, side[-1]),
    ]
    parts = [
        np.concatenate([[start], side[first:last], [end]]) for (first, start), (last, end) in pairwise(cuts)
    ]
    return [part[::-1] for part in parts[::-1]] if internal else parts


def faceted_tooth(right: list[Points], left: list[Points], module: float, internal: bool) -> Tooth:
    """Return the tooth with these two sides, each in its three parts."""

    def facets(points: Points) -> tuple[Curve, ...]:
        distinct = without_repeats(points, _SAME_CORNER * module)
        return (Facets(distinct, _BALL_RADIUS * module, -1 if internal else 1),) if len(distinct) > 1 else ()

    right_fillet, right_flank, right_tip = right
    left_fillet, left_flank, left_tip = (part[::-1] for part in left)
    tip = np.append(right_tip, left_tip[1:])
    return Tooth(
        facets(right_fillet),
        facets(right_flank)[0],
        facets(tip),
        facets(left_flank)[0],
        facets(left_fillet),
        (),
    )
