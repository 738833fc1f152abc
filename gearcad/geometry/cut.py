"""What cutting a design leaves."""

from dataclasses import dataclass

from gearcad.geometry.outline import Outline


@dataclass(frozen=True)
class Cut:
    """An outline and the dimensions that only cutting settles, in millimeters."""

    outline: Outline
    tip_radius: float
    form_radius: float
    root_circle_radius: float
    tip_thickness: float
    cutter_radius: float  # of the tip round that was used, in modules
    undercut: bool = False
    pointed: bool = False
    warnings: tuple[str, ...] = ()
