"""One pitch of a wall whose teeth are chamfered at both ends. The cones are fitted to it, and not cut by booleans.

A place on a patch is a share of the way across it, and a rise: a share of the way up.
"""

import cmath
import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from OCP.Geom import Geom_ConicalSurface
from OCP.gp import gp_Ax3, gp_Dir
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Face

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.b_splines import BSpline, fit_b_spline
from gearcad.geometry.curves.plane import Arc, Motion, Moved
from gearcad.geometry.curves.roots import root_between
from gearcad.geometry.shape.body import EndChamfer
from gearcad.solids import kernel
from gearcad.solids.framework import Framework, Pitch, Storey
from gearcad.solids.kernel import Bounded, KernelGeometry, KernelShape
from gearcad.solids.patches import Patch
from gearcad.solids.topology import BUILDER, RESOLUTION, edge_of, vertex_at, wire_of

_FINER = 8  # times the tolerance, for an edge that must lie on two surfaces
_CLEAR_OF_THE_SEAM = 1.0  # radians from a cone's seam to its tooth
_HERE = TopLoc_Location()


class _Run(NamedTuple):
    """A stretch of a patch's end: its curve in place, and its paths on the patch and, if it is lifted, on the cone."""

    curve: Bounded
    path: KernelGeometry | None
    on_cone: BSpline | Arc | None


class _End(NamedTuple):
    """The bottom or the top of a pitch."""

    corners: list[KernelShape]
    """At the start of each patch."""
    edges: list[list[tuple[KernelShape, KernelGeometry | None]]]
    """Those of each patch, with their paths on it."""
    rim: list[KernelShape]
    """The edges in the plane of the end."""
    cone: tuple[KernelShape, KernelShape]


class ChamferedFramework(Framework):
    """Its contour is one pitch, from a root."""

    def __init__(
        self,
        pieces: list[Moved],
        section: Motion,
        z: float,
        tolerance: float,
        chamfer: EndChamfer,
        fit_error: float,
    ) -> None:
        super().__init__(pieces, section, z, max(tolerance, fit_error))
        self._chamfer, self._fit_error, self._bottom = chamfer, fit_error, z
        self._runs: dict[int, list[list[_Run]]] = {}

    def pitch(self, onward: KernelGeometry) -> Pitch:
        bottom, top = (self._end(end, onward) for end in (0, 1))
        inner = [
            _End(level.vertices, [[(edge, None)] for edge in self.edges(level, onward)], [], bottom.cone)
            for level in self.levels[1:-1]
        ]
        faces = [bottom.cone, top.cone]
        for storey, (lower, upper) in zip(self.storeys, pairwise([bottom, *inner, top]), strict=True):
            rails = self._rails(storey, lower, upper, lower is bottom, upper is top)
            rails.append(TopoDS.Edge(rails[0].Moved(onward)))
            for index, (patch, place) in enumerate(zip(storey.patches, storey.places, strict=True)):
                paths = patch.paths or (None,) * 4
                around = [
                    *((edge, path or paths[0]) for edge, path in lower.edges[index]),
                    (rails[index + 1], paths[1]),
                    *((edge.Reversed(), path or paths[2]) for edge, path in reversed(upper.edges[index])),
                    (rails[index].Reversed(), paths[3]),
                ]
                face, wire = self._face(patch.surface.Transformed(place), around)
                faces.append((face.Reversed() if patch.inward else face, wire))
        return Pitch(faces, bottom.rim, top.rim)

    def _face(
        self, surface: KernelGeometry, around: list[tuple[KernelShape, KernelGeometry | None]]
    ) -> tuple[KernelShape, KernelShape]:
        for edge, path in around:
            if path is not None:
                BUILDER.UpdateEdge(TopoDS.Edge(edge), path, surface, _HERE, self.tolerance)
        face = TopoDS_Face()
        BUILDER.MakeFace(face, surface, RESOLUTION)
        return face, wire_of([edge for edge, _ in around])

    def _rails(
        self, storey: Storey, lower: _End, upper: _End, is_first: bool, is_last: bool
    ) -> list[KernelShape]:
        """The first is at a root, and is the one that the pitch before ends on."""
        rails = [storey.rails[0]]
        for index in range(1, len(storey.patches)):
            patch = storey.patches[index]
            rail, cut = (
                patch.rail.moved(storey.places[index]),
                max(0.0, self._lift(patch, 0.0)) / _height(patch),
            )
            trimmed = Bounded(rail.curve, rail.last * cut * is_first, rail.last * (1 - cut * is_last))
            rails.append(edge_of(trimmed, lower.corners[index], upper.corners[index], self.tolerance))
        return rails

    def _lift(self, patch: Patch, share: float) -> float:
        """Return how much the chamfer takes off the end here. Below its foot that is negative."""
        x, y, _ = patch.bottom.curve.Value(share * patch.bottom.last).Coord()
        lift = self._chamfer.size - abs(self._chamfer.tip_radius - math.hypot(x, y))
        return lift if abs(lift) > self._fit_error / _FINER else 0.0

    def _end(self, end: int, onward: KernelGeometry) -> _End:
        """Return the bottom (0) or the top (1)."""
        if end not in self._runs:
            self._runs[end] = [self._runs_of(end, index) for index in range(len(self.pieces))]
        runs, first = [run for own in self._runs[end] for run in own], self.levels[-end].vertices[0]
        starts = [
            first,
            *(vertex_at(run.curve.curve.Value(run.curve.first), self.tolerance) for run in runs[1:]),
        ]
        edges = [
            edge_of(run.curve, *ends, self.tolerance)
            for run, ends in zip(runs, pairwise([*starts, first.Moved(onward)]), strict=True)
        ]
        lifted = [index for index, run in enumerate(runs) if run.on_cone is not None]
        low, high = lifted[0], lifted[-1] + 1
        foot, cone = self._cone(
            end, runs[low:high], edges[low:high], [*starts, first.Moved(onward)][low : high + 1]
        )
        firsts = np.cumsum([0, *map(len, self._runs[end])]).tolist()
        with_paths = [(edge, run.path) for edge, run in zip(edges, runs, strict=True)]
        by_patch = [with_paths[start:stop] for start, stop in pairwise(firsts)]
        return _End(
            [starts[index] for index in firsts[:-1]], by_patch, [*edges[:low], foot, *edges[high:]], cone
        )

    def _runs_of(self, end: int, index: int) -> list[_Run]:
        """Return a patch's end, divided where the chamfer begins."""
        patch, flat = self.storeys[-end].patches[index], self.levels[-end].curves[index]
        cuts = [0.0, 1.0]
        if self._lift(patch, 0.0) * self._lift(patch, 1.0) < 0:
            cuts.insert(1, root_between(lambda share: self._lift(patch, share), 0.0, 1.0))
        return [
            self._lifted(end, index, low, high)
            if self._lift(patch, (low + high) / 2) > 0
            else _Run(Bounded(flat.curve, low * flat.last, high * flat.last), None, None)
            for low, high in pairwise(cuts)
        ]

    def _lifted(self, end: int, index: int, low: float, high: float) -> _Run:
        patch, place = self.storeys[-end].patches[index], self.storeys[-end].places[index]
        size, tip, height = self._chamfer.size, self._chamfer.tip_radius, _height(patch)

        def at(fraction: float) -> tuple[complex, complex, float]:
            """Return u + i v, x + i y and z."""
            share = low + fraction * (high - low)
            on_bottom = patch.bottom.curve.Value(share * patch.bottom.last)
            lift = (size - abs(tip - math.hypot(on_bottom.X(), on_bottom.Y()))) / height
            on_patch, point = _on_patch(patch, share, 1 - lift if end else lift)
            x, y, z = point.Transformed(place).Coord()
            return on_patch, complex(x, y), z

        curve = self.pieces[index].curve
        if isinstance(curve, Arc) and not curve.center:
            (start, first, z), (stop, last, _) = at(0.0), at(1.0)
            land = Arc(abs(first), cmath.phase(first), cmath.phase(first) + cmath.phase(last / first))
            bounded = kernel.arc_curve(land).moved(kernel.transform(Motion(), z))
            return _Run(bounded, kernel.parameter_line(start, stop, 0, bounded.last), land)
        across = fit_b_spline(_column(at, 1), self._fit_error / _FINER)
        on_patch, _, heights = np.array([at(one) for one in across.pole_parameters.tolist()]).T
        bounded = kernel.spline_curve(across, across.poles, across.through(heights).poles.real)
        return _Run(bounded, kernel.spline_path(across.through(on_patch)) if patch.paths else None, across)

    def _cone(
        self, end: int, runs: list[_Run], edges: list[KernelShape], vertices: list[KernelShape]
    ) -> tuple[KernelShape, tuple[KernelShape, KernelShape]]:
        """Return the arc at the chamfer's foot, and its face."""
        z = self.z if end else self._bottom
        start, stop = _flat(runs[0].curve, 0.0), _flat(runs[-1].curve, 1.0)
        slope = math.copysign(math.pi / 4, (self._chamfer.tip_radius - abs(start)) * (-1 if end else 1))
        seam = start / abs(start) * cmath.exp(-1j * _CLEAR_OF_THE_SEAM)
        frame = gp_Ax3(kernel.point(0j, z), kernel.UP, gp_Dir(seam.real, seam.imag, 0))

        def on_cone(bounded: Bounded, fraction: float) -> complex:
            point = bounded.curve.Value(fraction * bounded.last)
            angle = cmath.phase(complex(point.X(), point.Y()) / start) + _CLEAR_OF_THE_SEAM
            return complex(angle, (point.Z() - z) * math.sqrt(2))

        def path_of(run: _Run) -> KernelGeometry:
            if isinstance(run.on_cone, BSpline):
                places = np.array([on_cone(run.curve, one) for one in run.on_cone.pole_parameters.tolist()])
                return kernel.spline_path(run.on_cone.through(places))
            return kernel.parameter_line(on_cone(run.curve, 0.0), on_cone(run.curve, 1.0), 0, run.curve.last)

        arc = Arc(abs(start), cmath.phase(start), cmath.phase(start) + cmath.phase(stop / start))
        foot_run = _Run(kernel.arc_curve(arc).moved(kernel.transform(Motion(), z)), None, arc)
        foot = edge_of(foot_run.curve, vertices[0], vertices[-1], self.tolerance)
        along, at_foot = [*zip(edges, map(path_of, runs), strict=True)], [(foot, path_of(foot_run))]
        lower, upper = (along, at_foot) if end else (at_foot, along)
        around = [*lower, *((edge.Reversed(), path) for edge, path in reversed(upper))]
        return foot, self._face(Geom_ConicalSurface(frame, slope, abs(start)), around)


def _height(patch: Patch) -> float:
    return float(patch.rail.curve.Value(patch.rail.last).Z())


def _flat(bounded: Bounded, fraction: float) -> complex:
    point = bounded.curve.Value(fraction * bounded.last)
    return complex(point.X(), point.Y())


def _column(at: Callable[[float], tuple[complex, complex, float]], index: int) -> Callable[[Reals], Points]:
    return lambda fractions: np.array([at(one)[index] for one in fractions.tolist()])


def _on_patch(patch: Patch, share: float, rise: float) -> tuple[complex, KernelGeometry]:
    """Return u + i v of a place, and its point. A plane needs no paths, and has none."""
    if not patch.paths:
        point = patch.bottom.curve.Value(share * patch.bottom.last)
        return 0j, kernel.point(complex(point.X(), point.Y()), rise * _height(patch))
    near, far = (complex(*patch.paths[side].Value(rise * patch.rail.last).Coord()) for side in (3, 1))
    place = near + share * (far - near)
    return place, patch.surface.Value(place.real, place.imag)
