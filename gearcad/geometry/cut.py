"""What cutting a design leaves."""

from collections.abc import Callable
from dataclasses import dataclass

from gearcad.errors import GeometryError
from gearcad.geometry.curves import Curve
from gearcad.geometry.design import Design
from gearcad.geometry.envelope import folds
from gearcad.geometry.outline import Outline

THINNEST = 1e-4
"""In modules: a neck or a flank smaller than this counts as none."""


@dataclass(frozen=True)
class Cut:
    """An outline and the dimensions that only cutting settles. A rack's radii count from its reference line."""

    outline: Outline
    tip_radius: float
    form_radius: float
    root_circle_radius: float
    tip_thickness: float
    cutter_radius: float  # of the tip round that was used, in modules
    undercut: bool = False
    pointed: bool = False
    shaper_teeth: int | None = None
    warnings: Callable[[], list[str]] = list  # worded when asked for, in the units of that moment


def refuse_folded(fillet: Curve, design: Design) -> None:
    """Refuse a tip round so large beside the gear that its envelope runs backward."""
    if folds(fillet, 1e-9 * design.module):
        raise GeometryError(
            f"The cutter's tip round is too large for {design.teeth} teeth at a shift of {design.shift:g}: "
            "the fillet folds over itself."
        )
