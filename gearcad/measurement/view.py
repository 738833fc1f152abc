"""A body as a gauge meets it: turned so that the named tooth is on +X, with z = 0 at mid-face."""

import cmath
from enum import IntEnum

import numpy as np

from gearcad.errors import whole_number
from gearcad.geometry.arrays import Points, Reals, cross
from gearcad.geometry.body import Shape, body_of
from gearcad.geometry.curves import Curve, Moved
from gearcad.geometry.outline import Tooth
from gearcad.geometry.roots import crossings
from gearcad.measurement.readings import Point

# Mates work to one module below the tip of a tooth that is 2.25 deep.
_WORKING_MIDDLE = 1 / 2.25


class Side(IntEnum):
    """A tooth's flank; the value is the sign of y on it."""

    RIGHT = -1
    LEFT = 1


class View:
    """The curves around one tooth. Teeth are named by how many steps they lie counterclockwise of it."""

    def __init__(self, shape: Shape, tooth: int) -> None:
        self.body = body_of(shape)
        self.count = len(self.body.outline.teeth)
        self.number = whole_number("tooth number", tooth, 1, self.count)
        self.twist = self.body.twist
        self.face_width = self.body.width
        self.pitch_angle = 2 * np.pi / self.count

    def tooth(self, steps: int = 0) -> Tooth:
        """Return a tooth, in its own frame."""
        return self.body.outline.teeth[(self.number - 1 + steps) % self.count]

    def flank(self, side: Side, steps: int = 0) -> Curve:
        """Return a flank, in its tooth's own frame."""
        tooth = self.tooth(steps)
        return tooth.left_flank if side is Side.LEFT else tooth.right_flank

    def placed(self, curve: Curve, steps: int) -> Curve:
        """Return a curve of the tooth `steps` along, in this view's frame."""
        return Moved(curve, self.body.outline.placement(steps)) if steps else curve

    def axial_slopes(self, points: Points, normals: Points) -> Reals:
        """Return the Z part of the surface's normals, where their transverse part is `normals`."""
        return -self.twist * cross(points, normals)

    def to_space(self, point: complex, z: float = 0.0) -> Point:
        """Return in the gear's own coordinates a point of this frame."""
        middle = self.face_width / 2
        moved = (
            self.body.outline.placement(self.number - 1).then(self.body.section_motion(middle)).move(point)
        )
        return moved.real, moved.imag, middle + z

    def on_surface(self, point: complex, z: float) -> Point:
        """Return in the gear's own coordinates a point of the outline, carried along its helix to `z`."""
        return self.to_space(point * cmath.exp(1j * self.twist * z), z)

    def tip_radius(self, steps: int = 0) -> float:
        """Return how far a tooth reaches from the axis."""
        tooth = self.tooth(steps)
        middles = [curve.at(0.5)[0] for curve in tooth.tip]
        return max(abs(point) for point in [tooth.right_flank.ends[1], tooth.left_flank.ends[0], *middles])

    def at_radius(self, side: Side, radius: float) -> float | None:
        """Return the parameter at which a flank crosses a circle about the axis, if it does."""
        flank = self.flank(side)
        found = crossings(lambda t: np.abs(flank.points(t)) - radius)
        return found[0] if found else None

    def middle_of_depth(self) -> float:
        """Return the left flank's parameter where a gauge touches best: the middle of the working depth."""
        tip, root = self.tip_radius(), abs(self.tooth().curves[-1].ends[1])
        found = self.at_radius(Side.LEFT, tip - _WORKING_MIDDLE * (tip - root))
        return 0.5 if found is None else min(max(found, 0.1), 0.9)
