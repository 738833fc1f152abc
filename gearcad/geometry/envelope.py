"""The one way to cut: a generated curve is the envelope of a cutter that rolls on the blank.

A point of the cutter touches the envelope at the moment when its normal passes through the pitch point.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from gearcad.geometry.arrays import Points, Reals
from gearcad.geometry.curves import Curve, Motion


class Rolling(Protocol):
    """How a cutter moves over the blank. Travel is the length rolled along the pitch curves."""

    def generate(self, points: Points, normals: Points) -> tuple[Points, Points]:
        """Return where points of the cutter touch the blank, and the normals there."""

    def position(self, travel: float) -> Motion:
        """Return the cutter's place on the blank."""


@dataclass(frozen=True)
class RackRolling:
    """A rack whose Y axis rolls on a circle, starting at that circle's point on +X."""

    radius: float

    def generate(self, points: Points, normals: Points) -> tuple[Points, Points]:
        from_pitch_point = points.real * normals.imag / normals.real
        turn = np.exp(1j * (points.imag - from_pitch_point) / self.radius)
        return (self.radius + points.real + 1j * from_pitch_point) * turn, normals * turn

    def position(self, travel: float) -> Motion:
        return Motion(offset=self.radius + 1j * travel).then(Motion.rotation(-travel / self.radius))


@dataclass(frozen=True, eq=False)
class Envelope(Curve):
    """What one curve of a cutter leaves on the blank."""

    cutter: Curve
    rolling: Rolling

    def evaluate(self, t: Reals) -> tuple[Points, Points]:
        return self.rolling.generate(*self.cutter.evaluate(t))
