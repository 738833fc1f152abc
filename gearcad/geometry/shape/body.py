"""An outline with a lead and a face width, and bodies set in place."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from gearcad.geometry.curves.approximation import Contour
from gearcad.geometry.curves.facets import Facets
from gearcad.geometry.curves.plane import Motion, Moved
from gearcad.geometry.shape.crowning import thinned
from gearcad.geometry.shape.features import Features
from gearcad.geometry.shape.form import Form
from gearcad.geometry.shape.outline import Outline
from gearcad.geometry.shape.primitives import Prism, Revolved, Tool, circle, straight_contour


class EndChamfer(NamedTuple):
    """A 45° chamfer on both ends of the teeth, `size` wide at their tips."""

    size: float
    tip_radius: float


_SLIGHT_TWIST = 0.02  # radians over the face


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
    features: Features = Features()
    name: str = "gear"
    slide: float = 0.0  # a rack's counterpart of twist: millimeters along X for each along Z
    rim_diameter: float | None = None
    herringbone: bool = False
    gap: float = 0.0
    groove_level: float = 0.0  # the radius of the gap's floor, or its y on a rack
    center: complex = 0.0  # where the axis of eccentric teeth is
    crown: float = 0.0  # the radians by which each side of a tooth falls away at the ends of a helix
    chamfers: tuple[Revolved, ...] = ()
    steps: tuple["Part", ...] = ()  # the further gears of a cluster
    necks: tuple[Prism, ...] = ()  # between those
    layers: tuple["Part", ...] = ()  # the separate parts of a split or a layered gear
    end_chamfer: EndChamfer | None = None  # what `chamfers` cut
    standard_pin: float | None = None  # a spline's; gauges take it by default

    @property
    def gauged_part(self) -> "Body":
        """What the gauges are put on: the first part of a split or a layered gear, else the body itself."""
        return self.layers[0].body if self.layers else self

    @property
    def absent_teeth(self) -> frozenset[int]:
        """The indexes of those that a broken gear lacks."""
        return self.outline.absent

    def chamfered_at(self, radius: float) -> float:
        """Return how much the end chamfer takes off each end of the teeth at a radius."""
        if self.end_chamfer is None:
            return 0.0
        return max(0.0, self.end_chamfer.size - abs(self.end_chamfer.tip_radius - radius))

    @property
    def height(self) -> float:
        """Where the last teeth end."""
        return self.steps[-1].z + self.steps[-1].body.width if self.steps else self.width

    @property
    def added(self) -> list[Prism]:
        """The plain shapes that are joined to the teeth."""
        return [*self.necks, *self.features.added(self.height)]

    @property
    def cuts(self) -> list[Tool]:
        """What is then cut away. Holes are among it only where they pass through more than the teeth."""
        holes = [
            Prism((hole,), -self.module, max([self.height, *(one.top for one in self.added)]) + self.module)
            for hole in self.features.holes
        ]
        return [*self.features.cuts(self.width, self.height), *(holes if self.is_built_up else [])]

    @property
    def is_built_up(self) -> bool:
        """Whether anything is joined to the teeth."""
        return bool(self.steps or self.features.hub)

    @property
    def marks(self) -> list[Contour]:
        """Edges of the face view that a cutter of flat parts must not follow."""
        return [*self.features.circles, *(step.body.toothed_contour for step in self.steps)]

    @property
    def swept(self) -> "Body":
        """What is built directly: the teeth at the ends of their crown, with the holes that go through them alone."""
        outline = thinned(self.outline, self.crown) if self.crown else self.outline
        return replace(self, outline=outline, features=Features() if self.is_built_up else self.features)

    def crown_at(self, z: float) -> float:
        """Return the radians by which each side of a tooth has fallen away at `z`."""
        along = min(z, self.width - z) if self.herringbone else z
        return self.crown * min(2 * along / self.helix_width - 1, 1) ** 2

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
    def form(self) -> Form:
        """How the teeth stand."""
        return self.outline.form

    @property
    def is_prismatic(self) -> bool:
        """Whether every edge is flat or runs straight along Z."""
        return not (self.twist or self.slide or self.crown or self.chamfers or self.cuts or self.steps)

    @property
    def is_nearly_prismatic(self) -> bool:
        """Whether every edge is flat, straight, or a helix that hardly winds, as on a very large gear."""
        return abs(self.twist * self.width) < _SLIGHT_TWIST and not (
            self.crown or self.chamfers or self.cuts or self.steps
        )

    @property
    def is_from_a_file(self) -> bool:
        """Whether its flanks are the facets that were read, and no exact curves."""
        return isinstance(self.outline.teeth[0].left_flank, Facets)

    @property
    def is_rack(self) -> bool:
        """Whether the teeth stand in a straight row."""
        return self.form is Form.RACK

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
            return (circle(self.rim_diameter), self.toothed_contour, *self.features.holes)
        return (self.toothed_contour, *self.features.holes)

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
    z: float = 0.0
    role: str = ""  # which part of a split or a layered gear it is

    @property
    def contours(self) -> tuple[Contour, ...]:
        """The body's contours at z = 0, in place."""
        return tuple(map(self.placed, self.body.contours))

    def placed(self, contour: Contour) -> Contour:
        """Return one of the body's contours in place."""
        return tuple(Moved(piece.curve, piece.motion.then(self.motion)) for piece in contour)
