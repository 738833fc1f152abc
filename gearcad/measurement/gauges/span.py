"""The span over k teeth: two parallel jaws on opposite flanks, facing each other along their normal."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearcad.errors import whole_number
from gearcad.geometry.curves.arrays import Points, Reals, cross, dot
from gearcad.geometry.curves.plane import Curve
from gearcad.geometry.curves.roots import crossings
from gearcad.geometry.curves.tolerance import ROUNDING
from gearcad.geometry.options.teeth import MOST_TEETH
from gearcad.geometry.shape.placement import Shape
from gearcad.measurement.gauges.absent_teeth import off_absent_teeth
from gearcad.measurement.gauges.readings import Point, SettingRange, SpanReading
from gearcad.measurement.gauges.scene import Scene, block
from gearcad.measurement.gauges.tooth_frame import Side, ToothFrame, frame_of
from gearcad.units import show, show_at_least

_NEARBY = 0.03  # of a flank's length: a narrower hollow holds no anvil
_LENGTH_SAMPLES = np.linspace(0, 1, 65)
_MOST_TURNS, _TRIAL_TURN = 4, 1e-6  # steps of Newton's method, and the radians that give their slope
_TRIED_FOR_SMALLEST = 3  # counts; the estimate is never further off
# In modules, as pictures show them.
_ANVIL_RADIUS, _JAW_THICKNESS, _JAW_BELOW_CONTACT = 0.35, 0.3, 0.2


class _Jaw(NamedTuple):
    reach: float  # from the span's center line, along the jaw's normal
    radius: float
    contact: Point


@off_absent_teeth
def span(gear: Shape, teeth: int | None = None, *, tooth: int = 1) -> SpanReading:
    """Read the span, or base tangent length. On a ring it is read across spaces, with rounded anvils.

    Args:
        gear: A gear for parallel shafts, one found in a file, or its body.
        teeth: How many teeth, or spaces of a ring, the jaws enclose. By default the best number.
        tooth: The first of them, counting counterclockwise from 1 on +X.

    >>> from gearcad import Gear
    >>> round(span(Gear(module=2, teeth=12, shift=0.484), teeth=2).value, 3)
    9.855
    """
    frame = frame_of(gear, tooth)
    if frame.body.is_rack:
        reason = "A rack has no parallel flanks to span. Measure over a pin."
        count = 1 if teeth is None else whole_number("number of teeth in the span", teeth, 1, MOST_TEETH)
        return SpanReading(teeth=count, reason=reason, tooth=frame.number)
    if teeth is None:
        reading = _best(frame)
    else:
        reading = _read(frame, whole_number("number of teeth in the span", teeth, 1, frame.count - 1))
    if reading.usable:
        return reading
    return replace(reading, reason=f"{reading.reason} {_advice(_usable(frame))}")


def span_range(gear: Shape, *, tooth: int = 1) -> SettingRange[int] | None:
    """Return the numbers of teeth that a real gauge can span, or None if there are none.

    Args:
        gear: A gear for parallel shafts, one found in a file, or its body.
        tooth: The first tooth in the span, counting from 1 on +X.
    """
    frame = frame_of(gear, tooth)
    return None if frame.body.is_rack else _usable(frame)


def _advice(usable: SettingRange[int] | None) -> str:
    if usable is None:
        return "No span suits this gear; measure over balls."
    if usable.smallest == usable.largest:
        return f"Use a span over {usable.best}."
    return f"Use a span over {usable.smallest} to {usable.largest}."


def _read(frame: ToothFrame, teeth: int) -> SpanReading:
    outline, steps = frame.body.outline, teeth - 1 if frame.outward > 0 else teeth
    uneven = outline.phase(frame.number - 1 + steps) - outline.phase(frame.number - 1)
    half_angle = ((teeth - 1) * frame.pitch_angle + uneven) / 2
    first = _jaw(frame, Side(-frame.outward), 0, half_angle)
    last = _jaw(frame, Side(frame.outward), steps, half_angle)
    over = f"Over {teeth} {'tooth' if teeth == 1 else 'teeth'}"
    if not frame.has(steps):
        return SpanReading(teeth=teeth, reason=f"{over} the span runs off the sector.", tooth=frame.number)
    if first is None or last is None:
        toward_tips = frame.outward * (teeth - _teeth_touching(frame, 0.5)) > 0
        place = "on the tip corners" if toward_tips else "below the flanks"
        return SpanReading(teeth=teeth, reason=f"{over} the jaws land {place}.", tooth=frame.number)
    needed, fault = abs(first.contact[2] - last.contact[2]), None
    if needed >= (face := frame.face_between(first.radius, last.radius)):
        fault = f"{over} the jaws need a face {show_at_least(needed)} wide, and it is {show(face)}."
    return SpanReading(
        value=first.reach + last.reach,
        teeth=teeth,
        contacts=(first.contact, last.contact),
        contact_diameter=first.radius + last.radius,
        reason=fault,
        tooth=frame.number,
    )


def _half_angles(frame: ToothFrame, side: Side, points: Points, normals: Points) -> Reals:
    """Return for points of a flank the angle from their tooth to the middle of the span that touches there."""
    # The contacts face each other along the leaning normal, so each lies a little way along its helix.
    carried = frame.twist * frame.axial_slopes(points, normals) * dot(points, normals)
    facing = side * frame.outward
    # A ring's span starts and ends in a space, half a pitch from the tooth whose flank it touches.
    in_space = 0 if frame.outward > 0 else frame.pitch_angle / 2
    return np.asarray(-facing * (np.angle(normals / (1j * facing)) + carried) - in_space)


def _jaw(frame: ToothFrame, side: Side, steps: int, half_angle: float) -> _Jaw | None:
    flank = frame.flank(side, steps)

    def excess(t: Reals) -> Reals:
        return _half_angles(frame, side, *flank.evaluate(t)) - half_angle

    found = crossings(excess)
    if frame.outward < 0:
        found = [t for t in found if _holds_an_anvil(flank, excess, t)]
    if not found:
        return None
    points, normals = flank.evaluate(np.array(found))
    # At a hollow corner between facets the normal jumps past the jaw's own, which is the one that counts.
    # On a helix, turning it moves the contact along the tooth too, so that takes several steps.
    for _ in range(_MOST_TURNS):
        beyond = _half_angles(frame, side, points, normals) - half_angle
        if np.abs(beyond).max() < ROUNDING:
            break
        turned = _half_angles(frame, side, points, normals * np.exp(1j * _TRIAL_TURN)) - half_angle
        normals = normals * np.exp(1j * _TRIAL_TURN * beyond / (beyond - turned))
    slopes, distances = frame.axial_slopes(points, normals), dot(points, normals)
    reaches = distances * np.hypot(1, slopes)
    first = int(np.argmax(reaches))
    point = frame.step(steps).move(complex(points[first]))
    return _Jaw(
        float(reaches[first]), abs(point), frame.on_surface(point, float(slopes[first] * distances[first]))
    )


def _holds_an_anvil(flank: Curve, excess: Callable[[Reals], Reals], t: float) -> bool:
    """Return whether a ring's flank is hollow on both sides of a place. An anvil slides off a bulging relief."""
    along = np.append(0, np.cumsum(np.abs(np.diff(flank.points(_LENGTH_SAMPLES)))))
    here, reach = np.interp(t, _LENGTH_SAMPLES, along), _NEARBY * along[-1]
    around = np.interp([here - reach, here + reach], along, _LENGTH_SAMPLES)
    before, after = flank.evaluate(around)[1]
    return bool(cross(before, after) >= 0 and excess(around).prod() <= 0)


def _teeth_touching(frame: ToothFrame, t: float) -> float:
    """Return the number of teeth, not a whole one, whose span touches the left flank at `t`."""
    half_angle = _half_angles(frame, Side.LEFT, *frame.flank(Side.LEFT).evaluate(np.array([t])))[0]
    return float(1 + 2 * half_angle / frame.pitch_angle)


def _best(frame: ToothFrame) -> SpanReading:
    middle = frame.middle_of_depth()
    ideal, diameter = _teeth_touching(frame, middle), 2 * abs(frame.flank(Side.LEFT).at(middle)[0])
    nearest = sorted({min(max(round_(ideal), 1), frame.count - 1) for round_ in (math.floor, math.ceil)})
    readings = [_read(frame, teeth) for teeth in nearest]
    reading = min(
        readings, key=lambda one: (not one.usable, abs((one.contact_diameter or math.inf) - diameter))
    )
    if not reading.usable and (ends := _usable_ends(frame)):
        return _read(frame, min(max(reading.teeth, ends[0]), ends[1]))
    return reading


def _usable_ends(frame: ToothFrame) -> tuple[int, int] | None:
    fewest, most = sorted(_teeth_touching(frame, t) for t in (0.0, 1.0))
    # One more at each end, as the other flank may differ from the one that gave the estimate.
    counts = range(max(1, math.floor(fewest)), min(frame.count - 1, math.ceil(most)) + 1)
    smallest = next((teeth for teeth in counts[:_TRIED_FOR_SMALLEST] if _read(frame, teeth).usable), None)
    if smallest is None:
        return None
    counts = range(smallest, counts.stop)
    return smallest, counts[bisect_left(counts, True, key=lambda teeth: not _read(frame, teeth).usable) - 1]


def _usable(frame: ToothFrame) -> SettingRange[int] | None:
    ends = _usable_ends(frame)
    return SettingRange(*ends, _best(frame).teeth) if ends else None


def picture_span(scene: Scene, reading: SpanReading) -> None:
    """Put a flat jaw outside each contact, or in a ring a rounded anvil that presses outward."""
    for contact, outward in zip(scene.contacts, (-scene.module, scene.module), strict=True):
        if scene.outward < 0:
            scene.balls.append((contact - _ANVIL_RADIUS * outward, _ANVIL_RADIUS * scene.module))
        else:
            corner = contact - 1j * _JAW_BELOW_CONTACT * scene.module
            scene.jaws.append(block(corner, _JAW_THICKNESS * outward, 2j * scene.half_width))
