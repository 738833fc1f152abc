"""A flat-jawed caliper across the tips."""

import cmath

import numpy as np

from gearcad.errors import GearError, finite_number, whole_number
from gearcad.geometry.curves.arrays import Reals, cross
from gearcad.geometry.curves.plane import Curve
from gearcad.geometry.curves.roots import crossings
from gearcad.geometry.curves.tolerance import ROUNDING
from gearcad.geometry.shape.form import Form
from gearcad.geometry.shape.placement import Shape
from gearcad.measurement.gauges.absent_teeth import off_absent_teeth
from gearcad.measurement.gauges.readings import Point, TipReading
from gearcad.measurement.gauges.tooth_frame import ToothFrame, frame_of
from gearcad.units import show

_NO_OUTER_TIPS = "Flat jaws cannot close across the tips of a rack or a ring."


@off_absent_teeth
def across_tips(
    gear: Shape, teeth_apart: int | None = None, *, tooth: int = 1, jaw_width: float = 0.0
) -> TipReading:
    """Read a flat-jawed caliper across two teeth, in one transverse plane.

    The jaws are square to the line that joins the teeth, so with an odd count they rest on tip corners.

    Args:
        gear: An external or cycloidal gear, one found in a file, or its body.
        teeth_apart: How many pitches lie between the two. By default half the teeth, rounded down.
        tooth: The first of them, counting from 1 on +X.
        jaw_width: How much of the face the jaws cover, in millimeters. It matters on a helix.

    >>> from gearcad import Gear
    >>> round(across_tips(Gear(module=1, teeth=13)).value, 3)
    14.954
    """
    frame = frame_of(gear, tooth)
    steps = frame.count // 2
    if teeth_apart is not None:
        steps = whole_number("number of teeth between the jaws", teeth_apart, 1, frame.count - 1)
    if finite_number("jaw width", jaw_width) < 0:
        raise GearError(f"The jaw width is {show(jaw_width)}, and cannot be negative. Use zero or more.")
    if frame.body.form is not Form.EXTERNAL:
        return TipReading(teeth_apart=steps, reason=_NO_OUTER_TIPS, tooth=frame.number)
    if not frame.has(steps):
        return TipReading(teeth_apart=steps, reason="The sector has no tooth opposite.", tooth=frame.number)
    sweep = frame.twist * min(jaw_width, frame.face_width) / 2
    outward = cmath.exp(0.5j * (steps * frame.pitch_angle - np.pi))
    first, first_point = _reach(frame, 0, outward, sweep)
    second, second_point = _reach(frame, steps, -outward, sweep)
    nearest = round(cmath.phase(outward) / frame.pitch_angle)
    in_the_way = max(_reach(frame, nearest + step, outward, sweep)[0] for step in (-1, 0, 1))
    reason = None
    if in_the_way > first + ROUNDING * frame.body.module:
        reason = (
            f"Other teeth stand in the way of jaws {steps} teeth apart, unless they are broken off. "
            f"Use {frame.count // 2} teeth apart."
        )
    return TipReading(
        value=first + second,
        teeth_apart=steps,
        contacts=(first_point, second_point),
        reason=reason,
        tooth=frame.number,
    )


def _reach(frame: ToothFrame, steps: int, direction: complex, sweep: float) -> tuple[float, Point]:
    """Return how far a tooth stands out in a direction, over the turn ±`sweep`, and where."""
    tooth = frame.tooth(steps)
    points: list[complex] = []
    for piece in (tooth.right_flank, *tooth.tip, tooth.left_flank):
        curve = frame.placed(piece, steps)
        points += curve.ends
        for turn in {-sweep, sweep}:

            def off_square(t: Reals, curve: Curve = curve, turn: float = turn) -> Reals:
                return cross(curve.evaluate(t)[1], direction * cmath.exp(-1j * turn))

            points += [curve.at(t)[0] for t in crossings(off_square)]
    candidates = np.array(points)
    turns = np.clip(np.angle(direction / candidates), -abs(sweep), abs(sweep))
    reaches = (candidates * np.exp(1j * turns) / direction).real
    best = int(np.argmax(reaches))
    z = float(turns[best] / frame.twist) if sweep else 0.0
    return float(reaches[best]), frame.on_surface(complex(candidates[best]), z)
