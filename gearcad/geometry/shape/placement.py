"""The bodies of a gear or of a set, and their places in the plane or in space."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Protocol, TypeAlias, runtime_checkable

import numpy as np

from gearcad.errors import GearError
from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.shape.body import Body, Part
from gearcad.geometry.shape.spatial_body import SpatialBody


class HasBody(Protocol):
    """A gear with a flat outline, made by us or found in a file."""

    @property
    def body(self) -> Body: ...


class HasAnyBody(Protocol):
    """A gear of any kind."""

    @property
    def body(self) -> Body | SpatialBody: ...


@runtime_checkable
class Assembly(Protocol):
    """Gears in mesh."""

    @property
    def parts(self) -> Sequence[Part]: ...


Shape: TypeAlias = Body | HasBody
AnyShape: TypeAlias = Body | HasAnyBody


@dataclass(frozen=True, eq=False)
class Placed:
    """A named body with the 4 by 4 matrix that takes it to its place."""

    body: Body | SpatialBody
    name: str
    matrix: Reals


@runtime_checkable
class InSpace(Protocol):
    """A gear or a pair that has no one flat outline."""

    @property
    def placed(self) -> Sequence[Placed]: ...


@runtime_checkable
class OnlyNamed(Protocol):
    """A gear for crossing shafts that was found in a file."""

    @property
    def name(self) -> str: ...

    @property
    def size_name(self) -> str: ...


Parts: TypeAlias = AnyShape | Assembly | InSpace
"""One gear or several."""


def body_of(shape: AnyShape | InSpace) -> Body:
    """Return the body of a gear with a flat outline, or the body itself."""
    body = getattr(shape, "body", shape)
    if isinstance(body, Body):
        return body
    if isinstance(shape, InSpace):
        raise GearError(
            "Gears on crossing shafts have no one flat outline. Write them to .step, .stl or .3mf, or draw them."
        )
    if isinstance(shape, OnlyNamed):
        raise GearError(f"The {shape.name} is named, but has no shape to gauge or to write. Use its gear.")
    raise GearError(f"Expected a Gear or a Body, not {type(shape).__name__}.")


def parts_of(gears: Parts) -> list[Part]:
    """Return the parts of an assembly, or one gear as a part. Those without a flat outline are refused."""
    parts = list(gears.parts) if isinstance(gears, Assembly) else [Part(body := body_of(gears), body.name)]
    return [replace(layer, motion=part.motion) for part in parts for layer in part.body.layers or [part]]


def placed_parts(gears: Parts) -> list[Placed]:
    """Return every solid of a gear or of gears in mesh."""
    if isinstance(gears, InSpace):
        return list(gears.placed)
    return [
        Placed(
            part.body,
            part.name,
            moving(part.motion.offset.real, part.motion.offset.imag, part.z)
            @ turning("z", cmath.phase(part.motion.turn)),
        )
        for part in parts_of(gears)
    ]


def turning(axis: str, angle: float) -> Reals:
    """Return the matrix of a turn about "x", "y" or "z"."""
    first, second = {"x": (1, 2), "y": (2, 0), "z": (0, 1)}[axis]
    matrix = np.eye(4)
    matrix[first, first] = matrix[second, second] = math.cos(angle)
    matrix[second, first], matrix[first, second] = math.sin(angle), -math.sin(angle)
    return matrix


def moving(x: float, y: float, z: float) -> Reals:
    """Return the matrix of a move."""
    matrix = np.eye(4)
    matrix[:3, 3] = x, y, z
    return matrix
