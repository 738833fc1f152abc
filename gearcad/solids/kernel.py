"""Our points, curves and splines as the CAD kernel's."""

import cmath
import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias

from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface, Geom_Circle, Geom_Line
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Line
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d, gp_Trsf, gp_Vec
from OCP.Message import Message
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopExp import TopExp
from OCP.TopTools import TopTools_IndexedMapOfShape

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.b_splines import BSpline
from gearcad.geometry.curves.plane import Arc, Line, Motion

_UNIT_SPEED = 1e-13  # how nearly a path must be as long as its range of parameters, to be the kernel's line

# The kernel ships no type information.
KernelShape: TypeAlias = Any
KernelGeometry: TypeAlias = Any

UP = gp_Dir(0, 0, 1)
ALONG_X = gp_Dir(1, 0, 0)
_AXIS = gp_Ax1(gp_Pnt(), UP)


class Bounded(NamedTuple):
    """A kernel curve with the range of its parameter."""

    curve: KernelGeometry
    first: float
    last: float

    def moved(self, transform: KernelGeometry) -> "Bounded":
        """Return a moved copy."""
        return Bounded(self.curve.Transformed(transform), self.first, self.last)


@contextmanager
def quiet_kernel() -> Iterator[None]:
    """Keep the kernel's statistics and complaints off standard output."""
    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)


def sub_shapes(shape: KernelShape, kind: Any) -> list[KernelShape]:
    """Return each solid, face, edge or vertex of a shape once."""
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return [found.FindKey(index + 1) for index in range(found.Extent())]


def point(place: complex, z: float) -> KernelGeometry:
    """Return a point."""
    return gp_Pnt(place.real, place.imag, z)


def transform(motion: Motion, z: float = 0.0) -> KernelGeometry:
    """Return a motion of the plane followed by a lift to `z`."""
    moved = gp_Trsf()
    moved.SetRotation(_AXIS, cmath.phase(motion.turn))
    moved.SetTranslationPart(gp_Vec(motion.offset.real, motion.offset.imag, z))
    return moved


def segment(start: KernelGeometry, end: KernelGeometry) -> Bounded:
    """Return the straight line between two points."""
    return Bounded(Geom_Line(start, gp_Dir(gp_Vec(start, end))), 0.0, start.Distance(end))


def line_curve(line: Line) -> Bounded:
    """Return a line at z = 0."""
    return segment(point(line.start, 0), point(line.end, 0))


def arc_frame(arc: Arc) -> KernelGeometry:
    """Return axes in which the arc starts at angle zero and its angle rises."""
    toward_start = gp_Dir(math.cos(arc.start_angle), math.sin(arc.start_angle), 0)
    return gp_Ax2(point(arc.center, 0), gp_Dir(0, 0, math.copysign(1, arc.sweep)), toward_start)


def arc_curve(arc: Arc) -> Bounded:
    """Return an arc at z = 0."""
    return Bounded(Geom_Circle(arc_frame(arc), arc.radius), 0.0, abs(arc.sweep))


def spline_curve(basis: BSpline, poles: Points, heights: Reals) -> Bounded:
    """Return the curve with these poles on the knots of `basis`."""
    array = TColgp_Array1OfPnt(1, len(poles))
    for index, (pole, z) in enumerate(zip(poles.tolist(), heights.tolist(), strict=True), 1):
        array.SetValue(index, gp_Pnt(pole.real, pole.imag, z))
    return Bounded(Geom_BSplineCurve(array, *knots(basis.breaks, basis.degree), basis.degree), 0.0, 1.0)


def spline_surface(across: BSpline, along: BSpline, poles: Points, heights: Reals) -> KernelGeometry:
    """Return the surface with one row of poles for each pole of `across`, and one z for each column."""
    array = TColgp_Array2OfPnt(1, poles.shape[0], 1, poles.shape[1])
    for row, places in enumerate(poles.tolist(), 1):
        for column, (pole, z) in enumerate(zip(places, heights.tolist(), strict=True), 1):
            array.SetValue(row, column, gp_Pnt(pole.real, pole.imag, z))
    (u_knots, u_counts), (v_knots, v_counts) = (knots(one.breaks, one.degree) for one in (across, along))
    return Geom_BSplineSurface(array, u_knots, v_knots, u_counts, v_counts, across.degree, along.degree)


def parameter_line(
    start: complex, end: complex, first: float, last: float, bow: float = 0.0
) -> KernelGeometry:
    """Return the path on a surface from (u, v) `start` to `end`: straight, or bowed along u as a parabola."""
    run = end - start
    if not bow and math.isclose(abs(run), last - first, rel_tol=_UNIT_SPEED):
        # The kernel's offsets know an edge for a line of constant u or v only if its path is a true line.
        origin = start - first * run / abs(run)
        return Geom2d_Line(gp_Pnt2d(origin.real, origin.imag), gp_Dir2d(run.real, run.imag))
    places = [start, (start + end) / 2 + 2 * bow, end] if bow else [start, end]
    poles = TColgp_Array1OfPnt2d(1, len(places))
    for index, place in enumerate(places, 1):
        poles.SetValue(index, gp_Pnt2d(place.real, place.imag))
    return Geom2d_BSplineCurve(poles, *knots([first, last], len(places) - 1), len(places) - 1)


def spline_path(spline: BSpline) -> KernelGeometry:
    """Return the path on a surface whose u + i v is a spline."""
    poles = TColgp_Array1OfPnt2d(1, len(spline.poles))
    for index, place in enumerate(spline.poles.tolist(), 1):
        poles.SetValue(index, gp_Pnt2d(place.real, place.imag))
    return Geom2d_BSplineCurve(poles, *knots(spline.breaks, spline.degree), spline.degree)


def knots(breaks: Reals | list[float], degree: int) -> tuple[KernelGeometry, KernelGeometry]:
    """Return the knots and multiplicities of a clamped spline."""
    values, counts = TColStd_Array1OfReal(1, len(breaks)), TColStd_Array1OfInteger(1, len(breaks))
    for index, value in enumerate(breaks, 1):
        values.SetValue(index, float(value))
        counts.SetValue(index, degree + 1 if index in (1, len(breaks)) else 1)
    return values, counts
