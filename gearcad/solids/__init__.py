"""Outlines as B-rep solids. The CAD kernel is loaded by the first call, not by importing this."""

from typing import TYPE_CHECKING

from gearcad.geometry.body import Assembly, Shape, parts_of

if TYPE_CHECKING:
    from cadquery import Compound, Solid


def solid(gear: Shape | Assembly) -> "Solid | Compound":
    """Return a gear as a CadQuery solid with its teeth from z = 0 to z = width, or several parts as a compound."""
    from cadquery import Compound, Location, Solid

    from gearcad.solids.brep import body_solid, part_location

    parts = parts_of(gear)
    if len(parts) == 1:
        return Solid(body_solid(parts[0].body))
    return Compound.makeCompound(
        [Solid(body_solid(part.body)).moved(Location(part_location(part))) for part in parts]
    )
