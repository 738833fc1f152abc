"""Vertices, edges, wires and faces, put together as they are given."""

from collections.abc import Sequence

from OCP.BRep import BRep_Builder
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_WIRE
from OCP.TopoDS import TopoDS_Edge, TopoDS_Vertex, TopoDS_Wire

from gearcad.solids.kernel import Bounded, KernelGeometry, KernelShape, sub_shapes

BUILDER = BRep_Builder()
RESOLUTION = 1e-7
"""In millimeters: the kernel takes points this close for the same point."""


def vertex_at(point: KernelGeometry, tolerance: float) -> KernelShape:
    """Return a vertex."""
    vertex = TopoDS_Vertex()
    BUILDER.MakeVertex(vertex, point, tolerance)
    return vertex


def edge_of(bounded: Bounded, start: KernelShape, end: KernelShape, tolerance: float) -> KernelShape:
    """Return the edge between two vertices."""
    edge = TopoDS_Edge()
    BUILDER.MakeEdge(edge, bounded.curve, tolerance)
    BUILDER.Add(edge, start.Oriented(TopAbs_FORWARD))
    BUILDER.Add(edge, end.Oriented(TopAbs_REVERSED))
    BUILDER.Range(edge, bounded.first, bounded.last)
    return edge


def wire_of(edges: Sequence[KernelShape]) -> KernelShape:
    """Return the closed wire of edges that follow each other."""
    wire = TopoDS_Wire()
    BUILDER.MakeWire(wire)
    for edge in edges:
        BUILDER.Add(wire, edge)
    wire.Closed(True)
    return wire


def with_wire(face: KernelShape, edge: KernelShape, wire: KernelShape) -> KernelShape:
    """Return a copy of an upward plane's face, with a new wire in place of the one that has this edge."""
    forward = face.Oriented(TopAbs_FORWARD)
    copy = forward.EmptyCopied()
    for own in sub_shapes(forward, TopAbs_WIRE):
        BUILDER.Add(copy, wire if any(map(edge.IsSame, sub_shapes(own, TopAbs_EDGE))) else own)
    return copy.Oriented(face.Orientation())
