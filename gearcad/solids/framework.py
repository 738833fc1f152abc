"""The vertices, edges and faces of one pitch of a wall."""

from itertools import pairwise
from typing import NamedTuple

from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Face

from gearcad.geometry.curves.plane import Motion, Moved
from gearcad.solids import kernel
from gearcad.solids.kernel import Bounded, KernelGeometry, KernelShape
from gearcad.solids.patches import Patch, Sweep
from gearcad.solids.topology import BUILDER, RESOLUTION, edge_of, vertex_at, wire_of

_HERE = TopLoc_Location()


class _Level(NamedTuple):
    """The curves of one section, and the vertex at the start of each."""

    curves: list[Bounded]
    vertices: list[KernelShape]


class Storey(NamedTuple):
    """The patches of one sweep, their places, and the edge up the start of each."""

    patches: list[Patch]
    places: list[KernelGeometry]
    rails: list[KernelShape]


class Pitch(NamedTuple):
    """Faces that are still empty, each with its wire, and the edges along both ends."""

    faces: list[tuple[KernelShape, KernelShape]]
    bottom: list[KernelShape]
    top: list[KernelShape]


class Framework:
    """The curves, vertices and upright edges of a wall, built from the bottom up."""

    def __init__(self, pieces: list[Moved], section: Motion, z: float, tolerance: float) -> None:
        self.pieces, self.section, self.z, self.tolerance = pieces, section, z, tolerance
        self.levels: list[_Level] = []
        self.storeys: list[Storey] = []

    def add_storey(self, sweep: Sweep, patches: list[Patch]) -> None:
        """Set the patches of one sweep on top."""
        places = self._places()
        if not self.levels:
            self.levels.append(_level(patches, places, self.tolerance))
        self.section, self.z = sweep.motion.then(self.section), self.z + sweep.height
        self.levels.append(_level(patches, self._places(), self.tolerance))
        ends = zip(patches, places, self.levels[-2].vertices, self.levels[-1].vertices, strict=True)
        rails = [
            edge_of(patch.rail.moved(place), start, end, self.tolerance) for patch, place, start, end in ends
        ]
        self.storeys.append(Storey(patches, places, rails))

    def pitch(self, onward: KernelGeometry) -> Pitch:
        """Return a pitch whose successor lies at `onward`."""
        edges = [self.edges(level, onward) for level in self.levels]
        faces = []
        for storey, (lower, upper) in zip(self.storeys, pairwise(edges), strict=True):
            faces += _faces(storey, lower, upper, onward, self.tolerance)
        return Pitch(faces, edges[0], edges[-1])

    def _places(self) -> list[KernelGeometry]:
        return [kernel.transform(piece.motion.then(self.section), self.z) for piece in self.pieces]

    def edges(self, level: _Level, onward: KernelGeometry) -> list[KernelShape]:
        ends = pairwise([*level.vertices, level.vertices[0].Moved(onward)])
        return [
            edge_of(curve, start, end, self.tolerance)
            for curve, (start, end) in zip(level.curves, ends, strict=True)
        ]


def _level(patches: list[Patch], places: list[KernelGeometry], tolerance: float) -> _Level:
    curves = [patch.bottom.moved(place) for patch, place in zip(patches, places, strict=True)]
    return _Level(curves, [vertex_at(bounded.curve.Value(bounded.first), tolerance) for bounded in curves])


def _faces(
    storey: Storey,
    lower: list[KernelShape],
    upper: list[KernelShape],
    onward: KernelGeometry,
    tolerance: float,
) -> list[tuple[KernelShape, KernelShape]]:
    """Return each face, still empty, with its wire."""
    rails, faces = [*storey.rails, TopoDS.Edge(storey.rails[0].Moved(onward))], []
    for index, (patch, place) in enumerate(zip(storey.patches, storey.places, strict=True)):
        surface = patch.surface.Transformed(place)
        bottom, far, top, near = lower[index], rails[index + 1], upper[index], rails[index]
        for edge, path in zip((bottom, far, top, near), patch.paths, strict=False):
            BUILDER.UpdateEdge(edge, path, surface, _HERE, tolerance)
        if far.IsSame(near):
            BUILDER.UpdateEdge(far, patch.paths[1], patch.paths[3], surface, _HERE, tolerance)
        wire = wire_of([bottom, far, top.Reversed(), near.Reversed()])
        face = TopoDS_Face()
        BUILDER.MakeFace(face, surface, RESOLUTION)
        # Adding the wire to a reversed face reverses the wire too.
        faces.append((face.Reversed() if patch.inward else face, wire))
    return faces
