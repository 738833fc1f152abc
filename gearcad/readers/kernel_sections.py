"""Sections through a solid, across each axis that could carry teeth."""

from collections.abc import Iterator
from io import BytesIO
from itertools import pairwise

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Section
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_CN, GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Line, GeomAbs_Plane
from OCP.gp import gp_Dir, gp_Lin, gp_Pln, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.Precision import Precision
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED, TopAbs_VERTEX
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Shape

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.measurement.recognition.scan import Hole, Scan
from gearcad.readers.level_lines import Plane, level_line
from gearcad.readers.linework import breaks_for, closed_contours, flattened, united
from gearcad.readers.mesh_sections import MOST_SECTIONS, OFF_THE_MIDDLE
from gearcad.readers.planes import frame_about
from gearcad.solids.kernel import KernelShape, sub_shapes

_FEWEST_FACES = 9  # three teeth
_SLIVER = 1e-4  # millimeters: a gap between the chords of two solids that touch
_SAME_LEVEL = 1e-5  # of the solid's length
_CLEAR_OF_THE_ROOT = 1e-3  # of its radius
_LEAST_MERIT = 0.01  # of the best section's
_ALONG_THE_AXIS, _SAME_AXIS = 0.999, 1 - 1e-10  # cosines
_MOST_AXES, _MOST_VOTERS = 3, 300
_KERNEL_RESOLUTION = Precision.Confusion_s()
_CLOSED_EDGE_BREAKS = 32  # a closed edge may hold all the teeth


class KernelSlicer:
    """One body across one direction. It may be made of several solids, which are then united."""

    def __init__(self, solids: list[KernelShape], axis: Reals, face_corners: list[Reals]) -> None:
        self._solids, self._axes = solids, frame_about(axis)
        self._spans = np.array(
            [(heights.min(), heights.max()) for heights in (corners @ axis for corners in face_corners)]
        )
        heights = np.sort(self._spans.ravel())
        self._levels = heights[np.append(True, np.diff(heights) > _SAME_LEVEL * np.ptp(heights))]

    def heights(self) -> list[float]:
        """Return where to cut: in the stretches that have the most faces, the longest first."""
        stretches = []
        for low, high in pairwise(self._levels.tolist()):
            z = low + OFF_THE_MIDDLE * (high - low)
            stretches.append(
                (np.count_nonzero((self._spans[:, 0] < z) & (self._spans[:, 1] > z)), high - low, z)
            )
        worthwhile = [(faces * length, z) for faces, length, z in stretches if faces >= _FEWEST_FACES]
        # A contour may be a single face.
        worthwhile = worthwhile or [(length, z) for _, length, z in stretches]
        best = max((merit for merit, _ in worthwhile), default=0.0)
        return [
            z for merit, z in sorted(worthwhile, reverse=True)[:MOST_SECTIONS] if merit > _LEAST_MERIT * best
        ]

    def scan(self, z: float) -> Scan:
        """Return the exact section at a height."""
        sections = [self._contours(solid, z) for solid in self._solids]
        return Scan(
            sections[0] if len(sections) == 1 else united(sections, _SLIVER),
            material_is_known=True,
            z=z,
            probe=_SolidProbe(_compound(self._solids), self._axes),
            levels=tuple(self._levels.tolist()),
            axes=tuple((x, y, z) for x, y, z in self._axes.tolist()),
            holes=self._holes(z),
        )

    def contours_within(self, z: float, center: complex, radius: float) -> list[Points]:
        """Return the section of those faces that keep within a circle, which spares the kernel the teeth."""
        flat = self._axes[0] + 1j * self._axes[1]
        faces = [
            face
            for face in sub_shapes(_compound(self._solids), TopAbs_FACE)
            if np.abs(_corners_of(face) @ flat - center).max(initial=0.0) < (1 - _CLEAR_OF_THE_ROOT) * radius
        ]
        return self._contours(_compound(faces), z) if faces else []

    def _holes(self, z: float) -> tuple[Hole, ...]:
        holes = []
        for face in sub_shapes(self._solids[0], TopAbs_FACE):
            surface = BRepAdaptor_Surface(TopoDS.Face(face))
            if surface.GetType() == GeomAbs_Cylinder:
                cylinder = surface.Cylinder()
                origin, direction = (
                    self._axes @ one.Coord() for one in (cylinder.Location(), cylinder.Axis().Direction())
                )
                is_hollow = cylinder.Direct() == (face.Orientation() == TopAbs_REVERSED)
                if is_hollow and abs(direction[2]) > _ALONG_THE_AXIS:
                    x, y, _ = origin + direction * (z - origin[2]) / direction[2]
                    holes.append(Hole(complex(x, y), cylinder.Radius(), float(np.hypot(*direction[:2]))))
        return tuple(holes)

    def _contours(self, solid: KernelShape, z: float) -> list[Points]:
        plane, curves, others = Plane(self._axes[2], z), list[Reals](), list[KernelShape]()
        for face in sub_shapes(solid, TopAbs_FACE):
            if (lines := level_line(face, plane)) is None:
                others.append(face)
            else:
                curves += lines
        if others:
            section = BRepAlgoAPI_Section(
                _compound(others), gp_Pln(gp_Pnt(*(z * plane.normal)), gp_Dir(*plane.normal)), False
            )
            section.Approximation(True)
            section.SetRunParallel(True)
            section.Build()
            if not section.IsDone():
                return []
            curves += curves_in(section.Shape())
        flat = self._axes[0] + 1j * self._axes[1]
        return closed_contours([points @ flat for points in curves])[0]


def _corners_of(face: KernelShape) -> Reals:
    vertices = sub_shapes(face, TopAbs_VERTEX)
    return np.array([BRep_Tool.Pnt_s(TopoDS.Vertex(one)).Coord() for one in vertices]).reshape(-1, 3)


def _compound(shapes: list[KernelShape]) -> KernelShape:
    compound, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(compound)
    for shape in shapes:
        builder.Add(compound, shape)
    return compound


class _SolidProbe:
    """Finds where a segment in a plane across `axes` first meets a solid."""

    def __init__(self, solid: KernelShape, axes: Reals) -> None:
        self._solid, self._axes = solid, axes
        self._intersector: IntCurvesFace_ShapeIntersector | None = None

    def __call__(self, start: complex, end: complex, z: float) -> complex | None:
        if self._intersector is None:
            self._intersector = IntCurvesFace_ShapeIntersector()
            self._intersector.Load(self._solid, _KERNEL_RESOLUTION)
        middle, half = (start + end) / 2, abs(end - start) / 2
        along = (end - start) / (2 * half)
        origin, direction = (
            np.array([[middle.real, middle.imag, z], [along.real, along.imag, 0]]) @ self._axes
        )
        self._intersector.Perform(gp_Lin(gp_Pnt(*origin), gp_Dir(*direction)), -half, half)
        hits = [self._intersector.WParameter(index + 1) for index in range(self._intersector.NbPnt())]
        return middle + along * min(hits, key=abs) if hits else None

    def __getstate__(self) -> tuple[bytes, Reals]:
        stream = BytesIO()
        BRepTools.Write_s(self._solid, stream)
        return stream.getvalue(), self._axes

    def __setstate__(self, state: tuple[bytes, Reals]) -> None:
        self._solid, self._axes, self._intersector = TopoDS_Shape(), state[1], None
        BRepTools.Read_s(self._solid, BytesIO(state[0]), BRep_Builder())


def kernel_slicers(solids: list[KernelShape]) -> Iterator[tuple[Reals, KernelSlicer]]:
    """Yield each likely axis with its slicer: those that most cylinders, cones and large planes share."""
    votes, face_corners = [], []
    for face in sub_shapes(_compound(solids), TopAbs_FACE):
        corners = _corners_of(face)
        if len(corners):
            face_corners.append(corners)
        surface = BRepAdaptor_Surface(TopoDS.Face(face))
        getter = {
            GeomAbs_Plane: surface.Plane,
            GeomAbs_Cylinder: surface.Cylinder,
            GeomAbs_Cone: surface.Cone,
        }.get(surface.GetType())
        if getter:
            votes.append((*getter().Axis().Direction().Coord(), len(corners)))
    if not face_corners:
        return
    everything = np.concatenate(face_corners)
    if len(everything) > 3:
        # Corners that repeat around an axis spread equally in the two other directions.
        spreads, directions = np.linalg.eigh(np.cov(everything.T))
        votes.append((*directions[:, 0 if spreads[1] - spreads[0] > spreads[2] - spreads[1] else 2], 1))
    rows = np.array(votes).reshape(-1, 4)
    for _ in range(_MOST_AXES):
        if not len(rows):
            return
        sample = rows[np.argsort(-rows[:, 3])[:_MOST_VOTERS]]
        alike = np.abs(sample[:, :3] @ rows[:, :3].T) > _SAME_AXIS
        best = int((alike @ rows[:, 3]).argmax())
        axis, rows = sample[best, :3], rows[~alike[best]]
        axis = axis * np.sign(axis[np.abs(axis).argmax()])
        yield axis, KernelSlicer(solids, axis, face_corners)


def curves_in(shape: KernelShape) -> list[Reals]:
    """Return rows of x, y and z along each edge."""
    edges = sub_shapes(shape, TopAbs_EDGE)
    return [_edge_points(edge) for edge in edges if not BRep_Tool.Degenerated_s(TopoDS.Edge(edge))]


def _edge_points(edge: KernelShape) -> Reals:
    curve = BRepAdaptor_Curve(TopoDS.Edge(edge))

    def points(t: Reals) -> Reals:
        return np.array([curve.Value(one).Coord() for one in t.tolist()])

    ends = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs_Line:
        return points(np.array(ends))
    breaks = breaks_for(curve.NbIntervals(GeomAbs_CN))
    if curve.IsClosed():
        breaks = max(breaks, _CLOSED_EDGE_BREAKS)
    return flattened(points, np.linspace(*ends, breaks))
