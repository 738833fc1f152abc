"""A bevel or hypoid gear, a worm or a worm wheel as one solid, its faces joined edge by edge."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np
from OCP.Geom import Geom_BSplineSurface, Geom_Circle, Geom_ConicalSurface, Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Ax2, gp_Ax3, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Face
from scipy.interpolate import BSpline, make_interp_spline

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.plane import Motion
from gearcad.geometry.shape.primitives import circle
from gearcad.geometry.shape.spatial_body import End, SpatialBody
from gearcad.geometry.shape.surface_fitting import DEGREE, Band, fitted_bands
from gearcad.solids import kernel
from gearcad.solids.booleans import combined
from gearcad.solids.brep import plane_face, solid_of, tool_solids
from gearcad.solids.framework import Pitch
from gearcad.solids.kernel import Bounded, KernelGeometry, KernelShape
from gearcad.solids.patches import Sweep
from gearcad.solids.topology import BUILDER, RESOLUTION, edge_of, vertex_at, wire_of
from gearcad.solids.walls import build_wall, repeated_wall

_TOLERANCE = 1e-4  # modules: how far a fitted edge may lie off the cone of a bevel gear's end
_FLAT_END_TOLERANCE = _TOLERANCE / 10
_LEAST_SLOPE = 1e-7  # radians; the kernel has no cone that is nearer a cylinder
_PATCHES = 6  # of one pitch
_PATH_SITES = np.linspace(0, 1, 25)
_HERE = TopLoc_Location()


def spatial_solid(body: SpatialBody) -> KernelShape:
    """Return the kernel's solid for a body. Only a set screw's hole needs a boolean, which is slow on such faces."""
    joiner, (bottom, top) = _Joiner(body, fitted_bands(body)), body.z_range
    holes = [build_wall(hole, bottom, [Sweep(top - bottom)], body.module) for hole in body.features.holes]
    faces = [*joiner.wall.faces, *(face.Reversed() for hole in holes for face in hole.faces)]
    lower_openings, upper_openings = [hole.bottom for hole in holes], [hole.top for hole in holes]
    if hub := body.features.hub:
        boss = build_wall(circle(hub.diameter), body.hub_start, [Sweep(hub.length)], body.module)
        faces += boss.faces
        if body.hub_start < body.ends[0].z:
            faces.append(plane_face(bottom, boss.bottom, lower_openings).Reversed())
            lower_openings = [boss.top]
        else:
            faces.append(plane_face(top, boss.top, upper_openings))
            upper_openings = [boss.bottom]
    faces += joiner.end_faces(0, body.ends[0], lower_openings) + joiner.end_faces(
        -1, body.ends[1], upper_openings
    )
    return combined(
        solid_of(faces), tool_solids(body.features.cuts(0.0, body.hub_start), body.module), cut=True
    )


class _Joiner:
    """Faces that share their edges and vertices, made for one pitch. Rows run up the body, and columns around it."""

    def __init__(self, body: SpatialBody, bands: Sequence[Band]) -> None:
        self.teeth, self.bands = body.teeth, bands
        self.tolerance = max(
            RESOLUTION, body.module * (_TOLERANCE if body.ends[0].radius else _FLAT_END_TOLERANCE)
        )
        self._vertex = partial(vertex_at, tolerance=self.tolerance)
        self._edge = partial(edge_of, tolerance=self.tolerance)
        self.surfaces = [[_surface(band, poles) for poles in band.poles] for band in bands]
        self._levels = [(row, 0.0) for row in self.surfaces] + [(self.surfaces[-1], 1.0)]
        self.corners = [[self._vertex(own.Value(0, v)) for own in row] for row, v in self._levels]
        self._seams = [
            [
                self._edge(Bounded(own.UIso(0), 0, 1), start, end)
                for own, start, end in zip(row, *ends, strict=True)
            ]
            for row, ends in zip(self.surfaces, pairwise(self.corners), strict=True)
        ]
        self.step = TopLoc_Location(kernel.transform(Motion.rotation(2 * math.pi / body.teeth)))
        self.wall = repeated_wall(self._pitch, self.step, body.teeth)

    def _pitch(self, onward: KernelGeometry) -> Pitch:
        """Return a pitch whose successor lies at `onward`."""
        rims = [
            [
                self._edge(Bounded(own.VIso(v), 0, 1), start, end)
                for own, (start, end) in zip(row, pairwise([*corners, corners[0].Moved(onward)]), strict=True)
            ]
            for (row, v), corners in zip(self._levels, self.corners, strict=True)
        ]
        paths = [
            kernel.parameter_line(*ends, 0, 1)
            for ends in ((0j, 1 + 0j), (1 + 0j, 1 + 1j), (1j, 1 + 1j), (0j, 1j))
        ]
        faces = []
        for row, seams, (lower, upper) in zip(self.surfaces, self._seams, pairwise(rims), strict=True):
            rails = [*seams, seams[0].Moved(onward)]
            for column, surface in enumerate(row):
                edges = [lower[column], rails[column + 1], upper[column].Reversed(), rails[column].Reversed()]
                faces.append((self._empty_face(surface, edges, paths), wire_of(edges)))
        return Pitch(faces, rims[0], rims[-1])

    def end_faces(self, index: int, end: End, holes: Sequence[KernelShape]) -> list[KernelShape]:
        """Return the faces that close the lower end (0) or the upper (−1)."""
        cones, rim = list[KernelShape](), self.wall.top if index else self.wall.bottom
        if end.radius:
            cones, rim = self._cone_faces(index, end, end.radius, kernel.sub_shapes(rim, TopAbs_EDGE))
        flat = plane_face(end.z, rim, holes)
        return [*(cone.Reversed() for cone in cones), flat] if index else [*cones, flat.Reversed()]

    def _cone_faces(
        self, index: int, end: End, radius: float, rim: list[KernelShape]
    ) -> tuple[list[KernelShape], KernelShape]:
        """Return the cone in three sectors, which need no seam, and the arcs in which it meets the flat face."""
        frame = gp_Ax2(gp_Pnt(0, 0, end.z), kernel.UP, kernel.ALONG_X)
        cone = (
            Geom_ConicalSurface(gp_Ax3(frame), end.slope, radius)
            if end.slope > _LEAST_SLOPE
            else Geom_CylindricalSurface(gp_Ax3(frame), radius)
        )
        band, sites, pitch = self.bands[index], _PATH_SITES, 2 * math.pi / self.teeth
        points = BSpline(band.across, band.poles[:, :, index], DEGREE, axis=1)(sites)
        angles = np.unwrap(np.arctan2(points[..., 1], points[..., 0]).ravel()).reshape(_PATCHES, -1)
        slants = (np.hypot(points[..., 0], points[..., 1]) - radius) * math.sin(end.slope)
        slants += (points[..., 2] - end.z) * math.cos(end.slope)
        paths = make_interp_spline(sites, (angles + 1j * slants).T, DEGREE)
        firsts = [self.teeth * third // 3 for third in range(4)]
        start, slant = float(angles[0, 0]), float(slants[0, 0])
        feet = [self._vertex(cone.Value(start + pitch * tooth, 0)) for tooth in firsts[:3]]
        spokes = [
            self._edge(
                Bounded(cone.UIso(start + pitch * tooth), 0, slant),
                foot,
                self.corners[index][0].Moved(self.step.Powered(tooth)),
            )
            for tooth, foot in zip(firsts, feet, strict=False)
        ]
        faces, arcs = [], []
        for third, (first, last) in enumerate(pairwise(firsts)):
            left, right, after = start + pitch * first, start + pitch * last, (third + 1) % 3
            circle = Geom_Circle(frame.Rotated(frame.Axis(), left), radius)
            arcs.append(self._edge(Bounded(circle, 0, right - left), feet[third], feet[after]))
            columns = range(_PATCHES * last - 1, _PATCHES * first - 1, -1)
            edges = [
                arcs[-1],
                spokes[after],
                *(rim[own].Reversed() for own in columns),
                spokes[third].Reversed(),
            ]
            on_cone = [
                kernel.parameter_line(complex(left), complex(right), 0, right - left),
                kernel.parameter_line(complex(right), complex(right, slant), 0, slant),
                *(_path(paths.t, paths.c[:, own % _PATCHES] + pitch * (own // _PATCHES)) for own in columns),
                kernel.parameter_line(complex(left), complex(left, slant), 0, slant),
            ]
            faces.append(self._empty_face(cone.Copy(), edges, on_cone))
            BUILDER.Add(faces[-1], wire_of(edges))
        return faces, wire_of(arcs)

    def _empty_face(
        self, surface: KernelGeometry, edges: Sequence[KernelShape], paths: Sequence[KernelGeometry]
    ) -> KernelShape:
        face = TopoDS_Face()
        BUILDER.MakeFace(face, surface, RESOLUTION)
        for edge, path in zip(edges, paths, strict=True):
            BUILDER.UpdateEdge(TopoDS.Edge(edge), path, surface, _HERE, self.tolerance)
        return face


def _surface(band: Band, poles: Reals) -> KernelGeometry:
    array = TColgp_Array2OfPnt(1, poles.shape[0], 1, poles.shape[1])
    for row, places in enumerate(poles.tolist(), 1):
        for column, place in enumerate(places, 1):
            array.SetValue(row, column, gp_Pnt(*place))
    (u, u_counts), (v, v_counts) = (
        kernel.knots(own[DEGREE:-DEGREE], DEGREE) for own in (band.across, band.along)
    )
    return Geom_BSplineSurface(array, u, v, u_counts, v_counts, DEGREE, DEGREE)


def _path(knots: Reals, poles: Reals) -> KernelGeometry:
    array = TColgp_Array1OfPnt2d(1, len(poles))
    for index, pole in enumerate(poles.tolist(), 1):
        array.SetValue(index, gp_Pnt2d(pole.real, pole.imag))
    return Geom2d_BSplineCurve(array, *kernel.knots(knots[DEGREE:-DEGREE], DEGREE), DEGREE)
