"""What a reader hands over: flat geometry, and for a solid a way to probe it along its axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.plane import Motion
from gearcad.measurement.gauges.readings import Point
from gearcad.measurement.identification.evidence import Measured
from gearcad.measurement.recognition.triangles import Triangles

Axes: TypeAlias = tuple[tuple[float, float, float], ...]
Probe: TypeAlias = Callable[[complex, complex, float], complex | None]
"""Given two points of a plane and its z, return where the segment between them first meets the surface."""


TOO_COARSE = "whose edge is not known to micrometers. Measure the gear, and inspect a table of readings."
"""The end of a refusal to judge an image."""


class Hole(NamedTuple):
    """A cylinder of a solid that runs nearly along the axis, where it meets the scanned plane."""

    center: complex
    radius: float
    tilt: float  # radians


class Backdrop(NamedTuple):
    """An image's gray values, top row first, and its lower left and upper right corners."""

    pixels: Reals
    corners: tuple[complex, complex]


@dataclass(frozen=True, eq=False)
class Precision:
    """The errors that all of an image's edge shares, and that no averaging takes away."""

    covariance: Reals
    """Of the scale as a share, and of how far the edge stands out of the metal."""
    blur: float
    """The standard deviation of the spot that one point becomes."""
    readings: tuple[Measured, ...] = ()
    """Those of a caliper, with which the image has been brought to agree."""

    def of(self, size: float, edges: float) -> float:
        """Return the standard uncertainty of a size that grows by `edges` for each length that the edge moves out."""
        gains = np.array([size, edges])
        return math.sqrt(max(0.0, gains @ self.covariance @ gains))


@dataclass(frozen=True, eq=False)
class Scan:
    """Closed contours in one plane, or else scattered points, in millimeters."""

    contours: list[Points] = field(default_factory=list)
    cloud: Points | None = None
    material_is_known: bool = False
    """Whether the contours are a true section, so that nesting tells a ring from a wheel."""
    z: float = 0.0
    probe: Probe | None = None
    levels: tuple[float, ...] = ()
    """Every z at which the solid has a corner, or a mesh a flat face, in order."""
    axes: Axes = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    """The directions of x, y and z in the file."""
    holes: tuple[Hole, ...] = ()
    warnings: tuple[str, ...] = ()
    precision: Precision | None = None
    """That of an image."""
    backdrop: Backdrop | None = None
    narrowest: Callable[[complex, float], list[Points]] | None = None
    """Given an axis and a root radius, returns a body's section where its bore is narrowest; nothing if it has none."""

    @property
    def triangles(self) -> Triangles | None:
        """The mesh that it is a section of."""
        return self.probe if isinstance(self.probe, Triangles) else None

    @property
    def may_scatter(self) -> bool:
        """Whether its contours may be samples of a real part, and not the corners that someone drew."""
        return bool(self.precision or self.triangles)


class InputView(NamedTuple):
    """What a gear was read from, for a picture of the fit."""

    lines: tuple[Points, ...]

    place: Motion = Motion()
    """From the gear's own frame to that of the lines."""
    z: float = 0.0
    dots: Points | None = None
    backdrop: Backdrop | None = None


def view_of(scan: Scan, place: Motion) -> InputView:
    """Return the view of a scan, in which a gear has this place."""
    lines = tuple(np.append(contour, contour[:1]) for contour in scan.contours)
    return InputView(lines, place, scan.z, scan.cloud, scan.backdrop)


def in_file(axes: Axes, point: complex, z: float) -> Point:
    """Return in the file's coordinates a point of a scan."""
    x, y, height = (np.array([point.real, point.imag, z]) @ np.array(axes)).tolist()
    return x, y, height
