"""The gear tooth vernier.

The tongue rests on the tip. The jaws' ends lie in the plane `height` below it, and the instrument is
turned about the tooth's center line until both jaws lie flat along the tooth.
"""

import math
from typing import NamedTuple, cast

import numpy as np

from gearcad.errors import whole_number
from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.plane import Curve
from gearcad.geometry.curves.roots import crossings, newton
from gearcad.geometry.curves.tolerance import ROUNDING
from gearcad.geometry.kinds.generation.spatial_gear import SpatialGear
from gearcad.geometry.shape.placement import AnyShape
from gearcad.measurement.gauges.absent_teeth import off_absent_teeth
from gearcad.measurement.gauges.readings import ChordReading
from gearcad.measurement.gauges.scene import Scene, block
from gearcad.measurement.gauges.tooth_frame import Side, ToothFrame, form_of, frame_of
from gearcad.measurement.gauges.vernier_in_space import OVERHANG, VERNIERS_IN_SPACE
from gearcad.units import positive_length, show, show_at_least, show_range

INSIDE_A_RING = "A gear tooth vernier does not suit a ring's hollow flanks. Measure between balls."
_LARGEST_TURN_STEP = 0.5  # radians; a longer Newton step could land on the next turn of the helix
_LEAST_ADVISED = 1e-3  # of the greatest height, since a height of zero is refused
# In modules, as pictures show them: the tongue's width + i length, and the corners of the right jaw.
_TONGUE, _JAW = 0.4 + 4j, np.array([0, 0.5 + 1.6j, 0.5 + 6j, 6j])


class Touch(NamedTuple):
    point: complex
    normal: complex
    z: float


@off_absent_teeth
def chordal(gear: AnyShape, height: float | None = None, *, tooth: int = 1) -> ChordReading:
    """Read a gear tooth vernier: square to a helix or a thread, and on a bevel or hypoid gear's back cone.

    Args:
        gear: A gear of any kind, one found in a file, or its body.
        height: How far below the tip the jaws end, in millimeters. By default they touch on the reference surface.
        tooth: The number of the tooth, from 1 on +X.

    >>> from gearcad import Gear
    >>> reading = chordal(Gear(module=4, teeth=45))
    >>> round(reading.value, 4), round(reading.height, 4)
    (6.2819, 4.0548)
    """
    height = None if height is None else positive_length("chordal height", height)
    if in_space := VERNIERS_IN_SPACE.get(form_of(gear)):
        whole_number("tooth number", tooth, 1, cast(SpatialGear, gear).teeth)
        return in_space(gear, height)
    frame = frame_of(gear, tooth)
    if frame.outward < 0:
        return ChordReading(height=height, reason=INSIDE_A_RING, tooth=frame.number)
    if height is not None:
        return read_at_height(frame, height)
    reference = frame.body.reference_diameter
    levels = [
        touch_at(frame, frame.flank(side), t).point.real
        for side in Side
        if (t := frame.at_radius(side, reference / 2)) is not None
    ]
    if len(levels) < 2:
        reason = f"The reference circle, {show(reference)}, does not cross the flanks. {height_advice(frame)}"
        return ChordReading(height=None, reason=reason, tooth=frame.number)
    return read_at_height(frame, frame.top() - sum(levels) / 2)


def read_at_height(frame: ToothFrame, height: float) -> ChordReading:
    """Return the reading with the jaws' ends at a height below the tip."""
    level = frame.top() - height
    right, left = (_jaw(frame, side, level) for side in Side)
    if right is None or left is None:
        reason = f"At a height of {show(height)} the jaws miss the flanks. {height_advice(frame)}"
        return ChordReading(height=height, reason=reason, tooth=frame.number)
    fault = None
    if (
        max(_overhang(frame, Side.RIGHT, right), _overhang(frame, Side.LEFT, left))
        > OVERHANG * frame.body.outline.size
    ):
        fault = (
            f"At a height of {show(height)} the tooth is narrower than above, "
            f"so flat jaws stop short of it. {height_advice(frame)}"
        )
    elif (needed := abs(left.z - right.z)) > (face := frame.face_between(left.point, right.point)):
        fault = f"The jaws run off the face, which is {show(face)} wide. It takes {show_at_least(needed)}."
    return ChordReading(
        value=math.hypot(left.point.imag - right.point.imag, left.z - right.z),
        height=height,
        contacts=tuple(frame.to_space(touch.point, touch.z) for touch in (right, left)),
        reason=fault,
        tooth=frame.number,
    )


def _jaw(frame: ToothFrame, side: Side, level: float) -> Touch | None:
    flank = frame.flank(side)
    found = crossings(lambda t: aligned(frame, flank, t)[0].real - level)
    return max(
        (touch_at(frame, flank, t) for t in found), key=lambda touch: side * touch.point.imag, default=None
    )


def _overhang(frame: ToothFrame, side: Side, touch: Touch) -> float:
    """Return how far the flank above a contact stands out beyond it."""
    if touch.normal.real >= 0:
        return 0.0
    flank = frame.flank(side)
    widest = [
        touch_at(frame, flank, t).point
        for t in (0, 1, *crossings(lambda t: aligned(frame, flank, t)[1].real))
    ]
    return max(side * (point - touch.point).imag for point in widest)


def touch_at(frame: ToothFrame, flank: Curve, t: float) -> Touch:
    """Return a jaw's contact at one parameter of a flank."""
    points, normals, z = aligned(frame, flank, np.array([t]))
    return Touch(complex(points[0]), complex(normals[0]), float(z[0]))


def aligned(frame: ToothFrame, flank: Curve, t: Reals) -> tuple[Points, Points, Reals]:
    """Carry points along their helices to where their normals meet the tooth's center line."""
    points, normals = flank.evaluate(t)
    if not frame.twist:
        return points, normals, np.zeros(t.shape)
    lean = -frame.twist * frame.axial_slopes(points, normals)

    def newton_step(turn: Reals) -> Reals:
        rotation = np.exp(1j * turn)
        point, normal = points * rotation, normals * rotation
        derivative = normal.imag + turn * normal.real + lean * point.real
        return np.asarray(
            np.clip(
                (turn * normal.imag + lean * point.imag) / derivative, -_LARGEST_TURN_STEP, _LARGEST_TURN_STEP
            )
        )

    # The contacts' distance along the axis is the turn over the twist, so a slight twist needs a finer turn.
    turn = newton(newton_step, np.zeros(t.shape), ROUNDING * min(1.0, abs(frame.twist) * frame.body.module))
    rotation = np.exp(1j * turn)
    return points * rotation, normals * rotation, turn / frame.twist


def height_advice(frame: ToothFrame) -> str:
    """Return a sentence that names the heights at which the jaws rest on the flanks."""
    flank = frame.flank(Side.LEFT)
    widest = crossings(lambda t: aligned(frame, flank, t)[1].real)
    points, normals, _ = aligned(frame, flank, np.array([0.0, widest[0] if widest else 1.0]))
    if normals[0].real <= 0:
        return "No height suits this tooth; measure over balls."
    least, most = frame.top() - points.real
    return f"Use a height of {show_range(max(least, _LEAST_ADVISED * most), most)}."


def picture_vernier(scene: Scene, reading: ChordReading) -> None:
    """Put the tongue on the tip, and a wedge-shaped jaw on each contact."""
    (left, right), module = scene.contacts, scene.module
    top = (left + right) / 2 + 1j * (reading.height or 0.0)
    scene.jaws.append(
        block(top - _TONGUE.real / 2 * module, _TONGUE.real * module, 1j * _TONGUE.imag * module)
    )
    scene.jaws.extend([left - module * _JAW.conj(), right + module * _JAW])
