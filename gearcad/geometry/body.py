"""An outline with a lead and a face width, and bodies set in place."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol, TypeAlias

from gearcad.errors import GearError
from gearcad.geometry.approximation import Contour
from gearcad.geometry.curves import Arc, Motion, Moved
from gearcad.geometry.outline import Outline, contour_polygon
from gearcad.geometry.tolerance import checked_tolerance, default_tolerance

if TYPE_CHECKING:
    from shapely import Polygon


def circle(diameter: float) -> Contour:
    """Return a circle about the axis."""
    return (Moved(Arc(diameter / 2, 0.0, 2 * math.pi)),)


@dataclass(frozen=True, eq=False)
class Body:
    """What gauges, solids and exporters work on. They do not ask where it came from.

    `module` only scales default tolerances, and `reference_diameter` only sets the vernier.
    """

    outline: Outline
    width: float
    module: float
    reference_diameter: float
    twist: float = 0.0  # radians for each millimeter along Z, counterclockwise
    bore: float | None = None
    name: str = "gear"

    @property
    def contours(self) -> tuple[Contour, ...]:
        """The section at z = 0: its outer contour, then its holes, all counterclockwise."""
        return (self.outline.contour, *([circle(self.bore)] if self.bore else []))

    def section_motion(self, z: float) -> Motion:
        """Return the motion that takes the outline at z = 0 to the section at `z`."""
        return Motion.rotation(self.twist * z)


@dataclass(frozen=True, eq=False)
class Part:
    """A named body, moved in the plane to its place."""

    body: Body
    name: str
    motion: Motion = Motion()

    @property
    def contours(self) -> tuple[Contour, ...]:
        """The body's contours at z = 0, in place."""
        return tuple(
            tuple(Moved(piece.curve, piece.motion.then(self.motion)) for piece in contour)
            for contour in self.body.contours
        )


class HasBody(Protocol):
    """A gear record."""

    @property
    def body(self) -> Body: ...


Shape: TypeAlias = Body | HasBody


def body_of(shape: Shape) -> Body:
    """Return the body of a gear, or the body itself."""
    body = getattr(shape, "body", shape)
    if not isinstance(body, Body):
        raise GearError(f"Expected a Gear or a Body, not {type(shape).__name__}.")
    return body


def polygon(gear: Shape, tolerance: float | None = None) -> "Polygon":
    """Return the gear's section at z = 0, holes included, as a valid shapely polygon.

    Every edge is within `tolerance` of the exact outline; by default the smaller of 0.001 mm
    and module/2000.
    """
    from shapely import Polygon

    body = body_of(gear)
    within = (
        default_tolerance(body.module) if tolerance is None else checked_tolerance(tolerance, body.module)
    )
    while True:
        shell, *holes = (contour_polygon(contour, within).exterior for contour in body.contours)
        section = Polygon(shell, holes)
        if section.is_valid:
            return section
        # A thin wall needs chords that are finer than the wall.
        within = checked_tolerance(within / 4, body.module)
