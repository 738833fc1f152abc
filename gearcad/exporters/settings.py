"""The choices that shape a written file."""

from dataclasses import dataclass
from enum import StrEnum

from gearcad.geometry.body import Body
from gearcad.geometry.tolerance import checked_tolerance, default_tolerance
from gearcad.units import Units


class Curves(StrEnum):
    """What the contours of a DXF or SVG file are made of."""

    ARCS = "arcs"
    SPLINES = "splines"
    LINES = "lines"


DXF_VERSIONS = ("R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018")


@dataclass(frozen=True)
class Settings:
    """The arguments of `export`, checked. None leaves a choice to the format."""

    tolerance: float | None = None
    units: Units = Units.MM
    curves: Curves | None = None
    dxf_version: str | None = None

    def tolerance_for(self, body: Body, coarseness: float = 1.0) -> float:
        """Return the user's tolerance, or the default one times `coarseness`."""
        if self.tolerance is None:
            return coarseness * default_tolerance(body.module)
        # Past this, chords and arcs would cut across a tooth.
        return min(checked_tolerance(self.tolerance, body.module), body.module / 20)
