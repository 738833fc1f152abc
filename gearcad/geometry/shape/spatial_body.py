"""A body whose teeth change from section to section."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, TypeAlias

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.space import vectors
from gearcad.geometry.shape.features import Features
from gearcad.geometry.shape.form import Form
from gearcad.geometry.shape.primitives import Prism, Tool

Sides: TypeAlias = Callable[[Reals, Reals], tuple[Reals, Reals, Reals, Reals]]


def moved_sides(
    sides: Sides, turn: float, lift: float, fractions: Reals, sections: Reals
) -> tuple[Reals, Reals, Reals, Reals]:
    """Return a body's surfaces turned about the axis, and lifted along it."""
    first, second, third, fourth = (side + vectors(0.0, turn, lift) for side in sides(fractions, sections))
    return first, second, third, fourth


class End(NamedTuple):
    """A flat face at `z`. If it has a `radius`, a cone leads from there to the teeth, `slope` radians off the axis."""

    z: float
    radius: float | None = None
    slope: float = 0.0


@dataclass(frozen=True, eq=False)
class SpatialBody:
    """Equal teeth about Z, each a surface over sections that are numbered from the lower end to the upper.

    `sides` takes fractions of the profile and sections. It gives the cylindrical points of the clockwise side's
    fillet and flank, then the other side's, each from its lower end. They are smooth between the `bands`.
    """

    noun: str  # what it is, such as "spiral bevel gear"
    form: Form
    module: float
    teeth: int
    sides: Sides
    bands: tuple[float, ...]
    ends: tuple[End, End]
    features: Features
    hub_start: float
    size_name: str = ""  # where that is not its module
    halves: tuple["SpatialBody", ...] = ()
    """The two parts of a split gear. The body itself then has their teeth in line."""
    is_rack: ClassVar[bool] = False
    is_prismatic: ClassVar[bool] = False
    is_nearly_prismatic: ClassVar[bool] = False
    is_from_a_file: ClassVar[bool] = False

    @property
    def name(self) -> str:
        """What it is, with its size."""
        return f"{self.noun}, {self.size_name or f'm {self.module:.6g}'}, z {self.teeth}"

    @property
    def upward(self) -> complex:
        """The direction from root to tip within a section, as radius + i z."""
        end = self.ends[0]
        return complex(math.sin(end.slope), math.cos(end.slope)) if end.radius else 1 + 0j

    @property
    def added(self) -> list[Prism]:
        """The plain shapes that are joined to the teeth."""
        return self.features.added(self.hub_start)

    @property
    def cuts(self) -> list[Tool]:
        """What is then cut away, the holes included."""
        low, high = self.z_range
        holes = [Prism((hole,), low - self.module, high + self.module) for hole in self.features.holes]
        return [*self.features.cuts(0.0, self.hub_start), *holes]

    def patches(self, fractions: Reals, sections: Reals) -> Reals:
        """Return the six surfaces of one pitch, counterclockwise: fillet, flank, tip, flank, fillet, root."""
        first_fillet, first_flank, fillet, flank = self.sides(fractions, sections)
        next_start = first_fillet[0] + [0, 2 * math.pi / self.teeth, 0]
        tip, root = (
            start + fractions[:, None, None] * (end - start)
            for start, end in ((first_flank[-1], flank[-1]), (fillet[0], next_start))
        )
        return np.array([first_fillet, first_flank, tip, flank[::-1], fillet[::-1], root])

    @property
    def z_range(self) -> tuple[float, float]:
        """The lowest and the highest of the flat faces, a hub's included."""
        heights = [end.z for end in self.ends]
        heights += [self.hub_start, self.hub_start + self.features.hub.length] if self.features.hub else []
        return min(heights), max(heights)
