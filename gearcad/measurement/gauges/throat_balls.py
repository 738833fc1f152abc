"""The size of a worm wheel over two balls, which lie in the middle of its face."""

import math
from typing import Any

from gearcad.errors import whole_number
from gearcad.geometry.curves.space import spun
from gearcad.geometry.shape.spatial_body import SpatialBody
from gearcad.measurement.gauges.readings import BallReading, as_points
from gearcad.measurement.gauges.seat_in_space import Guide, seat_in_space, stock_ball_in_space, why_unusable
from gearcad.units import Units, positive_length


def throat_guide(body: SpatialBody) -> Guide:
    """Return what keeps a ball in the middle plane, where it lies deepest."""
    return Guide((body.ends[0].z + body.ends[1].z) / 2, is_radius=False)


def over_balls_in_throat(
    wheel: Any, diameter: float | None, tooth: int, teeth_apart: int | None
) -> BallReading:
    """Read `over_balls` on a wheel. The anvils must be narrow enough to enter the throat."""
    body, guide = wheel.body, throat_guide(wheel.body)
    tooth = whole_number("tooth number", tooth, 1, body.teeth)
    apart = body.teeth // 2 if teeth_apart is None else teeth_apart
    apart = whole_number("number of teeth between the balls", apart, 1, body.teeth - 1)
    diameter = stock_ball_in_space(body, guide, Units.MM) if diameter is None else diameter
    diameter = positive_length("ball diameter", diameter)
    seat = seat_in_space(body, diameter, guide, tooth)
    reason = why_unusable(body, diameter, seat, guide)
    if seat is None:
        return BallReading(diameter=diameter, reason=reason, tooth=tooth)
    turn = 2 * math.pi * apart / body.teeth
    other = spun(seat.center, turn)
    return BallReading(
        value=math.dist(seat.center, other) + diameter,
        diameter=diameter,
        contacts=as_points(*seat.contacts, *spun(seat.contacts, turn)),
        centers=as_points(seat.center, other),
        contact_diameter=2 * math.hypot(*seat.contacts[0, :2]),
        reason=reason,
        tooth=tooth,
    )
