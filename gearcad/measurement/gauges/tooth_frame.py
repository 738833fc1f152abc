"""A body as a gauge meets it: turned so that the named tooth is on +X, with z = 0 at mid-face."""

import cmath
import math
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from gearcad.errors import GearError, whole_number
from gearcad.geometry.curves.arrays import Points, Reals, cross
from gearcad.geometry.curves.plane import Curve, Motion, Moved
from gearcad.geometry.curves.roots import crossings
from gearcad.geometry.kinds.generation.spatial_gear import SpatialGear
from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.form import Form
from gearcad.geometry.shape.outline import RackOutline, Tooth
from gearcad.geometry.shape.placement import AnyShape, Assembly, InSpace, body_of
from gearcad.geometry.shape.spatial_body import SpatialBody
from gearcad.measurement.gauges.readings import Point

# Mates work to one module below the tip of a tooth that is 2.25 deep.
_WORKING_MIDDLE = 1 / 2.25

_GAUGES_IN_SPACE = {
    Form.CONE: "Use the vernier, measurement.chordal or normal_chord, or measurement.seated_ball.",
    Form.THREAD: "Use measurement.three_wires, or the vernier, measurement.chordal.",
    Form.THROAT: "Use measurement.over_balls.",
}
_MIDDLE_LIMITS = 0.1, 0.9  # of a flank; a gauge needs some of it on either side


class Side(IntEnum):
    """A tooth's flank; the value is the sign of y on it."""

    RIGHT = -1
    LEFT = 1


class ToothFrame:
    """The curves around one tooth. Teeth are named by how many steps they lie counterclockwise of it."""

    def __init__(self, body: Body, tooth: int) -> None:
        self.body = body
        self.count = len(body.outline.teeth)
        self.number = tooth
        self.twist = body.twist
        self.face_width = body.helix_width
        self.pitch_angle = 2 * np.pi / self.count
        self.outward = body.outline.outward
        """The factor that turns a curve's normals out of the material."""

    @property
    def ends_the_teeth(self) -> bool:
        """Whether the row of teeth ends with the named one."""
        return False

    @cached_property
    def has_even_teeth(self) -> bool:
        """Whether every space is the same."""
        return self.body.outline.is_regular

    def face_between(self, *contacts: complex) -> float:
        """Return the width of flank that the end chamfers leave for contacts at these points of the outline."""
        ends = 1 if self.body.herringbone else 2
        return self.face_width - ends * max(self.body.chamfered_at(abs(point)) for point in contacts)

    def tooth(self, steps: int = 0) -> Tooth:
        """Return a tooth, in its own frame."""
        return self.body.outline.teeth[(self.number - 1 + steps) % self.count]

    def flank(self, side: Side, steps: int = 0) -> Curve:
        """Return a flank, in its tooth's own frame."""
        tooth = self.tooth(steps)
        return self.section(tooth.left_flank if side is Side.LEFT else tooth.right_flank)

    def has(self, *steps: int) -> bool:
        """Return whether these teeth are there, as on a sector some are not."""
        return all(
            (self.number - 1 + step) % self.count < (self.body.outline.kept or self.count) for step in steps
        )

    def step(self, steps: int) -> Motion:
        """Return the motion from the frame of the tooth `steps` along into this frame's."""
        return self.body.outline.step(self.number - 1, steps)

    def section(self, curve: Curve) -> Curve:
        """Return a curve of the outline as it lies in the plane that the gauges work in."""
        return curve

    def placed(self, curve: Curve, steps: int) -> Curve:
        """Return a curve in that plane, moved from its tooth's own frame to this frame's."""
        return Moved(curve, self.step(steps)) if steps else curve

    def levels(self, points: Points) -> Reals:
        """Return the radius of each point."""
        return np.abs(points)

    def ahead(self, point: complex, of: complex) -> float:
        """Return how far counterclockwise one point is of another; only the sign and zero matter."""
        return cmath.phase(point / of)

    def axial_slopes(self, points: Points, normals: Points) -> Reals:
        """Return the Z part of the surface's normals, where their transverse part is `normals`."""
        return -self.twist * cross(points, normals)

    def to_space(self, point: complex, z: float = 0.0) -> Point:
        """Return in the gear's own coordinates a point of this frame."""
        middle = self.face_width / 2
        at_bottom = self.body.outline.placement(self.number - 1).move(point) + self.body.center
        moved = self.body.section_motion(middle).move(at_bottom)
        return moved.real, moved.imag, middle + z

    def on_surface(self, point: complex, z: float) -> Point:
        """Return in the gear's own coordinates a point of the outline, carried along its helix to `z`."""
        return self.to_space(point * cmath.exp(1j * self.twist * z), z)

    def tip_radius(self, steps: int = 0) -> float:
        """Return the level of a tooth's tip."""
        tooth = self.tooth(steps)
        points = [
            tooth.right_flank.ends[1],
            tooth.left_flank.ends[0],
            *(point for curve in tooth.tip for point in (*curve.ends, curve.at(0.5)[0])),
        ]
        return self.outward * float((self.outward * self.levels(np.array(points))).max())

    def top(self) -> float:
        """Return where a flat tongue rests on the named tooth: its greatest x."""
        tooth = self.tooth()
        return max(
            point.real
            for curve in (tooth.left_flank, *tooth.tip)
            for point in (*curve.ends, curve.at(0.5)[0])
        )

    def at_radius(self, side: Side, radius: float) -> float | None:
        """Return the parameter at which a flank crosses a level, if it does."""
        flank = self.flank(side)
        found = crossings(lambda t: self.levels(flank.points(t)) - radius)
        return found[0] if found else None

    def middle_of_depth(self) -> float:
        """Return the left flank's parameter where a gauge touches best: the middle of the working depth."""
        tip, root = self.tip_radius(), float(self.levels(np.array(self.tooth().curves[-1].ends))[1])
        found = self.at_radius(Side.LEFT, tip - _WORKING_MIDDLE * (tip - root))
        return 0.5 if found is None else float(np.clip(found, *_MIDDLE_LIMITS))


@dataclass(frozen=True, eq=False)
class _Squeezed(Curve):
    """A curve with every y scaled."""

    curve: Curve
    scale: float

    def evaluate(self, t: Reals) -> tuple[Points, Points]:
        points, normals = self.curve.evaluate(t)
        normals = normals.real * self.scale + 1j * normals.imag
        return points.real + 1j * points.imag * self.scale, normals / np.abs(normals)


class RackFrame(ToothFrame):
    """A rack in its normal section, where it is a spur rack. Levels count from the reference line."""

    def __init__(self, body: Body, tooth: int, outline: RackOutline) -> None:
        super().__init__(body, tooth)
        self.outline = outline
        self._cosine = 1 / math.hypot(1, body.slide)

    @property
    def ends_the_teeth(self) -> bool:
        return self.number == self.count

    def section(self, curve: Curve) -> Curve:
        return _Squeezed(curve, self._cosine)

    def placed(self, curve: Curve, steps: int) -> Curve:
        return Moved(curve, Motion(offset=self.step(steps).offset * self._cosine))

    def levels(self, points: Points) -> Reals:
        return np.real(points)

    def ahead(self, point: complex, of: complex) -> float:
        return (point - of).imag

    def to_space(self, point: complex, z: float = 0.0) -> Point:
        across = point.imag * self._cosine
        return super().to_space(complex(point.real, across), across * self.body.slide)


def require_flat_outline(gear: object) -> None:
    """Refuse a gear on crossing shafts for a method of flat outlines, naming the gauges that do suit it."""
    if isinstance(gear, SpatialGear):
        raise GearError(f"This method does not suit the kind {gear.kind}. {_GAUGES_IN_SPACE[gear.body.form]}")
    if isinstance(gear, Assembly | InSpace):
        raise GearError("A gauge takes one gear, not a set of them. Give it one of the set's gears.")


def cone_body(gear: Any, gauge: str) -> SpatialBody:
    """Return the body of a gear with teeth on a cone, and refuse any other for a gauge that needs one."""
    if (form := form_of(gear)) is not Form.CONE:
        instead = _GAUGES_IN_SPACE.get(form, "Use measurement.chordal or over_balls.")
        raise GearError(f"{gauge} is for bevel and hypoid gears. {instead}")
    body: SpatialBody = gear.body
    return body


def form_of(shape: AnyShape) -> Form:
    """Return how the teeth of one gear of any kind stand."""
    return shape.body.form if isinstance(shape, SpatialGear) else frame_of(shape, 1).body.form


def frame_of(shape: AnyShape, tooth: int) -> ToothFrame:
    """Return a gear's flat outline as seen from one of its teeth, which count from 1."""
    require_flat_outline(shape)
    body = body_of(shape).gauged_part
    return _frame(body, whole_number("tooth number", tooth, 1, body.outline.kept or len(body.outline.teeth)))


@lru_cache(maxsize=8)
def _frame(body: Body, tooth: int) -> ToothFrame:
    """All gauges get the same frame, so that what one has found there can be kept for the next."""
    return (
        RackFrame(body, tooth, body.outline)
        if isinstance(body.outline, RackOutline)
        else ToothFrame(body, tooth)
    )
