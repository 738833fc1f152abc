"""The toothed contour of a gear: the one shape that is exported, drawn and gauged."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Self

from gearcad.errors import GeometryError, whole_number
from gearcad.geometry.approximation import Contour, contour_points
from gearcad.geometry.arrays import as_rows
from gearcad.geometry.curves import Arc, Curve, Line, Motion, Moved
from gearcad.geometry.tolerance import checked_tolerance

if TYPE_CHECKING:
    from shapely import Polygon

NEGLIGIBLE = 1e-7
"""A piece of outline shorter than this many modules is left out."""


@dataclass(frozen=True, eq=False)
class Tooth:
    """The curves of one tooth centered on +X, in counterclockwise order, and the root land after it."""

    right_fillet: tuple[Curve, ...]
    right_flank: Curve
    tip: tuple[Curve, ...]
    left_flank: Curve
    left_fillet: tuple[Curve, ...]
    root: tuple[Curve, ...]

    @classmethod
    def symmetric(cls, fillet: Curve | None, flank: Curve, teeth: int, module: float) -> "Tooth":
        """Return the tooth with this right side, closed by arcs about the axis."""
        fillets = (fillet,) if fillet and fillet.length > NEGLIGIBLE * module else ()
        foot, corner = (*fillets, flank)[0].ends[0], flank.ends[1]
        tip = Arc(abs(corner), cmath.phase(corner), -cmath.phase(corner))
        root = Arc(abs(foot), -cmath.phase(foot), 2 * math.pi / teeth + cmath.phase(foot))
        return cls(
            fillets,
            flank,
            (tip,) if tip.sweep * tip.radius > NEGLIGIBLE * module else (),
            flank.mirrored(),
            tuple(curve.mirrored() for curve in fillets),
            (root,) if root.sweep * root.radius > NEGLIGIBLE * module else (),
        )

    @cached_property
    def curves(self) -> tuple[Curve, ...]:
        """Every smooth piece, in order."""
        right, left = self.right_flank.pieces, self.left_flank.pieces
        return (*self.right_fillet, *right, *self.tip, *left, *self.left_fillet, *self.root)


@dataclass(frozen=True, eq=False)
class Outline:
    """Teeth at equal steps about the origin, tooth 1 on +X, as one counterclockwise chain of curves."""

    teeth: tuple[Tooth, ...]
    internal: bool = False  # the material is outside the chain

    def placement(self, index: int) -> Motion:
        """Return the motion from a tooth's own frame to its place; `index` counts from zero."""
        return Motion.rotation(2 * math.pi * index / len(self.teeth))

    @cached_property
    def contour(self) -> Contour:
        """Every curve in its place."""
        placed = [(tooth, self.placement(index)) for index, tooth in enumerate(self.teeth)]
        return tuple(Moved(curve, motion) for tooth, motion in placed for curve in tooth.curves)

    @property
    def size(self) -> float:
        """The distance from one tooth's foot to the next over π: about one module."""
        foot = self.teeth[0].curves[0].ends[0]
        return abs(self.placement(1).move(foot) - self.placement(0).move(foot)) / math.pi

    def with_tooth(self, number: int, tooth: Tooth) -> Self:
        """Return a copy with one tooth exchanged, and the root lands beside it refitted."""
        count = len(self.teeth)
        index = whole_number("tooth number", number, 1, count) - 1
        teeth = list(self.teeth)
        teeth[index] = tooth
        for before in (index - 1, index):
            start = replace(teeth[before], root=()).curves[-1].ends[1]
            end = teeth[(before + 1) % count].curves[0].ends[0]
            land = Arc(abs(start), cmath.phase(start), cmath.phase(end) + 2 * math.pi / count)
            if not math.isclose(abs(start), abs(end), rel_tol=1e-9) or land.sweep < 0:
                raise GeometryError(
                    f"The new tooth {number} does not meet its neighbors on their root circle. "
                    "Give it the same root diameter, and leave room for a root land."
                )
            teeth[before] = replace(teeth[before], root=(land,))
        return replace(self, teeth=tuple(teeth))

    def polygon(self, tolerance: float) -> "Polygon":
        """Return the area inside the outline, with every edge within `tolerance` of it."""
        return contour_polygon(self.contour, checked_tolerance(tolerance, self.size))


@dataclass(frozen=True, eq=False)
class RackOutline(Outline):
    """Teeth that point to +Y from a reference line on the X axis, closed by two ends and a back.

    The rack runs from the middle of a space at x = 0 to the middle of another. Its teeth count
    counterclockwise like a gear's, so tooth 1 is at the far end.
    """

    pitch: float = 1.0
    pitch_height: float = 1.0

    def placement(self, index: int) -> Motion:
        return Motion(1j, (len(self.teeth) - 0.5 - index) * self.pitch)

    @cached_property
    def contour(self) -> Contour:
        """Every curve in its place."""
        *others, last = self.teeth
        placed = enumerate([*others, replace(last, root=())])
        toothed = [Moved(curve, self.placement(index)) for index, tooth in placed for curve in tooth.curves]
        start, end = toothed[0].ends[0], toothed[-1].ends[1]
        length, back = len(self.teeth) * self.pitch, -1j * self.pitch_height
        corners = [end, 1j * end.imag, back, back + length, length + 1j * start.imag, start]
        sides = [Line(*pair) for pair in pairwise(corners) if abs(pair[1] - pair[0]) > NEGLIGIBLE * self.size]
        return (*toothed, *map(Moved, sides))


def contour_polygon(contour: Contour, tolerance: float) -> "Polygon":
    """Return a contour as a valid polygon."""
    from shapely import Polygon

    # Coarse chords can cross where undercut leaves a thin neck; finer ones cannot.
    for _ in range(12):
        polygon = Polygon(as_rows(contour_points(contour, tolerance)))
        if polygon.is_valid:
            return polygon
        tolerance /= 4
    raise GeometryError("The outline crosses itself, so it bounds no area.")
