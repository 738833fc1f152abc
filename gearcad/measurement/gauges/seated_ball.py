"""A ball in a space of a bevel or a hypoid gear, read from the mounting face."""

from dataclasses import replace
from typing import Any

import numpy as np

from gearcad.errors import whole_number
from gearcad.geometry.curves.tolerance import to_figures
from gearcad.geometry.kinds.generation.spatial_gear import SpatialGear
from gearcad.measurement.gauges.readings import SeatedBallReading, as_points
from gearcad.measurement.gauges.seat_in_space import (
    Guide,
    roots_and_tips,
    seat_in_space,
    stock_ball_in_space,
    why_unusable,
)
from gearcad.measurement.gauges.tooth_frame import cone_body
from gearcad.units import INCH, Units, positive_length, show

_CENTER_DEPTH = 0.3  # of the whole depth: about where a ball's center lies that touches half way up
_CIRCLE_FIGURES = 3


def seated_ball(
    gear: Any, diameter: float | None = None, *, tooth: int = 1, center_diameter: float | None = None
) -> SeatedBallReading:
    """Lower a ball along the axis until it rests on both flanks, and read its top above the mounting face.

    A tapered space would let the ball roll outward, so its center is held on a circle about the axis.

    Args:
        gear: A bevel or a hypoid gear.
        diameter: Of the ball, in millimeters. By default a round size that touches near mid-depth.
        tooth: The ball lies in the space after this tooth, counting from 1 on +X.
        center_diameter: That of the circle. By default a round size near the middle of the face, which depends only
            on the blank.
    """
    body = cone_body(gear, "A seated ball")
    tooth = whole_number("tooth number", tooth, 1, body.teeth)
    circle = (
        usual_circle(gear) if center_diameter is None else positive_length("center diameter", center_diameter)
    )
    guide = circle_guide(circle)
    diameter = stock_ball_in_space(body, guide, Units.MM) if diameter is None else diameter
    diameter = positive_length("ball diameter", diameter)
    seat = seat_in_space(body, diameter, guide, tooth)
    reading = SeatedBallReading(diameter=diameter, center_diameter=circle, tooth=tooth)
    reason = why_unusable(body, diameter, seat, guide)
    if seat is None:
        advice = (
            "" if center_diameter is None else f" The usual center diameter is {show(usual_circle(gear))}."
        )
        return replace(reading, reason=f"{reason}{advice}")
    return replace(
        reading,
        value=float(seat.center[2]) + diameter / 2,
        contacts=as_points(*seat.contacts),
        centers=as_points(seat.center),
        contact_diameter=float(np.hypot(*seat.contacts[:, :2].T).sum()),
        reason=reason,
    )


def usual_circle(gear: SpatialGear) -> float:
    """Return the diameter on which a ball's center is held, unless another is given."""
    (root,), (tip,) = roots_and_tips(gear.body, np.array([gear.width / 2]))
    unit = INCH if "diametral_pitch" in gear.options else 1.0
    return unit * to_figures(2 * (tip + _CENTER_DEPTH * (root - tip)).real / unit, _CIRCLE_FIGURES)


def circle_guide(diameter: float) -> Guide:
    """Return what keeps a ball's center on a cylinder about the axis."""
    return Guide(diameter / 2, is_radius=True)
