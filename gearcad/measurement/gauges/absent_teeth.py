"""No reading comes from a tooth that a broken gear lacks."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any, TypeVar, cast

from gearcad.geometry.shape.body import Body
from gearcad.measurement.gauges.readings import Point, Reading

_Gauge = TypeVar("_Gauge", bound=Callable[..., Reading])


def off_absent_teeth(function: _Gauge) -> _Gauge:
    """Return a gauge's function, made to give a reason and no value where a contact lies on an absent tooth."""

    @wraps(function)
    def read(gear: Any, *arguments: Any, **keywords: Any) -> Reading:
        reading, body = function(gear, *arguments, **keywords), getattr(gear, "body", gear)
        if not (absent := getattr(body, "absent_teeth", None)):
            return reading
        touched = absent & {_tooth_at(body, contact) for contact in reading.contacts}
        if not touched:
            return reading
        reason = (
            f"The gauge would touch tooth {min(touched) + 1}, which is missing or damaged. Use other teeth."
        )
        return replace(reading, value=None, contacts=(), reason=reason)

    return cast(_Gauge, read)


def _tooth_at(body: Body, contact: Point) -> int:
    x, y, z = contact
    return body.outline.index_near(body.section_motion(z).undo(complex(x, y)))
