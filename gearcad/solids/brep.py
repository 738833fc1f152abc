"""A body as one solid: walls closed by plane faces."""

from collections.abc import Iterable, Sequence

from OCP.Geom import Geom_Plane
from OCP.TopoDS import TopoDS_Face, TopoDS_Shell, TopoDS_Solid

from gearcad.geometry.body import Body, Part
from gearcad.solids import kernel
from gearcad.solids.kernel import KernelGeometry, KernelShape
from gearcad.solids.patches import Sweep
from gearcad.solids.walls import BUILDER, RESOLUTION, build_wall


def body_solid(body: Body) -> KernelShape:
    """Return the kernel's solid for a body."""
    sweeps = [Sweep(body.width, body.twist * body.width)]
    outer, *holes = (build_wall(contour, 0.0, sweeps, body.module) for contour in body.contours)
    return _solid(
        [
            *outer.faces,
            *(face.Reversed() for hole in holes for face in hole.faces),
            _plane_face(0.0, outer.bottom, [hole.bottom for hole in holes]).Reversed(),
            _plane_face(body.width, outer.top, [hole.top for hole in holes]),
        ]
    )


def part_location(part: Part) -> KernelGeometry:
    """Return the transform that takes a part's solid to its place."""
    return kernel.transform(part.motion)


def _plane_face(z: float, outer: KernelShape, holes: Sequence[KernelShape]) -> KernelShape:
    """Return the upward face inside one counterclockwise wire and outside the others."""
    face = TopoDS_Face()
    BUILDER.MakeFace(face, Geom_Plane(kernel.point(0j, z), kernel.UP), RESOLUTION)
    BUILDER.Add(face, outer)
    for hole in holes:
        BUILDER.Add(face, hole.Reversed())
    return face


def _solid(faces: Iterable[KernelShape]) -> KernelShape:
    shell, solid = TopoDS_Shell(), TopoDS_Solid()
    BUILDER.MakeShell(shell)
    for face in faces:
        BUILDER.Add(shell, face)
    shell.Closed(True)
    BUILDER.MakeSolid(solid)
    BUILDER.Add(solid, shell)
    return solid
