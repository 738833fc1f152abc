"""The gear tooth vernier on teeth that have no flat outline. It touches the generated side of a tooth."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.roots import crossings
from gearcad.geometry.curves.space import cartesian, vectors
from gearcad.geometry.shape.flank import flanks_of
from gearcad.geometry.shape.form import Form
from gearcad.geometry.shape.spatial_body import SpatialBody
from gearcad.measurement.gauges.readings import ChordReading, as_points
from gearcad.units import show, show_range

if TYPE_CHECKING:
    from gearcad.geometry.kinds.conical.gear import ConeGear
    from gearcad.geometry.kinds.worm.worm import Worm

OVERHANG = 0.002
"""In modules. Radial flanks always overhang the jaws' ends a little, and this much is far below a vernier's step."""
OVERHUNG = "The tooth is thicker above the jaws' ends. Use a smaller height."
_OUTER_END, _BOTH_ENDS = np.zeros(1), np.array([0.0, 1.0])
_OVERHANG_SAMPLES = 33
# Of a flank's height. Each side is trimmed at the tip by itself, so their ends differ a little.
_SAME_TIP = 1e-3
# Each round narrows the search for a jaw's contact 32 times, so these reach rounding error.
_SEARCH_ROUNDS, _SEARCH_SAMPLES = 6, 65


def _on_back_cone(gear: "ConeGear", height: float | None) -> ChordReading:
    """The tongue rests on the outer tip, and the jaws touch the edges of the flanks in the back cone."""
    cosine, sine = math.cos(math.radians(gear.pitch_angle)), math.sin(math.radians(gear.pitch_angle))

    edges, apex = partial(_outer_edges, gear.body), gear.apex_height

    def depth(fractions: Reals) -> Reals:
        first, second = edges(fractions)
        radius, half_angle, z = second[:, 0], (second - first)[:, 1] / 2, second[:, 2]
        inward = gear.tip_diameter / 2 - radius * np.cos(half_angle)
        return np.asarray(inward * cosine + (gear.crown_to_back - z) * sine)

    def off_pitch_cone(fractions: Reals) -> Reals:
        radius, _, z = edges(fractions)[0].T
        behind_pitch_circle = apex - z - gear.cone_distance * cosine
        return np.asarray((radius - gear.reference_diameter / 2) * cosine - behind_pitch_circle * sine)

    found = crossings(off_pitch_cone if height is None else lambda fractions: depth(fractions) - height)
    if not found:
        deepest, least = depth(_BOTH_ENDS)
        return ChordReading(
            height=height, reason=f"The jaws miss the flanks. Use a height of {show_range(least, deepest)}."
        )
    highest = np.array(found[-1:])
    contacts = cartesian(edges(highest)[:, 0])
    value = float(np.linalg.norm(contacts[1] - contacts[0]))
    above = cartesian(edges(np.linspace(found[-1], 1, _OVERHANG_SAMPLES)))
    reason = None
    if np.linalg.norm(above[1] - above[0], axis=-1).max() > value + OVERHANG * gear.module:
        reason = OVERHUNG
    return ChordReading(
        value=value, height=float(depth(highest)[0]), contacts=as_points(*contacts), reason=reason
    )


def _outer_edges(body: SpatialBody, fractions: Reals) -> Reals:
    """Return points of both flanks' edges, in pairs that lie on one circle."""
    _, first, _, second = (surface[:, 0] for surface in body.sides(np.append(0, fractions), _OUTER_END))
    if np.array_equal(first[:, ::2], second[:, ::2]):
        return np.stack([first[1:], second[1:]])
    # A hypoid's flanks are not alike. The one that starts higher sets the circles.
    feet = [(complex(edge[0, 0], edge[0, 2]) / body.upward).real for edge in (first, second)]
    radius, _, z = (first if feet[0] > feet[1] else second)[1:].T
    angles = (flank.angle_at(radius, z, _SAME_TIP) for flank in flanks_of(body))
    return np.stack([vectors(radius, angle, z) for angle in angles])


def _across_thread(worm: "Worm", height: float | None) -> ChordReading:
    """The vernier is turned by the lead angle, and the straight end of each jaw touches where it first can."""
    thread, tip = worm.thread, worm.tip_diameter / 2
    cosine, sine = math.cos(thread.lead_angle), math.sin(thread.lead_angle)
    height = height or tip - thread.radius
    level, deepest = tip - height, tip - worm.form_diameter / 2
    if height > deepest:
        return ChordReading(
            height=height, reason=f"The jaws miss the flanks. Use a height up to {show(deepest)}."
        )
    reach = math.acos(level / tip)
    turns = np.linspace(-reach, reach, _SEARCH_SAMPLES)
    for _ in range(_SEARCH_ROUNDS):
        points = thread.surface(thread.flank(level / np.cos(turns)), turns)[0]
        aside = points[:, 2] * cosine - thread.hand * points[:, 1] * sine
        best = int(aside.argmax())
        turns = np.linspace(
            turns[max(best - 1, 0)], turns[min(best + 1, _SEARCH_SAMPLES - 1)], _SEARCH_SAMPLES
        )
    middle = worm.axial_pitch * round(worm.width / 2 / worm.axial_pitch)
    contacts = np.array([points[best], points[best] * [1, -1, -1]]) + np.array([0, 0, middle])
    return ChordReading(value=2 * float(aside[best]), height=height, contacts=as_points(*contacts))


def _in_throat(_: object, height: float | None) -> ChordReading:
    return ChordReading(
        height=height, reason="A vernier does not suit a worm wheel's twisted flanks. Measure over balls."
    )


VERNIERS_IN_SPACE: Mapping[Form, Callable[[Any, float | None], ChordReading]] = {
    Form.CONE: _on_back_cone,
    Form.THREAD: _across_thread,
    Form.THROAT: _in_throat,
}
