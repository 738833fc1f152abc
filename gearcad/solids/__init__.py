"""Outlines as B-rep solids. The CAD kernel is loaded by the first call, not by importing this."""

from typing import TYPE_CHECKING

from gearcad.geometry.body import Shape, body_of

if TYPE_CHECKING:
    from cadquery import Solid


def solid(gear: Shape) -> "Solid":
    """Return the gear as a CadQuery solid, with its teeth from z = 0 to z = width."""
    from cadquery import Solid

    from gearcad.solids.brep import body_solid

    return Solid(body_solid(body_of(gear)))
