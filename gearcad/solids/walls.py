"""The side faces of a contour, joined edge to edge as they are made: no sweeps, booleans or sewing."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from OCP.BRep import BRep_Builder
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Vertex, TopoDS_Wire

from gearcad.geometry.approximation import Contour
from gearcad.geometry.curves import Arc, Curve, Motion, Moved
from gearcad.geometry.tolerance import SOLID_TOLERANCE
from gearcad.solids import kernel
from gearcad.solids.kernel import Bounded, KernelGeometry, KernelShape
from gearcad.solids.patches import Patch, Sweep, fit_patch

BUILDER = BRep_Builder()
RESOLUTION = 1e-7
"""In millimeters: the kernel takes points this close for the same point."""

_HERE = TopLoc_Location()


class Wall(NamedTuple):
    """Faces whose normals point out of the contour, and counterclockwise wires around their ends."""

    faces: list[KernelShape]
    bottom: KernelShape
    top: KernelShape


class _Ring(NamedTuple):
    vertices: list[KernelShape]
    edges: list[KernelShape]


def build_wall(
    contour: Contour,
    z: float,
    sweeps: Sequence[Sweep],
    module: float,
    section: Motion = Motion(),
    sides: Sequence[int] = (),
) -> Wall:
    """Return the wall that a contour makes through each sweep in turn, starting at `section` and `z`.

    `sides` gives for each piece the sign of a crown's swell at its start.
    """
    pieces, corners, gap = _joined(contour, module)
    signs = dict(zip(contour, sides, strict=False))
    helix_error = SOLID_TOLERANCE * module / 10
    tolerance = max(
        RESOLUTION, 2 * gap + (2 * helix_error if not all(sweep.is_straight for sweep in sweeps) else 0)
    )
    reach = max(abs(piece.curve.ends[0]) for piece in pieces)

    faces, rings = [], list[_Ring]()
    for sweep in sweeps:
        sweep = replace(sweep, turn_tolerance=helix_error / reach)
        patches = _patches(pieces, corners, sweep, module, signs)
        places = [kernel.transform(piece.motion.then(section), z) for piece in pieces]
        rings = rings or [_ring(patches, places, tolerance)]
        section, z = sweep.motion.then(section), z + sweep.height
        rings.append(
            _ring(patches, [kernel.transform(piece.motion.then(section), z) for piece in pieces], tolerance)
        )
        faces += _faces(patches, places, rings[-2], rings[-1], tolerance)
    return Wall(faces, _wire(rings[0].edges), _wire(rings[-1].edges))


def _joined(contour: Contour, module: float) -> tuple[list[Moved], list[complex], float]:
    """Return the pieces that are long enough for the kernel, where each starts, and the widest gap left."""
    shortest = max(5 * RESOLUTION, SOLID_TOLERANCE * module / 5)
    pieces = [piece for piece in contour if piece.curve.length > shortest]
    corners, gap = [], 0.0
    for before, after in pairwise([pieces[-1], *pieces]):
        end, start = before.ends[1], after.ends[0]
        # A spline's end can be moved to close a gap, and an arc's cannot.
        if isinstance(before.curve, Arc) or isinstance(after.curve, Arc):
            corners.append(end if isinstance(before.curve, Arc) else start)
        else:
            corners.append((start + end) / 2)
        gap = max(gap, abs(start - end))
    return pieces, corners, gap


def _patches(
    pieces: list[Moved], corners: list[complex], sweep: Sweep, module: float, signs: dict[Moved, int]
) -> list[Patch]:
    fitted: dict[tuple[Curve, Curve, Curve], Patch] = {}
    patches, swollen = [], {-1: replace(sweep, swell=-sweep.swell), 1: sweep}
    for index, piece in enumerate(pieces):
        following = (index + 1) % len(pieces)
        key = pieces[index - 1].curve, piece.curve, pieces[following].curve
        if key not in fitted:
            start, end = (piece.motion.undo(corners[corner]) for corner in (index, following))
            own_sweep = (
                replace(sweep, slide=sweep.slide / piece.motion.turn)
                if sweep.slide
                else swollen[signs.get(piece, 1)]
            )
            fitted[key] = fit_patch(piece.curve, start, end, own_sweep, SOLID_TOLERANCE * module / 2)
        patches.append(fitted[key])
    return patches


def _ring(patches: list[Patch], places: list[KernelGeometry], tolerance: float) -> _Ring:
    curves = [patch.bottom.moved(place) for patch, place in zip(patches, places, strict=True)]
    vertices = []
    for bounded in curves:
        vertex = TopoDS_Vertex()
        BUILDER.MakeVertex(vertex, bounded.curve.Value(bounded.first), tolerance)
        vertices.append(vertex)
    ends = pairwise([*vertices, vertices[0]])
    return _Ring(vertices, [_edge(curve, *pair, tolerance) for curve, pair in zip(curves, ends, strict=True)])


def _edge(bounded: Bounded, start: KernelShape, end: KernelShape, tolerance: float) -> KernelShape:
    edge = TopoDS_Edge()
    BUILDER.MakeEdge(edge, bounded.curve, tolerance)
    BUILDER.Add(edge, start.Oriented(TopAbs_FORWARD))
    BUILDER.Add(edge, end.Oriented(TopAbs_REVERSED))
    BUILDER.Range(edge, bounded.first, bounded.last)
    return edge


def _faces(
    patches: list[Patch], places: list[KernelGeometry], lower: _Ring, upper: _Ring, tolerance: float
) -> list[KernelShape]:
    rails = [
        _edge(patch.rail.moved(place), start, end, tolerance)
        for patch, place, start, end in zip(patches, places, lower.vertices, upper.vertices, strict=True)
    ]
    faces = []
    for index, (patch, place) in enumerate(zip(patches, places, strict=True)):
        surface = patch.surface.Transformed(place)
        bottom, far, top, near = (
            lower.edges[index],
            rails[(index + 1) % len(rails)],
            upper.edges[index],
            rails[index],
        )
        for edge, path in zip((bottom, far, top, near), patch.paths, strict=False):
            BUILDER.UpdateEdge(edge, path, surface, _HERE, tolerance)
        if far is near:
            BUILDER.UpdateEdge(far, patch.paths[1], patch.paths[3], surface, _HERE, tolerance)
        wire = _wire([bottom, far, top.Reversed(), near.Reversed()])
        face = TopoDS_Face()
        BUILDER.MakeFace(face, surface, RESOLUTION)
        BUILDER.Add(face, wire.Reversed() if patch.inward else wire)
        faces.append(face.Reversed() if patch.inward else face)
    return faces


def _wire(edges: list[KernelShape]) -> KernelShape:
    wire = TopoDS_Wire()
    BUILDER.MakeWire(wire)
    for edge in edges:
        BUILDER.Add(wire, edge)
    wire.Closed(True)
    return wire
