"""Outlines as B-rep solids. The CAD kernel is loaded by the first call, not by importing this."""

from typing import TYPE_CHECKING

from gearcad.geometry.body import Assembly, Shape
from gearcad.geometry.crossing.body import InSpace, placed_parts

if TYPE_CHECKING:
    from cadquery import Compound, Solid


def solid(gear: Shape | Assembly | InSpace) -> "Solid | Compound":
    """Return a gear as a CadQuery solid with its teeth from z = 0 to z = width, or several parts as a compound."""
    from cadquery import Compound, Location, Solid

    from gearcad.solids.placing import any_solid, location

    parts = placed_parts(gear)
    if len(parts) == 1:
        return Solid(any_solid(parts[0].body))
    return Compound.makeCompound(
        [Solid(any_solid(part.body)).moved(Location(location(part))) for part in parts]
    )
