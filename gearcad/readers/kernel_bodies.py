"""The bodies of a kernel shape, each with coarse triangles for a first look."""

from typing import Any

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_Sewing
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED, TopAbs_SHELL, TopAbs_SOLID, TopAbs_VERTEX
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from gearcad.progress import progress
from gearcad.readers.bodies import SolidBody
from gearcad.readers.meshes import Mesh, joined
from gearcad.solids.kernel import KernelShape, sub_shapes

_DEFLECTION, _ANGLE = 1e-3, 0.5  # of a body's size, and radians between facets
_SEAM = 1e-3  # millimeters between loose faces that meet


def kernel_shapes_of(source: Any) -> list[KernelShape]:
    """Return those of a CadQuery workplane, assembly or shape, or the kernel's shape itself."""
    if hasattr(source, "vals"):
        shapes = source.vals()
    else:
        shapes = [source.toCompound() if hasattr(source, "toCompound") else source]
    unwrapped = [getattr(shape, "wrapped", shape) for shape in shapes]
    return [shape for shape in unwrapped if hasattr(shape, "ShapeType")]


def bodies_in(shape: KernelShape) -> list[SolidBody]:
    """Return each solid, or each shell if there are none. Loose faces are sewn into shells."""
    solids = sub_shapes(shape, TopAbs_SOLID) or _shells(shape)
    if not solids and len(sub_shapes(shape, TopAbs_FACE)) > 2:
        progress("Sewing loose faces")
        sewing = BRepBuilderAPI_Sewing(_SEAM)
        sewing.Add(shape)
        sewing.Perform()
        solids = _shells(sewing.SewedShape()) or [shape]
    bodies = []
    for number, solid in enumerate(solids, 1):
        progress(f"Faceting body {number} of {len(solids)}")
        if (mesh := _facets(solid)).areas.any():
            bodies.append(SolidBody(mesh.facing_out(), solid))
    return bodies


def _shells(shape: KernelShape) -> list[KernelShape]:
    return [shell for shell in sub_shapes(shape, TopAbs_SHELL) if len(sub_shapes(shell, TopAbs_FACE)) > 2]


def _facets(solid: KernelShape) -> Mesh:
    box = Bnd_Box()
    BRepBndLib.Add_s(solid, box, False)
    corners = [BRep_Tool.Pnt_s(TopoDS.Vertex(one)).Coord() for one in sub_shapes(solid, TopAbs_VERTEX)]
    # The box of a spline's poles can be far too large, and that of a disk's two corners too small.
    size = np.linalg.norm(np.ptp(corners, axis=0)) if len(corners) > 8 else np.sqrt(box.SquareExtent())
    # Triangles stay on a shape, and a user's own export would then take these coarse ones.
    solid = BRepBuilderAPI_Copy(solid, False).Shape()
    BRepMesh_IncrementalMesh(solid, _DEFLECTION * size + _SEAM / 100, False, _ANGLE, True)
    return joined([mesh for face in sub_shapes(solid, TopAbs_FACE) if (mesh := _facets_of_face(face))])


def _facets_of_face(face: KernelShape) -> Mesh | None:
    location = TopLoc_Location()
    facets = BRep_Tool.Triangulation_s(TopoDS.Face(face), location)
    if facets is None or not facets.NbTriangles():
        return None
    move = location.Transformation()
    matrix = np.array([[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
    vertices = np.array([facets.Node(index + 1).Coord() for index in range(facets.NbNodes())])
    faces = np.array([facets.Triangle(index + 1).Get() for index in range(facets.NbTriangles())]) - 1
    is_reversed = face.Orientation() == TopAbs_REVERSED
    return Mesh(vertices @ matrix[:, :3].T + matrix[:, 3], faces[:, ::-1] if is_reversed else faces)
