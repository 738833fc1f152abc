"""An outline with a lead and a face width, and bodies set in place."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol, TypeAlias, runtime_checkable

from gearcad.errors import GearError
from gearcad.geometry.approximation import Contour
from gearcad.geometry.curves import Motion, Moved
from gearcad.geometry.outline import Outline, RackOutline, contour_polygon
from gearcad.geometry.tolerance import checked_tolerance, default_tolerance
from gearcad.geometry.tools import Prism, circle, straight_contour

if TYPE_CHECKING:
    from shapely import Polygon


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
    slide: float = 0.0  # a rack's counterpart of twist: millimeters along X for each along Z
    rim_diameter: float | None = None
    herringbone: bool = False
    gap: float = 0.0
    groove_level: float = 0.0  # the radius of the gap's floor, or its y on a rack
    center: complex = 0.0  # where the axis of eccentric teeth is

    @property
    def toothed_contour(self) -> Contour:
        """The outline at z = 0, on its own axis."""
        offset = Motion(offset=self.center)
        return (
            tuple(Moved(piece.curve, piece.motion.then(offset)) for piece in self.outline.contour)
            if self.center
            else self.outline.contour
        )

    @property
    def is_rack(self) -> bool:
        """Whether the teeth stand in a straight row."""
        return isinstance(self.outline, RackOutline)

    @property
    def helix_width(self) -> float:
        """The width of one unbroken helix, which starts at z = 0."""
        return (self.width - self.gap) / 2 if self.herringbone else self.width

    @property
    def groove(self) -> Prism | None:
        """What a herringbone's gap takes away."""
        if not self.gap:
            return None
        low, high = self.helix_width, self.width - self.helix_width
        far = 2 * max(abs(piece.ends[0]) for piece in self.outline.contour) + abs(self.slide) * self.width
        if self.is_rack:
            floor = 1j * self.groove_level
            return Prism(
                (straight_contour([floor - far, floor + far, far + 1j * far, -far + 1j * far]),), low, high
            )
        floor_circle = circle(2 * self.groove_level, self.center)
        return Prism((floor_circle,) if self.outline.internal else (circle(2 * far), floor_circle), low, high)

    @property
    def toothed_index(self) -> int:
        """Which of the contours has the teeth."""
        return 1 if self.rim_diameter else 0

    @property
    def contours(self) -> tuple[Contour, ...]:
        """The section at z = 0: its outer contour, then its holes, all counterclockwise."""
        if self.rim_diameter:
            return circle(self.rim_diameter), self.toothed_contour
        return (self.toothed_contour, *([circle(self.bore)] if self.bore else []))

    def section_motion(self, z: float) -> Motion:
        """Return the motion that takes the outline at z = 0 to the section at `z`."""
        along = min(z, self.width - z) if self.herringbone else z
        return Motion(offset=-self.center).then(
            Motion.rotation(self.twist * along, self.center + self.slide * along)
        )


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


@runtime_checkable
class Assembly(Protocol):
    """Gears in mesh."""

    @property
    def parts(self) -> Sequence[Part]: ...


Shape: TypeAlias = Body | HasBody


def parts_of(gears: Shape | Assembly) -> list[Part]:
    """Return the parts of an assembly, or one gear as a part."""
    if isinstance(gears, Assembly):
        return list(gears.parts)
    body = body_of(gears)
    return [Part(body, body.name)]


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
