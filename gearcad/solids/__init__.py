"""Outlines as B-rep solids. The CAD kernel is loaded by the first call, not by importing this."""

from typing import TYPE_CHECKING, overload

from gearcad.geometry.body import Assembly, Shape, body_of

if TYPE_CHECKING:
    from cadquery import Compound, Solid


@overload
def solid(gear: Assembly) -> "Compound": ...
@overload
def solid(gear: Shape) -> "Solid": ...
def solid(gear: Shape | Assembly) -> "Solid | Compound":
    """Return a gear as a CadQuery solid with its teeth from z = 0 to z = width, or gears in mesh as a compound."""
    from cadquery import Compound, Location, Solid

    from gearcad.solids.brep import body_solid, part_location

    if isinstance(gear, Assembly):
        placed = [Solid(body_solid(part.body)).moved(Location(part_location(part))) for part in gear.parts]
        return Compound.makeCompound(placed)
    return Solid(body_solid(body_of(gear)))
