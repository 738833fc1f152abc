"""The end faces of a gear with very many teeth, in sectors. The kernel writes a wire to STEP in quadratic time."""

import cmath
import math
from itertools import pairwise

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_WIRE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS

from gearcad.geometry.curves.plane import Arc, Motion
from gearcad.geometry.shape.body import Body
from gearcad.solids import kernel
from gearcad.solids.brep import plane_face, solid_of
from gearcad.solids.kernel import KernelShape, sub_shapes
from gearcad.solids.topology import edge_of, vertex_at, wire_of, with_wire

MOST_TEETH_ON_ONE_FACE = 500
_EDGES_A_SECTOR = 150
_SAMPLES = np.linspace(0, 1, 65)
_AT_THE_ROOT = 1e-6  # modules


def with_split_ends(solid: KernelShape, body: Body) -> KernelShape:
    """Return the solid with a ring of sectors along the teeth of each end. Racks and sectors stay as they are."""
    outline = body.outline
    if (
        len(outline.teeth) <= MOST_TEETH_ON_ONE_FACE
        or outline.kept
        or not body.reference_diameter
        or body.steps
    ):
        return solid
    faces = []
    for face in sub_shapes(solid, TopAbs_FACE):
        is_toothed = len(sub_shapes(face, TopAbs_EDGE)) > 2 * MOST_TEETH_ON_ONE_FACE
        faces += _split(face, body) if is_toothed else [face]
    return solid_of(faces)


def _split(face: KernelShape, body: Body) -> list[KernelShape]:
    wires = sorted(sub_shapes(face.Oriented(TopAbs_FORWARD), TopAbs_WIRE), key=lambda wire: wire.NbChildren())
    toothed = wires.pop()
    is_hole = toothed.Orientation() == TopAbs_REVERSED
    edges = sub_shapes(toothed.Oriented(TopAbs_FORWARD), TopAbs_EDGE)
    starts = [TopExp.FirstVertex_s(TopoDS.Edge(edge), True) for edge in edges]
    corners = np.array([BRep_Tool.Pnt_s(vertex).Coord() for vertex in starts])
    points, z = corners[:, 0] + 1j * corners[:, 1] - body.center, float(corners[0, 2])
    # A boolean leaves a wire's edges in any order, and such a face is left whole.
    if not all(
        TopExp.LastVertex_s(TopoDS.Edge(edge), True).IsSame(start)
        for edge, start in zip(edges, starts[1:], strict=False)
    ):
        return [face]
    into_metal = 1 if is_hole else -1
    depths = into_metal * np.abs(points)
    roots = np.flatnonzero(depths > depths.max() - _AT_THE_ROOT * body.module)
    cuts = roots[np.unique(roots // _EDGES_A_SECTOR, return_index=True)[1]].tolist()
    root = abs(float(depths.max()))
    radius = root + into_metal * min(
        [body.module, *(_distance(wire, body.center, root) / 2 for wire in wires)]
    )
    feet = [body.center + radius * points[cut] / abs(points[cut]) for cut in cuts]
    tolerance = BRep_Tool.Tolerance_s(starts[0])
    vertices = [vertex_at(kernel.point(foot, z), tolerance) for foot in feet]
    spokes = [
        edge_of(
            kernel.segment(kernel.point(foot, z), BRep_Tool.Pnt_s(starts[cut])),
            vertex,
            starts[cut],
            tolerance,
        )
        for foot, vertex, cut in zip(feet, vertices, cuts, strict=True)
    ]
    arcs, sectors = [], []
    for index, (first, last) in enumerate(pairwise([*cuts, cuts[0] + len(edges)])):
        after, start = (index + 1) % len(cuts), cmath.phase(points[first])
        sweep = (cmath.phase(points[last % len(edges)]) - start) % math.tau
        curve = kernel.arc_curve(Arc(radius, start, start + sweep, body.center)).moved(
            kernel.transform(Motion(), z)
        )
        arcs.append(edge_of(curve, vertices[index], vertices[after], tolerance))
        own = [edges[one % len(edges)] for one in range(first, last)]
        wire = wire_of([spokes[index], *own, spokes[after].Reversed(), arcs[-1].Reversed()])
        sectors.append(plane_face(z, wire.Reversed() if is_hole else wire, []).Oriented(face.Orientation()))
    middle = wire_of(arcs)
    return [*sectors, with_wire(face, edges[0], middle.Reversed() if is_hole else middle)]


def _distance(wire: KernelShape, center: complex, radius: float) -> float:
    """Return about how near a wire comes to a circle."""
    nearest = math.inf
    for edge in sub_shapes(wire, TopAbs_EDGE):
        curve = BRepAdaptor_Curve(TopoDS.Edge(edge))
        for t in np.interp(_SAMPLES, (0, 1), (curve.FirstParameter(), curve.LastParameter())).tolist():
            x, y, _ = curve.Value(t).Coord()
            nearest = min(nearest, abs(abs(complex(x, y) - center) - radius))
    return nearest
