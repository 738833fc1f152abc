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
from gearcad.measurement.recognition.ring import between_lands, without_repeats
from gearcad.measurement.view import Side

_SAMPLES = 200


@dataclass(frozen=True, eq=False)
class Trace:
    """Deviations at places along the roll length or the face, of which a range is judged."""

    tooth: int
    side: Side
    places: Reals
    measured: Reals
    """From the plain involute or helix."""
    deviations: Reals
    """From the design, with its relief or crowning."""
    judged: tuple[float, float]
    whole: float
    """The length over which the slope is stated."""
    total: float
    form: float
    slope: float


def evaluated(
    tooth: int,
    side: Side,
    places: Reals,
    measured: Reals,
    design: Reals,
    judged: tuple[float, float],
    whole: float,
) -> Trace:
    """Return a trace with the figures of its judged range."""
    inside = (places >= judged[0] - 1e-9) & (places <= judged[1] + 1e-9)
    deviations = measured - design - (measured - design)[inside].mean()
    line = np.polyfit(places[inside], deviations[inside], 1)
    waves = deviations - np.polyval(line, places)
    total, form = (float(np.ptp(values[inside])) for values in (deviations, waves))
    return Trace(
        tooth, side, places, measured, deviations, judged, whole, total, form, float(line[0] * whole)
    )


class SideLine(NamedTuple):
    """One side of a tooth as its angle about the datum at rising radii."""

    radii: Reals
    base_angles: Reals
    """With the nominal involute taken out, so that they vary slowly."""
    sign: int
    """1 if a greater angle is more metal."""
    unwinding: int
    base_radius: float
    middle: float
    """The angle of the tooth's middle."""

    def metal(self, radii: Reals) -> Reals:
        """Return how far the side stands out from an involute. Past its tip it has fallen to the middle."""
        outward, tip = (1, self.radii[-1]) if self.sign == self.unwinding else (-1, self.radii[0])
        gone = outward * (radii - tip) > 2e-3 * (self.radii[-1] - self.radii[0])
        fallen = self.middle + self.unwinding * unwound(radii, self.base_radius)
        return (
            self.sign
            * self.base_radius
            * np.where(gone, fallen, np.interp(radii, self.radii, self.base_angles))
        )

    def angles(self, radii: Reals) -> Reals:
        """Return the side's angle at these radii."""
        return np.asarray(
            np.interp(radii, self.radii, self.base_angles) - self.unwinding * unwound(radii, self.base_radius)
        )


@lru_cache(maxsize=64)
def _fine_points(curve: Curve, module: float) -> Points:
    """Return points along a curve, also between the corners of facets."""
    corners = chord_points(curve, 2e-6 * module)
    counts = np.ceil(np.abs(np.diff(corners)) / (0.02 * module) + 1e-9)
    return np.interp(np.arange(counts.sum() + 1), np.append(0, np.cumsum(counts)), corners)


def side_line(body: Body, index: int, side: Side, datum: complex, z: float, base_radius: float) -> SideLine:
    """Return a tooth's flank and fillet in the section at `z`, with angles that rise steadily around the gear."""
    tooth, outline = body.outline.teeth[index], body.outline
    if side is Side.LEFT:
        curves = [*tooth.tip, *tooth.left_flank.pieces, *tooth.left_fillet]
    else:
        curves = [*tooth.right_fillet, *tooth.right_flank.pieces, *tooth.tip]
    outward = -1 if outline.internal else 1
    points = without_repeats(
        np.concatenate([_fine_points(curve, body.module) for curve in curves])[::-side], 1e-9 * body.module
    )
    # From the root to the middle of the tip, which is where the half on this side ends.
    past_middle = np.flatnonzero(side * points.imag < -1e-9 * body.module)
    points = points[: past_middle[0]] if len(past_middle) else points
    points = between_lands(points, outward * np.abs(points))[::outward]
    section = body.section_motion(z)
    about = section.apply(outline.placement(index).apply(points) + body.center) - datum
    even = 2 * np.pi * index / len(outline.teeth)
    radii = np.maximum.accumulate(np.abs(about))
    angles = np.angle(about * cmath.exp(-1j * even) / section.turn) + even - side * body.crown_at(z)
    return SideLine(
        radii,
        angles + side * outward * unwound(radii, base_radius),
        side,
        side * outward,
        base_radius,
        even + outline.phase(index),
    )


def profile_trace(
    number: int, side: Side, line: SideLine, design: SideLine, control_radius: float, end_radius: float
) -> Trace:
    """Return the trace from the control circle to the flank's end. Its last twentieth is not judged."""
    control, end = (
        np.sqrt(max(0.0, radius**2 - line.base_radius**2)) for radius in (control_radius, end_radius)
    )
    lengths = np.linspace(0, abs(end - control), _SAMPLES + 1)
    radii = np.hypot(line.base_radius, control + np.sign(end - control) * lengths)
    measured, meant = (one.metal(radii) for one in (line, design))
    return evaluated(number, side, lengths, measured, meant, (0.0, 0.95 * lengths[-1]), lengths[-1])


def helix_trace(
    number: int,
    side: Side,
    angle_at: Callable[[float], float | None],
    design: Body,
    base_radius: float,
    width: float,
) -> Trace | None:
    """Return the trace across the face, judged less the smaller of 5 % and one module at each end."""
    end = min(0.05 * width, design.module)
    heights = np.concatenate([[end / 2], np.linspace(end, width - end, 31), [width - end / 2]])
    touched = np.array([(z, angle) for z in heights.tolist() if (angle := angle_at(z)) is not None]).reshape(
        -1, 2
    )
    if len(touched) < 10:
        return None
    heights, angles = touched.T
    crown = -design.crown * base_radius * (2 * heights / width - 1) ** 2
    return evaluated(
        number,
        side,
        heights,
        side * base_radius * (angles - design.twist * heights),
        crown,
        (end, width - end),
        width,
    )
