"""Profile and helix traces: a flank's distance from the nominal one, and ISO 1328's figures of it.

Deviations lie in the transverse plane, along the tangent to the base circle. Plus is more metal.
"""

import cmath
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearcad.geometry.approximation import chord_points
from gearcad.geometry.arrays import Points, Reals
from gearcad.geometry.body import Body
from gearcad.geometry.curves import Curve
from gearcad.measurement.recognition.involute_fit import unwound
from gearcad.measurement.view import Side

_SAMPLES = 200


@dataclass(frozen=True, eq=False)
class Trace:
    """Deviations at places along the roll length or the face, of which a range is judged."""

    tooth: int
    side: Side
    places: Reals
    deviations: Reals
    judged: tuple[float, float]
    whole: float
    """The length over which the slope is stated."""
    total: float
    form: float
    slope: float


def evaluated(
    tooth: int, side: Side, places: Reals, deviations: Reals, judged: tuple[float, float], whole: float
) -> Trace:
    """Return a trace with the figures of its judged range."""
    inside = (places >= judged[0] - 1e-9) & (places <= judged[1] + 1e-9)
    deviations = deviations - deviations[inside].mean()
    line = np.polyfit(places[inside], deviations[inside], 1)
    waves = deviations - np.polyval(line, places)
    total, form = (float(np.ptp(values[inside])) for values in (deviations, waves))
    return Trace(tooth, side, places, deviations, judged, whole, total, form, float(line[0] * whole))


class SideLine(NamedTuple):
    """One side of a tooth as its angle about the datum at rising radii."""

    radii: Reals
    base_angles: Reals
    """With the nominal involute taken out, so that they vary slowly."""
    sign: int
    """1 if a greater angle is more metal."""
    unwinding: int
    base_radius: float

    def angles(self, radii: Reals) -> Reals:
        """Return the side's angle at these radii."""
        return np.asarray(
            np.interp(radii, self.radii, self.base_angles) - self.unwinding * unwound(radii, self.base_radius)
        )


@lru_cache(maxsize=64)
def _fine_points(curve: Curve, module: float) -> Points:
    return chord_points(curve, 2e-6 * module)


def side_line(body: Body, index: int, side: Side, datum: complex, z: float, base_radius: float) -> SideLine:
    """Return a tooth's flank and fillet in the section at `z`, with angles that rise steadily around the gear."""
    tooth, outline = body.outline.teeth[index], body.outline
    flank, fillet = (
        (tooth.left_flank, tooth.left_fillet)
        if side is Side.LEFT
        else (tooth.right_flank, tooth.right_fillet)
    )
    curves = [*flank.pieces, *fillet] if side is Side.LEFT else [*fillet, *flank.pieces]
    points: Points = np.concatenate([_fine_points(curve, body.module) for curve in (*curves, *tooth.tip)])
    points = points[side * points.imag >= 0] if tooth.tip else points
    section = body.section_motion(z)
    about = section.apply(outline.placement(index).apply(points) + body.center) - datum
    around = 2 * np.pi * index / len(outline.teeth) + cmath.phase(section.turn)
    unwinding = side * (-1 if outline.internal else 1)
    radii = np.abs(about)
    base_angles = np.angle(about * cmath.exp(-1j * around)) + unwinding * unwound(radii, base_radius)
    # A land has many angles at one radius, and is no part of the side.
    margin = 3e-5 * body.module + 2 * abs(datum - body.center) * np.pi / len(outline.teeth)
    order = np.argsort(radii)
    order = order[(radii[order] > radii.min() + margin) & (radii[order] < radii.max() - margin)]
    return SideLine(
        radii[order],
        base_angles[order] + 2 * np.pi * index / len(outline.teeth),
        side,
        unwinding,
        base_radius,
    )


def profile_trace(number: int, side: Side, line: SideLine, control_radius: float, tip_radius: float) -> Trace:
    """Return the trace from the control circle to the tip. The last twentieth of its roll length is not judged."""
    control, tip = (
        np.sqrt(max(0.0, radius**2 - line.base_radius**2)) for radius in (control_radius, tip_radius)
    )
    lengths = np.linspace(0, abs(tip - control), _SAMPLES + 1)
    radii = np.hypot(line.base_radius, control + np.sign(tip - control) * lengths)
    deviations = line.sign * line.base_radius * np.interp(radii, line.radii, line.base_angles)
    return evaluated(number, side, lengths, deviations, (0.0, 0.95 * lengths[-1]), lengths[-1])


def helix_trace(
    number: int,
    side: Side,
    angle_at: Callable[[float], float | None],
    twist: float,
    base_radius: float,
    width: float,
    module: float,
) -> Trace | None:
    """Return the trace across the face, judged less the smaller of 5 % and one module at each end."""
    end = min(0.05 * width, module)
    heights = np.concatenate([[end / 2], np.linspace(end, width - end, 31), [width - end / 2]])
    touched = np.array([(z, angle) for z in heights.tolist() if (angle := angle_at(z)) is not None]).reshape(
        -1, 2
    )
    if len(touched) < 10:
        return None
    return evaluated(
        number,
        side,
        touched[:, 0],
        side * base_radius * (touched[:, 1] - twist * touched[:, 0]),
        (end, width - end),
        width,
    )
