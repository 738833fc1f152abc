"""One side of a generated tooth: what is left of its fillet and flank between the root and the blank's tip.

A place on either is the fraction of the tool's profile, from 0 to 1, that generates it.
"""

from collections.abc import Callable

import numpy as np

from gearcad.errors import GeometryError
from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.tolerance import ROUNDING
from gearcad.geometry.kinds.generation.profile_series import BySection, ProfileSeries, Surface

# Trims are interpolated between these, which leaves them far within the tolerance of the fitted faces.
_FRACTIONS = np.linspace(0, 1, 385)
_COARSE_FRACTIONS = _FRACTIONS[::4]

_SHORT_REACH = 0.7  # of the tool's profile
_LEAST_FLANK = 0.02  # of the tool's profile; less is no working flank


class NoFlank(GeometryError):
    """In some section the tool leaves no flank below the tip."""


class ToothSide:
    """The counterclockwise side of a tooth.

    Args:
        fillet: What the tool's round leaves.
        flank: What its flank leaves, from there on.
        height: How far points stand out, from root toward tip.
        tip_height: That of the blank's surface in each section.
    """

    def __init__(
        self,
        fillet: Surface,
        flank: Surface,
        height: Callable[[Reals], Reals],
        tip_height: Callable[[Reals], Reals],
    ) -> None:
        # Far past the tip a flank may break off, which spoils its whole series. A shorter one then often serves.
        self.fillet, self.flank = ProfileSeries(fillet), ProfileSeries(ProfileSeries(flank, _SHORT_REACH))
        self.height, self.tip_height = height, tip_height
        self._trims = BySection(self._find_trims)

    def trims(self, sections: Reals) -> Reals:
        """Return three rows of fractions: where the fillet ends, and where the flank starts and ends."""
        return self._trims(sections).T

    def surfaces(self, fractions: Reals, sections: Reals) -> tuple[Reals, Reals]:
        """Return the fillet and the flank that are left, each from its lower end."""
        fillet_end, flank_start, flank_end = self.trims(sections)
        fillet = self.fillet(fractions[:, None] * fillet_end, sections)
        flank = self.flank(flank_start + fractions[:, None] * (flank_end - flank_start), sections)
        if not (np.isfinite(fillet).all() and np.isfinite(flank).all()):
            raise NoFlank("The equation of meshing has no solution on part of the flanks.")
        fillet[-1] = flank[0]
        return fillet, flank

    def _find_trims(self, sections: Reals) -> Reals:
        tips = self.tip_height(sections)
        # Far past the tip the equation of meshing may have no solution, so first find how much of the tool counts.
        coarse_heights = self.height(self.flank(_COARSE_FRACTIONS[:, None], sections))
        past_tip = (coarse_heights[1:] > tips) & (np.diff(coarse_heights, axis=0) > 0)
        if not past_tip.any(axis=0).all():
            raise NoFlank("The flanks do not reach the tips.")
        used = _COARSE_FRACTIONS[past_tip.argmax(axis=0) + 1]
        fillets = self.fillet(_FRACTIONS[:, None], sections)
        flanks = self.flank(_FRACTIONS[:, None] * used, sections)
        trims = np.array(
            [self._trim(fillets[:, index], flanks[:, index], tip) for index, tip in enumerate(tips)]
        )
        trims[:, 1:] *= used[:, None]
        return trims

    def _trim(self, fillet: Reals, flank: Reals, tip: float) -> tuple[float, float, float]:
        fillet_heights, flank_heights = self.height(fillet), self.height(flank)
        # With undercut the flank first runs down, to a cusp, and only then up.
        cusp = int(np.argmin(flank_heights))
        flank_rises = np.isfinite(flank_heights).all() and (np.diff(flank_heights[cusp:]) > 0).all()
        fillet_rises = np.isfinite(fillet_heights).all() and (np.diff(fillet_heights) >= -ROUNDING).all()
        if not (flank_rises and fillet_rises):
            raise NoFlank("The tool's round takes away the flanks.")
        fillet_end, flank_start = 1.0, 0.0
        if cusp:
            flank_start = _undercut_crossing(fillet[:, 1], fillet_heights, flank[:, 1], flank_heights, cusp)
            crossing_height = np.interp(flank_start, _FRACTIONS, flank_heights)
            fillet_end = float(np.interp(crossing_height, fillet_heights, _FRACTIONS))
        flank_end = float(np.interp(tip, flank_heights[cusp:], _FRACTIONS[cusp:]))
        if flank_end < flank_start + _LEAST_FLANK:
            raise NoFlank("The tool's round takes away the flanks.")
        return fillet_end, flank_start, flank_end


def _undercut_crossing(
    fillet_angles: Reals, fillet_heights: Reals, flank_angles: Reals, flank_heights: Reals, cusp: int
) -> float:
    """Return the fraction of the flank at which the fillet cuts across its rising branch."""
    # Height grows with the square of the distance from a cusp, so its square root interpolates well.
    foot = flank_heights[cusp]
    levels = np.linspace(1, 0, len(_FRACTIONS)) ** 2 * (fillet_heights[-1] - foot) + foot
    on_flank = np.interp(np.sqrt(levels - foot), np.sqrt(flank_heights[cusp:] - foot), _FRACTIONS[cusp:])
    clearance = np.interp(levels, fillet_heights, fillet_angles) - np.interp(
        on_flank, _FRACTIONS, flank_angles
    )
    cuts_in = clearance < 0
    first_cut = max(1, int(np.argmax(cuts_in))) if cuts_in.any() else len(clearance) - 1
    around = [first_cut, first_cut - 1]
    return float(np.interp(0, clearance[around], on_flank[around]))
