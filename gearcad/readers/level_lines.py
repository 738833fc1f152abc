"""Sections of the faces that a plane cuts just once, from rim to rim, as it does nearly all flanks.

The kernel's general intersection takes many times as long, and is left for the other faces.
"""

from typing import NamedTuple

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_CN, GeomAbs_Plane
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from gearcad.errors import NoSolution
from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.roots import root_between
from gearcad.readers.linework import breaks_for, flattened
from gearcad.solids.kernel import KernelShape

_EDGE_SAMPLES = np.linspace(0, 1, 9)
_MOST_STEPS = 6  # of Newton's method
_PROBE, _LONGEST_STEP = 1e-6, 0.1  # of the face, for the slope and for one such step

_ENDS = np.array([0.0, 1.0])
_IN_THE_PLANE = 1e-6  # millimeters
_MOST_EDGES = 12  # a face with more is no flank, and is seldom cut just once


class Plane(NamedTuple):
    """The points that lie at `height` along a unit `normal`."""

    normal: Reals
    height: float

    def above(self, points: Reals) -> Reals:
        """Return how far points lie above it."""
        return np.asarray(points @ self.normal - self.height)


def level_line(face: KernelShape, plane: Plane) -> list[Reals] | None:
    """Return a face's section as rows of x, y and z: one line or none. Return None if it is not that simple."""
    face = TopoDS.Face(face)
    ends, surface = _rim_crossings(face, plane), BRepAdaptor_Surface(face)
    is_flat = surface.GetType() == GeomAbs_Plane
    if ends is None or len(ends) != 2:
        # Any other surface may bulge through the plane within its rim.
        return [] if ends == [] and is_flat else None
    line = _Line(surface, plane, *ends)
    try:
        if is_flat:
            return [line.points(_ENDS)]

        spans = max(surface.NbUIntervals(GeomAbs_CN), surface.NbVIntervals(GeomAbs_CN))
        return [flattened(line.points, np.linspace(0, 1, breaks_for(spans)))]
    except NoSolution:
        return None


class _Line:
    """From one place on a surface to another, both as u + i v. It is found from the straight way between them."""

    def __init__(self, surface: BRepAdaptor_Surface, plane: Plane, start: complex, end: complex) -> None:
        self._surface, self._plane, self._start, self._run = surface, plane, start, end - start
        width = surface.LastUParameter() - surface.FirstUParameter()
        height = surface.LastVParameter() - surface.FirstVParameter()
        self._across = 1j * height if abs(self._run.real) * height > abs(self._run.imag) * width else width

    def points(self, t: Reals) -> Reals:
        places = self._start + t * self._run
        for _ in range(_MOST_STEPS):
            points = self._on_surface(places)
            heights = self._plane.above(points)
            if np.abs(heights).max() <= _IN_THE_PLANE:
                return points
            rises = self._plane.above(self._on_surface(places + _PROBE * self._across)) - heights
            if not (_PROBE * np.abs(heights) < _LONGEST_STEP * np.abs(rises)).all():
                break
            places = places - _PROBE * self._across * heights / rises
        raise NoSolution("A face's section strays far from the straight way.")

    def _on_surface(self, places: Points) -> Reals:
        return np.array([self._surface.Value(place.real, place.imag).Coord() for place in places.tolist()])


def _rim_crossings(face: KernelShape, plane: Plane) -> list[complex] | None:
    """Return as u + i v where the face's edges cross the plane; None if one is seen to turn back near it."""
    explorer, edges = TopExp_Explorer(face, TopAbs_EDGE), []
    while explorer.More():
        edges.append(TopoDS.Edge(explorer.Current()))
        explorer.Next()
    if not 0 < len(edges) <= _MOST_EDGES:
        return None
    crossings = []
    for edge in edges:
        curve = BRepAdaptor_Curve(edge, face)
        first, last = curve.FirstParameter(), curve.LastParameter()
        places = (first + _EDGE_SAMPLES * (last - first)).tolist()
        heights = plane.above(np.array([curve.Value(place).Coord() for place in places]))
        steps = np.diff(heights)
        if not ((steps > 0).all() or (steps < 0).all()):
            if np.abs(heights).min() <= np.ptp(heights):
                return None
        elif heights[0] * heights[-1] <= 0:
            crossings.append(complex(*BRepAdaptor_Curve2d(edge, face).Value(_crossing(curve, plane)).Coord()))
    return crossings


def _crossing(curve: BRepAdaptor_Curve, plane: Plane) -> float:
    def above(place: float) -> float:
        return float(plane.above(np.array(curve.Value(place).Coord())))

    return root_between(above, curve.FirstParameter(), curve.LastParameter())
