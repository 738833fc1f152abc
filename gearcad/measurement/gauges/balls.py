"""The size over two balls or two pins, in spaces as nearly opposite as the teeth allow."""

import cmath
import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from gearcad.errors import whole_number
from gearcad.geometry.curves.roots import boundary, boundary_if_any
from gearcad.geometry.shape.form import Form
from gearcad.geometry.shape.placement import AnyShape, Shape
from gearcad.measurement.gauges.absent_teeth import off_absent_teeth
from gearcad.measurement.gauges.ball_contact import NoSeat, Seat, middle_radius, seat_ball
from gearcad.measurement.gauges.readings import STOCK_FIGURES, BallReading, SettingRange
from gearcad.measurement.gauges.scene import Scene
from gearcad.measurement.gauges.throat_balls import over_balls_in_throat
from gearcad.measurement.gauges.tooth_frame import RackFrame, ToothFrame, form_of, frame_of
from gearcad.units import Units, parse_units, positive_length, show, show_at_least, show_range

_NO_SEAT = {
    NoSeat.ROOT: "sinks to the root of this gear before it touches the flanks",
    NoSeat.UNSETTLED: "finds no steady seat on these uneven flanks",
    NoSeat.TIPS: "rests on the tip corners, not on the flanks",
}
# Modules of radius; no such ball rests on the flanks, and its arithmetic could overflow.
_FAR_TOO_LARGE = 1000
_SEARCHED_SMALLER, _SEARCHED_LARGER, _SEARCH_PRECISION = 1000, 20, 1e-6  # times the ideal ball
# The best ball keeps a tenth of the range from its ends, where it would barely clear the tips.
_OFF_THE_END = 10


class _Trial(NamedTuple):
    reading: BallReading
    excess: int  # 1 if the ball is too large, −1 if too small, 0 if its size is not at fault


class _Setup(NamedTuple):
    frame: ToothFrame
    teeth_apart: int
    pins: bool


_BALLS_IN_SPACE = {Form.THROAT: over_balls_in_throat}


@off_absent_teeth
def over_balls(
    gear: AnyShape, diameter: float | None = None, *, tooth: int = 1, teeth_apart: int | None = None
) -> BallReading:
    """Read the size over two balls whose centers lie in one transverse plane.

    On a ring this is the size between the balls; on a rack it is from the back to the top of one ball. On a worm
    wheel the balls lie in the throat.

    Args:
        gear: A gear for parallel shafts, one found in a file, or its body; or a worm wheel.
        diameter: Of the balls, in millimeters. By default `stock_ball` chooses it.
        tooth: One ball lies in the space after this tooth, counting from 1 on +X.
        teeth_apart: How many spaces on the other lies. By default half the teeth, rounded down.

    >>> from gearcad import Gear
    >>> round(over_balls(Gear(module=1, teeth=20), diameter=1.7).value, 4)
    22.2941
    """
    if in_space := _BALLS_IN_SPACE.get(form_of(gear)):
        return in_space(gear, diameter, tooth, teeth_apart)
    return _measured(_setup(gear, tooth, teeth_apart, pins=False), diameter)


@off_absent_teeth
def over_pins(gear: Shape, diameter: float | None = None, *, tooth: int = 1) -> BallReading:
    """Read the size over two long pins, between anvils that are parallel to the axis.

    It is the size over balls, except on a helical gear with an odd number of teeth. There the pins
    slide along their spaces until they lie exactly opposite.

    Args:
        gear: A gear for parallel shafts, one found in a file, or its body.
        diameter: Of the pins, in millimeters. By default `stock_ball` chooses it.
        tooth: One pin lies in the space after this tooth, counting from 1 on +X.
    """
    return _measured(_setup(gear, tooth, None, pins=True), diameter)


def ball_range(gear: Shape, *, tooth: int = 1) -> SettingRange[float] | None:
    """Return the ball diameters that a real gauge can use, or None if there are none.

    Args:
        gear: A gear for parallel shafts, one found in a file, or its body.
        tooth: One ball lies in the space after this tooth, counting from 1 on +X.
    """
    return _usable(_setup(gear, tooth, None, pins=False))


def stock_ball(gear: Shape, units: Units | str = Units.MM, *, tooth: int = 1) -> float:
    """Return in millimeters a usable ball: a spline's standard pin, or one that touches near mid-depth.

    Args:
        gear: A gear for parallel shafts, one found in a file, or its body.
        units: Those in which its diameter is a round number.
        tooth: One ball lies in the space after this tooth, counting from 1 on +X.
    """
    return _stock(_setup(gear, tooth, None, pins=False), parse_units(units)).diameter


def _setup(gear: AnyShape, tooth: int, teeth_apart: int | None, pins: bool) -> _Setup:
    frame = frame_of(gear, tooth)
    if teeth_apart is None:
        kept = frame.body.outline.kept
        return _Setup(
            frame, min(frame.count // 2, max(1, kept - frame.number - 1)) if kept else frame.count // 2, pins
        )
    return _Setup(
        frame, whole_number("number of teeth between the balls", teeth_apart, 1, frame.count - 1), pins
    )


def _measured(setup: _Setup, diameter: float | None) -> BallReading:
    if diameter is None:
        reading = _stock(setup, Units.MM)
    else:
        reading = _try(setup, positive_length(f"{_noun(setup)} diameter", diameter)).reading
    if reading.usable:
        return reading
    if setup.frame.ends_the_teeth:
        advice = "Use another tooth."
    elif usable := _usable(setup):
        advice = f"Use one of {show_range(usable.smallest, usable.largest)}."
    else:
        advice = "Use balls." if setup.pins and _usable(setup._replace(pins=False)) else "No size suits it."
    return replace(reading, reason=f"{reading.reason} {advice}")


def _noun(setup: _Setup) -> str:
    return "pin" if setup.pins else "ball"


def _try(setup: _Setup, diameter: float) -> _Trial:
    frame, radius = setup.frame, diameter / 2
    subject = f"A {show(diameter)} {_noun(setup)}"
    missed = BallReading(diameter=diameter, tooth=frame.number)
    if frame.ends_the_teeth:
        return _Trial(
            replace(missed, reason=f"Tooth {frame.number} ends the rack, and no space follows it."), 0
        )
    if not frame.has(1, setup.teeth_apart, setup.teeth_apart + 1):
        return _Trial(replace(missed, reason=f"The sector has no space {setup.teeth_apart} teeth on."), 0)
    if setup.pins and frame.twist and frame.outward < 0:
        return _Trial(replace(missed, reason="A straight pin cannot lie in the hollow helix of a ring."), 0)
    rack, seats = frame if isinstance(frame, RackFrame) else None, []
    for steps in [0] if rack else [0, setup.teeth_apart]:
        found = (
            seat_ball(frame, steps, radius)
            if radius < _FAR_TOO_LARGE * frame.body.outline.size
            else NoSeat.TIPS
        )
        if isinstance(found, NoSeat):
            return _Trial(replace(missed, reason=f"{subject} {_NO_SEAT[found]}."), found)
        seats.append(found)
    if rack:
        reading, clearance = _from_the_back(rack, seats[0], missed)
    else:
        reading, clearance = _across(setup, seats[0], seats[1], missed)
    if clearance <= 0:
        is_near = frame.body.outline.kept and setup.teeth_apart < frame.count // 2
        cause = ", as the sector has no space opposite" if is_near else ""
        return _Trial(replace(reading, reason=f"{subject} does not stand above the tips{cause}."), -1)
    heights = [point[2] for point in reading.contacts]
    if (needed := max(heights) - min(heights)) >= (face := frame.face_between(*seats[0].contacts)):
        reason = f"{subject} needs a face {show_at_least(needed)} wide, and it is {show(face)}."
        return _Trial(replace(reading, reason=reason), 1)
    return _Trial(reading, 0)


def _from_the_back(frame: RackFrame, found: Seat, blank: BallReading) -> tuple[BallReading, float]:
    """Return the reading from a rack's back to the top of the ball, and how far that is above the tips."""
    top = found.center.real + blank.diameter / 2
    reading = replace(
        blank,
        value=frame.outline.pitch_height + top,
        contacts=found.points(frame),
        centers=(frame.to_space(found.center),),
    )
    return reading, top - max(frame.tip_radius(), frame.tip_radius(1))


def _across(setup: _Setup, first: Seat, second: Seat, blank: BallReading) -> tuple[BallReading, float]:
    """Return the reading over or between two balls, and how far the anvils stay clear of the tips."""
    frame, radius, slide = setup.frame, blank.diameter / 2, 0.0
    if setup.pins and frame.twist and frame.count % 2:
        slide = cmath.phase(-first.center / second.center) / frame.twist / 2
    carry = cmath.exp(1j * frame.twist * slide)
    apart = first.center / carry - second.center * carry
    reading = replace(
        blank,
        value=abs(apart) + frame.outward * blank.diameter,
        contacts=(*first.points(frame, -slide), *second.points(frame, slide)),
        centers=(frame.on_surface(first.center, -slide), frame.on_surface(second.center, slide)),
        contact_diameter=sum(abs(point) for point in (*first.contacts, *second.contacts)) / 2,
    )
    clearances = []
    for center, steps in (first.center / carry, 0), (-second.center * carry, setup.teeth_apart):
        tips = frame.tip_radius(steps), frame.tip_radius(steps + 1)
        if frame.outward > 0:
            clearances.append((center / apart).real * abs(apart) + radius - max(tips))
        else:
            clearances.append(min(tips) - (abs(center) - radius))
    return reading, min(clearances)


@lru_cache(maxsize=8)
def _usable(setup: _Setup) -> SettingRange[float] | None:
    if setup.pins and not setup.frame.twist:
        return _usable(setup._replace(pins=False))
    ideal = 2 * middle_radius(setup.frame)
    tiny, huge, precision = ideal / _SEARCHED_SMALLER, ideal * _SEARCHED_LARGER, ideal * _SEARCH_PRECISION
    smallest = boundary_if_any(lambda diameter: _try(setup, diameter).excess >= 0, huge, tiny, precision)
    if smallest is None or not _try(setup, smallest).reading.usable:
        return None
    largest = boundary(lambda diameter: _try(setup, diameter).reading.usable, smallest, huge, precision)
    margin = (largest - smallest) / _OFF_THE_END
    best = ideal if smallest <= ideal <= largest else min(max(ideal, smallest + margin), largest - margin)
    return SettingRange(smallest, largest, best)


def round_size(diameter: float, figures: int, units: Units) -> float:
    """Return in millimeters a diameter rounded to significant figures in `units`."""
    size = diameter / units.millimeters
    return round(size, figures - 1 - math.floor(math.log10(size))) * units.millimeters


def _stock(setup: _Setup, units: Units) -> BallReading:
    if (pin := setup.frame.body.standard_pin) and (reading := _try(setup, pin).reading).usable:
        return reading
    reading = _try(setup, round_size(2 * middle_radius(setup.frame), 2, units)).reading
    if reading.usable or not (usable := _usable(setup)):
        return reading
    sizes = [round_size(usable.best, figures, units) for figures in STOCK_FIGURES]
    return _try(
        setup, next((size for size in sizes if usable.smallest <= size <= usable.largest), usable.best)
    ).reading


def picture_ball(scene: Scene, reading: BallReading) -> None:
    """Put the first ball in its space."""
    scene.balls.append((scene.project(reading.centers[0]), reading.diameter / 2))
