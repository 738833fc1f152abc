"""What the look at a tooth zone gives."""

from typing import Any, NamedTuple

from gearcad.geometry.curves.arrays import Points
from gearcad.geometry.options.kind import Kind
from gearcad.measurement.recognition.standard_size import FoundSize


class Identified(NamedTuple):
    """A gear for crossing shafts, in the frame of its axis."""

    kind: Kind
    name: str
    size: FoundSize
    figures: dict[str, Any]
    """Fields of `FoundCrossingGear`."""
    options: dict[str, Any] | None
    """Those of `Gear` beside kind, teeth and size; None if too little is known to make one."""
    doubts: list[str]
    zone: Points
    """The corners of the teeth in the axial half-plane, as radius + i z."""
